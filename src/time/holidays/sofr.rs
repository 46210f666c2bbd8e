//! The days with no SOFR: those on which SIFMA recommends that the US bond market close, and every Good Friday.
//!
//! The sources are second-hand. <https://github.com/lballabio/QuantLib/issues/1635> quotes ISDA's definition of a US
//! Government Securities Business Day. <https://github.com/lballabio/QuantLib/issues/1886> finds no rate in the New York
//! Fed's history on any Good Friday from 2019 to 2023, even where the market opened. The Fridays that stand in for a
//! Saturday, and the declared day, are those of QuantLib 1.44's SOFR calendar.

use chrono::Weekday::{Mon, Thu};

use super::rules::Yearly::{Fixed, GoodFriday, Last, Nth, Since};
use super::rules::{HolidayRules, SUNDAY_TO_MONDAY, Substitute};

const NEAREST_WEEKDAY: Substitute = Substitute { saturday: -1, sunday: 1 };

pub(super) const RULES: HolidayRules = HolidayRules {
    names: &["SOFR", "US SOFR", "USD SOFR"],
    first_year: 2018,
    yearly: &[
        Fixed(1, 1, SUNDAY_TO_MONDAY), // New Year's Day
        Nth(3, Mon, 1),                // Birthday of Martin Luther King, Jr.
        Nth(3, Mon, 2),                // Washington's Birthday
        GoodFriday,
        Last(Mon, 5),                                // Memorial Day
        Since(2022, &Fixed(6, 19, NEAREST_WEEKDAY)), // Juneteenth
        Fixed(7, 4, NEAREST_WEEKDAY),                // Independence Day
        Nth(1, Mon, 9),                              // Labor Day
        Nth(2, Mon, 10),                             // Columbus Day
        Fixed(11, 11, SUNDAY_TO_MONDAY),             // Veterans Day
        Nth(4, Thu, 11),                             // Thanksgiving Day
        Fixed(12, 25, NEAREST_WEEKDAY),              // Christmas Day
    ],
    // The day of mourning for President George H. W. Bush.
    declared: &[(2018, 12, 5)],
    moved: &[],
};
