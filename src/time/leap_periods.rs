//! The coupon periods that act/365L measures against. Each has a year of 365 or 366 days.

use super::Date;
use super::date::{is_leap_year, leap_days};

/// At least one coupon period. The first and the last also serve for any dates outside them.
#[derive(Clone, Debug)]
pub(crate) struct LeapPeriods(Vec<LeapPeriod>);

#[derive(Clone, Copy, Debug)]
struct LeapPeriod {
    start: Date,
    is_over_366: bool,
    /// The days in earlier periods that count over 366.
    earlier_days_over_366: i32,
}

impl LeapPeriods {
    /// `boundaries` are the start and then each coupon date. A yearly coupon counts over 366 if it holds 29 February,
    /// and any other if it ends in a leap year.
    pub fn new(boundaries: &[Date], is_yearly: bool) -> Self {
        let mut days_over_366 = 0;
        let period = |&[start, end]: &[Date; 2]| {
            let is_over_366 =
                if is_yearly { leap_days(start, end) > 0 } else { is_leap_year(end.ymd().year) };
            let period = LeapPeriod { start, is_over_366, earlier_days_over_366: days_over_366 };
            days_over_366 = period.days_over_366_by(end);
            period
        };
        Self(boundaries.array_windows().map(period).collect())
    }

    /// Each day counts over the year of the coupon period that holds it.
    pub fn years(&self, from: Date, to: Date) -> f64 {
        let over_366 = self.days_over_366_by(to) - self.days_over_366_by(from);
        f64::from(over_366) / 366.0 + f64::from(to - from - over_366) / 365.0
    }

    fn days_over_366_by(&self, date: Date) -> i32 {
        self.0[self.0.partition_point(|period| period.start <= date).saturating_sub(1)].days_over_366_by(date)
    }
}

impl LeapPeriod {
    fn days_over_366_by(self, date: Date) -> i32 {
        self.earlier_days_over_366 + if self.is_over_366 { date - self.start } else { 0 }
    }
}
