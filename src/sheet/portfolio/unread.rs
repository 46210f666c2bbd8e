//! Warnings for a row's cells that its price does not read, but that suggest that it should.

use super::columns::{self, Headed, Named};
use super::marks::TradesOn;
use super::terms::Kind;
use crate::sheet::input::Cell;
use crate::sheet::read::Row;
use crate::sheet::text::Key;

/// A column whose heading is not known.
pub(super) struct Ignored<'a> {
    column: usize,
    typed: &'a str,
    /// The known heading that it is one letter away from.
    meant: Option<&'static str>,
}

pub(super) fn ignored_columns<'a>(table: &'a Headed) -> Vec<Ignored<'a>> {
    let ignored = |(column, typed): &'a (usize, String)| Ignored {
        column: *column,
        typed,
        meant: columns::nearly(typed),
    };
    table.ignored.iter().map(ignored).collect()
}

fn key(cell: Cell) -> Option<Key> {
    if let Cell::Text(text) = cell { Some(Key::of(text)) } else { None }
}

impl Ignored<'_> {
    pub fn warning(&self, table: &Headed, row: &Row, is_long: bool) -> Option<String> {
        let (cell, typed) = (table.rows.layout.lines.cell(row.position(), self.column), self.typed);
        if let Some(meant) = self.meant.filter(|_| !cell.is_empty()) {
            return Some(format!(
                "the heading {typed} is not known, so its cell is ignored; head it {meant} if you meant that."
            ));
        }
        (is_long && key(cell)?.is_any(&["short", "sell", "sold"])).then(|| {
            format!("{cell} under {typed} is ignored, so the line is valued as long; make the nominal negative if it is short.")
        })
    }
}

/// A term that the line's type cannot follow. Exports fill many columns for every line, so most get no warning.
pub(super) fn contradiction(kind: Kind, row: &Row) -> Option<String> {
    let (margin, day_count) = (row.cell(Named::Margin as usize), row.cell(Named::DayCount as usize));
    let is_a_margin = |cell: Cell| match cell {
        Cell::Number(number) => number != 0.0,
        _ => cell.as_text().is_some_and(|text| text.contains(|character| ('1'..='9').contains(&character))),
    };
    if kind.trades_on() == TradesOn::Yield && is_a_margin(margin) {
        return Some(format!(
            "margin: this {} has a fixed rate, so {margin} is ignored; correct the type if it floats.",
            kind.name()
        ));
    }
    // Only these types take a day count. An overnight note has its index's, which may be act/360.
    let key = key(day_count).filter(|_| !matches!(kind, Kind::Frb | Kind::FloatingNote))?;
    (key.as_bytes().starts_with(b"30") || (key.is("act/360") && kind != Kind::OvernightNote)).then(|| {
        format!(
            "acc: this {} has its market's day count, so {day_count} is ignored; check the type.",
            kind.name()
        )
    })
}
