//! `frn functions`: the catalogue as help text, as the reference page, and as Excel-DNA's tooltip file.

mod example;
mod intellisense;
mod markdown;
mod text;

use crate::{Argument, Choice, Function};
use anyhow::{Context, Result};

use crate::cli::{Status, output};
use crate::workbook::formula::syntax::bare_name;

/// List the worksheet functions, or describe one
#[derive(clap::Args)]
pub struct Options {
    /// The function to describe, in any case
    name: Option<String>,

    /// What to write to standard output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Put FINCAD's aa names in the tooltip file too; the other formats always have them
    #[arg(long)]
    legacy: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Help for the terminal
    Text,
    /// The function reference, with each example's result
    Markdown,
    /// The tooltip file for Excel-DNA's IntelliSense add-in
    Intellisense,
}

pub fn run(options: &Options) -> Result<Status> {
    let chosen = options.name.as_deref().map(find).transpose()?;
    let page = match (options.format, chosen) {
        (Format::Text, Some(function)) => text::describe(function)?,
        (Format::Text, None) => text::list(),
        (Format::Markdown, Some(function)) => markdown::section(function)?,
        (Format::Markdown, None) => markdown::reference()?,
        (Format::Intellisense, Some(function)) => intellisense::file([function]),
        (Format::Intellisense, None) => {
            intellisense::file(crate::functions().iter().filter(|it| options.legacy || !it.is_legacy()))
        }
    };
    output::print(&page)?;
    Ok(Status::Clean)
}

fn find(name: &str) -> Result<&'static Function> {
    crate::function(bare_name(name.trim())).with_context(|| {
        let names = crate::functions().iter().map(Function::name);
        let similar: Vec<_> = names.filter(|it| it.to_lowercase().contains(&name.to_lowercase())).collect();
        if similar.is_empty() {
            format!("there is no function {name}: `frn functions` lists them")
        } else {
            format!("there is no function {name}: try {}", similar.join(", "))
        }
    })
}

/// The catalogue under its categories' titles, in its own order.
fn by_category() -> Vec<(&'static str, Vec<&'static Function>)> {
    let mut groups: Vec<(&str, Vec<&Function>)> = Vec::new();
    for function in crate::functions() {
        let title = function.category().title();
        match groups.iter_mut().find(|(other, _)| *other == title) {
            Some((_, members)) => members.push(function),
            None => groups.push((title, vec![function])),
        }
    }
    groups
}

/// `NAME(required, [optional])`.
fn signature(function: &Function) -> String {
    let arguments: Vec<String> = function.arguments().map(|argument| bracketed(&argument)).collect();
    format!("{}({})", function.name(), arguments.join(", "))
}

fn bracketed(argument: &Argument) -> String {
    if argument.is_optional() { format!("[{}]", argument.name()) } else { argument.name().to_owned() }
}

/// An argument's help with its default.
fn argument_help(argument: &Argument) -> String {
    match argument.default() {
        Some(default) => format!("{} Default: {default}.", argument.help()),
        None => argument.help().to_owned(),
    }
}

/// An argument's help with its default and, unless it lists them itself, its choices.
fn help_with_choices(argument: &Argument) -> String {
    let help = argument_help(argument);
    let choices: Vec<String> = argument.choices().iter().map(choice_label).collect();
    let is_listed = choices.iter().all(|choice| help.contains(choice));
    if is_listed { help } else { format!("{help} Choices: {}.", choices.join("; ")) }
}

/// A switch's code and word, marked if the code is inferred.
fn choice_label(choice: &Choice) -> String {
    let code = choice.code().map(|code| format!("{code} ")).unwrap_or_default();
    format!("{code}{}{}", choice.name(), if choice.is_inferred() { " (inferred)" } else { "" })
}
