//! An argument as the caller holds it. Cells are borrowed, never copied: a whole column has a million.

use std::borrow::Cow;
use std::fmt;

use super::series::Series;
use super::text::is_space;
use crate::error::{Error, ErrorCode};
use crate::market::Node;

/// How much of a long text an error quotes.
const QUOTED_CHARACTERS: usize = 40;

/// Text in the caller's own encoding.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Text<'a> {
    Utf8(&'a str),
    /// Perhaps broken.
    Utf16(&'a [u16]),
}

impl<'a> Text<'a> {
    pub fn decoded(self) -> Cow<'a, str> {
        match self {
            Self::Utf8(text) => text.into(),
            // Ids and names are nearly always ASCII, which is quicker to copy than to decode.
            Self::Utf16(units) if units.iter().all(|&unit| unit < 0x80) => {
                let ascii = units.iter().map(|&unit| unit as u8).collect();
                String::from_utf8(ascii).unwrap_or_default().into()
            }
            Self::Utf16(units) => String::from_utf16_lossy(units).into(),
        }
    }

    /// Whether every character passes. It stops at the first that does not.
    #[inline]
    pub fn all(self, mut test: impl FnMut(char) -> bool) -> bool {
        match self {
            Self::Utf8(text) => text.chars().all(test),
            Self::Utf16(units) => units
                .iter()
                .all(|&unit| test(char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER))),
        }
    }
}

/// One cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cell<'a> {
    Empty,
    Number(f64),
    Bool(bool),
    /// Never all spaces.
    Text(Text<'a>),
    /// With its reason, where the caller has one.
    Error(ErrorCode, Option<&'a Error>),
}

impl<'a> Cell<'a> {
    /// Text that shows nothing, such as a formula's `""`, is an empty cell.
    #[inline]
    pub fn text(text: Text<'a>) -> Self {
        if text.all(is_space) { Self::Empty } else { Self::Text(text) }
    }

    pub fn is_empty(self) -> bool {
        matches!(self, Self::Empty)
    }

    pub fn as_text(self) -> Option<Cow<'a, str>> {
        if let Self::Text(text) = self { Some(text.decoded()) } else { None }
    }

    /// A formula that points at an empty cell gives 0.
    #[inline]
    pub fn is_empty_or_zero(self) -> bool {
        match self {
            Self::Number(number) => number == 0.0,
            Self::Text(text) => text.all(|character| character == '0' || is_space(character)),
            other => other.is_empty(),
        }
    }

    /// The error for a cell that is not what was `wanted`. An error in the cell passes through.
    #[cold]
    pub fn is_not(self, wanted: &str) -> Error {
        match self {
            Self::Empty => Error::unreadable(format!("the cell is empty; give {wanted}.")),
            Self::Error(code, Some(cause)) if !cause.reason().is_empty() => {
                Error::new(code, format!("it holds {code}, for this reason: {cause}"))
            }
            Self::Error(code, _) => {
                Error::new(code, format!("it holds {code}; correct the cell that it comes from."))
            }
            _ => Error::unreadable(format!("{self} cannot be used here; give {wanted}.")),
        }
    }
}

/// As an error message quotes it.
impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Empty => f.write_str("an empty cell"),
            Self::Number(number) if number == 0.0 || (1e-9..1e16).contains(&number.abs()) => number.fmt(f),
            Self::Number(number) => write!(f, "{number:e}"),
            Self::Bool(switch) => f.write_str(if switch { "TRUE" } else { "FALSE" }),
            Self::Error(code, _) => code.fmt(f),
            Self::Text(text) => {
                let text = text.decoded();
                let mut characters =
                    text.trim_matches(is_space).chars().map(|c| if c.is_control() { ' ' } else { c });
                let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
                write!(f, "\"{start}{}\"", if characters.next().is_some() { "..." } else { "" })
            }
        }
    }
}

