//! The unit of rates, yields and spreads, and how a rate compounds.

use std::fmt;
use std::ops::{Add, Neg, Sub};

use crate::time::Frequency;

/// A rate, yield or spread for a year, as a decimal: 7.5% is `Rate(0.075)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Rate(pub f64);

impl Rate {
    pub const ZERO: Self = Self(0.0);
    pub const BASIS_POINT: Self = Self(0.0001);

    /// The simple rate at which 1 grows to `growth` in so many years.
    pub fn from_growth(growth: f64, years: f64) -> Self {
        Self((growth - 1.0) / years)
    }

    /// Simple interest on 1.
    pub fn interest(self, years: f64) -> f64 {
        self.0 * years
    }

    pub fn at_least(self, floor: Option<Rate>) -> Self {
        floor.filter(|&floor| floor > self).unwrap_or(self)
    }

    pub fn percent(self) -> f64 {
        self.0 * 100.0
    }

    /// To a hundredth of a basis point, for a message.
    pub fn rounded(self) -> Self {
        Self((self.0 * 1e6).round() / 1e6)
    }
}

impl Add for Rate {
    type Output = Rate;

    fn add(self, other: Rate) -> Rate {
        Rate(self.0 + other.0)
    }
}

impl Sub for Rate {
    type Output = Rate;

    fn sub(self, other: Rate) -> Rate {
        Rate(self.0 - other.0)
    }
}

impl Neg for Rate {
    type Output = Rate;

    fn neg(self) -> Rate {
        Rate(-self.0)
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = format!("{:.10}", self.percent());
        write!(f, "{}%", digits.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// How a zero rate compounds. Time is actual days over 365.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RateBasis {
    Simple,
    /// NACA, NACS, NACQ or NACM: nominal annual, compounded at the frequency.
    Compounded(Frequency),
    /// NACC.
    Continuous,
}

impl RateBasis {
    /// What 1 grows to.
    #[inline(always)]
    pub fn growth(self, rate: Rate, years: f64) -> f64 {
        match self {
            Self::Simple => 1.0 + rate.interest(years),
            Self::Compounded(frequency) => {
                (1.0 + rate.0 / frequency.per_year()).powf(frequency.per_year() * years)
            }
            Self::Continuous => rate.interest(years).exp(),
        }
    }

    /// The rate at which 1 grows to `growth`.
    pub fn rate(self, growth: f64, years: f64) -> Rate {
        match self {
            Self::Simple => Rate::from_growth(growth, years),
            Self::Compounded(frequency) => {
                Rate(frequency.per_year() * (growth.ln() / (frequency.per_year() * years)).exp_m1())
            }
            Self::Continuous => Rate(growth.ln() / years),
        }
    }
}
