//! A switch's settings, as a controller reads them.

use crate::{Argument, Choice, Value};

/// The setting that a cell gives by its code or its name.
pub fn chosen(switch: Argument, cell: &Value) -> Option<Choice> {
    let is_given = |choice: &Choice| match cell {
        Value::Text(text) => {
            text.trim().eq_ignore_ascii_case(choice.name())
                || text.trim().parse().is_ok_and(|code: u32| choice.code() == Some(code))
        }
        Value::Number(number) => choice.code().map(f64::from) == Some(*number),
        _ => false,
    };
    switch.choices().into_iter().find(is_given)
}

/// A setting as `4 (30/360 ISDA)`, or by its name alone if it has no code.
pub fn in_words(choice: Choice) -> String {
    choice.code().map_or_else(|| choice.name().to_owned(), |code| format!("{code} ({})", choice.name()))
}
