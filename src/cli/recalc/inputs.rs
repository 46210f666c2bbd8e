//! `--set NAME=VALUE`: an input changed before the workbook is recalculated.

use std::str::FromStr;

use crate::Value;
use anyhow::{Context, Result, bail, ensure};

use super::target;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::sheet::text::{Notation, TextDate, parse_date, parse_number};
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Position, SheetArea};
use crate::workbook::manifest::Manifest;
use crate::workbook::recalculation::Input;

/// The most characters that a cell holds.
const MAX_TEXT: usize = 32_767;

#[derive(Clone)]
pub struct Setting {
    name: String,
    value: Value,
}

impl FromStr for Setting {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, value) = text.split_once('=').context("write it as NAME=VALUE")?;
        ensure!(value.encode_utf16().count() <= MAX_TEXT, "a cell holds at most {MAX_TEXT} characters");
        let is_unstorable =
            |it: char| it.is_control() && it != '\t' && it != '\n' || matches!(it, '\u{fffe}' | '\u{ffff}');
        ensure!(!value.contains(is_unstorable), "the value has a control character");
        Ok(Self { name: name.trim().to_owned(), value: typed_value(value) })
    }
}

/// What `text` becomes when typed into a cell, except that it never becomes a formula.
fn typed_value(text: &str) -> Value {
    if let Some(literal) = text.strip_prefix('\'') {
        return Value::Text(literal.to_owned());
    }
    let word = text.trim();
    if word.is_empty() {
        return Value::Empty;
    }
    // Floater's readers take more forms than these, such as `45bp` and `R186`, which must stay text here.
    let is_figure = word.trim_end_matches('%').trim_end().parse().is_ok_and(f64::is_finite);
    let number = parse_number(word, Notation::Fraction).ok().filter(|_| is_figure).map(Value::Number);
    let is_iso_date = word.find('-') == Some(4) && word.chars().all(|it| it == '-' || it.is_ascii_digit());
    let date = match parse_date(word) {
        TextDate::Plain(moment) if is_iso_date => Some(Value::Date(moment.date.into())),
        _ => None,
    };
    let flag = word.to_ascii_lowercase().parse().ok().map(Value::Bool);
    number.or(date).or(flag).unwrap_or_else(|| Value::Text(text.to_owned()))
}

/// The cell that each setting is for, and a line about each.
pub fn locate(
    settings: &[Setting],
    workbook: &Workbook,
    manifest: &Manifest,
) -> Result<(Vec<Input>, Vec<String>)> {
    let (mut inputs, mut lines) = (Vec::new(), Vec::new());
    for Setting { name, value } in settings {
        let (sheet, position) =
            input_cell(name, workbook, manifest).with_context(|| format!("cannot set {name}"))?;
        let address = Address::new(&workbook.sheets()[sheet].name, position);
        lines.push(format!("Set {name} ({address}) to {}.", describe(value)));
        inputs.push(Input { sheet, position, value: value.clone() });
    }
    Ok((inputs, lines))
}

fn describe(value: &Value) -> String {
    match value {
        Value::Empty => "nothing".to_owned(),
        Value::Text(text) => format!("the text \"{text}\""),
        other => display::cell(other, EXCEL_DIGITS),
    }
}

/// The one cell that a defined name or an address means.
fn input_cell(name: &str, workbook: &Workbook, manifest: &Manifest) -> Result<(usize, Position)> {
    let SheetArea { sheet: index, area } = target::locate(name, manifest)?;
    ensure!(area.first == area.last, "{area} is more than one cell: set each as Sheet!B3");
    let sheet = &workbook.sheets()[index];
    let own = sheet.formula_at(area.first).map(|formula| formula.area);
    if let Some(filled) = own.or_else(|| sheet.array_over(area.first)) {
        bail!("{area} is not an input: the formula in {} fills it", filled.first);
    }
    Ok((index, area.first))
}
