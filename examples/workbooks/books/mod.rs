//! One module for each workbook, but for `charts`, for `carry` and `linkers`, which are sheets of `bonds`, and
//! for `fincad`, whose published examples two of them share.

mod bonds;
mod carry;
mod charts;
mod committee;
mod fincad;
mod legacy;
mod legacy_curve;
mod linkers;
mod month_end;
mod pricer;
mod rand_note;
mod self_test;

use anyhow::Result;

use crate::layout::{Book, Kind, Panel};

/// The second line of a workbook's first sheet.
const HOW_TO_USE: &str =
    "Type in the yellow cells. The grey word beside a cell is its name. Needs the Floater add-in.";

/// A rand trade's date and the settlement date that follows from it.
fn settlement(panel: &mut Panel) -> Result<()> {
    panel.input("Trade date", "TradeDate", Kind::Date, "2026-12-21")?;
    panel.input("Business days to settle", "SettlementDays", Kind::Whole, "3")?;
    let formula = r#"_xll.CAL_ADVANCE(TradeDate,SettlementDays,"ZA")"#;
    panel.result("Settlement date", "Settlement", Kind::Date, formula)
}

pub fn all() -> Result<[Book; 7]> {
    Ok([
        bonds::book()?,
        pricer::book()?,
        rand_note::book()?,
        month_end::book()?,
        committee::book()?,
        legacy::book()?,
        self_test::book()?,
    ])
}
