//! XLOPER12 as the Excel SDK documents it, and values in that form.

use std::{ptr, slice};

use super::value::{Area, Sheet, Value};

const NUM: u32 = 0x0001;
const STR: u32 = 0x0002;
const BOOL: u32 = 0x0004;
const REF: u32 = 0x0008;
const ERR: u32 = 0x0010;
const MULTI: u32 = 0x0040;
const MISSING: u32 = 0x0080;
const NIL: u32 = 0x0100;
const SREF: u32 = 0x0400;
const INT: u32 = 0x0800;
pub const DLL_FREE: u32 = 0x4000;

const LONGEST_TEXT: usize = 32_767;
/// Fills the bytes that a value does not use, which Excel leaves as it finds them.
const JUNK: u8 = 0xA5;

/// XLMREF12 with one area, which is also the layout of a local reference.
#[repr(C)]
#[derive(Clone, Copy)]
struct Rectangle {
    count: u16,
    padding: u16,
    rows: [i32; 2],
    columns: [i32; 2],
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Multi {
    cells: *const Oper,
    rows: i32,
    columns: i32,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Mref {
    areas: *const Rectangle,
    sheet: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
union Val {
    num: f64,
    str: *const u16,
    word: i32,
    sref: Rectangle,
    mref: Mref,
    array: Multi,
    bytes: [u8; 24],
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Oper {
    val: Val,
    pub xltype: u32,
    padding: u32,
}

impl Oper {
    /// The address of the memory that it points to, if any.
    pub fn buffer(&self) -> Option<usize> {
        // SAFETY: each of these types starts with a pointer, which is not followed.
        matches!(self.xltype, STR | MULTI | REF).then(|| unsafe { self.val.str }.addr()).filter(|&at| at != 0)
    }

    /// What xlFree does to a value that it has released.
    pub fn forget_buffer(&mut self) {
        self.val.str = ptr::null();
    }

    /// Copies the value out. `current` is the sheet of a local reference.
    ///
    /// # Safety
    /// Whatever the type says that it points to must be there.
    pub unsafe fn read(&self, current: Sheet) -> Value {
        let area = |sheet: Sheet, Rectangle { count, rows, columns, .. }| {
            assert_eq!(count, 1, "the host serves references of one area");
            sheet.cell(rows[0], columns[0]).block(rows[1] - rows[0] + 1, columns[1] - columns[0] + 1)
        };
        // SAFETY: each arm reads the field that the type names, and the caller vouches for its pointer.
        unsafe {
            match self.xltype & !DLL_FREE {
                MISSING => Value::Missing,
                NIL => Value::Nil,
                NUM => Value::Number(self.val.num),
                INT => Value::Integer(self.val.word),
                BOOL => Value::Bool(self.val.word != 0),
                ERR => Value::Error(self.val.word),
                STR => {
                    let length = usize::from(*self.val.str);
                    assert!(length <= LONGEST_TEXT, "a text of {length} units is too long for a cell");
                    Value::Text(slice::from_raw_parts(self.val.str.add(1), length).into())
                }
                MULTI => {
                    let Multi { cells, rows, columns } = self.val.array;
                    assert!(rows > 0 && columns > 0, "an array of {rows} by {columns} would crash Excel");
                    assert!(rows <= 1 << 20 && columns <= 1 << 14, "no sheet holds {rows} by {columns}");
                    let cells = slice::from_raw_parts(cells, rows as usize * columns as usize);
                    Value::array(columns as usize, cells.iter().map(|cell| cell.read(current)))
                }
                SREF => Value::LocalReference(area(current, self.val.sref)),
                REF => Value::Reference(area(Sheet(self.val.mref.sheet), *self.val.mref.areas)),
                other => panic!("{other:#x} is not a type of XLOPER12"),
            }
        }
    }
}

/// The memory that XLOPER12s point into. Each buffer is an allocation of its exact size, for valgrind to guard.
#[derive(Default)]
pub struct Buffers {
    texts: Vec<Vec<u16>>,
    arrays: Vec<Vec<Oper>>,
    areas: Vec<Vec<Rectangle>>,
}

/// Keeps a buffer, and gives its address.
fn keep<T>(store: &mut Vec<Vec<T>>, mut buffer: Vec<T>) -> *const T {
    buffer.shrink_to_fit();
    let address = buffer.as_mut_ptr();
    store.push(buffer);
    address
}

fn rectangle(Area { first, rows, columns }: Area) -> Rectangle {
    let (rows, columns) = ([first.row, first.row + rows - 1], [first.column, first.column + columns - 1]);
    Rectangle { count: 1, padding: 0, rows, columns }
}

impl Buffers {
    /// The result is good for as long as `self` is.
    pub fn write(&mut self, value: &Value) -> Oper {
        let mut val = Val { bytes: [JUNK; 24] };
        let xltype;
        match value {
            Value::Missing => xltype = MISSING,
            Value::Nil => xltype = NIL,
            Value::Number(number) => (xltype, val.num) = (NUM, *number),
            Value::Integer(integer) => (xltype, val.word) = (INT, *integer),
            Value::Bool(switch) => (xltype, val.word) = (BOOL, i32::from(*switch)),
            Value::Error(number) => (xltype, val.word) = (ERR, *number),
            Value::Text(units) => {
                assert!(units.len() <= LONGEST_TEXT, "Excel never passes so long a text");
                (xltype, val.str) =
                    (STR, keep(&mut self.texts, [&[units.len() as u16], &units[..]].concat()));
            }
            Value::Array(columns, cells) => {
                let (rows, columns) = ((cells.len() / columns) as i32, *columns as i32);
                (xltype, val.array) = (MULTI, Multi { cells: self.write_all(cells), rows, columns });
            }
            Value::LocalReference(area) => (xltype, val.sref) = (SREF, rectangle(*area)),
            Value::Reference(area) => {
                let areas = keep(&mut self.areas, vec![rectangle(*area)]);
                (xltype, val.mref) = (REF, Mref { areas, sheet: area.first.sheet.0 });
            }
            Value::SheetId(Sheet(sheet)) => {
                (xltype, val.mref) = (REF, Mref { areas: ptr::null(), sheet: *sheet })
            }
        }
        Oper { val, xltype, padding: 0 }
    }

    /// The address of the first, which the others follow.
    pub fn write_all(&mut self, values: &[Value]) -> *const Oper {
        let opers = values.iter().map(|value| self.write(value)).collect();
        keep(&mut self.arrays, opers)
    }

    /// Every byte that is held.
    pub fn bytes(&self) -> impl Iterator<Item = &[u8]> {
        fn of<T>(buffers: &[Vec<T>]) -> impl Iterator<Item = &[u8]> {
            // SAFETY: the three types have no hidden padding, and a union is filled before any field is set.
            buffers.iter().map(|buffer| unsafe {
                slice::from_raw_parts(buffer.as_ptr().cast(), size_of_val(&buffer[..]))
            })
        }
        of(&self.texts).chain(of(&self.arrays)).chain(of(&self.areas))
    }
}

#[test]
fn the_layout_is_the_sdks() {
    assert_eq!((size_of::<Oper>(), std::mem::offset_of!(Oper, xltype)), (32, 24));
}
