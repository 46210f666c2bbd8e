//! A calendar date held as a day number, so that comparing and subtracting cost nothing.

use std::fmt;
use std::ops::{Add, RangeInclusive, Sub};

use chrono::{Datelike, NaiveDate, Weekday};

use super::months;
use crate::error::{Result, require};

/// chrono's day number for 30 December 1899, which is serial 0 for every date from March 1900.
const SERIAL_ZERO: i32 = 693_594;

/// A date, as its serial in Excel's 1900 system.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Date(i32);

impl Date {
    /// The dates that a user may give: 1 January 1901 to 31 December 2199.
    pub const SUPPORTED: RangeInclusive<Date> = Date(367)..=Date(109_574);

    pub const fn from_serial(serial: i32) -> Self {
        Self(serial)
    }

    pub const fn serial(self) -> i32 {
        self.0
    }

    /// `None` where the month has no such day.
    pub fn from_ymd(year: i32, month: u32, day: u32) -> Option<Self> {
        NaiveDate::from_ymd_opt(year, month, day).map(Self::from)
    }

    /// The given day of a month from 1 to 12, or the month's last day if it is shorter.
    #[inline]
    pub fn clamped(year: i32, month: u32, day: u32) -> Self {
        Self::in_month(year * 12 + month as i32 - 1, day)
    }

    /// As [`Self::clamped`], with the month as [`Ymd::month_number`] counts it.
    #[inline]
    pub fn in_month(month_number: i32, day: u32) -> Self {
        let (first, next) = months::span(month_number);
        Self((first + day as i32).min(next) - 1)
    }

    #[inline]
    pub fn ymd(self) -> Ymd {
        let (month, day) = months::holding(self.0);
        Ymd { year: month.div_euclid(12), month: month.rem_euclid(12) as u32 + 1, day }
    }

    /// Whether a later date is in the same month.
    #[inline(always)]
    pub fn shares_month_with(self, later: Date) -> bool {
        later - self < months::holding(later.0).1 as i32
    }

    pub fn weekday(self) -> Weekday {
        NaiveDate::from(self).weekday()
    }

    /// The first such weekday on or after this date.
    pub fn on_or_after(self, weekday: Weekday) -> Date {
        self + weekday.days_since(self.weekday()) as i32
    }

    /// Actual days to `later`, over 365.
    pub fn years_to(self, later: Date) -> f64 {
        f64::from(later - self) / 365.0
    }
}

impl From<NaiveDate> for Date {
    fn from(date: NaiveDate) -> Self {
        Self(date.num_days_from_ce() - SERIAL_ZERO)
    }
}

impl From<Date> for NaiveDate {
    fn from(date: Date) -> Self {
        Self::from_num_days_from_ce_opt(date.0 + SERIAL_ZERO).expect("dates stay far inside chrono's range")
    }
}

impl Add<i32> for Date {
    type Output = Date;

    fn add(self, days: i32) -> Date {
        Date(self.0 + days)
    }
}

impl Sub<i32> for Date {
    type Output = Date;

    fn sub(self, days: i32) -> Date {
        Date(self.0 - days)
    }
}

impl Sub for Date {
    type Output = i32;

    fn sub(self, earlier: Date) -> i32 {
        self.0 - earlier.0
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NaiveDate::from(*self).fmt(f)
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A date taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ymd {
    pub year: i32,
    pub month: u32,
    pub day: u32,
}

impl Ymd {
    pub fn is_month_end(self) -> bool {
        let (first, next) = months::span(self.month_number());
        self.day as i32 == next - first
    }

    pub fn is_last_of_february(self) -> bool {
        self.month == 2 && self.is_month_end()
    }

    /// Months since the start of year 0.
    pub fn month_number(self) -> i32 {
        self.year * 12 + self.month as i32 - 1
    }
}

/// A day that recurs each year. 29 February stands for the last day of February.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DayMonth {
    pub month: u32,
    pub day: u32,
}

impl DayMonth {
    pub const LAST_OF_FEBRUARY: Self = Self { month: 2, day: 29 };

    /// `None` where no year has such a day.
    pub fn new(day: u32, month: u32) -> Option<Self> {
        Date::from_ymd(2000, month, day).map(|_| Self { month, day })
    }

    pub fn of(date: Date) -> Self {
        let Ymd { month, day, .. } = date.ymd();
        Self { month, day }
    }

    pub fn in_year(self, year: i32) -> Date {
        Date::clamped(year, self.month, self.day)
    }

    /// Its latest occurrence on or before a date.
    pub fn on_or_before(self, date: Date) -> Date {
        let year = date.ymd().year;
        Some(self.in_year(year)).filter(|&day| day <= date).unwrap_or_else(|| self.in_year(year - 1))
    }
}

impl fmt::Display for DayMonth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NaiveDate::from(self.in_year(2000)).format("%-d-%b").fmt(f)
    }
}

/// Refuses two dates that are out of order. Each comes with what to call it.
#[inline]
pub(crate) fn check_order<N: fmt::Display>(
    (earlier_name, earlier): (N, Date),
    (later_name, later): (N, Date),
) -> Result<()> {
    require!(
        earlier < later,
        "{later_name}: {later} is not after {earlier_name}, {earlier}; check both dates."
    );
    Ok(())
}

/// Each date once, from the earliest.
pub(crate) fn distinct_in_order(dates: impl IntoIterator<Item = Date>) -> Vec<Date> {
    let mut dates = Vec::from_iter(dates);
    dates.sort_unstable();
    dates.dedup();
    dates
}

pub(super) fn is_leap_year(year: i32) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

/// How many times 29 February falls after `from`, up to and including `to`.
pub(super) fn leap_days(from: Date, to: Date) -> i32 {
    let up_to = |date: Date| {
        let Ymd { year, month, day } = date.ymd();
        let last_year = year - i32::from(DayMonth { month, day } < DayMonth::LAST_OF_FEBRUARY);
        last_year / 4 - last_year / 100 + last_year / 400
    };
    up_to(to) - up_to(from)
}

/// Lets tests write dates as text.
#[cfg(test)]
impl From<&str> for Date {
    fn from(iso: &str) -> Self {
        iso.parse::<NaiveDate>().unwrap().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serials_are_excels() {
        for (iso, serial) in [("1901-01-01", 367), ("2008-01-01", 39_448), ("2199-12-31", 109_574)] {
            assert_eq!(Date::from(iso).serial(), serial);
            assert_eq!(Date::from_serial(serial).to_string(), iso);
        }
    }

    #[test]
    fn the_last_of_february_follows_the_year() {
        assert_eq!(DayMonth::LAST_OF_FEBRUARY.in_year(2024), "2024-02-29".into());
        assert_eq!(DayMonth::LAST_OF_FEBRUARY.in_year(2100), "2100-02-28".into());
    }
}
