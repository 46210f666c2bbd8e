//! What a reconciliation finds.

use std::collections::BTreeMap;

use crate::Value;

use super::inputs::CallInputs;
use crate::workbook::address::Address;
use crate::workbook::formula::values::figure;

/// A cell whose stored value is not ours.
pub struct Break {
    pub cell: Address,
    pub theirs: Value,
    pub ours: Value,
    /// Why ours is an error or is missing, if it is.
    pub reason: String,
}

impl Break {
    /// Ours less theirs, where both are figures. Between dates it is in days.
    pub fn difference(&self) -> Option<f64> {
        Some(figure(&self.ours)? - figure(&self.theirs)?)
    }
}

/// A cell that could not be compared.
pub struct Unchecked {
    pub cell: Address,
    pub reason: String,
}

/// How one formula's cells compare.
#[derive(Default)]
pub struct Comparison {
    pub agreeing_cells: usize,
    /// Their value and ours, in the first cell that agrees.
    pub first_agreement: Option<(Value, Value)>,
    pub breaks: Vec<Break>,
    pub unchecked: Vec<Unchecked>,
}

impl Comparison {
    pub fn unchecked(cell: &Address, reason: impl ToString) -> Self {
        Self {
            unchecked: vec![Unchecked { cell: cell.clone(), reason: reason.to_string() }],
            ..Self::default()
        }
    }

    pub fn agrees(&self) -> bool {
        self.agreeing_cells > 0 && self.breaks.is_empty() && self.unchecked.is_empty()
    }
}

/// Why a formula breaks, and by how much.
#[derive(Default)]
pub struct Explanation {
    /// Each change that makes the formula agree, worded to follow "agrees if".
    pub causes: Vec<String>,
    /// Whether the workbook's limit on the search kept some changes from being tried.
    pub is_shortened: bool,
    /// The change of margin, in basis points, that is worth as much as the largest difference.
    pub margin_bp: Option<f64>,
    /// For an array formula, the first of its rows that differs, counted from one.
    pub first_row: Option<usize>,
    /// Each break's difference per 100 of notional, if its figure is an amount.
    pub per_hundred: Vec<Option<f64>>,
}

/// The outcome for one formula that calls a legacy function.
pub struct Finding {
    /// The formula's cell, or the first of its array.
    pub cell: Address,
    /// The legacy functions that it calls, joined by commas.
    pub functions: String,
    /// The text that names its row.
    pub deal: String,
    pub comparison: Comparison,
    /// Empty unless it breaks.
    pub explanation: Explanation,
    /// What the report needs, kept only for a formula that does not agree.
    pub evidence: Evidence,
}

impl Finding {
    pub fn breaks(&self) -> bool {
        !self.comparison.breaks.is_empty()
    }
}

#[derive(Default)]
pub struct Evidence {
    pub formula: String,
    pub calls: Vec<CallInputs>,
    pub inferred_conventions: Vec<String>,
}

#[derive(Default)]
pub struct BookFindings {
    pub name: String,
    /// Why the workbook could not be read.
    pub refusal: Option<String>,
    /// The file's SHA-256, if the output shows it.
    pub checksum: Option<String>,
    pub findings: Vec<Finding>,
    /// How many calls there are of each FINCAD function that we lack.
    pub lacking: BTreeMap<String, usize>,
    /// How many calls are tied to an add-in's file, as `[1]!aaFRN(…)` is.
    pub linked_calls: usize,
    pub notes: Vec<String>,
}

impl BookFindings {
    pub fn refused(name: String, refusal: String) -> Self {
        Self { name, refusal: Some(refusal), ..Self::default() }
    }

    pub fn tally(&self) -> Tally {
        Tally::of_books(std::slice::from_ref(self))
    }

    pub fn calls_fincad(&self) -> bool {
        !(self.findings.is_empty() && self.lacking.is_empty())
    }

    pub fn tally_by_function(&self) -> BTreeMap<&str, Tally> {
        let mut tallies: BTreeMap<&str, Tally> = BTreeMap::new();
        for finding in &self.findings {
            tallies.entry(&finding.functions).or_default().add(finding);
        }
        tallies
    }
}

/// Formulas counted by outcome. One with both a break and an unchecked cell counts as breaking.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub agreeing: usize,
    pub breaking: usize,
    pub unchecked: usize,
    pub cells_compared: usize,
}

impl Tally {
    pub const HEADINGS: [&str; 5] = ["Formulas", "Agree", "Break", "Unchecked", "Cells compared"];

    pub fn of_books(books: &[BookFindings]) -> Self {
        let mut tally = Self::default();
        books.iter().flat_map(|book| &book.findings).for_each(|finding| tally.add(finding));
        tally
    }

    pub fn formulas(self) -> usize {
        self.agreeing + self.breaking + self.unchecked
    }

    /// The counts in the order of `HEADINGS`.
    pub fn counts(self) -> [Value; 5] {
        let counts = [self.formulas(), self.agreeing, self.breaking, self.unchecked, self.cells_compared];
        counts.map(|count| Value::Number(count as f64))
    }

    fn add(&mut self, Finding { comparison, .. }: &Finding) {
        self.cells_compared += comparison.agreeing_cells + comparison.breaks.len();
        if comparison.agrees() {
            self.agreeing += 1;
        } else if comparison.breaks.is_empty() {
            self.unchecked += 1;
        } else {
            self.breaking += 1;
        }
    }
}
