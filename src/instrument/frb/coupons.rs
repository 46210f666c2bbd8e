//! A bond's remaining coupon dates, counted back from its maturity and never moved for holidays.

use crate::cashflow::CashFlow;
use crate::error::Field::{MaturityDate, SettlementDate};
use crate::error::Result;
use crate::market::Rate;
use crate::time::{Accrual, Calendar, Cycle, Date, DayCount, Frequency, check_order};

/// What fixes a bond's coupon dates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CouponTerms {
    pub maturity: Date,
    pub frequency: Frequency,
    pub end_of_month: bool,
    pub day_count: DayCount,
}

/// A coupon period, with its lengths in years by the bond's day count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CouponPeriod {
    start: Date,
    pub date: Date,
    /// The whole period.
    pub length: f64,
    /// The part of it that is after settlement.
    pub unexpired: f64,
    /// From settlement to the coupon.
    pub years: f64,
}

impl CouponPeriod {
    pub(super) fn flow(&self, benchmark: Rate, rate: Rate, is_fixed: bool) -> CashFlow {
        CashFlow {
            is_fixed,
            ..CashFlow::coupon(100.0, (self.start, self.date), self.length, benchmark, rate)
        }
    }
}

impl CouponTerms {
    /// Returns the periods that end after settlement, and the years of the first that have gone. Under a 30/360 count
    /// every whole period is the same length, and the time to the next coupon is that length less the days accrued.
    pub fn after(&self, settlement: Date) -> Result<(Vec<CouponPeriod>, f64)> {
        let Self { maturity, frequency, end_of_month, day_count } = *self;
        check_order((SettlementDate, settlement), (MaturityDate, maturity))?;
        let (cycle, calendar) = (Cycle::new(maturity, frequency, end_of_month), Calendar::default());
        let last_paid = cycle.index_on_or_before(settlement);
        let accrual = Accrual::of_cycle(day_count, &calendar, cycle, frequency, settlement..=maturity);
        let elapsed = accrual.years(cycle.date(last_paid), settlement);
        let mut years = 0.0;
        let period = |index| {
            let (start, date) = (cycle.date(index - 1), cycle.date(index));
            let length = if day_count.has_thirty_day_months() {
                1.0 / frequency.per_year()
            } else {
                accrual.years(start, date)
            };
            let unexpired = if start >= settlement {
                length
            } else if day_count.has_thirty_day_months() {
                // From 28 February to 30 August counts 182 days, which is more than the period.
                (length - elapsed).max(0.0)
            } else {
                accrual.years(settlement, date)
            };
            years += unexpired;
            CouponPeriod { start, date, length, unexpired, years }
        };
        Ok(((last_paid + 1..=0).map(period).collect(), elapsed))
    }
}
