//! The function reference, `docs/functions.md`.

use anyhow::Result;
use floater::{Argument, Function};

use super::example::Example;
use super::{bracketed, by_category, help_with_choices, signature};

const INTRODUCTION: &str = "\
<!-- Generated from the catalogue. To update: cargo run -- functions --format markdown > docs/functions.md -->

# Function reference

`[x]` is an optional argument: leave it out or empty for its default. Rates, yields and spreads are decimals, so 7.5% is
0.075. A switch takes its code or its word. A code marked *inferred* is confirmed by no published source.

Each example works as it stands in a cell or in `frn eval`, and is followed by its result. Its tables are array
constants, with dates as text; in a workbook, point at a range.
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
        for function in functions {
            page += &format!("\n{}", section(function)?);
        }
    }
    Ok(page)
}

/// One function's part of the page.
pub fn section(function: &Function) -> Result<String> {
    let mut section =
        format!("### {}\n\n{}\n\n`{}`\n\n", function.name(), escaped(function.help()), signature(function));
    if function.arguments().len() > 0 {
        let rows: String = function.arguments().map(|argument| argument_row(&argument)).collect();
        section += &format!("| Argument | Meaning |\n|---|---|\n{rows}\n");
    }
    let example = Example::of(function)?;
    Ok(format!("{section}```\n{}\n\n{}\n```\n", example.formula, example.result.join("\n")))
}

fn argument_row(argument: &Argument) -> String {
    format!("| `{}` | {} |\n", bracketed(argument), escaped(&help_with_choices(argument)))
}

/// `text` with the characters escaped that would end a table cell or start markup.
fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('*', "\\*").replace('<', "\\<")
}
