//! Amounts, prices, counts and hours.

use std::ops::RangeInclusive;

use super::reader::Reader;
use super::style::Style;
use crate::error::{Error, Result, require};
use crate::sheet::input::{Cell, Input, Text};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{
    CountUnit, Notation, NumberFault, parse_number, parse_styled_number, parse_time, without_unit,
};
use crate::sheet::value::Value;

/// A cell's number. `style` is its column's, and `wanted` ends any error.
#[inline(always)]
pub(super) fn number(cell: Cell, notation: Notation, style: Option<&Style>, wanted: &str) -> Result<f64> {
    match cell {
        Cell::Number(number) => Ok(number),
        Cell::Text(text) => number_from_text(text, notation, style, wanted),
        _ => Err(cell.is_not(wanted)),
    }
}

fn number_from_text(text: Text, notation: Notation, style: Option<&Style>, wanted: &str) -> Result<f64> {
    let cell = Cell::Text(text);
    parse_styled_number(&text.decoded(), notation, || style?.decimal_mark()).map_err(|fault| {
        Error::unreadable(match fault {
            NumberFault::NotANumber => return cell.is_not(wanted),
            NumberFault::ReadsTwoWays => format!(
                "the separator in {cell} could mark thousands or decimals; give it as a number, or with two decimals."
            ),
            NumberFault::Abbreviated => format!("{cell} is abbreviated; type the number in full."),
            NumberFault::UnevenGroups => format!("the digits of {cell} are not in groups of three; give {wanted}."),
            NumberFault::WrongUnit if notation == Notation::Fraction => {
                format!("{cell} is an amount of money; give {wanted}.")
            }
            NumberFault::WrongUnit => format!("{cell} is written as a rate; give {wanted}."),
        })
    })
}

/// A cell's number, which may have its unit after it, as in `10 days`.
#[inline(always)]
fn count(cell: Cell, unit: CountUnit, wanted: &str) -> Result<f64> {
    match cell {
        Cell::Text(text) => count_from_text(text, unit, wanted),
        _ => number(cell, Notation::PerHundred, None, wanted),
    }
}

fn count_from_text(text: Text, unit: CountUnit, wanted: &str) -> Result<f64> {
    let (cell, words) = (Cell::Text(text), text.decoded());
    // A count has no decimals, so its comma parts thousands.
    let read =
        |figure: &str| parse_number(figure, Notation::Amount).or(parse_number(figure, Notation::PerHundred));
    if let Ok(count) = read(&without_unit(&words, unit).unwrap_or_else(|| words.to_string())) {
        return Ok(count);
    }
    match words.trim().split_once(' ') {
        Some((figure, other_unit)) if read(figure).is_ok() && other_unit.contains(char::is_alphabetic) => {
            Err(Error::unreadable(format!("{cell} is not in {0}; give the number of {0}.", unit.name)))
        }
        _ => Err(cell.is_not(wanted)),
    }
}

/// A number within bounds.
pub(crate) struct Numbers {
    notation: Notation,
    bounds: RangeInclusive<f64>,
    /// What to give, to end an error.
    wanted: &'static str,
    unit: Option<CountUnit>,
}

impl Numbers {
    pub const AMOUNT: Self = Self::new(Notation::Amount, -1e15..=1e15, "an amount such as 1,000,000.00");
    /// Per 100, or for a notional.
    pub const PRICE: Self = Self::new(Notation::Price, -1e16..=1e16, "a price");
    pub const PER_HUNDRED: Self =
        Self::new(Notation::PerHundred, 0.0..=1e15, "a price per 100, zero or more");

    pub const fn new(notation: Notation, bounds: RangeInclusive<f64>, wanted: &'static str) -> Self {
        Self { notation, bounds, wanted, unit: None }
    }

    /// Text may have this unit after the number.
    pub const fn counting(self, unit: CountUnit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    #[inline(always)]
    pub fn of(&self, cell: Cell) -> Result<f64> {
        self.in_bounds(self.unbounded(cell, None)?)
    }

    #[inline(always)]
    fn unbounded(&self, cell: Cell, style: Option<&Style>) -> Result<f64> {
        number(cell, self.notation, style, self.wanted).or_else(|error| self.with_unit(cell).ok_or(error))
    }

    #[cold]
    fn with_unit(&self, cell: Cell) -> Option<f64> {
        parse_number(&without_unit(&cell.as_text()?, self.unit?)?, self.notation).ok()
    }

    #[inline(always)]
    fn in_bounds(&self, number: f64) -> Result<f64> {
        if self.bounds.contains(&number) { Ok(number) } else { Err(self.refuse(number)) }
    }

    #[cold]
    fn refuse(&self, number: f64) -> Error {
        let fault =
            if number.abs() > 1e15 { "is out of range, with more than 15 digits" } else { "is out of range" };
        Error::out_of_range(format!("{} {fault}; give {}.", Cell::Number(number), self.wanted))
    }
}

impl Reader for Numbers {
    type Output = f64;
    const KIND: ArgumentKind = ArgumentKind::Number;

    #[inline]
    fn read(&self, input: &Input) -> Result<f64> {
        self.of(input.single()?)
    }

    #[inline]
    fn read_entry(&self, cell: Cell, style: &Style) -> Result<f64> {
        let figure = self.unbounded(cell, Some(style))?;
        self.in_bounds(match self.notation {
            Notation::Amount => style.amount(figure),
            Notation::Fraction => style.rate(cell, figure)?,
            _ => figure,
        })
    }

    fn describe(&self, number: &f64) -> Value {
        Value::Number(*number)
    }
}

/// A whole number of some unit, within bounds.
pub(crate) struct Integers(pub RangeInclusive<i32>, pub CountUnit);

impl Reader for Integers {
    type Output = i32;
    const KIND: ArgumentKind = ArgumentKind::Number;

    #[inline]
    fn read(&self, input: &Input) -> Result<i32> {
        let cell = input.single()?;
        let number = count(cell, self.1, "a whole number")?;
        let integer = number as i32;
        require!(
            f64::from(integer) == number && self.0.contains(&integer),
            "{cell} is out of range; give a whole number from {} to {}.",
            self.0.start(),
            self.0.end()
        );
        Ok(integer)
    }

    fn describe(&self, integer: &i32) -> Value {
        Value::from(*integer)
    }
}

/// A time of day in hours. A number under 1 is one of Excel's times, a fraction of a day.
pub(crate) struct Hours;

impl Reader for Hours {
    type Output = f64;
    const KIND: ArgumentKind = ArgumentKind::Number;

    #[inline]
    fn read(&self, input: &Input) -> Result<f64> {
        const HOURS: Numbers =
            Numbers::new(Notation::Fraction, 0.0..=24.0, "an hour from 0 to 24, or a time such as 11:00");
        let cell = input.single()?;
        if let Some(hours) = cell.as_text().and_then(|text| parse_time(&text)) {
            return Ok(hours);
        }
        HOURS.of(cell).map(|number| if number < 1.0 { number * 24.0 } else { number })
    }

    fn describe(&self, hours: &f64) -> Value {
        Value::Number(*hours)
    }
}
