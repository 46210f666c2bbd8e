//! The government bonds that are known by their codes. The terms are from secondary sources.

use once_cell::sync::Lazy;

use super::{Bond, BooksClosed};
use crate::market::Rate;
use crate::time::Date;

/// The code's number, the coupon, and the maturity that pricing uses, in order of maturity.
const TERMS: [(u16, f64, (i32, u32, u32)); 21] = [
    (157, 0.135, (2015, 9, 15)),
    (204, 0.08, (2018, 12, 21)),
    (207, 0.0725, (2020, 1, 15)),
    (208, 0.0675, (2021, 3, 31)),
    (2023, 0.0775, (2023, 2, 28)),
    (186, 0.105, (2026, 12, 21)),
    (187, 0.105, (2026, 12, 21)),
    (188, 0.105, (2027, 12, 21)),
    (2030, 0.08, (2030, 1, 31)),
    (213, 0.07, (2031, 2, 28)),
    (2032, 0.0825, (2032, 3, 31)),
    (2033, 0.1, (2033, 3, 31)),
    (2035, 0.08875, (2035, 2, 28)),
    (209, 0.0625, (2036, 3, 31)),
    (2037, 0.085, (2037, 1, 31)),
    (2038, 0.10875, (2038, 3, 31)),
    (2040, 0.09, (2040, 1, 31)),
    (214, 0.065, (2041, 2, 28)),
    (2044, 0.0875, (2044, 1, 31)),
    (2048, 0.0875, (2048, 2, 28)),
    (2053, 0.11625, (2053, 3, 31)),
];

static BONDS: Lazy<[(String, Bond); TERMS.len()]> = Lazy::new(|| {
    TERMS.map(|(number, coupon, (year, month, day))| {
        let bond = Bond::new(
            Date::clamped(year, month, day),
            Rate(coupon),
            BooksClosed::DaysBefore(10),
            None,
            100.0,
        );
        (format!("R{number}"), bond.expect("default coupon dates are always sound"))
    })
});

pub(crate) fn built_in_bonds() -> &'static [(String, Bond)] {
    &*BONDS
}

/// The code may be in any case. Each is an R and a number, and numbers are quicker to compare than text.
pub(crate) fn built_in_bond(code: &[u8]) -> Option<Bond> {
    let [b'R' | b'r', digits @ ..] = code else { return None };
    let number: u16 =
        str::from_utf8(digits).ok().filter(|_| matches!(digits, [b'1'..=b'9', ..]))?.parse().ok()?;
    TERMS.iter().position(|&(known, ..)| known == number).map(|position| BONDS[position].1)
}
