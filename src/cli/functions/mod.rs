//! `frn functions`: the catalogue as help text, as the reference page, and as Excel-DNA's tooltip file.

mod example;
mod help;
mod intellisense;
mod markdown;
mod text;

use crate::Function;
use anyhow::{Context, Result};

use crate::cli::output;
use crate::cli::status::Status;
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
