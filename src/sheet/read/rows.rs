//! A table's rows, read by field. Each row is read on its own, so a bad one need spoil only itself.

use super::content::stands_for_a_figure;
use super::dates::Dates;
use super::fields::Columns;
use super::layout::Layout;
use super::lines::Direction;
use super::numbers::number;
use super::rates::Rates;
use super::reader::Reader;
use super::style::Style;
use crate::error::{ErrorCode, Result};
use crate::market::{Blank, ListedRate};
use crate::sheet::input::Cell;
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{Heading, Notation};
use crate::time::Date;

/// A table whose columns have been chosen.
pub(crate) struct Rows<'a> {
    pub layout: Layout<'a>,
    columns: Columns,
    /// One for each field.
    styles: Vec<Style<'a>>,
}

impl<'a> Rows<'a> {
    pub fn new(layout: Layout<'a>, columns: Columns) -> Self {
        let style = |column: usize| {
            let scale = layout.heading(column).and_then(|heading| heading.scale);
            Style::new(layout.lines.column(column, layout.records.clone()), scale)
        };
        let styles = columns.iter().map(|column| column.map(style).unwrap_or_default()).collect();
        Self { layout, columns, styles }
    }

    pub fn heading(&self, field: usize) -> Option<&Heading> {
        self.layout.heading(self.columns[field]?)
    }

    pub fn column(&self, field: usize) -> Option<usize> {
        self.columns[field]
    }

    pub fn at(&self, line: usize) -> Row<'_> {
        Row { rows: self, line }
    }

    #[inline]
    pub fn filled(&self) -> impl Iterator<Item = Row<'_>> {
        self.layout.records.clone().map(|line| self.at(line)).filter(Row::is_filled)
    }
}

/// One line of a table.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    rows: &'a Rows<'a>,
    line: usize,
}

impl<'a> Row<'a> {
    /// A field that has no column is empty.
    #[inline]
    pub fn cell(&self, field: usize) -> Cell<'a> {
        self.rows.columns[field].map_or(Cell::Empty, |column| self.rows.layout.lines.cell(self.line, column))
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> {
        (0..self.rows.columns.len()).map(move |field| self.cell(field))
    }

    /// No table has a record of zeros, but formulas that point at blank cells give one.
    #[inline]
    pub fn is_filled(&self) -> bool {
        self.cells().any(|cell| !cell.is_empty_or_zero())
    }

    pub fn heading(&self, field: usize) -> Option<&'a Heading> {
        self.rows.heading(field)
    }

    pub fn style(&self, field: usize) -> &'a Style<'a> {
        &self.rows.styles[field]
    }

    /// Reads a field in its column's style and unit.
    #[inline]
    pub fn read<R: Reader>(&self, field: usize, reader: &R) -> Result<R::Output> {
        reader.read_entry(self.cell(field), self.style(field))
    }

    #[inline]
    pub fn date(&self, field: usize) -> Result<Date> {
        self.read(field, &Dates)
    }

    /// A rate that may be left blank.
    #[inline]
    pub fn rate(&self, field: usize) -> Result<ListedRate> {
        if self.cell(field).is_empty() {
            Ok(Err(self.location()))
        } else {
            self.read(field, &Rates::USUAL).map(Ok)
        }
    }

    /// A published rate. Exports mark a day that has none with a blank, a dot, `n/a` or `#N/A`.
    #[inline]
    pub fn fixing(&self, field: usize) -> Result<ListedRate> {
        self.rate(field).or_else(|error| match self.cell(field) {
            Cell::Error(ErrorCode::NotAvailable, _) => Ok(Err(self.location())),
            cell if stands_for_a_figure(cell) => Ok(Err(Blank { holds_text: true, ..self.location() })),
            _ => Err(error),
        })
    }

    /// Where it stands, as the place of a missing figure or a holding.
    pub fn location(&self) -> Blank {
        let is_across = self.rows.layout.lines.direction == Direction::Across;
        Blank { line: self.line as u32 + 1, is_across, holds_text: false }
    }

    /// Its index among the table's lines.
    pub fn position(&self) -> usize {
        self.line
    }

    /// "row 6", or "column 6" in a table that runs across.
    pub fn name(&self) -> String {
        self.location().to_string()
    }
}

/// A cell of a column as it would be typed alone, so that an argument of that kind reads it rightly: `6.72` under
/// `Coupon (%)` is 0.0672. A cell that cannot be read is left for the argument to refuse.
pub(crate) fn in_plain_form<'a>(cell: Cell<'a>, kind: ArgumentKind, style: &Style) -> Result<Cell<'a>> {
    Ok(match (kind, cell) {
        (ArgumentKind::Date, Cell::Text(_)) => {
            Dates.read_entry(cell, style).map_or(cell, |date| Cell::Number(date.serial().into()))
        }
        (ArgumentKind::Rate, _) => match number(cell, Notation::Fraction, None, "") {
            Ok(figure) => Cell::Number(style.rate(cell, figure)?),
            Err(_) => cell,
        },
        _ => cell,
    })
}
