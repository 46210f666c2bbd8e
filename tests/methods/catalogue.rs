//! What holds for every declaration in the catalogue.

use floater::{ErrorCode, Value, functions};

use crate::support::{Args, has_error};

#[test]
fn every_example_gives_a_result_with_no_error_in_it() {
    for function in functions() {
        let result = function.call(&function.example());
        assert!(!has_error(&result), "{}: {result:?}", function.name());
    }
}

#[test]
fn every_required_argument_is_refused_by_name_when_empty() {
    for function in functions() {
        for argument in function.arguments().filter(|argument| !argument.is_optional()) {
            let result =
                Args::example(function.name()).with(argument.name(), Value::Empty).call(function.name());
            let Value::Error(error) = result else { panic!("{function:?} took an empty {argument:?}") };
            assert_eq!(error.code(), ErrorCode::Value, "{function:?} {argument:?}");
            assert!(error.reason().starts_with(argument.name()), "{function:?} {argument:?}: {error}");
        }
    }
}

#[test]
fn every_choice_is_understood_by_its_name_and_by_its_code() {
    for function in functions() {
        for (position, argument) in function.arguments().enumerate() {
            let understood = |value: Value| {
                let mut arguments = vec![Value::Empty; position + 2];
                (arguments[0], arguments[position + 1]) = (function.name().into(), value);
                let Value::Table(table) = floater::call("FRN_EXPLAIN", &arguments) else {
                    panic!("{function:?}")
                };
                table.rows().nth(position).unwrap()[1].to_string()
            };
            for choice in argument.choices() {
                let by_name = understood(choice.name().to_uppercase().into());
                assert!(!by_name.starts_with('#'), "{function:?} {argument:?}: {by_name}");
                if let Some(code) = choice.code() {
                    let by_code = understood(f64::from(code).into());
                    assert!(
                        by_code.starts_with(&by_name),
                        "{function:?} {argument:?}: {by_code} is not {by_name}"
                    );
                    assert_eq!(
                        by_code.contains("inferred"),
                        choice.is_inferred(),
                        "{function:?} {argument:?} {choice}"
                    );
                }
            }
        }
    }
}
