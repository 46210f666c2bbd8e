//! Moving a date by a number of units, and counting the units between two dates.

use chrono::Weekday;

use super::{Calendar, Cycle, Date, DateRule, Frequency};

/// What a date moves by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    BusinessDays,
    CalendarDays,
    Weeks,
    Months,
    Years,
    /// Each step goes to the next Monday.
    Mondays,
}

/// Where a date goes once it has moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Landing {
    Rolled(DateRule),
    /// The month's third Wednesday, even if that is a holiday. It is the IMM date.
    ThirdWednesday,
    /// Two business days before that, when interest-rate futures stop trading.
    BeforeThirdWednesday,
}

impl Landing {
    fn of(self, date: Date, calendar: &Calendar) -> Date {
        let third_wednesday = || Date::in_month(date.ymd().month_number(), 15).on_or_after(Weekday::Wed);
        match self {
            Self::Rolled(rule) => calendar.adjust(date, rule.roll),
            Self::ThirdWednesday => third_wednesday(),
            Self::BeforeThirdWednesday => calendar.advance(third_wednesday(), -2),
        }
    }
}

impl Unit {
    /// The date `count` units later, or earlier if negative. `None` if that is not a supported date.
    pub fn add(self, date: Date, count: i32, landing: Landing, calendar: &Calendar) -> Option<Date> {
        let end_of_month = matches!(landing, Landing::Rolled(rule) if rule.end_of_month);
        let cycle = |frequency| Cycle::new(date, frequency, end_of_month).date(count);
        let moved = match self {
            Self::BusinessDays => calendar.advance(date, count),
            Self::CalendarDays => date + count,
            Self::Weeks => date + 7 * count,
            Self::Months => cycle(Frequency::Monthly),
            Self::Years => cycle(Frequency::Annual),
            Self::Mondays => (date + 1).on_or_after(Weekday::Mon) + 7 * (count - 1),
        };
        let supported = |date| Date::SUPPORTED.contains(&date).then_some(date);
        supported(landing.of(supported(moved)?, calendar))
    }

    /// The units from `from` to `to`, which is no earlier. `None` if that is no whole number. Business days are the
    /// fewest steps that reach or pass `to`, so Friday to Saturday is 1.
    pub fn count(self, from: Date, to: Date, calendar: &Calendar) -> Option<i32> {
        let frequency = match self {
            _ if from == to => return Some(0),
            Self::BusinessDays => return Some(calendar.business_days(from + 1, to) + 1),
            Self::Mondays => return None,
            Self::CalendarDays => Frequency::Daily,
            Self::Weeks => Frequency::Weekly,
            Self::Months => Frequency::Monthly,
            Self::Years => Frequency::Annual,
        };
        Cycle::new(from, frequency, false).index_of(to)
    }
}
