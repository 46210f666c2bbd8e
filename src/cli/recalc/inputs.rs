//! `--set NAME=VALUE`: an input changed before the workbook is recalculated.

use std::collections::{BTreeMap, HashMap};
use std::str::FromStr;

use crate::Value;
use anyhow::{Context, Result, bail, ensure};
use chrono::NaiveDate;

use super::{edit, target};
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::workbook::address::{Address, Position};
use crate::workbook::file::DAMAGED;
use crate::workbook::manifest::{Manifest, Worksheet};
use crate::workbook::package::Package;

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
    // Moving the decimal point gives the same number as typing 0.0735, which dividing by 100 may not.
    let digits =
        word.strip_suffix('%').map_or(word.to_owned(), |percent| format!("{}e-2", percent.trim_end()));
    let number = digits.parse().ok().filter(|number: &f64| number.is_finite()).map(Value::Number);
    let has_full_year = word.find('-') == Some(4);
    let date = word.parse::<NaiveDate>().ok().filter(|_| has_full_year).map(Value::Date);
    let flag = word.to_ascii_lowercase().parse().ok().map(Value::Bool);
    number.or(date).or(flag).unwrap_or_else(|| Value::Text(text.to_owned()))
}

/// The worksheet parts that `settings` change, as changed, and a line about each.
pub fn apply(
    settings: &[Setting],
    package: &Package,
    manifest: &Manifest,
) -> Result<(HashMap<String, String>, Vec<String>)> {
    let mut by_part: BTreeMap<&str, BTreeMap<Position, &Setting>> = BTreeMap::new();
    let mut lines = Vec::new();
    for setting @ Setting { name, value } in settings {
        let (worksheet, position) = locate(name, manifest).with_context(|| format!("cannot set {name}"))?;
        by_part.entry(&worksheet.part).or_default().insert(position, setting);
        lines.push(format!(
            "Set {name} ({}) to {}.",
            Address::new(&worksheet.name, position),
            describe(value)
        ));
    }
    let mut edited = HashMap::new();
    for (part, settings) in by_part {
        let text = package.text(part).context(DAMAGED)?;
        let changes = settings.iter().map(|(&position, setting)| (position, &setting.value)).collect();
        if let Some((position, formula)) = edit::first_calculated(&text, &changes).context(DAMAGED)? {
            let name = &settings[&position].name;
            bail!("cannot set {name}: {position} is not an input: the formula in {formula} fills it");
        }
        edited.insert(part.to_owned(), edit::changed(&text, changes)?);
    }
    Ok((edited, lines))
}

fn describe(value: &Value) -> String {
    match value {
        Value::Empty => "nothing".to_owned(),
        Value::Text(text) => format!("the text \"{text}\""),
        other => display::cell(other, EXCEL_DIGITS),
    }
}

/// The one cell that a defined name or an address means.
fn locate<'a>(name: &str, manifest: &'a Manifest) -> Result<(&'a Worksheet, Position)> {
    let (worksheet, area) = target::locate(name, manifest)?;
    ensure!(area.first == area.last, "{area} is more than one cell: set each as Sheet!B3");
    Ok((worksheet, area.first))
}
