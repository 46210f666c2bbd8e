//! Writes a sheet's changed values into its part, leaving the rest of the XML as it was.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result};
use formualizer::LiteralValue;

use super::address::{Area, Position};
use super::cells::{self, Cell};
use super::escapes;
use super::recalculation::SheetChanges;
use super::sheet::Sheet;
use super::xml::{Tag, Xml};

/// Some bytes of the part, and what takes their place.
type Edit = (Range<usize>, String);

/// The part with the changed cells given the values that `sheet` holds. A cell keeps its style and its formula.
pub fn changed(part: &str, sheet: &Sheet, changes: &SheetChanges) -> Result<String> {
    let writer = Writer { part, sheet, changes };
    let (mut edits, mut missing) = (Vec::new(), changes.cells.clone());
    cells::for_each(part, |cell| {
        if changes.cells.contains(&cell.position) || changes.spills.contains_key(&cell.position) {
            missing.remove(&cell.position);
            edits.push((cell.tag.offset..cell.end, writer.rewritten(&cell)));
        }
        Ok(())
    })?;
    if !missing.is_empty() {
        edits.extend(writer.insertions(missing)?);
    }
    edits.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut edited, mut copied) = (String::with_capacity(part.len()), 0);
    for (span, text) in edits {
        edited.extend([&part[copied..span.start], &text]);
        copied = span.end;
    }
    Ok(edited + &part[copied..])
}

struct Writer<'a> {
    part: &'a str,
    sheet: &'a Sheet,
    changes: &'a SheetChanges,
}

impl Writer<'_> {
    fn rewritten(&self, cell: &Cell) -> String {
        let formula = cell.formula.as_ref().map(|formula| {
            let element = &self.part[formula.span.clone()];
            match self.changes.spills.get(&cell.position) {
                Some(area) => with_range(element, *area),
                None => element.to_owned(),
            }
        });
        // `vm` ties a cell to a rich form of its old value.
        let attributes = cell.tag.attributes_without(&["t", "vm"]);
        self.element(cell.tag.prefix(), &attributes, &formula.unwrap_or_default(), cell.position)
    }

    fn element(&self, prefix: &str, attributes: &str, formula: &str, position: Position) -> String {
        let value = |text: &str| format!("<{prefix}v>{text}</{prefix}v>");
        let (kind, content) = match self.sheet.value(position) {
            LiteralValue::Text(text) if self.changes.inputs.contains(&position) => {
                let run = format!("<{prefix}t xml:space=\"preserve\">{}</{prefix}t>", escapes::encode(&text));
                (" t=\"inlineStr\"", format!("<{prefix}is>{run}</{prefix}is>"))
            }
            LiteralValue::Text(text) if text.trim() != text => {
                let text = escapes::encode(&text);
                (" t=\"str\"", format!("<{prefix}v xml:space=\"preserve\">{text}</{prefix}v>"))
            }
            LiteralValue::Text(text) => (" t=\"str\"", value(&escapes::encode(&text))),
            LiteralValue::Boolean(flag) => (" t=\"b\"", value(if flag { "1" } else { "0" })),
            LiteralValue::Error(error) => (" t=\"e\"", value(&error.kind.to_string())),
            other => ("", other.as_serial_number().map(|number| value(&digits(number))).unwrap_or_default()),
        };
        format!("<{prefix}c{attributes}{kind}>{formula}{content}</{prefix}c>")
    }

    /// The edits that add the cells which the part lacks, and that widen the range which it declares.
    fn insertions(&self, missing: BTreeSet<Position>) -> Result<Vec<Edit>> {
        let (mut xml, root) = Xml::root(self.part)?;
        let (mut edits, mut column_styles) = (Vec::new(), Vec::new());
        let data = loop {
            let tag = xml.next_in(&root)?.context("the sheet has no cell data")?;
            match (tag.name(), ["min", "max", "style"].map(|name| tag.number(name))) {
                ("sheetData", _) => break tag,
                ("col", [Some(first), Some(last), Some(style @ 1..)]) => {
                    column_styles.push((first..=last, style))
                }
                ("dimension", _)
                    if let Some(declared) = tag.attribute("ref").and_then(|it| Area::parse(&it)) =>
                {
                    let widened = missing.iter().fold(declared, |area, &position| area.including(position));
                    xml.skip(&tag)?;
                    edits.push((
                        tag.offset..xml.offset(),
                        format!("<{}dimension ref=\"{widened}\"/>", tag.prefix()),
                    ));
                }
                _ => {}
            }
        };
        let mut new = NewCells { writer: self, missing, prefix: data.prefix(), column_styles };
        let before = |tag: &Tag, text: String| (!text.is_empty()).then_some((tag.offset..tag.offset, text));
        let mut number = 0_u32;
        while let Some(row) = xml.find_in(&data, "row")? {
            number = row.number("r").unwrap_or(number.saturating_add(1));
            let index = number.saturating_sub(1);
            edits.extend(before(&row, new.take_rows_before(index)));
            if new.next_row() != Some(index) {
                continue;
            }
            edits.extend(wider_span(self.part, &row, &new.missing, index));
            let style = row.number("s").filter(|_| row.flag("customFormat"));
            let mut column = 0;
            while let Some(cell) = xml.find_in(&row, "c")? {
                column =
                    cell.attribute("r").and_then(|it| Position::parse(&it)).map_or(column, |it| it.column);
                edits.extend(before(&cell, new.take_cells_before(Position { row: index, column }, style)));
                column += 1;
            }
            edits.push(append(self.part, &row, xml.offset(), new.take_rest_of_row(index, style)));
        }
        edits.push(append(self.part, &data, xml.offset(), new.take_rows_before(u32::MAX)));
        Ok(edits)
    }
}

