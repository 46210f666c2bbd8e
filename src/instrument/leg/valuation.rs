//! A leg's cash flows on a market, discounted on the curve as it stands or at a discount margin over it.

use std::borrow::Cow;

use super::freestyle::FreestyleTerms;
use super::generated::GeneratedTerms;
use super::periods::Leg;
use super::projection::{Conventions, Projection};
use crate::cashflow::{CashFlows, Discounting, MarginCurve};
use crate::error::Result;
use crate::instrument::valued::Instrument;
use crate::market::{Curve, GRACE_DAYS, Market, Rate, ZeroCurve, needed_to};
use crate::time::{Accrual, Calendar, Cycle, Date};

/// How a leg's dates are given.
#[derive(Clone, Debug)]
pub(crate) enum LegDates {
    Generated(GeneratedTerms),
    Freestyle(FreestyleTerms),
}

/// A floating leg's terms.
#[derive(Clone, Debug)]
pub(crate) struct FloatingLeg {
    pub dates: LegDates,
    pub calendar: Calendar,
    pub conventions: Conventions,
    /// Whether it is discounted at a margin over the curve.
    pub takes_margin: bool,
}

impl Instrument for FloatingLeg {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        Ok(self.project(&self.periods(market)?, market)?.1)
    }

    /// FINCAD's modified duration.
    fn curve_duration(&self, market: &Market, margin: Rate) -> Result<f64> {
        let leg = self.periods(market)?;
        let (_, flows) = self.project(&leg, market)?;
        let value = flows.all_in(margin)?;
        let change = self.shifted_value(&leg, market, margin, Rate::BASIS_POINT)? - value;
        Ok(-flows.share_of_value(change, value)? / Rate::BASIS_POINT.0)
    }
}

impl FloatingLeg {
    /// What is left to pay, with the rates that are set.
    #[inline]
    pub fn periods(&self, market: &Market) -> Result<Leg<'_>> {
        match &self.dates {
            LegDates::Freestyle(terms) => terms.resolve(&self.calendar, Some(market.today)),
            LegDates::Generated(terms) => {
                let mut leg = terms.resolve(&self.calendar, market.settlement)?;
                leg.fix(market.known_rates, market.today)?;
                Ok(leg)
            }
        }
    }

    /// The value when both curves' nodes have `shift` added to their zero rates, at the leg's payment frequency and day
    /// count. The fixings and any discount margin stay.
    pub(super) fn shifted_value(&self, leg: &Leg, market: &Market, margin: Rate, shift: Rate) -> Result<f64> {
        let (frequency, day_count) = (leg.coupon_dates().frequency(), self.conventions.pay_day_count);
        let shifted = |curve: &ZeroCurve| {
            let curve = curve.as_factors(market.today.date)?;
            let (cycle, span) =
                (Cycle::new(curve.first_date(), frequency, false), curve.first_date()..=curve.last_date());
            let accrual = Accrual::of_cycle(day_count, leg.calendar, cycle, frequency, span);
            Ok(ZeroCurve::Factors(
                curve.with_zero_rates_shifted(shift, frequency, |from, to| accrual.years(from, to)),
            ))
        };
        let curve = market.curve.map(shifted).transpose()?;
        let forward_curve = market.forward_curve.map(shifted).transpose()?;
        let market = Market { curve: curve.as_ref(), forward_curve: forward_curve.as_ref(), ..*market };
        self.project(leg, &market)?.1.all_in(margin)
    }

    /// Projects the rates that are not set, and returns them with the cash flows.
    pub(super) fn project<'a>(
        &self,
        leg: &'a Leg<'a>,
        market: &Market,
    ) -> Result<(Projection<'a>, CashFlows)> {
        self.project_on_curves(leg, market).map_err(|error| {
            let payments = leg
                .coupons
                .iter()
                .map(|coupon| coupon.payment_date)
                .chain(leg.principal.iter().map(|paid| paid.date));
            payments
                .chain(leg.boundaries.iter().copied())
                .max()
                .into_iter()
                .fold(error, |error, last| needed_to(last, error))
        })
    }

    #[inline(always)]
    fn project_on_curves<'a>(
        &self,
        leg: &'a Leg<'a>,
        market: &Market,
    ) -> Result<(Projection<'a>, CashFlows)> {
        let (value_date, curve) = (market.settlement, factors(market.required_curve()?, market, leg)?);
        // Refuses a curve that starts after the value date.
        let at_settlement = curve.factor(value_date)?;
        let grid = self.takes_margin.then(|| on_reset_grid(&curve, leg)).transpose()?;
        let forward_curve = market.forward_curve.map(|curve| factors(curve, market, leg)).transpose()?;
        // The grid has a node at each end of every reset, so with one curve it serves the forwards too.
        let accruing = forward_curve.as_deref().or(grid.as_ref()).unwrap_or(&curve);
        let projection = Projection::on_curve(leg, self.conventions, curve.first_date(), accruing)?;
        let flows = projection.flows();
        let discounting = match grid {
            Some(grid) => {
                let years = margin_years(&grid, &projection);
                Discounting::Margin(MarginCurve::new(&curve, grid, years, value_date, &flows)?)
            }
            None => {
                let mut walk = curve.walk();
                let factors = flows.iter().map(|flow| walk.factor(flow.paid)).collect::<Result<_>>()?;
                Discounting::OnCurve { factors, at_settlement }
            }
        };
        // A generated leg's periods are in order, so only the first can have started.
        let candidates = if matches!(self.dates, LegDates::Generated(_)) { 1 } else { leg.coupons.len() };
        let started = leg.coupons[..candidates].iter().filter(|coupon| coupon.start < value_date);
        let accrued = started.map(|coupon| projection.accrued(coupon, value_date)).sum();
        Ok((projection, CashFlows { flows, accrued, ex_coupon: 0.0, discounting }))
    }
}

/// A curve's discount factors. Under a bump they are worked out for each date that the leg reads.
#[inline]
fn factors<'c>(curve: &'c ZeroCurve, market: &Market, leg: &Leg) -> Result<Cow<'c, Curve>> {
    let factors = curve.as_factors(market.today.date)?;
    if market.bump.is_none() {
        return Ok(factors);
    }
    let payments = leg
        .coupons
        .iter()
        .map(|coupon| coupon.payment_date)
        .chain(leg.principal.iter().map(|paid| paid.date));
    let dates = leg.boundaries.iter().copied().chain(payments).chain([market.settlement]);
    market.view(curve, factors.first_date()).factors_on(&factors, dates).map(Cow::Owned)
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
fn margin_years(grid: &Curve, projection: &Projection) -> Vec<f64> {
    let (accrual, first_date) = (&projection.rate_accrual, grid.first_date());
    let mut years: Vec<f64> =
        grid.nodes().array_windows().map(|[from, to]| accrual.years(from.date, to.date)).collect();
    let is_running = |&&[start, end]: &&[Date; 2]| start < first_date && first_date < end;
    if accrual.has_thirty_day_months()
        && let Some(&[start, end]) = projection.leg.boundaries.array_windows().find(is_running)
    {
        // What is left of the running period is the period less the days gone.
        years[0] = accrual.years(start, end) - accrual.years(start, first_date);
    }
    years
}
