//! A quoted swap, and the dates and accruals of its fixed leg.

use super::rate::Rate;
use crate::error::{Error, Result, require};
use crate::time::{Accrual, Calendar, CouponDates, Cycle, Date, DateRule, DayCount, Frequency, QuasiCoupons};

/// Enough for monthly coupons between any two dates.
const MOST_COUPONS: i32 = 3600;

/// A swap that is worth nothing at its rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ParSwap {
    /// It never moves to a business day.
    pub start: Date,
    /// Before any move to a business day. It is after the start.
    pub end: Date,
    pub rate: Rate,
    pub frequency: Frequency,
    pub day_count: DayCount,
    pub rule: DateRule,
}

struct FixedDates<'a> {
    swap: &'a ParSwap,
    calendar: &'a Calendar,
    cycle: Cycle,
    boundaries: Vec<Date>,
}

impl CouponDates for FixedDates<'_> {
    fn boundaries(&self) -> &[Date] {
        &self.boundaries
    }

    fn frequency(&self) -> Frequency {
        self.swap.frequency
    }

    fn quasi_coupons(&self, earliest: Date) -> Result<QuasiCoupons> {
        let ParSwap { start, end, frequency, rule, .. } = *self.swap;
        let adjust = |date| if date == start { date } else { self.calendar.adjust(date, rule.roll) };
        Ok(QuasiCoupons::of_cycle(self.cycle, frequency, earliest, end, adjust))
    }
}

impl ParSwap {
    /// Each adjusted coupon date with its accrual. There is at least one.
    pub(super) fn coupons(&self, calendar: &Calendar) -> Result<Vec<(Date, f64)>> {
        let Self { start, end, .. } = *self;
        // Dates count back from the end. From 31 August to 28 February they can only count on from the start.
        let whole_periods = |anchor| {
            let cycle = Cycle::new(anchor, self.frequency, self.rule.end_of_month);
            Some((cycle, cycle.index_of(start)?, cycle.index_of(end)?))
        };
        let (cycle, first, last) = whole_periods(end).or_else(|| whole_periods(start)).ok_or_else(|| {
            Error::out_of_range(format!(
                "the swap from {start} to {end} has an odd period; give an unadjusted end, whole periods after the start."
            ))
        })?;
        require!(
            last - first <= MOST_COUPONS,
            "the swap to {end} has more than {MOST_COUPONS} coupons; check its frequency."
        );
        let adjusted = (first + 1..=last).map(|index| calendar.adjust(cycle.date(index), self.rule.roll));
        let mut boundaries: Vec<Date> =
            [start].into_iter().chain(adjusted.filter(|&date| date > start)).collect();
        boundaries.dedup();
        require!(boundaries.len() > 1, "the swap to {end} rolls back to its start; check its dates.");
        let dates = FixedDates { swap: self, calendar, cycle, boundaries };
        let accrual = Accrual::new(self.day_count, calendar, &dates, start)?;
        Ok(dates.boundaries.array_windows().map(|&[from, to]| (to, accrual.years(from, to))).collect())
    }
}
