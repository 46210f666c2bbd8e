//! Rates and amounts as text, and rates that can only be mistyped.

use floater::{ArgumentKind, ErrorCode, Value};

use super::slot::{self, Slot, map_cells};
use crate::support::has_error;

/// The figure times a power of ten, with no rounding on the way.
pub fn shifted(number: f64, power: i32) -> f64 {
    format!("{number}e{power}").parse().unwrap()
}

/// The value with its numbers as text.
pub fn written(value: &Value, write: impl Fn(f64) -> String) -> Value {
    map_cells(
        value,
        |cell| if let Value::Number(number) = cell { write(*number).into() } else { cell.clone() },
    )
}

fn rates() -> impl Iterator<Item = Slot> {
    slot::of_kind(ArgumentKind::Rate).into_iter().map(|slot| slot.filled([0.0725, 0.0045].map(Value::from)))
}

#[test]
fn a_rate_may_be_text_in_percent_or_basis_points() {
    let forms: [fn(f64) -> String; 5] = [
        |rate| rate.to_string(),
        |rate| format!("{}%", shifted(rate, 2)),
        |rate| format!("{}%", shifted(rate, 2)).replace('.', ","),
        |rate| format!("{}bp", shifted(rate, 4)),
        |rate| format!(" {}\u{a0}% ", shifted(rate, 2)),
    ];
    for slot in rates() {
        slot.assert_alike(&forms.map(|form| written(&slot.value(), form)));
    }
}

#[test]
fn a_percentage_typed_as_a_number_is_refused_with_that_hint() {
    for slot in rates() {
        for mistyped in [7.5, 10.5, 45.0] {
            slot.assert_refuses(mistyped, &[ErrorCode::Num], &[&format!("{mistyped}%")]);
            slot.assert_refuses(mistyped.to_string(), &[ErrorCode::Num], &[&format!("{mistyped}%")]);
        }
    }
}

#[test]
fn any_number_may_be_text_among_spaces() {
    for slot in slot::of_kind(ArgumentKind::Number) {
        let slot = slot.filled([2.0, 100.0, 5.0, 0.0].map(Value::from));
        slot.assert_alike(&[written(&slot.value(), |number| format!("\u{a0}{number} "))]);
    }
}

#[test]
fn an_amount_may_be_grouped_and_in_rand() {
    let slots = slot::of_kind(ArgumentKind::Number).into_iter().map(|slot| slot.holding(1e6));
    let is_amount = |slot: &Slot| slot.argument.name() != "x_list" && !has_error(&slot.result());
    let amounts: Vec<Slot> = slots.filter(is_amount).collect();
    assert!(amounts.len() > 10, "the notionals refuse a million");
    for slot in amounts {
        let forms = ["1,000,000.00", "1 000 000", "R 1,000,000.00", "R1\u{a0}000\u{a0}000,00"];
        slot.assert_alike(&forms.map(Value::from));
    }
}

#[test]
fn text_that_is_no_number_is_refused() {
    for slot in [ArgumentKind::Rate, ArgumentKind::Number].into_iter().flat_map(slot::of_kind) {
        for text in ["n/a", "1,2,3", "7.5%%"] {
            slot.assert_refuses(text, &[ErrorCode::Value], &[text]);
        }
    }
}
