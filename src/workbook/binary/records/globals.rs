//! The sheets, names, links and tables that a formula's tokens refer to by number.

use std::collections::{HashMap, HashSet};

use super::fields::{Fields, Format, Malformed, Parsed};
use super::functions;
use super::references::{self, Coordinate, Corner, Origin};
use crate::workbook::address::{Area, quoted_sheet};

/// The sheet number that stands for a workbook as a whole.
const NO_SHEET: i32 = -2;

#[derive(Default)]
pub struct Globals {
    /// Every sheet's name, those of charts included.
    pub sheets: Vec<String>,
    pub books: Vec<Book>,
    pub spans: Vec<SheetSpan>,
    pub tables: HashMap<u32, Table>,
    /// A name whose record is malformed keeps its number, as `None`.
    names: Vec<Option<Name>>,
    /// The names that some sheet has for itself, in lower case.
    sheet_level_names: HashSet<String>,
}

/// A workbook that formulas refer to.
pub enum Book {
    Own,
    /// The names of the functions of all XLL add-ins.
    AddIns(Vec<String>),
    Linked(Link),
}

/// Another workbook, or an .xla add-in.
#[derive(Default)]
pub struct Link {
    /// Formulas call the first link `[1]`.
    pub number: usize,
    pub sheets: Vec<String>,
    pub names: Vec<Name>,
}

/// A run of sheets in one of the books.
pub struct SheetSpan {
    book: usize,
    first: i32,
    last: i32,
}

#[derive(Default)]
pub struct Name {
    pub text: String,
    /// The index of the sheet that it belongs to, if not the whole workbook.
    pub sheet: Option<usize>,
    /// The reference that a linked workbook's name stands for.
    pub linked_cells: Option<String>,
}

pub struct Table {
    pub sheet: usize,
    pub area: Area,
    pub header_rows: u32,
    pub totals_rows: u32,
}

impl Globals {
    /// Adds the next defined name, and returns its number.
    pub fn add_name(&mut self, name: Option<Name>) -> u32 {
        if let Some(Name { text, sheet: Some(_), .. }) = &name {
            self.sheet_level_names.insert(text.to_lowercase());
        }
        self.names.push(name);
        self.names.len() as u32
    }

    /// Reads the record that lists the runs of sheets. An entry that it lacks spoils only the formulas that use it.
    pub fn read_spans(&mut self, fields: &mut Fields) -> Parsed<()> {
        let count = fields.index()?;
        let mut span = || -> Parsed<SheetSpan> {
            let book = fields.index()? as usize;
            Ok(SheetSpan { book, first: fields.signed_index()?, last: fields.signed_index()? })
        };
        // A token's index has two bytes.
        let room = (1_usize << 16).saturating_sub(self.spans.len());
        self.spans.extend((0..count).map_while(|_| span().ok()).take(room));
        Ok(())
    }

    /// The defined name of this number, counted from one.
    pub fn name(&self, number: u32) -> Parsed<&Name> {
        numbered(&self.names, number)?.as_ref().ok_or(Malformed)
    }

    /// A defined name as a formula on `sheet` writes it. With no sheet, the text means the same on all of them.
    pub fn name_text(&self, number: u32, sheet: Option<usize>) -> Parsed<String> {
        let name = self.name(number)?;
        Ok(match name.sheet {
            Some(owner) if name.sheet != sheet => format!("{}{}", self.own_prefix(owner)?, name.text),
            None if self.sheet_level_names.contains(&name.text.to_lowercase()) => {
                format!("[0]!{}", name.text)
            }
            _ => functions::without_needless_prefix(&name.text).to_owned(),
        })
    }

    /// A name in the book that a span belongs to.
    pub fn external_name_text(&self, span: u16, number: u32, sheet: Option<usize>) -> Parsed<String> {
        match self.span(span)?.1 {
            Book::Own => self.name_text(number, sheet),
            Book::AddIns(names) => {
                let name = numbered(names, number).ok().filter(|name| !name.is_empty()).ok_or(Malformed)?;
                Ok(functions::from_toolpak(name).map_or_else(|| format!("_xll.{name}"), str::to_owned))
            }
            Book::Linked(link) => {
                let name =
                    numbered(&link.names, number).ok().filter(|it| !it.text.is_empty()).ok_or(Malformed)?;
                let book = link.label();
                let prefix = match name.sheet.and_then(|index| link.sheets.get(index)) {
                    Some(sheet) => prefix(&book, &[sheet]),
                    None => book + "!",
                };
                // The item of a DDE link may have any characters.
                let is_word = name.text.chars().all(|it| it.is_alphanumeric() || "_.\\?".contains(it));
                Ok(prefix + &if is_word { name.text.clone() } else { quoted_sheet(&name.text) })
            }
        }
    }

