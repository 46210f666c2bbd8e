//! Helpers for calendars, day counts and curves.

use super::common::{HL, INTRP};
use super::declare;
use super::zero_curves::zero_curve;
use crate::error::{Error, Result, require};
use crate::market::{Curve, CurveBasis};
use crate::sheet::Value;
use crate::sheet::param::{Arguments, Param};
use crate::sheet::read::{
    CURVE_BASES, DATE_RULES, DAY_COUNTS, Dates, DiscountFactors, Each, Holidays, Integers, Optional,
    PAYMENTS_A_YEAR, Switch, ZeroNodes,
};
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::sheet::text::CountUnit;
use crate::time::{Accrual, Calendar, Date, DateRule, DayCount, Frequency};

macro_rules! dates_and_curves {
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
        CRV_DF(DF_CRV, DATES, INTRP) {
            body: discount_factors,
            help: "A curve's discount factor on a date, or on each of a row or column of dates.",
            example: ["df_crv=2027-01-04,1|2028-01-04,0.93|2029-01-04,0.86; dates=2027-07-05|2028-07-04; intrp=exponential"],
        }
        CRV_FROM_ZERO(D_V, ZERO_CRV, CRV_BASIS) {
            body: from_zero_rates,
            help: "A curve of dates and discount factors from zero rates, starting with the value date and 1. Time is act/365.",
            example: ["d_v=2027-01-04; zero_crv=2028-01-04,0.07|2029-01-04,0.0725; crv_basis=NACQ"],
        }
    }};
}
pub(crate) use dates_and_curves;
dates_and_curves!(declare);

const EACH_DATE: Each<Dates> = Each::new(Dates);

static DATE: Param<Each<Dates>> = Param::required("date", "A date, or a row or column of dates.", EACH_DATE);
static DATES: Param<Each<Dates>> =
    Param::required("dates", "A date, or a row or column of dates.", EACH_DATE);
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
static DF_CRV: Param<DiscountFactors> =
    Param::required("df_crv", "The curve: dates and discount factors.", DiscountFactors);
pub(super) static D_V: Param<Dates> = Param::required("d_v", "Value date, from which the curve runs.", Dates);
static ZERO_CRV: Param<ZeroNodes> = Param::required("zero_crv", "Dates and zero rates.", ZeroNodes::ANY);
static CRV_BASIS: Param<Switch<CurveBasis>> = Param::required(
    "crv_basis",
    "How the rates compound: simple, NACA, NACS, NACQ, NACM or NACC. DF rebases discount factors. Leave it empty if the heading says.",
    CURVE_BASES,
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
    calendar.check_covers(from.min(to), HL.name)?;
    Ok(to.into())
}

fn holidays(args: &Arguments) -> Result<Value> {
    let (calendar, from, to) = (args.get(&CALENDAR)?, args.get(&D_FROM)?, args.get(&D_TO)?);
    require!(from <= to, "d_to: {to} is before d_from, {from}; swap them.");
    calendar.check_covers(from, D_FROM.name)?;
    let days = calendar.holidays().into_iter().filter(|day| (from..=to).contains(day));
    Ok(spill::cells(1, days.map(Value::from).collect()))
}

fn year_fraction(args: &Arguments) -> Result<Value> {
    let (from, to, day_count, calendar) =
        (args.get(&D_FROM)?, args.get(&D_TO)?, args.get(&ACC)?, args.get(&HL)?);
    let (earlier, later) = (from.min(to), from.max(to));
    if day_count == DayCount::Business252 {
        calendar.check_covers(earlier, HL.name)?;
    }
    Ok(Accrual::of_span(day_count, &calendar, earlier, later, args.get(&FREQ)?).years(from, to).into())
}

fn discount_factors(args: &Arguments) -> Result<Value> {
    let curve = Curve::new(DF_CRV.name, args.get(&DF_CRV)?, args.get(&INTRP)?)?;
    args.warn(DF_CRV.name, || slips::odd_factors(curve.nodes()));
    let mut walk = curve.walk();
    args.get(&DATES)?.map(DATES.name, |date| walk.factor(date).map(Value::from))
}

fn from_zero_rates(args: &Arguments) -> Result<Value> {
    let value_date = args.get(&D_V)?;
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, value_date)?;
    let later: Vec<Date> =
        curve.nodes().iter().map(|node| node.date).filter(|&date| date > value_date).collect();
    if later.is_empty() {
        return Err(Error::out_of_range(format!(
            "zero_crv: no date is after d_v, {value_date}; check both."
        )));
    }
    let node = |date| Ok(row![date, 1.0 / curve.growth(value_date, date)?]);
    let rows = [value_date].into_iter().chain(later).map(node).collect::<Result<Vec<_>>>()?;
    Ok(spill::table(false, ["Date", "Discount factor"], rows))
}
