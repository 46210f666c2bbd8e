//! One input table, with what to call it.

use crate::error::{Error, Result};
use crate::sheet::input::{Input, Range};
use crate::sheet::read::check_size;

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    /// What errors call it: an argument's name, or a file's.
    pub label: &'a str,
    /// The name of its curve or index, for a table that gives none. A file's stem serves, as in `jibar.csv`.
    pub default_name: &'a str,
    pub input: Input<'a>,
}

impl<'a> Source<'a> {
    /// A table that was read from a file.
    #[cfg(feature = "cli")]
    pub fn of_file(label: &'a str, default_name: &'a str, table: &'a crate::sheet::Value) -> Self {
        Self { label, default_name, input: table.as_input() }
    }

    /// Reads the table's cells. Any error starts with the table's label.
    pub(super) fn read<T>(&self, read: impl FnOnce(Range<'a>) -> Result<T>) -> Result<T> {
        match self.input {
            Input::Range(range) => check_size(range).and_then(|()| read(range)),
            Input::Cell(cell) if cell.is_empty() => {
                Err(Error::unreadable("the table is empty; give its headings and rows."))
            }
            Input::Cell(cell) => Err(cell.is_not("a table with headings")),
        }
        .map_err(|error| error.at(self.label))
    }
}
