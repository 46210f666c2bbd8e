//! Notes that pay a compounded overnight rate, from their issue or since JIBAR ceased. Prices are per 100.

use super::listed::{ListedDates, Remaining};
use super::valued::Instrument;
use crate::cashflow::{CashFlow, CashFlows, Discounting, Segment};
use crate::error::Result;
use crate::market::{Compounder, Market, Observation, Rate};
use crate::time::{Date, Period, Roll};

/// The terms of a note that was issued on JIBAR.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fallback {
    /// JIBAR's last fixing. A period whose rate is set later is on the overnight rate.
    pub cessation: Date,
    /// Added to the compounded rate, to stand in for JIBAR.
    pub adjustment: Rate,
    /// The first period's rate, margin included.
    pub first_rate: Option<Rate>,
}

#[derive(Clone, Debug)]
pub(crate) struct OvernightNote {
    pub dates: ListedDates,
    pub observation: Observation,
    pub margin: Rate,
    /// The least that the reference rate can be, before the margin. It is applied as it stands, with no option value.
    pub floor: Option<Rate>,
    pub fallback: Option<Fallback>,
}

impl Instrument for OvernightNote {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (trade, settlement, fixings) = (market.today.date, market.settlement, market.fixings);
        let (remaining, curve) =
            (self.dates.remaining(market)?, market.view(market.required_curve()?, trade));
        // Every day before the trade needs its fixing. Later ones are used as far as they go, up to settlement.
        let first_projected =
            fixings.between(trade, settlement).next_back().map_or(trade, |(last, _)| last + 1);
        let (observation, calendar) = (self.observation, &self.dates.calendar);
        let compounder =
            Compounder { observation, calendar, fixings, projection: Some((first_projected, curve)) };
        let years = |from, to| observation.index.years(from, to);

        let (mut flows, mut segments) = (Vec::with_capacity(remaining.periods.len()), Vec::new());
        for (index, &Period { start, end, .. }) in remaining.periods.iter().enumerate() {
            let (index_rate, is_fixed) = match self.jibar_terms(start) {
                Some(fallback) => self.jibar(fallback, market, &remaining, index)?,
                None => {
                    compounder.rate(start, end).map(|compounded| (compounded.rate, compounded.is_fixed))?
                }
            };
            let rate = self.coupon_rate(start, index_rate);
            flows.push(CashFlow {
                is_fixed,
                ..CashFlow::coupon(100.0, (start, end), years(start, end), index_rate, rate)
            });
            let from = start.max(settlement);
            segments.push(Segment { growth: curve.growth(from, end)?, years: years(from, end) });
        }

        // Ex, the buyer is owed the rest of the period at its whole rate. Cum, the seller has earned the rate so far.
        let CashFlow { start, end, rate, .. } = flows[0];
        let (from, rate) = match self.jibar_terms(start) {
            _ if remaining.is_ex => (end, rate),
            None if start < settlement => {
                (start, self.coupon_rate(start, compounder.rate_so_far(start, settlement, end)?.rate))
            }
            _ => (start, rate),
        };
        let accrued = 100.0 * rate.interest(years(from, settlement));
        Ok(CashFlows::bullet(flows, 100.0, remaining.is_ex, accrued, Discounting::Chained(segments)))
    }
}

impl OvernightNote {
    /// Returns the fallback terms if the period that starts on this date is still on JIBAR.
    pub fn jibar_terms(&self, start: Date) -> Option<Fallback> {
        self.fallback
            .filter(|fallback| self.dates.calendar.adjust(start, Roll::Preceding) <= fallback.cessation)
    }

    /// A remaining period's JIBAR, and whether it is fixed. With no curve of its own, a future JIBAR is the overnight
    /// curve's forward rate plus the adjustment.
    fn jibar(
        &self,
        fallback: Fallback,
        market: &Market,
        remaining: &Remaining,
        index: usize,
    ) -> Result<(Rate, bool)> {
        if index == 0
            && let Some(rate) = remaining.running_rate(market, fallback.first_rate, self.margin)?
        {
            return Ok((rate, true));
        }
        let (curve, spread) = match market.forward_curve {
            Some(curve) => (curve, Rate::ZERO),
            None => (market.required_curve()?, fallback.adjustment),
        };
        let Period { start, end, .. } = remaining.periods[index];
        let growth = market.view(curve, market.today.date).growth(start, end)?;
        Ok((Rate::from_growth(growth, start.years_to(end)) + spread, false))
    }

    /// The rate that the period from `start` pays, with any adjustment and floor, and the margin.
    fn coupon_rate(&self, start: Date, index_rate: Rate) -> Rate {
        let fallen_back = self.fallback.filter(|_| self.jibar_terms(start).is_none());
        let reference = index_rate + fallen_back.map_or(Rate::ZERO, |fallback| fallback.adjustment);
        self.floor.filter(|&floor| floor > reference).unwrap_or(reference) + self.margin
    }
}
