//! The rates that notes float on, with their markets' usual conventions. A new index is one more static here.

use crate::time::{Calendar, Date};

/// 31 December 2026, the day of JIBAR's last fixing.
pub(crate) const JIBAR_CESSATION: Date = Date::from_serial(46_387);

/// An overnight rate.
#[derive(Debug)]
pub(crate) struct Index {
    pub name: &'static str,
    /// 365 for act/365, and 360 for act/360.
    days_in_year: f64,
    /// The holidays that serve where none are given.
    pub calendar: fn() -> Calendar,
    /// The name of the calendar that it is published on, which a portfolio's lines take.
    pub market_calendar: &'static str,
    /// The places to which a compounded rate is rounded, as a decimal.
    pub decimals: Option<u8>,
    /// How many days before a coupon a listed note's books close.
    pub books_closed: i32,
    /// The rate has never been this low, so a lower fixing is a slip.
    pub least_usual: f64,
}

/// The South African Reserve Bank's rate, with the conventions of the first listed notes.
pub(crate) static ZARONIA: Index = Index {
    name: "ZARONIA",
    days_in_year: 365.0,
    calendar: Calendar::south_africa,
    market_calendar: "ZA",
    decimals: Some(6),
    books_closed: 5,
    least_usual: 0.01,
};

/// The New York Fed's rate.
pub(crate) static SOFR: Index = Index {
    name: "SOFR",
    days_in_year: 360.0,
    calendar: Calendar::default,
    market_calendar: "SOFR",
    decimals: None,
    books_closed: 0,
    least_usual: 0.0,
};

/// The Bank of England's rate.
pub(crate) static SONIA: Index = Index {
    name: "SONIA",
    days_in_year: 365.0,
    calendar: Calendar::default,
    market_calendar: "UK",
    decimals: None,
    books_closed: 0,
    least_usual: 0.0,
};

impl Index {
    #[inline]
    pub fn years(&self, from: Date, to: Date) -> f64 {
        f64::from(to - from) / self.days_in_year
    }
}

impl PartialEq for Index {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
