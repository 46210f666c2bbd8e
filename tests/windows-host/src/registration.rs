//! A call of xlfRegister, held to Excel's rules.

use crate::value::Value;

/// Excel refuses a registration with a text of this length or more.
const TEXT_LIMIT: usize = 255;

#[derive(Clone, Debug, PartialEq)]
pub struct Registration {
    pub name: String,
    pub export: String,
    pub argument_names: Vec<String>,
    /// The number of arguments in the type text, which is the number that Excel passes.
    pub arity: usize,
}

impl Registration {
    /// Reads xlfRegister's arguments, and panics where Excel would refuse them.
    pub fn read(arguments: &[Value], module_path: &str) -> Self {
        let [module, export, types, name, argument_names, macro_type, ..] = arguments else {
            panic!("xlfRegister got too few arguments: {arguments:?}");
        };
        let name = name.expect_text();
        assert_eq!(module.expect_text(), module_path, "{name} names another module");
        assert_eq!(macro_type.expect_number(), 1.0, "{name} is not a worksheet function");
        for argument in &arguments[1..] {
            if let Value::Text(text) = argument {
                assert!(text.encode_utf16().count() < TEXT_LIMIT, "{name} has too long a text: {text}");
            }
        }
        Self {
            name: name.to_owned(),
            export: export.expect_text().to_owned(),
            argument_names: argument_names.expect_text().split_terminator(',').map(str::to_owned).collect(),
            arity: arity(name, types.expect_text()),
        }
    }
}

/// A type text is a letter for the result, a letter for each argument, and `$` for thread-safe.
fn arity(name: &str, types: &str) -> usize {
    let letters = types.strip_suffix('$').unwrap_or_else(|| panic!("{name} is not thread-safe: {types}"));
    assert!(letters.chars().all(|letter| matches!(letter, 'Q' | 'U')), "{name} has the type text {types}");
    letters.len() - 1
}
