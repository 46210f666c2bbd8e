//! The dates of a listed note: its periods from settlement on, and whether it trades ex its next coupon.

use crate::error::{Error, Result, require};
use crate::market::{Rate, SetRate};
use crate::time::{Calendar, Date, Period, Roll, Schedule, ScheduleTerms};

/// What fixes a listed note's dates. The schedule starts on the issue date, which never moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedDates {
    pub schedule: ScheduleTerms,
    pub settlement: Date,
    pub trade: Date,
    /// Days before the scheduled coupon date. With none, the note never trades ex.
    pub books_closed: i32,
}

/// What is given of the rate that a JIBAR note is running on.
#[derive(Clone, Debug)]
pub(crate) struct SetRates {
    /// The running period's JIBAR.
    pub reset_rate: Option<SetRate>,
    /// The first period's rate, margin included.
    pub first_rate: Option<Rate>,
}

/// What a buyer is left with.
#[derive(Clone, Debug)]
pub(crate) struct Remaining {
    /// At least one. The first holds the settlement date.
    pub periods: Vec<Period>,
    pub is_in_first_period: bool,
    /// The day on which the running period's rate is set.
    pub fixing_day: Date,
    pub is_ex: bool,
}

impl ListedDates {
    pub fn remaining(&self, calendar: &Calendar) -> Result<Remaining> {
        let Self { settlement, trade, books_closed, .. } = *self;
        let issue = self.schedule.start;
        require!(
            issue <= settlement,
            "d_s: {settlement} is before d_issue, {issue}; a note first settles when it is issued."
        );
        require!(trade <= settlement, "d_trade: {trade} is after d_s, {settlement}; check both dates.");
        let schedule = Schedule::new(self.schedule, calendar)?;
        let paid = schedule.paid_by(settlement);
        let mut periods: Vec<Period> = schedule.periods_from(paid).collect();
        require!(
            !periods.is_empty(),
            "d_s: the note is repaid on {}, so nothing is left to price on {settlement}; give an earlier date.",
            schedule.last_payment()
        );
        if paid == 0 {
            periods[0].start = issue;
        }
        calendar.check_covers(periods[0].start, "hl")?;
        let has_closed =
            |period: &Period| books_closed > 0 && settlement >= period.scheduled_end - books_closed;
        require!(
            !periods.get(1).is_some_and(has_closed),
            "books_closed: {books_closed} days would close the books for two coupons at once; give fewer."
        );
        // Those who buy at issue are the first on the register, so the first coupon is theirs however soon it falls.
        let is_ex = settlement > issue && has_closed(&periods[0]);
        let fixing_day = calendar.adjust(periods[0].start, Roll::Preceding);
        Ok(Remaining { periods, is_in_first_period: paid == 0, fixing_day, is_ex })
    }
}

impl Remaining {
    /// The running period's JIBAR, without the note's `margin`. `None` if the note traded before it was set, which leaves
    /// it to the curve.
    pub fn running_rate(
        &self,
        trade: Date,
        SetRates { reset_rate, first_rate }: &SetRates,
        margin: Rate,
    ) -> Result<Option<Rate>> {
        let reset_date = self.periods[0].start;
        match (first_rate.filter(|_| self.is_in_first_period), reset_rate) {
            (Some(first_rate), _) => Ok(Some(first_rate - margin)),
            (_, Some(rate)) if trade >= reset_date => rate.on(self.fixing_day).map(Some),
            // The first rate may be agreed before the issue.
            (_, Some(rate)) if self.is_in_first_period => Ok(rate.on(self.fixing_day).ok()),
            _ if trade < reset_date => Ok(None),
            _ => {
                let other = if self.is_in_first_period { ", or give first_rate" } else { "" };
                Err(Error::not_available(format!(
                    "reset_rate: the rate set on {reset_date} is missing; give it{other}."
                )))
            }
        }
    }
}
