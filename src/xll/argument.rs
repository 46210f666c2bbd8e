//! Reading Excel's values where they lie. They are never copied or changed.

use std::slice;

use super::oper::{Area, Array, Oper, error_code, kind};
use crate::error::ErrorCode;
use crate::market::Node;
use crate::sheet::{Cell, Grid, Input, Series, Text};

impl Oper {
    /// Fills in an input that stands as omitted. Most arguments are numbers or are missing, and this is quick for both.
    #[inline]
    pub fn read_into<'a>(&'a self, input: &mut Input<'a>) {
        match self.kind {
            kind::MISSING => {}
            kind::NUMBER => *input = Input::Cell(Cell::Number(self.number())),
            _ => *input = self.as_input(),
        }
    }

    #[inline(never)]
    fn as_input(&self) -> Input<'_> {
        match self.base_kind() {
            kind::ARRAY => self.array().map_or(Input::OMITTED, |cells| Input::range(cells)),
            _ => Input::Cell(self.as_cell()),
        }
    }

    /// Whatever is not a single value, such as a reference, is `#VALUE!`.
    #[inline(always)]
    pub fn as_cell(&self) -> Cell<'_> {
        // SAFETY: each arm reads the part of the payload that the kind names.
        unsafe {
            match self.base_kind() {
                kind::NUMBER => Cell::Number(self.payload.number),
                kind::MISSING | kind::NIL => Cell::Empty,
                kind::TEXT => Cell::text(Text::Utf16(self.units())),
                kind::INTEGER => Cell::Number(self.payload.integer.into()),
                kind::BOOL => Cell::Bool(self.payload.integer != 0),
                kind::ERROR => Cell::Error(error_code(self.payload.integer), None),
                _ => Cell::Error(ErrorCode::Value, None),
            }
        }
    }

    /// NaN unless it is a number.
    #[inline]
    fn number(&self) -> f64 {
        if self.kind != kind::NUMBER {
            std::hint::cold_path();
            return f64::NAN;
        }
        // SAFETY: the kind is checked first.
        unsafe { self.payload.number }
    }

    /// Empty unless it is text.
    #[inline]
    pub fn units(&self) -> &[u16] {
        // SAFETY: the kind is checked first, and Excel's text is a length with that many units after it.
        unsafe {
            if self.base_kind() != kind::TEXT || self.payload.text.is_null() {
                return &[];
            }
            slice::from_raw_parts(self.payload.text.add(1), usize::from(*self.payload.text))
        }
    }

    /// `None` unless it is an array with at least one cell.
    #[inline]
    pub fn array(&self) -> Option<&Cells> {
        if self.base_kind() != kind::ARRAY {
            return None;
        }
        // SAFETY: the kind says that it is an array.
        let array = unsafe { &self.payload.array };
        let has_cells = !array.cells.is_null() && array.rows > 0 && array.columns > 0;
        // SAFETY: `Cells` is laid out as an array is, and what it promises has just been checked.
        has_cells.then(|| unsafe { &*std::ptr::from_ref(array).cast::<Cells>() })
    }

    /// Row by row. Empty unless it is an array.
    #[inline]
    pub fn cells(&self) -> &[Oper] {
        self.array().map_or(&[], Cells::all)
    }

    /// The sheet's ID, if it is a reference that has one.
    pub fn sheet(&self) -> Option<usize> {
        // SAFETY: the kind is checked first.
        if self.base_kind() == kind::REFERENCE { Some(unsafe { self.payload.reference.sheet }) } else { None }
    }

    /// A reference's first area.
    pub fn area(&self) -> Option<Area> {
        // SAFETY: each arm reads the part that the kind names, and a list of areas is looked into only if it is there.
        unsafe {
            match self.base_kind() {
                kind::LOCAL_REFERENCE => Some(self.payload.local_reference.first),
                kind::REFERENCE => self
                    .payload
                    .reference
                    .areas
                    .as_ref()
                    .filter(|areas| areas.count > 0)
                    .map(|areas| areas.first),
                _ => None,
            }
        }
    }
}

/// An array that has been checked to have cells.
#[repr(transparent)]
pub(super) struct Cells(Array);

impl Cells {
    #[inline]
    fn all(&self) -> &[Oper] {
        let (rows, columns) = self.size();
        // SAFETY: the pointer is not null, and an array has as many cells as its size says.
        unsafe { slice::from_raw_parts(self.0.cells, rows * columns) }
    }
}

impl Grid for Cells {
    #[inline]
    fn size(&self) -> (usize, usize) {
        (self.0.rows as usize, self.0.columns as usize)
    }

    fn cell(&self, index: usize) -> Cell<'_> {
        self.all()[index].as_cell()
    }

    fn number(&self, index: usize) -> f64 {
        self.all().get(index).map_or(f64::NAN, Oper::number)
    }

    fn series(&self, series: &Series) -> Option<Vec<Node>> {
        let (width, [date, figure]) = (self.size().1, series.columns);
        let cells = &self.all()[series.rows.start * width..series.rows.end * width];
        if (width, date, figure) == (2, 0, 1) {
            return series
                .read(cells.as_chunks().0.iter().map(|[date, figure]| [date.number(), figure.number()]));
        }
        assert!(date < width && figure < width);
        series.read(cells.chunks_exact(width).map(|row| [row[date].number(), row[figure].number()]))
    }

    fn filled_length(&self) -> usize {
        let is_filled = |oper: &Oper| oper.kind != kind::NIL && !oper.as_cell().is_empty();
        self.all().iter().rposition(is_filled).map_or(0, |last| last + 1)
    }
}
