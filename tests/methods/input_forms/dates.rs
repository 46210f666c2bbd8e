//! Dates as text, and with a time of day.

use chrono::{Datelike, NaiveDate, TimeDelta};
use floater::{ArgumentKind, ErrorCode, Value};

use super::slot::{self, Slot, map_cells};
use crate::support::cells;

pub const FORMATS: [&str; 6] =
    ["%Y-%m-%d", "%Y/%m/%d", "%d-%b-%Y", "%-d %B %Y", "%a %d-%b-%Y", " %d\u{a0}%b\u{a0}%Y "];

/// The value with its dates as text.
pub fn written(value: &Value, format: &str) -> Value {
    map_cells(value, |cell| match cell {
        Value::Date(date) => date.and_hms_opt(14, 30, 0).unwrap().format(format).to_string().into(),
        other => other.clone(),
    })
}

/// The value with its dates as serials, at half past two.
pub fn in_the_afternoon(value: &Value) -> Value {
    map_cells(value, |cell| match cell {
        Value::Date(_) => (cell.as_number().unwrap() + 14.5 / 24.0).into(),
        other => other.clone(),
    })
}

/// Whether the value's dates, written day first in figures, can be read only that way.
pub fn shows_its_order(value: &Value) -> bool {
    let dates =
        cells(value).iter().filter_map(|cell| if let Value::Date(date) = cell { Some(date) } else { None });
    dates.clone().any(|date| date.day() > 12) || dates.clone().all(|date| date.day() == date.month())
}

fn slots() -> impl Iterator<Item = Slot> {
    slot::of_kind(ArgumentKind::Date).into_iter().map(|slot| {
        let nearby = |date: NaiveDate| (-200..200).map(move |days| Value::Date(date + TimeDelta::days(days)));
        slot.filled(slot.dates().into_iter().flat_map(nearby))
    })
}

#[test]
fn text_in_each_format_is_the_date() {
    for slot in slots() {
        slot.assert_alike(&FORMATS.map(|format| written(&slot.value(), format)));
    }
}

#[test]
fn a_time_of_day_changes_nothing() {
    for slot in slots() {
        slot.assert_same_result(&[in_the_afternoon(&slot.value()), written(&slot.value(), "%Y-%m-%d %H:%M")]);
    }
}

#[test]
fn figures_with_the_day_first_are_read_only_if_they_read_one_way() {
    for slot in slots() {
        if shows_its_order(&slot.value()) {
            slot.assert_alike(&[written(&slot.value(), "%d/%m/%Y")]);
        }
        assert_eq!(
            slot.holding("26/08/2005").understood(),
            slot.holding("2005-08-26").understood(),
            "{slot}"
        );
        slot.assert_refuses("04/01/2013", &[ErrorCode::Value], &["04/01/2013", "2013-01-04", "2013-04-01"]);
    }
}

#[test]
fn text_that_is_no_date_is_refused() {
    for slot in slots() {
        for text in ["next week", "31-Feb-2027", "Mon 26-Aug-2005", "4600000%"] {
            slot.assert_refuses(text, &[ErrorCode::Value], &[text]);
        }
    }
}
