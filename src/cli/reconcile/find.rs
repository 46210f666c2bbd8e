//! Finds the formulas that call FINCAD's names, directly or through defined names.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::workbook::binary::UNDECODED;
use crate::workbook::formula::syntax::{self, Word, bare_name};
use crate::workbook::names::Names;

/// Some of the aa names, in alphabetical order.
pub type FunctionNames = BTreeSet<&'static str>;

/// Stands among those names for what an undecoded formula calls, which may be any of them.
pub const UNKNOWN: &str = "unknown";

pub struct Finder {
    /// The legacy functions behind each defined name that leads to any, by the name in lower case.
    behind_names: HashMap<String, FunctionNames>,
    /// How many calls there are of each other FINCAD function.
    lacking: BTreeMap<String, usize>,
}

impl Finder {
    pub fn new(names: &Names) -> Self {
        let mut users: HashMap<String, Vec<String>> = HashMap::new();
        let mut pending = Vec::new();
        for defined in names.iter() {
            let name = defined.name.to_lowercase();
            for word in syntax::words(&defined.formula) {
                match legacy_function(&word) {
                    Some(function) => pending.push((name.clone(), function)),
                    None => users.entry(word.text.to_lowercase()).or_default().push(name.clone()),
                }
            }
        }
        let mut behind_names: HashMap<String, FunctionNames> = HashMap::new();
        while let Some((name, function)) = pending.pop() {
            if behind_names.entry(name.clone()).or_default().insert(function) {
                pending.extend(users.get(&name).into_iter().flatten().map(|user| (user.clone(), function)));
            }
        }
        Self { behind_names, lacking: BTreeMap::new() }
    }

    /// The legacy functions that a formula calls. Its calls of other FINCAD functions are counted.
    pub fn legacy_functions(&mut self, formula: &str) -> FunctionNames {
        let mut found = FunctionNames::new();
        for word in syntax::words(formula) {
            let name = bare_name(word.text);
            if let Some(function) = legacy_function(&word) {
                found.insert(function);
            } else if word.is_called && name.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("aa")) {
                *self.lacking.entry(name.to_owned()).or_default() += 1;
            } else if !self.behind_names.is_empty() {
                found.extend(self.behind_names.get(&word.text.to_lowercase()).into_iter().flatten());
            }
        }
        found
    }

    pub fn lacking(&self) -> &BTreeMap<String, usize> {
        &self.lacking
    }
}

fn legacy_function(word: &Word) -> Option<&'static str> {
    if word.is_called && word.text == UNDECODED {
        return Some(UNKNOWN);
    }
    let function = word.is_called.then(|| crate::function(bare_name(word.text)))??;
    function.is_legacy().then(|| function.name())
}
