//! The functions that a formula can call: Excel's, as corrected, and the add-in's.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::FunctionProvider;
use formualizer::eval::{builtins, function_registry};
use once_cell::sync::Lazy;

use super::bridge::Bridge;
use super::obstacle::{FirstObstacle, Obstacle};
use super::search::Searcher;
use super::syntax::bare_name;
use super::{adapt, corrections, native};

/// Finds one of the add-in's functions by its name, in any case.
pub type AddIn = fn(&str) -> Option<&'static crate::Function>;

/// Functions of Excel's that were once an add-in's, and that an old workbook may still call as one.
const ANALYSIS_TOOLPAK: [&str; 9] =
    ["EDATE", "EOMONTH", "MROUND", "NETWORKDAYS", "WEEKNUM", "WORKDAY", "XIRR", "XNPV", "YEARFRAC"];

static BUILTINS: Lazy<HashMap<&'static str, Arc<dyn Function>>> = Lazy::new(|| {
    builtins::load_builtins();
    function_registry::register_function(corrections::single());
    let registered = function_registry::snapshot_registered().into_iter();
    let corrected = registered.map(|(_, _, function)| corrections::corrected(function));
    corrected.chain(adapt::helpers()).map(|function| (function.name(), function)).collect()
});

/// One of Excel's functions, or a helper, by the name that [`builtin_name`] gives.
pub fn builtin(name: &str) -> Option<&'static Arc<dyn Function>> {
    BUILTINS.get(name)
}

/// The engine's name for the function of Excel's that a formula calls by `written`.
pub fn builtin_name(written: &str) -> Option<&'static str> {
    if let Some((name, _)) = BUILTINS.get_key_value(written) {
        return Some(name);
    }
    let name = function_registry::get("", bare_name(written))?.name();
    let is_an_add_ins = written.contains('!') || written.to_ascii_lowercase().starts_with("_xll.");
    (!is_an_add_ins || ANALYSIS_TOOLPAK.contains(&name)).then_some(name)
}

/// The functions of one evaluation.
pub struct Functions<'a> {
    pub add_in: AddIn,
    pub bridge: Arc<Bridge>,
    pub searcher: &'a Searcher,
    pub obstacle: &'a FirstObstacle,
    /// The names, in capitals, that LET or LAMBDA may have given to a function.
    pub local_names: &'a HashSet<String>,
}

impl FunctionProvider for Functions<'_> {
    fn get_function(&self, _: &str, name: &str) -> Option<Arc<dyn Function>> {
        if let Some(function) = builtin(name) {
            return Some(self.searcher.indexed(function));
        }
        // Only a part of the formula has a space in its name.
        if name.contains(' ') && !name.contains('!') {
            return None;
        }
        if let Some(function) = (self.add_in)(bare_name(name)) {
            return Some(self.bridge.function(function));
        }
        (!self.local_names.contains(&name.to_uppercase())).then(|| self.unknown(bare_name(name)))
    }
}

impl Functions<'_> {
    /// Stands for a function that we lack. It is an obstacle only if it is reached.
    fn unknown(&self, name: &str) -> Arc<dyn Function> {
        let (obstacle, name) = (self.obstacle.clone(), name.trim_start_matches("_xlfn.").to_owned());
        native::function("UNKNOWN", FnCaps::empty(), move |arguments, _| {
            // Reading the arguments shows which cells the call depends on, even through OFFSET or INDIRECT.
            arguments.iter().for_each(|argument| drop(argument.value()));
            Err(obstacle.meet(Obstacle::UnknownFunction(name.clone())))
        })
    }
}
