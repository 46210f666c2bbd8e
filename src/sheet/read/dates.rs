//! Dates, as serials, as numbers such as 20270104, or as text.

use super::reader::Reader;
use super::style::Style;
use crate::error::{Error, Result, require};
use crate::sheet::input::{Cell, Input, Text};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{DayOrders, Moment, Notation, TextDate, has_rate_unit, parse_date, parse_number};
use crate::sheet::value::Value;
use crate::time::Date;

const WANTED: &str = "a date such as 2005-08-26";
/// 1 January 1950. An earlier serial is far more likely a year, a count of days, or a date typed without quotes.
const FIRST_LIKELY: Date = Date::from_serial(18_264);

/// `orders` is asked only about text that reads two ways.
#[inline(always)]
pub(super) fn moment(cell: Cell, orders: impl FnOnce() -> DayOrders) -> Result<Moment> {
    match cell {
        Cell::Number(number) => from_number(number),
        Cell::Text(text) => from_text(text, orders),
        _ => Err(cell.is_not(WANTED)),
    }
}

#[inline(always)]
fn from_number(number: f64) -> Result<Moment> {
    let date = Date::from_serial(number as i32);
    if !Date::SUPPORTED.contains(&date) {
        return from_eight_digits(number);
    }
    Ok(Moment { date, hours: (number - f64::from(date.serial())) * 24.0 })
}

/// 20270104 is 4 January 2027.
#[cold]
fn from_eight_digits(number: f64) -> Result<Moment> {
    let (shown, digits) = (Cell::Number(number), number as u32);
    require!(
        f64::from(digits) == number && (19_010_000..22_000_000).contains(&digits),
        "{shown} is not the serial of a date from 1901 to 2199; give {WANTED}."
    );
    let date = Date::from_ymd(digits as i32 / 10_000, digits / 100 % 100, digits % 100);
    let unreal =
        || Error::out_of_range(format!("{shown} is not a real date as year, month and day; give {WANTED}."));
    Ok(Moment { date: date.ok_or_else(unreal)?, hours: 0.0 })
}

#[inline(never)]
fn from_text(text: Text, orders: impl FnOnce() -> DayOrders) -> Result<Moment> {
    let (cell, text) = (Cell::Text(text), text.decoded());
    let moment = match parse_date(&text) {
        TextDate::Plain(moment) => moment,
        TextDate::Figures(readings) => only_reading(readings, DayOrders::ANY)
            .or_else(|| only_reading(readings, orders()))
            .ok_or_else(|| reads_two_ways(cell, readings))?,
        TextDate::Faulty(fault) => return Err(Error::unreadable(format!("{cell} {fault}; give {WANTED}."))),
        // Five digits are a serial. Fewer are more likely a year, or a day and month.
        TextDate::NotADate => match parse_number(&text, Notation::Fraction) {
            Ok(number) if number >= 10_000.0 && !has_rate_unit(&text) => from_number(number)?,
            _ => return Err(cell.is_not(WANTED)),
        },
    };
    require!(
        Date::SUPPORTED.contains(&moment.date),
        "{cell} is out of range; give a date from 1901 to 2199."
    );
    Ok(moment)
}

fn only_reading(readings: [Option<Moment>; 3], orders: DayOrders) -> Option<Moment> {
    let mut readings = orders.pick(readings);
    readings.next().filter(|&first| readings.all(|reading| reading == first))
}

fn reads_two_ways(cell: Cell, readings: [Option<Moment>; 3]) -> Error {
    let mut dates: Vec<String> =
        DayOrders::ANY.pick(readings).map(|moment| moment.date.to_string()).collect();
    dates.dedup();
    Error::unreadable(format!("{cell} could be {}; type the one that you mean.", dates.join(" or ")))
}

/// The date that a cell holds, or one of those that it could be.
fn any_reading(cell: Cell) -> Option<Date> {
    match cell.as_text().map(|text| parse_date(&text)) {
        Some(TextDate::Figures(readings)) => DayOrders::ANY.pick(readings).next().map(|moment| moment.date),
        _ => moment(cell, || DayOrders::ANY).ok().map(|moment| moment.date),
    }
}

/// Whether a cell is a date, perhaps one that reads two ways.
pub(crate) fn is_date(cell: Cell) -> bool {
    any_reading(cell).is_some()
}

/// Whether a cell is a date from 1950 on, and so is no year or count of days.
pub(crate) fn is_recent_date(cell: Cell) -> bool {
    any_reading(cell).is_some_and(|date| date >= FIRST_LIKELY)
}

/// A date. Any time of day is dropped.
pub(crate) struct Dates;

impl Reader for Dates {
    type Output = Date;
    const KIND: ArgumentKind = ArgumentKind::Date;

    #[inline]
    fn read(&self, input: &Input) -> Result<Date> {
        Ok(Moments.read(input)?.date)
    }

    #[inline]
    fn read_entry(&self, cell: Cell, style: &Style) -> Result<Date> {
        Ok(Moments.read_entry(cell, style)?.date)
    }

    fn describe(&self, date: &Date) -> Value {
        date.to_string().into()
    }

    fn warning(&self, &date: &Date) -> Option<String> {
        (date < FIRST_LIKELY).then(|| {
            format!(
                "{} is the serial of {date}; if you typed a date such as 2026-12-29 into the formula, put it in quotes or use DATE.",
                date.serial()
            )
        })
    }
}

/// A date with its time of day.
pub(crate) struct Moments;

impl Reader for Moments {
    type Output = Moment;
    const KIND: ArgumentKind = ArgumentKind::Date;

    #[inline]
    fn read(&self, input: &Input) -> Result<Moment> {
        moment(input.single()?, || DayOrders::ANY)
    }

    #[inline]
    fn read_entry(&self, cell: Cell, style: &Style) -> Result<Moment> {
        moment(cell, || style.day_orders())
    }

    fn describe(&self, &Moment { date, hours }: &Moment) -> Value {
        let minutes = (hours * 60.0 + 1e-6) as u32;
        if hours == 0.0 {
            date.to_string()
        } else {
            format!("{date} {:02}:{:02}", minutes / 60, minutes % 60)
        }
        .into()
    }

    fn warning(&self, moment: &Moment) -> Option<String> {
        Dates.warning(&moment.date)
    }
}
