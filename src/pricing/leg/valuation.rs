//! Discounting a leg's flows, on a curve as it stands or at a discount margin over it.

use super::projection::Flow;
use super::{Conventions, Leg, Projection};
use crate::error::Result;
use crate::market::{Curve, GRACE_DAYS, MarginCurve, Rate, solve_spread};
use crate::time::Date;

/// The curve that gives forward rates, and the one that discounts if that is another.
#[derive(Clone, Debug)]
pub(crate) struct Curves {
    accruing: Curve,
    discounting: Option<Curve>,
}

impl Curves {
    pub fn new(accruing: Curve, discounting: Option<Curve>) -> Self {
        let discounting = discounting.filter(|curve| curve.nodes() != accruing.nodes());
        Self { accruing, discounting }
    }

    fn discounting(&self) -> &Curve {
        self.discounting.as_ref().unwrap_or(&self.accruing)
    }
}

/// How the flows are discounted.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Discounting {
    OnCurve,
    AtMargin(Rate),
    /// At the margin that gives this value, accrued interest included.
    ToDirtyPrice(f64),
}

/// A leg valued on a date.
pub(crate) struct Valuation<'a> {
    pub projection: Projection<'a>,
    pub value_date: Date,
    pub flows: Vec<Flow>,
    /// From the value date to each flow.
    pub factors: Vec<f64>,
    /// The value with accrued interest.
    pub dirty: f64,
    /// Zero on the curve as it stands.
    pub margin: Rate,
    curves: &'a Curves,
}

impl<'a> Valuation<'a> {
    pub fn new(
        leg: &'a Leg<'a>,
        conventions: Conventions,
        curves: &'a Curves,
        value_date: Date,
        discounting: Discounting,
    ) -> Result<Self> {
        let curve = curves.discounting();
        // Refuses a curve that starts after the value date.
        curve.factor(value_date)?;
        let on_grid = match discounting {
            Discounting::OnCurve => None,
            _ => Some(on_reset_grid(curve, leg)?),
        };
        // The grid has a node at each end of every reset, so with one curve it serves the forwards too.
        let accruing = on_grid.as_ref().filter(|_| curves.discounting.is_none()).unwrap_or(&curves.accruing);
        let projection = Projection::on_curve(leg, conventions, curve.first_date(), accruing)?;
        let flows = projection.flows();
        let (margin, factors) = match on_grid {
            None => (Rate::ZERO, factors(curve, value_date, &flows)?),
            Some(on_grid) => {
                let mut shifted =
                    MarginCurve::new(on_grid, |from, to| projection.rate_accrual.years(from, to));
                let margin = match discounting {
                    Discounting::ToDirtyPrice(price) => {
                        margin_from_price(&mut shifted, value_date, &flows, price)?
                    }
                    Discounting::AtMargin(margin) => margin,
                    Discounting::OnCurve => Rate::ZERO,
                };
                (margin, factors(shifted.at(margin)?, value_date, &flows)?)
            }
        };
        let dirty = present_value(&flows, factors.iter().copied());
        Ok(Self { projection, value_date, flows, factors, dirty, margin, curves })
    }

    /// The discount factor from the value date to one of the flows' dates.
    pub fn factor(&self, date: Date) -> f64 {
        self.factors[self.flow_index(date)]
    }

    /// The accrued part of each flow's interest.
    pub fn accrued_by_flow(&self) -> Vec<f64> {
        let mut accrued = vec![0.0; self.flows.len()];
        for coupon in &self.projection.leg.coupons {
            accrued[self.flow_index(coupon.payment_date)] += self.projection.accrued(coupon, self.value_date);
        }
        accrued
    }

    fn flow_index(&self, date: Date) -> usize {
        self.flows.partition_point(|flow| flow.date < date)
    }

    /// The value with every forward rate of each curve moved. Fixings stay.
    ///
    /// Each factor moves by the ratio of the shifted grid to the unshifted, so that a date off the grid
    /// shows the shift alone and not the difference between two interpolations.
    pub(super) fn shifted_value(&self, accruing: Rate, discounting: Rate) -> Result<f64> {
        let on_grid = on_reset_grid(self.curves.discounting(), self.projection.leg)?;
        let mut curve = MarginCurve::new(on_grid, |from, to| self.projection.rate_accrual.years(from, to));
        let before = factors(curve.at(self.margin)?, self.value_date, &self.flows)?;
        let after = factors(curve.at(self.margin + discounting)?, self.value_date, &self.flows)?;
        let moved = self
            .factors
            .iter()
            .zip(before)
            .zip(after)
            .map(|((factor, before), after)| factor * after / before);
        Ok(present_value(&self.projection.shifted_flows(accruing), moved))
    }
}

/// The curve with a node at its first date and at each later reset boundary.
fn on_reset_grid(curve: &Curve, leg: &Leg) -> Result<Curve> {
    let later = &leg.boundaries[leg.boundaries.partition_point(|&date| date <= curve.first_date())..];
    let last_coupon = leg.coupons[leg.coupons.len() - 1].payment_date;
    let last_payment = leg.principal.last().map_or(last_coupon, |payment| payment.date.max(last_coupon));
    if later.last().is_some_and(|&last| last_payment - last <= GRACE_DAYS) {
        curve.resampled(later)
    } else {
        curve.resampled(&[later, &[last_payment]].concat())
    }
}

fn margin_from_price(
    curve: &mut MarginCurve,
    value_date: Date,
    flows: &[Flow],
    dirty_price: f64,
) -> Result<Rate> {
    let mut value = |margin| -> Result<f64> {
        let mut walk = curve.at(margin)?.walk();
        let today = walk.factor(value_date)?;
        flows
            .iter()
            .try_fold(0.0, |sum, flow| Ok(sum + flow.total() * walk.factor(flow.date)?))
            .map(|sum| sum / today)
    };
    solve_spread(|margin| value(margin).unwrap_or(f64::NAN), Rate::ZERO, dirty_price, "dirty_price")
}

fn factors(curve: &Curve, value_date: Date, flows: &[Flow]) -> Result<Vec<f64>> {
    let mut walk = curve.walk();
    let today = walk.factor(value_date)?;
    let mut factors = vec![f64::NAN; flows.len()];
    for (factor, flow) in factors.iter_mut().zip(flows) {
        *factor = walk.factor(flow.date)? / today;
    }
    Ok(factors)
}

fn present_value(flows: &[Flow], factors: impl Iterator<Item = f64>) -> f64 {
    flows.iter().zip(factors).map(|(flow, factor)| flow.total() * factor).sum()
}
