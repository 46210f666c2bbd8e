//! Dates, calendars, day counts and schedules. Nothing here knows of money.

mod calendar;
mod date;
mod day_count;
mod frequency;
mod holidays;
mod leap_periods;
mod listed_periods;
mod months;
mod quasi_coupons;
mod schedule;

pub(crate) use calendar::{Calendar, Roll};
pub(crate) use date::{Date, DayMonth, Ymd, distinct_in_order};
pub(crate) use day_count::{Accrual, CouponDates, DayCount};
pub(crate) use frequency::{Cycle, Frequency};
pub(crate) use listed_periods::ListedPeriods;
pub(crate) use quasi_coupons::QuasiCoupons;
pub(crate) use schedule::{
    DateRule, Period, ResetGrid, ResetTerms, Schedule, ScheduleTerms, StubResets, Stubs,
};
