//! The form in which a built-in calendar is written down, and the dates that it gives.

use chrono::Weekday;

use crate::time::Date;

/// A year past the last supported date, which a roll can cross.
const LAST_YEAR: i32 = 2200;

/// One market's holidays.
#[derive(Debug)]
pub(crate) struct HolidayRules {
    /// Its code, then its other names.
    pub names: &'static [&'static str],
    /// The rules are not known to hold before this year.
    pub(in crate::time) first_year: i32,
    /// Each yearly holiday.
    pub(super) yearly: &'static [Yearly],
    /// Year, month and day of each holiday that happened once.
    pub(super) declared: &'static [(i32, u32, u32)],
    /// Year, month and day of each yearly holiday that was moved to a declared day.
    pub(super) moved: &'static [(i32, u32, u32)],
}

#[derive(Debug)]
pub(super) enum Yearly {
    /// A month and a day.
    Fixed(u32, u32, Substitute),
    /// The first, second, third or fourth such weekday of a month.
    Nth(u32, Weekday, u32),
    /// The last such weekday of a month.
    Last(Weekday, u32),
    GoodFriday,
    EasterMonday,
    /// A holiday that began in the given year.
    Since(i32, &'static Yearly),
}

/// The days from a holiday to the weekday that is closed in its place. With 0, no weekday is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Substitute {
    pub saturday: i32,
    pub sunday: i32,
}

pub(super) const NO_SUBSTITUTE: Substitute = Substitute { saturday: 0, sunday: 0 };
pub(super) const SUNDAY_TO_MONDAY: Substitute = Substitute { saturday: 0, sunday: 1 };

impl Yearly {
    /// The holiday, and the day on which it is observed.
    fn in_year(&self, year: i32) -> Option<[Date; 2]> {
        let date = match *self {
            Self::Fixed(month, day, substitute) => {
                let date = Date::clamped(year, month, day);
                let days = match date.weekday() {
                    Weekday::Sat => substitute.saturday,
                    Weekday::Sun => substitute.sunday,
                    _ => 0,
                };
                return Some([date, date + days]);
            }
            Self::Nth(nth, weekday, month) => Date::clamped(year, month, 7 * nth - 6).on_or_after(weekday),
            Self::Last(weekday, month) => (Date::clamped(year, month, 31) - 6).on_or_after(weekday),
            Self::GoodFriday => easter_sunday(year) - 2,
            Self::EasterMonday => easter_sunday(year) + 1,
            Self::Since(first_year, holiday) => return holiday.in_year(year).filter(|_| year >= first_year),
        };
        Some([date; 2])
    }
}

impl HolidayRules {
    pub fn code(&self) -> &'static str {
        self.names[0]
    }

    /// Every holiday, be it on a weekend or not. They are in no order, and some come twice.
    pub(in crate::time) fn dates(&self) -> Vec<Date> {
        let date = |&(year, month, day): &(i32, u32, u32)| Date::clamped(year, month, day);
        let in_year = |year| self.yearly.iter().filter_map(move |holiday| holiday.in_year(year)).flatten();
        let yearly = (self.first_year..=LAST_YEAR).flat_map(in_year);
        let kept = yearly.filter(|&day| !self.moved.iter().any(|moved| date(moved) == day));
        kept.chain(self.declared.iter().map(date)).collect()
    }
}

/// The first Sunday after the Gregorian paschal full moon, which the year's epact gives.
fn easter_sunday(year: i32) -> Date {
    let golden_number = year % 19 + 1;
    let century = year / 100 + 1;
    let dropped_leap_days = 3 * century / 4 - 12;
    let lunar_correction = (8 * century + 5) / 25 - 5;
    let mut epact = (11 * golden_number + 20 + lunar_correction - dropped_leap_days).rem_euclid(30);
    if epact == 24 || (epact == 25 && golden_number > 11) {
        epact += 1;
    }
    let full_moon = Date::clamped(year, 3, 21) + (23 - epact).rem_euclid(30);
    (full_moon + 1).on_or_after(Weekday::Sun)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn easter_falls_on_its_known_dates() {
        for iso in ["1954-04-18", "1981-04-19", "2000-04-23", "2008-03-23", "2026-04-05", "2038-04-25"] {
            let date = Date::from(iso);
            assert_eq!(easter_sunday(date.ymd().year), date);
        }
    }
}
