//! The function reference, `docs/functions.md`.

use crate::Function;
use anyhow::Result;

use super::example::Example;
use super::help::{bracketed, by_category, help_with_choices, signature};

const INTRODUCTION: &str = "\
<!-- Generated from the catalogue. To update: cargo run -- functions --format markdown > docs/functions.md -->

# Function reference

`[x]` is an optional argument: leave it out or empty for its default. Rates, yields and spreads are decimals, so 7.5% is
0.075. A switch takes its code or its word. A code marked *inferred* is confirmed by no published source.

Each group ends with a table of its functions' arguments. Each example is a formula for a cell or for `frn eval`,
followed by its result. Its tables are array constants, with dates as text; in a workbook, point at a range.
";

/// The whole page: an index, then each function.
pub fn reference() -> Result<String> {
    let groups = by_category();
    let mut page = format!("{INTRODUCTION}\n| Group | Functions |\n|---|---|\n");
    for (title, functions) in &groups {
        let link =
            |function: &&Function| format!("[{}](#{})", function.name(), function.name().to_lowercase());
        page += &format!("| {title} | {} |\n", functions.iter().map(link).collect::<Vec<_>>().join(", "));
    }
    for (title, functions) in groups {
        page += &format!("\n## {title}\n");
        for function in &functions {
            page += &format!("\n{}", entry(function)?);
        }
        page += &format!("\n### {title}: arguments\n\n{}", argument_table(&functions));
    }
    Ok(page)
}

/// One function with its own arguments.
pub fn section(function: &Function) -> Result<String> {
    Ok(format!("{}\n{}", entry(function)?, argument_table(&[function])))
}

fn entry(function: &Function) -> Result<String> {
    let Example { formula, result } = Example::of(function)?;
    let (name, help, signature) = (function.name(), escaped(function.help()), signature(function));
    Ok(format!("### {name}\n\n{help}\n\n`{signature}`\n\n```\n{formula}\n\n{}\n```\n", result.join("\n")))
}

/// One meaning of an argument's name, and the functions in which it has that meaning.
struct Meaning {
    argument: String,
    help: String,
    functions: Vec<&'static str>,
}

/// Each argument once. A name that has several meanings has a row for each, which names its functions.
fn argument_table(functions: &[&Function]) -> String {
    let mut by_name: Vec<(&str, Vec<Meaning>)> = Vec::new();
    for function in functions {
        for argument in function.arguments() {
            let name = argument.name();
            let (_, meanings) = found_or_added(&mut by_name, |it| it.0 == name, (name, Vec::new()));
            let help = escaped(&help_with_choices(&argument));
            let new = Meaning { argument: bracketed(&argument), help: help.clone(), functions: Vec::new() };
            found_or_added(meanings, |it| it.help == help, new).functions.push(function.name());
        }
    }
    let mut table = "| Argument | Meaning |\n|---|---|\n".to_owned();
    for (_, meanings) in &by_name {
        for Meaning { argument, help, functions } in meanings {
            let scope =
                if meanings.len() > 1 { format!("**{}:** ", functions.join(", ")) } else { String::new() };
            table += &format!("| `{argument}` | {scope}{help} |\n");
        }
    }
    if by_name.is_empty() { "It has no arguments.\n".to_owned() } else { table }
}

fn found_or_added<T>(items: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool, new: T) -> &mut T {
    match items.iter().position(is_wanted) {
        Some(index) => &mut items[index],
        None => items.push_mut(new),
    }
}

/// `text` with the characters escaped that would end a table cell or start markup.
fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('*', "\\*").replace('<', "\\<")
}
