//! Functions for calendars and day counts.

use super::common::HL;
use super::declare;
use crate::error::{Result, require};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{
    DATE_RULES, DAY_COUNTS, Dates, Each, Holidays, Integers, Optional, PAYMENTS_A_YEAR, Switch,
};
use crate::sheet::text::CountUnit;
use crate::sheet::{Value, spill};
use crate::time::{Accrual, Calendar, Date, DateRule, DayCount, Frequency};

macro_rules! list {
    ($then:ident) => { $then! { DatesAndCurves;
        CAL_ADVANCE(DATE, BUSINESS_DAYS, HL) {
            body: advance,
            help: "The date so many business days later, or earlier if negative. T+3 settlement is CAL_ADVANCE(date, 3, \"ZA\").",
            example: ["date=2026-12-14; business_days=3; hl=ZA"],
        }
        CAL_ADJUST(DATE, D_RUL, HL) {
            body: adjust,
            help: "A date moved to a business day by a business-day rule.",
            example: ["date=2026-10-31; d_rul=modified following; hl=ZA"],
        }
        CAL_HOLIDAYS(CALENDAR, D_FROM, D_TO) {
            body: holidays,
            help: "A column of a calendar's holidays between two dates, both included. It lists those on weekends too.",
            example: ["calendar=ZA; d_from=2026-12-01; d_to=2027-03-31"],
        }
        CAL_YEARFRAC(D_FROM, D_TO, ACC, HL, FREQ) {
            body: year_fraction,
            help: "The fraction of a year between two dates by a day count. It is negative if d_to is the earlier.",
            example: ["d_from=2026-01-31; d_to=2026-07-31; acc=act/360"],
        }
    }};
}
pub(crate) use list;
list!(declare);

static DATE: Param<Each<Dates>> =
    Param::required("date", "A date, or a row or column of dates.", Each::new(Dates));
static BUSINESS_DAYS: Param<Integers> = Param::required(
    "business_days",
    "How many business days to move. 0 leaves any date as it is.",
    Integers(-80_000..=80_000, CountUnit::BUSINESS_DAYS),
);
static D_RUL: Param<Switch<DateRule>> = Param::required(
    "d_rul",
    "Business-day rule: 1 none, 2 following, 3 preceding, 4 modified following, or words.",
    DATE_RULES,
);
static CALENDAR: Param<Holidays> = Param::required(
    "calendar",
    "ZA, SOFR, US, UK, TARGET or a union such as ZA+UK, a list of dates, or both.",
    Holidays,
);
static D_FROM: Param<Dates> = Param::required("d_from", "The first date.", Dates);
static D_TO: Param<Dates> = Param::required("d_to", "The last date.", Dates);
static ACC: Param<Switch<DayCount>> =
    Param::required("acc", "Day count: a code, or words such as act/360.", DAY_COUNTS);
static FREQ: Param<Optional<Switch<Frequency>>> = Param::optional(
    "freq",
    "Coupons a year, for act/act ISMA, which counts them back from the later date, and for act/365L.",
    PAYMENTS_A_YEAR,
    "monthly for a span of whole months, else annual",
);

fn advance(args: &Arguments) -> Result<Value> {
    let (dates, days, calendar) = (args.get(&DATE)?, args.get(&BUSINESS_DAYS)?, args.get(&HL)?);
    dates.map(DATE.name, |date| moved(&calendar, date, calendar.advance(date, days)))
}

fn adjust(args: &Arguments) -> Result<Value> {
    let (dates, rule, calendar) = (args.get(&DATE)?, args.get(&D_RUL)?, args.get(&HL)?);
    dates.map(DATE.name, |date| moved(&calendar, date, calendar.adjust(date, rule.roll)))
}

fn moved(calendar: &Calendar, from: Date, to: Date) -> Result<Value> {
    require!(
        Date::SUPPORTED.contains(&to),
        "date: {from} moves to {to}, outside 1901 to 2199; move it less far."
    );
    calendar.check_covers(from.min(to))?;
    Ok(to.into())
}

fn holidays(args: &Arguments) -> Result<Value> {
    let (calendar, from, to) = (args.get(&CALENDAR)?, args.get(&D_FROM)?, args.get(&D_TO)?);
    require!(from <= to, "d_to: {to} is before d_from, {from}; swap them.");
    calendar.check_covers(from)?;
    let days = calendar.holidays().into_iter().filter(|day| (from..=to).contains(day));
    Ok(spill::cells(1, days.map(Value::from).collect()))
}

fn year_fraction(args: &Arguments) -> Result<Value> {
    let (from, to, day_count, calendar) =
        (args.get(&D_FROM)?, args.get(&D_TO)?, args.get(&ACC)?, args.get(&HL)?);
    let (earlier, later) = (from.min(to), from.max(to));
    if day_count == DayCount::Business252 {
        calendar.check_covers(earlier)?;
    }
    Ok(Accrual::of_span(day_count, &calendar, earlier, later, args.get(&FREQ)?).years(from, to).into())
}
