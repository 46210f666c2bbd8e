//! Changes some cells of a worksheet part, leaving the rest of its XML as it was.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Value;
use anyhow::{Context, Result};
use quick_xml::escape::escape;

use crate::workbook::address::{Area, Position};
use crate::workbook::xml::{Tag, Xml};
use crate::workbook::{cells, escapes};

const UNNUMBERED: &str = "the sheet does not number its cells: open the workbook in Excel and save it";

/// The new value of each cell.
pub type Changes<'a> = BTreeMap<Position, &'a Value>;

/// Some bytes of the part, and what takes their place.
type Edit = (Range<usize>, String);

/// One of the cells to be changed that a formula fills, and the cell that has the formula.
pub fn first_calculated(part: &str, changes: &Changes) -> Result<Option<(Position, Position)>> {
    let mut found = None;
    cells::for_each(part, |cell| {
        if let Some(formula) = cell.formula.filter(|_| found.is_none()) {
            let area = formula.array.unwrap_or(Area::cell(cell.position));
            let mut in_its_rows = changes.range(area.first..=area.last).map(|(&changed, _)| changed);
            found = in_its_rows.find(|&it| area.overlaps(Area::cell(it))).map(|it| (it, cell.position));
        }
        Ok(())
    })?;
    Ok(found)
}

/// The part with the changes made. A cell keeps its style.
pub fn changed(part: &str, mut changes: Changes) -> Result<String> {
    let mut edits = Vec::new();
    cells::for_each(part, |cell| {
        if let Some(value) = changes.remove(&cell.position) {
            let element = cell_element(cell.tag.prefix(), cell.position, cell.tag.number("s"), value);
            edits.push((cell.tag.offset..cell.end, element));
        }
        Ok(())
    })?;
    if !changes.is_empty() {
        edits.extend(wider_dimension(part, &changes)?);
        edits.extend(insertions(part, changes)?);
    }
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut edited, mut copied) = (String::with_capacity(part.len()), 0);
    for (span, text) in edits {
        edited.extend([&part[copied..span.start], &text]);
        copied = span.end;
    }
    Ok(edited + &part[copied..])
}

fn cell_element(prefix: &str, position: Position, style: Option<u32>, value: &Value) -> String {
    let element = |name: &str, content: &str| format!("<{prefix}{name}>{content}</{prefix}{name}>");
    let (kind, content) = match value {
        Value::Text(text) => {
            let run =
                format!("<{prefix}t xml:space=\"preserve\">{}</{prefix}t>", escape(escapes::encode(text)));
            (" t=\"inlineStr\"", element("is", &run))
        }
        Value::Bool(flag) => (" t=\"b\"", element("v", if *flag { "1" } else { "0" })),
        other => ("", other.as_number().map(|number| element("v", &number.to_string())).unwrap_or_default()),
    };
    let style = style.map(|style| format!(" s=\"{style}\"")).unwrap_or_default();
    format!("<{prefix}c r=\"{position}\"{style}{kind}>{content}</{prefix}c>")
}

/// The edits that add cells which the part lacks.
fn insertions(part: &str, changes: Changes) -> Result<Vec<Edit>> {
    let (mut xml, root) = Xml::root(part)?;
    let data = xml.find_in(&root, "sheetData")?.context("the sheet has no cell data")?;
    let mut new = NewCells { changes, prefix: data.prefix() };
    let mut edits = Vec::new();
    let before = |tag: &Tag, text: String| (!text.is_empty()).then_some((tag.offset..tag.offset, text));
    while let Some(row) = xml.find_in(&data, "row")? {
        let index = row.number("r").and_then(|number: u32| number.checked_sub(1)).context(UNNUMBERED)?;
        edits.extend(before(&row, new.take_rows_before(index)));
        if new.next_row() != Some(index) {
            continue;
        }
        while let Some(cell) = xml.find_in(&row, "c")? {
            let position = cell.attribute("r").and_then(|it| Position::parse(&it)).context(UNNUMBERED)?;
            edits.extend(before(&cell, new.take_cells_before(position)));
        }
        edits.push(append(part, &row, xml.offset(), new.take_rest_of_row(index)));
    }
    edits.push(append(part, &data, xml.offset(), new.take_rows_before(u32::MAX)));
    Ok(edits)
}

/// The cells that are still to be added, given out as XML in reading order.
struct NewCells<'a> {
    changes: Changes<'a>,
    prefix: &'a str,
}

impl NewCells<'_> {
    fn next_row(&self) -> Option<u32> {
        self.changes.first_key_value().map(|(position, _)| position.row)
    }

    fn take_cells_before(&mut self, end: Position) -> String {
        let taken = self.changes.extract_if(..end, |_, _| true);
        taken.map(|(position, value)| cell_element(self.prefix, position, None, value)).collect()
    }

    fn take_rest_of_row(&mut self, row: u32) -> String {
        self.take_cells_before(Position { row: row + 1, column: 0 })
    }

    fn take_rows_before(&mut self, end: u32) -> String {
        let (mut rows, prefix) = (String::new(), self.prefix);
        while let Some(row) = self.next_row().filter(|row| *row < end) {
            rows += &format!("<{prefix}row r=\"{}\">{}</{prefix}row>", row + 1, self.take_rest_of_row(row));
        }
        rows
    }
}

/// The edit that makes `children` the last children of `parent`, which ends at byte `end`.
fn append(part: &str, parent: &Tag, end: usize, children: String) -> Edit {
    match part[parent.offset..end].rfind("</") {
        Some(closing) => (parent.offset + closing..parent.offset + closing, children),
        None => (
            parent.offset..end,
            format!("{}{children}</{}{}>", parent.opening(), parent.prefix(), parent.name()),
        ),
    }
}

/// The edit that makes the range which the sheet declares for its cells take in the new ones.
fn wider_dimension(part: &str, changes: &Changes) -> Result<Option<Edit>> {
    let (mut xml, root) = Xml::root(part)?;
    let first = xml.find_any_in(&root, &["dimension", "sheetData"])?;
    let Some(tag) = first.filter(|tag| tag.name() == "dimension") else { return Ok(None) };
    let declared = Area::parse(&tag.required("ref")?).context("the sheet's dimension is unreadable")?;
    let widened = changes.keys().fold(declared, |area, &position| area.including(position));
    xml.skip(&tag)?;
    Ok(Some((tag.offset..xml.offset(), format!("<{}dimension ref=\"{widened}\"/>", tag.prefix()))))
}
