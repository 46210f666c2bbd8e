//! The short notation in which the catalogue gives its examples.

use chrono::NaiveDate;

use super::{Value, spill};

/// The values for the named arguments, up to the last that is given.
///
/// Each part reads `name=value; name=value`, and a later value replaces an earlier one. In a table, `|` parts the
/// rows and `,` the cells. Names that a function lacks are passed over, so that a family can share one example.
pub(super) fn parse<'a>(parts: &[&str], names: impl Iterator<Item = &'a str>) -> Vec<Value> {
    let pairs = parts.iter().flat_map(|part| part.split(';')).filter_map(|pair| pair.split_once('='));
    let given = |name| {
        pairs.clone().rfind(|(key, _)| key.trim() == name).map_or(Value::Empty, |(_, text)| table(text))
    };
    let mut values: Vec<Value> = names.map(given).collect();
    while values.pop_if(|last| *last == Value::Empty).is_some() {}
    values
}

fn table(text: &str) -> Value {
    if !text.contains(['|', ',']) {
        return cell(text.trim());
    }
    let width = text.split('|').next().map_or(1, |row| row.split(',').count());
    spill::cells(width, text.split(['|', ',']).map(|text| cell(text.trim())).collect())
}

fn cell(text: &str) -> Value {
    match text {
        "TRUE" => return true.into(),
        "" => return Value::Empty,
        _ => {}
    }
    let typed =
        text.parse::<f64>().map(Value::Number).or_else(|_| text.parse::<NaiveDate>().map(Value::Date));
    typed.unwrap_or_else(|_| text.into())
}
