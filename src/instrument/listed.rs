//! The dates of a listed note: its periods from settlement on, and whether it trades ex its next coupon.

use crate::error::Field::{BooksClosed, FirstRate, IssueDate, KnownRates, SettlementDate, TradeDate};
use crate::error::{Error, Result, require};
use crate::market::{Market, Rate};
use crate::time::{Calendar, Date, Period, Roll, Schedule, ScheduleTerms, check_outstanding};

/// What fixes a listed note's dates. The schedule starts on the issue date, which never moves.
#[derive(Clone, Debug)]
pub(crate) struct ListedDates {
    pub schedule: ScheduleTerms,
    pub calendar: Calendar,
    /// Days before the scheduled coupon date, or before a delayed payment. With none, the note never trades ex.
    pub books_closed: i32,
    pub delay: PaymentDelay,
}

/// How long after its period a coupon is paid.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PaymentDelay {
    pub business_days: i32,
    /// Whether the last coupon and the principal are paid at maturity all the same.
    pub spares_maturity: bool,
}

/// What a buyer is left with.
#[derive(Clone, Debug)]
pub(super) struct Remaining {
    /// Those that are unpaid: at least one. The first holds the settlement date, or has ended and is paid late.
    pub periods: Vec<Period>,
    /// The day on which the principal is paid.
    pub repaid: Date,
    pub is_ex: bool,
    is_in_first_period: bool,
    /// The day on which the running period's rate is set.
    fixing_day: Date,
}

impl ListedDates {
    pub(super) fn remaining(&self, market: &Market) -> Result<Remaining> {
        let Self { schedule, calendar, books_closed, delay } = self;
        let (issue, trade, settlement) = (schedule.start, market.today.date, market.settlement);
        require!(
            issue <= settlement,
            "{SettlementDate}: {settlement} is before {IssueDate}, {issue}; a note first settles when it is issued."
        );
        require!(
            trade <= settlement,
            "{TradeDate}: {trade} is after {SettlementDate}, {settlement}; check both dates."
        );
        let schedule = Schedule::new(*schedule, calendar)?;
        let last_delay = if delay.spares_maturity { 0 } else { delay.business_days };
        let repaid = calendar.advance(schedule.last_payment(), last_delay);
        check_outstanding(repaid, settlement)?;
        let paid = schedule.paid_by(calendar.advance(settlement + 1, -delay.business_days) - 1);
        let mut periods: Vec<Period> = schedule.periods_from(paid).collect();
        if paid == 0 {
            periods[0].start = issue;
        }
        calendar.check_covers(periods[0].start)?;
        let has_closed = |period: &Period| {
            let paid = self.paid_on(period.end, repaid);
            let due = if paid > period.end { paid } else { period.scheduled_end };
            *books_closed > 0 && settlement >= due - *books_closed
        };
        require!(
            !periods.get(1).is_some_and(has_closed),
            "{BooksClosed}: {books_closed} days would close the books for two coupons at once; give fewer."
        );
        // Those who buy at issue are the first on the register, so the first coupon is theirs however soon it falls.
        let is_ex = settlement > issue && has_closed(&periods[0]);
        let fixing_day = calendar.adjust(periods[0].start, Roll::Preceding);
        Ok(Remaining { periods, repaid, is_ex, is_in_first_period: paid == 0, fixing_day })
    }

    /// The day on which the coupon for a period that ends on `end` is paid.
    pub(super) fn paid_on(&self, end: Date, repaid: Date) -> Date {
        self.calendar.advance(end, self.delay.business_days).min(repaid)
    }
}

impl Remaining {
    /// Returns the running period's JIBAR, or `None` if the note traded before that was set, which leaves it to the
    /// curve. `first_rate` is the first period's coupon rate, which has the note's `margin` in it.
    pub fn running_rate(
        &self,
        market: &Market,
        first_rate: Option<Rate>,
        margin: Rate,
    ) -> Result<Option<Rate>> {
        let (reset_date, known) = (self.periods[0].start, market.known_rates.running_rate(self.fixing_day));
        let not_yet_published = |error| match market.known_rates {
            crate::market::KnownRates::History(history) => market.not_yet_published(history, error),
            _ => error,
        };
        match first_rate.filter(|_| self.is_in_first_period) {
            Some(first_rate) => Ok(Some(first_rate - margin)),
            // The first rate may be agreed before the issue.
            None if market.today.date < reset_date => {
                Ok(known.ok().flatten().filter(|_| self.is_in_first_period))
            }
            None => known.map_err(not_yet_published)?.map(Some).ok_or_else(|| {
                let other =
                    if self.is_in_first_period { format!(", or give {FirstRate}") } else { String::new() };
                Error::not_available(format!(
                    "{KnownRates}: the rate set on {reset_date} is missing; give it{other}."
                ))
            }),
        }
    }
}
