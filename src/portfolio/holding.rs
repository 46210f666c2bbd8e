//! A nominal amount of an instrument at a mark, and what it is worth.

use crate::cashflow::CashFlow;
use crate::error::Result;
use crate::instrument::{Instrument, Mark, Price};
use crate::market::rounding::{consideration, round};
use crate::market::{Market, Rate};

/// One line of a portfolio, with the market that it is valued on.
#[derive(Clone, Copy)]
pub(crate) struct Holding<'a> {
    /// Its flows and prices are per 100.
    pub instrument: &'a dyn Instrument,
    /// Negative if short.
    pub nominal: f64,
    pub market: Market<'a>,
}

/// A holding's price, and its amounts to the cent.
pub(crate) struct Valued {
    pub price: Price,
    /// The all-in consideration.
    pub market_value: f64,
    /// A coupon that is ex but not yet paid, which the holder still gets.
    pub coupon_due: f64,
}

impl Valued {
    /// It does not drop on the day that the books close.
    pub fn total(&self) -> f64 {
        round(self.market_value + self.coupon_due, 2)
    }
}

impl Holding<'_> {
    pub fn value(&self, mark: Mark) -> Result<Valued> {
        let price = self.instrument.price(&self.market, mark)?;
        let market_value = consideration(price.all_in, self.nominal)?;
        Ok(Valued { market_value, coupon_due: consideration(price.ex_coupon, self.nominal)?, price })
    }

    /// Returns our price less a second source's: per 100, and as a difference of yields or spreads.
    pub fn difference(&self, ours: &Price, theirs: Mark) -> Result<(f64, Rate)> {
        let implied = self.instrument.price(&self.market, theirs)?;
        let per_hundred = match theirs {
            Mark::Clean(clean) => ours.clean - clean,
            _ => ours.all_in - implied.all_in,
        };
        Ok((round(per_hundred, 12), ours.rate - implied.rate))
    }

    /// What the holder has still to receive, per 100. Unlike a buyer, the holder gets a coupon that is ex.
    pub fn flows(&self) -> Result<Vec<CashFlow>> {
        let cash_flows = self.instrument.cash_flows(&self.market)?;
        let mut flows = cash_flows.flows;
        flows[0].interest += cash_flows.ex_coupon;
        flows.retain(|flow| {
            flow.paid > self.market.settlement && (flow.interest != 0.0 || flow.principal != 0.0)
        });
        Ok(flows)
    }

    /// An amount per 100, for the whole nominal.
    pub fn scaled(&self, per_hundred: f64) -> f64 {
        per_hundred * self.nominal / 100.0
    }
}
