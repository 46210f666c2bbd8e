//! Holidays: a calendar's name, dates in any shape, or both.

use once_cell::unsync::OnceCell;

use super::{Dates, DayOrders, check_row_count, check_size, is_data};
use crate::error::{Error, Result};
use crate::sheet::input::Range;
use crate::sheet::param::Reader;
use crate::sheet::text::Key;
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
    !(is_code || key.is_any(ELSEWHERE) || is_data(cell))
}

/// For each column, whether it only names the holidays that are listed beside it.
fn label_columns(range: Range) -> Vec<bool> {
    let has_data = |row| (0..range.width).any(|column| is_data(range.cell(row, column)));
    let has_several_rows = (0..range.height).filter(|&row| has_data(row)).nth(1).is_some();
    let is_label =
        |column| has_several_rows && !(0..range.height).any(|row| is_data(range.cell(row, column)));
    (0..range.width).map(is_label).collect()
}

fn read_range(range: Range) -> Result<Calendar> {
    check_size(range)?;
    let survey = || DayOrders::shown_by(range.cells());
    let (orders, labels) = (DayOrders::new(&survey), OnceCell::new());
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
            } else if labels.get_or_init(|| label_columns(range))[index % range.width] {
                continue;
            }
        }
        let place = || match (index / range.width + 1, index % range.width + 1) {
            (row, _) if range.width == 1 => format!("row {row}"),
            (row, column) => format!("row {row}, column {column}"),
        };
        let refuse = |error: Error| if is_data(cell) { error } else { cell.is_not(WANTED) }.at(place());
        dates.push(Dates.read_entry(cell, &orders).map_err(refuse)?);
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
