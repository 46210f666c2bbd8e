//! Money-market floating rate notes by the South African Money Market Subcommittee's margin discounting. Time is
//! act/365.

use super::valued::Instrument;
use crate::cashflow::{CashFlow, CashFlows, Discounting, Segment};
use crate::error::Field::{IssueDate, KnownRates, SettlementDate};
use crate::error::{Error, Result, require};
use crate::market::{Market, Rate, RateBasis};
use crate::time::{Calendar, Date, DateRule, Frequency, Roll, Schedule, ScheduleTerms, Stubs};

#[derive(Clone, Debug)]
pub(crate) struct MoneyMarketNote {
    /// The issue date, or any reset since. It is before the maturity.
    pub start: Date,
    pub maturity: Date,
    pub frequency: Frequency,
    pub calendar: Calendar,
    pub margin: Rate,
    pub nominal: f64,
}

impl MoneyMarketNote {
    pub fn schedule(&self) -> ScheduleTerms {
        let Self { start, maturity, frequency, .. } = *self;
        let rule = DateRule::plain(Roll::ModifiedFollowing);
        ScheduleTerms { start, maturity, frequency, rule, stubs: Stubs::AS_THEY_FALL }
    }

    /// The start of the period that holds the settlement date, and each later payment date.
    pub fn dates_from(&self, settlement: Date) -> Result<Vec<Date>> {
        let start = self.start;
        require!(
            start <= settlement,
            "{IssueDate}: {start} is after {SettlementDate}, {settlement}; give the reset before it."
        );
        self.calendar.check_covers(start)?;
        let schedule = Schedule::new(self.schedule(), &self.calendar)?;
        let paid = schedule.running_period(settlement)?;
        let last_reset = if paid == 0 { start } else { schedule.start_of(paid) };
        Ok([last_reset].into_iter().chain(schedule.periods_from(paid).map(|period| period.end)).collect())
    }
}

impl Instrument for MoneyMarketNote {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (settlement, dates) = (market.settlement, self.dates_from(market.settlement)?);
        let zero_rates = market.required_curve()?.as_rates(settlement, RateBasis::Simple)?;
        let mut curve = market.view(&zero_rates, settlement).up_to(dates[dates.len() - 1]);
        let missing = || {
            Error::not_available(format!("{KnownRates}: the rate set on {} is missing; give it.", dates[0]))
        };
        let fixing = market
            .known_rates
            .running_rate(self.calendar.adjust(dates[0], Roll::Preceding))?
            .ok_or_else(missing)?;
        let flow = |&[start, end]: &[Date; 2]| {
            let (years, is_fixed) = (start.years_to(end), start == dates[0]);
            let jibar = if is_fixed { fixing } else { Rate::from_growth(curve.growth(start, end)?, years) };
            Ok(CashFlow {
                is_fixed,
                ..CashFlow::coupon(self.nominal, (start, end), years, jibar, jibar + self.margin)
            })
        };
        let flows: Vec<CashFlow> = dates.array_windows().map(flow).collect::<Result<_>>()?;
        // The running period is discounted from settlement, at its own reset rate.
        let segment = |flow: &CashFlow| {
            Segment::at_rate(flow.index_rate, flow.start.max(settlement).years_to(flow.end))
        };
        let discounting = Discounting::Chained(flows.iter().map(segment).collect());
        let accrued = self.nominal * flows[0].rate.interest(dates[0].years_to(settlement));
        Ok(CashFlows::bullet(flows, self.nominal, false, accrued, discounting))
    }

    fn follows_curve(&self) -> bool {
        false
    }

    /// Every forward rate moves, and so does the rate that discounts the running period, though not its coupon.
    fn curve_duration(&self, market: &Market, spread: Rate) -> Result<f64> {
        self.cash_flows(market)?.forward_duration(spread)
    }

    fn issue_date(&self) -> Option<Date> {
        Some(self.start)
    }
}
