//! Day counts: the fraction of a year between two dates.

use std::ops::RangeInclusive;

use super::date::is_leap_year;
use super::{Calendar, Cycle, Date, DayMonth, Frequency, QuasiCoupons, Ymd};
use crate::error::Result;

/// A day-count convention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DayCount {
    /// Also "act/365F" and "English".
    Act365Fixed,
    /// Also "money market" and "French".
    Act360,
    /// Over 366 if the period holds 29 February. Whole years are counted back from the end.
    Act365Actual,
    /// Also "bond basis".
    Thirty360Isda,
    /// Also "Eurobond basis".
    Thirty360European,
    /// An end on the 31st becomes the next 1st.
    Thirty360EuropeanPlus,
    /// Also "act/act ICMA": measured against the regular coupon periods.
    ActActIsma,
    /// Days in leap years over 366, and the rest over 365.
    ActActIsda,
    /// Also "30/360 US".
    Thirty360Sia,
    /// Also "30/360 PSA".
    Thirty360Bma,
    /// Also "30E/360 ISDA".
    Thirty360German,
    /// Business days over 252.
    Business252,
    /// Over 366 if the end is in a leap year.
    Act365Leap,
    /// Over 365, and 29 February does not count.
    NoLeap365,
}

impl DayCount {
    pub fn has_thirty_day_months(self) -> bool {
        use DayCount::*;
        matches!(
            self,
            Thirty360Isda
                | Thirty360European
                | Thirty360EuropeanPlus
                | Thirty360Sia
                | Thirty360Bma
                | Thirty360German
        )
    }
}

/// A day count together with what it needs to know: holidays for bus/252, and coupon dates for act/act ISMA.
#[derive(Clone, Debug)]
pub(crate) struct Accrual<'a> {
    day_count: DayCount,
    calendar: &'a Calendar,
    quasi_coupons: Option<QuasiCoupons>,
}

impl<'a> Accrual<'a> {
    /// `quasi_coupons` is called for act/act ISMA only.
    pub fn new(
        day_count: DayCount,
        calendar: &'a Calendar,
        quasi_coupons: impl FnOnce() -> Result<QuasiCoupons>,
    ) -> Result<Self> {
        let quasi_coupons = (day_count == DayCount::ActActIsma).then(quasi_coupons).transpose()?;
        Ok(Self { day_count, calendar, quasi_coupons })
    }

    /// For a span that belongs to no schedule. The frequency matters to act/act ISMA only.
    pub fn of_span(
        day_count: DayCount,
        calendar: &'a Calendar,
        from: Date,
        to: Date,
        frequency: Option<Frequency>,
    ) -> Self {
        let quasi_coupons =
            (day_count == DayCount::ActActIsma).then(|| QuasiCoupons::of_span(from, to, frequency));
        Self { day_count, calendar, quasi_coupons }
    }

    /// For a span within a cycle of coupon dates that never move for holidays.
    pub fn of_cycle(
        day_count: DayCount,
        calendar: &'a Calendar,
        cycle: Cycle,
        frequency: Frequency,
        span: RangeInclusive<Date>,
    ) -> Self {
        let quasi_coupons = (day_count == DayCount::ActActIsma)
            .then(|| QuasiCoupons::of_cycle(cycle, frequency, *span.start(), *span.end(), |date| date));
        Self { day_count, calendar, quasi_coupons }
    }

    /// The fraction of a year. It is negative if `to` is the earlier date.
    #[inline]
    pub fn years(&self, from: Date, to: Date) -> f64 {
        match self.day_count {
            DayCount::Act365Fixed => from.years_to(to),
            DayCount::Act360 => f64::from(to - from) / 360.0,
            _ if to < from => -self.years_forward(to, from),
            _ => self.years_forward(from, to),
        }
    }

    fn years_forward(&self, from: Date, to: Date) -> f64 {
        if let Some(quasi_coupons) = &self.quasi_coupons {
            return quasi_coupons.years(from, to);
        }
        let days_in_year = match self.day_count {
            DayCount::Act365Actual => return act_365_actual(from, to),
            DayCount::ActActIsda => return act_act_isda(from, to),
            DayCount::Act365Leap => year_length(to.ymd().year),
            DayCount::NoLeap365 => 365.0,
            DayCount::Business252 => 252.0,
            _ => 360.0,
        };
        f64::from(self.days(from, to)) / days_in_year
    }

    /// The days that the convention counts up to `to`, which is no earlier than `from`.
    pub fn days(&self, from: Date, to: Date) -> i32 {
        match self.day_count {
            _ if from == to => 0,
            DayCount::Business252 => self.calendar.business_days(from, to),
            DayCount::NoLeap365 => to - from - leap_days(from, to),
            thirty if thirty.has_thirty_day_months() => thirty_360_days(thirty, from.ymd(), to.ymd()),
            _ => to - from,
        }
    }
}

fn thirty_360_days(day_count: DayCount, from: Ymd, to: Ymd) -> i32 {
    use DayCount::*;
    let fills_february = matches!(day_count, Thirty360Sia | Thirty360Bma | Thirty360German);
    let start = if fills_february && from.is_last_of_february() { 30 } else { from.day.min(30) };
    let end = match day_count {
        Thirty360German if to.is_last_of_february() => 30,
        Thirty360Sia if from.is_last_of_february() && to.is_last_of_february() => 30,
        Thirty360European | Thirty360German => to.day.min(30),
        // The 31st and the next 1st are the same day in a year of 30-day months.
        Thirty360EuropeanPlus => to.day,
        _ if start == 30 => to.day.min(30),
        _ => to.day,
    };
    30 * (to.month_number() - from.month_number()) + end as i32 - start as i32
}

fn year_length(year: i32) -> f64 {
    if is_leap_year(year) { 366.0 } else { 365.0 }
}

/// How many times 29 February falls after `from`, up to and including `to`.
fn leap_days(from: Date, to: Date) -> i32 {
    let up_to = |date: Date| {
        let Ymd { year, month, day } = date.ymd();
        let last_year = year - i32::from(DayMonth { month, day } < DayMonth::LAST_OF_FEBRUARY);
        last_year / 4 - last_year / 100 + last_year / 400
    };
    up_to(to) - up_to(from)
}

fn act_365_actual(from: Date, to: Date) -> f64 {
    let anniversaries = Cycle::new(to, Frequency::Annual, false);
    let first = anniversaries.index_on_or_before(from - 1) + 1;
    let broken_end = anniversaries.date(first);
    let days_in_year = if leap_days(from, broken_end) > 0 { 366.0 } else { 365.0 };
    f64::from(-first) + f64::from(broken_end - from) / days_in_year
}

fn act_act_isda(from: Date, to: Date) -> f64 {
    let year_and_share = |date: Date| {
        let year = date.ymd().year;
        (year, f64::from(date - Date::clamped(year, 1, 1)) / year_length(year))
    };
    let ((first_year, first_share), (last_year, last_share)) = (year_and_share(from), year_and_share(to));
    f64::from(last_year - first_year) + (last_share - first_share)
}
