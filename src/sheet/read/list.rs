//! Arguments that take one value or a row or column of them. A bad entry spoils only its own result.

use super::{Choice, DayOrders, check_row_count, check_size, is_data};
use crate::error::{Error, Result};
use crate::sheet::input::Range;
use crate::sheet::param::Reader;
use crate::sheet::text::Key;
use crate::sheet::{ArgumentKind, Cell, Input, Value, spill};

/// A list's direction and length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub is_row: bool,
    /// Up to the last entry that is filled.
    pub filled: usize,
    /// With the blank cells after it.
    pub selected: usize,
}

impl Shape {
    /// The shape of the results from lists that are read side by side. `None` if none of them is a list.
    #[inline]
    pub fn common<'a>(lists: impl Iterator<Item = (&'a str, Option<Shape>)>) -> Result<Option<Shape>> {
        let mut shapes = lists.filter_map(|(name, shape)| Some((name, shape?)));
        let Some((first_name, first)) = shapes.next() else { return Ok(None) };
        shapes.try_fold(Some(first), |common, (name, shape)| {
            if shape.is_row == first.is_row
                && (shape.filled == first.filled || shape.selected == first.selected)
            {
                return Ok(common.map(|common| Shape { filled: common.filled.max(shape.filled), ..common }));
            }
            Err(Error::unreadable(format!(
                "{name}: it is {}, but {first_name} is {}; give lists of one length and direction.",
                shape.in_words(),
                first.in_words()
            )))
        })
    }

    fn in_words(self) -> String {
        format!("a {} of {}", if self.is_row { "row" } else { "column" }, self.filled)
    }

    /// One result for each entry, laid out as the list is.
    pub fn spill(self, results: impl Iterator<Item = Value>) -> Value {
        spill::cells(if self.is_row { self.filled } else { 1 }, results.collect())
    }
}

/// One value, or a list in which each entry is blank, faulty or read.
pub(crate) enum Many<T> {
    One(T),
    List(Shape, Vec<Option<Result<T>>>),
}

/// What laying out results needs to know of a [`Many`], whatever it holds.
pub(crate) trait Entries {
    /// `None` for one value.
    fn shape(&self) -> Option<Shape>;

    /// Whether it is a list with nothing at this place.
    fn is_blank(&self, index: usize) -> bool;
}

impl<T> Entries for Many<T> {
    fn shape(&self) -> Option<Shape> {
        match self {
            Self::One(_) => None,
            Self::List(shape, _) => Some(*shape),
        }
    }

    fn is_blank(&self, index: usize) -> bool {
        matches!(self, Self::List(_, entries) if entries.get(index).is_none_or(Option::is_none))
    }
}

impl<T: Copy> Many<T> {
    /// One value serves every place. `name` is the argument's.
    #[inline]
    pub fn at(&self, index: usize, name: &str) -> Result<T> {
        match self {
            Self::One(value) => Ok(*value),
            Self::List(_, entries) => entry(entries, index, name),
        }
    }

    /// A result for each entry, laid out as the list is.
    pub fn map(&self, name: &str, mut result: impl FnMut(T) -> Result<Value>) -> Result<Value> {
        match self {
            Self::One(value) => result(*value),
            Self::List(shape, _) => Ok(shape.spill(
                (0..shape.filled).map(|index| spill::cell(self.at(index, name).and_then(&mut result))),
            )),
        }
    }

    pub fn describe(&self, describe: impl Fn(&T) -> Value) -> Value {
        const SHOWN: usize = 25;
        match self {
            Self::One(value) => describe(value),
            Self::List(shape, entries) => {
                let entry = |entry: &Option<Result<T>>| match entry {
                    None => "blank".into(),
                    Some(entry) => {
                        spill::cell(entry.as_ref().map(&describe).map_err(Error::clone)).to_string()
                    }
                };
                let shown: Vec<String> = entries.iter().take(SHOWN).map(entry).collect();
                format!(
                    "{}: {}{}",
                    shape.in_words(),
                    shown.join(", "),
                    if entries.len() > SHOWN { ", ..." } else { "" }
                )
                .into()
            }
        }
    }
}

fn entry<T: Copy>(entries: &[Option<Result<T>>], index: usize, name: &str) -> Result<T> {
    let entry = entries.get(index).cloned().flatten().unwrap_or_else(|| Err(Cell::Empty.is_not("a value")));
    entry.map_err(|error| error.at(format_args!("{name}: entry {}", index + 1)))
}

/// A reader of one value or a list of them.
pub(crate) struct Each<R> {
    pub reader: R,
    /// A list has a heading only if that holds one of these words. Passing over any other text would hide a
    /// bad entry and put every result beside the wrong row.
    pub headings: &'static [&'static str],
}

impl<R> Each<R> {
    /// How many of the cells above a list's first entry are its heading, or titles and blanks above that.
    pub fn heading_count<'a>(&self, above: impl Iterator<Item = Cell<'a>>) -> usize {
        const MOST: usize = 10;
        above
            .take(MOST)
            .enumerate()
            .filter(|&(_, cell)| self.is_heading(cell))
            .last()
            .map_or(0, |(last, _)| last + 1)
    }

    fn is_heading(&self, cell: Cell) -> bool {
        matches!(cell, Cell::Text(text) if Key::of(text).contains_any(self.headings)) && !is_data(cell)
    }
}

impl<R: Reader<Output: Copy>> Each<R> {
    fn read_list(&self, range: Range) -> Result<Many<R::Output>> {
        let is_row = range.width > 1;
        if is_row && range.height > 1 {
            let (height, width) = (range.height, range.width);
            return Err(Error::unreadable(format!(
                "a range of {height} by {width} cells was given; give one row or column."
            )));
        }
        check_size(range)?;
        let survey = || DayOrders::shown_by(range.cells());
        let orders = DayOrders::new(&survey);
        let is_entry = |cell| is_data(cell) || self.reader.read_entry(cell, &orders).is_ok();
        let skipped = self.heading_count(range.cells().take_while(|&cell| !is_entry(cell)));
        let filled = range.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1) - skipped;
        check_row_count(filled)?;
        let read = |cell: Cell| (!cell.is_empty()).then(|| self.reader.read_entry(cell, &orders));
        let selected = if is_row { range.width } else { range.full_height() } - skipped;
        Ok(Many::List(
            Shape { is_row, filled, selected },
            range.cells().skip(skipped).take(filled).map(read).collect(),
        ))
    }
}

impl<R: Reader<Output: Copy>> Reader for Each<R> {
    type Output = Many<R::Output>;
    const KIND: ArgumentKind = R::KIND;

    #[inline]
    fn read(&self, input: &Input) -> Result<Self::Output> {
        match input {
            Input::Cell(_) => self.reader.read(input).map(Many::One),
            Input::Range(range) => self.read_list(*range),
        }
    }

    fn describe(&self, many: &Self::Output) -> Value {
        many.describe(|value| self.reader.describe(value))
    }

    fn choices(&self) -> Vec<Choice> {
        self.reader.choices()
    }
}
