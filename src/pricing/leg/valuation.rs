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
    /// The value with accrued interest.
    pub dirty: f64,
    /// Zero on the curve as it stands.
    pub margin: Rate,
    curves: &'a Curves,
    /// The discounting curve with the margin in it, if there is one.
    with_margin: Option<Curve>,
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
        let mut shifted = on_grid.map(|on_grid| margin_curve(on_grid, &projection));
        let margin = match (discounting, &mut shifted) {
            (Discounting::AtMargin(margin), _) => margin,
            (Discounting::ToDirtyPrice(price), Some(shifted)) => {
                let mut value = |margin| present_value(&flows, shifted.at(margin).ok()?, value_date).ok();
                solve_spread(|margin| value(margin).unwrap_or(f64::NAN), Rate::ZERO, price, "dirty_price")?
            }
            _ => Rate::ZERO,
        };
        let with_margin = shifted.map(|shifted| shifted.into_curve(margin)).transpose()?;
        let dirty = present_value(&flows, with_margin.as_ref().unwrap_or(curve), value_date)?;
        Ok(Self { projection, value_date, flows, dirty, margin, curves, with_margin })
    }

    fn discounting(&self) -> &Curve {
        self.with_margin.as_ref().unwrap_or(self.curves.discounting())
    }

    /// The discount factor from the value date to each flow.
    pub fn factors(&self) -> Result<Vec<f64>> {
        factors(self.discounting(), self.value_date, &self.flows)
    }

    /// The accrued part of each flow's interest.
    pub fn accrued_by_flow(&self) -> Vec<f64> {
        let mut accrued = vec![0.0; self.flows.len()];
        for coupon in &self.projection.leg.coupons {
            accrued[self.flow_index(coupon.payment_date)] += self.projection.accrued(coupon, self.value_date);
        }
        accrued
    }

    /// The place among the flows of one of their dates.
    pub fn flow_index(&self, date: Date) -> usize {
        self.flows.partition_point(|flow| flow.date < date)
    }

    /// The value with every forward rate of each curve moved. Fixings stay.
    ///
    /// Each factor moves by the ratio of the shifted grid to the unshifted, so that a date off the grid
    /// shows the shift alone and not the difference between two interpolations.
    pub(super) fn shifted_value(&self, accruing: Rate, discounting: Rate) -> Result<f64> {
        let on_grid = on_reset_grid(self.curves.discounting(), self.projection.leg)?;
        let mut curve = margin_curve(on_grid, &self.projection);
        let before = factors(curve.at(self.margin)?, self.value_date, &self.flows)?;
        let after = factors(curve.at(self.margin + discounting)?, self.value_date, &self.flows)?;
        let moves = before.into_iter().zip(after);
        let moved =
            self.factors()?.into_iter().zip(moves).map(|(factor, (before, after))| factor * after / before);
        Ok(self
            .projection
            .shifted_flows(accruing)
            .iter()
            .zip(moved)
            .map(|(flow, factor)| flow.total() * factor)
            .sum())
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

/// A margin accrues by the day count of the forward rates.
fn margin_curve(on_grid: Curve, projection: &Projection) -> MarginCurve {
    MarginCurve::new(on_grid, |from, to| projection.rate_accrual.years(from, to))
}

fn factors(curve: &Curve, value_date: Date, flows: &[Flow]) -> Result<Vec<f64>> {
    let mut walk = curve.walk();
    let today = walk.factor(value_date)?;
    flows.iter().map(|flow| Ok(walk.factor(flow.date)? / today)).collect()
}

fn present_value(flows: &[Flow], curve: &Curve, value_date: Date) -> Result<f64> {
    let mut walk = curve.walk();
    let today = walk.factor(value_date)?;
    let sum = flows.iter().try_fold(0.0, |sum, flow| Ok(sum + flow.total() * walk.factor(flow.date)?))?;
    Ok(sum / today)
}
