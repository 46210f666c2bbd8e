//! Where things are: a cell, a defined name and a block of inputs.

use std::fmt;

use anyhow::{Context, Result};
use rust_xlsxwriter::utility::{
    cell_range_absolute, column_name_to_number, quote_sheet_name, row_col_to_cell,
};

use super::{Choices, Kind};

/// A cell, counted from zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub row: u32,
    pub column: u16,
}

impl Place {
    pub fn parse(address: &str) -> Result<Self> {
        let digits = address.find(|it: char| it.is_ascii_digit()).context("an address has a row")?;
        let (letters, digits) = address.split_at(digits);
        Ok(Self { row: digits.parse::<u32>()? - 1, column: column_name_to_number(letters) })
    }

    pub fn down(self, rows: usize) -> Self {
        Self { row: self.row + rows as u32, ..self }
    }

    pub fn right(self, columns: usize) -> Self {
        Self { column: self.column + columns as u16, ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&row_col_to_cell(self.row, self.column))
    }
}

/// A defined name and its cells.
pub struct Name {
    pub name: String,
    pub sheet: String,
    pub first: Place,
    pub last: Place,
}

impl Name {
    /// The cells, as a formula refers to them.
    pub fn reference(&self) -> String {
        let cells = cell_range_absolute(self.first.row, self.first.column, self.last.row, self.last.column);
        format!("{}!{cells}", quote_sheet_name(&self.sheet))
    }
}

/// A block of input cells with its sample values.
#[allow(dead_code, reason = "the tests retype every input from these")]
pub struct Input {
    pub sheet: String,
    pub first: Place,
    pub columns: Vec<(Kind, Option<Choices>)>,
    pub rows: Vec<Vec<String>>,
    /// How many rows it has room for.
    pub room: usize,
    /// Whether a function takes the block as one table, in which the rows may come in any order.
    pub is_one_argument: bool,
}
