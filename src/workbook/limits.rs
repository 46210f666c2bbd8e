//! The limits on a workbook file, and the words with which one is refused.

use anyhow::{Result, ensure};

const MIB: usize = 1 << 20;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 64 * MIB;

/// The most that a zipped workbook may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 256 * MIB;

/// The most files inside a zipped workbook.
pub const MAX_PARTS: usize = 10_000;

/// The most filled cells in a workbook.
pub const MAX_CELLS: usize = 5_000_000;

/// What every refusal of an unreadable file begins with.
pub const DAMAGED: &str = "the workbook is damaged";

pub const ENCRYPTED: &str = "the workbook is encrypted: save a copy without its password";

pub const DATES_1904: &str = "the workbook uses the 1904 date system, and Floater's functions would read every \
    date four years early: convert it to the 1900 system";

pub fn mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes / MIB)
}

pub fn check_cell_count(cells: usize) -> Result<()> {
    ensure!(
        cells <= MAX_CELLS,
        "the workbook has more than the limit of {} million cells",
        MAX_CELLS / 1_000_000
    );
    Ok(())
}
