//! Finding a table's rows and columns in a range, among titles, labels and blanks.

use super::is_data;
use crate::sheet::Cell;
use crate::sheet::input::Range;

/// No table has more columns than this.
pub(super) const MAX_FIELDS: usize = 6;

/// Which way a table's records follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Down,
    Across,
}

/// What a kind of table has in each line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fields {
    pub fewest: usize,
    pub most: usize,
    /// Whether a cell is one of the table's own words.
    pub is_word: fn(Cell) -> bool,
}

impl Fields {
    /// Whether a cell belongs to a record, rather than to a heading or a label.
    #[inline]
    fn hold(self, cell: Cell) -> bool {
        is_data(cell) || (self.is_word)(cell)
    }
}

/// A range seen as lines of fields: rows of columns, or columns of rows.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    range: Range<'a>,
    direction: Direction,
    /// Where each field is in a line.
    places: [usize; MAX_FIELDS],
    field_count: usize,
    /// The first line after any headings.
    first: usize,
    end: usize,
}

impl<'a> Lines<'a> {
    /// `None` unless the range, read that way, has the right number of fields.
    pub fn find(range: Range<'a>, direction: Direction, fields: Fields) -> Option<Self> {
        let (end, breadth) = match direction {
            Direction::Down => (range.height, range.width),
            Direction::Across => (range.width, range.height),
        };
        let places = std::array::from_fn(|field| field);
        let mut lines = Self { range, direction, places, field_count: breadth, first: 0, end };
        if breadth > fields.most {
            lines.leave_out_spare_places(fields)?;
        }
        let has_data = |&line: &usize| {
            lines.is_filled(line) && (0..lines.field_count).any(|field| fields.hold(lines.cell(line, field)))
        };
        let first = (0..end).find(has_data).unwrap_or(end);
        lines.first = lines
            .headings_under_a_caption(first, fields)
            .map_or(first, |line| (line..end).find(has_data).unwrap_or(end));
        (lines.field_count >= fields.fewest).then_some(lines)
    }

    /// A title may have a figure beside it, as in "Curve as at" and a date. Only a line of headings just below
    /// tells that from a faulty record.
    fn headings_under_a_caption(&self, first: usize, fields: Fields) -> Option<usize> {
        const MOST_LINES: usize = 6;
        let is_label =
            |line, field| matches!(self.cell(line, field), cell @ Cell::Text(_) if !fields.hold(cell));
        let mut lines =
            (first..self.end).take(MOST_LINES).take_while(|&line| is_label(line, 0) || !self.is_filled(line));
        lines.find(|&line| (0..fields.fewest).all(|field| is_label(line, field)))
    }

    /// Places with no figures hold labels or nothing. Those outside the figures are left out first, because
    /// one between them may be an optional field.
    fn leave_out_spare_places(&mut self, fields: Fields) -> Option<()> {
        let most = fields.most;
        let has_data = |&place: &usize| (0..self.end).any(|line| fields.hold(self.cell_at(line, place)));
        let mut places: Vec<usize> = (0..self.field_count).filter(has_data).take(most + 1).collect();
        let span = *places.first()?..*places.last()? + 1;
        if span.len() <= most {
            places = (span.start..self.field_count).take(most).collect();
        }
        self.field_count = places.len();
        self.places[..most].get_mut(..places.len())?.copy_from_slice(&places);
        Some(())
    }

    #[inline]
    fn cell_at(&self, line: usize, place: usize) -> Cell<'a> {
        match self.direction {
            Direction::Down => self.range.cell(line, place),
            Direction::Across => self.range.cell(place, line),
        }
    }

    /// A field that the range does not reach is empty.
    #[inline]
    pub fn cell(&self, line: usize, field: usize) -> Cell<'a> {
        if field < self.field_count { self.cell_at(line, self.places[field]) } else { Cell::Empty }
    }

    /// Every line after the headings, blank ones too.
    pub fn all(&self) -> std::ops::Range<usize> {
        self.first..self.end
    }

    /// Every line's numbers in one run, if the lines are plain rows of just so many cells. Otherwise nothing.
    pub fn numbers(&self, width: usize) -> Vec<f64> {
        let is_plain = self.direction == Direction::Down && self.range.width == width;
        if is_plain { self.range.numbers_from(self.first) } else { Vec::new() }
    }

    /// No table has a record of zeros, but formulas that point at blank cells give one.
    #[inline]
    pub fn is_filled(&self, line: usize) -> bool {
        (0..self.field_count).any(|field| !self.cell(line, field).is_empty_or_zero())
    }

    /// How an error names a line: "row" or "column", and its number, counted from 1 at the start of the range.
    pub fn name(&self, line: usize) -> (&'static str, usize) {
        (if self.direction == Direction::Down { "row" } else { "column" }, line + 1)
    }
}
