//! Every input of every workbook, retyped as people keep their cells, gives the results that clean ones give.

use chrono::{Datelike, NaiveDate};
use floater::Value;

use crate::books;
use crate::layout::{Choices, Input, Kind};
use crate::support::{LEGACY, recalc};

/// Dates have the most forms. The other kinds go round theirs again.
const ROUNDS: usize = 7;

/// Requires the same results from each workbook after each of the `edits`, which give an input's settings.
fn assert_no_change(edits: &[impl Fn(&Input) -> Vec<String>]) {
    for book in books::all().unwrap() {
        let clean = recalc(book.file, &[""; 0], &book.results, 0);
        // The legacy workbook is slow, and the pricer's examples have the same inputs.
        let step = if book.file == LEGACY { 4 } else { 1 };
        for (index, edit) in edits.iter().enumerate().step_by(step) {
            let settings: Vec<String> = book.inputs.iter().flat_map(edit).collect();
            let untidy = recalc(book.file, &settings, &book.results, 0);
            for (line, expected) in untidy.lines().zip(clean.lines()) {
                assert_eq!(line, expected, "{}, edit {index}", book.file);
            }
            assert_eq!(untidy, clean);
        }
    }
}

/// The settings that put `rows` in place of an input's own.
fn settings(input: &Input, rows: &[Vec<String>]) -> Vec<String> {
    assert!(rows.len() <= input.room);
    let cells = rows.iter().enumerate().flat_map(|(row, cells)| {
        cells.iter().enumerate().map(move |(column, value)| (input.first.down(row).right(column), value))
    });
    cells.map(|(cell, value)| format!("'{}'!{cell}={value}", input.sheet)).collect()
}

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
        (Kind::Date, Ok(date), _) => date_form(date, round, is_settled),
        (Kind::Percent(_), ..) => percent_form(text, round),
        (Kind::Amount(_), ..) => amount_form(text, round),
        (_, _, Some(other)) if round.is_multiple_of(3) => other.to_owned(),
        _ if round % 3 == 1 => format!("'{}", text.to_uppercase()),
        _ => format!("' {text}\u{a0}"),
    }
}

fn retyped(input: &Input, round: usize) -> Vec<String> {
    let is_past_12th = |text: &String| text.parse::<NaiveDate>().is_ok_and(|date| date.day() > 12);
    let is_settled =
        |column| input.is_one_argument && input.rows.iter().any(|row| is_past_12th(&row[column]));
    let retype = |row: &Vec<String>| {
        let cell = |(index, column)| form(&row[index] as &String, column, round, is_settled(index));
        input.columns.iter().enumerate().map(cell).collect()
    };
    settings(input, &input.rows.iter().map(retype).collect::<Vec<_>>())
}

#[test]
fn dates_numbers_and_switches_in_each_form() {
    assert_no_change(&Vec::from_iter((0..ROUNDS).map(|round| move |input: &Input| retyped(input, round))));
}

/// Rearranges each table that a function takes whole and that has room for the result.
fn rearranged(input: &Input, arrange: fn(&mut Vec<Vec<String>>)) -> Vec<String> {
    let mut rows = input.rows.clone();
    arrange(&mut rows);
    if input.is_one_argument && rows.len() <= input.room { settings(input, &rows) } else { Vec::new() }
}

#[test]
fn tables_in_each_layout() {
    let newest_first: fn(&mut Vec<Vec<String>>) = |rows| rows.reverse();
    let unsorted =
        |rows: &mut Vec<Vec<String>>| rows.sort_by_key(|row| row.concat().bytes().rev().collect::<Vec<_>>());
    let with_gaps = |rows: &mut Vec<Vec<String>>| {
        let (width, middle) = (rows[0].len(), rows.len() / 2);
        // A lone apostrophe is empty text, as a formula leaves.
        rows.insert(middle, vec!["'".to_owned(); width]);
        rows.insert(middle, vec![String::new(); width]);
        rows.push(vec!["'".to_owned(); width]);
    };
    let with_title_and_headings = |rows: &mut Vec<Vec<String>>| {
        let mut title = vec![String::new(); rows[0].len()];
        title[0] = "Pasted from the morning file".to_owned();
        let headings = ["Date", "Rate", "Value"].iter().take(title.len()).map(|&it| it.to_owned()).collect();
        if title.len() > 1 {
            rows.splice(0..0, [title, headings]);
        }
    };
    let layouts = [newest_first, unsorted, with_gaps, with_title_and_headings];
    assert_no_change(&layouts.map(|arrange| move |input: &Input| rearranged(input, arrange)));
}
