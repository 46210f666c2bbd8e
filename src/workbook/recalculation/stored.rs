//! How far a workbook's stored values can be trusted, and when a result agrees with one.

use formualizer::{ExcelErrorKind, LiteralValue};

use crate::workbook::Workbook;

/// Results agree to this share of their size.
const RELATIVE_TOLERANCE: f64 = 1e-9;

/// What is left of a sum that cancels.
const ABSOLUTE_TOLERANCE: f64 = 1e-12;

/// Large amounts must still agree to the cent, unless they differ only in their last digits.
const HALF_A_CENT: f64 = 0.005;
const LAST_DIGITS: f64 = 1e-14;

/// Excel's functions that search for a rate, and how near to it they stop.
pub const SOLVERS: [&str; 4] = ["IRR", "RATE", "XIRR", "YIELD"];
const SOLVER_TOLERANCE: f64 = 2e-7;

/// How closely a formula with Excel's inputs must repeat Excel's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeats {
    Closely,
    AsASolverDoes,
    /// It calls the add-in, or a function such as TODAY.
    NotAtAll,
}

/// Where the values of a workbook's formulas came from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Excel,
    /// A library saved the file, and asked for a calculation on opening. A 0 may be only its placeholder.
    Library,
    /// The same, and every formula has a placeholder.
    Nowhere,
}

impl Source {
    pub fn of(workbook: &Workbook) -> Self {
        let mut values = workbook
            .sheets()
            .iter()
            .flat_map(|sheet| sheet.formulas.iter().map(|it| sheet.value(it.area.first)));
        match workbook.asks_for_calculation {
            false => Self::Excel,
            true if values.all(|value| is_placeholder(&value)) => Self::Nowhere,
            true => Self::Library,
        }
    }

    /// Whether a formula's first cell has a value that is worth keeping.
    pub fn can_keep(self, stored: &LiteralValue) -> bool {
        self != Self::Nowhere && *stored != LiteralValue::Empty
    }

    /// Whether a result that differs from this stored value is worth a mention.
    pub fn can_compare(self, stored: &LiteralValue) -> bool {
        self == Self::Excel || !is_placeholder(stored)
    }
}

fn is_placeholder(value: &LiteralValue) -> bool {
    match value {
        LiteralValue::Text(text) => text.is_empty(),
        other => matches!(other, LiteralValue::Empty | LiteralValue::Number(0.0)),
    }
}

pub fn is_identical(one: &LiteralValue, other: &LiteralValue) -> bool {
    match (one, other) {
        (LiteralValue::Error(one), LiteralValue::Error(other)) => one.kind == other.kind,
        _ => one == other,
    }
}

pub fn agrees(stored: &LiteralValue, calculated: &LiteralValue, repeats: Repeats) -> bool {
    match (stored, calculated) {
        (LiteralValue::Number(stored), LiteralValue::Number(calculated)) => {
            let least = if repeats == Repeats::AsASolverDoes { SOLVER_TOLERANCE } else { ABSOLUTE_TOLERANCE };
            let size = stored.abs();
            (stored - calculated).abs()
                <= (size * RELATIVE_TOLERANCE).clamp(least, HALF_A_CENT).max(size * LAST_DIGITS)
        }
        // Excel stores its newer errors as #VALUE!, for the sake of older versions.
        (LiteralValue::Error(stored), LiteralValue::Error(calculated))
            if stored.kind == ExcelErrorKind::Value =>
        {
            matches!(calculated.kind, ExcelErrorKind::Value | ExcelErrorKind::Spill | ExcelErrorKind::Calc)
        }
        _ => is_identical(stored, calculated),
    }
}
