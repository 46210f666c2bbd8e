//! Reading a table's records, in order, with every fault named by its row.

use std::ops::RangeInclusive;

use once_cell::unsync::OnceCell;

use super::dates::moment;
use super::layout::{Direction, Fields, Lines, MAX_FIELDS};
use super::{DayOrders, MAX_ROWS, Rates, check_row_count, check_size, is_data, is_date};
use crate::error::{Error, Result};
use crate::market::{Blank, ListedRate};
use crate::sheet::input::Range;
use crate::sheet::text::DayOrder;
use crate::sheet::{Cell, Input};
use crate::time::Date;

/// How many lines are tried to judge which layout a faulty table was meant to have.
const SAMPLE: usize = 20;

/// One kind of table.
pub(crate) trait TableLayout {
    type Record: PartialEq;
    type Key: Ord;

    /// As errors and help name them.
    const COLUMNS: &'static [&'static str];
    /// How many columns a range must have.
    const FEWEST: usize = Self::COLUMNS.len();
    /// The column whose date helps to name a row.
    const DATE_COLUMN: usize = 0;
    /// Whether a row that is there twice counts once. If not, it is refused.
    const MAY_REPEAT: bool = true;

    /// For a table of a date and one figure, the short way to the records that [`Self::record`] would give.
    const PLAIN: Option<Plain<Self::Record>> = None;

    fn record(&self, row: &Row) -> Result<Self::Record>;

    /// Whether a cell is a word that a record can hold, and so no heading or label.
    fn is_word(_cell: Cell) -> bool {
        false
    }

    /// Records are put in order of this, and no two may share it.
    fn key(record: &Self::Record) -> Self::Key;

    fn read_table(&self, input: &Input) -> Result<Vec<Self::Record>>
    where
        Self: Sized,
    {
        read_any(input, &[&Layout(self, std::convert::identity)])
    }
}

/// Most curves and histories are nothing but serials and sound figures, and are read in bulk. Anything else in a
/// table sends all of it the long way, which says what is wrong.
pub(crate) struct Plain<R> {
    pub figures: RangeInclusive<f64>,
    pub record: fn(Date, f64) -> R,
}

impl<R> Plain<R> {
    #[inline(always)]
    fn records(&self, numbers: &[f64]) -> Option<Vec<R>> {
        let mut is_sound = !numbers.is_empty();
        let record = |&[serial, figure]: &[f64; 2]| {
            let date = Date::from_serial(serial as i32);
            is_sound &= Date::SUPPORTED.contains(&date) && self.figures.contains(&figure);
            (self.record)(date, figure)
        };
        let records = numbers.as_chunks().0.iter().map(record).collect();
        is_sound.then_some(records)
    }
}

/// One line of a table.
pub(crate) struct Row<'a> {
    lines: &'a Lines<'a>,
    orders: &'a [OnceCell<Option<DayOrder>>; MAX_FIELDS],
    line: usize,
}

impl<'a> Row<'a> {
    #[inline]
    pub fn cell(&self, column: usize) -> Cell<'a> {
        self.lines.cell(self.line, column)
    }

    pub fn date(&self, column: usize) -> Result<Date> {
        let survey = || DayOrders::shown_by(self.lines.all().map(|line| self.lines.cell(line, column)));
        Ok(moment(self.cell(column), || *self.orders[column].get_or_init(survey))?.date)
    }

    /// A rate that may be left blank.
    pub fn rate(&self, column: usize) -> Result<ListedRate> {
        let (cell, (word, number)) = (self.cell(column), self.lines.name(self.line));
        if cell.is_empty() { Ok(Err(Blank(word, number))) } else { Rates::USUAL.of(cell).map(Ok) }
    }

    /// Its place among the table's lines.
    pub fn position(&self) -> usize {
        self.line
    }

    /// "row 6", or "column 6" in a table laid out across.
    fn name(&self) -> String {
        let (word, number) = self.lines.name(self.line);
        format!("{word} {number}")
    }
}

/// A layout that an argument accepts, and how its records become the argument's value.
pub(crate) struct Layout<'a, L: TableLayout, T>(pub &'a L, pub fn(Vec<L::Record>) -> T);

/// A [`Layout`] of any kind of record.
pub(crate) trait AnyLayout<T> {
    fn columns(&self) -> &'static [&'static str];
    fn fields(&self) -> Fields;
    fn read(&self, rows: &Rows) -> Result<T>;
    /// The share of the first few lines that can be read.
    fn fit(&self, rows: &Rows) -> f64;
}

/// A table's lines, and what is known of how each column's dates are written.
pub(crate) struct Rows<'a> {
    lines: Lines<'a>,
    orders: [OnceCell<Option<DayOrder>>; MAX_FIELDS],
}

