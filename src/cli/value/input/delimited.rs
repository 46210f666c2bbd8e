//! CSV as people save it, read as the cells that a spreadsheet would show. Rows keep the spreadsheet's numbers.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use csv::StringRecord;

use super::limits::check_size;
use crate::sheet::text::{Notation, TextDate, parse_date, parse_number};
use crate::{Table, Value};

/// A comma is tried last, since it is also a decimal mark and part of many headings.
const SEPARATORS: [char; 3] = ['\t', ';', '|'];

/// How many rows at the top are searched for the separator and the headings.
const ROWS_SURVEYED: usize = 100;

/// The digits that a number holds exactly.
const EXACT_DIGITS: usize = 15;

pub fn read(text: &str) -> Result<Table> {
    let (separator, text) = declared_separator(text).unwrap_or_else(|| (likely_separator(text), text));
    let file = Delimited { text, separator };
    let shape = file.shape()?;
    ensure!(shape.height > 0, "the file is empty");
    check_size(shape.height, shape.width)?;
    let mut cells = vec![Value::Empty; shape.height * shape.width];
    file.for_each(|row, record| {
        if row < shape.height {
            file.check(&shape, row, record).map_err(|error| error.context(format!("row {}", row + 1)))?;
            let slots = &mut cells[row * shape.width..][..shape.width];
            slots.iter_mut().zip(record).for_each(|(slot, field)| *slot = cell(field));
        }
        Ok(())
    })?;
    Ok(Table::new(shape.width, cells)?)
}

/// The separator in a first line such as `sep=;`, and the text after that line.
fn declared_separator(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_once('\n')?;
    let (key, value) = first.trim_start_matches('"').split_once('=')?;
    let separator = value.chars().next().filter(char::is_ascii)?;
    key.eq_ignore_ascii_case("sep").then_some((separator, rest))
}

/// The first separator that stands outside quotes on more than half as many lines as any other does.
fn likely_separator(text: &str) -> char {
    let lines = || text.lines().filter(|line| !line.trim().is_empty()).take(ROWS_SURVEYED);
    let count = |separator: char| {
        lines().filter(|line| line.split('"').step_by(2).any(|unquoted| unquoted.contains(separator))).count()
    };
    let most = SEPARATORS.into_iter().chain([',']).map(count).max().unwrap_or(0);
    SEPARATORS.into_iter().find(|&separator| 2 * count(separator) > most).unwrap_or(',')
}

/// Only a plain whole number becomes a number. The table's readers decide on `500.000`, and `007` stays an id.
fn cell(field: &str) -> Value {
    let field = field.trim();
    // Exports write ="007" to keep Excel from dropping the zeros.
    let field = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
    let digits = field.strip_prefix('-').unwrap_or(field);
    let is_whole =
        field == "0" || (digits.len() <= EXACT_DIGITS && is_digits(digits) && !digits.starts_with('0'));
    match field.parse().ok().filter(|_| is_whole) {
        Some(number) => Value::Number(number),
        None if field.is_empty() => Value::Empty,
        None => field.into(),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn has_figure(record: &StringRecord) -> bool {
    let is_number =
        |field| [Notation::Fraction, Notation::Amount].iter().any(|&as_| parse_number(field, as_).is_ok());
    record.iter().any(|field| is_number(field) || parse_date(field) != TextDate::NotADate)
}

/// The number of fields up to the last that is filled.
fn filled_width(record: &StringRecord) -> usize {
    (0..record.len()).rfind(|&field| !record[field].trim().is_empty()).map_or(0, |last| last + 1)
}

#[derive(Default)]
struct Shape {
    height: usize,
    width: usize,
    /// The row and the number of fields of the widest row near the top that has no figure.
    headings: Option<(usize, usize)>,
    /// How many rows have each number of fields.
    rows_by_fields: BTreeMap<usize, usize>,
}

impl Shape {
    fn usual_fields(&self) -> usize {
        self.rows_by_fields.iter().max_by_key(|(_, rows)| **rows).map_or(0, |(fields, _)| *fields)
    }
}

struct Delimited<'a> {
    text: &'a str,
    separator: char,
}

impl Delimited<'_> {
    /// Calls `visit` with each record and its row, counted from 0.
    fn for_each(&self, mut visit: impl FnMut(usize, &StringRecord) -> Result<()>) -> Result<()> {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(self.separator as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(self.text.as_bytes());
        let (mut record, mut row) = (StringRecord::new(), 0);
        loop {
            // The reader passes over empty lines, which still count as rows.
            let rest = &self.text.as_bytes()[reader.position().byte() as usize..];
            row += rest.iter().take_while(|&&byte| byte == b'\n').count();
            if !reader.read_record(&mut record)? {
                return Ok(());
            }
            visit(row, &record)?;
            row += 1;
        }
    }

    fn shape(&self) -> Result<Shape> {
        let mut shape = Shape::default();
        self.for_each(|row, record| {
            let width = filled_width(record);
            if width > 0 {
                (shape.height, shape.width) = (row + 1, shape.width.max(width));
                check_size(shape.height, shape.width)?;
                *shape.rows_by_fields.entry(record.len()).or_default() += 1;
            }
            let is_wider = width > 1 && shape.headings.is_none_or(|(_, fields)| record.len() > fields);
            if row < ROWS_SURVEYED && is_wider && !has_figure(record) {
                shape.headings = Some((row, record.len()));
            }
            Ok(())
        })?;
        Ok(shape)
    }

    /// Refuses a row whose cells may not be under their headings, since it would give a wrong figure or lose a line.
    fn check(&self, shape: &Shape, row: usize, record: &StringRecord) -> Result<()> {
        let usual = shape.usual_fields();
        let (heading_row, headings) = shape.headings.unwrap_or((0, usual));
        let holds_rows =
            |field: &str| field.contains('\n') && field.matches(self.separator).count() + 1 >= usual.max(2);
        if record.iter().any(holds_rows) && shape.headings.is_none_or(|(headings, _)| headings != row) {
            bail!(
                "a quotation mark is not closed, so the rows below it would be lost; close it or delete it"
            );
        }
        if row < heading_row || record.len() == headings || !has_figure(record) {
            return Ok(());
        }
        let has_split_number = || {
            let pairs = record.iter().zip(record.iter().skip(1));
            let is_split = |(one, next): (&str, &str)| {
                one.ends_with(|last: char| last.is_ascii_digit())
                    && next.starts_with(|first: char| first.is_ascii_digit())
            };
            self.separator == ',' && pairs.into_iter().any(is_split)
        };
        ensure!(
            filled_width(record) <= headings && !(record.len() > headings.max(usual) && has_split_number()),
            "it has {} cells, but the table has {headings} columns; put quotes around any cell that holds {:?}",
            record.len(),
            self.separator,
        );
        // A row of one field is a title or a note.
        let short_rows = shape.rows_by_fields.range(..headings).filter(|&(&fields, _)| fields > 1);
        let is_only_short_row = short_rows.map(|(_, rows)| rows).sum::<usize>() == 1;
        let is_cut_short = row + 1 == shape.height && !self.text.ends_with('\n') && record.len() < headings;
        ensure!(
            !(is_cut_short && is_only_short_row && usual == headings && shape.rows_by_fields[&usual] > 2),
            "the file ends part of the way through this row; export it again, or end the row with a line break"
        );
        Ok(())
    }
}
