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
use crate::sheet::{ArgumentKind, Cell, Input, Text, Value};
use crate::time::Calendar;

const WANTED: &str = "holiday dates, calendars such as ZA, SOFR, US, UK, TARGET or ZA+UK, or 0 for none";
const WEEKENDS_ONLY: &[&str] = &["none", "weekends", "weekends only"];
/// Calendars' codes of more than three letters, built in or not. Above a list of dates, none may pass for a title.
const LONG_CODES: &[&str] =
    &["ZAJO", "TARGET", "TARGET2", "EUTA", "USNY", "NYFD", "USGS", "GBLO", "NYSE", "SOFR", "SONIA", "SIFMA"];
/// What joins the calendars of a union.
const JOINERS: [char; 4] = ['+', ',', '&', ';'];

/// A business-day calendar.
pub(crate) struct Holidays;

fn one_named(key: &Key) -> Option<Calendar> {
    Calendar::named(|name| key.is(name)).or_else(|| key.is_any(WEEKENDS_ONLY).then(Calendar::default))
}

fn keys_of_union(text: &str) -> impl Iterator<Item = Key> {
    text.split(JOINERS).flat_map(|part| part.split(" and ")).map(|part| Key::of(Text::Utf8(part)))
}

/// The calendar that a cell names, such as `London` or `ZA+UK`.
fn named(cell: Cell) -> Option<Calendar> {
    let Cell::Text(text) = cell else { return None };
    one_named(&Key::of(text)).or_else(|| {
        keys_of_union(&text.decoded())
            .try_fold(Calendar::default(), |all, key| Some(all.union(one_named(&key)?)))
    })
}

/// Words that could head a list, such as `London`. Codes such as `US` or `ZA+UK` could not.
fn could_be_title(cell: Cell) -> bool {
    let is_code = |key: Key| {
        ((1..=3).contains(&key.as_bytes().len()) && !key.is_any(&["hl", "day"])) || key.is_any(LONG_CODES)
    };
    let is_union_of_codes = |text: &str| {
        keys_of_union(text).all(is_code) && keys_of_union(text).any(|key| one_named(&key).is_some())
    };
    let Cell::Text(text) = cell else { return false };
    !(is_code(Key::of(text)) || is_union_of_codes(&text.decoded())) && is_label(cell)
}

fn is_heading(cell: Cell) -> bool {
    matches!(cell, Cell::Text(text) if Key::of(text).contains_any(&["holiday", "date", "calendar"]))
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

/// Returns the calendar, and the first name of another that was read as a title or a label. Only South Africa's names
/// count in those places, since `London` above a list of dates may only say whose they are.
fn read_range<'a>(range: Range<'a>) -> Result<(Calendar, Option<Cell<'a>>)> {
    check_size(range)?;
    let (style, labels) = (Style::new(Run::from_cell(range, 0), None), OnceCell::new());
    let is_in_label_column = |index: usize| {
        range.width > 1
            && range.height > 1
            && labels.get_or_init(|| label_columns(range))[index % range.width]
    };
    let last_figure = range.cells().rposition(|cell| is_meant_as_data(cell) && !is_footnote(cell));
    let (mut calendar, mut titles, mut passed_over) = (Calendar::default(), Vec::new(), None);
    let mut dates = Vec::with_capacity(range.cells().len().min(1024));
    for (index, cell) in range.cells().enumerate().filter(|(_, cell)| !cell.is_empty_or_zero()) {
        if matches!(cell, Cell::Text(_)) && !is_data(cell) {
            let is_title = dates.is_empty() && could_be_title(cell);
            match named(cell) {
                Some(built_in)
                    if built_in.codes().all(|code| code == "ZA")
                        || !(is_title || is_in_label_column(index)) =>
                {
                    calendar = calendar.union(built_in);
                    continue;
                }
                Some(_) => passed_over = passed_over.or(Some(cell)),
                None => {}
            }
            if is_title {
                titles.push(cell);
                continue;
            } else if Some(index) > last_figure && is_footnote(cell) {
                continue;
            }
        }
        if is_in_label_column(index) {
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
    // With no date under it, a word is more likely a calendar's name than a heading, even above ZA.
    if dates.is_empty() && titles.last().is_some_and(|&title| !is_heading(title)) {
        for title in titles.into_iter().filter(|&title| !is_heading(title)) {
            calendar = calendar.union(named(title).ok_or_else(|| title.is_not(WANTED))?);
        }
        return Ok((calendar, None));
    }
    Ok((calendar.with_holidays(dates), passed_over))
}

impl Reader for Holidays {
    type Output = Calendar;
    const KIND: ArgumentKind = ArgumentKind::Holidays;

    fn read(&self, input: &Input) -> Result<Calendar> {
        match *input {
            Input::Range(range) => Ok(read_range(range)?.0),
            Input::Cell(cell) => match named(cell) {
                Some(calendar) => Ok(calendar),
                None if cell.is_empty_or_zero() => Ok(Calendar::default()),
                None if is_data(cell) => Ok(Calendar::default().with_holidays(vec![Dates.read(input)?])),
                None => Err(cell.is_not(WANTED)),
            },
        }
    }

    fn describe(&self, calendar: &Calendar) -> Value {
        let codes = Vec::from_iter(calendar.codes()).join("+");
        match (codes.is_empty(), calendar.listed_count()) {
            (false, 0) => codes.into(),
            (true, 0) => "weekends only".into(),
            (false, listed) => format!("{codes}, and {listed} listed").into(),
            (true, listed) => format!("weekends, and {listed} listed").into(),
        }
    }

    fn inferred(&self, input: &Input, _: &Calendar) -> Option<String> {
        let Input::Range(range) = *input else { return None };
        let cell = read_range(range).ok()?.1?;
        let (name, codes) = (cell.as_text()?, Vec::from_iter(named(cell)?.codes()).join("+"));
        Some(format!(
            "\"{name}\" is read as a label; to add that calendar's holidays, put {codes} among the dates"
        ))
    }
}