impl Rows<'_> {
    #[inline]
    fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let filled = self.lines.all().filter(|&line| self.lines.is_filled(line));
        filled.map(|line| Row { lines: &self.lines, orders: &self.orders, line })
    }
}

impl<L: TableLayout, T> AnyLayout<T> for Layout<'_, L, T> {
    fn columns(&self) -> &'static [&'static str] {
        L::COLUMNS
    }

    fn fields(&self) -> Fields {
        Fields { fewest: L::FEWEST, most: L::COLUMNS.len(), is_word: L::is_word }
    }

    fn read(&self, rows: &Rows) -> Result<T> {
        let line_count = rows.lines.all().len();
        if line_count > MAX_ROWS {
            check_row_count(rows.iter().take(MAX_ROWS + 1).count())?;
        }
        let records = match L::PLAIN.and_then(|plain| plain.records(&rows.lines.numbers(2))) {
            Some(records) => records,
            None => {
                let mut records = Vec::with_capacity(line_count.min(MAX_ROWS));
                for row in rows.iter() {
                    records.push(self.0.record(&row).map_err(|error| error.at(place::<L>(&row)))?);
                }
                records
            }
        };
        let is_in_order = records.is_sorted_by(|earlier, later| L::key(earlier) < L::key(later));
        Ok(self.1(if is_in_order { records } else { in_order::<L>(rows, records)? }))
    }

    fn fit(&self, rows: &Rows) -> f64 {
        let sample: Vec<bool> = rows.iter().take(SAMPLE).map(|row| self.0.record(&row).is_ok()).collect();
        sample.iter().filter(|&&is_read| is_read).count() as f64 / sample.len().max(1) as f64
    }
}

#[cold]
fn place<L: TableLayout>(row: &Row) -> String {
    row.date(L::DATE_COLUMN).map_or_else(|_| row.name(), |date| format!("{} ({date})", row.name()))
}

fn in_order<L: TableLayout>(rows: &Rows, records: Vec<L::Record>) -> Result<Vec<L::Record>> {
    let mut numbered: Vec<(L::Record, Row)> = Vec::with_capacity(records.len());
    numbered.extend(records.into_iter().zip(rows.iter()));
    numbered.sort_by_key(|(record, _)| L::key(record));
    for pair in numbered.windows(2) {
        let [(first, first_row), (second, second_row)] = pair else { continue };
        if L::key(first) == L::key(second) && !(L::MAY_REPEAT && first == second) {
            let (one, other) = (place::<L>(first_row), second_row.name());
            return Err(Error::unreadable(format!(
                "{one} and {other} give two values for one date; keep one row."
            )));
        }
    }
    numbered.dedup_by_key(|(record, _)| L::key(record));
    Ok(numbered.into_iter().map(|(record, _)| record).collect())
}

/// Reads a table in the first layout that suits it, trying each down the sheet before any across.
pub(crate) fn read_any<T>(input: &Input, layouts: &[&dyn AnyLayout<T>]) -> Result<T> {
    let wanted = || {
        let listed: Vec<String> =
            layouts.iter().map(|layout| format!("({})", layout.columns().join(", "))).collect();
        format!("a table with the columns {}", listed.join(" or "))
    };
    let range = match input {
        Input::Range(range) => *range,
        Input::Cell(cell) => return Err(cell.is_not(&wanted())),
    };
    check_size(range)?;
    // If nothing suits, the layout that came nearest says what is wrong.
    let mut nearest: Option<(f64, Error)> = None;
    for direction in [Direction::Down, Direction::Across] {
        if direction == Direction::Across && nearest.is_some() && starts_with_a_column_of_dates(range) {
            break;
        }
        for layout in layouts {
            let Some(lines) = Lines::find(range, direction, layout.fields()) else {
                continue;
            };
            let rows = Rows { lines, orders: Default::default() };
            match layout.read(&rows) {
                Ok(table) => return Ok(table),
                Err(error) => {
                    let fit = layout.fit(&rows);
                    nearest = nearest.filter(|&(best, _)| best >= fit).or(Some((fit, error)));
                }
            }
        }
    }
    Err(nearest.map_or_else(
        || {
            Error::unreadable(format!(
                "a range of {} by {} cells does not fit; give {}.",
                range.height,
                range.width,
                wanted()
            ))
        },
        |(_, error)| error,
    ))
}

/// Such a range is a table down the sheet, even if it is faulty and its dates would pass for amounts across.
fn starts_with_a_column_of_dates(range: Range) -> bool {
    let mut figures =
        (0..range.height).map(|row| range.cell(row, 0)).filter(|&cell| is_data(cell)).take(SAMPLE).peekable();
    figures.peek().is_some() && figures.all(is_date)
}
