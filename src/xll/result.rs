//! Values that the add-in allocates for Excel, and frees again.

use std::ptr;

use super::oper::{Array, Oper, Payload, error_number, kind};
use crate::sheet::Value;

/// The most UTF-16 units that a cell holds.
const LONGEST_TEXT: usize = 32_767;

/// An XLOPER12 that owns its text or its cells.
#[repr(transparent)]
pub(super) struct Owned(Oper);

impl Owned {
    /// An empty value goes as `""`, because Excel would show a nil as 0.
    #[inline]
    pub fn new(value: &Value) -> Self {
        let (kind, payload) = match value {
            Value::Number(_) | Value::Date(_) => {
                (kind::NUMBER, Payload { number: value.as_number().unwrap_or_default() })
            }
            Value::Bool(switch) => (kind::BOOL, Payload { integer: (*switch).into() }),
            Value::Error(error) => (kind::ERROR, Payload { integer: error_number(error.code()) }),
            Value::Empty => return Self::text(""),
            Value::Text(text) => return Self::text(text),
            Value::Table(table) => return Self::array(table.width(), table.cells()),
        };
        Self(Oper { payload, kind })
    }

    pub fn text(text: &str) -> Self {
        let mut units: Vec<u16> = [0].into_iter().chain(text.encode_utf16().take(LONGEST_TEXT)).collect();
        units[0] = (units.len() - 1) as u16;
        Self(Oper {
            payload: Payload { text: Box::into_raw(units.into_boxed_slice()).cast() },
            kind: kind::TEXT,
        })
    }

    fn array(width: usize, values: &[Value]) -> Self {
        let cells = Box::into_raw(values.iter().map(Self::new).collect::<Box<[Self]>>()).cast();
        let array = Array { cells, rows: (values.len() / width) as i32, columns: width as i32 };
        Self(Oper { payload: Payload { array }, kind: kind::ARRAY })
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
        // SAFETY: `text` and `array` made these pointers from boxed slices of these lengths, and only this owns them.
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
