//! A calendar month, such as the one that a price index is published for.

use std::fmt;
use std::ops::{Add, Sub};

use super::date::Date;

/// It displays as `2026-08`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct YearMonth(i32);

impl YearMonth {
    /// The month runs from 1 to 12.
    pub const fn new(year: i32, month: u32) -> Self {
        Self(year * 12 + month as i32 - 1)
    }

    pub fn of(date: Date) -> Self {
        Self(date.ymd().month_number())
    }

    pub fn first_day(self) -> Date {
        Date::in_month(self.0, 1)
    }

    pub fn days(self) -> i32 {
        (self + 1).first_day() - self.first_day()
    }
}

/// So many months later.
impl Add<i32> for YearMonth {
    type Output = Self;

    fn add(self, months: i32) -> Self {
        Self(self.0 + months)
    }
}

/// The months from the other to this one.
impl Sub for YearMonth {
    type Output = i32;

    fn sub(self, other: Self) -> i32 {
        self.0 - other.0
    }
}

impl fmt::Display for YearMonth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}", self.0 / 12, self.0 % 12 + 1)
    }
}
