//! South Africa's public holidays, under the Public Holidays Act of 1994.

use chrono::Weekday;
use once_cell::sync::Lazy;

use super::Date;

/// 1 January 1995, when the Act took effect.
pub(super) const FIRST_DAY: Date = Date::from_serial(34_700);

/// Month and day of each holiday that has a fixed date.
const EVERY_YEAR: [(u32, u32); 10] =
    [(1, 1), (3, 21), (4, 27), (5, 1), (6, 16), (8, 9), (9, 24), (12, 16), (12, 25), (12, 26)];

/// Elections and other days that the President declared.
const DECLARED: [(i32, u32, u32); 18] = [
    (1999, 6, 2),
    (1999, 12, 31),
    (2000, 1, 3),
    (2004, 4, 14),
    (2006, 3, 1),
    (2008, 5, 2),
    (2009, 4, 22),
    (2011, 5, 18),
    (2011, 12, 27),
    (2014, 5, 7),
    (2016, 8, 3),
    (2016, 12, 27),
    (2019, 5, 8),
    (2021, 11, 1),
    (2022, 12, 27),
    (2023, 12, 15),
    (2024, 5, 29),
    (2026, 11, 4),
];

/// Runs a year past the last supported date, which a roll can cross.
pub(super) static HOLIDAYS: Lazy<Vec<Date>> = Lazy::new(|| {
    let mut days = DECLARED.map(|(year, month, day)| Date::clamped(year, month, day)).to_vec();
    for year in 1995..=2200 {
        let easter = easter_sunday(year);
        days.extend([easter - 2, easter + 1]);
        for date in EVERY_YEAR.map(|(month, day)| Date::clamped(year, month, day)) {
            days.push(date);
            if date.weekday() == Weekday::Sun {
                days.push(date + 1);
            }
        }
    }
    days
});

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
    full_moon + (7 - full_moon.weekday().num_days_from_sunday() as i32)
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

    #[test]
    fn the_calendar_starts_with_1995() {
        assert_eq!(FIRST_DAY, "1995-01-01".into());
    }
}
