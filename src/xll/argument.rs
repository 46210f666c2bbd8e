//! Reading Excel's values where they lie. They are never copied or changed.

use std::slice;

use super::oper::{Area, Oper, error_code, kind};
use crate::error::ErrorCode;
use crate::sheet::{Cell, Grid, Input, Text};

impl Oper {
    #[inline]
    pub fn as_input(&self) -> Input<'_> {
        if self.base_kind() == kind::ARRAY { Input::range(self) } else { Input::Cell(self.as_cell()) }
    }

    /// Whatever is not a single value, such as a reference, is `#VALUE!`.
    #[inline]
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

    /// Row by row. Empty unless it is an array.
    #[inline]
    pub fn cells(&self) -> &[Oper] {
        match self.size() {
            (0, _) | (_, 0) => &[],
            // SAFETY: only an array with cells has a size, and it has that many.
            (rows, columns) => unsafe { slice::from_raw_parts(self.payload.array.cells, rows * columns) },
        }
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

impl Grid for Oper {
    #[inline]
    fn size(&self) -> (usize, usize) {
        if self.base_kind() != kind::ARRAY {
            return (0, 0);
        }
        // SAFETY: the kind says that it is an array.
        let array = unsafe { self.payload.array };
        if array.cells.is_null() {
            (0, 0)
        } else {
            (array.rows.max(0) as usize, array.columns.max(0) as usize)
        }
    }

    #[inline]
    fn cell(&self, index: usize) -> Cell<'_> {
        self.cells()[index].as_cell()
    }

    fn filled_length(&self) -> usize {
        let is_filled = |oper: &Oper| oper.kind != kind::NIL && !oper.as_cell().is_empty();
        self.cells().iter().rposition(is_filled).map_or(0, |last| last + 1)
    }
}
