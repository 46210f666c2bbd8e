//! Amounts, counts and rates.

use std::ops::RangeInclusive;

use crate::error::{Error, Result, require};
use crate::market::Rate;
use crate::sheet::param::Reader;
use crate::sheet::text::{Notation, NumberFault, parse_number, parse_time};
use crate::sheet::{ArgumentKind, Cell, Input, Text, Value};

#[inline(always)]
fn number(cell: Cell, notation: Notation, wanted: &str) -> Result<f64> {
    match cell {
        Cell::Number(number) => Ok(number),
        Cell::Text(text) => number_from_text(text, notation, wanted),
        _ => Err(cell.is_not(wanted)),
    }
}

fn number_from_text(text: Text, notation: Notation, wanted: &str) -> Result<f64> {
    let cell = Cell::Text(text);
    parse_number(&text.decoded(), notation).map_err(|fault| match fault {
        NumberFault::NotANumber => cell.is_not(wanted),
        NumberFault::ReadsTwoWays => Error::unreadable(format!(
            "the comma in {cell} could mark thousands or decimals; give it as a number, or with a decimal point."
        )),
    })
}

/// A number within bounds.
pub(crate) struct Numbers {
    notation: Notation,
    bounds: RangeInclusive<f64>,
    /// What to give, to end an error.
    wanted: &'static str,
}

impl Numbers {
    pub const AMOUNT: Self = Self::new(Notation::Amount, -1e15..=1e15, "an amount of at most 15 digits");
    /// Per 100, or for a notional.
    pub const PRICE: Self = Self::new(Notation::Price, -1e16..=1e16, "a price");
    pub const PER_HUNDRED: Self =
        Self::new(Notation::PerHundred, 0.0..=1e15, "a price per 100, zero or more");

    pub const fn new(notation: Notation, bounds: RangeInclusive<f64>, wanted: &'static str) -> Self {
        Self { notation, bounds, wanted }
    }

    #[inline(always)]
    pub fn of(&self, cell: Cell) -> Result<f64> {
        let number = number(cell, self.notation, self.wanted)?;
        if self.bounds.contains(&number) { Ok(number) } else { Err(self.refuse(number)) }
    }

    #[cold]
    fn refuse(&self, number: f64) -> Error {
        Error::out_of_range(format!("{} is out of range; give {}.", Cell::Number(number), self.wanted))
    }
}

impl Reader for Numbers {
    type Output = f64;
    const KIND: ArgumentKind = ArgumentKind::Number;

    #[inline]
    fn read(&self, input: &Input) -> Result<f64> {
        self.of(input.single()?)
    }

    fn describe(&self, number: &f64) -> Value {
        Value::Number(*number)
    }
}

/// A whole number within bounds.
pub(crate) struct Wholes(pub RangeInclusive<i32>);

impl Reader for Wholes {
    type Output = i32;
    const KIND: ArgumentKind = ArgumentKind::Number;

    #[inline]
    fn read(&self, input: &Input) -> Result<i32> {
        let cell = input.single()?;
        let number = number(cell, Notation::Amount, "a whole number")?;
        let whole = number as i32;
        require!(
            f64::from(whole) == number && self.0.contains(&whole),
            "{cell} is out of range; give a whole number from {} to {}.",
            self.0.start(),
            self.0.end()
        );
        Ok(whole)
    }

    fn describe(&self, whole: &i32) -> Value {
        Value::from(*whole)
    }
}

/// A rate, yield or spread as a decimal. One that is out of bounds is never rescaled: that would be a guess.
pub(crate) struct Rates(pub RangeInclusive<f64>);

impl Rates {
    /// Short of 100% either way, so that a 1 meant as 1% is caught.
    pub const USUAL: Self = Self((-1.0_f64).next_up()..=1.0_f64.next_down());
    /// A margin written into a note's terms. Term sheets print 0.45 for 0.45%, and no note pays 45% over its index.
    pub const MARGIN: Self = Self(-0.2..=0.2);
    pub const NOT_NEGATIVE: Self = Self(0.0..=1.0_f64.next_down());

    #[inline(always)]
    pub fn of(&self, cell: Cell) -> Result<Rate> {
        let rate = number(cell, Notation::Fraction, "a rate such as 7.5% or 0.075")?;
        if self.0.contains(&rate) { Ok(Rate(rate)) } else { Err(self.refuse(rate)) }
    }

    #[cold]
    fn refuse(&self, rate: f64) -> Error {
        let (shown, (low, high)) = (Cell::Number(rate), (Rate(*self.0.start()), Rate(*self.0.end())));
        Error::out_of_range(
            if self.0.contains(&(rate / 1e4)) && rate.abs() > high.0.min(1.0_f64.next_down()) {
                format!(
                    "{shown} means {}, because rates are decimals; type {shown}% for a percentage or {shown}bp for basis points.",
                    Rate(rate)
                )
            } else {
                format!("{shown} is out of range; give a rate between {low} and {high}.")
            },
        )
    }
}

impl Reader for Rates {
    type Output = Rate;
    const KIND: ArgumentKind = ArgumentKind::Rate;

    #[inline]
    fn read(&self, input: &Input) -> Result<Rate> {
        self.of(input.single()?)
    }

    fn describe(&self, rate: &Rate) -> Value {
        rate.to_string().into()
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
        if let Cell::Text(text) = cell
            && let Some(hours) = parse_time(&text.decoded())
        {
            return Ok(hours);
        }
        HOURS.of(cell).map(|number| if number < 1.0 { number * 24.0 } else { number })
    }

    fn describe(&self, hours: &f64) -> Value {
        Value::Number(*hours)
    }
}
