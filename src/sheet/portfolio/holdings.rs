//! Reading the table of holdings. A faulty row spoils only its own line.

use super::columns::{self, Headed, Named, is_known};
use super::line::Line;
use super::marks::Marks;
use super::source::Source;
use super::terms::{self, KINDS, Kind, Plan};
use super::unread;
use crate::error::{Error, Result};
use crate::market::KnownRates;
use crate::sheet::input::Range;
use crate::sheet::memory;
use crate::sheet::read::{Direction, Layout, Lines, Numbers, Rates, Row, check_row_count};
use crate::sheet::warnings::Warnings;

pub(super) struct Holdings {
    pub lines: Vec<Line>,
    /// The heading of each of the known columns, as it was typed.
    pub headings: Vec<String>,
    pub ignored: Vec<String>,
}

pub(super) fn read(source: &Source) -> Result<Holdings> {
    source.read(|range| {
        let table = Headed::new(layout(range)?)?;
        if table.rows.column(Named::Nominal as usize).is_none() {
            return Err(Error::unreadable(
                "no column is headed nominal; give one, with the face value of each line.",
            ));
        }
        let count = table.rows.filled().count();
        check_row_count(count)?;
        let plan = Plan::new(&table);
        let ignored = unread::ignored_columns(&table);
        let line = |row: Row| {
            let mut line = read_line(&table, &plan, &row);
            let is_long = line.nominal.as_ref().is_ok_and(|&nominal| nominal > 0.0);
            line.warnings.extend(ignored.iter().filter_map(|column| column.warning(&table, &row, is_long)));
            line.warnings.extend(line.kind.as_ref().ok().and_then(|&kind| unread::contradiction(kind, &row)));
            line
        };
        let mut lines = memory::reserve(count)?;
        lines.extend(table.rows.filled().map(line));
        if lines.is_empty() {
            return Err(Error::unreadable("the table has headings only; give at least one holding."));
        }
        let headings = (0..columns::all().len()).map(|field| table.heading(field)).collect();
        Ok(Holdings {
            lines,
            headings,
            ignored: table.ignored.iter().map(|(_, heading)| heading.clone()).collect(),
        })
    })
}

/// A table has its headings across the top. A term sheet has them down the side.
fn layout(range: Range) -> Result<Layout> {
    let find = |direction| Layout::find(Lines { range, direction }, |_| false, &is_known);
    let known =
        |layout: &Layout| layout.headings.iter().flatten().filter(|heading| is_known(heading)).count();
    let down = find(Direction::Down);
    let across = (range.height <= 100 || known(&down) < 2).then(|| find(Direction::Across));
    let mut layout = across.filter(|across| known(across) > known(&down)).unwrap_or(down);
    let Some(headings) = layout.heading_line.filter(|_| known(&layout) > 0) else {
        return Err(Error::unreadable(
            "it has no headings that are known; head the columns id, nominal, type and so on.",
        ));
    };
    // A line with a type is a holding, even if it has no figure in it.
    let lines = layout.lines;
    let has_type = |&line: &usize| lines.cells(line).any(|cell| KINDS.find(cell).is_some());
    let first = (headings + 1..layout.records.start).find(has_type);
    let last = (layout.records.end..lines.count()).rfind(has_type);
    layout.records = first.unwrap_or(layout.records.start)..last.map_or(layout.records.end, |last| last + 1);
    Ok(layout)
}

fn read_line(table: &Headed, plan: &Plan, row: &Row) -> Line {
    let texts = [Named::Id, Named::Code, Named::Currency].map(|field| table.text(row, field));
    let fault = texts.iter().find_map(|text| text.clone().err());
    let [id, code, currency] = texts.map(Result::unwrap_or_default);
    let built_in = if code.is_empty() { &id } else { &code };
    let kind = table
        .optional(row, Named::Type, |field| row.read(field, &KINDS))
        .and_then(|kind| kind.or_else(|| Kind::of_code(built_in)).ok_or_else(|| no_type(table, built_in)));
    let nominal = row.read(Named::Nominal as usize, &Numbers::AMOUNT);
    let nominal = nominal.map_err(|error| error.at(table.heading(Named::Nominal as usize)));
    let reset_rate = table.optional(row, Named::ResetRate, |field| row.read(field, &Rates::USUAL));
    let warnings = Warnings::default();
    let terms = kind.clone().and_then(|kind| match fault.or(reset_rate.clone().err()) {
        Some(fault) => Err(fault),
        None => terms::read(kind, built_in, table, plan, row, &warnings),
    });
    Line {
        id: if id.is_empty() { code.clone() } else { id },
        code,
        currency: currency.to_uppercase(),
        location: row.location(),
        kind,
        nominal,
        terms,
        reset_rate: reset_rate.ok().flatten().map(KnownRates::Single),
        marks: Marks::read(table, row),
        warnings: warnings.named(&|field| field.to_string()),
    }
}

fn no_type(table: &Headed, code: &str) -> Error {
    let heading = table.heading(Named::Type as usize);
    if code.to_lowercase().contains("total") {
        return Error::unreadable("this looks like a row of totals; delete it.");
    }
    Error::not_available(format!(
        "{heading}: it is blank, and this is not a built-in bond; give the type, such as bond or jibar note."
    ))
}
