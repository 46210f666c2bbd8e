//! The days that could move a call's result by being holidays, or by not being.

use std::collections::BTreeSet;

use chrono::{Datelike, Days, NaiveDate, Weekday};

use super::change::{Edit, date, declared, given};
use crate::cli::reconcile::switches;
use crate::workbook::formula::calls::Call;
use crate::workbook::formula::values::cells;
use crate::{ArgumentKind, Value};

/// The days that are tried as missing holidays, and as many again as extra ones. The earliest come first.
const MOST_DAYS: usize = 250;

/// How far from a date of the deal a holiday can lie and still have moved it.
const REACH: Days = Days::new(7);

/// The days tried after the first date of a call that has no schedule. If any of them would do, none is a cause.
const DAYS_OF_A_SPAN: usize = 30;

/// The arguments of `FRN_TABLES` that a floating leg has under other names.
const OTHER_NAMES: [(&str, &str); 3] = [("d_t", "d_m"), ("freq_pay_reset", "freq"), ("d_rul_pay", "d_rul")];

/// The `table_type` of `FRN_TABLES` that lists every reset.
const ALL_RESETS: i32 = 2;

pub fn edits(call: &Call, holidays: &Value) -> Vec<Edit> {
    let dated =
        call.function.arguments().zip(&call.arguments).filter(|(it, _)| it.kind() == ArgumentKind::Date);
    let results = cells(&call.result).iter().filter(|cell| matches!(cell, Value::Date(_)));
    let mut days: BTreeSet<NaiveDate> =
        dated.map(|(_, value)| value).chain(results).filter_map(date).collect();
    let schedule = schedule(call);
    if schedule.is_empty() {
        days.extend(
            days.first().copied().into_iter().flat_map(|first| first.iter_days().take(DAYS_OF_A_SPAN)),
        );
    }
    days.extend(&schedule);

    let listed: BTreeSet<NaiveDate> = cells(holidays).iter().filter_map(date).collect();
    let could_matter = |&&day: &&NaiveDate| match (day.checked_sub_days(REACH), day.checked_add_days(REACH)) {
        (Some(from), Some(to)) if schedule.is_empty() => {
            days.first() <= Some(&to) && days.last() >= Some(&from)
        }
        (Some(from), Some(to)) => days.range(from..=to).next().is_some(),
        _ => false,
    };
    let is_weekday = |day: &&NaiveDate| !matches!(day.weekday(), Weekday::Sat | Weekday::Sun);
    let missing = days.difference(&listed).filter(is_weekday).take(MOST_DAYS).copied().map(Edit::AddHoliday);
    let extra = listed.iter().filter(is_weekday).filter(could_matter).take(MOST_DAYS);
    missing.chain(extra.copied().map(Edit::RemoveHoliday)).collect()
}

/// The days on which a note's periods start and end, and those over which each reset date is counted back.
fn schedule(call: &Call) -> Vec<NaiveDate> {
    let Some(tables) = crate::function("FRN_TABLES") else { return Vec::new() };
    let own = |name: &str| {
        let other = || declared(call, OTHER_NAMES.iter().find(|(wanted, _)| *wanted == name)?.1);
        let (position, argument) = declared(call, name).or_else(other)?;
        let value = given(call, position);
        // A code may mean something else under the other name, but a setting's name does not.
        Some(switches::chosen(argument, value).map_or_else(|| value.clone(), |choice| choice.name().into()))
    };
    let value = |name| if name == "table_type" { ALL_RESETS.into() } else { own(name).unwrap_or_default() };
    let Value::Table(resets) = tables.call(&Vec::from_iter(tables.arguments().map(|it| value(it.name()))))
    else {
        return Vec::new();
    };
    let mut days = Vec::new();
    for row in resets.rows().take(MOST_DAYS) {
        if let [_, Value::Date(reset), Value::Date(start), Value::Date(end)] = *row {
            days.extend(reset.iter_days().take_while(|day| *day < start).chain([start, end]));
        }
    }
    days
}
