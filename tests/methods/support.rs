//! Calling functions by named arguments, and reading their results.

use chrono::NaiveDate;
use floater::{ErrorCode, Table, Value};
use proptest::test_runner::{Config, RngSeed};

/// Arguments by name. A function takes those that it has, so that one deal can go through several.
#[derive(Clone, Debug, Default)]
pub struct Args(Vec<(&'static str, Value)>);

impl Args {
    /// The function's example from the catalogue.
    pub fn example(function: &str) -> Self {
        let function = floater::function(function).unwrap();
        Self(function.arguments().map(|argument| argument.name()).zip(function.example()).collect())
    }

    /// A copy with one argument set or replaced.
    pub fn with(&self, name: &'static str, value: impl Into<Value>) -> Self {
        let others = self.0.iter().filter(|(other, _)| *other != name).cloned();
        Self(others.chain([(name, value.into())]).collect())
    }

    /// The argument's value, which is empty if it was never set.
    pub fn get(&self, name: &str) -> Value {
        self.0.iter().find(|(other, _)| *other == name).map(|(_, value)| value.clone()).unwrap_or_default()
    }

    pub fn in_order(&self, function: &str) -> Vec<Value> {
        floater::function(function).unwrap().arguments().map(|argument| self.get(argument.name())).collect()
    }

    pub fn call(&self, function: &str) -> Value {
        floater::call(function, &self.in_order(function))
    }

    /// The function's result, which must be one number.
    #[track_caller]
    pub fn number(&self, function: &str) -> f64 {
        number(&self.call(function))
    }

    /// One statistic of the function, by its number or its word.
    #[track_caller]
    pub fn stat(&self, function: &str, stat: impl Into<Value>) -> f64 {
        self.with("stat", stat).number(function)
    }
}

/// Cells of mixed types: `row![date("2026-01-02"), 0.98]`.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { Vec::from([$(floater::Value::from($cell)),*]) };
}
pub(crate) use row;

#[track_caller]
pub fn date(iso: &str) -> NaiveDate {
    iso.parse().unwrap()
}

#[track_caller]
pub fn table(rows: impl IntoIterator<Item = Vec<Value>>) -> Value {
    Table::from_rows(rows.into_iter().collect()).unwrap().into()
}

/// A table of dates and figures, such as a curve or a history of fixings.
#[track_caller]
pub fn dated(rows: &[(&str, f64)]) -> Value {
    table(rows.iter().map(|&(iso, figure)| row![date(iso), figure]))
}

/// A result's number, or its date's serial.
#[track_caller]
pub fn number(result: &Value) -> f64 {
    let Some(number) = result.as_number() else { panic!("not a number: {result:?}") };
    number
}

#[track_caller]
pub fn date_of(result: &Value) -> NaiveDate {
    let Value::Date(date) = result else { panic!("not a date: {result:?}") };
    *date
}

/// A value's cells. A single value is one.
pub fn cells(value: &Value) -> &[Value] {
    if let Value::Table(table) = value { table.cells() } else { std::slice::from_ref(value) }
}

pub fn has_error(result: &Value) -> bool {
    cells(result).iter().any(|cell| matches!(cell, Value::Error(_)))
}

/// A result's rows. A single value is one row of one cell.
#[track_caller]
pub fn rows(result: &Value) -> Vec<Vec<Value>> {
    match result {
        Value::Table(table) => table.rows().map(<[Value]>::to_vec).collect(),
        Value::Error(error) => panic!("not a table: {error:?}"),
        single => vec![vec![single.clone()]],
    }
}

/// The numbers in one column of a result, counting from 0.
#[track_caller]
pub fn column(result: &Value, index: usize) -> Vec<f64> {
    rows(result).iter().map(|row| number(&row[index])).collect()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    let gap = (actual - expected).abs();
    assert!(gap <= tolerance, "{actual} is {gap:e} from {expected}, over {tolerance:e}");
}

/// The result is that error, and its reason has each of the phrases.
#[track_caller]
pub fn assert_error(result: &Value, code: ErrorCode, phrases: &[&str]) {
    let Value::Error(error) = result else { panic!("not {code}: {result:?}") };
    assert_eq!(error.code(), code, "{error}");
    for phrase in phrases {
        assert!(error.reason().contains(phrase), "{phrase:?} is not in: {error}");
    }
}

/// Property tests that draw the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}
