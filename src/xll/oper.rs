//! XLOPER12, the C API's one value type, as Microsoft's SDK lays it out.

use libc::c_int;

use crate::error::ErrorCode;

/// The values of an XLOPER12's type field.
pub(super) mod kind {
    pub const NUMBER: u32 = 0x0001;
    pub const TEXT: u32 = 0x0002;
    pub const BOOL: u32 = 0x0004;
    /// Areas of a sheet that is named by its ID.
    pub const REFERENCE: u32 = 0x0008;
    pub const ERROR: u32 = 0x0010;
    pub const ARRAY: u32 = 0x0040;
    pub const MISSING: u32 = 0x0080;
    pub const NIL: u32 = 0x0100;
    /// One area of the sheet that is being calculated.
    pub const LOCAL_REFERENCE: u32 = 0x0400;
    pub const INTEGER: u32 = 0x0800;
    /// Leaves the type without the flags that say who frees the value.
    pub const MASK: u32 = 0x0fff;
    /// Asks Excel to hand the value back to xlAutoFree12.
    pub const FREED_BY_ADD_IN: u32 = 0x4000;
}

const ERROR_NUMBERS: [(c_int, ErrorCode); 10] = [
    (0, ErrorCode::Null),
    (7, ErrorCode::Div0),
    (15, ErrorCode::Value),
    (23, ErrorCode::Ref),
    (29, ErrorCode::Name),
    (36, ErrorCode::Num),
    (42, ErrorCode::NotAvailable),
    (43, ErrorCode::GettingData),
    (45, ErrorCode::Spill),
    (50, ErrorCode::Calc),
];

pub(super) fn error_code(number: c_int) -> ErrorCode {
    ERROR_NUMBERS
        .iter()
        .find(|(known, _)| *known == number)
        .map_or(ErrorCode::Other(number), |&(_, code)| code)
}

pub(super) fn error_number(code: ErrorCode) -> c_int {
    match code {
        ErrorCode::Other(number) => number,
        _ => ERROR_NUMBERS.iter().find(|(_, known)| *known == code).map_or(15, |&(number, _)| number),
    }
}

#[repr(C)]
#[derive(Clone, Copy)]
pub(super) struct Array {
    pub cells: *mut Oper,
    pub rows: i32,
    pub columns: i32,
}

/// XLREF12. Rows and columns count from 0, and the last ones are included.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub first_row: i32,
    pub last_row: i32,
    pub first_column: i32,
    pub last_column: i32,
}

impl Area {
    /// Rows and columns.
    pub fn size(self) -> (usize, usize) {
        let length = |first: i32, last: i32| (last.abs_diff(first) as usize).saturating_add(1);
        (length(self.first_row, self.last_row), length(self.first_column, self.last_column))
    }
}

/// XLMREF12. More areas may follow the first.
#[repr(C)]
#[derive(Clone, Copy)]
pub(super) struct Areas {
    pub count: u16,
    pub first: Area,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub(super) struct Reference {
    /// Null in xlSheetId's answer.
    pub areas: *const Areas,
    pub sheet: usize,
}

#[repr(C)]
pub(super) union Payload {
    pub number: f64,
    /// The length, then that many UTF-16 units.
    pub text: *mut u16,
    /// A Boolean, an error's number, or an integer.
    pub integer: c_int,
    pub array: Array,
    pub local_reference: Areas,
    pub reference: Reference,
    /// Sets the size on both widths.
    pub blank: [u64; 3],
}

/// An XLOPER12. Safe code may rely on `kind` to say truly which part of the payload is in use, and on that part's
/// pointers being good for as long as the value is borrowed. Whoever makes a reference to one vouches for that.
#[repr(C)]
pub(super) struct Oper {
    pub payload: Payload,
    pub kind: u32,
}

const _: () = assert!(size_of::<Oper>() == 32 && std::mem::offset_of!(Oper, kind) == 24);

impl Oper {
    pub const NIL: Self = Self { payload: Payload { blank: [0; 3] }, kind: kind::NIL };

    #[inline]
    pub fn of_number(number: f64) -> Self {
        Self { payload: Payload { number }, kind: kind::NUMBER }
    }

    #[inline]
    pub fn base_kind(&self) -> u32 {
        self.kind & kind::MASK
    }
}
