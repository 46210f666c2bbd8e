//! What changes hands, to the cent (section 5).

use super::{MARKET_PLACES, Pricing};
use crate::error::Field::Nominal;
use crate::error::{Result, require};
use crate::market::rounding::rounded_units;

/// Above this many cents a double no longer holds each one.
const MAX_CENTS: f64 = 9e15;
/// The nominal is exact to four decimal places.
const NOMINAL_SCALE: i128 = 10_000;
/// A price's last place times a nominal's last place, in one cent. Prices are per 100 and a rand has 100 cents.
const UNITS_PER_CENT: i128 = 10_i128.pow(MARKET_PLACES as u32) * NOMINAL_SCALE;

/// Amounts in rand. The clean one is the difference of the other two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Consideration {
    pub all_in: f64,
    pub interest: f64,
    pub clean: f64,
}

impl Consideration {
    /// From prices per 100 that are already rounded to the market's places. A negative nominal is a sale.
    pub fn at_prices(all_in: f64, accrued: f64, nominal: f64) -> Result<Self> {
        let in_cents = |price| cents(rounded_units(price, MARKET_PLACES), nominal);
        Ok(Self::of_cents(in_cents(all_in)?, in_cents(accrued)?))
    }

    pub fn of_cents(all_in: f64, interest: f64) -> Self {
        Self { all_in: all_in / 100.0, interest: interest / 100.0, clean: (all_in - interest) / 100.0 }
    }
}

impl Pricing {
    /// A negative nominal is a sale.
    pub fn consideration(&self, nominal: f64) -> Result<Consideration> {
        let all_in = cents(self.all_in_units(MARKET_PLACES), nominal)?;
        let interest = cents(rounded_units(self.settlement.accrued(), MARKET_PLACES), nominal)?;
        Ok(Consideration::of_cents(all_in, interest))
    }
}

/// Whole numbers throughout, so that a half-cent tie is seen as one however large the nominal.
fn cents(price_units: f64, nominal: f64) -> Result<f64> {
    require!(
        (price_units * nominal).abs() < MAX_CENTS * (UNITS_PER_CENT / NOMINAL_SCALE) as f64,
        "{Nominal}: {nominal:?} gives a consideration too large to hold to the cent; split the trade."
    );
    let nominal_units =
        nominal.trunc() as i128 * NOMINAL_SCALE + (nominal.fract() * NOMINAL_SCALE as f64).round() as i128;
    let exact = price_units as i128 * nominal_units;
    Ok((exact.signum() * ((exact.abs() + UNITS_PER_CENT / 2) / UNITS_PER_CENT)) as f64)
}
