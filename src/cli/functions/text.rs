//! Help for the terminal.

use crate::Function;
use anyhow::Result;

use super::example::Example;
use super::help::{argument_help, bracketed, by_category, choice_label, signature};
use crate::cli::display;

/// Every function with its one-line help.
pub fn list() -> String {
    let mut page = String::new();
    for (title, functions) in by_category() {
        let rows = functions.iter().map(|function| [function.name().to_owned(), function.help().to_owned()]);
        page += &format!("{title}\n{}\n", indented(&display::columns(rows)));
    }
    page + "`frn functions NAME` gives a function's arguments and an example.\n"
}

/// One function's arguments, switches and example.
pub fn describe(function: &Function) -> Result<String> {
    let mut rows = Vec::new();
    for argument in function.arguments() {
        rows.push([bracketed(&argument), argument_help(&argument)]);
        rows.extend(
            argument.choices().iter().map(|choice| [String::new(), format!("  {}", choice_label(choice))]),
        );
    }
    let mut page = format!("{}\n\n{}\n\n", signature(function), function.help());
    if !rows.is_empty() {
        page += &format!("Arguments\n{}\n", indented(&display::columns(rows)));
    }
    let example = Example::of(function)?;
    Ok(format!("{page}Example\n  {}\n\n{}", example.formula, indented(&example.result)))
}

fn indented(lines: &[String]) -> String {
    lines.iter().map(|line| format!("  {line}\n")).collect()
}
