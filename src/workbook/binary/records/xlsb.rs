//! The records of an .xlsb file's parts.

use std::collections::{HashMap, HashSet};
use std::io::{self, BufRead, Read};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use super::contents::{Budget, Contents, FormulaKind, SheetContents, Stored, Values};
use super::fields::{Fields, Format, Malformed, Parsed, position};
use super::formulas::Formulas;
use super::globals::{Book, Globals, Link, Name, Table};
use super::names::Definitions;
use super::tokens::Tokens;
use crate::workbook::limits::{DAMAGED, DATES_1904, check_cell_count};

// The kinds of record, by their names in [MS-XLSB] without the `Brt`.
const ROW_HDR: u32 = 0;
const CELL_BLANK: u32 = 1;
const CELL_RK: u32 = 2;
const CELL_ERROR: u32 = 3;
const CELL_BOOL: u32 = 4;
const CELL_REAL: u32 = 5;
const CELL_ST: u32 = 6;
const CELL_ISST: u32 = 7;
const FMLA_STRING: u32 = 8;
const FMLA_NUM: u32 = 9;
const FMLA_BOOL: u32 = 10;
const FMLA_ERROR: u32 = 11;
const SST_ITEM: u32 = 19;
const NAME: u32 = 39;
const CELL_META: u32 = 49;
const CELL_RSTRING: u32 = 62;
const END_BOOK: u32 = 132;
const END_SHEET_DATA: u32 = 146;
const WB_PROP: u32 = 153;
const BUNDLE_SH: u32 = 156;
const CALC_PROP: u32 = 157;
const BEGIN_LIST: u32 = 343;
const SUP_BOOK_SRC: u32 = 355;
const SUP_SELF: u32 = 357;
const SUP_SAME: u32 = 358;
const SUP_TABS: u32 = 359;
const PLACEHOLDER_NAME: u32 = 361;
const EXTERN_SHEET: u32 = 362;
const EXTERN_TABLE_START: u32 = 363;
const EXTERN_ROW_HDR: u32 = 366;
const EXTERN_CELL_REAL: u32 = 368;
const EXTERN_CELL_BOOL: u32 = 369;
const EXTERN_CELL_ERROR: u32 = 370;
const EXTERN_CELL_STRING: u32 = 371;
const ARR_FMLA: u32 = 426;
const SHR_FMLA: u32 = 427;
const SUP_NAME_START: u32 = 577;
const SUP_NAME_FMLA: u32 = 585;
const SUP_NAME_BITS: u32 = 586;
const SUP_ADDIN: u32 = 667;

// Kinds 12 to 18 are kinds 1 to 7 without a column, for the cell to the right of the last.
const SHORT_BLANK: u32 = 12;
const SHORT_RK: u32 = 13;
const SHORT_ISST: u32 = 18;

const WORKBOOK_PART: &str = "xl/workbook.bin";

/// No record that is used comes near this length. The rest of a longer one is passed over.
const MAX_RECORD_BYTES: u64 = 1 << 20;

/// The archive that holds the parts.
pub trait Parts {
    /// Lends a part's bytes to `read`.
    fn open(&self, part: &str, read: &mut dyn FnMut(&mut dyn BufRead) -> Result<()>) -> Result<()>;

    /// The parts in the archive that `part` refers to, by their identifiers.
    fn related(&self, part: &str) -> Result<HashMap<String, Related>>;
}

pub struct Related {
    /// The last word of the relationship's type, such as `chartsheet`.
    pub kind: String,
    pub part: String,
}

pub fn read(parts: &dyn Parts) -> Result<Contents> {
    let mut reader = Reader { related: parts.related(WORKBOOK_PART)?, ..Reader::default() };
    for_each_until(parts, WORKBOOK_PART, END_BOOK, |kind, fields| reader.workbook_record(kind, fields))?;
    let (worksheets, links) = (std::mem::take(&mut reader.worksheets), std::mem::take(&mut reader.links));
    count_cells(parts, worksheets.iter().chain(&links).map(|(_, part)| part))?;

    reader.shared_strings(parts)?;
    let mut cached = Vec::new();
    for (book, part) in &links {
        cached.extend(reader.link(parts, *book, part)?);
    }
    let mut table_parts = HashSet::new();
    for (sheet, part) in &worksheets {
        for related in parts.related(part)?.into_values() {
            if related.kind == "table" && table_parts.insert(related.part.clone()) {
                reader.table(parts, *sheet, &related.part)?;
            }
        }
    }
    for (index, part) in &worksheets {
        let sheet = reader.sheet(parts, *index, part);
        let sheet = sheet.with_context(|| format!("sheet {}", reader.globals.sheets[*index]))?;
        reader.contents.sheets.push(sheet);
    }
    reader.contents.sheets.extend(cached);
    reader.contents.names = reader.definitions.decode(&reader.globals, &mut reader.budget)?;
    Ok(reader.contents)
}

