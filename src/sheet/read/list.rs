//! Arguments that take one value or a row or column of them. A bad entry spoils only its own result.

use super::choice::Choice;
use super::content::is_label;
use super::limits::{check_row_count, check_size};
use super::lines::Run;
use super::pairing::{Entries, Pairing, Place, Shape};
use super::reader::Reader;
use super::style::Style;
use crate::error::{Error, Result};
use crate::sheet::input::{Cell, Input, Range};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::spill;
use crate::sheet::text::Heading;
use crate::sheet::value::Value;

/// How many cells at the top of a list may be titles and headings.
const MOST_HEADINGS: usize = 10;

/// One value, or a list in which each cell is blank, faulty or read. A heading is there too, as a faulty cell.
pub(crate) enum Many<T> {
    One(T),
    List(Shape, Vec<Option<Result<T>>>),
}

impl<T> Entries for Many<T> {
    fn shape(&self) -> Option<Shape> {
        match self {
            Self::One(_) => None,
            Self::List(shape, _) => Some(*shape),
        }
    }

    fn is_blank(&self, place: Place) -> bool {
        matches!(self, Self::List(shape, cells) if cells.get(place.index_in(shape)).is_none_or(Option::is_none))
    }
}

impl<T> Many<T> {
    /// The entries under any heading.
    pub fn entries(&self) -> &[Option<Result<T>>] {
        match self {
            Self::One(_) => &[],
            Self::List(shape, cells) => &cells[shape.headings..],
        }
    }

    pub fn describe(&self, describe: impl Fn(&T) -> Value) -> Value {
        const SHOWN: usize = 25;
        let shape = match self {
            Self::One(value) => return describe(value),
            Self::List(shape, _) => shape,
        };
        let entry = |entry: &Option<Result<T>>| match entry {
            None => "blank".into(),
            Some(entry) => spill::cell(entry.as_ref().map(&describe).map_err(Error::clone)).to_string(),
        };
        let shown: Vec<String> = self.entries().iter().take(SHOWN).map(entry).collect();
        let more = if self.entries().len() > SHOWN { ", ..." } else { "" };
        format!("{}: {}{more}", shape.in_words(), shown.join(", ")).into()
    }

    /// The first entry's warning, with a count of the others.
    pub fn warning(&self, warning: impl Fn(&T) -> Option<String>) -> Option<String> {
        if let Self::One(value) = self {
            return warning(value);
        }
        let numbered = (1..).zip(self.entries());
        let mut warnings =
            numbered.filter_map(|(number, entry)| Some((number, warning(entry.as_ref()?.as_ref().ok()?)?)));
        let (number, first) = warnings.next()?;
        Some(match warnings.count() {
            0 => format!("entry {number}: {first}"),
            others => format!("entry {number}, and {others} more: {first}"),
        })
    }
}

impl<T: Copy> Many<T> {
    /// One value serves every place. `name` is the argument's.
    #[inline]
    pub fn at(&self, place: Place, name: &str) -> Result<T> {
        match self {
            Self::One(value) => Ok(*value),
            Self::List(shape, cells) => entry(cells.get(place.index_in(shape)), place, name),
        }
    }

    /// A result for each entry, laid out as the list is.
    pub fn map(&self, name: &str, mut result: impl FnMut(T) -> Result<Value>) -> Result<Value> {
        match self {
            Self::One(value) => result(*value),
            Self::List(shape, _) => {
                let pairing = Pairing::alone(*shape);
                Ok(pairing.spill(|place| spill::cell(self.at(place, name).and_then(&mut result))))
            }
        }
    }
}

fn entry<T: Copy>(cell: Option<&Option<Result<T>>>, place: Place, name: &str) -> Result<T> {
    let entry = cell.cloned().flatten().unwrap_or_else(|| Err(Cell::Empty.is_not("a value")));
    entry.map_err(|error| error.at(format_args!("{name}: entry {}", place.number())))
}

/// A reader of one value or a list of them.
pub(crate) struct Each<R> {
    pub reader: R,
    /// Whether a cell that is not an entry could be a heading.
    pub could_be_heading: fn(Cell) -> bool,
}

/// Whether a cell has words and no figure. One word with a digit in it, such as `ES33`, is a code that is not known.
pub(crate) fn has_only_words(cell: Cell) -> bool {
    let is_code = |text: &str| text.chars().all(char::is_alphanumeric) && text.contains(char::is_numeric);
    is_label(cell) && !cell.as_text().is_some_and(|text| is_code(text.trim()))
}

impl<R> Each<R> {
    pub const fn new(reader: R) -> Self {
        Self { reader, could_be_heading: has_only_words }
    }
}

impl<R: Reader<Output: Copy>> Each<R> {
    fn read_list(&self, range: Range) -> Result<Many<R::Output>> {
        let range = range.only_column().unwrap_or(range);
        let is_row = range.width > 1;
        if is_row && range.height > 1 {
            let (height, width) = (range.height, range.width);
            return Err(Error::unreadable(format!(
                "a range of {height} by {width} cells was given; give one row or column."
            )));
        }
        check_size(range)?;
        let is_above_entries = |&cell: &Cell| {
            cell.is_empty()
                || ((self.could_be_heading)(cell) && self.reader.read(&Input::Cell(cell)).is_err())
        };
        let above: Vec<Cell> = range.cells().take(MOST_HEADINGS).take_while(is_above_entries).collect();
        let shape = Shape {
            is_row,
            filled: range.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            selected: if is_row { range.width } else { range.full_height() },
            headings: above.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            first_entry: above.len(),
        };
        check_row_count(shape.filled - shape.headings)?;
        let scale = above.iter().rev().find_map(|cell| Heading::parse(&cell.as_text()?).scale);
        let style = Style::new(Run::from_cell(range, shape.headings), scale);
        let read = |cell: Cell| (!cell.is_empty()).then(|| self.reader.read_entry(cell, &style));
        Ok(Many::List(shape, range.cells().take(shape.filled).map(read).collect()))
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

    fn warning(&self, many: &Self::Output) -> Option<String> {
        many.warning(|value| self.reader.warning(value))
    }
}
