//! Reads .xls and .xlsb workbooks.
//!
//! calamine reads their values too, but gives neither an add-in function's name nor an array constant.

mod records;

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Cursor, Read};

use anyhow::{Context, Result};
use formualizer::eval::arrow_store::OverlayValue;

use super::Workbook;
use super::file::COMPOUND_FILE_SIGNATURE;
use super::limits::DAMAGED;
use super::names::Names;
use super::package::Package;
use super::sheet::{Formula, Layout, Sheet, to_stored};
use super::xlsx::stored_error;
pub use records::contents::UNDECODED;
use records::contents::{Contents, DecodedFormula, FormulaKind, SheetContents, Stored};
use records::xlsb::{Parts, Related};

pub fn read_xls(bytes: Vec<u8>) -> Result<Workbook> {
    let stream = if bytes.starts_with(COMPOUND_FILE_SIGNATURE) { workbook_stream(bytes)? } else { bytes };
    let contents = records::xls::read(&stream)?;
    drop(stream);
    workbook(contents)
}

pub fn read_xlsb(package: &Package) -> Result<Workbook> {
    workbook(records::xlsb::read(package)?)
}

/// The records inside a compound file. Excel 95 called their stream `Book`.
fn workbook_stream(bytes: Vec<u8>) -> Result<Vec<u8>> {
    let file_size = bytes.len() as u64;
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).context(DAMAGED)?;
    let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name));
    let stream =
        container.open_stream(name.context("the file is not an Excel workbook")?).context(DAMAGED)?;
    let mut records = Vec::with_capacity(stream.len().min(file_size) as usize);
    stream.take(file_size).read_to_end(&mut records).context(DAMAGED)?;
    Ok(records)
}

impl Parts for Package {
    fn open(&self, part: &str, read: &mut dyn FnMut(&mut dyn BufRead) -> Result<()>) -> Result<()> {
        self.stream(part, |bytes| read(&mut BufReader::new(bytes))).context(DAMAGED)?
    }

    fn related(&self, part: &str) -> Result<HashMap<String, Related>> {
        let relationships = self.relationships(part).context(DAMAGED)?.into_iter();
        let present = relationships.filter(|(_, it)| self.has(&it.part));
        Ok(present.map(|(id, it)| (id, Related { kind: it.kind, part: it.part })).collect())
    }
}

fn workbook(contents: Contents) -> Result<Workbook> {
    let mut names = Names::default();
    for defined in contents.names {
        names.define(defined.scope.as_deref(), &defined.name, defined.formula);
    }
    let mut workbook = Workbook::new(names);
    workbook.is_calculated_manually = contents.is_calculated_manually;
    workbook.has_precision_as_displayed = contents.has_precision_as_displayed;
    for SheetContents { name, values, formulas } in contents.sheets {
        let values = values.into_iter().map(|(position, value)| (position, engine_value(value))).collect();
        let formulas = formulas.into_iter().map(formula).collect();
        workbook.add_sheet(Sheet::with_shared_text(name, values, formulas)).context(DAMAGED)?;
    }
    Ok(workbook)
}

fn engine_value(value: Stored) -> OverlayValue {
    match value {
        Stored::Number(number) => OverlayValue::Number(number),
        Stored::Text(text) => OverlayValue::Text(text),
        Stored::Boolean(flag) => OverlayValue::Boolean(flag),
        Stored::Error(code) => to_stored(&stored_error(code.text())),
    }
}

fn formula(DecodedFormula { text, written_for, area, kind }: DecodedFormula) -> Formula {
    let layout = match kind {
        FormulaKind::Ordinary => Layout::Single,
        FormulaKind::FixedArray => Layout::Fixed,
        FormulaKind::DynamicArray => Layout::Spilled,
    };
    Formula { text, written_for, area, layout }
}
