//! Values that the add-in allocates for Excel, and frees again.

use std::collections::TryReserveError;
use std::ptr;

use super::oper::{Array, Oper, Payload, error_number, kind};
use crate::error::ErrorCode;
use crate::sheet::Value;

/// The most UTF-16 units that a cell holds.
const LONGEST_TEXT: usize = 32_767;

/// An XLOPER12 that owns its text or its cells.
#[repr(transparent)]
pub(super) struct Owned(Oper);

impl Owned {
    /// For a small value. If memory cannot hold even that, it is `#NUM!`.
    pub fn new(value: &Value) -> Self {
        Self::try_new(value).unwrap_or_else(Self::error)
    }

    pub fn text(text: &str) -> Self {
        Self::try_text(text).unwrap_or_else(Self::error)
    }

    fn error(_: TryReserveError) -> Self {
        Self(Oper { payload: Payload { integer: error_number(ErrorCode::Num) }, kind: kind::ERROR })
    }

    /// Fails if memory cannot hold the value. An empty one goes as `""`, because Excel would show a nil as 0.
    #[inline]
    pub fn try_new(value: &Value) -> Result<Self, TryReserveError> {
        let (kind, payload) = match value {
            Value::Number(_) | Value::Date(_) => {
                (kind::NUMBER, Payload { number: value.as_number().unwrap_or_default() })
            }
            Value::Bool(switch) => (kind::BOOL, Payload { integer: (*switch).into() }),
            Value::Error(error) => (kind::ERROR, Payload { integer: error_number(error.code()) }),
            Value::Empty => return Self::try_text(""),
            Value::Text(text) => return Self::try_text(text),
            Value::Table(table) => return Self::array(table.width(), table.cells()),
        };
        Ok(Self(Oper { payload, kind }))
    }

    fn try_text(text: &str) -> Result<Self, TryReserveError> {
        let length = text.encode_utf16().take(LONGEST_TEXT).count();
        let mut units = Vec::new();
        units.try_reserve_exact(length + 1)?;
        units.push(length as u16);
        units.extend(text.encode_utf16().take(length));
        Ok(Self(Oper {
            payload: Payload { text: Box::into_raw(units.into_boxed_slice()).cast() },
            kind: kind::TEXT,
        }))
    }

    fn array(width: usize, values: &[Value]) -> Result<Self, TryReserveError> {
        let mut cells = Vec::new();
        cells.try_reserve_exact(values.len())?;
        for value in values {
            cells.push(Self::try_new(value)?);
        }
        let cells = Box::into_raw(cells.into_boxed_slice()).cast();
        let array = Array { cells, rows: (values.len() / width) as i32, columns: width as i32 };
        Ok(Self(Oper { payload: Payload { array }, kind: kind::ARRAY }))
    }

    pub fn oper(&self) -> &Oper {
        &self.0
    }

    /// Hands the value to Excel, which hands it back to xlAutoFree12.
    #[inline]
    pub fn give(mut self) -> *mut Oper {
        self.0.kind |= kind::FREED_BY_ADD_IN;
        Box::into_raw(Box::new(self)).cast()
    }

    /// # Safety
    /// `oper` must have come from [`Self::give`], and must not be used again.
    #[inline]
    pub unsafe fn take_back(oper: *mut Oper) {
        // SAFETY: `give` made it from a box of this type.
        drop(unsafe { Box::from_raw(oper.cast::<Self>()) });
    }
}

impl Drop for Owned {
    #[inline]
    fn drop(&mut self) {
        let Self(oper) = &*self;
        // SAFETY: `try_text` and `array` made these pointers from boxed slices of these lengths, and only this owns them.
        unsafe {
            match oper.base_kind() {
                kind::TEXT => drop(Box::from_raw(ptr::slice_from_raw_parts_mut(
                    oper.payload.text,
                    oper.units().len() + 1,
                ))),
                kind::ARRAY => {
                    let cells = oper.payload.array.cells.cast::<Self>();
                    drop(Box::from_raw(ptr::slice_from_raw_parts_mut(cells, oper.cells().len())));
                }
                _ => {}
            }
        }
    }
}
