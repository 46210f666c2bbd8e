//! Telling Excel about each function, with its help for the function wizard.

use super::excel::{Request, ask};
use super::oper::{Oper, kind};
use super::result::Owned;
use crate::sheet::{Argument, ArgumentKind, Function, Value, functions};

/// A longer string fails the whole registration.
const LONGEST: usize = 254;
/// xlfRegister's macro type for a worksheet function.
const WORKSHEET_FUNCTION: f64 = 1.0;

/// Whether Excel took every function.
pub(super) fn register_all() -> bool {
    let Some(path) = ask(Request::AddInPath, &[]).filter(|path| path.base_kind() == kind::TEXT) else {
        return false;
    };
    let wants_legacy = is_legacy_file(&String::from_utf16_lossy(path.units()));
    let mut wanted = functions().iter().filter(|function| wants_legacy || !function.is_legacy());
    // One function that is refused spoils no other, but after a failed request Excel may be asked nothing more.
    wanted.try_fold(true, |took_all, function| Some(register(&path, function)? && took_all)) == Some(true)
}

/// FINCAD's names would replace a FINCAD that is loaded too, so only a file named for it takes them. A folder's
/// name does not count.
fn is_legacy_file(path: &str) -> bool {
    path.rsplit(['\\', '/']).next().is_some_and(|name| name.to_lowercase().contains("legacy"))
}

/// Whether Excel took it. `None` if the request itself failed.
fn register(path: &Oper, function: &Function) -> Option<bool> {
    let letter = |argument: Argument| if argument.kind() == ArgumentKind::Reference { 'U' } else { 'Q' };
    let types = format!("Q{}$", function.arguments().map(letter).collect::<String>());
    let names: Vec<&str> = function.arguments().map(|argument| argument.name()).collect();
    let category = format!("Floater: {}", function.category().title());
    let (export, no_shortcut, no_help_topic) = (format!("floater_{}", function.name()), "", "");

    let mut values = Vec::from([&export, &types, function.name(), &names.join(",")].map(Owned::text));
    values.push(Owned::new(&Value::Number(WORKSHEET_FUNCTION)));
    values.extend([&category, no_shortcut, no_help_topic, function.help()].map(Owned::text));
    values.extend(function.arguments().map(|argument| Owned::text(&argument_help(argument))));
    // Excel clips the last help string.
    values.push(Owned::text(""));

    let arguments: Vec<&Oper> = [path].into_iter().chain(values.iter().map(Owned::oper)).collect();
    // A failure comes as #VALUE! with a code of success.
    ask(Request::Register, &arguments).map(|id| id.base_kind() != kind::ERROR)
}

/// The joined names have no room for brackets, so the help says which arguments are optional.
fn argument_help(argument: Argument) -> String {
    let help = match argument.default() {
        Some(default) => format!("Optional. {} Default: {default}.", argument.help()),
        None => argument.help().to_owned(),
    };
    debug_assert!(help.len() <= LONGEST, "the help for {} is too long", argument.name());
    help.chars().take(LONGEST).collect()
}