/// A number in full, with an exponent where that is much shorter.
fn digits(number: f64) -> String {
    if number == 0.0 || (1e-9..1e21).contains(&number.abs()) {
        (number + 0.0).to_string()
    } else {
        format!("{number:E}")
    }
}

/// An array formula's element with another range.
fn with_range(element: &str, area: Area) -> String {
    let replaced = || {
        let start = element.find("ref")?;
        let opening = start + element[start..].find(['"', '\''])?;
        let (_, rest) = element[opening + 1..].split_once(['"', '\''])?;
        Some(format!("{}\"{area}\"{rest}", &element[..opening]))
    };
    replaced().unwrap_or_else(|| element.to_owned())
}

/// The cells that are still to be added, given out as XML in reading order.
struct NewCells<'a> {
    writer: &'a Writer<'a>,
    missing: BTreeSet<Position>,
    prefix: &'a str,
    /// Runs of columns, counted from one, and their styles.
    column_styles: Vec<(RangeInclusive<u32>, u32)>,
}

impl NewCells<'_> {
    fn next_row(&self) -> Option<u32> {
        self.missing.first().map(|position| position.row)
    }

    /// As in Excel, a new cell takes its row's style, or else its column's.
    fn take_cells_before(&mut self, end: Position, row_style: Option<u32>) -> String {
        let element = |position: Position| {
            let column = || self.column_styles.iter().find(|(run, _)| run.contains(&(position.column + 1)));
            let style = row_style.or_else(|| column().map(|(_, style)| *style));
            let style = style.map(|style| format!(" s=\"{style}\"")).unwrap_or_default();
            self.writer.element(self.prefix, &format!("{style} r=\"{position}\""), "", position)
        };
        self.missing.extract_if(..end, |_| true).map(element).collect()
    }

    fn take_rest_of_row(&mut self, row: u32, style: Option<u32>) -> String {
        self.take_cells_before(Position { row: row + 1, column: 0 }, style)
    }

    fn take_rows_before(&mut self, end: u32) -> String {
        let (mut rows, prefix) = (String::new(), self.prefix);
        while let Some(row) = self.next_row().filter(|row| *row < end) {
            rows +=
                &format!("<{prefix}row r=\"{}\">{}</{prefix}row>", row + 1, self.take_rest_of_row(row, None));
        }
        rows
    }
}

/// The edit that makes the columns which a row declares take in its new cells.
fn wider_span(part: &str, row: &Tag, missing: &BTreeSet<Position>, index: u32) -> Option<Edit> {
    let declared = row.attribute("spans")?;
    let (first, last) = declared.split_once(':')?;
    let span: (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
    let columns = missing.iter().take_while(|cell| cell.row == index).map(|cell| cell.column + 1);
    let (first, last) = columns.fold(span, |(first, last), column| (first.min(column), last.max(column)));
    let start = row.offset + part[row.offset..].split('>').next()?.find(declared.as_ref())?;
    Some((start..start + declared.len(), format!("{first}:{last}")))
}

/// The edit that makes `children` the last children of `parent`, which ends at byte `end`.
fn append(part: &str, parent: &Tag, end: usize, children: String) -> Edit {
    match part[parent.offset..end].rfind("</") {
        Some(closing) => (parent.offset + closing..parent.offset + closing, children),
        None => (end - "/>".len()..end, format!(">{children}</{}{}>", parent.prefix(), parent.name())),
    }
}
