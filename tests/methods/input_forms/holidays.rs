//! Holiday lists in any shape, and calendars by name.

use chrono::TimeDelta;
use floater::{ArgumentKind, ErrorCode, Value};

use super::dates::{FORMATS, written};
use super::slot::{self, Slot, block};
use crate::support::{cells, date, date_of};

/// A dozen days that start at the call's first date, and a dozen that end at its last.
fn listed(slot: &Slot) -> Vec<Value> {
    let dates = slot.dates();
    let (first, last) = (*dates.iter().min().unwrap(), *dates.iter().max().unwrap());
    (0..12)
        .flat_map(|days| [first + TimeDelta::days(days), last - TimeDelta::days(days)])
        .map(Value::from)
        .collect()
}

fn column<const N: usize>(parts: [&[Value]; N]) -> Value {
    block(1, parts.concat())
}

#[test]
fn a_list_may_be_a_row_a_column_or_a_block() {
    for slot in slot::of_kind(ArgumentKind::Holidays) {
        let days = listed(&slot);
        let (blanks, clean) = ([Value::Empty, "".into()], column([&days]));
        let mut forms = vec![
            block(days.len(), days.clone()),
            block(4, days.clone()),
            block(1, days.iter().rev().cloned()),
            column([&["Holidays".into()], &days[..5], &blanks, &days[3..], &blanks]),
            block(2, days.iter().flat_map(|day| [day.clone(), "A public holiday".into()])),
        ];
        forms.extend(FORMATS.map(|format| written(&clean, format)));
        slot.holding(clean).assert_alike(&forms);
    }
}

#[test]
fn a_single_zero_is_no_holidays() {
    for slot in slot::of_kind(ArgumentKind::Holidays) {
        assert_eq!(slot.holding(0).understood(), "weekends only", "{slot}");
        slot.holding(0).assert_alike(&["0".into(), "none".into()]);
    }
}

#[test]
fn a_calendars_name_is_its_dates_alone_or_among_others() {
    let built_in = floater::call("CAL_HOLIDAYS", &["ZA", "1995-01-01", "2060-12-31"].map(Value::from));
    for slot in slot::of_kind(ArgumentKind::Holidays) {
        let (days, name) = (listed(&slot), [Value::from(" za")]);
        slot.holding(built_in.clone())
            .assert_same_result(&[name[0].clone(), column([&["Calendar".into()], &name])]);
        let both = slot.holding(column([cells(&built_in), &days]));
        both.assert_same_result(&[column([&name, &days]), column([&days[..5], &name, &days[5..]])]);
    }
}

#[test]
fn calendars_join_in_one_cell_or_in_several() {
    for slot in slot::of_kind(ArgumentKind::Holidays) {
        assert_eq!(slot.holding("uk + za").understood(), "ZA+UK", "{slot}");
        slot.holding("ZA+UK").assert_alike(&[
            "Johannesburg and London".into(),
            "ZAJO, GBLO".into(),
            block(2, ["ZA".into(), "UK".into()]),
            block(1, ["Calendars".into(), "London".into(), "ZA".into()]),
        ]);
        let days = listed(&slot);
        let among_dates = slot.holding(column([&["ZA+UK".into()], &days]));
        assert!(among_dates.understood().starts_with("ZA+UK, and "), "{slot}");
        among_dates.assert_alike(&[column([&["ZA".into()], &days, &["London".into()]])]);
    }
}

#[test]
fn a_place_above_or_beside_the_dates_only_labels_them() {
    let (first, second) = (Value::from("2027-05-04"), Value::from("2027-05-05"));
    let advance = floater::function("CAL_ADVANCE").unwrap();
    for labelled in [
        block(1, ["London".into(), first.clone(), second.clone()]),
        block(2, [first.clone(), "UK".into(), second.clone(), "UK".into()]),
    ] {
        // Monday 3 May 2027 is a bank holiday in London.
        let arguments = ["2027-04-30".into(), 1.into(), labelled];
        assert_eq!(date_of(&floater::call("CAL_ADVANCE", &arguments)), date("2027-05-03"));
        assert!(advance.inferred_conventions(&arguments)[0].contains("put UK among the dates"));
    }
    let arguments = ["2027-04-30".into(), 1.into(), block(1, ["UK".into(), first, second])];
    assert_eq!(date_of(&floater::call("CAL_ADVANCE", &arguments)), date("2027-05-06"));
    assert!(advance.inferred_conventions(&arguments).is_empty());
}

#[test]
fn an_unknown_calendar_or_a_bad_cell_is_never_passed_over() {
    for slot in slot::of_kind(ArgumentKind::Holidays) {
        let days = listed(&slot);
        let refuses = |value, phrase| slot.assert_refuses(value, &[ErrorCode::Value], &[phrase]);
        refuses(Value::from("Tokyo"), "Tokyo");
        refuses(column([&["Tokyo".into(), "ZA".into()]]), "Tokyo");
        refuses(column([&["Tokyo".into(), "London".into()]]), "Tokyo");
        refuses(Value::from("ZA+Tokyo"), "ZA+Tokyo");
        for code in ["JP", "NYSE", "ZA+JP"] {
            refuses(column([&[code.into()], &days]), code);
        }
        refuses(column([&days[..2], &["tbc".into()], &days[2..]]), "row 3");
    }
}
