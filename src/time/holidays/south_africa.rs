//! South Africa's public holidays, under the Public Holidays Act 36 of 1994, which took effect in 1995.
//!
//! The sources are second-hand. OpenGamma Strata's `GlobalHolidayCalendars` has the same yearly holidays, and cites the
//! Government Gazette for the declared days of 31 December 1999 (number 20032), 2004 (26075), 2006 (28442), 2008 (30900),
//! 2009 (32039), 2011 (34127 and 34881), 2014 (37376) and 3 August 2016 (40125). QuantLib 1.44 has those from 2021 on.
//! Neither confirms 2 June 1999, 3 January 2000 or 8 May 2019.

use super::rules::Yearly::{EasterMonday, Fixed, GoodFriday};
use super::rules::{HolidayRules, SUNDAY_TO_MONDAY};

pub(super) const RULES: HolidayRules = HolidayRules {
    names: &["ZA", "ZAR", "ZAJO", "JSE", "South Africa", "Johannesburg"],
    first_year: 1995,
    yearly: &[
        Fixed(1, 1, SUNDAY_TO_MONDAY),  // New Year's Day
        Fixed(3, 21, SUNDAY_TO_MONDAY), // Human Rights Day
        GoodFriday,
        EasterMonday,                    // Family Day
        Fixed(4, 27, SUNDAY_TO_MONDAY),  // Freedom Day
        Fixed(5, 1, SUNDAY_TO_MONDAY),   // Workers' Day
        Fixed(6, 16, SUNDAY_TO_MONDAY),  // Youth Day
        Fixed(8, 9, SUNDAY_TO_MONDAY),   // National Women's Day
        Fixed(9, 24, SUNDAY_TO_MONDAY),  // Heritage Day
        Fixed(12, 16, SUNDAY_TO_MONDAY), // Day of Reconciliation
        Fixed(12, 25, SUNDAY_TO_MONDAY), // Christmas Day
        Fixed(12, 26, SUNDAY_TO_MONDAY), // Day of Goodwill
    ],
    // Elections and other days that the President declared.
    declared: &[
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
    ],
    moved: &[],
};
