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
    /// A coupon that the price leaves out but the holder still gets: it is ex, or is paid between today and settlement.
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
        let mut coupon_due = consideration(price.ex_coupon, self.nominal)?;
        for flow in self.paid_by_settlement()? {
            coupon_due = round(coupon_due + consideration(flow.interest, self.nominal)?, 2);
        }
        Ok(Valued { market_value, coupon_due, price })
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

    /// What the holder has still to receive after today, per 100.
    pub fn flows(&self) -> Result<Vec<CashFlow>> {
        let later = self.paid_after_settlement()?;
        Ok([self.paid_by_settlement()?, later].concat())
    }

    /// The coupons that are paid after today, and on or before a later settlement date.
    fn paid_by_settlement(&self) -> Result<Vec<CashFlow>> {
        let (today, settlement) = (self.market.today.date, self.market.settlement);
        // A note may pay some days after its period ends. Anything else pays only as a new period starts.
        let may_pay = today < settlement
            && match self.instrument.issue_date() {
                Some(issue) => issue <= today,
                None => self.instrument.cash_flows(&self.market)?.flows[0].start > today,
            };
        if !may_pay {
            return Ok(Vec::new());
        }
        let mut flows =
            Self { market: Market { settlement: today, ..self.market }, ..*self }.paid_after_settlement()?;
        flows.retain(|flow| flow.paid <= settlement);
        Ok(flows)
    }

    /// Unlike a buyer, the holder gets a coupon that is ex.
    fn paid_after_settlement(&self) -> Result<Vec<CashFlow>> {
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
