//! The paper's first method, which takes coupons and discount factors from a zero curve (paragraphs 5 to 11).

use super::Coupons;
use crate::error::{Result, require};
use crate::market::{Rate, RateBasis, ZeroCurve};
use crate::time::{Date, Frequency};

const SEMI_ANNUAL: RateBasis = RateBasis::Compounded(Frequency::SemiAnnual);
/// Keeps a sum of twelfths that should be whole from falling a bit short.
const HAIR: f64 = 1e-9;

/// How the desired spread enters a discount factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpreadMethod {
    /// Onto the zero rate, as in the paper's second table.
    Added,
    /// Grown on its own and then added, as in its third.
    Separate,
}

/// A bond that resets on each coupon date.
#[derive(Clone, Debug)]
pub(crate) struct CurveTerms {
    pub settlement: Date,
    pub coupons: Coupons,
    pub current_coupon: Rate,
    pub contracted_spread: Rate,
    pub desired_spread: Rate,
    pub method: SpreadMethod,
}

/// The tables' two full prices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurvePrices {
    pub all_coupons: f64,
    /// As if the bond were worth par at its next reset.
    pub first_coupon: f64,
}

/// The paper's zero rates are simple under a year, and semi-annual from then on.
fn growth(rate: Rate, years: f64) -> f64 {
    if years < 1.0 - HAIR { RateBasis::Simple } else { SEMI_ANNUAL }.growth(rate, years)
}

impl CurveTerms {
    /// The curve's rates are taken as they stand, linear between its dates.
    pub fn prices(&self, curve: &ZeroCurve) -> Result<CurvePrices> {
        let mut prices = CurvePrices { all_coupons: 0.0, first_coupon: 0.0 };
        let mut previous_growth = None;
        for coupon in &self.coupons.dates {
            let zero = curve.rate(self.settlement, coupon.date, RateBasis::Simple)?;
            let (growth, with_spread) =
                (growth(zero, coupon.years), self.growth_with_spread(zero, coupon.years));
            require!(
                with_spread > 0.0,
                "desired_sprd: {} leaves no discount factor; give a spread nearer zero.",
                self.desired_spread
            );
            let interest = match previous_growth.replace(growth) {
                Some(previous) => growth / previous - 1.0 + self.contracted_spread.interest(coupon.period),
                None => {
                    let interest = self.current_coupon.interest(coupon.period);
                    prices.first_coupon = 100.0 * (1.0 + interest) / with_spread;
                    interest
                }
            };
            prices.all_coupons += (100.0 * interest + self.coupons.principal_on(coupon.date)) / with_spread;
        }
        Ok(prices)
    }

    fn growth_with_spread(&self, zero: Rate, years: f64) -> f64 {
        match self.method {
            SpreadMethod::Added => growth(zero + self.desired_spread, years),
            SpreadMethod::Separate => {
                let basis = if years <= 0.5 { RateBasis::Simple } else { SEMI_ANNUAL };
                growth(zero, years) + basis.growth(self.desired_spread, years) - 1.0
            }
        }
    }
}
