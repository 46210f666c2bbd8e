//! Holidays: a calendar's name, dates in any shape, or both.

use once_cell::unsync::OnceCell;

use super::content::{is_data, is_label, is_meant_as_data};
use super::dates::{Dates, is_recent_date};
use super::limits::{check_row_count, check_size};
use super::lines::Run;
use super::reader::Reader;
use super::style::Style;
use crate::error::{Error, Result};
use crate::sheet::input::Range;
use crate::sheet::text::{Key, is_source_line};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::Calendar;

const WANTED: &str = "holiday dates, ZA for South Africa's, or 0 for none";
const SOUTH_AFRICA: &[&str] = &["ZA", "ZAR", "ZAJO", "JSE", "South Africa", "Johannesburg"];
const WEEKENDS_ONLY: &[&str] = &["none", "weekends", "weekends only"];
/// Calendars that are not built in. Above a list of dates, one of these must not pass for a title.
const ELSEWHERE: &[&str] = &["TARGET", "TARGET2", "USNY", "GBLO", "NYSE", "SOFR", "SONIA", "SIFMA"];

/// A business-day calendar.
pub(crate) struct Holidays;

fn named(cell: Cell) -> Option<Calendar> {
    let Cell::Text(text) = cell else { return None };
    match Key::of(text) {
        key if key.is_any(SOUTH_AFRICA) => Some(Calendar::south_africa()),
        key => key.is_any(WEEKENDS_ONLY).then(Calendar::default),
    }
}

/// Words that could head a list. A code such as `US` could not.
fn could_be_title(cell: Cell) -> bool {
    let Cell::Text(text) = cell else { return false };
    let key = Key::of(text);
    let is_code = (1..=3).contains(&key.as_bytes().len()) && !key.is_any(&["hl", "day"]);
    !(is_code || key.is_any(ELSEWHERE)) && is_label(cell)
}

/// Whether text under the dates is a source line or a note. A few words are more likely a calendar's name.
fn is_footnote(cell: Cell) -> bool {
    let is_sentence = |text: &str| text.split_whitespace().count() > 3 && !text.contains(char::is_numeric);
    cell.as_text().is_some_and(|text| is_source_line(&text) || is_sentence(&text))
}

/// For each column, whether it only describes the holidays beside it: their names, or figures under a heading.
fn label_columns(range: Range) -> Vec<bool> {
    let has_data = |row| (0..range.width).any(|column| is_data(range.cell(row, column)));
    let first_row = (0..range.height).find(|&row| has_data(row)).unwrap_or(0);
    let has_several_rows = (first_row + 1..range.height).any(has_data);
    let is_label_column = |column| {
        let mut cells = (0..range.height).map(|row| range.cell(row, column));
        let is_headed = range.width > 1 && first_row > 0 && is_label(range.cell(first_row - 1, column));
        if is_headed { !cells.any(is_recent_date) } else { has_several_rows && !cells.any(is_data) }
    };
    let labels: Vec<bool> = (0..range.width).map(is_label_column).collect();
    if labels.contains(&false) { labels } else { vec![false; range.width] }
}

fn read_range(range: Range) -> Result<Calendar> {
    check_size(range)?;
    let (style, labels) = (Style::new(Run::from_cell(range, 0), None), OnceCell::new());
    let is_in_label_column = |index: usize| labels.get_or_init(|| label_columns(range))[index % range.width];
    let last_figure = range.cells().rposition(|cell| is_meant_as_data(cell) && !is_footnote(cell));
    let (mut calendar, mut title) = (None, None);
    let mut dates = Vec::with_capacity(range.cells().len().min(1024));
    for (index, cell) in range.cells().enumerate().filter(|(_, cell)| !cell.is_empty_or_zero()) {
        if matches!(cell, Cell::Text(_)) && !is_data(cell) {
            if let Some(built_in) = named(cell) {
                calendar = calendar.filter(Calendar::is_south_african).or(Some(built_in));
                continue;
            } else if dates.is_empty() && could_be_title(cell) {
                title = Some(cell);
                continue;
            } else if Some(index) > last_figure && is_footnote(cell) {
                continue;
            }
        }
        if range.width > 1 && range.height > 1 && is_in_label_column(index) {
            continue;
        }
        let location = || match (index / range.width + 1, index % range.width + 1) {
            (row, _) if range.width == 1 => format!("row {row}"),
            (row, column) => format!("row {row}, column {column}"),
        };
        let refuse = |error: Error| if is_data(cell) { error } else { cell.is_not(WANTED) }.at(location());
        dates.push(Dates.read_entry(cell, &style).map_err(refuse)?);
        check_row_count(dates.len())?;
    }
    match title {
        // With no date under it, a word is more likely a calendar's name than a heading, even above ZA.
        Some(cell @ Cell::Text(text))
            if dates.is_empty() && !Key::of(text).contains_any(&["holiday", "date", "calendar"]) =>
        {
            Err(cell.is_not(WANTED))
        }
        _ => Ok(calendar.unwrap_or_default().with_holidays(dates)),
    }
}

impl Reader for Holidays {
    type Output = Calendar;
    const KIND: ArgumentKind = ArgumentKind::Holidays;

    fn read(&self, input: &Input) -> Result<Calendar> {
        match *input {
            Input::Range(range) => read_range(range),
            Input::Cell(cell) => match named(cell) {
                Some(calendar) => Ok(calendar),
                None if cell.is_empty_or_zero() => Ok(Calendar::default()),
                None if is_data(cell) => Ok(Calendar::default().with_holidays(vec![Dates.read(input)?])),
                None => Err(cell.is_not(WANTED)),
            },
        }
    }

    fn describe(&self, calendar: &Calendar) -> Value {
        match (calendar.is_south_african(), calendar.listed_count()) {
            (true, 0) => "ZA".into(),
            (false, 0) => "weekends only".into(),
            (true, listed) => format!("ZA, and {listed} listed").into(),
            (false, listed) => format!("weekends, and {listed} listed").into(),
        }
    }
}
