//! Matching an amortisation table's rows to a note's coupon periods.

use crate::error::Field::{Amortisation as Table, FreestylePricer};
use crate::error::{Error, Result};
use crate::time::{Date, Period, Schedule};

/// The notional up to a date, and the principal paid then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AmortisationRow {
    pub date: Date,
    pub notional: f64,
    pub principal: f64,
}

/// Which of a coupon's dates a row may bear. The two differ only for a coupon that is paid before its scheduled date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowDating {
    /// FINCAD's stated rule. A row dated on Friday 30 July belongs to the coupon before that of Saturday 31 July,
    /// although that coupon is paid on the Friday.
    Scheduled,
    /// The row belongs to the coupon that is paid on the Friday.
    ScheduledOrPaid,
}

/// A table of notionals and repayments.
#[derive(Clone, Debug)]
pub(crate) struct Amortisation {
    /// In order of date.
    pub rows: Vec<AmortisationRow>,
    pub dating: RowDating,
}

impl Amortisation {
    /// A period takes the notional of the first row dated on or after its end.
    pub(super) fn notional(&self, period: Period) -> Result<f64> {
        let end = match self.dating {
            RowDating::Scheduled => period.scheduled_end,
            RowDating::ScheduledOrPaid => period.scheduled_end.min(period.end),
        };
        self.rows_from(end).first().map(|row| row.notional).ok_or_else(|| {
            Error::out_of_range(format!(
                "{Table}: no row is dated on or after {end}, so that period has no notional; add a row for the maturity."
            ))
        })
    }

    /// Each repayment with its day, which is that of the last coupon to end on or before the row's date. Leaves out
    /// a past row that comes before the first coupon.
    pub(super) fn repayments(&self, schedule: &Schedule, value_date: Date) -> Result<Vec<(Date, f64)>> {
        let mut repayments = Vec::with_capacity(self.rows.len());
        for row in self.rows.iter().filter(|row| row.principal != 0.0) {
            let ended = match self.dating {
                RowDating::Scheduled => schedule.scheduled_by(row.date),
                RowDating::ScheduledOrPaid => schedule.scheduled_by(row.date).max(schedule.paid_by(row.date)),
            };
            match ended {
                0 if row.date <= value_date => {}
                0 => return Err(before_first_coupon(row.date, schedule.first_scheduled_coupon())),
                _ => repayments.push((schedule.start_of(ended), row.principal)),
            }
        }
        Ok(repayments)
    }

    /// Returns the first row for which the two ways of dating give different unpaid flows: its date, and the
    /// scheduled date of the coupon that is paid by then.
    pub fn rolled_back_row(&self, schedule: &Schedule, value_date: Date) -> Option<(Date, Date)> {
        schedule.periods_from(schedule.paid_by(value_date)).find_map(|period| {
            let by_schedule = self.rows_from(period.scheduled_end).first().map(|row| row.notional);
            let mut early =
                self.rows_from(period.end).iter().take_while(|row| row.date < period.scheduled_end);
            let row = early.find(|row| row.principal != 0.0 || Some(row.notional) != by_schedule)?;
            Some((row.date, period.scheduled_end))
        })
    }

    fn rows_from(&self, date: Date) -> &[AmortisationRow] {
        &self.rows[self.rows.partition_point(|row| row.date < date)..]
    }
}

fn before_first_coupon(date: Date, first_coupon: Date) -> Error {
    Error::out_of_range(format!(
        "{Table}: the principal dated {date} is before the first coupon, {first_coupon}; move it to a coupon date or use {FreestylePricer}."
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::time::{Calendar, DateRule, Frequency, Roll, ScheduleTerms, Stubs};

    /// The coupon of Saturday 31 July 2027 is paid on Friday the 30th.
    #[test]
    fn only_an_unpaid_row_on_a_rolled_back_day_is_reported() {
        let (start, maturity, calendar) = ("2027-01-31".into(), "2028-01-31".into(), Calendar::default());
        let rule = DateRule::plain(Roll::ModifiedFollowing);
        let terms =
            ScheduleTerms { start, maturity, frequency: Frequency::Quarterly, rule, stubs: Stubs::Refused };
        let schedule = Schedule::new(terms, &calendar).unwrap();
        let found = |repaid: &str, today: &str| {
            let row = |date, notional| AmortisationRow { date, notional, principal: 50.0 };
            let rows = vec![row(repaid.into(), 100.0), row(maturity, 50.0)];
            Amortisation { rows, dating: RowDating::Scheduled }.rolled_back_row(&schedule, today.into())
        };
        assert_eq!(found("2027-07-30", "2027-05-14"), Some(("2027-07-30".into(), "2027-07-31".into())));
        assert_eq!(found("2027-07-31", "2027-05-14"), None);
        assert_eq!(found("2027-07-30", "2027-07-30"), None);
    }
}
