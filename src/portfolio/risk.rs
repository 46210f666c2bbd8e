//! The change in a holding's value when zero rates rise by a basis point around each of some dates.

use super::holding::Holding;
use crate::cashflow::{CashFlows, Discounting};
use crate::error::Result;
use crate::instrument::Price;
use crate::market::{Bucket, Bump, Market, Rate, RateBasis, Spot};
use crate::time::Date;

/// In currency, for the whole nominal.
pub(crate) struct Risk {
    pub by_bucket: Vec<f64>,
    /// For a rise of one basis point in the holding's own yield or spread.
    pub spread: f64,
}

/// A bucket around each date. The dates must rise.
pub(crate) fn buckets(dates: &[Date]) -> Vec<Bucket> {
    let bucket = |(index, &date): (usize, &Date)| Bucket {
        previous: index.checked_sub(1).map(|previous| dates[previous]),
        date,
        next: dates.get(index + 1).copied(),
    };
    dates.iter().enumerate().map(bucket).collect()
}

impl Holding<'_> {
    /// Fixings and spreads are held. `price` is the holding's own, on its market.
    pub fn risk(&self, price: &Price, buckets: &[Bucket]) -> Result<Risk> {
        let own = price.flows_or(|| self.instrument.cash_flows(&self.market))?;
        let at_mark = own.all_in(price.rate)?;
        let spread = price.all_in * (own.all_in(price.rate + Rate::BASIS_POINT)? / at_mark - 1.0);

        let follows_curve = self.instrument.follows_curve();
        let (held, base) = match follows_curve {
            true => (price.rate, at_mark + own.ex_coupon),
            false => {
                let flows = on_curve(&own, &self.market)?;
                let held = flows.spread_at(price.all_in)?;
                (held, flows.all_in(held)?)
            }
        };
        // The last payment may come a little after its period, and a bucket that starts later moves nothing.
        let last = own.flows.iter().map(|flow| flow.paid.max(flow.end)).max();
        let change = |&bucket: &Bucket| {
            if bucket.previous.is_some_and(|previous| Some(previous - 10) > last) {
                return Ok(0.0);
            }
            let bump = Bump { size: Rate::BASIS_POINT, basis: RateBasis::Continuous, bucket: Some(bucket) };
            let market = self.market.bumped(bump);
            let flows =
                if follows_curve { self.instrument.cash_flows(&market)? } else { on_curve(&own, &market)? };
            Ok(self.scaled(flows.all_in(held)? + flows.ex_coupon - base))
        };
        Ok(Risk {
            by_bucket: buckets.iter().map(change).collect::<Result<_>>()?,
            spread: self.scaled(spread),
        })
    }
}

/// The flows of an instrument that is not priced off a curve, projected and discounted on the market's curve. Their
/// spread is continuously compounded. With no curve every zero rate is nil, so the spread is a yield.
fn on_curve(own: &CashFlows, market: &Market) -> Result<CashFlows> {
    let (settlement, basis) = (market.settlement, RateBasis::Continuous);
    let last = own.flows[own.flows.len() - 1].paid;
    let mut curve = market.curve.map(|curve| market.view(curve, settlement).up_to(last));
    let (mut flows, mut spots) = (own.flows.clone(), Vec::with_capacity(own.flows.len()));
    for flow in &mut flows {
        if let Some(curve) = curve.as_mut().filter(|_| !flow.is_fixed && flow.years > 0.0) {
            let forward = Rate::from_growth(curve.growth(flow.start, flow.end)?, flow.years);
            flow.interest += flow.notional * (forward - flow.index_rate).interest(flow.years);
        }
        spots.push(match &mut curve {
            Some(curve) => curve.spot(flow.paid, basis)?,
            None => {
                let shift = market.bump.map_or(Rate::ZERO, |bump| bump.size_on(flow.paid));
                Spot { rate: Rate::ZERO, shift, basis, years: settlement.years_to(flow.paid) }
            }
        });
    }
    Ok(CashFlows { flows, accrued: own.accrued, ex_coupon: 0.0, discounting: Discounting::Spots(spots) })
}
