//! `--show NAME`: cells of the recalculated workbook, printed.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use crate::Value;
use anyhow::{Context, Result, ensure};

use super::target;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::workbook::address::{Area, Position};
use crate::workbook::cells;
use crate::workbook::file::MAX_CELLS;
use crate::workbook::formula::values::{as_date, to_value};
use crate::workbook::manifest::{Manifest, Worksheet};
use crate::workbook::package::Package;
use crate::workbook::styles::DateStyles;
use crate::workbook::xlsx::{shared_strings, stored_value};

/// Cells that were asked for, under the name that was typed.
pub struct Request<'a> {
    name: &'a str,
    worksheet: &'a Worksheet,
    area: Area,
}

impl<'a> Request<'a> {
    pub fn new(name: &'a str, manifest: &'a Manifest) -> Result<Self> {
        let (worksheet, area) =
            target::locate(name, manifest).with_context(|| format!("cannot show {name}"))?;
        Ok(Self { name, worksheet, area })
    }
}

/// `NAME = value` for each cell asked for, and the name over a table for each range or spill.
pub fn lines(requests: &[Request], package: &Package, manifest: &Manifest) -> Result<Vec<String>> {
    if requests.is_empty() {
        return Ok(Vec::new());
    }
    let styles = manifest.styles_part.as_ref().map(|part| DateStyles::parse(&package.text(part)?));
    let styles = styles.transpose()?.unwrap_or_default();
    let strings = shared_strings(package, manifest)?;
    let (mut sheets, mut lines) = (HashMap::new(), Vec::new());
    for &Request { name, worksheet: Worksheet { part, .. }, area } in requests {
        let sheet = match sheets.entry(part) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(ShownSheet::read(&package.text(part)?, &strings, &styles)?),
        };
        let rows = sheet.rows(area).with_context(|| format!("cannot show {name}"))?;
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

/// A sheet's values, with a date wherever the format shows one.
#[derive(Default)]
struct ShownSheet {
    values: BTreeMap<Position, Value>,
    /// The cells of each array formula, by the first of them.
    arrays: HashMap<Position, Area>,
}

impl ShownSheet {
    fn read(part: &str, strings: &[String], styles: &DateStyles) -> Result<Self> {
        let mut sheet = Self::default();
        cells::for_each(part, |cell| {
            sheet.arrays.extend(cell.formula.and_then(|it| it.array).map(|area| (cell.position, area)));
            if let Some(text) = cell.value
                && let Some(stored) = stored_value(cell.tag.attribute("t").as_deref(), text, strings)?
            {
                let (value, is_date) = (to_value(stored), styles.is_date(cell.tag.number("s")));
                sheet.values.insert(cell.position, if is_date { as_date(&value) } else { value });
            }
            Ok(())
        })?;
        Ok(sheet)
    }

    /// The cells of an area as far as its last filled row and column. An array's first cell stands for all of it.
    fn rows(&self, asked: Area) -> Result<Vec<Vec<Value>>> {
        let asked = *self.arrays.get(&asked.first).filter(|_| asked.first == asked.last).unwrap_or(&asked);
        let in_its_rows = self.values.range(asked.first..=asked.last).map(|(&position, _)| position);
        let filled = in_its_rows.filter(|&position| asked.overlaps(Area::cell(position)));
        let area = filled.fold(Area::cell(asked.first), Area::including);
        ensure!(area.height() * area.width() <= MAX_CELLS, "{area} is too large to print");
        let value =
            |row, column| self.values.get(&area.first.offset(row, column)).cloned().unwrap_or(Value::Empty);
        Ok((0..area.height())
            .map(|row| (0..area.width()).map(|column| value(row, column)).collect())
            .collect())
    }
}
