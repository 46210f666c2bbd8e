//! How a rate is quoted, and the discount factor that it stands for.

use super::rate::{Rate, RateBasis};
use crate::time::{Accrual, Calendar, Date, DayCount};

/// Whether a rate is earned on the amount invested, or taken off the amount repaid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuoteBasis {
    Yield(RateBasis),
    Discount,
}

impl QuoteBasis {
    /// `None` if the rate leaves no positive factor.
    pub fn factor(self, rate: Rate, years: f64) -> Option<f64> {
        let factor = match self {
            Self::Yield(basis) => basis.growth(rate, years).recip(),
            Self::Discount => 1.0 - rate.interest(years),
        };
        (factor.is_finite() && factor > 0.0).then_some(factor)
    }

    /// `None` if no rate gives the factor, as when no time passes.
    pub fn rate(self, factor: f64, years: f64) -> Option<Rate> {
        let rate = match self {
            Self::Yield(basis) => basis.rate(factor.recip(), years),
            Self::Discount => Rate((1.0 - factor) / years),
        };
        (years > 0.0 && rate.0.is_finite()).then_some(rate)
    }
}

/// A basis with its day count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quotation {
    pub basis: QuoteBasis,
    pub day_count: DayCount,
}

impl Quotation {
    fn years(self, from: Date, to: Date, calendar: &Calendar) -> f64 {
        Accrual::yearly(self.day_count, calendar, from, to).years(from, to)
    }

    pub fn factor(self, rate: Rate, from: Date, to: Date, calendar: &Calendar) -> Option<f64> {
        self.basis.factor(rate, self.years(from, to, calendar))
    }

    pub fn rate(self, factor: f64, from: Date, to: Date, calendar: &Calendar) -> Option<Rate> {
        self.basis.rate(factor, self.years(from, to, calendar))
    }
}
