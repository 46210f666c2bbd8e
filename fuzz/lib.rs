//! What the fuzz targets share. libFuzzer stops at any panic, even one that Floater would catch.

use std::collections::HashMap;

use floater::{Error, Value, functions};
use once_cell::sync::Lazy;

static EXAMPLES: Lazy<HashMap<&str, Vec<Value>>> =
    Lazy::new(|| functions().iter().map(|function| (function.name(), function.example())).collect());

/// The function's example with one argument replaced. An error must give its reason.
pub fn call_with(function: &str, argument: &str, value: impl Into<Value>) -> Result<Value, Error> {
    let function = floater::function(function).expect("a function of the catalogue");
    let position =
        function.arguments().position(|each| each.name() == argument).expect("one of its arguments");
    let mut arguments = EXAMPLES[function.name()].clone();
    arguments.resize(function.arguments().len(), Value::Empty);
    arguments[position] = value.into();
    match function.call(&arguments) {
        Value::Error(error) => {
            assert!((1..1_000).contains(&error.reason().len()), "{error:?}");
            Err(error)
        }
        result => Ok(result),
    }
}

/// A cell's text holds any characters, so bytes that are not UTF-8 stand for one more.
pub fn text_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The same text as someone else might type it, which must read alike.
pub fn retyped(text: &str) -> String {
    format!("\u{a0}{} ", text.to_ascii_uppercase())
}