/// Refuses a workbook that has too many cells, before any is kept in memory.
fn count_cells<'a>(parts: &dyn Parts, names: impl Iterator<Item = &'a String>) -> Result<()> {
    let (mut cells, mut seen) = (0, HashSet::new());
    for part in names {
        ensure!(seen.insert(part), "{DAMAGED}: it lists {part} twice");
        for_each(parts, part, |kind, _| {
            cells += usize::from(matches!(
                kind,
                CELL_RK..=FMLA_ERROR | SHORT_RK..=SHORT_ISST | CELL_RSTRING | EXTERN_CELL_REAL..=EXTERN_CELL_STRING
            ));
            check_cell_count(cells)
        })?;
    }
    Ok(())
}

/// Visits each record of a part. Only one is in memory at a time.
fn for_each(
    parts: &dyn Parts,
    part: &str,
    mut visit: impl FnMut(u32, &mut Fields) -> Result<()>,
) -> Result<()> {
    parts.open(part, &mut |input| {
        let mut body = Vec::new();
        while !input.fill_buf()?.is_empty() {
            let (kind, length) = (packed_number(input)?, u64::from(packed_number(input)?));
            body.resize(length.min(MAX_RECORD_BYTES) as usize, 0);
            input.read_exact(&mut body).map_err(|_| Malformed)?;
            if length > MAX_RECORD_BYTES {
                io::copy(&mut input.take(length - MAX_RECORD_BYTES), &mut io::sink())?;
            }
            visit(kind, &mut Fields::new(Format::Xlsb, &body))?;
        }
        Ok(())
    })
}

/// Visits the records before the first of kind `end`, which the part must have.
fn for_each_until(
    parts: &dyn Parts,
    part: &str,
    end: u32,
    mut visit: impl FnMut(u32, &mut Fields) -> Result<()>,
) -> Result<()> {
    let mut has_ended = false;
    for_each(parts, part, |kind, fields| {
        has_ended |= kind == end;
        if has_ended { Ok(()) } else { visit(kind, fields) }
    })?;
    ensure!(has_ended, "{DAMAGED}: {part} is cut short");
    Ok(())
}

/// A record's kind or length: seven bits to a byte, whose top bit says that another follows.
fn packed_number(input: &mut dyn BufRead) -> Parsed<u32> {
    let mut number = 0;
    for shift in [0, 7, 14, 21] {
        let mut byte = [0];
        input.read_exact(&mut byte).map_err(|_| Malformed)?;
        number |= u32::from(byte[0] & 0x7F) << shift;
        if byte[0] < 0x80 {
            break;
        }
    }
    Ok(number)
}

#[derive(Default)]
struct Reader {
    contents: Contents,
    globals: Globals,
    budget: Budget,
    related: HashMap<String, Related>,
    strings: Vec<Arc<str>>,
    /// Each worksheet's index among all the sheets, and its part.
    worksheets: Vec<(usize, String)>,
    /// Each link's index among the books, and its part.
    links: Vec<(usize, String)>,
    definitions: Definitions,
    link_count: usize,
}

impl Reader {
    fn workbook_record(&mut self, kind: u32, fields: &mut Fields) -> Result<()> {
        if matches!(
            kind,
            BUNDLE_SH | NAME | PLACEHOLDER_NAME | SUP_BOOK_SRC | SUP_SELF | SUP_SAME | SUP_ADDIN
        ) {
            self.budget.spend(Budget::ITEM_OVERHEAD)?;
        }
        match kind {
            WB_PROP => ensure!(fields.u8()? & 1 == 0, DATES_1904),
            CALC_PROP => {
                const HAS_FULL_PRECISION: u8 = 0x08;
                fields.skip(4)?;
                self.contents.is_calculated_manually = fields.u32()? == 0;
                fields.skip(16)?;
                self.contents.has_precision_as_displayed = fields.u8()? & HAS_FULL_PRECISION == 0;
            }
            BUNDLE_SH => self.list_sheet(fields)?,
            SUP_SELF | SUP_SAME => self.globals.books.push(Book::Own),
            SUP_ADDIN => self.globals.books.push(Book::AddIns(Vec::new())),
            SUP_BOOK_SRC => {
                if let Some(related) = self.related.get(&fields.text()?) {
                    self.links.push((self.globals.books.len(), related.part.clone()));
                }
                self.link_count += 1;
                self.globals.books.push(Book::Linked(Link { number: self.link_count, ..Link::default() }));
            }
            PLACEHOLDER_NAME => {
                if let Some(Book::AddIns(names)) = self.globals.books.last_mut() {
                    names.push(fields.name().unwrap_or_default());
                }
            }
            EXTERN_SHEET => self.globals.read_spans(fields)?,
            NAME => self.definitions.add(defined_name(fields), &mut self.globals, &mut self.budget)?,
            _ => {}
        }
        Ok(())
    }

