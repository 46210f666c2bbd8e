//! A table of months and their consumer price index.

use super::content::stands_for_a_figure;
use super::fields::{Content, Fit, TableField};
use super::months::{Months, bare_month};
use super::numbers::Numbers;
use super::reader::Reader;
use super::rows::Row;
use super::table::TableKind;
use crate::error::{Error, ErrorCode, Result};
use crate::market::{Cpi, CpiMonth};
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{Heading, Notation, Scale};
use crate::sheet::value::Value;
use crate::time::YearMonth;

/// The upper limit keeps a date from passing for an index.
pub(crate) const INDEX_LEVELS: Numbers =
    Numbers::new(Notation::PerHundred, 0.1..=10_000.0, "the level of the index, such as 104.2");
/// South African prices have never moved this much in a month.
const LARGEST_MONTHLY_MOVE: f64 = 0.05;

/// A month with no index is a fault only if the call needs it.
pub(crate) struct CpiTable;

/// Such a column holds inflation, not the index.
fn is_a_change(heading: &Heading) -> bool {
    matches!(heading.scale, Some(Scale::Rate(_)))
        || ["change", "yoy", "y y", "mom", "year on year"].iter().any(|words| heading.mentions(words))
}

/// `month` and `index` are the row's fields.
pub(crate) fn cpi_month(row: &Row, month: usize, index: usize) -> Result<CpiMonth> {
    if row.heading(index).is_some_and(is_a_change) {
        return Err(Error::unreadable("its heading shows a rate of inflation; give the index itself."));
    }
    let (month, cell) = (row.read(month, &Months)?, row.cell(index));
    let is_missing = cell.is_empty_or_zero()
        || stands_for_a_figure(cell)
        || matches!(cell, Cell::Error(ErrorCode::NotAvailable, _));
    Ok((month, if is_missing { Err(row.location()) } else { Ok(row.read(index, &INDEX_LEVELS)?) }))
}

impl TableKind for CpiTable {
    type Record = CpiMonth;
    type Key = YearMonth;
    const FIELDS: &'static [TableField] = &[
        TableField::new("month", Content::Month, &["cpi month", "reference month", "period"])
            .or_just(&["date"]),
        TableField::new("index", Content::Rate, &["cpi", "headline", "all items", "index"])
            .or_just(&["value", "level", "last", "px last"]),
    ];

    fn is_word(cell: Cell) -> bool {
        bare_month(cell).is_some()
    }

    fn fit(&self, field: usize, heading: &Heading) -> Option<Fit> {
        Self::FIELDS[field].fit(heading).filter(|_| !is_a_change(heading))
    }

    fn record(&self, row: &Row) -> Result<Self::Record> {
        cpi_month(row, 0, 1)
    }

    fn key(&(month, _): &Self::Record) -> YearMonth {
        month
    }
}

impl Reader for CpiTable {
    type Output = Cpi;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Cpi> {
        Ok(Cpi::new(&self.read_table(input)?))
    }

    fn describe(&self, cpi: &Cpi) -> Value {
        match cpi.months() {
            [] => "no months".into(),
            [(only, _)] => format!("1 month, {only}").into(),
            all @ [(first, _), .., (last, _)] => {
                format!("{} months from {first} to {last}", all.len()).into()
            }
        }
    }

    fn warning(&self, cpi: &Cpi) -> Option<String> {
        cpi.months().array_windows().rev().find_map(|&[(earlier, from), (later, to)]| {
            (later - earlier == 1 && (to / from - 1.0).abs() > LARGEST_MONTHLY_MOVE).then(|| {
                format!(
                    "the index goes from {from} in {earlier} to {to} in {later}; check that both are levels of the index, on one base."
                )
            })
        })
    }
}
