//! Values on their way in and out, for every function.

use floater::{ArgumentKind, functions};

use crate::host::{AddIn, Sheet, Value, error, example};

#[test]
fn every_example_gives_what_the_rust_interface_gives() {
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    // FRN_SELFTEST reports on its host.
    for function in functions().iter().filter(|function| function.name() != "FRN_SELFTEST") {
        let expected = Value::from(&function.call(&function.example()));
        assert_eq!(add_in.call(cell, function.name(), &example(function.name())), expected, "{function:?}");
    }
}

#[test]
fn empty_cells_and_integers_read_as_omitted_arguments_and_numbers() {
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    let retyped = |value: &Value| match *value {
        Value::Missing => Value::Nil,
        Value::Number(number) if f64::from(number as i32) == number => Value::Integer(number as i32),
        _ => value.clone(),
    };
    for name in functions().iter().map(|function| function.name()) {
        let arguments: Vec<Value> = example(name).iter().map(retyped).collect();
        assert_eq!(add_in.call(cell, name, &arguments), add_in.call(cell, name, &example(name)), "{name}");
    }
}

/// The function wizard calls a function after each argument that is typed.
#[test]
fn a_half_filled_call_names_an_argument_that_it_lacks() {
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    for function in functions() {
        let arguments = example(function.name());
        for typed in 0..arguments.len() {
            let result = add_in.enter(cell, function.name(), &arguments[..typed]);
            if function.arguments().skip(typed).any(|argument| !argument.is_optional()) {
                let reason = add_in.why(cell);
                assert!(matches!(result, Value::Error(_)), "{function:?} with {typed}: {result:?}");
                let is_named =
                    function.arguments().skip(typed).any(|lacking| reason.contains(lacking.name()));
                assert!(is_named, "{function:?} with {typed}: {reason}");
            }
        }
    }
}

#[test]
fn an_error_in_any_argument_passes_through_and_is_named() {
    let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
    // 49 is #FIELD!, one of the newer errors.
    let mut errors = [error::DIV0, error::REF, error::NA, 0, 49].map(Value::Error).into_iter().cycle();
    for function in functions() {
        for (position, argument) in function.arguments().enumerate() {
            if matches!(argument.kind(), ArgumentKind::Any | ArgumentKind::Reference) {
                continue;
            }
            let mut arguments = example(function.name());
            arguments[position] = errors.next().unwrap();
            assert_eq!(add_in.enter(cell, function.name(), &arguments), arguments[position], "{function:?}");
            assert!(add_in.why(cell).starts_with(argument.name()), "{function:?} {argument:?}");
        }
    }
}

#[test]
fn a_result_with_no_rows_is_empty_text() {
    let arguments = ["ZA", "2026-02-01", "2026-02-28"].map(Value::text);
    assert_eq!(AddIn::shared().call(Sheet::fresh().cell(0, 0), "CAL_HOLIDAYS", &arguments), Value::text(""));
}
