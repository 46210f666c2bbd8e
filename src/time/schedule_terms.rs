//! The terms that fix a note's coupon dates, and where its first and last coupons fall.

use super::calendar::{Calendar, Roll};
use super::date::Date;
use super::frequency::{Cycle, Frequency};
use crate::error::Field::{self, FirstCouponDate, IssueDate, LastCouponDate, StubPricer};
use crate::error::{Error, Result, require};

/// A business-day convention, with or without the end-of-month rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DateRule {
    pub roll: Roll,
    pub end_of_month: bool,
}

impl DateRule {
    pub const fn plain(roll: Roll) -> Self {
        Self { roll, end_of_month: false }
    }

    pub const fn end_of_month(roll: Roll) -> Self {
        Self { roll, end_of_month: true }
    }
}

/// Which odd periods a note may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stubs {
    /// The count back from maturity must land on the start.
    Refused,
    /// Without a first coupon date, whatever the count leaves over is a short first period.
    Allowed { first_coupon: Option<Date>, last_regular_coupon: Option<Date> },
}

impl Stubs {
    /// No dates are given, so any odd period is a short first one.
    pub const AS_THEY_FALL: Self = Self::Allowed { first_coupon: None, last_regular_coupon: None };
}

/// What fixes a note's coupon dates. `start` is before `maturity`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScheduleTerms {
    pub start: Date,
    pub maturity: Date,
    pub frequency: Frequency,
    pub rule: DateRule,
    pub stubs: Stubs,
}

impl ScheduleTerms {
    /// The last regular coupon date, from which every other is counted.
    pub(super) fn anchor(&self) -> Result<Date> {
        let Stubs::Allowed { last_regular_coupon: Some(date), .. } = self.stubs else {
            return Ok(self.maturity);
        };
        require!(
            self.start < date && date <= self.maturity,
            "{LastCouponDate}: {date} is outside the note's life, {} to {}; give its last regular coupon date.",
            self.start,
            self.maturity
        );
        Ok(date)
    }

    /// The first coupon's index in the cycle, and whether the period before it is a stub.
    pub(super) fn first_coupon_index(&self, cycle: Cycle, calendar: &Calendar) -> Result<(i32, bool)> {
        let landing = |date: Date| {
            let (index, business_day) =
                (cycle.index_on_or_before(date), calendar.adjust(date, self.rule.roll));
            let lands = |&index: &i32| calendar.adjust(cycle.date(index), self.rule.roll) == business_day;
            [index, index + 1].into_iter().find(lands).ok_or((cycle.date(index), cycle.date(index + 1)))
        };
        let at_start = landing(self.start);
        let first = match (self.stubs, at_start) {
            (Stubs::Allowed { first_coupon: Some(date), .. }, _) if date != self.start => {
                require!(
                    self.start < date && date <= cycle.date(0),
                    "{FirstCouponDate}: {date} must be after the start, {}, and no later than {}; give the first coupon date.",
                    self.start,
                    cycle.date(0)
                );
                let cure = &format!("give one of those dates (an odd last period needs {LastCouponDate})");
                landing(date).map_err(|nearest| off_cycle(FirstCouponDate, date, nearest, cure))?
            }
            (_, Ok(index)) => index + 1,
            (Stubs::Allowed { .. }, Err(_)) => cycle.index_on_or_before(self.start) + 1,
            (Stubs::Refused, Err(nearest)) => {
                let cure =
                    &format!("use {StubPricer} for an odd period, or an end-of-month rule for month ends");
                return Err(off_cycle(IssueDate, self.start, nearest, cure));
            }
        };
        Ok((first, at_start != Ok(first - 1)))
    }
}

fn off_cycle(field: Field, date: Date, (before, after): (Date, Date), cure: &str) -> Error {
    Error::out_of_range(format!(
        "{field}: counting back from the last regular coupon gives {before} and {after}, not {date}; {cure}."
    ))
}