    fn list_sheet(&mut self, fields: &mut Fields) -> Result<()> {
        const WITHOUT_CELLS: [&str; 4] = ["chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet"];
        fields.skip(8)?;
        let id_and_name = |mut fields: Fields| -> Parsed<_> { Ok((fields.optional_text()?, fields.name()?)) };
        // The previews of Excel 2007 wrote four more bytes first.
        let (id, name) =
            id_and_name(*fields).or_else(|_| fields.skip(4).and_then(|()| id_and_name(*fields)))?;
        // A sheet of Excel 5 macro code has no identifier.
        if !id.is_empty() {
            let related =
                self.related.get(&id).with_context(|| format!("{DAMAGED}: it lacks the sheet {name}"))?;
            if !WITHOUT_CELLS.contains(&related.kind.as_str()) {
                self.worksheets.push((self.globals.sheets.len(), related.part.clone()));
            }
        }
        self.globals.sheets.push(name);
        Ok(())
    }

    fn shared_strings(&mut self, parts: &dyn Parts) -> Result<()> {
        let Some(related) = self.related.values().find(|it| it.kind == "sharedStrings") else {
            return Ok(());
        };
        for_each(parts, &related.part, |kind, fields| {
            if kind == SST_ITEM {
                let text = rich_text(fields)?;
                self.budget.spend(Budget::TEXT_OVERHEAD + text.len())?;
                self.strings.push(text);
            }
            Ok(())
        })
    }

    /// Reads a link's sheets and names, and returns the cells that Excel last read from it.
    fn link(&mut self, parts: &dyn Parts, book: usize, part: &str) -> Result<Vec<SheetContents>> {
        let Book::Linked(link) = &mut self.globals.books[book] else { return Ok(Vec::new()) };
        let budget = &mut self.budget;
        let mut cached: HashMap<usize, Values> = HashMap::new();
        let (mut sheet, mut row) = (None, 0);
        for_each(parts, part, |kind, fields| {
            match kind {
                SUP_TABS => {
                    for _ in 0..fields.u32()? {
                        budget.spend(Budget::ITEM_OVERHEAD)?;
                        link.sheets.push(fields.name()?);
                    }
                }
                SUP_NAME_START => {
                    budget.spend(Budget::ITEM_OVERHEAD)?;
                    link.names.push(Name { text: fields.name().unwrap_or_default(), ..Name::default() });
                }
                SUP_NAME_FMLA => {
                    let cells = link.read_reference(fields).ok();
                    if let Some(name) = link.names.last_mut() {
                        name.linked_cells = cells;
                    }
                }
                SUP_NAME_BITS => {
                    if let (Some(name), Ok(_flags), Ok(number)) =
                        (link.names.last_mut(), fields.u16(), fields.u32())
                    {
                        name.sheet = (number as usize).checked_sub(1);
                    }
                }
                EXTERN_TABLE_START => {
                    let index = fields.u32()? as usize;
                    let has_failed_to_refresh = fields.u8().is_ok_and(|flags| flags & 1 != 0);
                    sheet = (index < link.sheets.len() && !has_failed_to_refresh).then_some(index);
                }
                EXTERN_ROW_HDR => row = fields.u32()?,
                EXTERN_CELL_REAL..=EXTERN_CELL_STRING => {
                    let cell = position(row, fields.u32()?)?;
                    let value = value(kind, fields, &[])?;
                    if let Some(sheet) = sheet {
                        cached.entry(sheet).or_default().push((cell, value));
                    }
                }
                _ => {}
            }
            Ok(())
        })?;
        let named = |(index, values): (usize, Values)| {
            Some(SheetContents { name: link.cached_sheet_name(index)?, values, formulas: Vec::new() })
        };
        Ok(cached.into_iter().filter_map(named).collect())
    }

