//! `--show NAME`: cells of the recalculated workbook, printed.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use anyhow::{Context, Result, ensure};

use super::target;
use crate::Value;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::workbook::address::{Area, Position, SheetArea};
use crate::workbook::formula::values::{as_date, to_value};
use crate::workbook::limits::MAX_CELLS;
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;
use crate::workbook::sheet::Sheet;
use crate::workbook::styles::DateStyles;
use crate::workbook::{Workbook, cells};

/// Cells that were asked for, under the name that was typed.
pub struct Request<'a> {
    name: &'a str,
    range: SheetArea,
}

impl<'a> Request<'a> {
    pub fn new(name: &'a str, manifest: &Manifest) -> Result<Self> {
        Ok(Self {
            name,
            range: target::locate(name, manifest).with_context(|| format!("cannot show {name}"))?,
        })
    }
}

/// `NAME = value` for each cell asked for, and the name over a table for each range or spill.
///
/// `changed` holds the worksheet parts that differ from those of `source`.
pub fn lines(
    requests: &[Request],
    workbook: &Workbook,
    changed: &HashMap<String, String>,
    source: &Package,
    manifest: &Manifest,
) -> Result<Vec<String>> {
    if requests.is_empty() {
        return Ok(Vec::new());
    }
    let styles =
        manifest.styles_part.as_ref().and_then(|part| DateStyles::parse(&source.text(part).ok()?).ok());
    let styles = styles.unwrap_or_default();
    let (mut filled_by_sheet, mut lines) = (HashMap::new(), Vec::new());
    for &Request { name, range: SheetArea { sheet, area } } in requests {
        let part = &manifest.worksheets[sheet].part;
        let filled = match (filled_by_sheet.entry(sheet), changed.get(part)) {
            (Entry::Occupied(entry), _) => entry.into_mut(),
            (Entry::Vacant(entry), Some(text)) => entry.insert(filled_cells(text, &styles)?),
            (Entry::Vacant(entry), None) => entry.insert(filled_cells(&source.text(part)?, &styles)?),
        };
        let rows =
            rows(&workbook.sheets()[sheet], filled, area).with_context(|| format!("cannot show {name}"))?;
        let rows: Vec<&[Value]> = rows.iter().map(Vec::as_slice).collect();
        if let [[single]] = rows[..] {
            lines.push(format!("{name} = {}", display::cell(single, EXCEL_DIGITS)).trim_end().to_owned());
        } else {
            lines.push(format!("{name} ="));
            lines.extend(display::aligned(&rows).iter().map(|line| format!("  {line}")));
        }
    }
    Ok(lines)
}

/// Each cell that has a value, and whether its format shows a date.
fn filled_cells(part: &str, styles: &DateStyles) -> Result<BTreeMap<Position, bool>> {
    let mut filled = BTreeMap::new();
    cells::for_each(part, |cell| {
        filled.extend(cell.value.map(|_| (cell.position, styles.is_date(cell.tag.number("s")))));
        Ok(())
    })?;
    Ok(filled)
}

/// The cells of an area as far as its last filled row and column. An array's first cell stands for all of it.
fn rows(sheet: &Sheet, filled: &BTreeMap<Position, bool>, asked: Area) -> Result<Vec<Vec<Value>>> {
    let asked = sheet.array_at(asked.first).filter(|_| asked.first == asked.last).unwrap_or(asked);
    let in_its_rows = filled.range(asked.first..=asked.last).map(|(&position, _)| position);
    let area = in_its_rows
        .filter(|&position| asked.contains(position))
        .fold(Area::cell(asked.first), Area::including);
    ensure!(area.height() * area.width() <= MAX_CELLS, "{area} is too large to print");
    let value = |row, column| {
        let position = area.first.offset(row, column);
        let value = to_value(sheet.value(position));
        if filled.get(&position) == Some(&true) { as_date(&value) } else { value }
    };
    Ok((0..area.height()).map(|row| (0..area.width()).map(|column| value(row, column)).collect()).collect())
}
