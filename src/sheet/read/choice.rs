//! One setting of a switch.

use std::fmt;

/// One setting of a switch. It displays as its code and name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    code: Option<u32>,
    name: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub(super) has_inferred_code: bool,
    /// What is inferred about the choice itself, however it is named.
    pub(super) assumption: Option<&'static str>,
}

impl Choice {
    pub(crate) const fn coded(code: u32, name: &'static str, aliases: &'static [&'static str]) -> Self {
        Self { code: Some(code), ..Self::word(name, aliases) }
    }

    /// A code whose meaning no published source confirms.
    pub(crate) const fn inferred(code: u32, name: &'static str, aliases: &'static [&'static str]) -> Self {
        Self { has_inferred_code: true, ..Self::coded(code, name, aliases) }
    }

    pub(crate) const fn word(name: &'static str, aliases: &'static [&'static str]) -> Self {
        Self { code: None, name, aliases, has_inferred_code: false, assumption: None }
    }

    pub(crate) const fn assuming(self, assumption: &'static str) -> Self {
        Self { assumption: Some(assumption), ..self }
    }

    /// Its number, if it has one.
    pub fn code(&self) -> Option<u32> {
        self.code
    }

    /// Its name, which may be typed in any case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether no published source confirms its code, or some part of what it does.
    pub fn is_inferred(&self) -> bool {
        self.has_inferred_code || self.assumption.is_some()
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => write!(f, "{code} {}", self.name),
            None => f.write_str(self.name),
        }
    }
}
