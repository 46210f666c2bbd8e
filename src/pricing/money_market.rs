//! Money-market floating rate notes by the South African Money Market Subcommittee's margin discounting. Time is
//! act/365.

use super::spread::{SpreadPriced, duration};
use crate::error::{Result, require};
use crate::market::{Rate, Segment, ZeroCurve, chained_factors};
use crate::time::{Calendar, Date, DateRule, Frequency, Roll, Schedule, ScheduleTerms, Stubs};

/// A note and its settlement date.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MoneyMarketTerms {
    pub settlement: Date,
    /// Before the maturity.
    pub last_reset: Date,
    pub maturity: Date,
    pub frequency: Frequency,
    pub reset_rate: Rate,
    pub issue_spread: Rate,
    pub nominal: f64,
}

/// One period that is still to be paid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MoneyMarketFlow {
    pub start: Date,
    pub end: Date,
    /// The reset rate for the running period, and the forward rate for each later one.
    pub rate: Rate,
    pub interest: f64,
    pub principal: f64,
}

/// A note resolved against a curve.
pub(crate) struct MoneyMarketNote {
    pub terms: MoneyMarketTerms,
    /// At least one.
    pub flows: Vec<MoneyMarketFlow>,
}

impl MoneyMarketTerms {
    pub fn schedule(&self) -> ScheduleTerms {
        let Self { last_reset, maturity, frequency, .. } = *self;
        let rule = DateRule::plain(Roll::ModifiedFollowing);
        ScheduleTerms { start: last_reset, maturity, frequency, rule, stubs: Stubs::AS_THEY_FALL }
    }

    pub fn resolve(self, calendar: &Calendar, curve: &ZeroCurve) -> Result<MoneyMarketNote> {
        let Self { settlement, last_reset, .. } = self;
        require!(
            last_reset <= settlement,
            "d_last_reset: {last_reset} is after d_s, {settlement}; give the reset before it."
        );
        calendar.check_covers(last_reset, "hl")?;
        let schedule = Schedule::new(self.schedule(), calendar)?;
        let repaid = schedule.last_payment();
        require!(
            settlement < repaid,
            "d_s: the note is repaid on {repaid}, so nothing is left to price on {settlement}; give an earlier date."
        );
        let paid = schedule.paid_by(settlement);
        require!(
            paid == 0,
            "d_last_reset: the note has reset since {last_reset}, on {}; give that date and its rate.",
            schedule.start_of(paid)
        );
        let mut flows = vec![self.flow(last_reset, schedule.start_of(1), self.reset_rate, repaid)];
        for period in schedule.periods_from(1) {
            let growth = curve.growth(settlement, period.end)? / curve.growth(settlement, period.start)?;
            flows.push(self.flow(
                period.start,
                period.end,
                Rate::from_growth(growth, period.start.years_to(period.end)),
                repaid,
            ));
        }
        Ok(MoneyMarketNote { terms: self, flows })
    }

    fn flow(&self, start: Date, end: Date, rate: Rate, repaid: Date) -> MoneyMarketFlow {
        let interest = self.nominal * (rate + self.issue_spread).interest(start.years_to(end));
        MoneyMarketFlow {
            start,
            end,
            rate,
            interest,
            principal: if end == repaid { self.nominal } else { 0.0 },
        }
    }
}

impl MoneyMarketNote {
    /// What each period is discounted at before the market spread. The first runs from settlement.
    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        self.flows
            .iter()
            .map(|flow| Segment::at_rate(flow.rate, flow.start.max(self.terms.settlement).years_to(flow.end)))
    }

    /// Every forward rate moves, and so does the rate that discounts the running period, though not its coupon.
    pub fn curve_duration(&self, spread: Rate) -> Result<f64> {
        duration(|shift| Ok(self.shifted_value(spread, shift)))
    }

    fn shifted_value(&self, spread: Rate, shift: Rate) -> f64 {
        let amounts = self.flows.iter().enumerate().map(|(index, flow)| {
            let moved = if index == 0 {
                0.0
            } else {
                self.terms.nominal * shift.interest(flow.start.years_to(flow.end))
            };
            flow.interest + moved + flow.principal
        });
        amounts
            .zip(chained_factors(self.segments(), spread + shift))
            .map(|(amount, factor)| amount * factor)
            .sum()
    }
}

impl SpreadPriced for MoneyMarketNote {
    fn value_at(&self, spread: Rate) -> f64 {
        self.shifted_value(spread, Rate::ZERO)
    }

    fn accrued(&self) -> f64 {
        let MoneyMarketTerms { nominal, reset_rate, issue_spread, last_reset, settlement, .. } = self.terms;
        nominal * (reset_rate + issue_spread).interest(last_reset.years_to(settlement))
    }
}
