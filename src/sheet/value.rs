//! What a cell or a range holds, owned.

use std::fmt;

use chrono::NaiveDate;

use super::{Cell, Grid, Input, Text};
use crate::error::{Error, Field, Result};
use crate::market::Rate;
use crate::time::Date;

/// An argument or a result of a worksheet function.
///
/// ```
/// use floater::Value;
///
/// let date = chrono::NaiveDate::from_ymd_opt(2008, 1, 1).unwrap();
/// assert_eq!(Value::from(date).as_number(), Some(39448.0));
/// assert_eq!(Value::from(date).to_string(), "2008-01-01");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An empty cell or an omitted argument. No function returns it.
    #[default]
    Empty,
    /// A number. As a date argument it is a serial in Excel's 1900 system.
    Number(f64),
    /// A date. Excel sees its serial.
    Date(NaiveDate),
    /// Text.
    Text(String),
    /// TRUE or FALSE.
    Bool(bool),
    /// An Excel error, with its reason.
    Error(Error),
    /// A range, or a spilled result.
    Table(Table),
}

impl Value {
    /// The number, or a date's serial.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Date(date) => Some(Date::from(*date).serial().into()),
            _ => None,
        }
    }

    pub(super) fn as_input(&self) -> Input<'_> {
        match self {
            Self::Table(table) => Input::range(table),
            single => Input::Cell(single.as_cell()),
        }
    }

    fn as_cell(&self) -> Cell<'_> {
        match self {
            Self::Text(text) => Cell::text(Text::Utf8(text)),
            Self::Bool(switch) => Cell::Bool(*switch),
            Self::Error(error) => Cell::Error(error.code(), Some(error)),
            other => other.as_number().map_or(Cell::Empty, Cell::Number),
        }
    }

    /// Replaces what no cell should show: minus zero, a number that has overflowed, and a field's mark in a reason.
    #[inline]
    pub(super) fn tidy(&mut self, name: &dyn Fn(Field) -> String) {
        // One fault can fill a million cells, which go on sharing one reason.
        let mut last: Option<(Error, Error)> = None;
        self.for_each_cell(|cell| match cell {
            Self::Number(number) if number.is_finite() => *number += 0.0,
            Self::Number(_) => {
                let reason =
                    "the result is too large to hold; check the size of the rates, factors and amounts.";
                *cell = Error::out_of_range(reason).into();
            }
            Self::Error(error) => {
                let known = last.take().filter(|(marked, _)| marked == error);
                *error = last.insert(known.unwrap_or_else(|| (error.clone(), error.named(name)))).1.clone();
            }
            _ => {}
        });
    }

    /// Goes down the columns of a wide table and along the rows of any other, so that one trade's cells come together.
    #[inline]
    fn for_each_cell(&mut self, mut visit: impl FnMut(&mut Self)) {
        match self {
            Self::Table(table) if table.width > table.height() => {
                for column in 0..table.width {
                    table.cells[column..].iter_mut().step_by(table.width).for_each(&mut visit);
                }
            }
            Self::Table(table) => table.cells.iter_mut().for_each(visit),
            single => visit(single),
        }
    }
}

/// Dates are ISO, an error is its code, and a table is rows of tab-separated cells.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.pad(""),
            Self::Number(number) => number.fmt(f),
            Self::Date(date) => f.pad(&date.to_string()),
            Self::Text(text) => f.pad(text),
            Self::Bool(switch) => f.pad(if *switch { "TRUE" } else { "FALSE" }),
            Self::Error(error) => error.code().fmt(f),
            Self::Table(table) => {
                let line = |row: &[Value]| row.iter().map(Self::to_string).collect::<Vec<_>>().join("\t");
                f.write_str(&table.rows().map(line).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

macro_rules! value_from {
    ($($source:ty => $convert:expr,)*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                $convert(source)
            }
        }
    )*};
}

value_from! {
    f64 => Self::Number,
    i32 => |whole| Self::Number(f64::from(whole)),
    bool => Self::Bool,
    NaiveDate => Self::Date,
    String => Self::Text,
    &str => |text| Self::Text(String::from(text)),
    Error => Self::Error,
    Table => Self::Table,
    Date => |date| Self::Date(NaiveDate::from(date)),
    Rate => |Rate(decimal)| Self::Number(decimal),
}

/// A rectangle of at least one cell. No cell is itself a table.
///
/// ```
/// use floater::Table;
///
/// let curve = Table::from_rows(vec![
///     vec!["2026-01-02".into(), 1.0.into()],
///     vec!["2027-01-02".into(), 0.93.into()],
/// ])?;
/// let factor = floater::call("CRV_DF", &[curve.into(), "2027-01-02".into()]);
/// assert_eq!(factor.as_number(), Some(0.93));
/// # Ok::<(), floater::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    width: usize,
    cells: Vec<Value>,
}

impl Table {
    /// A table of so many columns, from its cells row by row.
    ///
    /// # Errors
    /// If there are no cells, they do not fill whole rows, or one is a table.
    pub fn new(columns: usize, cells: Vec<Value>) -> Result<Self> {
        if cells.is_empty() || !cells.len().is_multiple_of(columns) {
            let count = cells.len();
            return Err(Error::unreadable(format!(
                "{count} cells do not fill rows of {columns}; give whole rows."
            )));
        }
        if cells.iter().any(|cell| matches!(cell, Value::Table(_))) {
            return Err(Error::unreadable("a table's cell holds another table; give single values."));
        }
        Ok(Self { width: columns, cells })
    }

    /// A table from its rows.
    ///
    /// # Errors
    /// If there are no cells, the rows differ in length, or a cell is a table.
    pub fn from_rows(rows: Vec<Vec<Value>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != width) {
            return Err(Error::unreadable("the rows differ in length; pad the short ones with empty cells."));
        }
        Self::new(width, rows.into_iter().flatten().collect())
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Every cell, row by row.
    pub fn cells(&self) -> &[Value] {
        &self.cells
    }

    /// Each row's cells, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Value]> {
        self.cells.chunks(self.width)
    }
}

impl Grid for Table {
    fn size(&self) -> (usize, usize) {
        (self.height(), self.width)
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        self.cells[index].as_cell()
    }

    fn number(&self, index: usize) -> f64 {
        self.cells[index].as_number().unwrap_or(f64::NAN)
    }
}
