//! What a cell, an argument or a result can be, in the host's own memory.

use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use once_cell::sync::Lazy;

/// The C API's numbers for Excel's errors.
pub mod error {
    pub const DIV0: i32 = 7;
    pub const VALUE: i32 = 15;
    pub const REF: i32 = 23;
    pub const NUM: i32 = 36;
    pub const NA: i32 = 42;
}

/// A sheet's ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sheet(pub usize);

impl Sheet {
    /// One that no other test has.
    pub fn fresh() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0x5EE7_0000);
        Self(NEXT.fetch_add(8, Ordering::Relaxed))
    }

    pub fn cell(self, row: i32, column: i32) -> Cell {
        Cell { sheet: self, row, column }
    }
}

/// Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub sheet: Sheet,
    pub row: i32,
    pub column: i32,
}

impl Cell {
    /// The block that starts here.
    pub fn block(self, rows: i32, columns: i32) -> Area {
        Area { first: self, rows, columns }
    }

    pub fn offset(self, rows: i32, columns: i32) -> Self {
        self.sheet.cell(self.row + rows, self.column + columns)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub first: Cell,
    pub rows: i32,
    pub columns: i32,
}

impl Area {
    /// Row by row.
    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.rows)
            .flat_map(move |row| (0..self.columns).map(move |column| self.first.offset(row, column)))
    }
}

impl From<Cell> for Area {
    fn from(cell: Cell) -> Self {
        cell.block(1, 1)
    }
}

/// One variant for each type of XLOPER12. No result holds a NaN or -0, so equal results have the same bits.
#[derive(Clone, PartialEq)]
pub enum Value {
    Missing,
    Nil,
    Number(f64),
    Integer(i32),
    Bool(bool),
    /// UTF-16, perhaps broken.
    Text(Box<[u16]>),
    Error(i32),
    /// The number of columns, and the cells row by row.
    Array(usize, Box<[Value]>),
    /// With its sheet's ID.
    Reference(Area),
    /// With no ID: it is on the sheet that is being calculated.
    LocalReference(Area),
    /// xlSheetId's answer: a reference with no area.
    SheetId(Sheet),
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(text.encode_utf16().collect())
    }

    pub fn array(columns: usize, cells: impl IntoIterator<Item = Value>) -> Self {
        Self::Array(columns, cells.into_iter().collect())
    }

    #[track_caller]
    pub fn expect_text(&self) -> String {
        let Self::Text(units) = self else { panic!("expected text, not {self:?}") };
        String::from_utf16(units).expect("the text is sound UTF-16")
    }

    /// The number of columns and the cells. A single value is one of each.
    pub fn grid(&self) -> (usize, &[Value]) {
        match self {
            Self::Array(columns, cells) => (*columns, cells),
            single => (1, std::slice::from_ref(single)),
        }
    }
}

/// What Excel would hold for a value of the Rust interface.
impl From<&floater::Value> for Value {
    fn from(value: &floater::Value) -> Self {
        use floater::{ErrorCode, Value as Rust};
        match value {
            Rust::Empty => Self::Nil,
            Rust::Text(text) => Self::text(text),
            Rust::Bool(switch) => Self::Bool(*switch),
            Rust::Table(table) => Self::array(table.width(), table.cells().iter().map(Self::from)),
            Rust::Error(fault) => Self::Error(match fault.code() {
                ErrorCode::Value => error::VALUE,
                ErrorCode::Num => error::NUM,
                ErrorCode::NotAvailable => error::NA,
                other => panic!("no function gives {other} of itself"),
            }),
            other => Self::Number(other.as_number().expect("a number or a date")),
        }
    }
}

/// A function's example from the catalogue, with every argument that it registers.
pub fn example(function: &str) -> Vec<Value> {
    static EXAMPLES: Lazy<HashMap<&str, Vec<Value>>> = Lazy::new(|| {
        let given = |value: &floater::Value| match value {
            floater::Value::Empty => Value::Missing,
            filled => Value::from(filled),
        };
        let named = |function: &floater::Function| {
            let mut arguments: Vec<Value> = function.example().iter().map(given).collect();
            arguments.resize(function.arguments().len(), Value::Missing);
            (function.name(), arguments)
        };
        floater::functions().iter().map(named).collect()
    });
    EXAMPLES[function].clone()
}

/// Cut short, because a failed test prints its arguments.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 100;
        let rest = |length| if length > SHOWN { format!("... ({length} in all)") } else { String::new() };
        match self {
            Self::Missing => f.write_str("omitted"),
            Self::Nil => f.write_str("empty"),
            Self::Number(number) => write!(f, "{number:?}"),
            Self::Integer(integer) => write!(f, "integer {integer}"),
            Self::Bool(switch) => write!(f, "{switch}"),
            Self::Text(units) => {
                let start = String::from_utf16_lossy(&units[..units.len().min(SHOWN)]);
                write!(f, "{start:?}{}", rest(units.len()))
            }
            Self::Error(number) => write!(f, "error {number}"),
            Self::Array(columns, cells) => {
                write!(f, "{columns} wide {:?}{}", &cells[..cells.len().min(SHOWN)], rest(cells.len()))
            }
            Self::Reference(area) | Self::LocalReference(area) => write!(f, "{area:?}"),
            Self::SheetId(sheet) => write!(f, "{sheet:?}"),
        }
    }
}
