//! Short lists of words, terms such as 3M, and tables that their function reads for itself.

use super::choice::Choice;
use super::dates::{Dates, is_recent_date};
use super::reader::Reader;
use crate::error::{Result, require};
use crate::sheet::input::{Cell, Input, Text};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::is_space;
use crate::sheet::value::Value;
use crate::time::Date;

const MOST_WORDS: usize = 100;
const MOST_MONTHS: i32 = 1_200;

/// A row or column of entries, or one text with commas between them. Any bad entry is an error.
pub(crate) struct WordList<R>(pub R);

impl<R: Reader> Reader for WordList<R> {
    type Output = Vec<R::Output>;
    const KIND: ArgumentKind = ArgumentKind::Text;

    fn read(&self, input: &Input) -> Result<Self::Output> {
        let read = |cell: Cell| (!cell.is_empty()).then(|| self.0.read(&Input::Cell(cell)));
        let entries: Result<Vec<_>> = match *input {
            Input::Range(range) => range.cells().filter_map(read).take(MOST_WORDS + 1).collect(),
            Input::Cell(Cell::Text(text)) => text
                .decoded()
                .split([',', ';'])
                .filter_map(|word| read(Cell::text(Text::Utf8(word))))
                .take(MOST_WORDS + 1)
                .collect(),
            Input::Cell(cell) => read(cell).into_iter().collect(),
        };
        let entries = entries?;
        require!(
            (1..=MOST_WORDS).contains(&entries.len()),
            "the list is empty or too long; give from 1 to {MOST_WORDS} entries."
        );
        Ok(entries)
    }

    fn describe(&self, entries: &Self::Output) -> Value {
        entries.iter().map(|entry| self.0.describe(entry).to_string()).collect::<Vec<_>>().join(", ").into()
    }

    fn choices(&self) -> Vec<Choice> {
        self.0.choices()
    }
}

/// A time from the valuation date.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tenor {
    Days(i32),
    Months(i32),
    Until(Date),
}

/// `7D`, `2W`, `3M` or `5Y`; a number of years; or a date.
pub(crate) struct Tenors;

impl Reader for Tenors {
    type Output = Tenor;
    const KIND: ArgumentKind = ArgumentKind::Text;

    fn read(&self, input: &Input) -> Result<Tenor> {
        let cell = input.single()?;
        if is_recent_date(cell) {
            return Dates.read(input).map(Tenor::Until);
        }
        let whole = |count: f64, most: i32| {
            Some(count.round() as i32)
                .filter(|&whole| (1..=most).contains(&whole) && (f64::from(whole) - count).abs() < 1e-6)
        };
        let text = if let Cell::Number(years) = cell {
            years.to_string()
        } else {
            cell.as_text().unwrap_or_default().to_lowercase()
        };
        let text = text.replace(is_space, "");
        let (count, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let tenor = count.parse::<f64>().ok().and_then(|count| match unit.trim_end_matches('s') {
            "d" | "day" => whole(count, 30 * MOST_MONTHS).map(Tenor::Days),
            "w" | "week" => whole(7.0 * count, 30 * MOST_MONTHS).map(Tenor::Days),
            "m" | "month" => whole(count, MOST_MONTHS).map(Tenor::Months),
            "" | "y" | "yr" | "year" => whole(12.0 * count, MOST_MONTHS).map(Tenor::Months),
            _ => None,
        });
        tenor.ok_or_else(|| cell.is_not("a term such as 3M or 5Y, up to 100 years, or a date"))
    }

    fn describe(&self, tenor: &Tenor) -> Value {
        match tenor {
            Tenor::Days(days) => format!("{days}D"),
            Tenor::Months(months) => format!("{months}M"),
            Tenor::Until(date) => date.to_string(),
        }
        .into()
    }
}

/// A table that is read by its headings, by the function that takes it. This gives only its size.
pub(crate) struct HeadedTable;

impl Reader for HeadedTable {
    type Output = (usize, usize);
    const KIND: ArgumentKind = ArgumentKind::HeadedTable;

    fn read(&self, input: &Input) -> Result<Self::Output> {
        Ok(if let Input::Range(range) = input { (range.height, range.width) } else { (1, 1) })
    }

    fn describe(&self, (height, width): &Self::Output) -> Value {
        format!("a table of {height} by {width} cells").into()
    }
}
