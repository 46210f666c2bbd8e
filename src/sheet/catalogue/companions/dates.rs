//! Moving dates, taking them apart, and counting the days between them.

use super::readers::{Assuming, Serials};
use super::switches::{COUNTED_UNITS, LANDINGS, NO_RULE, UNITS};
use crate::error::{Error, Result, require};
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::HL;
use crate::sheet::param::Param;
use crate::sheet::read::{DAY_COUNTS, Dates, Holidays, Integers, Numbers, Reader, Switch};
use crate::sheet::text::{CountUnit, Notation};
use crate::time::{Accrual, Calendar, Date, DateRule, DayCount, ExcelSerial, Landing, Unit};

pub(super) static D_TO_ADJ: Param<Dates> = Param::required("d_to_adj", "The date to move.", Dates);
pub(super) static NUM_UNITS: Param<Assuming<Integers>> = Param::required(
    "num_units",
    "How many units to move. A negative number moves back.",
    Assuming(Integers(-110_000..=110_000, CountUnit::new("units", &["unit"])), |&count| {
        (count == 0).then_some("0 is inferred to apply d_rul only")
    }),
);
pub(super) static ADJ_UNITS: Param<Switch<Unit>> = Param::required(
    "adj_units",
    "1 business days, 2 calendar days, 3 weeks, 4 months, 5 years. 8 is only for one Monday ahead, with d_rul 8 or 10.",
    UNITS,
);
pub(super) static D_RUL: Param<Switch<Landing>> = Param::required(
    "d_rul",
    "1 none, 2 following, 3 preceding, 4 modified following; 5 to 7 keep month ends; 10 the third Wednesday, 8 two business days before it.",
    LANDINGS,
);
pub(super) static COUNT_UNITS: Param<Switch<Unit>> = Param::required(
    "adj_units",
    "1 business days, 2 calendar days, 3 weeks, 4 months, 5 years.",
    COUNTED_UNITS,
);
pub(super) static COUNT_RULE: Param<Switch<DateRule>> =
    Param::required("d_rul", "Date rule. It must be 1, none.", NO_RULE);
pub(super) static D_E: Param<Dates> = Param::required("d_e", "The first date.", Dates);
pub(super) static D_T: Param<Dates> = Param::required("d_t", "The last date.", Dates);
pub(super) static ACC: Param<Switch<DayCount>> =
    Param::required("acc", "Day count: a code, or words such as act/360.", DAY_COUNTS);
pub(super) static HL_252: Param<Assuming<Holidays>> = Param::or(
    "hl",
    "Holidays: a list of dates, a calendar such as US, or both.",
    Assuming(Holidays, |_| {
        Some("it is inferred that d_e counts, that d_t does not, and that a year has 252 days")
    }),
    Calendar::default,
);
pub(super) static D: Param<Serials> = Param::required("d", "A date.", Serials);
pub(super) static YEAR: Param<Numbers> = Param::required(
    "year",
    "The year. One under 1900 counts from 1900.",
    Numbers::new(Notation::Amount, 0.0..=9999.0, "a year such as 2027"),
);
pub(super) static MONTH: Param<Numbers> = Param::required(
    "month",
    "The month. 13 is the next year's January.",
    Numbers::new(Notation::Amount, -1e5..=1e5, "a month such as 12"),
);
pub(super) static DAY: Param<Numbers> = Param::required(
    "day",
    "The day of the month. 0 is the last day of the month before.",
    Numbers::new(Notation::Amount, -3e6..=3e6, "a day such as 31"),
);

pub(super) fn adjust(args: &Arguments) -> Result<Value> {
    let (date, count, unit) = (args.get(&D_TO_ADJ)?, args.get(&NUM_UNITS)?, args.get(&ADJ_UNITS)?);
    let (landing, calendar) = (args.get(&D_RUL)?, args.get(&HL)?);
    if unit == Unit::Mondays && (count != 1 || matches!(landing, Landing::Rolled(_))) {
        return Err(Error::unreadable(
            "adj_units: 8 counts Mondays, and FINCAD's figures show only num_units 1 with d_rul 8 or 10; give those, or 1 to 5.",
        ));
    }
    let moved = unit.add(date, count, landing, &calendar).ok_or_else(|| {
        Error::out_of_range(format!("num_units: {date} moves outside 1901 to 2199; move it less far."))
    })?;
    calendar.check_covers(date.min(moved))?;
    Ok(moved.into())
}

/// `d_e` and `d_t`, which is no earlier.
pub(super) fn span(args: &Arguments) -> Result<(Date, Date)> {
    let (from, to) = (args.get(&D_E)?, args.get(&D_T)?);
    require!(from <= to, "d_t: {to} is before d_e, {from}; swap them.");
    Ok((from, to))
}

pub(super) fn count(args: &Arguments) -> Result<Value> {
    let ((from, to), unit, _, calendar) =
        (span(args)?, args.get(&COUNT_UNITS)?, args.get(&COUNT_RULE)?, args.get(&HL)?);
    if unit == Unit::BusinessDays {
        calendar.check_covers(from)?;
    }
    unit.count(from, to, &calendar).map(Value::from).ok_or_else(|| {
        Error::out_of_range(format!(
            "adj_units: {from} to {to} is no whole number of {}, and how FINCAD rounds is unpublished; count in days.",
            COUNTED_UNITS.describe(&unit)
        ))
    })
}

pub(super) fn serial(args: &Arguments) -> Result<Value> {
    let serial =
        ExcelSerial::from_parts(args.get(&YEAR)? as i32, args.get(&MONTH)? as i32, args.get(&DAY)? as i32)
            .ok_or_else(|| {
                Error::out_of_range(
                    "year: with that month and day it is outside 1900 to 9999; check all three.",
                )
            })?;
    let date = Date::from_serial(serial.serial());
    Ok(if Date::SUPPORTED.contains(&date) { date.into() } else { serial.serial().into() })
}

/// Measures from the earlier date to the later. The result is negative if `d_t` is the earlier.
fn accrue(args: &Arguments, day_count: DayCount, measure: fn(&Accrual, Date, Date) -> f64) -> Result<Value> {
    let (from, to, calendar) = (args.get(&D_E)?, args.get(&D_T)?, args.get_or_default(&HL_252)?);
    let (earlier, later) = (from.min(to), from.max(to));
    calendar.check_covers(earlier)?;
    let size = measure(&Accrual::yearly(day_count, &calendar, earlier, later), earlier, later);
    Ok(if to < from { -size } else { size }.into())
}

pub(super) fn accrual_days(args: &Arguments, day_count: DayCount) -> Result<Value> {
    accrue(args, day_count, |accrual, from, to| accrual.days(from, to).into())
}

pub(super) fn accrual_factor(args: &Arguments, day_count: DayCount) -> Result<Value> {
    accrue(args, day_count, |accrual, from, to| accrual.years(from, to))
}
