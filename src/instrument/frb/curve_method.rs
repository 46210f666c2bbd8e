//! The paper's first method, which takes coupons and discount factors from a zero curve (paragraphs 5 to 11).

use super::coupons::CouponTerms;
use crate::cashflow::{CashFlows, Discounting};
use crate::error::Result;
use crate::instrument::valued::Instrument;
use crate::market::{Market, Rate, RateBasis, Spot};
use crate::time::Frequency;

/// Keeps a sum of twelfths that should be whole from falling a bit short.
const TOLERANCE: f64 = 1e-9;

/// How the desired spread enters a discount factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpreadMethod {
    /// Onto the zero rate, as in the paper's second table.
    Added,
    /// Grown on its own and then added, as in its third.
    Separate,
}

/// A bond that resets on each coupon date.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurveBond {
    pub coupons: CouponTerms,
    pub current_coupon: Rate,
    pub contracted_spread: Rate,
    pub method: SpreadMethod,
}

impl Instrument for CurveBond {
    /// The curve's rates are taken as they stand, linear between its dates.
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (periods, elapsed) = self.coupons.after(market.settlement)?;
        let mut curve =
            market.view(market.required_curve()?, market.settlement).up_to(periods[periods.len() - 1].date);
        let (mut flows, mut spots) = (Vec::new(), Vec::<Spot>::new());
        for period in periods {
            // The paper's zero rates are simple under a year, and semi-annual from then on.
            let is_short = period.years < 1.0 - TOLERANCE;
            let basis =
                if is_short { RateBasis::Simple } else { RateBasis::Compounded(Frequency::SemiAnnual) };
            let spot = Spot { basis, years: period.years, ..curve.spot(period.date, RateBasis::Simple)? };
            flows.push(match spots.last() {
                Some(previous) => {
                    let forward = Rate::from_growth(
                        spot.growth(Rate::ZERO) / previous.growth(Rate::ZERO),
                        period.length,
                    );
                    period.flow(forward, forward + self.contracted_spread, false)
                }
                None => period.flow(self.current_coupon - self.contracted_spread, self.current_coupon, true),
            });
            spots.push(spot);
        }
        let discounting = match self.method {
            SpreadMethod::Added => Discounting::Spots(spots),
            SpreadMethod::Separate => Discounting::SpotsWithSeparateSpread(spots),
        };
        Ok(CashFlows::bullet(flows, 100.0, false, 100.0 * self.current_coupon.interest(elapsed), discounting))
    }
}

impl CurveBond {
    /// The price from the current coupon alone, as if the bond were worth par once that is paid.
    pub fn price_from_first_coupon(flows: &CashFlows, spread: Rate) -> Result<f64> {
        Ok((flows.flows[0].interest + 100.0) * flows.factors(spread)?[0])
    }
}
