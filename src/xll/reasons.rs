//! The reasons for the errors that are now in cells. The store is bounded: past its limit the oldest are forgotten.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::error::{Error, ErrorCode};

/// How many reasons are kept. Each takes well under a kilobyte.
const CAPACITY: usize = 20_000;
/// How many of them one spilled result may take.
pub(super) const MOST_IN_A_RESULT: usize = 1_000;

/// A cell. Rows and columns count from 0. The sheet sorts last, so that a place can be looked up on every sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    pub row: i32,
    pub column: i32,
    pub sheet: usize,
}

impl Address {
    const FIRST: Self = Self { row: i32::MIN, column: i32::MIN, sheet: 0 };
    const LAST: Self = Self { row: i32::MAX, column: i32::MAX, sheet: usize::MAX };

    fn on_every_sheet(row: i32, column: i32) -> RangeInclusive<Self> {
        Self { row, column, ..Self::FIRST }..=Self { row, column, ..Self::LAST }
    }
}

/// An error, and the function that gave it.
#[derive(Clone, Debug)]
pub(super) struct Reason {
    pub error: Error,
    pub function: &'static str,
    /// An inner call of the same formula, whose error this one seems only to have passed on.
    pub cause: Option<(&'static str, Error)>,
}

/// The errors of one formula's last call.
struct Call {
    /// Its place in `by_age`.
    number: u64,
    cells: Vec<Address>,
}

pub(super) struct Reasons {
    /// By cell, then by the first cell of the formula. Several formulas can claim a cell, because a call cannot tell
    /// whether its table spills or is summed.
    by_cell: BTreeMap<(Address, Address), Reason>,
    by_formula: BTreeMap<Address, Call>,
    by_age: BTreeMap<u64, Address>,
    calls: u64,
}

impl Reasons {
    pub const fn new() -> Self {
        Self { by_cell: BTreeMap::new(), by_formula: BTreeMap::new(), by_age: BTreeMap::new(), calls: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.by_formula.is_empty()
    }

    /// The reason that a formula left for a cell.
    pub fn left_by(&self, formula: Address, cell: Address) -> Option<&Reason> {
        self.by_cell.get(&(cell, formula))
    }

    /// The first reason, row by row, that a formula's last call left for this kind of error.
    pub fn first_of(&self, formula: Address, code: ErrorCode) -> Option<&Reason> {
        let cells = self.by_formula.get(&formula)?.cells.iter();
        cells.filter_map(|&cell| self.left_by(formula, cell)).find(|reason| reason.error.code() == code)
    }

    /// Each formula that left a reason for a cell, the nearest first.
    pub fn claims(&self, cell: Address) -> impl Iterator<Item = (Address, &Reason)> {
        let claims = self.by_cell.range((cell, Address::FIRST)..=(cell, Address::LAST));
        claims.rev().map(|(&(_, formula), reason)| (formula, reason))
    }

    /// Whether a formula at this place, on any sheet, has left a reason.
    pub fn has_formula_at(&self, row: i32, column: i32) -> bool {
        self.by_formula.range(Address::on_every_sheet(row, column)).next().is_some()
    }

    /// Replaces all that is known of a formula with the reasons from its latest call, which may be none.
    pub fn replace(&mut self, formula: Address, reasons: Vec<(Address, Reason)>) {
        self.forget(formula);
        if reasons.is_empty() {
            return;
        }
        self.calls += 1;
        self.by_age.insert(self.calls, formula);
        let cells = reasons.iter().map(|&(cell, _)| cell).collect();
        self.by_formula.insert(formula, Call { number: self.calls, cells });
        self.by_cell.extend(reasons.into_iter().map(|(cell, reason)| ((cell, formula), reason)));
        while self.by_cell.len() > CAPACITY
            && let Some((_, oldest)) = self.by_age.pop_first()
        {
            self.forget(oldest);
        }
    }

    fn forget(&mut self, formula: Address) {
        let Some(call) = self.by_formula.remove(&formula) else { return };
        self.by_age.remove(&call.number);
        for cell in call.cells {
            self.by_cell.remove(&(cell, formula));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(row: usize) -> Address {
        Address { sheet: 1, row: row as i32, column: 0 }
    }

    fn reason(row: usize, text: &str) -> (Address, Reason) {
        (cell(row), Reason { error: Error::unreadable(text), function: "F", cause: None })
    }

    #[test]
    fn the_oldest_reasons_make_room() {
        let mut reasons = Reasons::new();
        for row in 0..3 * CAPACITY {
            reasons.replace(cell(row), vec![reason(row, &row.to_string())]);
        }
        assert_eq!([reasons.by_cell.len(), reasons.by_formula.len(), reasons.by_age.len()], [CAPACITY; 3]);
        assert!(reasons.first_of(cell(2 * CAPACITY - 1), ErrorCode::Value).is_none());
        assert_eq!(
            reasons.first_of(cell(2 * CAPACITY), ErrorCode::Value).unwrap().error.reason(),
            (2 * CAPACITY).to_string()
        );
    }

    #[test]
    fn a_formula_clears_only_its_own_claims() {
        let mut reasons = Reasons::new();
        reasons.replace(cell(0), vec![reason(1, "spilled"), reason(2, "spilled")]);
        reasons.replace(cell(2), vec![reason(2, "typed over")]);
        reasons.replace(cell(0), Vec::new());
        let claims =
            |row| reasons.claims(cell(row)).map(|(_, claim)| claim.error.reason()).collect::<Vec<_>>();
        assert!(claims(1).is_empty());
        assert_eq!(claims(2), ["typed over"]);
    }
}
