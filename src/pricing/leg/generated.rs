//! A leg whose dates are generated from a frequency.

use super::{Coupon, Leg, Origin, Principal, Reset};
use crate::error::{Error, Result, require};
use crate::market::Rate;
use crate::time::{Calendar, Date, Period, ResetGrid, ResetTerms, Schedule, ScheduleTerms};

/// The notional up to a date, and the principal paid then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AmortisationRow {
    pub date: Date,
    pub notional: f64,
    pub principal: f64,
}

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
    /// In order of date.
    Amortising(Vec<AmortisationRow>),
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
        let periods = schedule.periods();
        let unpaid = &periods[periods.partition_point(|period| period.end <= value_date)..];
        require!(
            !unpaid.is_empty(),
            "d_v: the last payment is on {}, so nothing is left to value on {value_date}; give an earlier date.",
            schedule.last_payment()
        );
        calendar.check_covers(unpaid[0].start).map_err(|error| error.at("hl"))?;
        let ResetGrid { boundaries, coupon_starts } = schedule.reset_grid(self.resets)?;
        let coupon_starts = &coupon_starts[periods.len() - unpaid.len()..];
        let first_unpaid_reset = coupon_starts[0];
        self.notional.check_covers(unpaid)?;
        let coupon = |((period, span), id): ((&Period, &[usize]), i32)| Coupon {
            id: id.into(),
            start: period.start,
            end: period.end,
            payment_date: period.end,
            notional: self.notional.of(period),
            margin: self.pay_margin,
            resets: span[0] - first_unpaid_reset..span[1] - first_unpaid_reset,
        };
        let coupons = unpaid.iter().zip(coupon_starts.windows(2)).zip(1..i32::MAX).map(coupon).collect();
        let reset = |pair: &[Date]| Reset {
            reset_date: calendar.advance(pair[0], -self.fixing_lag),
            start: pair[0],
            end: pair[1],
            margin: self.reset_margin,
            fixing: None,
        };
        Ok(Leg {
            calendar,
            coupons,
            resets: boundaries[first_unpaid_reset..].windows(2).map(reset).collect(),
            boundaries,
            principal: self.notional.principal(periods, value_date)?,
            previous_payment: Some(unpaid[0].start).filter(|&start| start <= value_date),
            origin: Origin::Generated(schedule),
        })
    }
}

impl Notional {
    fn check_covers(&self, periods: &[Period]) -> Result<()> {
        let Self::Amortising(rows) = self else { return Ok(()) };
        match periods.iter().find(|period| rows.last().is_none_or(|row| row.date < period.scheduled_end)) {
            None => Ok(()),
            Some(period) => Err(Error::out_of_range(format!(
                "frn_tbl: no row is dated on or after {}, so that period has no notional; add a row for the maturity.",
                period.scheduled_end
            ))),
        }
    }

    /// An amortising note takes the first row dated on or after the period's scheduled end, and has one.
    #[inline]
    fn of(&self, period: &Period) -> f64 {
        match self {
            Self::Constant { amount, .. } => *amount,
            Self::Amortising(rows) => {
                rows[rows.partition_point(|row| row.date < period.scheduled_end)].notional
            }
        }
    }

    /// An amortising note pays each row with the last period scheduled to end on or before the row's date.
    fn principal(&self, periods: &[Period], value_date: Date) -> Result<Vec<Principal>> {
        let (first, last) = (periods[0], periods[periods.len() - 1]);
        let mut payments = Vec::new();
        let mut pay = |date: Date, amount: f64| {
            if date > value_date && amount != 0.0 {
                payments.push(Principal { date, amount });
            }
        };
        match self {
            Self::Constant { amount, is_lent_at_start, redemption } => {
                if *is_lent_at_start {
                    pay(first.start, -amount);
                }
                pay(last.end, amount * redemption);
            }
            Self::Amortising(rows) => {
                for row in rows.iter().filter(|row| row.principal != 0.0) {
                    match periods[..periods.partition_point(|period| period.scheduled_end <= row.date)].last()
                    {
                        Some(period) => pay(period.end, row.principal),
                        None if row.date <= value_date => {}
                        None => return Err(before_first_coupon(row.date, first.scheduled_end)),
                    }
                }
            }
        }
        Ok(payments)
    }
}

fn before_first_coupon(date: Date, first_coupon: Date) -> Error {
    Error::out_of_range(format!(
        "frn_tbl: the principal dated {date} is before the first coupon, {first_coupon}; move it to a coupon date or use FRN_FS_P."
    ))
}
