//! South Africa's consumer price index, and the daily reference CPI that inflation-linked bonds follow.

use std::ops::RangeInclusive;

use super::fixings::Blank;
use super::rate::Rate;
use crate::error::{Error, Field, Result, require};
use crate::time::{Date, YearMonth};

/// The first day of a month takes the index of this many months before.
const LAG: i32 = 4;
/// Statistics South Africa's present series is 100 in this month.
const BASE_MONTH: YearMonth = YearMonth::new(2024, 12);
/// How many points a month may stray from a steady rate of inflation.
const NOISE: f64 = 2.0;

/// A month in a table: its index, or the place where that is blank.
pub(crate) type CpiMonth = (YearMonth, std::result::Result<f64, Blank>);

/// The index by month, in order. Months may be missing or blank.
#[derive(Clone, Debug)]
pub(crate) struct Cpi {
    published: Vec<(YearMonth, f64)>,
    blanks: Vec<(YearMonth, Blank)>,
}

impl Cpi {
    pub fn new(months: &[CpiMonth]) -> Self {
        Self {
            published: months.iter().filter_map(|&(month, index)| Some((month, index.ok()?))).collect(),
            blanks: months.iter().filter_map(|&(month, index)| Some((month, index.err()?))).collect(),
        }
    }

    /// The months that have an index.
    pub fn months(&self) -> &[(YearMonth, f64)] {
        &self.published
    }

    /// The reference CPI, from published months alone. It is not rounded.
    pub fn reference(&self, date: Date) -> Result<f64> {
        interpolated(date, |month| self.index(month, date))
    }

    /// The reference CPI, with the index growing at an annual rate of `inflation` past its last month.
    pub fn projected_reference(&self, date: Date, inflation: Rate) -> Result<f64> {
        interpolated(date, |month| match self.published.last() {
            Some(&(last, index)) if month > last => Ok(index * growth(inflation.0, month - last)),
            _ => self.index(month, date),
        })
    }

    /// Whether the series runs far enough to fix a date's reference CPI.
    pub fn reaches(&self, date: Date) -> bool {
        self.published.last().is_some_and(|&(last, _)| date <= (last + LAG).first_day())
    }

    fn index(&self, month: YearMonth, date: Date) -> Result<f64> {
        if let Ok(position) = self.published.binary_search_by_key(&month, |&(month, _)| month) {
            return Ok(self.published[position].1);
        }
        let cpi = Field::Cpi;
        Err(match self.blanks.iter().find(|&&(blank, _)| blank == month) {
            Some((_, row)) => {
                row.error(format!("{cpi}: {row} has no index for {month}, which {date} needs; give it."))
            }
            None => Error::not_available(format!(
                "{cpi}: there is no index for {month}, which {date} needs; add that month."
            )),
        })
    }

    /// Refuses a series in which December 2024 is not 100. If it lacks that month, its nearest month must be within
    /// reach of 100 at inflation of -2% to 10% a year.
    pub fn require_present_base(&self) -> Result<()> {
        let Some((month, index)) = self.nearest_to_base() else { return Ok(()) };
        let (cpi, base_cpi) = (Field::Cpi, Field::BaseCpi);
        require!(
            fits_base(month, index, -0.02..=0.1),
            "{cpi}: {month} is {index}, so the series is not on the base of December 2024 = 100, as a built-in base CPI is; give the rebased series, or {base_cpi} on this series' base."
        );
        Ok(())
    }

    /// Whether the series looks to be on the present base. Inflation averaged 4% to 6.5% up to December 2024.
    pub fn is_likely_on_present_base(&self) -> bool {
        self.nearest_to_base().is_none_or(|(month, index)| {
            fits_base(month, index, if month < BASE_MONTH { 0.04..=0.065 } else { 0.0..=0.07 })
        })
    }

    fn nearest_to_base(&self) -> Option<(YearMonth, f64)> {
        self.published.iter().copied().min_by_key(|&(month, _)| (month - BASE_MONTH).abs())
    }
}

/// Whether a month's index could be in a series that is 100 in the base month, at some annual inflation in the range.
fn fits_base(month: YearMonth, index: f64, inflation: RangeInclusive<f64>) -> bool {
    let [one, other] =
        [inflation.start(), inflation.end()].map(|&rate| 100.0 * growth(rate, month - BASE_MONTH));
    let slack = if month == BASE_MONTH { 0.05 } else { NOISE };
    (one.min(other) - slack..=one.max(other) + slack).contains(&index)
}

fn growth(inflation: f64, months: i32) -> f64 {
    (1.0 + inflation).powf(f64::from(months) / 12.0)
}

/// Straight between the indices of four and three months before. The first of a month needs only the earlier one.
fn interpolated(date: Date, index: impl Fn(YearMonth) -> Result<f64>) -> Result<f64> {
    let month = YearMonth::of(date);
    let (earlier, days_gone) = (index(month + -LAG)?, date - month.first_day());
    if days_gone == 0 {
        return Ok(earlier);
    }
    Ok(earlier + f64::from(days_gone) / f64::from(month.days()) * (index(month + (1 - LAG))? - earlier))
}
