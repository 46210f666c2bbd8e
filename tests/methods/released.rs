//! Workbooks depend on what has been released: names, argument order, defaults, switch codes and table columns.
//!
//! `released.txt` records those. A line may be added to it, and none may change.

use std::collections::BTreeSet;

use floater::{Function, Value, functions};

use crate::support::{Args, rows};

const RELEASED: &str = include_str!("released.txt");

fn arguments(function: &Function) -> String {
    let described = function.arguments().map(|argument| match argument.default() {
        Some(default) => format!("{}={default}; ", argument.name()),
        None => format!("{}; ", argument.name()),
    });
    format!("{} takes {}", function.name(), described.collect::<String>())
}

/// The headings of each of its tables.
fn tables(function: &Function) -> Vec<String> {
    let (name, example) = (function.name(), Args::example(function.name()).with("headers", true));
    let argument = |wanted| function.arguments().find(|argument| argument.name() == wanted);
    let codes = match (argument("headers"), argument("table_type")) {
        (None, _) => vec![],
        (_, None) => vec![1],
        (_, Some(table_type)) => table_type.choices().iter().filter_map(|choice| choice.code()).collect(),
    };
    let headings = |code: u32| {
        let first = rows(&example.with("table_type", f64::from(code)).call(name)).swap_remove(0);
        format!(
            "{name} table {code} has {}.",
            first.iter().map(Value::to_string).collect::<Vec<_>>().join("; ")
        )
    };
    codes.into_iter().map(headings).collect()
}

/// Functions that share a switch share its line. `all` is left out, since new statistics go before it.
fn switches(function: &Function) -> impl Iterator<Item = String> {
    function.arguments().filter(|argument| !argument.choices().is_empty()).map(|argument| {
        let choices: String = argument
            .choices()
            .iter()
            .filter(|choice| choice.name() != "all")
            .map(|choice| format!("{choice}; "))
            .collect();
        format!("{} may be {choices}", argument.name())
    })
}

fn promises() -> BTreeSet<String> {
    let lines =
        |function| [arguments(function)].into_iter().chain(tables(function)).chain(switches(function));
    functions().iter().flat_map(lines).map(|line| line.trim_end().to_owned()).collect()
}

/// Arguments and choices may be added at the end, so a released line need only begin a present one.
#[test]
fn nothing_released_has_changed() {
    let promises = promises();
    let broken: Vec<&str> =
        RELEASED.lines().filter(|line| !promises.iter().any(|now| now.starts_with(line))).collect();
    assert!(broken.is_empty(), "these no longer hold:\n{}", broken.join("\n"));
}

#[test]
fn everything_offered_is_recorded() {
    let missing: Vec<String> =
        promises().into_iter().filter(|now| !RELEASED.lines().any(|line| line == now)).collect();
    assert!(missing.is_empty(), "add these to released.txt:\n{}\n", missing.join("\n"));
}
