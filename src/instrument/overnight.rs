//! Notes that pay a compounded overnight rate, from their issue or since JIBAR ceased. Prices are per 100.

use super::listed::{ListedDates, Remaining};
use super::valued::Instrument;
use crate::cashflow::{CashFlow, CashFlows, Discounting, Segment};
use crate::error::{Field, Result};
use crate::market::{Compounded, Compounder, Market, Observation, Rate};
use crate::time::{Calendar, Date, Period, Roll};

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
    /// The last period's lockout, if it has its own.
    pub last_lockout: Option<i32>,
    /// The days on which the rate is published, if they are not the days on which the note pays.
    pub fixing_calendar: Option<Calendar>,
    pub margin: Rate,
    /// The least that the reference rate can be, before the margin. It is applied as it stands, with no option value.
    pub floor: Option<Rate>,
    pub fallback: Option<Fallback>,
}

impl Instrument for OvernightNote {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (trade, settlement, fixings) = (market.today.date, market.settlement, market.fixings);
        let remaining = self.dates.remaining(market)?;
        let last_payment = self.dates.paid_on(remaining.repaid, remaining.repaid);
        let mut curve = market.view(market.required_curve()?, trade).up_to(last_payment);
        // Every day before the trade needs its fixing. Later ones are used as far as they go, up to settlement.
        let first_projected =
            fixings.between(trade, settlement).next_back().map_or(trade, |(last, _)| last + 1);
        let (observation, calendar) = (self.observation, self.fixing_calendar());
        let mut compounder =
            Compounder { observation, calendar, fixings, projection: Some((first_projected, curve)) };
        let years = |from, to| observation.index.years(from, to);

        let count = remaining.periods.len();
        let (mut flows, mut segments) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let (mut accrued, mut last_paid) = (0.0, settlement);
        for (index, &Period { start, end, .. }) in remaining.periods.iter().enumerate() {
            let mut compounded = |until| {
                let compounded = self.compounded(&mut compounder, [start, until, end], index + 1 == count);
                compounded.map_err(|error| market.not_yet_published(fixings, error))
            };
            let jibar_terms = self.jibar_terms(start);
            let (index_rate, is_fixed) = match jibar_terms {
                Some(fallback) => self.jibar(fallback, market, &remaining, index)?,
                None => compounded(end).map(|compounded| (compounded.rate, compounded.is_fixed))?,
            };
            let (rate, paid) =
                (self.coupon_rate(start, index_rate), self.dates.paid_on(end, remaining.repaid));
            flows.push(CashFlow {
                paid,
                is_fixed,
                ..CashFlow::coupon(100.0, (start, end), years(start, end), index_rate, rate)
            });
            segments.push(Segment { growth: curve.growth(last_paid, paid)?, years: years(last_paid, paid) });
            last_paid = paid;

            // Ex, the buyer is owed the rest of the period at its whole rate. Cum, the seller has earned the rate so far.
            if index == 0 && remaining.is_ex {
                accrued += 100.0 * rate.interest(years(end, settlement.min(end)));
            } else if start < settlement {
                let is_compounding = jibar_terms.is_none() && settlement < end;
                let rate =
                    if is_compounding { self.coupon_rate(start, compounded(settlement)?.rate) } else { rate };
                accrued += 100.0 * rate.interest(years(start, settlement.min(end)));
            }
        }
        Ok(CashFlows::bullet(flows, 100.0, remaining.is_ex, accrued, Discounting::Chained(segments)))
    }

    fn issue_date(&self) -> Option<Date> {
        Some(self.dates.schedule.start)
    }
}

impl OvernightNote {
    pub fn fixing_calendar(&self) -> &Calendar {
        self.fixing_calendar.as_ref().unwrap_or(&self.dates.calendar)
    }

    /// The overnight rate from a period's start to a date in it.
    fn compounded(
        &self,
        compounder: &mut Compounder,
        [start, until, end]: [Date; 3],
        is_last: bool,
    ) -> Result<Compounded> {
        let last_lockout = self.last_lockout.filter(|_| is_last);
        compounder.observation.lockout = last_lockout.unwrap_or(self.observation.lockout);
        let compounded = compounder.rate_so_far(start, until, end).map_err(|error| match last_lockout {
            Some(_) => error.replacing(Field::Lockout, Field::LastLockout),
            None => error,
        });
        compounded.map_err(|error| match self.fixing_calendar {
            Some(_) => error.replacing(Field::Holidays, Field::FixingCalendar),
            None => error,
        })
    }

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
        let growth = market.view(curve, market.today.date).up_to(remaining.repaid).growth(start, end)?;
        Ok((Rate::from_growth(growth, start.years_to(end)) + spread, false))
    }

    /// The rate that the period from `start` pays, with any adjustment and floor, and the margin.
    fn coupon_rate(&self, start: Date, index_rate: Rate) -> Rate {
        let fallen_back = self.fallback.filter(|_| self.jibar_terms(start).is_none());
        let reference = index_rate + fallen_back.map_or(Rate::ZERO, |fallback| fallback.adjustment);
        reference.at_least(self.floor) + self.margin
    }
}
