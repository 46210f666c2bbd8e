//! What every instrument does.

use crate::cashflow::{CashFlows, duration};
use crate::error::Result;
use crate::market::{Bump, Market, Rate, RateBasis};

pub(crate) trait Instrument {
    /// Returns what a buyer on the market's settlement date receives.
    fn cash_flows(&self, market: &Market) -> Result<CashFlows>;

    /// How the zero rates that its specification shifts for a duration are compounded.
    fn risk_basis(&self) -> RateBasis {
        RateBasis::Continuous
    }

    /// The duration when every zero rate moves. Projected coupons move too, and fixings stay.
    fn curve_duration(&self, market: &Market, spread: Rate) -> Result<f64> {
        let basis = self.risk_basis();
        duration(|size| self.cash_flows(&market.bumped(Bump { size, basis }))?.all_in(spread))
    }
}
