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

/// A change to a formula's calls, to see what the formula then gives. Calls are numbered in the order of evaluation.
pub enum Variation {
    /// Changes each cell of one call's result.
    Result {
        call: usize,
        change: fn(&Value) -> Value,
    },
    Arguments(Vec<Replacement>),
}

/// Another value for one argument of one call.
#[derive(Clone)]
pub struct Replacement {
    pub call: usize,
    pub argument: usize,
    pub value: Value,
}

impl Replacement {
    /// Exchanges its value with the argument's. Doing so twice puts the argument back.
    pub fn swap(&mut self, arguments: &mut Vec<Value>) {
        arguments.resize(arguments.len().max(self.argument + 1), Value::Empty);
        std::mem::swap(&mut arguments[self.argument], &mut self.value);
    }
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
