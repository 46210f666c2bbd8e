//! The limit on a table's size, which is checked before its cells are stored.

use anyhow::{Result, ensure};

use crate::workbook::limits::MAX_CELLS;

pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    ensure!(
        rows.saturating_mul(columns) <= MAX_CELLS,
        "{rows} rows of {columns} columns are more than the limit of {} million cells; delete those that are not needed",
        MAX_CELLS / 1_000_000
    );
    Ok(())
}