    /// What goes before a reference into a span, such as `Jan:Mar!` or `[1]Curves!`. A deleted sheet has none.
    pub fn sheet_prefix(&self, span: u16) -> Parsed<Option<String>> {
        let (span, book) = self.span(span)?;
        let (book, sheets) = match book {
            // A defined name's `!A1` is on whichever sheet uses the name.
            Book::Own if span.first == NO_SHEET => return Ok(Some(String::new())),
            Book::Own => (String::new(), &self.sheets),
            Book::Linked(link) => (link.label(), &link.sheets),
            Book::AddIns(_) => return Err(Malformed),
        };
        let (Ok(first), Ok(last)) = (usize::try_from(span.first), usize::try_from(span.last)) else {
            return Ok(None);
        };
        let sheet = |index: usize| sheets.get(index).ok_or(Malformed);
        let ends = [sheet(first)?, sheet(last)?];
        Ok(Some(prefix(&book, if first == last { &ends[..1] } else { &ends })))
    }

    /// Reads a reference into a table, such as `Notes[@Margin]`, as a plain one for a formula in `own_row`.
    pub fn table_reference(&self, fields: &mut Fields, own_row: u32) -> Parsed<String> {
        const WAS_DELETED: u16 = 1 << 12;
        const IS_IN_ANOTHER_BOOK: u16 = 1 << 13;
        fields.skip(2)?;
        let (flags, id, left, right) = (fields.u16()?, fields.u32()?, fields.u16()?, fields.u16()?);
        if flags & WAS_DELETED != 0 {
            return Ok("#REF!".to_owned());
        }
        let table = self.tables.get(&id).filter(|_| flags & IS_IN_ANOTHER_BOOK == 0).ok_or(Malformed)?;
        let Area { first, last } = table.area;
        let [left, right] = match flags & 3 {
            0 => [first.column, last.column],
            1 => [first.column + u32::from(left); 2],
            _ => [left, right].map(|offset| first.column + u32::from(offset)),
        };
        let (data_start, end) = (first.row.saturating_add(table.header_rows), last.row + 1);
        let data_end = end.saturating_sub(table.totals_rows);
        let (rows, is_relative) = match (flags >> 2) & 0x1F {
            0x00 | 0x04 => (data_start..data_end, false),
            0x01 => (first.row..end, false),
            0x02 => (first.row..data_start.min(end), false),
            0x06 => (first.row..data_end, false),
            0x08 => (data_end..end, false),
            0x0C => (data_start..end, false),
            0x10 => (own_row..own_row + 1, true),
            _ => return Err(Malformed),
        };
        if rows.is_empty() || left.max(right) > last.column {
            return Ok("#REF!".to_owned());
        }
        let corner = |row, column| Corner {
            row: Coordinate { index: row, is_relative },
            column: Coordinate { index: column, is_relative: false },
        };
        let mut corners = vec![corner(rows.start, left), corner(rows.end - 1, right)];
        corners.dedup();
        Ok(self.own_prefix(table.sheet)? + &references::text(&corners, true, true))
    }

    fn own_prefix(&self, sheet: usize) -> Parsed<String> {
        Ok(prefix("", &[self.sheets.get(sheet).ok_or(Malformed)?]))
    }

    fn span(&self, index: u16) -> Parsed<(&SheetSpan, &Book)> {
        let span = self.spans.get(usize::from(index)).ok_or(Malformed)?;
        Ok((span, self.books.get(span.book).ok_or(Malformed)?))
    }
}

impl Link {
    pub fn label(&self) -> String {
        format!("[{}]", self.number)
    }

    /// Reads the formula of one of its names. Both formats give only a reference, in the widths of .xls.
    pub fn read_reference(&self, fields: &mut Fields) -> Parsed<String> {
        fields.index()?;
        fields.format = Format::Xls;
        let read = match fields.u8()? {
            0x3A => references::cell,
            0x3B => references::range,
            _ => return Err(Malformed),
        };
        let (first, last) = (fields.u16()?, fields.u16()?);
        let sheet = self.sheets.get(usize::from(first)).filter(|_| first == last).ok_or(Malformed)?;
        Ok(prefix(&self.label(), &[sheet]) + &read(fields, Origin::Caller)?)
    }

    /// The name under which the cached cells of one of its sheets are kept.
    pub fn cached_sheet_name(&self, index: usize) -> Option<String> {
        Some(self.label() + self.sheets.get(index)?)
    }
}

fn numbered<T>(items: &[T], number: u32) -> Parsed<&T> {
    number.checked_sub(1).and_then(|index| items.get(index as usize)).ok_or(Malformed)
}

/// A book and one or two sheets, with one pair of quotes around all of them if a sheet needs it.
fn prefix(book: &str, sheets: &[&String]) -> String {
    let quote = if sheets.iter().any(|&sheet| quoted_sheet(sheet) != *sheet) { "'" } else { "" };
    let sheets: Vec<_> = sheets.iter().map(|sheet| sheet.replace('\'', "''")).collect();
    format!("{quote}{book}{}{quote}!", sheets.join(":"))
}
