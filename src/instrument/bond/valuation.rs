//! A bond as an instrument: its flows, and its prices as they settle.

use super::{Bond, MARKET_PLACES, Settlement};
use crate::cashflow::{CashFlow, CashFlows, Discounting};
use crate::error::Result;
use crate::instrument::valued::{Instrument, Mark, Price};
use crate::market::rounding::round;
use crate::market::{Market, Rate, RateBasis, Spot};
use crate::time::Frequency;

/// The flows are discounted at the whole yield, so a bond's spread is its yield. Its price comes from the closed form,
/// which is quicker and is rounded as the market rounds it.
impl Instrument for Bond {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let settlement = self.settle(market.settlement)?;
        let later = settlement.later_coupons;
        let flow = |half_years| {
            let dates = (self.coupon_date(half_years + 1), self.coupon_date(half_years));
            CashFlow { is_fixed: true, ..CashFlow::coupon(100.0, dates, 0.5, Rate::ZERO, self.coupon) }
        };
        let basis = if later > 0 { RateBasis::Compounded(Frequency::SemiAnnual) } else { RateBasis::Simple };
        let spot = |whole_periods| {
            let years = (settlement.broken_period() + f64::from(whole_periods)) / 2.0;
            Spot { rate: Rate::ZERO, shift: Rate::ZERO, basis, years }
        };
        let (flows, discounting) =
            ((0..=later).rev().map(flow).collect(), Discounting::Spots((0..=later).map(spot).collect()));
        Ok(CashFlows::bullet(flows, self.redemption, !settlement.is_cum(), settlement.accrued(), discounting))
    }

    fn price(&self, market: &Market, mark: Mark) -> Result<Price> {
        self.settle(market.settlement)?.price(mark, 1.0)
    }

    fn follows_curve(&self) -> bool {
        false
    }

    fn curve_duration(&self, market: &Market, yield_to_maturity: Rate) -> Result<f64> {
        Ok(self.settle(market.settlement)?.at_yield(yield_to_maturity).modified_duration())
    }
}

impl Settlement {
    /// A linker's prices are the real ones times its `index_ratio`, rounded again. A bond's ratio is 1.
    pub fn price(&self, mark: Mark, index_ratio: f64) -> Result<Price> {
        let scaled = |real: f64| round(real * index_ratio, MARKET_PLACES);
        let accrued = scaled(self.rounded_accrued(MARKET_PLACES));
        let implied = |all_in: f64| self.yield_from_all_in(all_in / index_ratio, MARKET_PLACES);
        let (all_in, rate) = match mark {
            Mark::Rate(rate) => (scaled(self.at_yield(rate).rounded_all_in(MARKET_PLACES)), rate),
            Mark::AllIn(all_in) => (all_in, implied(all_in)?),
            Mark::Clean(clean) => {
                let interest = if index_ratio == 1.0 { self.accrued() } else { accrued };
                (round(clean + accrued, 12), implied(clean + interest)?)
            }
        };
        let is_due = !self.is_cum() && self.date < self.next_coupon;
        let ex_coupon = if is_due { self.bond.coupon_amount() } else { 0.0 };
        Ok(Price { all_in, clean: round(all_in - accrued, 12), accrued, rate, ex_coupon, flows: None })
    }
}
