//! The calls of the add-in's functions that one formula makes.

use std::collections::{HashMap, HashSet};

use super::values::{cells, map_cells};
use crate::{Error, Function, Value};

pub struct Call {
    pub function: &'static Function,
    pub arguments: Vec<Value>,
    pub result: Value,
    /// The inputs that are possible, but are almost surely slips.
    pub warnings: Vec<String>,
}

/// A change to each cell of one call's result, to see what the formula around the call does with it.
#[derive(Clone, Copy)]
pub struct Nudge {
    /// The call's index in the order of evaluation.
    pub call: usize,
    pub change: fn(&Value) -> Value,
}

/// The errors that `calls` returned, in the order of evaluation.
pub fn errors(calls: &[Call]) -> impl Iterator<Item = &Error> {
    results(calls).filter_map(|cell| if let Value::Error(error) = cell { Some(error) } else { None })
}

/// Gives `value` back the dates and the reasons that the engine dropped from the results of `calls`.
pub fn restore(value: Value, calls: &[Call]) -> Value {
    if calls.is_empty() {
        return value;
    }
    let key = |cell: &Value| cell.as_number().map(f64::to_bits);
    let plain_numbers: HashSet<_> =
        results(calls).filter(|it| matches!(it, Value::Number(_))).map(key).collect();
    let dates: HashMap<_, _> = results(calls)
        .filter(|cell| matches!(cell, Value::Date(_)) && !plain_numbers.contains(&key(cell)))
        .map(|date| (key(date), date))
        .collect();
    let reasons: HashSet<_> = errors(calls).map(Error::reason).collect();
    let mut first_errors: Vec<&Error> = Vec::new();
    for error in errors(calls) {
        if first_errors.iter().all(|first| first.code() != error.code()) {
            first_errors.push(error);
        }
    }
    map_cells(&value, |cell| match cell {
        Value::Number(_) => (*dates.get(&key(cell)).unwrap_or(&cell)).clone(),
        Value::Error(bare) if !reasons.contains(bare.reason()) => Value::Error(
            (*first_errors.iter().find(|first| first.code() == bare.code()).unwrap_or(&bare)).clone(),
        ),
        _ => cell.clone(),
    })
}

fn results(calls: &[Call]) -> impl Iterator<Item = &Value> {
    calls.iter().flat_map(|call| cells(&call.result))
}
