//! A leg whose dates are generated from a frequency.

use super::amortisation::Amortisation;
use super::periods::{Coupon, Leg, Origin, Principal, Reset};
use crate::error::Result;
use crate::market::Rate;
use crate::time::{Calendar, Date, Period, ResetGrid, ResetTerms, Roll, Schedule, ScheduleTerms};

/// What interest is paid on, and what principal changes hands.
#[derive(Clone, Debug)]
pub(crate) enum Notional {
    Constant {
        amount: f64,
        /// Whether the holder pays the amount on the first day.
        is_lent_at_start: bool,
        /// The share of the amount that is paid at maturity.
        redemption: f64,
    },
    Amortising(Amortisation),
}

/// The terms of a generated leg.
#[derive(Clone, Debug)]
pub(crate) struct GeneratedTerms {
    pub schedule: ScheduleTerms,
    pub resets: ResetTerms,
    /// Business days from a rate's setting to the start of its period.
    pub fixing_lag: i32,
    pub notional: Notional,
    pub pay_margin: Rate,
    pub reset_margin: Rate,
}

impl GeneratedTerms {
    /// What is paid after the value date. The first unpaid coupon has ID 1.
    pub fn resolve<'a>(&self, calendar: &'a Calendar, value_date: Date) -> Result<Leg<'a>> {
        let schedule = Schedule::new(self.schedule, calendar)?;
        let paid = schedule.running_period(value_date)?;
        let running_start = schedule.start_of(paid);
        calendar.check_covers(running_start)?;
        let grid = schedule.reset_grid(self.resets)?;
        Ok(Leg {
            calendar,
            coupons: self.coupons(&schedule, &grid, paid)?,
            resets: self.resets(&grid.boundaries[grid.start_of(paid)..], calendar),
            resets_once_a_coupon: grid.is_coupon_periods(),
            is_set_at_start: self.fixing_lag == 0,
            boundaries: grid.boundaries,
            principal: self.notional.principal(&schedule, value_date)?,
            previous_payment: Some(running_start).filter(|&start| start <= value_date),
            origin: Origin::Generated(schedule),
        })
    }

    /// The unpaid coupons. `paid` is how many come before them.
    fn coupons(&self, schedule: &Schedule, grid: &ResetGrid, paid: usize) -> Result<Vec<Coupon>> {
        // An amortising note's coupons get their notionals below.
        let notional = if let Notional::Constant { amount, .. } = self.notional { amount } else { 0.0 };
        let margin = self.pay_margin;
        let coupon = |(index, Period { start, end, .. })| Coupon {
            id: f64::from(index as i32 + 1),
            start,
            end,
            payment_date: end,
            notional,
            margin,
            resets: index..index + 1,
        };
        let mut coupons: Vec<Coupon> = schedule.periods_from(paid).enumerate().map(coupon).collect();
        if !grid.is_coupon_periods() {
            let position = |index| grid.start_of(paid + index) - grid.start_of(paid);
            for (index, coupon) in coupons.iter_mut().enumerate() {
                coupon.resets = position(index)..position(index + 1);
            }
        }
        if let Notional::Amortising(table) = &self.notional {
            for (coupon, period) in coupons.iter_mut().zip(schedule.periods_from(paid)) {
                coupon.notional = table.notional(period)?;
            }
        }
        Ok(coupons)
    }

    /// A reset for each two neighbouring boundaries.
    fn resets(&self, boundaries: &[Date], calendar: &Calendar) -> Vec<Reset> {
        let margin = self.reset_margin;
        let reset = |&[start, end]: &[Date; 2]| Reset { reset_date: start, start, end, margin, fixing: None };
        let mut resets: Vec<Reset> = boundaries.array_windows().map(reset).collect();
        if self.fixing_lag > 0 {
            for reset in &mut resets {
                reset.reset_date = calendar.advance(reset.start, -self.fixing_lag);
            }
        } else if self.resets.rule.roll == Roll::Unadjusted {
            for reset in &mut resets {
                reset.reset_date = calendar.adjust(reset.start, Roll::Preceding);
            }
        }
        resets
    }
}

impl Notional {
    /// What is paid after the value date.
    fn principal(&self, schedule: &Schedule, value_date: Date) -> Result<Vec<Principal>> {
        let mut payments = Vec::with_capacity(2);
        let mut pay = |date: Date, amount: f64| {
            if date > value_date && amount != 0.0 {
                payments.push(Principal { date, amount });
            }
        };
        match self {
            Self::Constant { amount, is_lent_at_start, redemption } => {
                if *is_lent_at_start {
                    pay(schedule.start_of(0), -amount);
                }
                pay(schedule.last_payment(), amount * redemption);
            }
            Self::Amortising(table) => {
                for (date, amount) in table.repayments(schedule, value_date)? {
                    pay(date, amount);
                }
            }
        }
        Ok(payments)
    }
}
