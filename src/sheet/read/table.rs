//! Reading a whole table into records in order, with any fault named by its row.

use std::ops::RangeInclusive;

use super::content::is_data;
use super::dates::is_date;
use super::fields::{Chosen, ColumnSearch, Fit, TableField, field_names};
use super::layout::Layout;
use super::limits::{MAX_ROWS, check_row_count, check_size};
use super::lines::{Direction, Lines};
use super::rows::{Row, Rows};
use crate::error::{Error, Result};
use crate::market::Node;
use crate::sheet::Series;
use crate::sheet::input::{Cell, Input, Range};
use crate::sheet::text::Heading;

/// How many lines are tried to judge which kind of table a faulty one was meant to be.
const SAMPLE: usize = 20;

/// One kind of table.
pub(crate) trait TableKind {
    type Record: PartialEq;
    type Key: Ord;

    /// In the order of a table that has no headings.
    const FIELDS: &'static [TableField];
    /// The field whose date helps to name a row.
    const DATE_FIELD: usize = 0;
    /// Whether a row that is there twice counts once. If not, it is refused.
    const MAY_REPEAT: bool = true;

    /// For a table of a date and one figure, the short way to the records that [`Self::record`] would give.
    const PLAIN: Option<Plain<Self::Record>> = None;

    fn record(&self, row: &Row) -> Result<Self::Record>;

    /// Whether a cell is a word that a record can hold, and so no heading or label.
    fn is_word(_cell: Cell) -> bool {
        false
    }

    fn fit(&self, field: usize, heading: &Heading) -> Option<Fit> {
        Self::FIELDS[field].fit(heading)
    }

    /// Records are put in order of this, and no two may share it.
    fn key(record: &Self::Record) -> Self::Key;

    fn read_table(&self, input: &Input) -> Result<Vec<Self::Record>>
    where
        Self: Sized,
    {
        read_any(input, &[&Reading(self, |records, _| records)])
    }
}

/// Most curves and histories are nothing but serials and sound figures in order, and are read in bulk. Anything else
/// in a table sends all of it the long way, which says what is wrong.
pub(crate) struct Plain<R> {
    pub figures: RangeInclusive<f64>,
    /// Only the order of the dates is checked, so the table's key must be the date.
    pub records: fn(Vec<Node>) -> Vec<R>,
}

impl<R> Plain<R> {
    /// The records of a table with headings, which may choose the columns and give the figures' unit.
    #[inline(always)]
    fn records_of(&self, rows: &Rows) -> Option<Vec<R>> {
        let Layout { lines, records, .. } = &rows.layout;
        let columns = [rows.column(0)?, rows.column(1)?];
        let read = |figures| lines.range.series(&Series { rows: records.clone(), columns, figures });
        let style = (lines.direction == Direction::Down).then(|| rows.at(records.start).style(1))?;
        Some((self.records)(style.rates_in_bulk(self.figures.clone(), &read)?))
    }
}

/// A kind of table that an argument accepts, and how its records become the argument's value. The rows come too,
/// for their headings, unless the table was nothing but numbers.
pub(crate) struct Reading<'a, K: TableKind, T>(pub &'a K, pub fn(Vec<K::Record>, Option<&Rows>) -> T);

/// What came of trying to read a range as one kind of table.
pub(crate) enum Attempt<T> {
    Read(T),
    /// The headings show that it is this kind, so no other need be tried.
    Faulty(Error),
    /// With the share of the first few lines that can be read.
    Unlikely(f64, Error),
    WrongSize,
}

/// A [`Reading`] of any kind of record.
pub(crate) trait AnyReading<T> {
    fn fields(&self) -> &'static [TableField];
    fn read_plain(&self, range: Range) -> Option<T>;
    fn attempt(&self, lines: Lines) -> Attempt<T>;
}

impl<K: TableKind, T> AnyReading<T> for Reading<'_, K, T> {
    fn fields(&self) -> &'static [TableField] {
        K::FIELDS
    }

    fn read_plain(&self, range: Range) -> Option<T> {
        let is_plain = range.width == 2 && range.height <= MAX_ROWS && matches!(range.at(0), Cell::Number(_));
        let plain = K::PLAIN.filter(|_| is_plain)?;
        let nodes = range.series(&Series {
            rows: 0..range.height,
            columns: [0, 1],
            figures: plain.figures.clone(),
        })?;
        Some(self.1((plain.records)(nodes), None))
    }

    fn attempt(&self, lines: Lines) -> Attempt<T> {
        let fit = |field, heading: &Heading| self.0.fit(field, heading);
        let search = ColumnSearch { fields: K::FIELDS, is_word: K::is_word, fit: &fit };
        let layout = Layout::find(lines, K::is_word, &|heading| search.knows(heading));
        let (columns, is_by_heading) = match search.choose(&layout) {
            Some(Ok(Chosen::ByHeading(columns))) => (columns, true),
            Some(Ok(Chosen::ByPosition(columns))) => (columns, false),
            Some(Err(error)) => return Attempt::Unlikely(0.0, error),
            None => return Attempt::WrongSize,
        };
        let rows = Rows::new(layout, columns);
        match records(self.0, &rows) {
            Ok(records) => Attempt::Read(self.1(records, Some(&rows))),
            Err(error) if is_by_heading => Attempt::Faulty(error),
            Err(error) => {
                let sample: Vec<bool> =
                    rows.filled().take(SAMPLE).map(|row| self.0.record(&row).is_ok()).collect();
                let read = sample.iter().filter(|&&is_read| is_read).count();
                Attempt::Unlikely(read as f64 / sample.len().max(1) as f64, error)
            }
        }
    }
}

