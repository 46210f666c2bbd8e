//! Rounding as people do it on paper: on the decimal value, with halves away from zero.

use crate::error::Field::Nominal;
use crate::error::{Result, require};

/// Above this every double is a whole number.
const ALL_WHOLE: f64 = (1_u64 << 52) as f64;

/// A number in units of its last kept decimal place: 1.235 to two places is 124.
///
/// A decimal tie often lands a few bits below the half in binary, so that much short still counts as a tie.
pub(crate) fn rounded_units(value: f64, places: u8) -> f64 {
    let scaled = value.abs() * scale(places);
    if scaled >= ALL_WHOLE {
        return scaled.copysign(value);
    }
    let slack = (scaled * 8.0 * f64::EPSILON).min(1e-4);
    let whole = scaled as i64 as f64;
    let rounded = if scaled - whole >= 0.5 - slack { whole + 1.0 } else { whole };
    rounded.copysign(value)
}

pub(crate) fn round(value: f64, places: u8) -> f64 {
    let units = rounded_units(value, places);
    if units.abs() >= ALL_WHOLE { value } else { units / scale(places) }
}

/// The whole cents that a nominal costs at an unrounded price per 100.
pub(crate) fn cents(price: f64, nominal: f64) -> Result<f64> {
    /// Above this many cents, a price's last digit moves the amount by more than a cent.
    const MOST: f64 = 1e15;
    require!(
        (price * nominal).abs() < MOST,
        "{Nominal}: {nominal:?} gives a consideration too large to hold to the cent; split the trade."
    );
    Ok(rounded_units(price * nominal, 0))
}

/// The same at a price that is a whole number of hundred-thousandths, as a bond's is. It works in whole numbers, so that
/// a half-cent tie is seen as one however large the nominal.
pub(crate) fn cents_at_five_places(price_units: f64, nominal: f64) -> Result<f64> {
    /// Above this many cents a double no longer holds each one.
    const MOST: f64 = 9e15;
    /// The nominal is exact to four decimal places.
    const NOMINAL_SCALE: i128 = 10_000;
    /// A price's last place times a nominal's last place, in one cent. Prices are per 100 and a rand has 100 cents.
    const UNITS_PER_CENT: i128 = 100_000 * NOMINAL_SCALE;
    require!(
        (price_units * nominal).abs() < MOST * scale(5),
        "{Nominal}: {nominal:?} gives a consideration too large to hold to the cent; split the trade."
    );
    let nominal_units =
        nominal.trunc() as i128 * NOMINAL_SCALE + (nominal.fract() * NOMINAL_SCALE as f64).round() as i128;
    let exact = price_units as i128 * nominal_units;
    Ok((exact.signum() * ((exact.abs() + UNITS_PER_CENT / 2) / UNITS_PER_CENT)) as f64)
}

/// What a nominal costs at any price per 100, to the cent.
pub(crate) fn consideration(price: f64, nominal: f64) -> Result<f64> {
    let units = rounded_units(price, 5);
    let cents =
        if units / scale(5) == price { cents_at_five_places(units, nominal) } else { cents(price, nominal) };
    // Adding zero turns a short line's -0 into 0.
    Ok(cents? / 100.0 + 0.0)
}

/// Ten to the power of `places`, which is at most 18.
pub(crate) fn scale(places: u8) -> f64 {
    const POWERS: [f64; 19] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
        1e18,
    ];
    POWERS[usize::from(places)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_ties_go_away_from_zero() {
        // Each of the first three is held a little below its half.
        for (value, places, expected) in [
            (1.005, 2, 1.01),
            (-2.675, 2, -2.68),
            (8.345_675, 5, 8.345_68),
            (0.5, 0, 1.0),
            (1.004_999_999_99, 2, 1.0),
            (1e300, 5, 1e300),
        ] {
            assert_eq!(round(value, places), expected, "{value}");
        }
    }
}
