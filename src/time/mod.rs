//! Dates, calendars, day counts and schedules. Nothing here knows of money.

mod calendar;
mod date;
mod day_count;
mod excel_serial;
mod frequency;
mod holidays;
mod leap_periods;
mod listed_periods;
mod months;
mod quasi_coupons;
mod resets;
mod schedule;
mod schedule_terms;
mod steps;
mod year_month;

pub(crate) use calendar::{Calendar, Roll};
pub(crate) use date::{Date, DayMonth, Ymd, check_order, distinct_in_order};
pub(crate) use day_count::{Accrual, CouponDates, DayCount};
pub(crate) use excel_serial::ExcelSerial;
pub(crate) use frequency::{Cycle, Frequency};
pub(crate) use listed_periods::ListedPeriods;
pub(crate) use quasi_coupons::QuasiCoupons;
pub(crate) use resets::{ResetGrid, ResetTerms, StubResets};
pub(crate) use schedule::{Period, Schedule, check_outstanding};
pub(crate) use schedule_terms::{DateRule, ScheduleTerms, Stubs};
pub(crate) use steps::{Landing, Unit};
pub(crate) use year_month::YearMonth;
