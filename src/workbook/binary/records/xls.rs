//! The records of an .xls file's workbook stream, as Excel 97 and later write it (BIFF8).

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};

use super::contents::{Budget, Contents, ErrorCode, FormulaKind, SheetContents, Stored, Values};
use super::fields::{CONTINUE, Fields, Malformed, Parsed, position, split_record};
use super::formulas::Formulas;
use super::globals::{Book, Globals, Link, Name};
use super::names::Definitions;
use super::tokens::Tokens;
use crate::workbook::address::Position;
use crate::workbook::limits::{DAMAGED, DATES_1904, ENCRYPTED, MAX_PARTS, check_cell_count};

// The kinds of record, by their names in [MS-XLS].
const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000A;
const CALC_MODE: u16 = 0x000D;
const CALC_PRECISION: u16 = 0x000E;
const EXTERN_SHEET: u16 = 0x0017;
const LBL: u16 = 0x0018;
const DATE_1904: u16 = 0x0022;
const EXTERN_NAME: u16 = 0x0023;
const FILE_PASS: u16 = 0x002F;
const XCT: u16 = 0x0059;
const CRN: u16 = 0x005A;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00BD;
const RSTRING: u16 = 0x00D6;
const SST: u16 = 0x00FC;
const LABEL_SST: u16 = 0x00FD;
const SUP_BOOK: u16 = 0x01AE;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const BOOL_ERR: u16 = 0x0205;
const STRING: u16 = 0x0207;
const ARRAY: u16 = 0x0221;
const RK: u16 = 0x027E;
const SHR_FMLA: u16 = 0x04BC;
const BOF: u16 = 0x0809;

/// How the streams of Excel 2, 3 and 4 begin.
const OLDER_BOFS: [u16; 3] = [0x0009, 0x0209, 0x0409];

const BIFF8: u16 = 0x0600;

const TOO_OLD: &str = "the workbook is in the format of Excel 95 or earlier: save a copy as .xlsx in Excel";

/// The names that an .xls file stores as one character, in the order of its code.
const BUILT_IN_NAMES: [&str; 14] = [
    "Consolidate_Area",
    "Auto_Open",
    "Auto_Close",
    "Extract",
    "Database",
    "Criteria",
    "Print_Area",
    "Print_Titles",
    "Recorder",
    "Data_Form",
    "Auto_Activate",
    "Auto_Deactivate",
    "Sheet_Title",
    "_FilterDatabase",
];

pub fn read(stream: &[u8]) -> Result<Contents> {
    check_before_reading(stream)?;
    let mut reader = Reader::default();
    for_each_in_substream(stream, |kind, fields| reader.global_record(kind, fields))?;

    // Each sheet must end before the next begins, so that no bytes are read twice.
    let mut starts: Vec<_> = reader.worksheets.iter().map(|&(_, start)| start).collect();
    starts.sort_unstable();
    ensure!(starts.windows(2).all(|pair| pair[0] < pair[1]), "{DAMAGED}: two sheets start at one place");
    for (index, start) in std::mem::take(&mut reader.worksheets) {
        let end = starts.get(starts.partition_point(|&other| other <= start)).copied();
        let substream = stream.get(start..end.unwrap_or(stream.len())).unwrap_or_default();
        let sheet = reader.sheet(index, substream);
        let sheet = sheet.with_context(|| format!("sheet {}", reader.globals.sheets[index]))?;
        reader.contents.sheets.push(sheet);
    }
    reader.finish()
}

/// Refuses a stream that is too old, encrypted or has too many cells, before anything is kept in memory.
fn check_before_reading(stream: &[u8]) -> Result<()> {
    let (kind, mut first) = records(stream).next().ok_or(Malformed)?;
    ensure!(!OLDER_BOFS.contains(&kind), TOO_OLD);
    ensure!(kind == BOF, Malformed);
    ensure!(first.u16()? >= BIFF8, TOO_OLD);
    let mut cells = 0;
    for (kind, mut fields) in records(stream) {
        cells += match kind {
            FILE_PASS => bail!("{ENCRYPTED}, and without Protect Workbook, which also encrypts an .xls file"),
            FORMULA | NUMBER | RK | LABEL | LABEL_SST | RSTRING | BOOL_ERR => 1,
            MUL_RK => fields.rest().len().saturating_sub(4) / 6,
            CRN => fields.array().map_or(0, |[last, first]| (first..=last).count()),
            _ => continue,
        };
        check_cell_count(cells)?;
    }
    Ok(())
}

/// Each record's kind and fields, with its CONTINUE records joined on.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, Fields<'_>)> {
    std::iter::from_fn(move || {
        let (kind, body, after) = split_record(stream)?;
        stream = after;
        while let Some((CONTINUE, _, rest)) = split_record(stream) {
            stream = rest;
        }
        Some((kind, Fields::continued(body, &after[..after.len() - stream.len()])))
    })
}

