//! What every instrument does.

use std::borrow::Cow;

use crate::cashflow::{CashFlows, duration};
use crate::error::Result;
use crate::market::{Bump, Market, Rate, RateBasis};
use crate::time::Date;

/// What an instrument is valued at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// Its yield or its spread, whichever it trades on.
    Rate(Rate),
    Clean(f64),
    AllIn(f64),
}

/// An instrument's prices per 100, as its market quotes them.
pub(crate) struct Price {
    pub all_in: f64,
    pub clean: f64,
    pub accrued: f64,
    /// The yield or the spread.
    pub rate: Rate,
    /// See [`CashFlows::ex_coupon`].
    pub ex_coupon: f64,
    /// The flows, unless the price comes from a closed form.
    pub flows: Option<CashFlows>,
}

impl Price {
    pub fn flows_or(&self, work_out: impl FnOnce() -> Result<CashFlows>) -> Result<Cow<'_, CashFlows>> {
        Ok(match &self.flows {
            Some(flows) => Cow::Borrowed(flows),
            None => Cow::Owned(work_out()?),
        })
    }
}

pub(crate) trait Instrument: Sync {
    /// Returns what a buyer on the market's settlement date receives.
    fn cash_flows(&self, market: &Market) -> Result<CashFlows>;

    /// Prices the flows. An instrument whose market rounds its prices has its own way.
    fn price(&self, market: &Market, mark: Mark) -> Result<Price> {
        let flows = self.cash_flows(market)?;
        let (accrued, ex_coupon) = (flows.accrued, flows.ex_coupon);
        let (all_in, rate) = match mark {
            Mark::Rate(rate) => (flows.all_in(rate)?, rate),
            Mark::Clean(clean) => (clean + accrued, flows.spread_at(clean + accrued)?),
            Mark::AllIn(all_in) => (all_in, flows.spread_at(all_in)?),
        };
        let clean = if let Mark::Clean(clean) = mark { clean } else { all_in - accrued };
        Ok(Price { all_in, clean, accrued, rate, ex_coupon, flows: Some(flows) })
    }

    /// The day before which it did not exist, where its terms say.
    fn issue_date(&self) -> Option<Date> {
        None
    }

    /// Whether its price moves with the market's curve, as it does not for one that is priced from a yield.
    fn follows_curve(&self) -> bool {
        true
    }

    /// How the zero rates that its specification shifts for a duration are compounded.
    fn risk_basis(&self) -> RateBasis {
        RateBasis::Continuous
    }

    /// Its specification's duration. For most notes every zero rate moves, with the projected coupons, and fixings stay.
    fn curve_duration(&self, market: &Market, spread: Rate) -> Result<f64> {
        let basis = self.risk_basis();
        duration(|size| self.cash_flows(&market.bumped(Bump { size, basis, bucket: None }))?.all_in(spread))
    }
}
