//! What can keep a formula from being calculated.

use std::fmt;
use std::sync::{Arc, OnceLock};

use formualizer::ExcelError;

use crate::workbook::address::{Address, SheetArea};

/// Something that a formula needed and could not have. It is kept apart from the result, where IFERROR could hide it.
#[derive(Clone, Debug)]
pub enum Obstacle {
    UnknownFunction(String),
    UnknownReference(String),
    NoStoredValue(Address),
    /// Something that the engine does not implement.
    Unsupported(String),
    /// A range with formulas that must be calculated first.
    Pending(SheetArea),
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFunction(name) => write!(out, "it calls {name}, which Floater lacks"),
            Self::UnknownReference(reference) => {
                write!(out, "it uses {reference}, which the file does not hold")
            }
            Self::NoStoredValue(input) => {
                write!(
                    out,
                    "its input {input} has no stored value: calculate the workbook in Excel and save it"
                )
            }
            Self::Unsupported(what) => write!(out, "it uses what the formula engine lacks: {what}"),
            Self::Pending(range) => write!(out, "its input {} is not calculated yet", range.area),
        }
    }
}

/// The first obstacle that one evaluation meets. Whatever is calculated after it is discarded.
#[derive(Clone, Default)]
pub struct FirstObstacle(Arc<OnceLock<Obstacle>>);

impl FirstObstacle {
    /// Records an obstacle, and returns an error for the engine to carry on with.
    pub fn meet(&self, obstacle: Obstacle) -> ExcelError {
        self.0.get_or_init(|| obstacle);
        ExcelError::new_ref()
    }

    pub fn get(&self) -> Option<&Obstacle> {
        self.0.get()
    }
}
