//! The cells of a worksheet part, as they are written.

use std::ops::Range;

use anyhow::{Context, Result};

use super::address::{Area, Position};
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
    /// The bytes of the text and the closing tag.
    pub span: Range<usize>,
}

/// Calls `visit` with each cell of a worksheet part, in the order of the file.
pub fn for_each<'a>(part: &'a str, mut visit: impl FnMut(Cell<'a>) -> Result<()>) -> Result<()> {
    let (mut xml, root) = Xml::root(part)?;
    let data = xml.find_in(&root, "sheetData")?.context("a sheet has no cell data")?;
    // Rows and cells need not say where they are: each then follows the last.
    let mut row_number = 0_u32;
    while let Some(row) = xml.find_in(&data, "row")? {
        row_number = row.number("r").unwrap_or(row_number.saturating_add(1));
        let mut column_number = 1;
        while let Some(tag) = xml.find_in(&row, "c")? {
            let position = match tag.attribute("r") {
                Some(address) => Position::parse(&address),
                None => Position::from_one_based(row_number, column_number),
            };
            let position = position.context("a cell lies outside its sheet")?;
            column_number = position.column + 2;
            visit(read_cell(&mut xml, tag, position)?)?;
        }
    }
    Ok(())
}

fn read_cell<'a>(xml: &mut Xml<'a>, tag: Tag<'a>, position: Position) -> Result<Cell<'a>> {
    let (mut value, mut formula) = (None, None);
    while let Some(child) = xml.next_in(&tag)? {
        match child.name() {
            "v" => value = Some(xml.text(&child)?),
            "is" => value = Some(rich_text(xml, &child)?),
            "f" => formula = Some(read_formula(xml, &child)?),
            _ => xml.skip(&child)?,
        }
    }
    Ok(Cell { position, tag, value, formula, end: xml.offset() })
}

fn read_formula(xml: &mut Xml, tag: &Tag) -> Result<CellFormula> {
    let start = xml.offset();
    let text = xml.text(tag)?;
    let mut formula = CellFormula { text, shared_group: None, array: None, span: start..xml.offset() };
    match tag.attribute("t").as_deref() {
        Some("shared") => {
            formula.shared_group = Some(tag.number("si").context("a shared formula has no group")?)
        }
        Some("array") => {
            formula.array =
                Some(Area::parse(&tag.required("ref")?).context("an array formula has no range")?);
        }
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