    fn table(&mut self, parts: &dyn Parts, sheet: usize, part: &str) -> Result<()> {
        for_each(parts, part, |kind, fields| {
            if kind == BEGIN_LIST {
                self.budget.spend(Budget::ITEM_OVERHEAD)?;
                let (area, _source, id) = (fields.area()?, fields.u32()?, fields.u32()?);
                let table = Table { sheet, area, header_rows: fields.u32()?, totals_rows: fields.u32()? };
                self.globals.tables.insert(id, table);
            }
            Ok(())
        })
    }

    fn sheet(&mut self, parts: &dyn Parts, index: usize, part: &str) -> Result<SheetContents> {
        let budget = &mut self.budget;
        let (mut values, mut formulas) = (Values::default(), Formulas::new(&self.globals, index));
        let (mut row, mut next_column) = (0, 0);
        // A dynamic array is marked by a record just before its first cell.
        let (mut is_marked, mut array_kind) = (false, FormulaKind::FixedArray);
        for_each_until(parts, part, END_SHEET_DATA, |kind, fields| {
            match kind {
                ROW_HDR => (row, next_column) = (fields.u32()?, 0),
                CELL_META => is_marked = true,
                CELL_BLANK..=SHORT_ISST | CELL_RSTRING => {
                    let (kind, column) = match kind {
                        SHORT_BLANK..=SHORT_ISST => (kind - SHORT_BLANK + CELL_BLANK, next_column),
                        _ => (kind, fields.u32()?),
                    };
                    let (cell, _style) = (position(row, column)?, fields.u32()?);
                    next_column = column + 1;
                    array_kind = if is_marked { FormulaKind::DynamicArray } else { FormulaKind::FixedArray };
                    is_marked = false;
                    if kind != CELL_BLANK {
                        values.push((cell, value(kind, fields, &self.strings)?));
                    }
                    if matches!(kind, FMLA_STRING..=FMLA_ERROR) {
                        fields.skip(2)?;
                        formulas.add_cell(cell, &Tokens::read(fields), budget)?;
                    }
                }
                ARR_FMLA => {
                    let (area, _flags) = (fields.area()?, fields.u8()?);
                    formulas.add_array(area, array_kind, &Tokens::read(fields), budget)?;
                }
                SHR_FMLA => {
                    fields.skip(16)?;
                    formulas.add_shared(&Tokens::read(fields), budget)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(SheetContents { name: self.globals.sheets[index].clone(), values, formulas: formulas.finish() })
    }
}

fn defined_name<'a>(fields: &mut Fields<'a>) -> Parsed<(Name, Tokens<'a>)> {
    const IS_BUILT_IN: u32 = 0x20;
    let (flags, _shortcut, sheet) = (fields.u32()?, fields.u8()?, fields.signed_index()?);
    let mut text = fields.name()?;
    if flags & IS_BUILT_IN != 0 && !text.starts_with("_xlnm.") {
        text.insert_str(0, "_xlnm.");
    }
    Ok((Name { text, sheet: usize::try_from(sheet).ok(), linked_cells: None }, Tokens::read(fields)))
}

/// The value in a cell's record of this kind.
fn value(kind: u32, fields: &mut Fields, strings: &[Arc<str>]) -> Parsed<Stored> {
    match kind {
        CELL_RK => fields.u32().map(Stored::from_rk),
        CELL_REAL | FMLA_NUM | EXTERN_CELL_REAL => fields.f64().map(Stored::number),
        CELL_BOOL | FMLA_BOOL | EXTERN_CELL_BOOL => fields.boolean(),
        CELL_ERROR | FMLA_ERROR | EXTERN_CELL_ERROR => fields.error(),
        CELL_ST | FMLA_STRING | EXTERN_CELL_STRING => Ok(Stored::Text(fields.text()?.into())),
        CELL_ISST => strings.get(fields.u32()? as usize).cloned().map(Stored::Text).ok_or(Malformed),
        CELL_RSTRING => rich_text(fields).map(Stored::Text),
        _ => Err(Malformed),
    }
}

/// A text without the formatting and phonetic guides that follow it.
fn rich_text(fields: &mut Fields) -> Parsed<Arc<str>> {
    fields.skip(1)?;
    Ok(fields.text()?.into())
}
