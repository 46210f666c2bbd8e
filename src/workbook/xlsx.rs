//! Reads an .xlsx or .xlsm workbook's stored values and formulas.
//!
//! calamine reads these files too, but gives neither an array formula's range nor a name's scope.

use std::collections::HashMap;
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use chrono::{NaiveDate, NaiveDateTime};
use formualizer::eval::arrow_store::OverlayValue;
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use super::address::{Area, Position, quoted_sheet, unquoted_sheet};
use super::cells::{self, Cell};
use super::limits::{DAMAGED, check_cell_count};
use super::manifest::{Manifest, Worksheet};
use super::package::Package;
use super::sheet::{Formula, Layout, Sheet, to_stored};
use super::xml::Xml;
use super::{Workbook, escapes, tables};

/// The workbook's sheets come in the manifest's order, and then those of its links.
pub fn read(package: &Package, manifest: &Manifest) -> Result<Workbook> {
    let strings = shared_strings(package, manifest).context(DAMAGED)?;
    let mut workbook = Workbook::new(manifest.names.clone());
    workbook.is_calculated_manually = manifest.is_calculated_manually;
    workbook.asks_for_calculation = manifest.asks_for_calculation;
    workbook.has_precision_as_displayed = manifest.has_precision_as_displayed;
    workbook.is_our_copy = package.is_our_copy();
    let mut formula_cells = 0_usize;
    for worksheet in &manifest.worksheets {
        let in_sheet = || format!("{DAMAGED}: sheet {}", worksheet.name);
        let mut sheet = read_sheet(package, worksheet, &strings).with_context(in_sheet)?;
        for Formula { area, .. } in &sheet.formulas {
            formula_cells = formula_cells.saturating_add(area.height().saturating_mul(area.width()));
        }
        check_cell_count(formula_cells)?;
        for table in tables::read(package, worksheet) {
            sheet.closed_to_spills.push(table.area);
            sheet.is_filtered |= table.is_filtered;
            workbook.add_table(table);
        }
        workbook.add_sheet(sheet).context(DAMAGED)?;
    }
    for (number, part) in (1..).zip(&manifest.link_parts) {
        // A link that cannot be read matters only to the formulas that use it, and they say so.
        let _ = part.as_ref().map(|part| read_link(&package.text(part)?, number, &mut workbook));
    }
    Ok(workbook)
}

/// The texts that cells refer to by number.
fn shared_strings(package: &Package, manifest: &Manifest) -> Result<Vec<Arc<str>>> {
    let Some(part) = &manifest.shared_strings_part else { return Ok(Vec::new()) };
    let text = package.text(part)?;
    let (mut xml, root) = Xml::root(&text)?;
    let mut strings = Vec::new();
    while let Some(string) = xml.find_in(&root, "si")? {
        strings.push(escapes::decode(cells::rich_text(&mut xml, &string)?).into());
    }
    Ok(strings)
}

fn read_sheet(package: &Package, worksheet: &Worksheet, strings: &[Arc<str>]) -> Result<Sheet> {
    let (mut values, mut formulas) = (Vec::new(), Formulas::default());
    let surroundings = cells::for_each(&package.text(&worksheet.part)?, |mut cell| {
        let position = cell.position;
        formulas.add(&cell);
        if let Some(text) = cell.value.take() {
            match stored_value(cell.tag.attribute("t").as_deref(), text, strings) {
                Ok(value) => values.extend(value.map(|value| (position, value))),
                // A formula can do without its stored value.
                Err(_) if cell.formula.is_some() => {}
                Err(error) => return Err(error.context(format!("cell {position}"))),
            }
        }
        Ok(())
    })?;
    let mut sheet = Sheet::with_shared_text(worksheet.name.clone(), values, formulas.finish());
    sheet.hidden_rows = surroundings.hidden_rows;
    sheet.is_filtered = surroundings.is_filtered;
    sheet.closed_to_spills = surroundings.merged;
    Ok(sheet)
}

/// A sheet's formulas, as its cells are read.
#[derive(Default)]
struct Formulas {
    written: Vec<Formula>,
    /// The index in `written` of the formula that each group shares. Any of the group's cells may hold it.
    owners: HashMap<u32, usize>,
    sharers: Vec<(u32, Position)>,
}

