//! Switches: one of a few choices, by its number or its name.

use std::fmt;

use crate::error::{Error, Result};
use crate::sheet::param::Reader;
use crate::sheet::text::{Key, Notation, parse_number};
use crate::sheet::{ArgumentKind, Cell, Input, Value};

/// One setting of a switch. It displays as its code and name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    code: Option<u32>,
    name: &'static str,
    aliases: &'static [&'static str],
    has_inferred_code: bool,
    /// What is inferred about the choice itself, however it is named.
    assumption: Option<&'static str>,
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

/// A reader of one of the choices.
pub(crate) struct Switch<T: 'static> {
    pub choices: &'static [(Choice, T)],
    /// Settings that people will try, each with why it is refused and the cure.
    refused: &'static [(Choice, &'static str)],
}

impl<T: Copy + PartialEq> Switch<T> {
    pub const fn new(choices: &'static [(Choice, T)]) -> Self {
        Self { choices, refused: &[] }
    }

    pub const fn refusing(self, refused: &'static [(Choice, &'static str)]) -> Self {
        Self { refused, ..self }
    }

    #[inline]
    pub fn find(&self, cell: Cell) -> Option<T> {
        find(self.choices, cell).map(|&(_, value)| value)
    }

    pub fn choice(&self, value: T) -> Option<Choice> {
        self.choices.iter().find(|(_, listed)| *listed == value).map(|&(choice, _)| choice)
    }

    #[cold]
    pub fn refuse(&self, cell: Cell) -> Error {
        if let Some((_, reason)) = find(self.refused, cell) {
            return Error::unreadable(format!("{cell} {reason}"));
        }
        let listed: Vec<String> = self.choices.iter().map(|(choice, _)| choice.to_string()).collect();
        cell.is_not(&format!("one of {}", listed.join(", ")))
    }
}

#[inline]
fn find<'c, T>(choices: &'c [(Choice, T)], cell: Cell) -> Option<&'c (Choice, T)> {
    let by_code = |number: f64| {
        let code = Some(number as u32).filter(|&code| f64::from(code) == number)?;
        choices.iter().find(|(choice, _)| choice.code == Some(code))
    };
    match cell {
        Cell::Number(number) => by_code(number),
        Cell::Text(text) => by_name(choices, &Key::of(text))
            .or_else(|| by_code(parse_number(&text.decoded(), Notation::Amount).ok()?)),
        _ => None,
    }
}

fn by_name<'c, T>(choices: &'c [(Choice, T)], key: &Key) -> Option<&'c (Choice, T)> {
    let named = choices.iter().find(|(choice, _)| key.is(choice.name));
    named.or_else(|| choices.iter().find(|(choice, _)| key.is_any(choice.aliases)))
}

impl<T: Copy + PartialEq + Sync> Reader for Switch<T> {
    type Output = T;
    const KIND: ArgumentKind = ArgumentKind::Switch;

    #[inline]
    fn read(&self, input: &Input) -> Result<T> {
        let cell = input.single()?;
        self.find(cell).ok_or_else(|| self.refuse(cell))
    }

    fn describe(&self, value: &T) -> Value {
        self.choice(*value).map_or("", |choice| choice.name).into()
    }

    fn choices(&self) -> Vec<Choice> {
        self.choices.iter().map(|&(choice, _)| choice).collect()
    }

    fn inferred(&self, input: &Input, value: &T) -> Option<String> {
        let choice = self.choice(*value)?;
        let is_by_code = input.single().is_ok_and(|cell| match cell {
            Cell::Text(text) => by_name(self.choices, &Key::of(text)).is_none(),
            other => !other.is_empty(),
        });
        match choice.code {
            Some(code) if is_by_code && choice.has_inferred_code => {
                Some(format!("code {code} is inferred to mean {}", choice.name))
            }
            _ => choice.assumption.map(String::from),
        }
    }
}

/// TRUE or FALSE.
pub(crate) struct YesNo;

impl Reader for YesNo {
    type Output = bool;
    const KIND: ArgumentKind = ArgumentKind::Bool;

    fn read(&self, input: &Input) -> Result<bool> {
        const WORDS: Switch<bool> = Switch::new(&[
            (Choice::coded(1, "true", &["yes", "y"]), true),
            (Choice::coded(0, "false", &["no", "n"]), false),
        ]);
        match input.single()? {
            Cell::Bool(switch) => Ok(switch),
            cell => WORDS.find(cell).ok_or_else(|| cell.is_not("TRUE or FALSE")),
        }
    }

    fn describe(&self, switch: &bool) -> Value {
        Value::Bool(*switch)
    }
}
