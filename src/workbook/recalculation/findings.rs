//! What a recalculation has changed, and what its user must know.

use std::collections::{BTreeSet, HashMap};

use crate::workbook::address::{Area, Position};
use crate::workbook::formula::warnings::Warnings;
use crate::{Error, Value};

pub struct Recalculation {
    pub formulas: usize,
    /// For each sheet.
    pub changes: Vec<SheetChanges>,
    /// Causes come before the errors that follow from them, and each kind is in reading order.
    pub findings: Vec<Finding>,
    pub warnings: Warnings,
}

/// How a sheet now differs from its file.
#[derive(Default)]
pub struct SheetChanges {
    pub cells: BTreeSet<Position>,
    /// Those of the cells that were set, and not calculated.
    pub inputs: BTreeSet<Position>,
    /// The new range of each spill that has grown or shrunk, by its first cell.
    pub spills: HashMap<Position, Area>,
}

pub struct Finding {
    pub sheet: usize,
    pub area: Area,
    pub kind: FindingKind,
}

pub enum FindingKind {
    /// A formula that could not be calculated, and still holds its stored value. It is stale if an input has changed.
    Kept { reason: String, is_stale: bool },
    /// A formula of Excel's own functions, with the inputs that Excel had, and another result.
    Differs { stored: Value, calculated: Value },
    /// A cell that holds an error. It follows from another if its formula read an error.
    Error { error: Error, follows: bool },
}

impl FindingKind {
    /// Findings are listed from the lowest rank up.
    pub(super) fn rank(&self) -> u8 {
        match self {
            Self::Kept { is_stale: true, .. } => 0,
            Self::Kept { .. } => 1,
            Self::Differs { .. } => 2,
            Self::Error { follows: false, .. } => 3,
            Self::Error { .. } => 4,
        }
    }
}
