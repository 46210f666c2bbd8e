//! Reads an .xlsx or .xlsm workbook's stored values and formulas.
//!
//! calamine reads these files too, but gives neither an array formula's range nor a name's scope.

use std::collections::HashMap;
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use chrono::{NaiveDate, NaiveDateTime};
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use super::address::{Area, Position};
use super::cells::{self, Cell};
use super::manifest::{Manifest, Worksheet};
use super::package::Package;
use super::sheet::{Formula, Layout, Sheet};
use super::xml::Xml;
use super::{Workbook, escapes, tables};

pub fn read(package: &Package, manifest: Manifest) -> Result<Workbook> {
    let strings = shared_strings(package, &manifest)?;
    let mut workbook = Workbook::new(manifest.names);
    workbook.is_calculated_manually = manifest.is_calculated_manually;
    workbook.has_precision_as_displayed = manifest.has_precision_as_displayed;
    for worksheet in &manifest.worksheets {
        let sheet =
            read_sheet(package, worksheet, &strings).with_context(|| format!("sheet {}", worksheet.name))?;
        workbook.add_sheet(sheet)?;
        let tables = tables::read(package, worksheet)?;
        workbook.tables.extend(tables.into_iter().map(|table| (table.name.to_lowercase(), table)));
    }
    for (number, part) in (1..).zip(&manifest.link_parts) {
        for sheet in linked_sheets(&package.text(part)?, number)? {
            workbook.add_sheet(sheet)?;
        }
    }
    Ok(workbook)
}

/// The texts that cells refer to by number.
pub fn shared_strings(package: &Package, manifest: &Manifest) -> Result<Vec<String>> {
    let Some(part) = &manifest.shared_strings_part else { return Ok(Vec::new()) };
    let text = package.text(part)?;
    let (mut xml, root) = Xml::root(&text)?;
    let mut strings = Vec::new();
    while let Some(string) = xml.find_in(&root, "si")? {
        strings.push(escapes::decode(cells::rich_text(&mut xml, &string)?));
    }
    Ok(strings)
}

fn read_sheet(package: &Package, worksheet: &Worksheet, strings: &[String]) -> Result<Sheet> {
    let (mut values, mut formulas) = (Vec::new(), Vec::new());
    let mut shared = SharedFormulas::new();
    cells::for_each(&package.text(&worksheet.part)?, |mut cell| {
        let position = cell.position;
        let in_cell = || format!("cell {position}");
        formulas.extend(formula(&cell, &mut shared).with_context(in_cell)?);
        if let Some(text) = cell.value.take() {
            let value =
                stored_value(cell.tag.attribute("t").as_deref(), text, strings).with_context(in_cell)?;
            values.extend(value.map(|value| (position, value)));
        }
        Ok(())
    })?;
    Ok(Sheet::new(worksheet.name.clone(), values, formulas))
}

/// The text of each group of shared formulas, and the cell that it was written for.
type SharedFormulas = HashMap<u32, (Arc<str>, Position)>;

fn formula(cell: &Cell, shared: &mut SharedFormulas) -> Result<Option<Formula>> {
    let Some(written) = &cell.formula else { return Ok(None) };
    let (text, written_for) = match written.shared_group {
        Some(group) if written.text.is_empty() => {
            shared.get(&group).context("it shares a formula that is missing")?.clone()
        }
        _ if written.text.is_empty() => return Ok(None),
        _ => (Arc::from(written.text.as_str()), cell.position),
    };
    if let Some(group) = written.shared_group {
        shared.entry(group).or_insert_with(|| (text.clone(), written_for));
    }
    let area = written.array.unwrap_or(Area::cell(cell.position));
    Ok(Some(Formula { text, written_for, area, layout: Layout::of(cell) }))
}

/// The value that `text` stands for in a cell of type `kind`, if the cell has one.
pub fn stored_value(kind: Option<&str>, text: String, strings: &[String]) -> Result<Option<LiteralValue>> {
    let word = text.trim();
    let value = match kind.unwrap_or("n") {
        "str" | "inlineStr" => LiteralValue::Text(escapes::decode(text)),
        _ if word.is_empty() => return Ok(None),
        "n" => {
            let number = word.parse().ok().filter(|number: &f64| number.is_finite());
            LiteralValue::Number(number.context("its number is unreadable")?)
        }
        "s" => {
            let string = word.parse().ok().and_then(|index: usize| strings.get(index));
            LiteralValue::Text(string.context("its text is missing")?.clone())
        }
        "b" => LiteralValue::Boolean(matches!(word, "1" | "true")),
        "e" => stored_error(word),
        "d" => iso_date(word).context("its date is unreadable")?,
        other => bail!("its type {other:?} is unknown"),
    };
    Ok(Some(value))
}

/// The error written as `code`. Those that the engine lacks, such as `#BUSY!`, count as `#N/A`.
pub fn stored_error(code: &str) -> LiteralValue {
    LiteralValue::Error(ExcelError::new(ExcelErrorKind::try_parse(code).unwrap_or(ExcelErrorKind::Na)))
}

fn iso_date(text: &str) -> Option<LiteralValue> {
    let text = text.trim_end_matches('Z');
    let with_time = text.parse::<NaiveDateTime>().map(LiteralValue::DateTime);
    let time_only = |_| text.parse().map(LiteralValue::Time);
    with_time.or_else(|_| text.parse::<NaiveDate>().map(LiteralValue::Date)).or_else(time_only).ok()
}

/// The cells that Excel last read from linked workbook `number`, as sheets named like `[1]Curves`.
fn linked_sheets(part: &str, number: usize) -> Result<Vec<Sheet>> {
    let (mut xml, root) = Xml::root(part)?;
    let (mut names, mut sheets) = (Vec::new(), Vec::new());
    while let Some(tag) = xml.next_in(&root)? {
        if tag.name() == "sheetName" {
            names.push(format!("[{number}]{}", tag.attribute("val").unwrap_or_default()));
        }
        if tag.name() != "sheetData" || tag.flag("refreshError") {
            continue;
        }
        let mut values = Vec::new();
        while let Some(cell) = xml.find_in(&tag, "cell")? {
            let position = Position::parse(&cell.required("r")?).context("a linked cell has no address")?;
            let Some(value) = xml.find_in(&cell, "v")? else { continue };
            let value = stored_value(cell.attribute("t").as_deref(), xml.text(&value)?, &[])?;
            values.extend(value.map(|value| (position, value)));
        }
        if let Some(name) = tag.number("sheetId").and_then(|index: usize| names.get(index))
            && !values.is_empty()
        {
            sheets.push(Sheet::new(name.clone(), values, Vec::new()));
        }
    }
    Ok(sheets)
}
