//! The reconciliation report: a workbook for someone who has not seen the originals to read and sign.

mod front;
mod lists;
mod page;

use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::findings::BookFindings;
use super::inputs::Inputs;
use super::tolerance::Tolerance;

/// The report as the bytes of an .xlsx file.
pub fn write(books: &[BookFindings], inputs: &Inputs, tolerance: Tolerance) -> Result<Vec<u8>> {
    let mut report = Workbook::new();
    front::summary_sheet(&mut report, books, tolerance)?;
    lists::breaks_sheet(&mut report, books)?;
    lists::unchecked_sheet(&mut report, books)?;
    lists::agreed_sheet(&mut report, books)?;
    lists::inputs_sheets(&mut report, books)?;
    lists::tables_sheet(&mut report, inputs)?;
    Ok(report.save_to_buffer()?)
}
