//! The curves and fixings that one call gives, held so that a [`Market`] can borrow them.

use crate::market::{Fixings, KnownRates, Market, Today, ZeroCurve};
use crate::time::Date;

pub(super) struct MarketData {
    pub today: Today,
    pub settlement: Date,
    pub curve: ZeroCurve,
    pub forward_curve: Option<ZeroCurve>,
    pub known_rates: KnownRates,
    pub fixings: Option<Fixings>,
}

impl MarketData {
    /// One curve, and no rates that are set.
    pub fn new(trade: Date, settlement: Date, curve: ZeroCurve) -> Self {
        let today = Today::whole_day(trade);
        Self { today, settlement, curve, forward_curve: None, known_rates: KnownRates::None, fixings: None }
    }

    #[inline]
    pub fn market(&self) -> Market<'_> {
        let empty = Market::on(self.settlement);
        Market {
            today: self.today,
            curve: Some(&self.curve),
            forward_curve: self.forward_curve.as_ref(),
            known_rates: &self.known_rates,
            fixings: self.fixings.as_ref().unwrap_or(empty.fixings),
            ..empty
        }
    }
}