impl Formulas {
    fn add(&mut self, cell: &Cell) {
        let Some(formula) = &cell.formula else { return };
        let (text, area, layout) = match (formula.data_table, formula.shared_group) {
            (Some(area), _) => (data_table_text(area).into(), area, Layout::Fixed),
            (_, group) if formula.text.trim().is_empty() => {
                return self.sharers.extend(group.map(|group| (group, cell.position)));
            }
            _ => (
                formula.text.as_str().into(),
                formula.array.unwrap_or(Area::cell(cell.position)),
                Layout::of(cell),
            ),
        };
        if let Some(group) = formula.shared_group {
            self.owners.entry(group).or_insert(self.written.len());
        }
        self.written.push(Formula { text, written_for: cell.position, area, layout });
    }

    fn finish(mut self) -> Vec<Formula> {
        for (group, position) in self.sharers {
            // A cell whose shared formula is missing has an empty one, which cannot be calculated.
            let owner = self.owners.get(&group).map(|&index| &self.written[index]);
            let (text, written_for) =
                owner.map_or(("".into(), position), |it| (it.text.clone(), it.written_for));
            self.written.push(Formula {
                text,
                written_for,
                area: Area::cell(position),
                layout: Layout::Single,
            });
        }
        self.written
    }
}

/// A what-if data table as a call of Excel's TABLE, whose inputs are the row above it and the column to its left.
fn data_table_text(Area { first, last }: Area) -> String {
    let corner = Position { row: first.row.saturating_sub(1), column: first.column.saturating_sub(1) };
    let above = Area::between(corner, Position { column: last.column, ..corner });
    let left = Area::between(corner, Position { row: last.row, ..corner });
    format!("TABLE({above},{left})")
}

/// The value that `text` stands for in a cell of type `kind`, if the cell has one.
fn stored_value(kind: Option<&str>, text: String, strings: &[Arc<str>]) -> Result<Option<OverlayValue>> {
    let word = text.trim();
    let value = match kind.unwrap_or("n") {
        "str" | "inlineStr" => OverlayValue::Text(escapes::decode(text).into()),
        _ if word.is_empty() => return Ok(None),
        "n" => match word.parse::<f64>().ok().context("its number is unreadable")? {
            number if number.is_finite() => OverlayValue::Number(number),
            _ => to_stored(&stored_error("#NUM!")),
        },
        "s" => {
            let string = word.parse().ok().and_then(|index: usize| strings.get(index));
            OverlayValue::Text(string.context("its text is missing")?.clone())
        }
        "b" => OverlayValue::Boolean(matches!(word, "1" | "true")),
        "e" => to_stored(&stored_error(word)),
        "d" => to_stored(&iso_date(word).context("its date is unreadable")?),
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

/// Adds the names of linked workbook `number`, and the cells that Excel last read from it as sheets like `[1]Curves`.
fn read_link(part: &str, number: usize, workbook: &mut Workbook) -> Result<()> {
    let (mut xml, root) = Xml::root(part)?;
    let (book, mut sheets) = (format!("[{number}]"), Vec::new());
    while let Some(tag) = xml.next_in(&root)? {
        let own_sheet = tag.number("sheetId").and_then(|index: usize| sheets.get(index));
        match tag.name() {
            "sheetName" => sheets.push(format!("{book}{}", tag.attribute("val").unwrap_or_default())),
            "definedName" => {
                let meaning = tag.attribute("refersTo").unwrap_or_default();
                if let Some((sheet, cells)) = meaning.trim_start_matches('=').rsplit_once('!') {
                    let sheet = quoted_sheet(&format!("{book}{}", unquoted_sheet(sheet)));
                    let scope = own_sheet.unwrap_or(&book);
                    workbook.names.define(Some(scope), &tag.required("name")?, format!("{sheet}!{cells}"));
                }
            }
            "sheetData" if !tag.flag("refreshError") => {
                let mut values = Vec::new();
                while let Some(cell) = xml.find_in(&tag, "cell")? {
                    let position =
                        Position::parse(&cell.required("r")?).context("a linked cell has no address")?;
                    let Some(value) = xml.find_in(&cell, "v")? else { continue };
                    let value = stored_value(cell.attribute("t").as_deref(), xml.text(&value)?, &[])?;
                    values.extend(value.map(|value| (position, value)));
                }
                if let Some(name) = own_sheet.filter(|_| !values.is_empty()) {
                    workbook.add_sheet(Sheet::with_shared_text(name.clone(), values, Vec::new()))?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}
