//! The `stat` argument: one statistic, a list of them, or "all".

use super::{Choice, Each, Entries, Many, Switch};
use crate::error::Result;
use crate::sheet::param::Reader;
use crate::sheet::text::Key;
use crate::sheet::{ArgumentKind, Cell, Input, Value, spill};

const ALL: Choice = Choice::word("all", &[]);

/// The statistics that were asked for.
pub(crate) enum Wanted<T: 'static> {
    Some(Many<T>),
    All(&'static [(Choice, T)]),
}

impl<T: Copy + PartialEq> Wanted<T> {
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
            Self::Some(many) => (0..many.shape().map_or(1, |shape| shape.filled))
                .map(|index| (None, many.at(index, "stat")))
                .collect(),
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
        Self(Each { reader: switch, headings: &["stat"] })
    }
}

impl<T: Copy + PartialEq + Sync> Reader for Statistics<T> {
    type Output = Wanted<T>;
    const KIND: ArgumentKind = ArgumentKind::Switch;

    #[inline]
    fn read(&self, input: &Input) -> Result<Wanted<T>> {
        match input {
            Input::Cell(Cell::Text(text)) if Key::of(*text).is(ALL.name()) => {
                Ok(Wanted::All(self.0.reader.choices))
            }
            _ => self.0.read(input).map(Wanted::Some),
        }
    }

    fn describe(&self, wanted: &Wanted<T>) -> Value {
        match wanted {
            Wanted::Some(many) => self.0.describe(many),
            Wanted::All(_) => ALL.name().into(),
        }
    }

    fn choices(&self) -> Vec<Choice> {
        self.0.choices().into_iter().chain([ALL]).collect()
    }
}