/// Visits the records from a BOF to its EOF, without those of the charts inside.
fn for_each_in_substream(stream: &[u8], mut visit: impl FnMut(u16, &mut Fields) -> Result<()>) -> Result<()> {
    let mut depth = 0;
    for (kind, mut fields) in records(stream) {
        match (kind, depth) {
            (BOF, _) => depth += 1,
            (_, 0) => break,
            (EOF, 1) => return Ok(()),
            (EOF, _) => depth -= 1,
            (_, 1) => visit(kind, &mut fields)?,
            _ => {}
        }
    }
    bail!("{DAMAGED}: its records are missing or cut short")
}

#[derive(Default)]
struct Reader {
    contents: Contents,
    globals: Globals,
    budget: Budget,
    strings: Vec<Arc<str>>,
    /// Each worksheet's index among all the sheets, and where its records start.
    worksheets: Vec<(usize, usize)>,
    definitions: Definitions,
    link_count: usize,
    /// The cells that Excel last read from linked workbooks, by the sheet's name.
    cached: BTreeMap<String, Values>,
    /// The linked sheet that the CRN records now coming belong to.
    cached_sheet: Option<String>,
}

impl Reader {
    fn global_record(&mut self, kind: u16, fields: &mut Fields) -> Result<()> {
        if matches!(kind, SUP_BOOK | EXTERN_NAME | LBL | XCT) {
            self.budget.spend(Budget::ITEM_OVERHEAD)?;
        }
        match kind {
            DATE_1904 => ensure!(fields.u16()? == 0, DATES_1904),
            CALC_PRECISION => self.contents.has_precision_as_displayed = fields.u16()? == 0,
            BOUND_SHEET => self.list_sheet(fields)?,
            SST => self.shared_strings(fields)?,
            SUP_BOOK => self.book(fields)?,
            EXTERN_NAME => {
                let name = external_name(fields).unwrap_or_default();
                match self.globals.books.last_mut() {
                    Some(Book::AddIns(names)) => names.push(name.text),
                    Some(Book::Linked(link)) => {
                        let linked_cells = link.read_reference(fields).ok();
                        link.names.push(Name { linked_cells, ..name });
                    }
                    _ => {}
                }
            }
            EXTERN_SHEET => self.globals.read_spans(fields)?,
            LBL => self.definitions.add(defined_name(fields), &mut self.globals, &mut self.budget)?,
            XCT => {
                fields.skip(2)?;
                self.cached_sheet = match (self.globals.books.last(), fields.u16()) {
                    (Some(Book::Linked(link)), Ok(sheet)) => link.cached_sheet_name(sheet.into()),
                    _ => None,
                };
            }
            CRN => self.cached_cells(fields)?,
            _ => {}
        }
        Ok(())
    }

    fn list_sheet(&mut self, fields: &mut Fields) -> Result<()> {
        const WORKSHEET: u8 = 0;
        ensure!(
            self.globals.sheets.len() < MAX_PARTS,
            "the workbook has more than the limit of {MAX_PARTS} sheets"
        );
        let (start, [_visibility, kind]) = (fields.u32()?, fields.array()?);
        if kind == WORKSHEET {
            self.worksheets.push((self.globals.sheets.len(), start as usize));
        }
        self.globals.sheets.push(fields.short_text()?);
        Ok(())
    }

    /// Reads as many texts as there are, since some writers count them wrongly.
    fn shared_strings(&mut self, fields: &mut Fields) -> Result<()> {
        fields.skip(8)?;
        while let Ok(text) = fields.text() {
            self.budget.spend(Budget::TEXT_OVERHEAD + text.len())?;
            self.strings.push(text.into());
        }
        Ok(())
    }

    fn book(&mut self, fields: &mut Fields) -> Result<()> {
        let book = match (fields.u16()?, fields.u16()?) {
            (_, 0x0401) => Book::Own,
            (_, 0x3A01) => Book::AddIns(Vec::new()),
            (sheet_count, path_length) => {
                self.link_count += 1;
                let mut link = Link { number: self.link_count, ..Link::default() };
                if fields.characters(path_length.into()).is_ok() {
                    for sheet in (0..sheet_count).map_while(|_| fields.name().ok()) {
                        self.budget.spend(Budget::ITEM_OVERHEAD)?;
                        link.sheets.push(sheet);
                    }
                }
                Book::Linked(link)
            }
        };
        self.globals.books.push(book);
        Ok(())
    }

    /// Reads a run of a linked sheet's cells. Those that cannot be read are cells that the file does not hold.
    fn cached_cells(&mut self, fields: &mut Fields) -> Result<()> {
        let (Some(sheet), Ok([last, first]), Ok(row)) = (&self.cached_sheet, fields.array(), fields.index())
        else {
            return Ok(());
        };
        let values = self.cached.entry(sheet.clone()).or_default();
        for (column, value) in (first..=last).zip(std::iter::from_fn(|| fields.constant().ok())) {
            if let Some(value) = value {
                values.push((position(row, column.into())?, value));
            }
        }
        Ok(())
    }

