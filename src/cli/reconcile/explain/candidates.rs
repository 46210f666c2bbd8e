//! The single changes that are worth trying, from the functions' declarations.

use std::ops::RangeInclusive;

use super::change::{Change, Curves, Edit, curves_from, declared, given};
use super::holidays;
use crate::workbook::formula::calls::Call;
use crate::{Argument, ArgumentKind, Value};

/// Only a formula's last few calls are searched. An inner call finishes before the one that uses it.
const MOST_CALLS: usize = 4;

/// How stale a value date may be, in days.
const STALE_DAYS: RangeInclusive<u8> = 1..=7;

/// The usual business days from a rate's setting to its period.
const RESET_LAGS: RangeInclusive<i32> = 0..=3;

/// `entry` is the place in the result of the cell that breaks, which picks the entry to change in a list of statistics.
pub fn singles(calls: &[Call], entry: usize) -> Vec<Change> {
    let legacy = Vec::from_iter(calls.iter().enumerate().filter(|(_, call)| call.function.is_legacy()));
    let mut changes = Vec::new();
    for &(index, call) in legacy.iter().rev().take(MOST_CALLS) {
        for (position, declaration) in call.function.arguments().enumerate() {
            let argument = declaration.name();
            let is_shared =
                legacy.iter().any(|&(other, call)| other != index && declared(call, argument).is_some());
            for edit in edits(declaration, given(call, position), call, entry) {
                let everywhere = Change { call: None, argument, edit };
                if !(is_shared && changes.contains(&everywhere)) {
                    changes.push(everywhere);
                }
                changes.extend(is_shared.then_some(Change { call: Some(index), ..everywhere }));
            }
        }
    }
    changes
}

fn edits(argument: Argument, present: &Value, call: &Call, entry: usize) -> Vec<Edit> {
    let choices = || argument.choices().into_iter();
    let mut edits: Vec<Edit> = match (argument.kind(), argument.name()) {
        (ArgumentKind::Switch, _) if matches!(present, Value::Table(_)) => {
            return choices().map(|choice| Edit::ChooseEntry(entry, choice)).collect();
        }
        (ArgumentKind::Switch, _) => return choices().map(Edit::Choose).collect(),
        (_, "reset_mktdays") => return RESET_LAGS.map(Edit::Count).collect(),
        (ArgumentKind::Holidays, _) => holidays::edits(call, present),
        // A curve cannot start after the value date.
        (_, "d_v") if curves_from(call, present).next().is_some() => STALE_DAYS
            .flat_map(|days| {
                [Curves::StartEarlier, Curves::MoveWhole].map(|curves| Edit::DaysEarlier(days, curves))
            })
            .collect(),
        (_, "d_v") => STALE_DAYS.map(|days| Edit::DaysEarlier(days, Curves::Stay)).collect(),
        (_, "dirty_price") => vec![Edit::AddAccrued, Edit::DeductAccrued],
        _ => Vec::new(),
    };
    if argument.is_optional() && *present != Value::Empty {
        edits.push(Edit::Omit);
    }
    edits
}
