//! The pieces of help that every format shares.

use crate::{Argument, Choice, Function};

/// What stands between an argument's help and its list of choices.
pub const CHOICES: &str = " Choices: ";

/// The catalogue under its categories' titles, in its own order.
pub fn by_category() -> Vec<(&'static str, Vec<&'static Function>)> {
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
pub fn signature(function: &Function) -> String {
    let arguments: Vec<String> = function.arguments().map(|argument| bracketed(&argument)).collect();
    format!("{}({})", function.name(), arguments.join(", "))
}

pub fn bracketed(argument: &Argument) -> String {
    if argument.is_optional() { format!("[{}]", argument.name()) } else { argument.name().to_owned() }
}

/// An argument's help with its default.
pub fn argument_help(argument: &Argument) -> String {
    match argument.default() {
        Some(default) => format!("{} Default: {default}.", argument.help()),
        None => argument.help().to_owned(),
    }
}

/// An argument's help with its default and, unless it lists them itself, its choices.
pub fn help_with_choices(argument: &Argument) -> String {
    let help = argument_help(argument);
    let choices: Vec<String> = argument.choices().iter().map(choice_label).collect();
    let is_listed = choices.iter().all(|choice| help.contains(choice));
    if is_listed { help } else { format!("{help}{CHOICES}{}.", choices.join("; ")) }
}

/// A switch's code and word, marked if the code is inferred.
pub fn choice_label(choice: &Choice) -> String {
    let code = choice.code().map(|code| format!("{code} ")).unwrap_or_default();
    format!("{code}{}{}", choice.name(), if choice.is_inferred() { " (inferred)" } else { "" })
}
