//! A note's coupon periods.

use super::{Calendar, CouponDates, Cycle, Date, Frequency, QuasiCoupons, ScheduleTerms};
use crate::error::Field::SettlementDate;
use crate::error::{Result, require};

/// One coupon period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub scheduled_start: Date,
    pub scheduled_end: Date,
    /// The scheduled start, moved to a business day.
    pub start: Date,
    /// The scheduled end, moved to a business day. The coupon is paid then.
    pub end: Date,
}

/// A note's coupon periods: at least one, in order, and none of them empty.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a> {
    pub(super) terms: ScheduleTerms,
    pub(super) calendar: &'a Calendar,
    /// The last regular coupon date, from which every other is counted.
    pub(super) anchor: Date,
    pub(super) has_first_stub: bool,
    pub(super) has_last_stub: bool,
    /// The start, and then each coupon date, before any move to a business day.
    scheduled: Vec<Date>,
    /// The same dates on business days. They rise.
    pub(super) adjusted: Vec<Date>,
}

impl<'a> Schedule<'a> {
    pub fn new(terms: ScheduleTerms, calendar: &'a Calendar) -> Result<Self> {
        let anchor = terms.anchor()?;
        let cycle = Cycle::new(anchor, terms.frequency, terms.rule.end_of_month);
        let (first, has_first_stub) = terms.first_coupon_index(cycle, calendar)?;
        let mut scheduled = Vec::with_capacity(first.unsigned_abs() as usize + 3);
        scheduled.push(terms.start);
        scheduled.extend((first..1).map(|index| cycle.date(index)));
        if anchor < terms.maturity {
            scheduled.push(terms.maturity);
        }
        let roll = terms.rule.roll;
        let mut adjusted: Vec<Date> = scheduled.iter().map(|&date| calendar.adjust(date, roll)).collect();
        if !adjusted.is_sorted_by(|earlier, later| earlier < later) {
            // A period that the holidays leave empty joins the next.
            let mut dates: Vec<(Date, Date)> = scheduled.into_iter().zip(adjusted).collect();
            dates.dedup_by(|(_, later), (_, kept)| later <= kept);
            (scheduled, adjusted) = dates.into_iter().unzip();
        }
        let last = adjusted[adjusted.len() - 1];
        require!(
            adjusted.len() > 1,
            "the start and the maturity both move to the business day {last}; give a later maturity."
        );
        let has_last_stub = anchor < terms.maturity && calendar.adjust(cycle.date(1), roll) != last;
        Ok(Self { terms, calendar, anchor, has_first_stub, has_last_stub, scheduled, adjusted })
    }

    /// The periods from the one at this index on.
    #[inline]
    pub fn periods_from(&self, index: usize) -> impl ExactSizeIterator<Item = Period> {
        let dates = self.scheduled[index..].array_windows().zip(self.adjusted[index..].array_windows());
        dates.map(|(&[scheduled_start, scheduled_end], &[start, end])| Period {
            scheduled_start,
            scheduled_end,
            start,
            end,
        })
    }

    pub fn period_count(&self) -> usize {
        self.adjusted.len() - 1
    }

    /// The day on which the period at this index starts, and the one before it is paid.
    pub fn start_of(&self, index: usize) -> Date {
        self.adjusted[index]
    }

    pub fn last_payment(&self) -> Date {
        self.start_of(self.period_count())
    }

    /// How many periods are paid on or before a date.
    pub fn paid_by(&self, date: Date) -> usize {
        self.adjusted[1..].partition_point(|&end| end <= date)
    }

    /// The index of the period that is running on a settlement date. It is an error if the note is repaid by then.
    pub fn running_period(&self, settlement: Date) -> Result<usize> {
        check_outstanding(self.last_payment(), settlement)?;
        Ok(self.paid_by(settlement))
    }

    /// How many periods are scheduled to end on or before a date.
    pub fn scheduled_by(&self, date: Date) -> usize {
        self.scheduled[1..].partition_point(|&end| end <= date)
    }

    pub fn first_scheduled_coupon(&self) -> Date {
        self.scheduled[1]
    }
}

/// Refuses a settlement on or after the day that a note is repaid.
pub(crate) fn check_outstanding(repaid: Date, settlement: Date) -> Result<()> {
    require!(
        settlement < repaid,
        "{SettlementDate}: the note is repaid on {repaid}, so nothing is left to price on {settlement}; give an earlier date."
    );
    Ok(())
}

impl CouponDates for Schedule<'_> {
    fn boundaries(&self) -> &[Date] {
        &self.adjusted
    }

    fn frequency(&self) -> Frequency {
        self.terms.frequency
    }

    fn quasi_coupons(&self, earliest: Date) -> Result<QuasiCoupons> {
        let ScheduleTerms { start, maturity, frequency, rule, .. } = self.terms;
        let cycle = Cycle::new(self.anchor, frequency, rule.end_of_month);
        let adjust = |date| self.calendar.adjust(date, rule.roll);
        Ok(QuasiCoupons::of_cycle(cycle, frequency, earliest.min(start), maturity, adjust))
    }
}
