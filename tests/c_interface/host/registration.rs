//! A call of xlfRegister, held to Excel's rules.

use super::value::Value;

/// Excel refuses a registration with a text of this length or more.
const TEXT_LIMIT: usize = 255;

#[derive(Clone, Debug, PartialEq)]
pub struct Registration {
    pub name: String,
    pub export: String,
    /// A letter for each argument.
    pub types: String,
    pub argument_names: Vec<String>,
    pub category: String,
    pub help: String,
    pub argument_help: Vec<String>,
}

impl Registration {
    /// Reads xlfRegister's arguments, and panics where Excel would refuse or clip them.
    pub(super) fn read(arguments: &[Value], path: &str) -> Self {
        let [module, export, types, name, names, macro_type, category, _, _, help, argument_help @ .., last] =
            arguments
        else {
            panic!("xlfRegister got too few arguments: {arguments:?}");
        };
        let name = name.expect_text();
        assert_eq!(module.expect_text(), path, "{name} names another module");
        assert_eq!(*macro_type, Value::Number(1.0), "{name} is not a worksheet function");
        assert!(is_a_sound_name(&name), "Excel would not take {name} for a function's name");
        assert_eq!(last.expect_text(), "", "Excel would clip the last help of {name}");
        for argument in &arguments[1..] {
            let is_too_long = matches!(argument, Value::Text(units) if units.len() >= TEXT_LIMIT);
            assert!(!is_too_long, "{name} has too long a text: {argument:?}");
        }
        let registration = Self {
            export: export.expect_text(),
            types: argument_types(&name, &types.expect_text()),
            argument_names: names.expect_text().split_terminator(',').map(str::to_owned).collect(),
            category: category.expect_text(),
            help: help.expect_text(),
            argument_help: argument_help.iter().map(Value::expect_text).collect(),
            name,
        };
        let counts = [registration.argument_names.len(), registration.argument_help.len()];
        assert_eq!(
            counts,
            [registration.types.len(); 2],
            "each argument needs a name and help: {registration:?}"
        );
        registration
    }
}

/// A type text is Q for the result, Q or U for each argument, and `$` for thread-safe.
fn argument_types(name: &str, types: &str) -> String {
    let letters = types.strip_prefix('Q').and_then(|rest| rest.strip_suffix('$'));
    let letters = letters.filter(|letters| letters.chars().all(|letter| matches!(letter, 'Q' | 'U')));
    letters.unwrap_or_else(|| panic!("{name} has the type text {types}")).to_owned()
}

/// Letters, digits and underscores that are no cell's address, in either of Excel's notations.
fn is_a_sound_name(name: &str) -> bool {
    let name = name.to_uppercase();
    let letters = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let is_a1 = letters.len() < name.len() && letters.len() <= 3 && !letters.contains('_');
    let is_r1c1 =
        ["R", "C", "RC"].contains(&&*name.replace(|character: char| character.is_ascii_digit(), ""));
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        && !(is_a1 || is_r1c1)
}

#[test]
fn cell_addresses_are_not_names() {
    assert!(["FRN3", "xfd1048576", "R1C1", "rc", "FRN P", "3M"].iter().all(|name| !is_a_sound_name(name)));
    assert!(["FRN_P", "aaFRN3", "FRN_3"].iter().all(|name| is_a_sound_name(name)));
}
