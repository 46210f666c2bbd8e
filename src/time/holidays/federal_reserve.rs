//! The days on which the Federal Reserve Banks are closed. They stay open on the Friday before a Saturday holiday.
//!
//! Source: the Federal Reserve Board's release K.8, <https://www.federalreserve.gov/aboutthefed/k8.htm>, in its editions for
//! 2020 to 2024 and 2026 to 2030. Earlier years and Juneteenth's first year are second-hand: they agree with QuantLib 1.44.

use chrono::Weekday::{Mon, Thu};

use super::rules::Yearly::{Fixed, Last, Nth, Since};
use super::rules::{HolidayRules, SUNDAY_TO_MONDAY};

pub(super) const RULES: HolidayRules = HolidayRules {
    names: &[
        "US",
        "USA",
        "USD",
        "USNY",
        "NYFD",
        "NY",
        "NYC",
        "Fed",
        "Fedwire",
        "Federal Reserve",
        "New York",
        "United States",
    ],
    first_year: 1986,
    yearly: &[
        Fixed(1, 1, SUNDAY_TO_MONDAY),                // New Year's Day
        Nth(3, Mon, 1),                               // Birthday of Martin Luther King, Jr.
        Nth(3, Mon, 2),                               // Washington's Birthday
        Last(Mon, 5),                                 // Memorial Day
        Since(2022, &Fixed(6, 19, SUNDAY_TO_MONDAY)), // Juneteenth
        Fixed(7, 4, SUNDAY_TO_MONDAY),                // Independence Day
        Nth(1, Mon, 9),                               // Labor Day
        Nth(2, Mon, 10),                              // Columbus Day
        Fixed(11, 11, SUNDAY_TO_MONDAY),              // Veterans Day
        Nth(4, Thu, 11),                              // Thanksgiving Day
        Fixed(12, 25, SUNDAY_TO_MONDAY),              // Christmas Day
    ],
    declared: &[],
    moved: &[],
};
