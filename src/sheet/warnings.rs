//! The warnings of one call. A warning is for an input that is possible but far more likely a slip, so the call keeps
//! its number. Only FRN_CHECK, FRN_EXPLAIN and the command line collect them; any other call skips the tests.

use std::cell::RefCell;
use std::fmt::Display;

use crate::field::{Field, with_names};

/// Each starts with its argument's name, as a reason does.
#[derive(Default)]
pub(crate) struct Warnings(RefCell<Vec<String>>);

impl Warnings {
    #[cold]
    #[inline(never)]
    pub fn add(&self, name: &dyn Display, test: &dyn Fn() -> Option<String>) {
        let Some(warning) = test().map(|warning| format!("{name}: {warning}")) else { return };
        let mut warnings = self.0.borrow_mut();
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// `name` gives the caller's name for each field.
    pub fn named(self, name: &dyn Fn(Field) -> String) -> Vec<String> {
        self.0.into_inner().into_iter().map(|warning| with_names(&warning, name).unwrap_or(warning)).collect()
    }
}
