//! An empty argument takes its default or is refused, whatever form its emptiness takes.

use floater::{ErrorCode, Value};

use super::slot::{self, block};

fn blanks() -> [Value; 4] {
    ["".into(), " \u{a0}".into(), block(2, vec![Value::Empty; 6]), block(1, ["".into(), Value::Empty])]
}

#[test]
fn a_blank_optional_argument_is_as_if_omitted() {
    for slot in slot::all().filter(|slot| slot.argument.is_optional()) {
        slot.holding(Value::Empty).assert_same_result(&blanks());
    }
}

#[test]
fn a_blank_required_argument_is_an_error_and_not_zero() {
    for slot in slot::all().filter(|slot| !slot.argument.is_optional()) {
        for blank in blanks() {
            slot.assert_refuses(blank, &[ErrorCode::Value], &["empty"]);
        }
    }
}
