//! What changes hands, to the cent (section 5).

use super::{MARKET_PLACES, Pricing};
use crate::error::Result;
use crate::market::rounding::{cents_at_five_places as cents, rounded_units};

/// Amounts in rand. The clean one is the difference of the other two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Consideration {
    pub all_in: f64,
    pub interest: f64,
    pub clean: f64,
}

impl Pricing {
    /// A negative nominal is a sale.
    pub fn consideration(&self, nominal: f64) -> Result<Consideration> {
        let all_in = cents(self.all_in_units(MARKET_PLACES), nominal)?;
        let interest = cents(rounded_units(self.settlement.accrued(), MARKET_PLACES), nominal)?;
        Ok(Consideration {
            all_in: all_in / 100.0,
            interest: interest / 100.0,
            clean: (all_in - interest) / 100.0,
        })
    }
}