    fn sheet(&mut self, index: usize, substream: &[u8]) -> Result<SheetContents> {
        let budget = &mut self.budget;
        let (mut values, mut formulas) = (Values::default(), Formulas::new(&self.globals, index));
        // A formula whose value is a text has it in a later record.
        let mut awaiting_text = None;
        for_each_in_substream(substream, |kind, fields| {
            match kind {
                CALC_MODE => self.contents.is_calculated_manually |= fields.u16()? == 0,
                NUMBER | RK | LABEL | RSTRING | LABEL_SST | BOOL_ERR => {
                    let cell = cell_header(fields)?;
                    values.push((cell, constant_value(kind, fields, &self.strings)?));
                }
                MUL_RK => {
                    let (row, mut column) = (fields.index()?, fields.index()?);
                    while let (Ok(_style), Ok(bits)) = (fields.u16(), fields.u32()) {
                        values.push((position(row, column)?, Stored::from_rk(bits)));
                        column += 1;
                    }
                }
                FORMULA => {
                    let (cell, value) = (cell_header(fields)?, formula_value(fields.array()?));
                    awaiting_text = value.is_none().then_some(cell);
                    if let Some(value) = value {
                        values.push((cell, value));
                    }
                    fields.skip(6)?;
                    formulas.add_cell(cell, &Tokens::read(fields), budget)?;
                }
                STRING => {
                    if let Some(cell) = awaiting_text.take() {
                        values.push((cell, Stored::Text(fields.text()?.into())));
                    }
                }
                ARRAY => {
                    let area = fields.area()?;
                    fields.skip(6)?;
                    formulas.add_array(area, FormulaKind::FixedArray, &Tokens::read(fields), budget)?;
                }
                SHR_FMLA => {
                    fields.skip(8)?;
                    formulas.add_shared(&Tokens::read(fields), budget)?;
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(SheetContents { name: self.globals.sheets[index].clone(), values, formulas: formulas.finish() })
    }

    fn finish(mut self) -> Result<Contents> {
        self.contents.names = self.definitions.decode(&self.globals, &mut self.budget)?;
        let cached = self.cached.into_iter().map(|(name, values)| SheetContents {
            name,
            values,
            formulas: Vec::new(),
        });
        self.contents.sheets.extend(cached.filter(|sheet| !sheet.values.is_empty()));
        Ok(self.contents)
    }
}

fn external_name(fields: &mut Fields) -> Parsed<Name> {
    let (_flags, sheet_number, _unused) = (fields.u16()?, fields.u16()?, fields.u16()?);
    Ok(Name {
        text: fields.short_text()?,
        sheet: usize::from(sheet_number).checked_sub(1),
        linked_cells: None,
    })
}

fn defined_name<'a>(fields: &mut Fields<'a>) -> Parsed<(Name, Tokens<'a>)> {
    const IS_BUILT_IN: u16 = 0x20;
    let (flags, [_shortcut, name_length], formula_length) = (fields.u16()?, fields.array()?, fields.u16()?);
    let (_unused, sheet_number) = (fields.u16()?, fields.u16()?);
    fields.skip(4)?;
    let mut text = fields.characters(name_length.into())?;
    if flags & IS_BUILT_IN != 0
        && let [code] = text.as_bytes()
        && let Some(name) = BUILT_IN_NAMES.get(usize::from(*code))
    {
        text = format!("_xlnm.{name}");
    }
    let name = Name { text, sheet: usize::from(sheet_number).checked_sub(1), linked_cells: None };
    Ok((name, Tokens::of_length(fields, formula_length.into())))
}

/// Reads a cell's row, column and style.
fn cell_header(fields: &mut Fields) -> Parsed<Position> {
    let (row, column, _style) = (fields.index()?, fields.index()?, fields.u16()?);
    position(row, column)
}

fn constant_value(kind: u16, fields: &mut Fields, strings: &[Arc<str>]) -> Parsed<Stored> {
    Ok(match kind {
        NUMBER => Stored::number(fields.f64()?),
        RK => Stored::from_rk(fields.u32()?),
        LABEL_SST => Stored::Text(strings.get(fields.u32()? as usize).ok_or(Malformed)?.clone()),
        BOOL_ERR => match fields.array()? {
            [flag, 0] => Stored::Boolean(flag != 0),
            [code, _] => Stored::Error(ErrorCode(code)),
        },
        _ => Stored::Text(fields.text()?.into()),
    })
}

/// A formula's stored value, unless it is a text that follows. What is not a number is hidden in a NaN.
fn formula_value(bytes: [u8; 8]) -> Option<Stored> {
    match bytes {
        [0, .., 0xFF, 0xFF] => None,
        [1, _, flag, .., 0xFF, 0xFF] => Some(Stored::Boolean(flag != 0)),
        [2, _, code, .., 0xFF, 0xFF] => Some(Stored::Error(ErrorCode(code))),
        [3, .., 0xFF, 0xFF] => Some(Stored::Text("".into())),
        _ => Some(Stored::number(f64::from_le_bytes(bytes))),
    }
}
