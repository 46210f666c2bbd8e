//! Switches: one of a few choices, by its number or its name.

use super::choice::Choice;
use super::reader::Reader;
use crate::error::{Error, Result};
use crate::sheet::input::{Cell, Input, Text};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{Key, Notation, parse_number};
use crate::sheet::value::Value;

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
        choices.iter().find(|(choice, _)| choice.code() == Some(code))
    };
    match cell {
        Cell::Number(number) => by_code(number),
        Cell::Text(text) => by_name(choices, text)
            .or_else(|| by_code(parse_number(&text.decoded(), Notation::PerHundred).ok()?)),
        _ => None,
    }
}

/// Finds a choice by its name or an alias, or as a term sheet words it, or by its code and name together.
fn by_name<'c, T>(choices: &'c [(Choice, T)], text: Text) -> Option<&'c (Choice, T)> {
    let mut key = Key::of(text);
    loop {
        let named = choices.iter().find(|(choice, _)| key.is(choice.name()));
        let found = named.or_else(|| choices.iter().find(|(choice, _)| key.is_any(choice.aliases)));
        if found.is_some() || !key.shorten() {
            return found.or_else(|| {
                let key = Key::of(text);
                let has_code = key.as_bytes().first().is_some_and(u8::is_ascii_digit);
                choices.iter().find(|(choice, _)| has_code && key.is(&choice.to_string()))
            });
        }
    }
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
        self.choice(*value).map_or("", |choice| choice.name()).into()
    }

    fn choices(&self) -> Vec<Choice> {
        self.choices.iter().map(|&(choice, _)| choice).collect()
    }

    fn inferred(&self, input: &Input, value: &T) -> Option<String> {
        let choice = self.choice(*value)?;
        let is_by_code = input.single().is_ok_and(|cell| match cell {
            Cell::Text(text) => by_name(self.choices, text).is_none(),
            other => !other.is_empty(),
        });
        match choice.code() {
            Some(code) if is_by_code && choice.has_inferred_code => {
                Some(format!("code {code} is inferred to mean {}", choice.name()))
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
            (Choice::coded(1, "true", &["yes", "y", "applicable"]), true),
            (Choice::coded(0, "false", &["no", "n", "not applicable"]), false),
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
