//! Plain date and curve arithmetic for the sums that the tests work out, sharing no code with the library.

use chrono::{Datelike, NaiveDate, TimeDelta};
use floater::Value;

use crate::support::{date, rows};

/// South Africa's public holidays that fall on weekdays, 2026 to 2028.
const SOUTH_AFRICA: &str = "2026-01-01 2026-04-03 2026-04-06 2026-04-27 2026-05-01 2026-06-16 2026-08-10 2026-09-24 \
    2026-11-04 2026-12-16 2026-12-25 2027-01-01 2027-03-22 2027-03-26 2027-03-29 2027-04-27 2027-06-16 2027-08-09 \
    2027-09-24 2027-12-16 2027-12-27 2028-03-21 2028-04-14 2028-04-17 2028-04-27 2028-05-01 2028-06-16 2028-08-09 \
    2028-09-25 2028-12-25 2028-12-26";

pub fn days(from: NaiveDate, to: NaiveDate) -> f64 {
    (to - from).num_days() as f64
}

pub fn plus_days(day: NaiveDate, count: i64) -> NaiveDate {
    day + TimeDelta::days(count)
}

/// Dates separated by spaces.
pub fn dates(listed: &str) -> Vec<NaiveDate> {
    listed.split_whitespace().map(date).collect()
}

/// Weekends and a list of holidays.
pub struct Calendar(pub Vec<NaiveDate>);

impl Calendar {
    pub fn south_africa() -> Self {
        Self(dates(SOUTH_AFRICA))
    }

    pub fn is_open(&self, day: NaiveDate) -> bool {
        day.weekday().number_from_monday() <= 5 && !self.0.contains(&day)
    }

    /// So many business days later, or earlier if negative.
    pub fn advance(&self, mut day: NaiveDate, count: i32) -> NaiveDate {
        for _ in 0..count.abs() {
            day = plus_days(day, count.signum().into());
            while !self.is_open(day) {
                day = plus_days(day, count.signum().into());
            }
        }
        day
    }

    pub fn modified_following(&self, day: NaiveDate) -> NaiveDate {
        let following = self.advance(plus_days(day, -1), 1);
        if following.month() == day.month() { following } else { self.advance(day, -1) }
    }
}

/// Linear between a curve's dates, and flat outside them.
pub fn linear(curve: &[(&str, f64)], day: NaiveDate) -> f64 {
    let day = day.clamp(date(curve[0].0), date(curve[curve.len() - 1].0));
    let pair = curve.windows(2).find(|pair| day <= date(pair[1].0)).unwrap();
    let ((from, first), (to, second)) = (pair[0], pair[1]);
    first + (second - first) * days(date(from), day) / days(date(from), date(to))
}

/// The cells under a heading, in a table that has its headings.
#[track_caller]
pub fn under(result: &Value, heading: &str) -> Vec<Value> {
    let rows = rows(result);
    let Some(index) = rows[0].iter().position(|cell| *cell == heading.into()) else {
        panic!("{heading:?} is not among {:?}", rows[0])
    };
    rows[1..].iter().map(|row| row[index].clone()).collect()
}

/// The numbers under a heading.
#[track_caller]
pub fn figures(result: &Value, heading: &str) -> Vec<f64> {
    under(result, heading).iter().map(crate::support::number).collect()
}

/// A column as text, separated by spaces: for dates and words.
#[track_caller]
pub fn words(result: &Value, heading: &str) -> String {
    under(result, heading).iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_all_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = |(one, other): (&f64, &f64)| (one - other).abs() <= tolerance;
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_close),
        "{actual:?} is not within {tolerance:e} of {expected:?}"
    );
}

/// The figures round to those printed, which are separated by spaces. Each is held to its own last place.
#[track_caller]
pub fn assert_printed(actual: &[f64], printed: &str) {
    let places = |figure: &str| figure.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let printed: Vec<&str> = printed.split_whitespace().collect();
    assert_eq!(actual.len(), printed.len(), "{actual:?} against {printed:?}");
    for (actual, printed) in actual.iter().zip(printed) {
        // The hair admits a figure that is exactly half way.
        let half_last_place = 0.500_001 * 0.1_f64.powi(places(printed) as i32);
        let gap = (actual - printed.parse::<f64>().unwrap()).abs();
        assert!(gap <= half_last_place, "{actual} does not round to {printed}");
    }
}

/// The share of its value that something loses for each unit of a shift, from a basis point either way.
pub fn duration(value: impl Fn(f64) -> f64) -> f64 {
    (value(-1e-4) - value(1e-4)) / (2e-4 * value(0.0))
}
