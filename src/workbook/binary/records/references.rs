//! The text of the cell and range references in a formula's tokens.

use std::fmt::Write;

use formualizer::common::col_letters_from_1based;

use super::fields::{Fields, Format, Malformed, Parsed};
use crate::workbook::address::{Position, SHEET_COLUMNS, SHEET_ROWS};

const XLS_ROWS: u32 = 65_536;
const XLS_COLUMNS: u32 = 256;

/// What the relative rows and columns of a reference count from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// They are not offsets, but the rows and columns themselves.
    Sheet,
    Cell(Position),
    /// The cell that uses a defined name. The text is written as it reads in A1.
    Caller,
}

/// A row or a column, counted from zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Coordinate {
    pub index: u32,
    pub is_relative: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Corner {
    pub row: Coordinate,
    pub column: Coordinate,
}

/// Reads a reference to one cell.
pub fn cell(fields: &mut Fields, origin: Origin) -> Parsed<String> {
    let corner = Corner::new(fields.index()?, fields.u16()?, fields.format, origin)?;
    Ok(text(&[corner], true, true))
}

/// Reads a reference to a range. Whole columns are written as `A:B`, and whole rows as `1:2`.
pub fn range(fields: &mut Fields, origin: Origin) -> Parsed<String> {
    let (top, bottom, left, right) = (fields.index()?, fields.index()?, fields.u16()?, fields.u16()?);
    let first = Corner::new(top, left, fields.format, origin)?;
    let last = Corner::new(bottom, right, fields.format, origin)?;
    let spans = |first: Coordinate, last: Coordinate, length: u32| {
        let moves = origin != Origin::Sheet && (first.is_relative || last.is_relative);
        first.index == 0 && last.index == length - 1 && !moves
    };
    let (rows, columns) = sheet_size(fields.format);
    let has_every_column = spans(first.column, last.column, columns);
    let has_every_row = spans(first.row, last.row, rows);
    Ok(text(&[first, last], !has_every_column, has_every_column || !has_every_row))
}

/// The corners joined by a colon, with their columns, their rows or both.
pub fn text(corners: &[Corner], has_columns: bool, has_rows: bool) -> String {
    let dollar = |coordinate: Coordinate| if coordinate.is_relative { "" } else { "$" };
    let mut text = String::new();
    for &Corner { row, column } in corners {
        if !text.is_empty() {
            text.push(':');
        }
        if has_columns {
            text.extend([dollar(column), &col_letters_from_1based(column.index + 1).unwrap_or_default()]);
        }
        if has_rows {
            let _ = write!(text, "{}{}", dollar(row), row.index + 1);
        }
    }
    text
}

fn sheet_size(format: Format) -> (u32, u32) {
    match format {
        Format::Xls => (XLS_ROWS, XLS_COLUMNS),
        Format::Xlsb => (SHEET_ROWS, SHEET_COLUMNS),
    }
}

impl Corner {
    /// The top two bits of `column` say whether the row and the column are relative.
    fn new(row: u32, column: u16, format: Format, origin: Origin) -> Parsed<Self> {
        let (rows, columns) = sheet_size(format);
        let row = Coordinate { index: row, is_relative: column & 0x8000 != 0 };
        let column = Coordinate { index: u32::from(column) % columns, is_relative: column & 0x4000 != 0 };
        let (row, column) = match origin {
            Origin::Sheet => (row, column),
            Origin::Cell(cell) => {
                (row.counted_from(cell.row, rows), column.counted_from(cell.column, columns))
            }
            Origin::Caller => (row.widened(rows, SHEET_ROWS), column.widened(columns, SHEET_COLUMNS)),
        };
        if row.index < SHEET_ROWS { Ok(Self { row, column }) } else { Err(Malformed) }
    }
}

impl Coordinate {
    /// An offset wraps at the sheet's edge, which is how a negative one is stored.
    fn counted_from(self, origin: u32, length: u32) -> Self {
        if self.is_relative { Self { index: self.index.wrapping_add(origin) % length, ..self } } else { self }
    }

    /// The same offset on today's larger sheet, where one row up is row 1,048,576 and not 65,536.
    fn widened(self, length: u32, new_length: u32) -> Self {
        let offset = self.counted_from(0, length);
        let is_negative = self.is_relative && offset.index >= length / 2;
        if is_negative { Self { index: offset.index + new_length - length, ..self } } else { offset }
    }
}
