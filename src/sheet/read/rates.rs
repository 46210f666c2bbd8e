//! Rates, yields and spreads: which are refused, and which are priced with a warning.

use std::ops::RangeInclusive;

use super::numbers::number;
use super::reader::Reader;
use super::style::Style;
use crate::error::{Error, Result};
use crate::market::{Rate, WIDEST_SPREAD};
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{Notation, has_rate_unit};
use crate::sheet::value::Value;

const WANTED: &str = "a rate such as 7.5% or 0.075";
const SHORT_OF_ONE: f64 = 1.0_f64.next_down();

/// A rate, yield or spread as a decimal. One that is out of bounds is never rescaled: that would be a guess.
pub(crate) struct Rates {
    pub bounds: RangeInclusive<f64>,
    /// The sizes that get no warning, whatever their sign.
    usual: std::ops::Range<f64>,
}

impl Rates {
    /// Short of 100% either way, so that a 1 meant as 1% is caught.
    pub const USUAL: Self = Self::new(-SHORT_OF_ONE..=SHORT_OF_ONE, 0.0..0.3);
    /// JIBAR and ZARONIA have never been under 3%.
    pub const RAND: Self = Self::usually_over(0.01);
    pub const SPREAD: Self = Self::new(Self::USUAL.bounds, 0.0..0.1);
    /// A margin written into a note's terms. Term sheets print 0.45 for 0.45%, and no note pays 45% over its index.
    pub const MARGIN: Self = Self::new(-0.2..=0.2, Self::SPREAD.usual);
    pub const NOT_NEGATIVE: Self = Self::new(0.0..=SHORT_OF_ONE, Self::USUAL.usual);

    pub const fn new(bounds: RangeInclusive<f64>, usual: std::ops::Range<f64>) -> Self {
        Self { bounds, usual }
    }

    /// For an index that has never been under `least`.
    pub const fn usually_over(least: f64) -> Self {
        Self::new(Self::USUAL.bounds, least..Self::USUAL.usual.end)
    }

    #[inline(always)]
    pub fn of(&self, cell: Cell) -> Result<Rate> {
        self.in_bounds(number(cell, Notation::Fraction, None, WANTED)?)
    }

    #[inline(always)]
    fn in_bounds(&self, rate: f64) -> Result<Rate> {
        if self.bounds.contains(&rate) { Ok(Rate(rate)) } else { Err(self.refuse(rate)) }
    }

    #[cold]
    fn refuse(&self, rate: f64) -> Error {
        let (low, high) = (Rate(*self.bounds.start()), Rate(*self.bounds.end()));
        let shown = Cell::Number(rate);
        Error::out_of_range(if self.bounds.contains(&(rate / 1e4)) && rate.abs() > high.0.min(SHORT_OF_ONE) {
            format!(
                "{shown} means {}, because rates are decimals; type {shown}% for a percentage or {shown}bp for basis points.",
                Rate(rate)
            )
        } else {
            format!("{shown} is out of range; give a rate between {low} and {high}.")
        })
    }

    pub fn is_usual(&self, rate: Rate) -> bool {
        self.usual.contains(&rate.0.abs())
    }
}

impl Reader for Rates {
    type Output = Rate;
    const KIND: ArgumentKind = ArgumentKind::Rate;

    #[inline]
    fn read(&self, input: &Input) -> Result<Rate> {
        self.of(input.single()?)
    }

    #[inline]
    fn read_entry(&self, cell: Cell, style: &Style) -> Result<Rate> {
        self.in_bounds(style.rate(cell, number(cell, Notation::Fraction, None, WANTED)?)?)
    }

    fn describe(&self, rate: &Rate) -> Value {
        rate.to_string().into()
    }

    fn warning(&self, &rate: &Rate) -> Option<String> {
        let shown = Cell::Number(rate.0);
        Some(match rate.0.abs() {
            _ if self.is_usual(rate) => return None,
            0.0 => "it is 0, as a lookup of an empty cell gives; check where it comes from.".into(),
            size if size < self.usual.start => {
                format!("{rate} is far below any usual rate; check that it was not divided by 100 twice.")
            }
            _ => format!(
                "{shown} means {rate}, because rates are decimals; if you meant a percentage, type {shown}%."
            ),
        })
    }
}

/// The spread at which a note trades, which for distressed paper can be over 100%.
///
/// A spread of 100% or more is read only where it is unlikely to be a percentage typed as a plain number, as 1.25 would
/// be. So it is text with its unit, such as `"125%"`, or it has more than four decimals, as a solved spread does.
pub(crate) struct Spreads;

impl Spreads {
    #[cold]
    fn distressed(cell: Cell) -> Option<Rate> {
        let spread = Rates::new(1.0..=WIDEST_SPREAD.0, Rates::SPREAD.usual).of(cell).ok()?;
        let has_unit = cell.as_text().is_some_and(|text| has_rate_unit(&text));
        let basis_points = spread.0 * 1e4;
        (has_unit || (basis_points - basis_points.round()).abs() > 1e-6).then_some(spread)
    }
}

impl Reader for Spreads {
    type Output = Rate;
    const KIND: ArgumentKind = ArgumentKind::Rate;

    #[inline]
    fn read(&self, input: &Input) -> Result<Rate> {
        let cell = input.single()?;
        Rates::SPREAD.of(cell).or_else(|refusal| Self::distressed(cell).ok_or(refusal))
    }

    fn read_entry(&self, cell: Cell, style: &Style) -> Result<Rate> {
        Rates::SPREAD.read_entry(cell, style).or_else(|refusal| Self::distressed(cell).ok_or(refusal))
    }

    fn describe(&self, spread: &Rate) -> Value {
        Rates::SPREAD.describe(spread)
    }

    fn warning(&self, spread: &Rate) -> Option<String> {
        Rates::SPREAD.warning(spread)
    }
}
