//! The warnings of a workbook's calls, grouped by their words.

use std::collections::{HashMap, HashSet};

use super::calls::Call;
use crate::workbook::address::Address;

/// One slip in a shared input can be warned of on every row.
const CELLS_KEPT: usize = 3;

/// One warning, and the formulas that gave it.
pub struct Group {
    pub text: String,
    /// The function that gave it first.
    pub function: &'static str,
    pub first_cells: Vec<Address>,
    pub cells: usize,
}

#[derive(Default)]
pub struct Warnings {
    /// In the order in which they first arose.
    groups: Vec<Group>,
    index_by_text: HashMap<String, usize>,
}

impl Warnings {
    /// Adds those of one formula's calls, each once.
    pub fn add(&mut self, cell: &Address, calls: &[Call]) {
        for (function, text) in each_once(calls) {
            let index = *self.index_by_text.entry(text.clone()).or_insert_with(|| {
                self.groups.push(Group { text: text.clone(), function, first_cells: Vec::new(), cells: 0 });
                self.groups.len() - 1
            });
            let group = &mut self.groups[index];
            group.cells += 1;
            if group.first_cells.len() < CELLS_KEPT {
                group.first_cells.push(cell.clone());
            }
        }
    }

    pub fn groups(&self) -> &[Group] {
        &self.groups
    }
}

/// The warnings of some calls in order, each once and after its function's name.
pub fn distinct(calls: &[Call]) -> Vec<String> {
    each_once(calls).map(|(function, text)| format!("{function}: {text}")).collect()
}

fn each_once(calls: &[Call]) -> impl Iterator<Item = (&'static str, &String)> {
    let mut seen = HashSet::new();
    let all = calls.iter().flat_map(|call| call.warnings.iter().map(|text| (call.function.name(), text)));
    all.filter(move |(_, text)| seen.insert(*text))
}
