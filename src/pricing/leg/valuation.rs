//! Discounting a leg's flows, on a curve as it stands or at a discount margin over it.

use super::projection::Flow;
use super::{Conventions, Leg, Projection};
use crate::error::Result;
use crate::market::{Curve, GRACE_DAYS, MarginCurve, Rate, solve_spread};
use crate::time::{Accrual, Cycle, Date};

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
    /// See [`shape_off_grid`]. `None` without a margin, and where the value date and every flow are on the grid.
    shape: Option<Vec<f64>>,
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
        let (mut margin, mut with_margin, mut shape) = (Rate::ZERO, None, None);
        if let Some(on_grid) = on_grid {
            if value_date != curve.first_date() || !leg.pays_on_boundaries() {
                shape = Some(shape_off_grid(curve, &on_grid, value_date, &flows)?);
            }
            let mut shifted = margin_curve(on_grid, &projection);
            margin = match discounting {
                Discounting::OnCurve => Rate::ZERO,
                Discounting::AtMargin(margin) => margin,
                Discounting::ToDirtyPrice(price) => {
                    let mut value = |margin| {
                        present_value(&flows, shape.as_deref(), shifted.at(margin).ok()?, value_date).ok()
                    };
                    solve_spread(
                        |margin| value(margin).unwrap_or(f64::NAN),
                        Rate::ZERO,
                        price,
                        "dirty_price",
                    )?
                }
            };
            with_margin = Some(shifted.into_curve(margin)?);
        }
        let dirty =
            present_value(&flows, shape.as_deref(), with_margin.as_ref().unwrap_or(curve), value_date)?;
        Ok(Self { projection, value_date, flows, dirty, margin, curves, with_margin, shape })
    }

    /// The discount factor from the value date to each flow.
    pub fn factors(&self) -> Result<Vec<f64>> {
        let curve = self.with_margin.as_ref().unwrap_or(self.curves.discounting());
        let mut factors = factors(curve, self.value_date, &self.flows)?;
        for (factor, shape) in factors.iter_mut().zip(self.shape.iter().flatten()) {
            *factor *= shape;
        }
        Ok(factors)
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

    /// The value with `shift` added to both curves' zero rates, at the leg's payment frequency and day count. The
    /// fixings and any discount margin stay.
    pub(super) fn value_with_zero_rates_shifted(&self, shift: Rate) -> Result<f64> {
        let Projection { leg, conventions, .. } = self.projection;
        let frequency = leg.coupon_dates().frequency();
        let shifted = |curve: &Curve| {
            let (cycle, span) =
                (Cycle::new(curve.first_date(), frequency, false), curve.first_date()..=curve.last_date());
            let accrual = Accrual::of_cycle(conventions.pay_day_count, leg.calendar, cycle, frequency, span);
            curve.with_zero_rates_shifted(shift, frequency, |from, to| accrual.years(from, to))
        };
        let curves = Curves {
            accruing: shifted(&self.curves.accruing),
            discounting: self.curves.discounting.as_ref().map(shifted),
        };
        let has_margin = self.with_margin.is_some();
        self.value_on(
            &curves,
            if has_margin { Discounting::AtMargin(self.margin) } else { Discounting::OnCurve },
        )
    }

    /// The value with `shift` added to the discount margin.
    pub(super) fn value_with_margin_shifted(&self, shift: Rate) -> Result<f64> {
        self.value_on(self.curves, Discounting::AtMargin(self.margin + shift))
    }

    fn value_on(&self, curves: &Curves, discounting: Discounting) -> Result<f64> {
        let Projection { leg, conventions, .. } = self.projection;
        Ok(Valuation::new(leg, conventions, curves, self.value_date, discounting)?.dirty)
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

/// For each flow, the curve's own discount factor over the factor that the grid interpolates. Multiplying by it
/// keeps the curve's shape between the grid's dates, so that a margin of zero gives the value on the curve.
#[inline(never)]
fn shape_off_grid(curve: &Curve, on_grid: &Curve, value_date: Date, flows: &[Flow]) -> Result<Vec<f64>> {
    let (own, interpolated) = (factors(curve, value_date, flows)?, factors(on_grid, value_date, flows)?);
    Ok(own.into_iter().zip(interpolated).map(|(own, interpolated)| own / interpolated).collect())
}

/// A margin accrues by the day count of the forward rates.
fn margin_curve(on_grid: Curve, projection: &Projection) -> MarginCurve {
    let (accrual, first_date) = (&projection.rate_accrual, on_grid.first_date());
    let mut curve = MarginCurve::new(on_grid, |from, to| accrual.years(from, to));
    if accrual.has_thirty_day_months()
        && let Some(&[start, end]) = projection
            .leg
            .boundaries
            .array_windows()
            .find(|&&[start, end]| start < first_date && first_date < end)
    {
        // What is left of the running period is the period less the days gone.
        curve.set_first_years(accrual.years(start, end) - accrual.years(start, first_date));
    }
    curve
}

fn factors(curve: &Curve, value_date: Date, flows: &[Flow]) -> Result<Vec<f64>> {
    let mut walk = curve.walk();
    let today = walk.factor(value_date)?;
    flows.iter().map(|flow| Ok(walk.factor(flow.date)? / today)).collect()
}

fn present_value(flows: &[Flow], shape: Option<&[f64]>, curve: &Curve, value_date: Date) -> Result<f64> {
    let mut walk = curve.walk();
    let today = walk.factor(value_date)?;
    let mut add = |sum: f64, date, amount: f64| Ok(sum + amount * walk.factor(date)?);
    let sum: Result<f64> = match shape {
        None => flows.iter().try_fold(0.0, |sum, flow| add(sum, flow.date, flow.total())),
        Some(shape) => flows
            .iter()
            .zip(shape)
            .try_fold(0.0, |sum, (flow, shape)| add(sum, flow.date, flow.total() * shape)),
    };
    Ok(sum? / today)
}