/// A caller's rectangle of cells.
pub(crate) trait Grid {
    /// Rows and columns.
    fn size(&self) -> (usize, usize);

    /// Cells are numbered row by row.
    fn cell(&self, index: usize) -> Cell<'_>;

    /// The cell's number, or NaN if it holds anything else. Most cells are numbers, and this way is much the quicker.
    fn number(&self, index: usize) -> f64;

    /// The dates and figures in two columns, as [`Series::read`] gives them.
    fn series(&self, series: &Series) -> Option<Vec<Node>> {
        let (width, [date, figure]) = (self.size().1, series.columns);
        series.read(
            series
                .rows
                .clone()
                .map(|row| [self.number(row * width + date), self.number(row * width + figure)]),
        )
    }

    /// The number of cells up to the last that is not empty.
    fn filled_length(&self) -> usize {
        let (height, width) = self.size();
        (0..height * width).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }
}

/// More than one cell, of which at least one is filled.
#[derive(Clone, Copy)]
pub(crate) struct Range<'a> {
    grid: &'a dyn Grid,
    /// Up to the last filled row.
    pub height: usize,
    pub width: usize,
    /// How far apart its cells lie in the grid: 1, unless it is one column of a wider grid.
    step: usize,
}

impl<'a> Range<'a> {
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        self.at(row * self.width + column)
    }

    #[inline]
    pub fn at(&self, index: usize) -> Cell<'a> {
        let index = index * self.step;
        let number = self.grid.number(index);
        if number.is_nan() { self.grid.cell(index) } else { Cell::Number(number) }
    }

    /// Row by row.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        (0..self.height * self.width).map(move |index| self.at(index))
    }

    /// The range must have at least two columns.
    pub fn series(&self, series: &Series) -> Option<Vec<Node>> {
        self.grid.series(series)
    }

    /// Its first column, if it has several rows and nothing beside that column. An inner call's list comes padded so
    /// in an array formula over several columns.
    pub fn only_column(self) -> Option<Self> {
        let is_alone = |row| (1..self.width).all(|column| self.cell(row, column).is_empty());
        (self.width > 1 && self.height > 1 && (0..self.height).all(is_alone)).then_some(Self {
            width: 1,
            step: self.width,
            ..self
        })
    }

    /// With the blank rows at its foot.
    pub fn full_height(&self) -> usize {
        self.grid.size().0
    }

    fn only_cell(&self) -> Result<Cell<'a>, Error> {
        if self.cells().skip(1).all(Cell::is_empty) {
            return Ok(self.cell(0, 0));
        }
        let (height, width) = (self.full_height(), self.width);
        Err(Error::unreadable(format!("a range of {height} by {width} cells was given; give one cell.")))
    }
}

/// One argument. An omitted one, and a range with nothing in it, is an empty cell.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Cell(Cell<'a>),
    Range(Range<'a>),
}

impl<'a> Input<'a> {
    pub const OMITTED: Self = Self::Cell(Cell::Empty);

    #[inline]
    pub fn range(grid: &'a dyn Grid) -> Self {
        match (grid.size(), grid.filled_length()) {
            (_, 0) => Self::OMITTED,
            ((1, 1), _) => Self::Cell(grid.cell(0)),
            ((_, width), filled) => {
                Self::Range(Range { grid, height: filled.div_ceil(width), width, step: 1 })
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Cell(Cell::Empty))
    }

    pub fn is_all_zero(&self) -> bool {
        match self {
            Self::Cell(cell) => cell.is_empty_or_zero(),
            Self::Range(range) => range.cells().all(Cell::is_empty_or_zero),
        }
    }

    /// A range counts as one cell if only its first is filled, as in merged cells.
    #[inline]
    pub fn single(&self) -> Result<Cell<'a>, Error> {
        match self {
            Self::Cell(cell) => Ok(*cell),
            Self::Range(range) => range.only_cell(),
        }
    }
}
