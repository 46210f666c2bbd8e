//! Dates, numbers and switches, retyped. A leading apostrophe makes `--set` keep a value as text.

use chrono::{Datelike, NaiveDate};
use floater::Value;

use crate::layout::{Choices, Input, Kind};

/// Dates have the most forms. The other kinds go round theirs again.
pub const ROUNDS: usize = 7;

/// `is_settled` says that other cells of the column show the day to come first.
fn date_form(date: NaiveDate, round: usize, is_settled: bool) -> String {
    let pattern = match round {
        0 => return (Value::from(date).as_number().unwrap() + 0.625).to_string(),
        1 => "'%Y/%m/%d",
        2 => "'%d-%b-%Y",
        3 => "'%-d %B %Y",
        4 => "'%a %d-%b-%Y",
        5 if is_settled || date.day() > 12 => "'%d/%m/%Y",
        _ => "' %Y-%m-%d\u{a0}",
    };
    date.format(pattern).to_string()
}

fn percent_form(text: &str, round: usize) -> String {
    let percent: f64 = text.trim_end_matches('%').parse().unwrap();
    match round % 4 {
        0 => format!("'{text}"),
        1 => format!("'{}", text.replace('.', ",")),
        2 => format!("'{:.2}bp", percent * 100.0),
        _ => format!("' {percent}\u{a0}% "),
    }
}

fn amount_form(text: &str, round: usize) -> String {
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let groups: Vec<&str> =
        digits.as_bytes().rchunks(3).rev().map(|it| str::from_utf8(it).unwrap()).collect();
    match round % 4 {
        0 => format!("'{sign}{}.00", groups.join(",")),
        1 => format!("'{sign}{}", groups.join(" ")),
        2 => format!("'{sign}R {}.00", groups.join(",")),
        _ => format!("' {sign}{}", groups.join("\u{a0}")),
    }
}

fn form(text: &str, (kind, choices): &(Kind, Option<Choices>), round: usize, is_settled: bool) -> String {
    let other_spelling = choices.as_ref().and_then(|choices| choices.other_spelling(text));
    match (kind, text.parse::<NaiveDate>(), other_spelling) {
        _ if text.is_empty() => "' \u{a0}".to_owned(),
        (Kind::Date, Ok(date), _) => date_form(date, round, is_settled),
        (Kind::Percent(_), ..) => percent_form(text, round),
        (Kind::Amount(_), ..) => amount_form(text, round),
        (Kind::Decimal(_), ..) if round % 2 == 1 => format!("'{}", text.replace('.', ",")),
        (_, _, Some(other)) if round.is_multiple_of(3) => other.to_owned(),
        _ if round % 3 == 1 => format!("'{}", text.to_uppercase()),
        _ => format!("' {text}\u{a0}"),
    }
}

/// An input's rows, with each cell in the round's form.
pub fn retyped(input: &Input, round: usize) -> Vec<Vec<String>> {
    let is_past_12th = |text: &String| text.parse::<NaiveDate>().is_ok_and(|date| date.day() > 12);
    let is_settled =
        |column| input.is_one_argument && input.rows.iter().any(|row| is_past_12th(&row[column]));
    let retype = |row: &Vec<String>| {
        let cell = |(index, column)| form(&row[index] as &String, column, round, is_settled(index));
        input.columns.iter().enumerate().map(cell).collect()
    };
    input.rows.iter().map(retype).collect()
}
