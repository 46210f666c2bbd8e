//! What a binary workbook holds, whichever its format.

use std::sync::Arc;

use anyhow::{Result, ensure};

use crate::workbook::address::{Area, Position};
use crate::workbook::limits::{MAX_UNPACKED_BYTES, mebibytes};

/// Stands for a formula that cannot be decoded. It is written as a call, around the names that were made out.
pub const UNDECODED: &str = "_undecoded";

#[derive(Default)]
pub struct Contents {
    /// The worksheets, then the cached sheets of linked workbooks, which are named like `[1]Curves`.
    pub sheets: Vec<SheetContents>,
    pub names: Vec<NameDefinition>,
    pub is_calculated_manually: bool,
    pub has_precision_as_displayed: bool,
}

pub type Values = Vec<(Position, Stored)>;

pub struct SheetContents {
    pub name: String,
    pub values: Values,
    pub formulas: Vec<DecodedFormula>,
}

/// A cell's stored value.
#[derive(Clone)]
pub enum Stored {
    Number(f64),
    Text(Arc<str>),
    Boolean(bool),
    Error(ErrorCode),
}

#[derive(Clone, Copy)]
pub struct ErrorCode(pub u8);

impl ErrorCode {
    pub const NUM: Self = Self(0x24);

    /// The error as a cell shows it. Those that Excel has added lately count as `#N/A`.
    pub fn text(self) -> &'static str {
        match self.0 {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            _ => "#N/A",
        }
    }
}

impl Stored {
    /// A number, or `#NUM!` for an infinity or a NaN.
    pub fn number(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Error(ErrorCode::NUM) }
    }

    /// A number in the four-byte RK form: an integer or the top of a double, and perhaps in hundredths.
    pub fn from_rk(bits: u32) -> Self {
        let (is_in_hundredths, is_integer) = (bits & 1 != 0, bits & 2 != 0);
        let number = if is_integer {
            f64::from(bits.cast_signed() >> 2)
        } else {
            f64::from_bits(u64::from(bits & !3) << 32)
        };
        Self::number(if is_in_hundredths { number / 100.0 } else { number })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormulaKind {
    Ordinary,
    FixedArray,
    DynamicArray,
}

pub struct DecodedFormula {
    pub text: Arc<str>,
    /// The cell that the text was written for, which for a shared formula is the first of its group.
    pub written_for: Position,
    pub area: Area,
    pub kind: FormulaKind,
}

pub struct NameDefinition {
    pub name: String,
    /// The sheet that the name belongs to, if not the whole workbook.
    pub scope: Option<String>,
    pub formula: String,
}

/// Holds a workbook to the limit on unpacked size, since a few bytes of a file can stand for a long text.
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    /// The memory that a shared text takes, besides its characters.
    pub const TEXT_OVERHEAD: usize = 48;

    /// The same for a name, a sheet, a link or a table.
    pub const ITEM_OVERHEAD: usize = 512;

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent += bytes;
        ensure!(
            self.spent <= MAX_UNPACKED_BYTES,
            "the workbook unpacks to more than the limit of {}",
            mebibytes(MAX_UNPACKED_BYTES)
        );
        Ok(())
    }
}
