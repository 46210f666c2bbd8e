//! Cell values, and their XLOPER12 form as the Excel SDK's header defines it.

use std::{mem, slice};

use xladd::xlcall::{
    XLMREF12, XLOPER12, XLREF12, xlbitDLLFree, xlbitXLFree, xltypeBool, xltypeErr, xltypeInt, xltypeMissing,
    xltypeMulti, xltypeNil, xltypeNum, xltypeRef, xltypeStr,
};

/// The ID of the host's only sheet.
const SHEET_ID: usize = 0x5EE7;

/// A cell of the host's only sheet, counted from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub row: i32,
    pub column: i32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Missing,
    Nil,
    Number(f64),
    Bool(bool),
    Text(String),
    /// One of the SDK's `xlerr` codes.
    Error(u32),
    Table(Vec<Vec<Value>>),
    Reference(Address),
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    #[track_caller]
    pub fn expect_number(&self) -> f64 {
        let Self::Number(number) = self else { panic!("expected a number, not {self:?}") };
        *number
    }

    #[track_caller]
    pub fn expect_text(&self) -> &str {
        let Self::Text(text) = self else { panic!("expected text, not {self:?}") };
        text
    }

    #[track_caller]
    pub fn expect_table(&self) -> &[Vec<Value>] {
        let Self::Table(rows) = self else { panic!("expected a table, not {self:?}") };
        rows
    }

    /// Copies a value out of an XLOPER12.
    ///
    /// # Safety
    /// The payload of `oper`, and what it points to, must be valid for its type.
    pub unsafe fn read(oper: &XLOPER12) -> Self {
        // SAFETY: each arm reads the union field that the type names, and the caller vouches for it.
        unsafe {
            match kind(oper) {
                xltypeMissing => Self::Missing,
                xltypeNil => Self::Nil,
                xltypeNum => Self::Number(oper.val.num),
                xltypeInt => Self::Number(oper.val.w.into()),
                xltypeBool => Self::Bool(oper.val.xbool != 0),
                xltypeErr => Self::Error(oper.val.err.cast_unsigned()),
                xltypeStr => {
                    let units = slice::from_raw_parts(oper.val.str.add(1), usize::from(*oper.val.str));
                    Self::Text(String::from_utf16(units).expect("text is UTF-16"))
                }
                xltypeMulti => {
                    let array = oper.val.array;
                    assert!(array.rows > 0 && array.columns > 0, "an empty array would crash Excel");
                    let cells = slice::from_raw_parts(array.lparray, (array.rows * array.columns) as usize);
                    let read_row = |row: &[XLOPER12]| row.iter().map(|cell| Self::read(cell)).collect();
                    Self::Table(cells.chunks(array.columns as usize).map(read_row).collect())
                }
                xltypeRef => {
                    assert_eq!(oper.val.mref.idSheet as usize, SHEET_ID, "a reference to an unknown sheet");
                    let area = (*oper.val.mref.lpmref).reftbl[0];
                    Self::Reference(Address { row: area.rwFirst, column: area.colFirst })
                }
                other => panic!("unexpected XLOPER12 type {other:#x}"),
            }
        }
    }
}

/// An XLOPER12's type, without the bits that say who frees it.
fn kind(oper: &XLOPER12) -> u32 {
    oper.xltype & !(xlbitDLLFree | xlbitXLFree)
}

/// The address of the memory that an XLOPER12 points to, if it is of a type that points to any.
pub fn buffer_address(oper: &XLOPER12) -> Option<usize> {
    // SAFETY: each arm reads the union field that the type names, and follows no pointer.
    unsafe {
        match kind(oper) {
            xltypeStr => Some(oper.val.str as usize),
            xltypeMulti => Some(oper.val.array.lparray as usize),
            xltypeRef => Some(oper.val.mref.lpmref as usize),
            _ => None,
        }
    }
}

/// An XLOPER12 together with the memory that it points into.
pub struct Oper {
    pub raw: XLOPER12,
    text: Vec<u16>,
    areas: Vec<XLMREF12>,
    cells: Vec<Oper>,
    raw_cells: Vec<XLOPER12>,
}

impl Oper {
    pub fn new(value: &Value) -> Self {
        // SAFETY: an XLOPER12 holds only numbers and raw pointers, for which zero is valid.
        let raw = unsafe { mem::zeroed() };
        let mut oper = Self { raw, text: vec![], areas: vec![], cells: vec![], raw_cells: vec![] };
        match value {
            Value::Missing => oper.raw.xltype = xltypeMissing,
            Value::Nil => oper.raw.xltype = xltypeNil,
            Value::Number(number) => (oper.raw.xltype, oper.raw.val.num) = (xltypeNum, *number),
            Value::Bool(flag) => (oper.raw.xltype, oper.raw.val.xbool) = (xltypeBool, i32::from(*flag)),
            Value::Error(code) => (oper.raw.xltype, oper.raw.val.err) = (xltypeErr, code.cast_signed()),
            Value::Text(text) => oper.set_text(text),
            Value::Table(rows) => oper.set_table(rows),
            Value::Reference(address) => oper.set_reference(*address),
        }
        oper
    }

    fn set_text(&mut self, text: &str) {
        self.text = text.encode_utf16().collect();
        self.text.insert(0, self.text.len() as u16);
        self.raw.xltype = xltypeStr;
        self.raw.val.str = self.text.as_mut_ptr();
    }

    fn set_table(&mut self, rows: &[Vec<Value>]) {
        self.cells = rows.iter().flatten().map(Self::new).collect();
        self.raw_cells = self.cells.iter().map(|cell| cell.raw).collect();
        self.raw.xltype = xltypeMulti;
        self.raw.val.array.lparray = self.raw_cells.as_mut_ptr();
        self.raw.val.array.rows = rows.len() as i32;
        self.raw.val.array.columns = rows[0].len() as i32;
    }

    fn set_reference(&mut self, Address { row, column }: Address) {
        let area = XLREF12 { rwFirst: row, rwLast: row, colFirst: column, colLast: column };
        self.areas = vec![XLMREF12 { count: 1, reftbl: [area] }];
        self.raw.xltype = xltypeRef;
        self.raw.val.mref.lpmref = self.areas.as_mut_ptr();
        self.raw.val.mref.idSheet = SHEET_ID as _;
    }
}
