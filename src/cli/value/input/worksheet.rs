//! A table from the values that a workbook stores. No formula is calculated.

use anyhow::{Context, Result, bail, ensure};

use super::limits::check_size;
use crate::Table;
use crate::workbook::Workbook;
use crate::workbook::address::{Area, Position, SHEET_COLUMNS};
use crate::workbook::formula::values::to_value;
use crate::workbook::sheet::Sheet;

/// The sheet that is named, or else the only one with anything in it, or else the one that is called `role`.
pub fn choose<'a>(workbook: &'a Workbook, name: Option<&str>, role: &str) -> Result<&'a Sheet> {
    let is_own = |&(index, sheet): &(usize, &Sheet)| !workbook.is_link(index) && sheet.filled_cells() > 0;
    let filled: Vec<&Sheet> =
        workbook.sheets().iter().enumerate().filter(is_own).map(|(_, sheet)| sheet).collect();
    let names = || filled.iter().map(|sheet| sheet.name.as_str()).collect::<Vec<_>>().join(", ");
    match (name, &filled[..]) {
        (_, []) => bail!("the workbook is empty"),
        (Some(name), _) => workbook
            .sheet(name)
            .with_context(|| format!("there is no such sheet; the workbook has {}", names())),
        (None, [only]) => Ok(only),
        (None, _) => workbook.sheet(role).with_context(|| {
            format!(
                "the workbook has the sheets {}; name one after a colon, as in BOOK.xlsx:{}",
                names(),
                filled[0].name
            )
        }),
    }
}

pub fn read(sheet: &Sheet) -> Result<Table> {
    let (height, width) = (sheet.height(), sheet.width());
    ensure!(height > 0 && width > 0, "the sheet is empty");
    check_size(height, width)?;
    let to_column = |last| Area::between(Position::default(), Position::default().offset(height - 1, last));
    if let Some(cell) = sheet.valueless_formula_in(to_column(SHEET_COLUMNS as usize - 1)) {
        bail!(
            "the formula in {cell} was saved with no value; open the workbook in Excel and save it, or run frn recalc"
        );
    }
    Ok(Table::new(width, to_column(width - 1).positions().map(|cell| to_value(sheet.value(cell))).collect())?)
}

/// Returns a warning if the values that the sheet's formulas left may be out of date.
pub fn warning(workbook: &Workbook, sheet: &Sheet) -> Option<&'static str> {
    let may_be_stale = workbook.is_calculated_manually || workbook.asks_for_calculation;
    (may_be_stale && !sheet.formulas.is_empty()).then_some(
        "its formulas' stored values are used, but may be out of date; save it from Excel with automatic calculation.",
    )
}