fn records<K: TableKind>(kind: &K, rows: &Rows) -> Result<Vec<K::Record>> {
    let line_count = rows.layout.records.len();
    if line_count > MAX_ROWS {
        check_row_count(rows.filled().take(MAX_ROWS + 1).count())?;
    }
    if let Some(records) = K::PLAIN.and_then(|plain| plain.records_of(rows)) {
        return Ok(records);
    }
    let mut records = Vec::with_capacity(line_count.min(MAX_ROWS));
    for row in rows.filled() {
        records.push(kind.record(&row).map_err(|error| error.at(location::<K>(&row)))?);
    }
    if_in_order::<K>(records).or_else(|records| sorted::<K>(rows, records))
}

/// Returns the records oldest first if they run either way with no key twice. Otherwise it gives them back.
#[inline]
fn if_in_order<K: TableKind>(
    mut records: Vec<K::Record>,
) -> std::result::Result<Vec<K::Record>, Vec<K::Record>> {
    if records.is_sorted_by(|earlier, later| K::key(earlier) < K::key(later)) {
        return Ok(records);
    }
    if !records.is_sorted_by(|later, earlier| K::key(earlier) < K::key(later)) {
        return Err(records);
    }
    records.reverse();
    Ok(records)
}

#[cold]
fn location<K: TableKind>(row: &Row) -> String {
    row.date(K::DATE_FIELD).map_or_else(|_| row.name(), |date| format!("{} ({date})", row.name()))
}

fn sorted<K: TableKind>(rows: &Rows, records: Vec<K::Record>) -> Result<Vec<K::Record>> {
    let mut numbered: Vec<(K::Record, Row)> = Vec::with_capacity(records.len());
    numbered.extend(records.into_iter().zip(rows.filled()));
    numbered.sort_by_key(|(record, _)| K::key(record));
    for [(first, first_row), (second, second_row)] in numbered.array_windows() {
        let is_repeat =
            || K::MAY_REPEAT && (first == second || differ_only_by_rounding(first_row, second_row));
        if K::key(first) == K::key(second) && !is_repeat() {
            let (one, other) = (location::<K>(first_row), second_row.name());
            return Err(Error::unreadable(format!(
                "{one} and {other} give two values for one date; keep one row."
            )));
        }
    }
    numbered.dedup_by_key(|(record, _)| K::key(record));
    Ok(numbered.into_iter().map(|(record, _)| record).collect())
}

/// A formula such as `=5.31/100` does not give the very same double as 0.0531.
fn differ_only_by_rounding(one: &Row, other: &Row) -> bool {
    one.cells().zip(other.cells()).all(|cells| match cells {
        (Cell::Number(one), Cell::Number(other)) => (one - other).abs() <= 1e-14 * one.abs(),
        (one, other) => one.to_string() == other.to_string(),
    })
}

/// Reads a table as the first kind that suits it, trying each down the sheet before any across.
pub(crate) fn read_any<T>(input: &Input, kinds: &[&dyn AnyReading<T>]) -> Result<T> {
    let wanted = || {
        let listed: Vec<String> =
            kinds.iter().map(|kind| format!("({})", field_names(kind.fields()))).collect();
        format!("a table with the columns {}", listed.join(" or "))
    };
    let range = match input {
        Input::Range(range) => *range,
        Input::Cell(cell) => return Err(cell.is_not(&wanted())),
    };
    if let Some(table) = kinds.iter().find_map(|kind| kind.read_plain(range)) {
        return Ok(table);
    }
    check_size(range)?;
    // If nothing suits, the kind that came nearest says what is wrong.
    let mut nearest: Option<(f64, Error)> = None;
    for direction in [Direction::Down, Direction::Across] {
        if direction == Direction::Across && nearest.is_some() && starts_with_a_column_of_dates(range) {
            break;
        }
        for kind in kinds {
            match kind.attempt(Lines { range, direction }) {
                Attempt::Read(table) => return Ok(table),
                Attempt::Faulty(error) => return Err(error),
                Attempt::Unlikely(share, error) => {
                    // In a tie the later kind wins, since it is the simpler, and down wins over across.
                    let stands =
                        |best: f64| best > share || (best == share && direction == Direction::Across);
                    nearest = nearest.filter(|&(best, _)| stands(best)).or(Some((share, error)));
                }
                Attempt::WrongSize => {}
            }
        }
    }
    let (height, width) = (range.height, range.width);
    let wrong_size = || {
        Error::unreadable(format!("a range of {height} by {width} cells does not fit; give {}.", wanted()))
    };
    Err(nearest.map_or_else(wrong_size, |(_, error)| error))
}

/// Such a range is a table down the sheet, even if it is faulty and its dates would pass for amounts across.
fn starts_with_a_column_of_dates(range: Range) -> bool {
    let mut figures =
        (0..range.height).map(|row| range.cell(row, 0)).filter(|&cell| is_data(cell)).take(SAMPLE).peekable();
    figures.peek().is_some() && figures.all(is_date)
}
