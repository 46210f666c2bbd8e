//! Pairing the lists of one call by row. Whether a row is a heading is decided once, for all of them.

use crate::error::{Error, Result};
use crate::sheet::spill;
use crate::sheet::value::Value;

/// A list's direction and extent. Each count is of cells from the top of its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub is_row: bool,
    /// Up to the last cell that is filled.
    pub filled: usize,
    /// With the blank cells after it.
    pub selected: usize,
    /// Up to the last cell that would be a title or a heading if the list stood alone.
    pub headings: usize,
    /// Up to the first cell that is neither blank nor a heading.
    pub first_entry: usize,
}

impl Shape {
    fn entry_count(self) -> usize {
        self.filled - self.headings
    }

    pub fn in_words(self) -> String {
        format!("a {} of {}", if self.is_row { "row" } else { "column" }, self.entry_count())
    }
}

/// What pairing needs to know of a list, whatever it holds.
pub(crate) trait Entries {
    /// `None` for one value.
    fn shape(&self) -> Option<Shape>;

    /// Whether it is a list with nothing at this place.
    fn is_blank(&self, place: Place) -> bool;
}

/// Which cell of each list goes into one result.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    index: usize,
    /// How many rows at the top are headings. `None` where each list was selected with or without its own.
    headings: Option<usize>,
}

impl Place {
    pub fn index_in(self, list: &Shape) -> usize {
        self.headings.unwrap_or(list.headings) + self.index
    }

    /// Counted from 1, under the headings.
    pub fn number(self) -> usize {
        self.index + 1
    }
}

/// How lists line up, and so the shape of their results.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pairing {
    pub is_row: bool,
    pub count: usize,
    headings: Option<usize>,
}

impl Pairing {
    pub fn alone(list: Shape) -> Self {
        Self { is_row: list.is_row, count: list.entry_count(), headings: None }
    }

    /// Each list comes with its argument's name. Returns `None` if every argument is one value.
    #[inline]
    pub fn of<'a>(arguments: impl Iterator<Item = (&'a str, Option<Shape>)>) -> Result<Option<Self>> {
        let mut lists = arguments.filter_map(|(name, shape)| Some((name, shape?)));
        let Some(first) = lists.next() else { return Ok(None) };
        Self::of_lists(&[first].into_iter().chain(lists).collect::<Vec<_>>()).map(Some)
    }

    fn of_lists(lists: &[(&str, Shape)]) -> Result<Self> {
        let (first_name, first) = lists[0];
        let shapes = || lists.iter().map(|&(_, shape)| shape);
        let is_side_by_side = |list: Shape| list.is_row == first.is_row && list.selected == first.selected;
        let ends_alike =
            |list: Shape| list.is_row == first.is_row && list.entry_count() == first.entry_count();
        if shapes().all(is_side_by_side) {
            // A row is a heading only if no list has an entry in it.
            let first_entry = shapes().map(|list| list.first_entry).min().unwrap_or(0);
            let cut_short = lists.iter().find(|(_, list)| list.headings > first_entry);
            if let Some((name, _)) = cut_short.filter(|_| shapes().all(ends_alike)) {
                return Err(Error::unreadable(format!(
                    "{name}: its heading is beside another list's first entry; start every list on the same row."
                )));
            }
            let headings = shapes().map(|list| list.headings.min(first_entry)).max().unwrap_or(0);
            let count = shapes().map(|list| list.filled).max().unwrap_or(0) - headings;
            return Ok(Self { is_row: first.is_row, count, headings: Some(headings) });
        }
        let fits =
            |list: Shape| ends_alike(list) || (is_side_by_side(list) && list.headings == first.headings);
        match lists.iter().find(|&&(_, list)| !fits(list)) {
            Some((name, list)) => Err(Error::unreadable(format!(
                "{name}: it is {}, but {first_name} is {}; give lists of one length and direction.",
                list.in_words(),
                first.in_words()
            ))),
            None => {
                Ok(Self { count: shapes().map(Shape::entry_count).max().unwrap_or(0), ..Self::alone(first) })
            }
        }
    }

    pub fn places(self) -> impl Iterator<Item = Place> {
        (0..self.count).map(move |index| Place { index, headings: self.headings })
    }

    /// One result for each place, laid out as the lists are.
    pub fn spill(self, result: impl FnMut(Place) -> Value) -> Value {
        let width = if self.is_row { self.count } else { 1 };
        spill::built(width, self.count, |all| all.extend(self.places().map(result)))
    }
}
