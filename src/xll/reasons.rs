//! The reasons for the errors that are now in cells. The store is bounded: past its limit the oldest are forgotten.

use std::collections::BTreeMap;

use crate::error::Error;

/// How many reasons are kept. Each takes well under a kilobyte.
const CAPACITY: usize = 20_000;
/// How many of them one spilled result may take.
pub(super) const MOST_IN_A_RESULT: usize = 1_000;

/// A cell. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    pub sheet: usize,
    pub row: i32,
    pub column: i32,
}

/// An error, and the call that gave it.
#[derive(Clone, Debug)]
pub(super) struct Reason {
    pub error: Error,
    pub function: &'static str,
    /// The first cell of the formula, from which the error may have spilled.
    pub formula: Address,
}

/// The errors of one formula's last call.
struct Call {
    /// Its place in `by_age`.
    number: u64,
    cells: Vec<Address>,
}

pub(super) struct Reasons {
    by_cell: BTreeMap<Address, Reason>,
    by_formula: BTreeMap<Address, Call>,
    by_age: BTreeMap<u64, Address>,
    calls: u64,
    /// The cells listed in `by_formula`, which include any whose reason a later formula has replaced.
    listed: usize,
}

impl Reasons {
    pub const fn new() -> Self {
        Self {
            by_cell: BTreeMap::new(),
            by_formula: BTreeMap::new(),
            by_age: BTreeMap::new(),
            calls: 0,
            listed: 0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.by_formula.is_empty()
    }

    pub fn get(&self, cell: Address) -> Option<&Reason> {
        self.by_cell.get(&cell)
    }

    /// Whether a call from this cell has anything to clear.
    pub fn concerns(&self, formula: Address) -> bool {
        self.by_formula.contains_key(&formula) || self.by_cell.contains_key(&formula)
    }

    /// Replaces all that is known of a formula with the errors of its latest call, which may be none.
    pub fn replace(&mut self, formula: Address, function: &'static str, errors: Vec<(Address, Error)>) {
        self.forget(formula);
        self.by_cell.remove(&formula);
        if errors.is_empty() {
            return;
        }
        self.calls += 1;
        self.listed += errors.len();
        self.by_age.insert(self.calls, formula);
        self.by_formula.insert(
            formula,
            Call { number: self.calls, cells: errors.iter().map(|&(cell, _)| cell).collect() },
        );
        self.by_cell
            .extend(errors.into_iter().map(|(cell, error)| (cell, Reason { error, function, formula })));
        while self.listed > CAPACITY
            && let Some((_, oldest)) = self.by_age.pop_first()
        {
            self.forget(oldest);
        }
    }

    fn forget(&mut self, formula: Address) {
        let Some(call) = self.by_formula.remove(&formula) else { return };
        self.by_age.remove(&call.number);
        self.listed -= call.cells.len();
        for cell in call.cells {
            if self.by_cell.get(&cell).is_some_and(|reason| reason.formula == formula) {
                self.by_cell.remove(&cell);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(row: usize) -> Address {
        Address { sheet: 1, row: row as i32, column: 0 }
    }

    #[test]
    fn the_oldest_reasons_make_room() {
        let mut reasons = Reasons::new();
        for row in 0..3 * CAPACITY {
            reasons.replace(cell(row), "F", vec![(cell(row), Error::unreadable(row.to_string()))]);
        }
        assert_eq!([reasons.by_cell.len(), reasons.by_formula.len(), reasons.by_age.len()], [CAPACITY; 3]);
        assert!(reasons.get(cell(2 * CAPACITY - 1)).is_none());
        assert_eq!(reasons.get(cell(2 * CAPACITY)).unwrap().error.reason(), (2 * CAPACITY).to_string());
    }

    #[test]
    fn a_formula_clears_only_the_cells_that_it_still_fills() {
        let mut reasons = Reasons::new();
        reasons.replace(cell(0), "F", [1, 2].map(|row| (cell(row), Error::unreadable("spilled"))).into());
        reasons.replace(cell(2), "G", vec![(cell(2), Error::unreadable("typed over"))]);
        reasons.replace(cell(0), "F", Vec::new());
        assert!(reasons.get(cell(1)).is_none());
        assert_eq!(reasons.get(cell(2)).unwrap().error.reason(), "typed over");
    }
}
