//! A range seen as lines: its rows, or its columns for a table that runs across.

use crate::sheet::input::{Cell, Range};

/// Which way a table's records follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Down,
    Across,
}

/// A range and a direction. A "column" is a position in each line, even where the table runs across.
#[derive(Clone, Copy)]
pub(crate) struct Lines<'a> {
    pub range: Range<'a>,
    pub direction: Direction,
}

impl<'a> Lines<'a> {
    pub fn count(&self) -> usize {
        if self.direction == Direction::Down { self.range.height } else { self.range.width }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        if self.direction == Direction::Down { self.range.width } else { self.range.height }
    }

    #[inline]
    pub fn cell(&self, line: usize, column: usize) -> Cell<'a> {
        match self.direction {
            Direction::Down => self.range.cell(line, column),
            Direction::Across => self.range.cell(column, line),
        }
    }

    pub fn cells(self, line: usize) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.width()).map(move |column| self.cell(line, column))
    }

    /// One column of some of the lines.
    pub fn column(&self, column: usize, lines: std::ops::Range<usize>) -> Run<'a> {
        let (range, width) = (self.range, self.range.width);
        let (first, step) = match self.direction {
            Direction::Down => (lines.start * width + column, width),
            Direction::Across => (column * width + lines.start, 1),
        };
        Run { range, first, step, count: lines.len() }
    }
}

/// Evenly spaced cells of a range, such as one column.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    range: Range<'a>,
    first: usize,
    step: usize,
    count: usize,
}

impl<'a> Run<'a> {
    /// Every cell from one on, row by row.
    pub fn from_cell(range: Range<'a>, first: usize) -> Self {
        Self { range, first, step: 1, count: range.cells().len() - first }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.count).map(move |index| self.range.at(self.first + index * self.step))
    }
}
