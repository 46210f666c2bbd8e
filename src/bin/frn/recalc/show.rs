//! `--show NAME`: cells of the recalculated workbook, printed.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use floater::Value;

use super::target;
use crate::display::{self, EXCEL_DIGITS};
use crate::formula::values::{as_date, to_value};
use crate::workbook::address::{Area, Position};
use crate::workbook::cells;
use crate::workbook::file::MAX_CELLS;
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
    let reader = Reader {
        package,
        strings: shared_strings(package, manifest)?,
        styles: styles.transpose()?.unwrap_or_default(),
    };
    let mut lines = Vec::new();
    for request in requests {
        let name = request.name;
        let rows = reader.rows(request).with_context(|| format!("cannot show {name}"))?;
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

struct Reader<'a> {
    package: &'a Package,
    strings: Vec<String>,
    styles: DateStyles,
}

impl Reader<'_> {
    /// The cells asked for, as far as the last filled row and column.
    fn rows(&self, request: &Request) -> Result<Vec<Vec<Value>>> {
        let mut filled = self.filled_cells(request)?;
        let first = request.area.first;
        let last = filled.keys().fold(first, |last, &cell| Area::between(last, cell).last);
        let area = Area { first, last };
        ensure!(area.height() * area.width() <= MAX_CELLS, "{area} is too large to print");
        let mut take = |row, column| filled.remove(&first.offset(row, column)).unwrap_or(Value::Empty);
        Ok((0..area.height())
            .map(|row| (0..area.width()).map(|column| take(row, column)).collect())
            .collect())
    }

    /// The filled cells of the area, or of the whole array when the area is the first cell of one.
    fn filled_cells(&self, request: &Request) -> Result<BTreeMap<Position, Value>> {
        let (mut area, mut filled) = (request.area, BTreeMap::new());
        cells::for_each(&self.package.text(&request.worksheet.part)?, |cell| {
            let here = Area::cell(cell.position);
            if area == here {
                area = cell.formula.and_then(|formula| formula.array).unwrap_or(here);
            }
            if let Some(text) = cell.value.filter(|_| area.overlaps(here))
                && let Some(stored) = stored_value(cell.tag.attribute("t").as_deref(), text, &self.strings)?
            {
                let (value, is_date) = (to_value(stored), self.styles.is_date(cell.tag.number("s")));
                filled.insert(cell.position, if is_date { as_date(&value) } else { value });
            }
            Ok(())
        })?;
        Ok(filled)
    }
}
