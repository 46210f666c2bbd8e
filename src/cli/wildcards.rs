//! `*` and `?` in file names. A Windows shell passes them on as typed, so `frn` expands them itself.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::cli::output;

/// The commands that read no file, in which `*` is only a sign.
const COMMANDS_WITHOUT_FILES: [&str; 2] = ["eval", "functions"];
/// The options that name no input. A file to write is never chosen by a pattern.
const LITERAL_OPTIONS: [&str; 4] = ["output", "report", "set", "show"];

/// Replaces each pattern among a program's arguments with the files that match it, in order of name.
///
/// An option is repeated for each of its files: `--fixings *.csv` becomes `--fixings a.csv --fixings b.csv`.
pub fn expand(program: &clap::Command, arguments: Vec<OsString>) -> Vec<OsString> {
    let command = arguments.get(1).and_then(|name| program.find_subcommand(name));
    let Some(command) = command.filter(|command| !COMMANDS_WITHOUT_FILES.contains(&command.get_name()))
    else {
        return arguments;
    };
    let mut arguments = arguments.into_iter();
    let mut expanded: Vec<OsString> = arguments.by_ref().take(2).collect();
    while let Some(argument) = arguments.next() {
        match option_with_value(command, &argument).and_then(|name| Some((name, arguments.next()?))) {
            Some((name, value)) if LITERAL_OPTIONS.contains(&name) => expanded.extend([argument, value]),
            Some((_, value)) => {
                expanded.extend(files(value).into_iter().flat_map(|file| [argument.clone(), file]))
            }
            None if argument.as_encoded_bytes().starts_with(b"-") => expanded.push(argument),
            None => expanded.extend(files(argument)),
        }
    }
    expanded
}

/// Returns the option's long name, if the argument is an option whose value comes next.
fn option_with_value<'a>(command: &'a clap::Command, argument: &OsStr) -> Option<&'a str> {
    let is_named = |option: &&clap::Arg| {
        option.get_long().is_some_and(|long| *argument == *format!("--{long}"))
            || option.get_short().is_some_and(|short| *argument == *format!("-{short}"))
    };
    command.get_arguments().find(is_named).filter(|option| option.get_action().takes_values())?.get_long()
}

/// A pattern that matches nothing stays as it is, so that the command fails as it does for any missing file.
fn files(argument: OsString) -> Vec<OsString> {
    let path = Path::new(&argument);
    if !path.components().any(|part| pattern(part).is_some()) || path.exists() {
        return vec![argument];
    }
    let step = |folders: Vec<PathBuf>, part| match pattern(part) {
        Some(pattern) => folders.iter().flat_map(|folder| matches(folder, &pattern)).collect(),
        None => folders.iter().map(|folder| folder.join(part)).collect(),
    };
    let found = path.components().fold(vec![PathBuf::new()], step).into_iter().filter(|path| path.exists());
    let found: Vec<OsString> = found.map(PathBuf::into_os_string).collect();
    if found.is_empty() {
        output::complain(&format!("no file matches {}", path.display()));
        return vec![argument];
    }
    found
}

/// Only `*` and `?` are special, as on Windows, where brackets are common in names.
fn pattern(part: Component) -> Option<Pattern> {
    let Component::Normal(name) = part else { return None };
    let name = name.to_str().filter(|name| name.contains(['*', '?']))?;
    let mut text = String::new();
    for character in name.to_lowercase().chars() {
        match character {
            '*' if text.ends_with('*') => {}
            '*' | '?' => text.push(character),
            _ => text += &Pattern::escape(&character.to_string()),
        }
    }
    Pattern::new(&text).ok()
}

/// Case is ignored. Hidden files are left out, and so is the `~$` lock file that Excel keeps beside an open workbook.
fn matches(folder: &Path, pattern: &Pattern) -> Vec<PathBuf> {
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let is_wanted = |name: &OsString| {
        let name = name.to_string_lossy().to_lowercase();
        !name.starts_with("~$") && pattern.matches_with(&name, options)
    };
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let entries = match fs::read_dir(listed) {
        Ok(entries) => entries,
        Err(error) => {
            if listed.is_dir() {
                output::complain(&format!("warning: cannot look in {}: {error}", listed.display()));
            }
            return Vec::new();
        }
    };
    let names = entries.flatten().map(|entry| entry.file_name());
    let mut paths: Vec<PathBuf> = names.filter(is_wanted).map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}
