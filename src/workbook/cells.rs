//! The cells of a worksheet part, as they are written.

use std::collections::HashSet;
use std::ops::Range;

use anyhow::{Context, Result};

use super::address::{Area, Position};
use super::escapes;
use super::xml::{Tag, Xml};

/// A `<c>` element.
pub struct Cell<'a> {
    pub position: Position,
    pub tag: Tag<'a>,
    /// The stored value's text, to be read according to the tag's `t` attribute.
    pub value: Option<String>,
    pub formula: Option<CellFormula>,
    /// The byte after the element.
    pub end: usize,
}

/// An `<f>` element.
pub struct CellFormula {
    /// Empty in a cell that shares the formula of an earlier one.
    pub text: String,
    pub shared_group: Option<u32>,
    /// The cells that an array formula fills.
    pub array: Option<Area>,
    /// The cells of a what-if data table.
    pub data_table: Option<Area>,
    /// The bytes of the element.
    pub span: Range<usize>,
}

/// What a worksheet part says of its cells, beside their contents.
#[derive(Default)]
pub struct Surroundings {
    pub hidden_rows: HashSet<u32>,
    pub is_filtered: bool,
    pub merged: Vec<Area>,
}

/// Calls `visit` with each cell of a worksheet part, in the order of the file.
pub fn for_each<'a>(part: &'a str, mut visit: impl FnMut(Cell<'a>) -> Result<()>) -> Result<Surroundings> {
    let (mut xml, root) = Xml::root(part)?;
    let mut surroundings = Surroundings::default();
    while let Some(tag) = xml.next_in(&root)? {
        match tag.name() {
            "sheetData" => surroundings.hidden_rows = read_rows(&mut xml, &tag, &mut visit)?,
            "mergeCell" => surroundings.merged.extend(tag.attribute("ref").and_then(|it| Area::parse(&it))),
            "filterColumn" => surroundings.is_filtered = true,
            "customSheetViews" => xml.skip(&tag)?,
            _ => {}
        }
    }
    Ok(surroundings)
}

/// Returns the hidden rows.
fn read_rows<'a>(
    xml: &mut Xml<'a>,
    data: &Tag,
    visit: &mut impl FnMut(Cell<'a>) -> Result<()>,
) -> Result<HashSet<u32>> {
    let mut hidden = HashSet::new();
    // Rows and cells need not say where they are: each then follows the last.
    let mut row_number = 0_u32;
    while let Some(row) = xml.find_in(data, "row")? {
        row_number = row.number("r").unwrap_or(row_number.saturating_add(1));
        hidden.extend(row.flag("hidden").then(|| row_number.saturating_sub(1)));
        let mut column_number = 1;
        while let Some(tag) = xml.find_in(&row, "c")? {
            let position = match tag.attribute("r") {
                Some(address) => Position::parse(&address),
                None => Position::from_one_based(row_number, column_number),
            };
            let position = position.context("a cell lies outside its sheet")?;
            column_number = position.column + 2;
            visit(read_cell(xml, tag, position)?)?;
        }
    }
    Ok(hidden)
}

fn read_cell<'a>(xml: &mut Xml<'a>, tag: Tag<'a>, position: Position) -> Result<Cell<'a>> {
    let (mut value, mut formula) = (None, None);
    while let Some(child) = xml.next_in(&tag)? {
        match child.name() {
            "v" => value = Some(xml.text(&child)?),
            "is" => value = Some(rich_text(xml, &child)?),
            "f" => formula = Some(read_formula(xml, &child, position)?),
            _ => xml.skip(&child)?,
        }
    }
    Ok(Cell { position, tag, value, formula, end: xml.offset() })
}

fn read_formula(xml: &mut Xml, tag: &Tag, position: Position) -> Result<CellFormula> {
    let text = escapes::decode(xml.text(tag)?);
    let span = tag.offset..xml.offset();
    let mut formula = CellFormula { text, shared_group: None, array: None, data_table: None, span };
    let range = || {
        let area = tag.attribute("ref").and_then(|it| Area::parse(&it));
        area.filter(|area| area.first == position).unwrap_or(Area::cell(position))
    };
    match tag.attribute("t").as_deref() {
        Some("shared") => formula.shared_group = tag.number("si"),
        Some("array") => formula.array = Some(range()),
        Some("dataTable") => formula.data_table = Some(range()),
        _ => {}
    }
    Ok(formula)
}

/// The text of a string that may be in several runs, without its phonetic guides.
pub fn rich_text(xml: &mut Xml, string: &Tag) -> Result<String> {
    let mut text = String::new();
    while let Some(tag) = xml.next_in(string)? {
        match tag.name() {
            "t" => text.push_str(&xml.text(&tag)?),
            "rPh" => xml.skip(&tag)?,
            _ => {}
        }
    }
    Ok(text)
}
