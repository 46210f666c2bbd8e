//! Text where a switch, a bond's code or a function's name is wanted. The first byte picks the argument.

#![no_main]

use std::collections::BTreeMap;

use floater::{ArgumentKind, functions};
use floater_fuzz::{call_with, retyped, text_of};
use once_cell::sync::Lazy;

/// One function and argument for each set of choices.
static ARGUMENTS: Lazy<Vec<(&str, &str)>> = Lazy::new(|| {
    let mut by_choices = BTreeMap::new();
    for function in functions() {
        for argument in function.arguments() {
            let kind = argument.kind();
            if matches!(kind, ArgumentKind::Switch | ArgumentKind::Bool | ArgumentKind::Bond) {
                let key = format!("{kind:?} {:?}", argument.choices());
                by_choices.entry(key).or_insert((function.name(), argument.name()));
            }
        }
    }
    by_choices.into_values().collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&pick, rest)) = bytes.split_first() else { return };
    let ((function, argument), text) = (ARGUMENTS[usize::from(pick) % ARGUMENTS.len()], text_of(rest));
    let result = call_with(function, argument, text.as_str()).ok();
    assert_eq!(call_with(function, argument, retyped(&text)).ok(), result, "{argument} of {function}");
    let _ = call_with("FRN_HELP", "function", text);
});
