//! The `stat` argument: one statistic, a list of them, or "all".

use super::choice::Choice;
use super::list::{Each, Many};
use super::pairing::{Pairing, Place};
use super::reader::Reader;
use super::switch::Switch;
use crate::error::Result;
use crate::sheet::text::Key;
use crate::sheet::{ArgumentKind, Cell, Input, Value, spill};

const ALL: Choice = Choice::word("all", &[]);

/// The statistics that were asked for.
pub(crate) enum Selection<T: 'static> {
    Some(Many<T>),
    All(&'static [(Choice, T)]),
}

impl<T: Copy + PartialEq> Selection<T> {
    pub const fn only(statistic: T) -> Self {
        Self::Some(Many::One(statistic))
    }

    /// A value for each statistic, laid out as they were asked for. One that fails spoils only its own cell.
    #[inline]
    pub fn spill(&self, mut value: impl FnMut(T) -> Result<Value>) -> Result<Value> {
        match self {
            Self::Some(Many::One(statistic)) => value(*statistic),
            Self::Some(list) => {
                // A list may be far longer than the statistics are many, so each is worked out once.
                let mut known: Vec<(T, Result<Value>)> = Vec::new();
                list.map("stat", |statistic| {
                    let position =
                        known.iter().position(|(other, _)| *other == statistic).unwrap_or_else(|| {
                            known.push((statistic, value(statistic)));
                            known.len() - 1
                        });
                    known[position].1.clone()
                })
            }
            Self::All(all) => Ok(spill::labelled(
                all.iter().map(|(choice, each)| (choice.name(), spill::cell(value(*each)))),
            )),
        }
    }

    /// Each statistic in order, with its name if all were asked for.
    pub fn listed(&self) -> Vec<(Option<&'static str>, Result<T>)> {
        match self {
            Self::Some(one @ Many::One(_)) => vec![(None, one.at(Place::default(), "stat"))],
            Self::Some(list @ Many::List(shape, _)) => {
                Pairing::alone(*shape).places().map(|place| (None, list.at(place, "stat"))).collect()
            }
            Self::All(all) => all.iter().map(|&(choice, each)| (Some(choice.name()), Ok(each))).collect(),
        }
    }

    pub fn into_column(mut self) -> Self {
        if let Self::Some(Many::List(shape, _)) = &mut self {
            shape.is_row = false;
        }
        self
    }
}

/// A reader of a method's statistics.
pub(crate) struct Statistics<T: 'static>(Each<Switch<T>>);

impl<T: Copy + PartialEq> Statistics<T> {
    pub const fn new(choices: &'static [(Choice, T)]) -> Self {
        Self::of(Switch::new(choices))
    }

    pub const fn of(switch: Switch<T>) -> Self {
        // Statistics are words themselves, so a mistyped one must not pass for a heading.
        Self(Each {
            reader: switch,
            could_be_heading: |cell| matches!(cell, Cell::Text(text) if Key::of(text).contains_any(&["stat"])),
        })
    }
}

impl<T: Copy + PartialEq + Sync> Reader for Statistics<T> {
    type Output = Selection<T>;
    const KIND: ArgumentKind = ArgumentKind::Switch;

    #[inline]
    fn read(&self, input: &Input) -> Result<Selection<T>> {
        match input {
            Input::Cell(Cell::Text(text)) if Key::of(*text).is(ALL.name()) => {
                Ok(Selection::All(self.0.reader.choices))
            }
            _ => self.0.read(input).map(Selection::Some),
        }
    }

    fn describe(&self, selection: &Selection<T>) -> Value {
        match selection {
            Selection::Some(many) => self.0.describe(many),
            Selection::All(_) => ALL.name().into(),
        }
    }

    fn choices(&self) -> Vec<Choice> {
        self.0.choices().into_iter().chain([ALL]).collect()
    }
}
