//! The paper's first method, which takes coupons and discount factors from a zero curve (paragraphs 5 to 11).

use super::coupons::{CouponDate, Coupons};
use crate::error::Result;
use crate::market::{Rate, RateBasis, ZeroCurve};
use crate::pricing::spread::check_discounts;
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

/// One column of the paper's tables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurveFlow {
    pub date: Date,
    /// From settlement.
    pub years: f64,
    pub zero_rate: Rate,
    /// The period's rate without the contracted spread: the forward, or what the current coupon holds.
    pub benchmark: Rate,
    pub coupon_rate: Rate,
    pub coupon: f64,
    pub principal: f64,
    /// With the desired spread.
    pub discount_factor: f64,
}

impl CurveFlow {
    pub fn present_value(&self) -> f64 {
        (self.coupon + self.principal) * self.discount_factor
    }

    /// The bond's price if it were worth par once this coupon is paid, and had no earlier one.
    pub fn value_with_par(&self) -> f64 {
        (self.coupon + 100.0) * self.discount_factor
    }
}

/// The paper's zero rates are simple under a year, and semi-annual from then on.
fn growth(rate: Rate, years: f64) -> f64 {
    if years < 1.0 - HAIR { RateBasis::Simple } else { SEMI_ANNUAL }.growth(rate, years)
}

impl CurveTerms {
    /// At least one. The curve's rates are taken as they stand, linear between its dates.
    pub fn flows(&self, curve: &ZeroCurve) -> Result<Vec<CurveFlow>> {
        let mut previous_growth = None;
        let flow = |&CouponDate { date, period, years, .. }| {
            let zero_rate = curve.rate(self.settlement, date, RateBasis::Simple)?;
            let (growth, with_spread) = (growth(zero_rate, years), self.growth_with_spread(zero_rate, years));
            check_discounts(with_spread > 0.0, self.desired_spread, "desired_sprd")?;
            let (benchmark, coupon_rate) = match previous_growth.replace(growth) {
                Some(previous) => {
                    let forward = Rate::from_growth(growth / previous, period);
                    (forward, forward + self.contracted_spread)
                }
                None => (self.current_coupon - self.contracted_spread, self.current_coupon),
            };
            Ok(CurveFlow {
                date,
                years,
                zero_rate,
                benchmark,
                coupon_rate,
                coupon: 100.0 * coupon_rate.interest(period),
                principal: self.coupons.principal_on(date),
                discount_factor: 1.0 / with_spread,
            })
        };
        self.coupons.dates.iter().map(flow).collect()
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
