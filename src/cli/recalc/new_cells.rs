//! Gives each cell that a spill or a setting has added its column's format, as Excel would.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use anyhow::Result;

use crate::workbook::cells;
use crate::workbook::manifest::{Manifest, Worksheet};
use crate::workbook::package::Package;
use crate::workbook::xml::Xml;

/// A run of columns, counted from one, and their style.
type ColumnStyle = (RangeInclusive<u32>, u32);

/// Formats the cells that `source` lacks. `parts` holds the sheets that differ from `result`, and gains those changed.
pub fn format(
    parts: &mut HashMap<String, String>,
    result: &Package,
    source: &Package,
    manifest: &Manifest,
) -> Result<()> {
    for Worksheet { part, .. } in &manifest.worksheets {
        let before = source.text(part)?;
        let styles = column_styles(&before)?;
        if !styles.is_empty() {
            let after = parts.get(part).cloned().map_or_else(|| result.text(part), Ok)?;
            parts.extend(format_sheet(&before, &after, &styles)?.map(|after| (part.clone(), after)));
        }
    }
    Ok(())
}

fn column_styles(part: &str) -> Result<Vec<ColumnStyle>> {
    let (mut xml, root) = Xml::root(part)?;
    let mut styles = Vec::new();
    while let Some(tag) = xml.next_in(&root)?.filter(|tag| tag.name() != "sheetData") {
        if tag.name() == "col"
            && let [Some(first), Some(last), Some(style @ 1..)] =
                ["min", "max", "style"].map(|it| tag.number(it))
        {
            styles.push((first..=last, style));
        }
    }
    Ok(styles)
}

/// The sheet `after` with its new cells styled, if any needs it.
fn format_sheet(before: &str, after: &str, styles: &[ColumnStyle]) -> Result<Option<String>> {
    let mut old_cells = HashSet::new();
    cells::for_each(before, |cell| {
        old_cells.insert(cell.position);
        Ok(())
    })?;
    let (mut styled, mut copied) = (String::new(), 0);
    cells::for_each(after, |cell| {
        if !old_cells.contains(&cell.position)
            && cell.tag.attribute("s").is_none()
            && let Some((_, style)) = styles.iter().find(|(run, _)| run.contains(&(cell.position.column + 1)))
        {
            let name_end = cell.tag.offset + "<c".len() + cell.tag.prefix().len();
            styled += &format!("{} s=\"{style}\"", &after[copied..name_end]);
            copied = name_end;
        }
        Ok(())
    })?;
    Ok((copied > 0).then(|| styled + &after[copied..]))
}
