//! The addresses of cells and ranges.

use std::fmt;

use formualizer::common::{col_letters_from_1based, parse_a1_1based};

/// The rows of an Excel sheet.
pub const SHEET_ROWS: u32 = 1_048_576;

/// The columns of an Excel sheet.
pub const SHEET_COLUMNS: u32 = 16_384;

/// One cell, counted from zero. Positions sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub row: u32,
    pub column: u32,
}

impl Position {
    /// Reads `B3` or `$B$3`.
    pub fn parse(text: &str) -> Option<Self> {
        let (row, column, _, _) = parse_a1_1based(text).ok()?;
        Self::from_one_based(row, column)
    }

    /// The cell in a row and column counted from one, if a sheet has it.
    pub fn from_one_based(row: u32, column: u32) -> Option<Self> {
        let is_on_sheet = (1..=SHEET_ROWS).contains(&row) && (1..=SHEET_COLUMNS).contains(&column);
        is_on_sheet.then(|| Self { row: row - 1, column: column - 1 })
    }

    /// The cell `rows` down and `columns` across from this one.
    pub fn offset(self, rows: usize, columns: usize) -> Self {
        Self { row: self.row + rows as u32, column: self.column + columns as u32 }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", col_letters_from_1based(self.column + 1).unwrap_or_default(), self.row + 1)
    }
}

/// A rectangle of cells, with both corners included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub first: Position,
    pub last: Position,
}

impl Area {
    /// The area between any two opposite corners.
    pub fn between(one: Position, other: Position) -> Self {
        Self {
            first: Position { row: one.row.min(other.row), column: one.column.min(other.column) },
            last: Position { row: one.row.max(other.row), column: one.column.max(other.column) },
        }
    }

    /// The area of one cell.
    pub fn cell(position: Position) -> Self {
        Self { first: position, last: position }
    }

    /// Reads `B3:C9` or `B3`.
    pub fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        Some(Self::between(Position::parse(first)?, Position::parse(last)?))
    }

    /// The smallest area that holds this one and `position`.
    pub fn including(self, position: Position) -> Self {
        Self {
            first: Self::between(self.first, position).first,
            last: Self::between(self.last, position).last,
        }
    }

    pub fn height(self) -> usize {
        (self.last.row - self.first.row) as usize + 1
    }

    pub fn width(self) -> usize {
        (self.last.column - self.first.column) as usize + 1
    }

    /// Its cells, in reading order.
    pub fn positions(self) -> impl Iterator<Item = Position> {
        let Self { first, last } = self;
        (first.row..=last.row)
            .flat_map(move |row| (first.column..=last.column).map(move |column| Position { row, column }))
    }

    pub fn contains(self, position: Position) -> bool {
        self.overlaps(Self::cell(position))
    }

    /// Whether it is `A:A`, or as good as that, like `A2:A1048576`.
    pub fn is_whole_columns(self) -> bool {
        self.height() > SHEET_ROWS as usize / 2
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first.row <= other.last.row
            && other.first.row <= self.last.row
            && self.first.column <= other.last.column
            && other.first.column <= self.last.column
    }
}

impl fmt::Display for Area {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            self.first.fmt(out)
        } else {
            write!(out, "{}:{}", self.first, self.last)
        }
    }
}

/// An area of the sheet that has this index in its workbook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SheetArea {
    pub sheet: usize,
    pub area: Area,
}

/// A cell of a named sheet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub sheet: String,
    pub position: Position,
}

impl Address {
    pub fn new(sheet: &str, position: Position) -> Self {
        Self { sheet: sheet.to_owned(), position }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}!{}", quoted_sheet(&self.sheet), self.position)
    }
}

/// A sheet's name as a formula writes it.
pub fn quoted_sheet(name: &str) -> String {
    let is_one_word = name.chars().all(|character| character.is_alphanumeric() || character == '_');
    let reads_as_something_else = name.starts_with(char::is_numeric) || Position::parse(name).is_some();
    if is_one_word && !reads_as_something_else {
        name.to_owned()
    } else {
        format!("'{}'", name.replace('\'', "''"))
    }
}

/// A sheet's name without the quotes that a formula puts around it.
pub fn unquoted_sheet(text: &str) -> String {
    let inner = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
    inner.map_or_else(|| text.to_owned(), |inner| inner.replace("''", "'"))
}
