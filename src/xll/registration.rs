//! Telling Excel about each function, with its help for the function wizard.

use super::excel::{Answer, Excel, Request};
use super::oper::{Oper, kind};
use super::result::Owned;
use crate::sheet::{Argument, ArgumentKind, Function, Value, functions};

/// A longer string fails the whole registration.
const LONGEST: usize = 254;
/// xlfRegister's macro type for a worksheet function.
const WORKSHEET_FUNCTION: f64 = 1.0;
/// xlcAlert's type for a warning with an OK button.
const WARNING_BOX: f64 = 3.0;
/// An alert holds 255 characters.
const NAMES_IN_AN_ALERT: usize = 6;

/// Registers every function that Excel will take, and tells the user of any that it will not.
pub(super) fn register_all() {
    let excel = Excel::default();
    let Some(path) = own_path(&excel) else {
        return alert(
            &excel,
            "Floater has no functions, because Excel did not give the add-in's path. Restart Excel.",
        );
    };
    let wants_legacy = is_legacy_file(&path);
    let wanted = functions().iter().filter(|function| wants_legacy || !function.is_legacy());
    let refused: Vec<&str> =
        wanted.filter(|function| !register(&excel, &path, function)).map(Function::name).collect();
    if !refused.is_empty() {
        let names = refused[..refused.len().min(NAMES_IN_AN_ALERT)].join(", ");
        let more = if refused.len() > NAMES_IN_AN_ALERT { " and others" } else { "" };
        let count = refused.len();
        alert(
            &excel,
            &format!("Excel refused {count} of Floater's functions, which will show #NAME?: {names}{more}."),
        );
    }
}

/// The name in Excel's list of add-ins, which tells the two files apart.
pub(super) fn title() -> String {
    let is_legacy = own_path(&Excel::default()).is_some_and(|path| is_legacy_file(&path));
    format!(
        "Floater {}{}",
        env!("CARGO_PKG_VERSION"),
        if is_legacy { " legacy, with FINCAD's names" } else { "" }
    )
}

fn own_path(excel: &Excel) -> Option<Answer> {
    excel.ask(Request::AddInPath, &[]).filter(|path| path.base_kind() == kind::TEXT)
}

fn alert(excel: &Excel, message: &str) {
    excel.ask(Request::Alert, &[Owned::text(message).oper(), &Oper::of_number(WARNING_BOX)]);
}

/// FINCAD's names would replace a FINCAD that is loaded too, so only a file named for it takes them. A folder's
/// name does not count.
fn is_legacy_file(path: &Oper) -> bool {
    let path = String::from_utf16_lossy(path.units());
    path.rsplit(['\\', '/']).next().is_some_and(|name| name.to_lowercase().contains("legacy"))
}

/// Whether Excel took it.
fn register(excel: &Excel, path: &Oper, function: &Function) -> bool {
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
    excel.ask(Request::Register, &arguments).is_some_and(|id| id.base_kind() != kind::ERROR)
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
