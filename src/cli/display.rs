//! Values as people read them.

use anyhow::{Context, Result, bail};
use serde_json::json;

use crate::Value;

pub use crate::workbook::formula::values::EXCEL_DIGITS;

/// The significant digits of a number in a table, where width matters.
pub const TABLE_DIGITS: usize = 10;

/// `text` with its control characters escaped, so that a cell cannot steer the terminal or forge a line.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A count with its noun: "1 cell", "2 cells".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number to `digits` significant digits, or to the cent where that takes more.
pub fn number(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if !(1e-6..1e15).contains(&value.abs()) {
        let rounded = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
        return format!("{rounded:e}");
    }
    let whole_digits = value.abs().log10().floor() as isize + 1;
    let decimals = (digits as isize - whole_digits).max(2) as usize;
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// What one cell shows, with a number to `digits` significant digits.
pub fn cell(value: &Value, digits: usize) -> String {
    match value {
        Value::Empty => String::new(),
        Value::Number(value) => number(*value, digits),
        Value::Date(date) => date.to_string(),
        Value::Text(text) => text.clone(),
        Value::Bool(true) => "TRUE".to_owned(),
        Value::Bool(false) => "FALSE".to_owned(),
        Value::Error(error) => error.code().to_string(),
        other => other.to_string(),
    }
}

/// A value as JSON, with numbers in full and a table as an array of rows.
pub fn to_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Empty => json!(null),
        Value::Number(number) => json!(number),
        Value::Bool(flag) => json!(flag),
        Value::Error(error) => json!({ "error": error.code().to_string(), "reason": error.reason() }),
        Value::Table(table) => table.rows().map(|row| row.iter().map(to_json).collect::<Vec<_>>()).collect(),
        other => json!(cell(other, EXCEL_DIGITS)),
    }
}

/// Rows as CSV, with numbers in full.
pub fn to_csv<'a>(rows: impl IntoIterator<Item = &'a [Value]>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(csv_field))?;
    }
    let Ok(bytes) = writer.into_inner() else { bail!("cannot lay the result out as CSV") };
    String::from_utf8(bytes).context("cannot lay the result out as CSV")
}

fn csv_field(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::Text(text) if could_run_as_formula(text) => format!("'{text}"),
        other => cell(other, EXCEL_DIGITS),
    }
}

/// Whether a spreadsheet that opened this text in a CSV file could take it for a formula.
fn could_run_as_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}

/// The rows of a table, or the one row of a single value.
pub fn rows(value: &Value) -> Vec<&[Value]> {
    match value {
        Value::Table(table) => table.rows().collect(),
        single => vec![std::slice::from_ref(single)],
    }
}

/// Lines of columns in which the numbers' decimal points line up.
pub fn aligned(rows: &[&[Value]]) -> Vec<String> {
    let width = rows.first().map_or(0, |row| row.len());
    let columns: Vec<Vec<String>> =
        (0..width).map(|index| column(&rows.iter().map(|row| &row[index]).collect::<Vec<_>>())).collect();
    let line =
        |index: usize| columns.iter().map(|column| column[index].as_str()).collect::<Vec<_>>().join("  ");
    (0..rows.len()).map(|index| line(index).trim_end().to_owned()).collect()
}

/// A column's cells padded to one width. Text goes to the left, except in a column of figures.
fn column(values: &[&Value]) -> Vec<String> {
    let is_number = |value: &Value| matches!(value, Value::Number(_));
    let fraction = |text: &str| text.find('.').map_or(0, |point| text.len() - point);
    let mut texts: Vec<String> = values.iter().map(|value| printable(&cell(value, TABLE_DIGITS))).collect();
    let is_figures =
        values.iter().skip(1).all(|value| !matches!(value, Value::Text(text) if !text.is_empty()))
            && values.iter().any(|value| is_number(value));

    if is_figures {
        let mut numbers: Vec<&mut String> = texts
            .iter_mut()
            .zip(values)
            .filter(|(_, value)| is_number(value))
            .map(|(text, _)| text)
            .collect();
        let longest = numbers.iter().map(|text| fraction(text)).max().unwrap_or(0);
        for text in &mut numbers {
            text.push_str(&" ".repeat(longest - fraction(text)));
        }
    }
    let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
    let pad = |text: &String| {
        let gap = " ".repeat(width - text.chars().count());
        if is_figures { gap + text } else { text.clone() + &gap }
    };
    texts.iter().map(pad).collect()
}

/// Lines of left-aligned columns of text.
pub fn columns<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> Vec<String> {
    let rows: Vec<[Value; N]> = rows.into_iter().map(|row| row.map(Value::Text)).collect();
    aligned(&rows.iter().map(|row| row.as_slice()).collect::<Vec<_>>())
}
