//! Months: as any date in the month, as a number such as 202608, or as text.

use super::dates::{Dates, is_recent_date, moment};
use super::reader::Reader;
use super::style::Style;
use crate::error::Result;
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{month_of_six_digits, parse_month};
use crate::sheet::value::Value;
use crate::time::YearMonth;

/// The month of a cell that names one with no day.
pub(super) fn bare_month(cell: Cell) -> Option<YearMonth> {
    match cell {
        Cell::Number(number) if number.fract() == 0.0 => month_of_six_digits(number as u32),
        Cell::Text(text) => parse_month(&text.decoded()),
        _ => None,
    }
}

pub(super) fn is_month(cell: Cell) -> bool {
    bare_month(cell).is_some() || is_recent_date(cell)
}

pub(super) struct Months;

impl Reader for Months {
    type Output = YearMonth;
    const KIND: ArgumentKind = ArgumentKind::Date;

    fn read(&self, input: &Input) -> Result<YearMonth> {
        self.read_entry(input.single()?, &Style::default())
    }

    fn read_entry(&self, cell: Cell, style: &Style) -> Result<YearMonth> {
        match bare_month(cell) {
            Some(month) => Ok(month),
            None if is_recent_date(cell) => Dates
                .read_entry(cell, style)
                .or_else(|_| Ok(moment(cell, || style.month_orders())?.date))
                .map(YearMonth::of),
            None => Err(cell.is_not("a month such as 2026-08, or a date in it")),
        }
    }

    fn describe(&self, month: &YearMonth) -> Value {
        month.to_string().into()
    }
}
