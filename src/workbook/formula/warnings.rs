//! The warnings of a workbook's calls, of which only the first few are kept.

use super::calls::Call;
use crate::workbook::address::Address;

/// One slip in a shared input can be warned of on every row.
const MOST_KEPT: usize = 20;

#[derive(Default)]
pub struct Warnings {
    pub kept: Vec<(Address, String)>,
    pub others: usize,
}

impl Warnings {
    /// Adds those of one formula's calls, each once.
    pub fn add(&mut self, cell: &Address, calls: &[Call]) {
        for warning in distinct(calls) {
            if self.kept.len() < MOST_KEPT {
                self.kept.push((cell.clone(), warning));
            } else {
                self.others += 1;
            }
        }
    }
}

/// The warnings of some calls in order, each once and after its function's name.
pub fn distinct(calls: &[Call]) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let all =
        calls.iter().flat_map(|call| call.warnings.iter().map(|warning| (call.function.name(), warning)));
    all.filter(|warning| seen.insert(*warning)).map(|(name, warning)| format!("{name}: {warning}")).collect()
}
