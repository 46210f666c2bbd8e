//! A note's coupons and value. Prices are per 100.

use super::{Compounder, Observation, Projector};
use crate::error::Result;
use crate::market::{Fixings, Rate, Segment, ZeroCurve, chained_factors};
use crate::pricing::listed::{ListedDates, Remaining, SetRates};
use crate::pricing::spread::{SpreadPriced, duration};
use crate::time::{Calendar, Date, Period, Roll};

/// The terms of a note that was issued on JIBAR.
#[derive(Clone, Debug)]
pub(crate) struct Fallback {
    /// JIBAR's last fixing. A period whose rate is set later is on the overnight rate.
    pub cessation: Date,
    /// Added to the compounded rate, to stand in for JIBAR.
    pub adjustment: Rate,
    pub set_rates: SetRates,
    /// Without it, a future JIBAR is the overnight curve's forward rate plus the adjustment.
    pub jibar_curve: Option<ZeroCurve>,
}

/// A note, a trade in it, and the market.
#[derive(Clone, Debug)]
pub(crate) struct OvernightTerms {
    pub dates: ListedDates,
    pub calendar: Calendar,
    pub observation: Observation,
    pub margin: Rate,
    /// The least that the reference rate can be, before the margin. It is applied as it stands, with no option value.
    pub floor: Option<Rate>,
    pub fallback: Option<Fallback>,
    pub fixings: Fixings,
    /// It runs from the trade date.
    pub curve: ZeroCurve,
}

/// The rate that a period is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Jibar,
    Overnight,
}

/// What one period pays the buyer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OvernightFlow {
    pub start: Date,
    pub end: Date,
    pub basis: Basis,
    /// Whether none of the rate is projected.
    pub is_fixed: bool,
    /// JIBAR or the compounded rate, as it stands.
    pub index_rate: Rate,
    /// With any adjustment and floor, and the margin.
    pub coupon_rate: Rate,
    pub coupon: f64,
    pub principal: f64,
    /// From the flow before, or from settlement.
    segment: Segment,
}

/// A note resolved against its fixings and curve.
pub(crate) struct OvernightNote {
    pub flows: Vec<OvernightFlow>,
    accrued: f64,
}

impl OvernightTerms {
    pub fn resolve(&self) -> Result<OvernightNote> {
        self.resolve_shifted(Rate::ZERO)
    }

    /// Every projected rate and discount factor moves, and fixings stay.
    pub fn curve_duration(&self, spread: Rate) -> Result<f64> {
        duration(|shift| Ok(self.resolve_shifted(shift)?.value_at(spread)))
    }

    fn resolve_shifted(&self, shift: Rate) -> Result<OvernightNote> {
        let ListedDates { settlement, trade, .. } = self.dates;
        let remaining = self.dates.remaining(&self.calendar)?;
        let projector = Projector { curve: &self.curve, origin: trade, shift };
        // Every day before the trade needs its fixing. Later ones are used as far as they go, up to settlement.
        let first_projected =
            self.fixings.between(trade, settlement).next_back().map_or(trade, |(last, _)| last + 1);
        let (observation, calendar, fixings) = (self.observation, &self.calendar, &self.fixings);
        let compounder =
            Compounder { observation, calendar, fixings, projection: Some((first_projected, projector)) };
        let years = |from, to| observation.index.years(from, to);

        let mut flows = Vec::with_capacity(remaining.periods.len());
        for (index, &Period { start, end, .. }) in remaining.periods.iter().enumerate() {
            let (basis, (index_rate, is_fixed)) = match self
                .fallback
                .as_ref()
                .filter(|fallback| calendar.adjust(start, Roll::Preceding) <= fallback.cessation)
            {
                Some(fallback) => (Basis::Jibar, self.jibar(fallback, &remaining, index, projector)?),
                None => (
                    Basis::Overnight,
                    compounder.rate(start, end).map(|compounded| (compounded.rate, compounded.is_fixed))?,
                ),
            };
            let (coupon_rate, discounted_from) = (self.coupon_rate(basis, index_rate), start.max(settlement));
            flows.push(OvernightFlow {
                start,
                end,
                basis,
                is_fixed,
                index_rate,
                coupon_rate,
                coupon: if index == 0 && remaining.is_ex {
                    0.0
                } else {
                    100.0 * coupon_rate.interest(years(start, end))
                },
                principal: if index + 1 == remaining.periods.len() { 100.0 } else { 0.0 },
                segment: Segment {
                    growth: projector.growth(discounted_from, end)?,
                    years: years(discounted_from, end),
                },
            });
        }

        // Ex, the buyer is owed the rest of the period at its whole rate. Cum, the seller has earned the rate so far.
        let OvernightFlow { start, end, basis, coupon_rate, .. } = flows[0];
        let (from, rate) = match basis {
            _ if remaining.is_ex => (end, coupon_rate),
            Basis::Overnight if start < settlement => {
                (start, self.coupon_rate(basis, compounder.rate_so_far(start, settlement, end)?.rate))
            }
            _ => (start, coupon_rate),
        };
        Ok(OvernightNote { flows, accrued: 100.0 * rate.interest(years(from, settlement)) })
    }

    /// A remaining period's JIBAR, and whether it is fixed.
    fn jibar(
        &self,
        fallback: &Fallback,
        remaining: &Remaining,
        index: usize,
        overnight: Projector,
    ) -> Result<(Rate, bool)> {
        if index == 0
            && let Some(rate) = remaining.running_rate(self.dates.trade, &fallback.set_rates, self.margin)?
        {
            return Ok((rate, true));
        }
        let (projector, spread) = match &fallback.jibar_curve {
            Some(curve) => (Projector { curve, ..overnight }, Rate::ZERO),
            None => (overnight, fallback.adjustment),
        };
        let Period { start, end, .. } = remaining.periods[index];
        Ok((Rate::from_growth(projector.growth(start, end)?, start.years_to(end)) + spread, false))
    }

    fn coupon_rate(&self, basis: Basis, index_rate: Rate) -> Rate {
        let adjustment =
            self.fallback.as_ref().filter(|_| basis == Basis::Overnight).map(|fallback| fallback.adjustment);
        let reference = index_rate + adjustment.unwrap_or_default();
        self.floor.filter(|&floor| floor > reference).unwrap_or(reference) + self.margin
    }
}

impl OvernightNote {
    /// Each flow with its discount factor. The spread is added to the curve's simple forward rate over each period.
    pub fn discounted(&self, spread: Rate) -> impl Iterator<Item = (&OvernightFlow, f64)> {
        self.flows.iter().zip(chained_factors(self.flows.iter().map(|flow| flow.segment), spread))
    }
}

impl SpreadPriced for OvernightNote {
    fn value_at(&self, spread: Rate) -> f64 {
        self.discounted(spread).map(|(flow, factor)| (flow.coupon + flow.principal) * factor).sum()
    }

    fn accrued(&self) -> f64 {
        self.accrued
    }
}
