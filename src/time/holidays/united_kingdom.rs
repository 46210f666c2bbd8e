//! The bank holidays of England and Wales, which are the days with no SONIA.
//!
//! The sources are second-hand. The yearly days are the Banking and Financial Dealings Act 1971's and those proclaimed each
//! year, as Practical Law's glossary lists them under "bank holiday". The declared days up to 2012 are in OpenGamma Strata's
//! `GlobalHolidayCalendars`, and all of them are in QuantLib 1.44.

use chrono::Weekday::Mon;

use super::rules::Yearly::{EasterMonday, Fixed, GoodFriday, Last, Nth};
use super::rules::{HolidayRules, Substitute};

const NEXT_MONDAY: Substitute = Substitute { saturday: 2, sunday: 1 };
/// Christmas Day and Boxing Day step over each other, to 27 and 28 December.
const TWO_DAYS_LATER: Substitute = Substitute { saturday: 2, sunday: 2 };

pub(super) const RULES: HolidayRules = HolidayRules {
    names: &["UK", "GB", "GBP", "GBLO", "LON", "LDN", "SONIA", "London", "England", "United Kingdom"],
    first_year: 1982,
    yearly: &[
        Fixed(1, 1, NEXT_MONDAY), // New Year's Day
        GoodFriday,
        EasterMonday,
        Nth(1, Mon, 5),                // Early May bank holiday
        Last(Mon, 5),                  // Spring bank holiday
        Last(Mon, 8),                  // Summer bank holiday
        Fixed(12, 25, TWO_DAYS_LATER), // Christmas Day
        Fixed(12, 26, TWO_DAYS_LATER), // Boxing Day
    ],
    declared: &[
        (1995, 5, 8),   // Early May, moved to VE Day
        (1999, 12, 31), // The millennium
        (2002, 6, 3),   // Golden Jubilee
        (2002, 6, 4),   // Spring, moved
        (2011, 4, 29),  // Royal wedding
        (2012, 6, 4),   // Spring, moved
        (2012, 6, 5),   // Diamond Jubilee
        (2020, 5, 8),   // Early May, moved to VE Day
        (2022, 6, 2),   // Spring, moved
        (2022, 6, 3),   // Platinum Jubilee
        (2022, 9, 19),  // Funeral of Elizabeth II
        (2023, 5, 8),   // Coronation of Charles III
    ],
    moved: &[(1995, 5, 1), (2002, 5, 27), (2012, 5, 28), (2020, 5, 4), (2022, 5, 30)],
};
