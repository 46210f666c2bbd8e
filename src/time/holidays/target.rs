//! The closing days of TARGET, the euro's payment system, which opened in 1999.
//!
//! Sources: the European Central Bank's press releases of 3 September 1998 (for 1999), 15 July 1999 (for 31 December 1999
//! and for 2000) and 14 December 2000 (from 2002), <https://www.ecb.europa.eu/press/pr/date/2000/html/pr001214_4.en.html>.
//! The days of 2001 are second-hand, from QuantLib 1.44.

use super::rules::Yearly::{EasterMonday, Fixed, GoodFriday, Since};
use super::rules::{HolidayRules, NO_SUBSTITUTE};

pub(super) const RULES: HolidayRules = HolidayRules {
    names: &["TARGET", "TARGET2", "T2", "TGT", "EUR", "EUTA", "Euro", "ESTR", "EURIBOR"],
    first_year: 1999,
    yearly: &[
        Fixed(1, 1, NO_SUBSTITUTE),
        Since(2000, &GoodFriday),
        Since(2000, &EasterMonday),
        Since(2000, &Fixed(5, 1, NO_SUBSTITUTE)),
        Fixed(12, 25, NO_SUBSTITUTE),
        Since(2000, &Fixed(12, 26, NO_SUBSTITUTE)),
    ],
    declared: &[(1999, 12, 31), (2001, 12, 31)],
    moved: &[],
};
