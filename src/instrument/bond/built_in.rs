//! The government bonds that are known by their codes. The terms are from secondary sources.

use once_cell::sync::Lazy;

use super::{Bond, BooksClosed};
use crate::market::Rate;
use crate::time::Date;

/// The code, the coupon, and the maturity that pricing uses, in order of maturity.
const TERMS: [(&str, f64, (i32, u32, u32)); 26] = [
    ("R157", 0.135, (2015, 9, 15)),
    ("R204", 0.08, (2018, 12, 21)),
    ("R207", 0.0725, (2020, 1, 15)),
    ("R208", 0.0675, (2021, 3, 31)),
    ("R2023", 0.0775, (2023, 2, 28)),
    ("R010", 0.105, (2025, 12, 21)),
    ("R186", 0.105, (2026, 12, 21)),
    ("R187", 0.105, (2026, 12, 21)),
    ("R188", 0.105, (2027, 12, 21)),
    ("R2030", 0.08, (2030, 1, 31)),
    ("R213", 0.07, (2031, 2, 28)),
    ("R2032", 0.0825, (2032, 3, 31)),
    ("R2033", 0.1, (2033, 3, 31)),
    ("R2035", 0.08875, (2035, 2, 28)),
    ("R209", 0.0625, (2036, 3, 31)),
    ("RI2036", 0.08575, (2036, 3, 31)),
    ("R2037", 0.085, (2037, 1, 31)),
    ("R2038", 0.10875, (2038, 3, 31)),
    ("R2039", 0.09875, (2039, 3, 31)),
    ("R2040", 0.09, (2040, 1, 31)),
    ("R214", 0.065, (2041, 2, 28)),
    ("RI2041", 0.0913, (2041, 3, 31)),
    ("R2042", 0.10125, (2042, 3, 31)),
    ("R2044", 0.0875, (2044, 1, 31)),
    ("R2048", 0.0875, (2048, 2, 28)),
    ("R2053", 0.11625, (2053, 3, 31)),
];

static BONDS: Lazy<[(&str, Bond); TERMS.len()]> =
    Lazy::new(|| TERMS.map(|(code, coupon, maturity)| (code, government_bond(coupon, maturity))));

/// A bond on the government's usual terms: the books close ten days before each coupon, and it redeems at par.
pub(crate) fn government_bond(coupon: f64, (year, month, day): (i32, u32, u32)) -> Bond {
    Bond::new(Date::clamped(year, month, day), Rate(coupon), BooksClosed::DaysBefore(10), None, 100.0)
        .expect("default coupon dates are always sound")
}

pub(crate) fn built_in_bonds() -> &'static [(&'static str, Bond)] {
    &*BONDS
}

/// The code may be in any case.
pub(crate) fn built_in_bond(code: &[u8]) -> Option<Bond> {
    // Codes differ most in their last digit, so that is compared first.
    let is_it = |known: &[u8]| known.last() == code.last() && known.eq_ignore_ascii_case(code);
    TERMS.iter().position(|(known, ..)| is_it(known.as_bytes())).map(|position| BONDS[position].1)
}
