//! Changes one cell of a worksheet part, leaving the rest of its XML as it was.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use floater::Value;
use quick_xml::escape::escape;

use crate::workbook::address::{Area, Position};
use crate::workbook::cells;
use crate::workbook::xml::{Tag, Xml};

/// Puts `value` in a cell, which keeps its style. A calculated cell is refused.
pub fn set_cell(part: &mut String, position: Position, value: &Value) -> Result<()> {
    let target = Area::cell(position);
    let mut existing = None;
    cells::for_each(part, |cell| {
        let calculated = cell.formula.map(|formula| formula.array.unwrap_or(Area::cell(cell.position)));
        let is_calculated = calculated.is_some_and(|area| area.overlaps(target));
        ensure!(!is_calculated, "{position} is not an input: the formula in {} fills it", cell.position);
        if cell.position == position {
            let element = cell_element(cell.tag.prefix(), position, cell.tag.number("s"), value);
            existing = Some((cell.tag.offset..cell.end, element));
        }
        Ok(())
    })?;
    let (span, element) = match existing {
        Some(replacement) => replacement,
        None => {
            widen_dimension(part, position)?;
            insertion(part, position, value)?
        }
    };
    part.replace_range(span, &element);
    Ok(())
}

fn cell_element(prefix: &str, position: Position, style: Option<u32>, value: &Value) -> String {
    let element = |name: &str, content: &str| format!("<{prefix}{name}>{content}</{prefix}{name}>");
    let (kind, content) = match value {
        Value::Text(text) => {
            let run = format!("<{prefix}t xml:space=\"preserve\">{}</{prefix}t>", escape(text));
            (" t=\"inlineStr\"", element("is", &run))
        }
        Value::Bool(flag) => (" t=\"b\"", element("v", if *flag { "1" } else { "0" })),
        other => ("", other.as_number().map(|number| element("v", &number.to_string())).unwrap_or_default()),
    };
    let style = style.map(|style| format!(" s=\"{style}\"")).unwrap_or_default();
    format!("<{prefix}c r=\"{position}\"{style}{kind}>{content}</{prefix}c>")
}

/// Where a cell that the part lacks belongs, and the XML to put there.
fn insertion(part: &str, position: Position, value: &Value) -> Result<(Range<usize>, String)> {
    const UNNUMBERED: &str = "the sheet does not number its cells: open the workbook in Excel and save it";
    let (mut xml, root) = Xml::root(part)?;
    let data = xml.find_in(&root, "sheetData")?.context("the sheet has no cell data")?;
    let (prefix, row_number) = (data.prefix(), position.row + 1);
    let new_cell = cell_element(prefix, position, None, value);
    let new_row = format!("<{prefix}row r=\"{row_number}\">{new_cell}</{prefix}row>");

    while let Some(row) = xml.find_in(&data, "row")? {
        let number: u32 = row.number("r").context(UNNUMBERED)?;
        if number > row_number {
            return Ok((row.offset..row.offset, new_row));
        }
        if number < row_number {
            continue;
        }
        while let Some(cell) = xml.find_in(&row, "c")? {
            if cell.attribute("r").and_then(|address| Position::parse(&address)).context(UNNUMBERED)?
                > position
            {
                return Ok((cell.offset..cell.offset, new_cell));
            }
        }
        return Ok(append(part, &row, xml.offset(), new_cell));
    }
    Ok(append(part, &data, xml.offset(), new_row))
}

/// The edit that makes `child` the last child of `parent`, which ends at byte `end`.
fn append(part: &str, parent: &Tag, end: usize, child: String) -> (Range<usize>, String) {
    match part[parent.offset..end].rfind("</") {
        Some(closing) => (parent.offset + closing..parent.offset + closing, child),
        None => (
            parent.offset..end,
            format!("{}{child}</{}{}>", parent.opening(), parent.prefix(), parent.name()),
        ),
    }
}

/// Makes the range that the sheet declares for its cells take in `position`.
fn widen_dimension(part: &mut String, position: Position) -> Result<()> {
    let (mut xml, root) = Xml::root(part)?;
    let Some(tag) = xml.find_in(&root, "dimension")? else { return Ok(()) };
    let declared = Area::parse(&tag.required("ref")?).context("the sheet's dimension is unreadable")?;
    let widened = Area {
        first: Area::between(declared.first, position).first,
        last: Area::between(declared.last, position).last,
    };
    xml.skip(&tag)?;
    let (span, element) =
        (tag.offset..xml.offset(), format!("<{}dimension ref=\"{widened}\"/>", tag.prefix()));
    part.replace_range(span, &element);
    Ok(())
}
