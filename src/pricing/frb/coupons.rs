//! A bond's remaining coupon dates, counted back from its maturity and never moved for holidays.

use crate::error::{Result, require};
use crate::market::Rate;
use crate::time::{Accrual, Calendar, Cycle, Date, DayCount, Frequency};

/// A coupon that is still to be paid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CouponDate {
    pub date: Date,
    /// The whole period's accrual.
    pub period: f64,
    /// The part of it that is after settlement.
    pub unexpired: f64,
    /// From settlement.
    pub years: f64,
}

/// At least one coupon date after settlement.
#[derive(Clone, Debug)]
pub(crate) struct Coupons {
    pub(super) dates: Vec<CouponDate>,
    /// From the last coupon to settlement.
    elapsed: f64,
    frequency: Frequency,
}

impl Coupons {
    /// `settlement` is before `maturity`. Under a 30/360 count every whole period is the same length, and the
    /// time to the next coupon is that length less the days accrued.
    pub fn new(
        settlement: Date,
        maturity: Date,
        frequency: Frequency,
        end_of_month: bool,
        day_count: DayCount,
    ) -> Self {
        let (cycle, calendar) = (Cycle::new(maturity, frequency, end_of_month), Calendar::default());
        let last_paid = cycle.index_on_or_before(settlement);
        let accrual = Accrual::of_cycle(day_count, &calendar, cycle, frequency, settlement..=maturity);
        let elapsed = accrual.years(cycle.date(last_paid), settlement);
        let mut years = 0.0;
        let coupon = |index| {
            let (start, date) = (cycle.date(index - 1), cycle.date(index));
            let period = if day_count.has_thirty_day_months() {
                1.0 / frequency.per_year()
            } else {
                accrual.years(start, date)
            };
            let unexpired = if start >= settlement {
                period
            } else if day_count.has_thirty_day_months() {
                // From 28 February to 30 August counts 182 days, which is more than the period.
                (period - elapsed).max(0.0)
            } else {
                accrual.years(settlement, date)
            };
            years += unexpired;
            CouponDate { date, period, unexpired, years }
        };
        Self { dates: (last_paid + 1..=0).map(coupon).collect(), elapsed, frequency }
    }

    /// The first reset after settlement, where resets are counted back from maturity.
    pub fn next_reset(&self, resets: Frequency) -> Result<Date> {
        require!(
            resets <= self.frequency,
            "reset_freq: {} resets a year are more than the bond's {} coupons; give fewer, or use FRN_DM_P.",
            resets.per_year(),
            self.frequency.per_year()
        );
        let coupons_a_reset = (self.frequency.per_year() / resets.per_year()) as usize;
        Ok(self.dates[(self.dates.len() - 1) % coupons_a_reset].date)
    }

    pub fn accrued(&self, coupon: Rate) -> f64 {
        100.0 * coupon.interest(self.elapsed)
    }

    pub(super) fn principal_on(&self, date: Date) -> f64 {
        if self.dates.last().is_some_and(|last| last.date == date) { 100.0 } else { 0.0 }
    }
}
