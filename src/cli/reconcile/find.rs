//! Finds the formulas that call FINCAD's names, directly or through defined names.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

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
    /// The defined names in lower case. One that holds a LAMBDA is called as a function is.
    defined: HashSet<String>,
    /// How many calls there are of each other FINCAD function.
    pub lacking: BTreeMap<String, usize>,
    /// How many calls of FINCAD's functions are tied to an add-in's file.
    pub linked_calls: usize,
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
        let defined = names.iter().map(|it| it.name.to_lowercase()).collect();
        let mut finder = Self { behind_names, defined, lacking: BTreeMap::new(), linked_calls: 0 };
        for defined in names.iter() {
            syntax::words(&defined.formula).iter().for_each(|word| finder.count(&defined.formula, word));
        }
        finder
    }

    /// The legacy functions that a formula calls. Its calls that would fail without FINCAD are counted.
    pub fn legacy_functions(&mut self, formula: &str) -> FunctionNames {
        let mut found = FunctionNames::new();
        for word in syntax::words(formula) {
            self.count(formula, &word);
            if let Some(function) = legacy_function(&word) {
                found.insert(function);
            } else if !self.behind_names.is_empty() {
                found.extend(self.behind_names.get(&word.text.to_lowercase()).into_iter().flatten());
            }
        }
        found
    }

    /// Counts a word of `formula` if it calls a FINCAD function that we lack, or one in an add-in's file.
    fn count(&mut self, formula: &str, word: &Word) {
        let name = bare_name(word.text);
        if !(word.is_called && name.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("aa"))) {
            return;
        }
        if legacy_function(word).is_none() {
            if self.defined.contains(&word.text.to_lowercase()) {
                return;
            }
            *self.lacking.entry(name.to_owned()).or_default() += 1;
        }
        // `[0]` is the workbook itself.
        let before = &formula[..word.text.as_ptr().addr() - formula.as_ptr().addr()];
        self.linked_calls += usize::from(before.ends_with('!') && !before.ends_with("[0]!"));
    }
}

fn legacy_function(word: &Word) -> Option<&'static str> {
    if word.is_called && word.text == UNDECODED {
        return Some(UNKNOWN);
    }
    let function = word.is_called.then(|| crate::function(bare_name(word.text)))??;
    function.is_legacy().then(|| function.name())
}
