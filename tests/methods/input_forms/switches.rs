//! Switches by number or by name.

use floater::{ArgumentKind, ErrorCode, Value};

use super::slot::{self, Slot};

#[test]
fn each_choice_gives_one_result_by_its_code_and_by_its_name_in_any_case() {
    for slot in slot::of_kind(ArgumentKind::Switch) {
        for choice in slot.argument.choices() {
            let name = choice.name();
            let mut forms =
                vec![name.to_uppercase().into(), format!(" {}\u{a0}", name.to_lowercase()).into()];
            forms.extend(
                choice.code().into_iter().flat_map(|code| [f64::from(code).into(), code.to_string().into()]),
            );
            slot.holding(name).assert_same_result(&forms);
        }
    }
}

#[test]
fn any_other_number_or_word_is_refused() {
    for slot in [ArgumentKind::Switch, ArgumentKind::Bool].into_iter().flat_map(slot::of_kind) {
        // extend_method is read only if the curve is extended.
        let slot = Slot { args: slot.args.with("min_years", 5), ..slot };
        for other in [Value::from(99), 1.5.into(), (-1).into(), "perhaps".into()] {
            slot.assert_refuses(other.clone(), &[ErrorCode::Value], &[&other.to_string()]);
        }
    }
}

#[test]
fn true_and_false_may_be_numbers_or_words() {
    for slot in slot::of_kind(ArgumentKind::Bool) {
        slot.holding(true).assert_alike(&[1.into(), "TRUE".into(), "Yes".into()]);
        slot.holding(false).assert_alike(&[0.into(), "false".into(), "no".into()]);
    }
}
