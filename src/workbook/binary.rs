//! Reads .xls and .xlsb workbooks, as far as calamine gives their formulas.
//!
//! It gives a call's name when that is one of the workbook's own names, and not when the call is linked to an add-in.

use std::collections::BTreeMap;
use std::io::Cursor;

use anyhow::{Context, Result, anyhow, ensure};
use calamine::{Data, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsb};
use formualizer::LiteralValue;

use super::Workbook;
use super::address::{Address, Area, Position, quoted_sheet, unquoted_sheet};
use super::file::{DAMAGED, DATES_1904, ENCRYPTED, MAX_CELLS, check_cell_count, too_many_cells};
use super::names::Names;
use super::sheet::{Formula, Layout, Sheet};
use super::xlsx::stored_error;

/// How calamine opens a call of a function that is not Excel's. The name comes as the first argument.
const CUSTOM_CALL: &str = "User(";

/// What calamine gives for a name in an add-in or another workbook, and for a formula that it cannot decode.
const UNDECODED: [&str; 3] = ["[PtgNameX]", "EXTERNAL_WB_NAME", "Unrecognised formula"];

pub fn read_xls(bytes: &[u8]) -> Result<Workbook> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut file = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => anyhow!(ENCRYPTED),
        XlsError::CellLimitExceeded { .. } => too_many_cells(),
        other => anyhow!("{DAMAGED}: {other}"),
    })?;
    ensure!(!file.has_1904_epoch(), DATES_1904);
    let mut workbook = empty_workbook(file.defined_names());
    for name in worksheet_names(&file) {
        let values = file.worksheet_range(&name).context(DAMAGED)?;
        let formulas = file.worksheet_formula(&name).context(DAMAGED)?;
        let values = placed(&values).filter_map(|(position, data)| Some((position, literal(data)?)));
        workbook.add_sheet(sheet(name, values.collect(), placed(&formulas).collect())?)?;
    }
    Ok(workbook)
}

pub fn read_xlsb(bytes: &[u8]) -> Result<Workbook> {
    let mut file = Xlsb::new(Cursor::new(bytes)).context(DAMAGED)?;
    ensure!(!file.has_1904_epoch(), DATES_1904);
    let mut workbook = empty_workbook(file.defined_names());
    let mut cell_count = 0;
    for name in worksheet_names(&file) {
        let formulas =
            file.worksheet_cells_reader(&name).and_then(|mut it| it.formulas()).context(DAMAGED)?;
        let formulas =
            formulas.iter().filter_map(|it| Some((position(it.get_position())?, it.get_value().clone())));
        let mut reader = file.worksheet_cells_reader(&name).context(DAMAGED)?;
        let mut values = Vec::new();
        while let Some(cell) = reader.next_cell().context(DAMAGED)? {
            cell_count += 1;
            check_cell_count(cell_count)?;
            values.extend(position(cell.get_position()).zip(literal(cell.get_value().clone().into())));
        }
        workbook.add_sheet(sheet(name.clone(), values, formulas.collect())?)?;
    }
    Ok(workbook)
}

/// A workbook with the names that occur once. calamine drops a name's scope, so a repeated one is ambiguous.
fn empty_workbook(defined: &[(String, String)]) -> Workbook {
    let mut by_name: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for (name, formula) in defined {
        by_name.entry(name.to_lowercase()).or_default().push(formula);
    }
    let mut names = Names::default();
    for (name, formulas) in by_name {
        if let [formula] = formulas[..]
            && let Some((sheet, cells)) = formula.rsplit_once('!')
        {
            names.define(None, &name, format!("{}!{cells}", quoted_sheet(&unquoted_sheet(sheet))));
        }
    }
    Workbook { is_binary: true, ..Workbook::new(names) }
}

fn worksheet_names<'a>(file: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let worksheets = file.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    worksheets.map(|sheet| sheet.name.clone()).collect()
}

fn position((row, column): (u32, u32)) -> Option<Position> {
    Position::from_one_based(row.checked_add(1)?, column.checked_add(1)?)
}

fn placed<T: calamine::CellType>(range: &calamine::Range<T>) -> impl Iterator<Item = (Position, T)> {
    let (top, left) = range.start().unwrap_or_default();
    let place = move |row: usize, column: usize| position((top + row as u32, left + column as u32));
    range.used_cells().filter_map(move |(row, column, cell)| Some((place(row, column)?, cell.clone())))
}

fn literal(data: Data) -> Option<LiteralValue> {
    match data {
        Data::Int(number) => Some(LiteralValue::Number(number as f64)),
        Data::Float(number) => Some(LiteralValue::Number(number)),
        Data::DateTime(date) => Some(LiteralValue::Number(date.as_f64())),
        Data::String(text) => Some(LiteralValue::Text(text)),
        Data::Bool(flag) => Some(LiteralValue::Boolean(flag)),
        Data::Error(error) => Some(stored_error(&error.to_string())),
        _ => None,
    }
}

fn sheet(
    name: String,
    values: Vec<(Position, LiteralValue)>,
    mut texts: BTreeMap<Position, String>,
) -> Result<Sheet> {
    let mut formulas = Vec::new();
    while let Some((first, text)) = texts.pop_first() {
        ensure!(
            !UNDECODED.iter().any(|mark| text.contains(mark)),
            "the formula in {} cannot be read from an .xls or .xlsb file, as is usual for an add-in's functions: \
             save the workbook as .xlsx in Excel",
            Address::new(&name, first)
        );
        let area = take_block(&mut texts, first, &text);
        let layout = if area.first == area.last { Layout::Single } else { Layout::Fixed };
        formulas.push(Formula { text: with_named_calls(&text).into(), written_for: first, area, layout });
    }
    Ok(Sheet::new(name, values, formulas))
}

/// Removes the block of cells from `first` that repeat `text`, which is how calamine gives an array formula.
fn take_block(texts: &mut BTreeMap<Position, String>, first: Position, text: &str) -> Area {
    let repeats = |row, column| texts.get(&first.offset(row, column)).is_some_and(|other| other == text);
    let width = 1 + (1..).take_while(|&column| repeats(0, column)).count();
    let height = 1 + (1..).take_while(|&row| (0..width).all(|column| repeats(row, column))).count();
    for index in 0..height * width {
        texts.remove(&first.offset(index / width, index % width));
    }
    Area { first, last: first.offset(height - 1, width - 1) }
}

/// Rewrites `User(name,a,b)` as `name(a,b)`.
fn with_named_calls(text: &str) -> String {
    let mut pieces = text.split(CUSTOM_CALL);
    let mut rewritten = pieces.next().unwrap_or_default().to_owned();
    for call in pieces {
        let (name, rest) = call.split_at(call.find([',', ')']).unwrap_or(call.len()));
        rewritten.extend([name.trim(), "(", rest.strip_prefix(',').unwrap_or(rest)]);
    }
    rewritten
}
