//! The function reference, `docs/functions.md`.

use std::cmp::Reverse;

use crate::Function;
use anyhow::Result;

use super::example::Example;
use super::help::{CHOICES, bracketed, by_category, help_with_choices, signature};

const INTRODUCTION: &str = "\
<!-- Generated from the catalogue. To update: cargo run -- functions --format markdown > docs/functions.md -->

# Function reference

`[x]` is an optional argument: leave it out or empty for its default. Rates, yields and spreads are decimals, so 7.5% is
0.075. A switch takes its code or its word. A code marked *inferred* is confirmed by no published source.

Each group ends with a table of its arguments. Where an argument means something else in some functions, a further row
names them. `frn functions NAME`, or `=FRN_HELP(\"NAME\")` in a cell, gives one function with all its arguments.

Each example is a formula for a cell or for `frn eval`, followed by its result to 10 digits. Its tables are typed between
braces, with dates as text. In a workbook, point at a range instead. The market data is illustrative.
";

const ALIASES: &str = "\
These are FINCAD's names for Floater's own functions. Follow the link for the arguments, which keep their order, and an
example. None of these names takes `headers`.
";

/// How the help of one of FINCAD's names starts, when the name of Floater's own function comes next.
const ALIAS_HELP: &str = "FINCAD's name for ";

/// The whole page: an index, then each function.
pub fn reference() -> Result<String> {
    let groups = by_category();
    let mut page = format!("{INTRODUCTION}\n| Group | Functions |\n|---|---|\n");
    for (title, functions) in &groups {
        let (aliases, own) = split_aliases(functions);
        let mut links: Vec<String> = own.iter().map(|function| link(function)).collect();
        if !aliases.is_empty() {
            links.insert(0, format!("[{} names for notes and legs](#notes-and-legs)", aliases.len()));
        }
        page += &format!("| {title} | {} |\n", links.join(", "));
    }
    let mut lists = ChoiceLists::default();
    for (title, functions) in groups {
        page += &format!("\n## {title}\n");
        let (aliases, own) = split_aliases(&functions);
        if !aliases.is_empty() {
            page += &format!("\n### Notes and legs\n\n{ALIASES}\n{}", alias_table(&aliases));
        }
        for function in &own {
            page += &format!("\n{}", entry(function)?);
        }
        page += &format!("\n### {title}: arguments\n\n{}", argument_table(&own, title, &mut lists));
    }
    Ok(page)
}

/// One function with its own arguments.
pub fn section(function: &Function) -> Result<String> {
    let arguments = argument_table(&[function], function.name(), &mut ChoiceLists::default());
    Ok(format!("{}\n{arguments}", entry(function)?))
}

fn link(function: &Function) -> String {
    format!("[{}](#{})", function.name(), function.name().to_lowercase())
}

fn entry(function: &Function) -> Result<String> {
    let Example { formula, result } = Example::of(function)?;
    let (name, help, signature) = (function.name(), escaped(function.help()), signature(function));
    Ok(format!("### {name}\n\n{help}\n\n`{signature}`\n\n```\n{formula}\n\n{}\n```\n", result.join("\n")))
}

/// One of FINCAD's names, and Floater's own function that does the same.
struct Alias<'a> {
    function: &'a Function,
    original: &'static Function,
}

/// Separates the aliases from the functions that need an entry of their own.
fn split_aliases<'a>(functions: &[&'a Function]) -> (Vec<Alias<'a>>, Vec<&'a Function>) {
    let (mut aliases, mut own) = (Vec::new(), Vec::new());
    for &function in functions {
        let name =
            function.help().strip_prefix(ALIAS_HELP).and_then(|rest| rest.split([' ', '.', ',']).next());
        match name.and_then(crate::function) {
            Some(original) => aliases.push(Alias { function, original }),
            None => own.push(function),
        }
    }
    (aliases, own)
}

/// A row for each alias. It explains only the arguments that the original lacks or describes differently.
fn alias_table(aliases: &[Alias]) -> String {
    let mut table = "| Name | What it is |\n|---|---|\n".to_owned();
    for Alias { function, original } in aliases {
        let mut help = escaped(function.help()).replacen(original.name(), &link(original), 1);
        for argument in function.arguments() {
            let meaning = help_with_choices(&argument);
            if !original
                .arguments()
                .any(|it| it.name() == argument.name() && help_with_choices(&it) == meaning)
            {
                help += &format!(" `{}`: {}", argument.name(), escaped(&meaning));
            }
        }
        let heading =
            if keeps_order(function, original) { function.name().into() } else { signature(function) };
        table += &format!("| `{heading}` | {help} |\n");
    }
    table
}

/// Whether an alias's arguments are the original's in order, less `headers` and any that its help names.
fn keeps_order(alias: &Function, original: &Function) -> bool {
    let is_left_out =
        |name: &str| name == "headers" || alias.help().split([' ', ',', '.']).any(|word| word == name);
    let names = |function: &Function| function.arguments().map(|argument| argument.name());
    names(original).filter(|name| !is_left_out(name)).eq(names(alias))
}

/// The long lists of choices that the page has printed, such as the day counts.
#[derive(Default)]
struct ChoiceLists(Vec<PrintedList>);

struct PrintedList {
    choices: String,
    argument: String,
    /// The title of the group whose table of arguments has the list.
    title: String,
}

impl ChoiceLists {
    /// A shorter list is quicker to read again than to look up.
    const LONG: usize = 150;

    /// Returns `help`, with a long list of choices replaced by a pointer if the page already has it.
    fn without_repeat(&mut self, help: &str, argument: &str, title: &str) -> String {
        let Some((meaning, choices)) = help.split_once(CHOICES).filter(|(_, list)| list.len() > Self::LONG)
        else {
            return help.to_owned();
        };
        let Some(first) = self.0.iter().find(|list| list.choices == choices) else {
            self.0.push(PrintedList {
                choices: choices.into(),
                argument: argument.into(),
                title: title.into(),
            });
            return help.to_owned();
        };
        let location = if first.title == title {
            "above".to_owned()
        } else {
            format!("under [{}](#{}-arguments)", first.title, first.title.to_lowercase().replace(' ', "-"))
        };
        format!("{meaning}{CHOICES}as for `{}` {location}.", first.argument)
    }
}

/// One meaning of an argument's name, and the functions in which it has that meaning.
struct Meaning {
    argument: String,
    help: String,
    functions: Vec<&'static str>,
}

/// Each argument once, with its commonest meaning. Any other meaning has a further row, which names its functions.
fn argument_table(functions: &[&Function], title: &str, lists: &mut ChoiceLists) -> String {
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
    for (name, meanings) in &mut by_name {
        meanings.sort_by_key(|meaning| Reverse(meaning.functions.len()));
        for (index, Meaning { argument, help, functions }) in meanings.iter().enumerate() {
            let is_usual = index == 0 && (meanings.len() == 1 || functions.len() > 2);
            let scope = if is_usual { String::new() } else { format!("**{}:** ", functions.join(", ")) };
            table += &format!("| `{argument}` | {scope}{} |\n", lists.without_repeat(help, name, title));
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
