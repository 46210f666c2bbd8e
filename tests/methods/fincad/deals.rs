//! An illustrative note and its curves, with their arithmetic worked out apart from the library.

use chrono::{Days, Months, NaiveDate};
use floater::Value;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Args, column, date, date_of, dated, row, rows, table};

/// For amounts of about 100 that differ by rounding alone.
pub const EXACT: f64 = 1e-11;

pub const TODAY: &str = "2027-02-15";
pub const FIXING: f64 = 0.07;
pub const MARGIN: f64 = 0.01;
/// The note's start, then each coupon date.
pub const DATES: [&str; 7] =
    ["2027-01-15", "2027-04-15", "2027-07-15", "2027-10-15", "2028-01-15", "2028-04-15", "2028-07-15"];

pub const DAY_COUNTS: [i32; 14] = [1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14, 15, 16];

pub fn days(from: &str, to: &str) -> f64 {
    (date(to) - date(from)).num_days() as f64
}

pub fn years(from: &str, to: &str) -> f64 {
    days(from, to) / 365.0
}

/// The accruing curve: 6% continuously compounded for a year from today, and 8% after.
pub fn factor(on: &str) -> f64 {
    let time = years(TODAY, on);
    (-0.06 * time.min(1.0) - 0.08 * (time - 1.0).max(0.0)).exp()
}

/// A second curve, flat at 9%.
pub fn risky_factor(on: &str) -> f64 {
    (-0.09 * years(TODAY, on)).exp()
}

/// Nodes between which exponential interpolation gives either curve exactly.
pub fn curve(factor: impl Fn(&str) -> f64) -> Value {
    dated(&[TODAY, "2028-02-15", "2040-02-15"].map(|node| (node, factor(node))))
}

pub fn forward(from: &str, to: &str) -> f64 {
    (factor(from) / factor(to) - 1.0) / years(from, to)
}

/// Eighteen months, quarterly, act/365 and unadjusted, valued a month after its start.
pub fn note() -> Args {
    Args::default()
        .with("d_v", date(TODAY))
        .with("d_e", date(DATES[0]))
        .with("d_t", date(DATES[6]))
        .with("freq_pay_reset", "Q/Q")
        .with("acc_pay", "act/365")
        .with("d_rul_pay", "none")
        .with("mgn_reset", MARGIN)
        .with("fixed_reset_tbl", FIXING)
        .with("intrp", "exponential")
        .with("df_crv_acc", curve(factor))
}

/// The note's payments, principal included, on the accruing curve.
pub fn flows() -> Vec<(&'static str, f64)> {
    flows_on(factor)
}

pub fn flows_on(factor: impl Fn(&str) -> f64) -> Vec<(&'static str, f64)> {
    let flow = |period: &[&'static str]| {
        let (start, end) = (period[0], period[1]);
        let rate =
            if start == DATES[0] { FIXING } else { (factor(start) / factor(end) - 1.0) / years(start, end) };
        (end, 100.0 * (rate + MARGIN) * years(start, end) + if end == DATES[6] { 100.0 } else { 0.0 })
    };
    DATES.windows(2).map(flow).collect()
}

pub fn value(flows: &[(&str, f64)], factor: impl Fn(&str) -> f64) -> f64 {
    flows.iter().map(|&(on, amount)| amount * factor(on)).sum()
}

/// The flows' value at a margin over a curve that starts today.
pub fn value_at_margin(flows: &[(&str, f64)], factor: impl Fn(&str) -> f64, margin: f64) -> f64 {
    let (mut from, mut growth, mut sum) = (TODAY, 1.0, 0.0);
    for &(to, amount) in flows {
        growth *= factor(from) / factor(to) + margin * years(from, to);
        sum += amount / growth;
        from = to;
    }
    sum
}

/// One column of a result, as ISO dates.
pub fn dates_in(result: &Value, index: usize) -> Vec<String> {
    rows(result).iter().map(|row| date_of(&row[index]).to_string()).collect()
}

/// The start of the first period and the end of each, from FRN_TABLES' table 1 or 2.
pub fn boundaries(deal: &Args, table_type: i32) -> Vec<String> {
    let result = deal.with("table_type", table_type).call("FRN_TABLES");
    let (starts, ends) = (dates_in(&result, table_type as usize), dates_in(&result, table_type as usize + 1));
    assert_eq!(starts[1..], ends[..ends.len() - 1], "the periods do not adjoin");
    starts.into_iter().take(1).chain(ends).collect()
}

/// A deal with the arguments of FRN_DGEN_P and FRN_FS_P added, the latter from FRN_TABLES.
pub fn in_every_form(deal: &Args) -> Args {
    let or = |name, default: f64| deal.get(name).as_number().unwrap_or(default);
    let notional = or("npa", 100.0);
    let listed = |table_type| rows(&deal.with("table_type", table_type).call("FRN_TABLES"));
    let rate = |reset: &[Value]| {
        let history = rows(&deal.get("fixed_reset_tbl"));
        let fixing = history.iter().find(|row| row.len() == 1 || row[0] == reset[1]);
        fixing.map_or(Value::Empty, |row| row[row.len() - 1].clone())
    };
    let periods = listed(1);
    let last_payment = periods[periods.len() - 1][2].clone();
    let with_amounts = |period| [period, row![notional, or("mgn_pay", 0.0)]].concat();
    let with_rates = |reset: Vec<Value>| [reset.clone(), row![rate(&reset), or("mgn_reset", 0.0)]].concat();
    let rate_count = Some(deal.get("acc_rt")).filter(|given| *given != Value::Empty);
    deal.with("frn_tbl", table([row![deal.get("d_t"), notional, notional]]))
        .with("flleg_pay", table(periods.into_iter().map(with_amounts)))
        .with("flleg_r_rate", table(listed(2).into_iter().map(with_rates)))
        .with("flleg_fixpay", table([row![last_payment, notional]]))
        .with("acc_rt", rate_count.unwrap_or(deal.get("acc_pay")))
}

pub fn total(result: &Value, index: usize) -> f64 {
    column(result, index).iter().sum()
}

/// A rate for every day of the year up to today.
fn history() -> Value {
    table((0..400).map(|back| row![date(TODAY) - Days::new(back), 0.05 + (back % 17) as f64 * 0.001]))
}

prop_compose! {
    /// A regular note of two to eight years, from a year under way to five months ahead.
    pub fn any_note()(
        (start, length) in (0..520_u64, 2..=8_u32),
        pair in select(&["A/A", "S/S", "Q/Q", "M/M", "A/S", "A/Q", "A/M", "S/Q", "S/M", "Q/M", "Q/W", "M/D"][..]),
        (pay_count, rate_count) in (select(&DAY_COUNTS[..]), select(&DAY_COUNTS[..])),
        (rule, lag, compounding, interpolation) in (1..=4, 0..=3, 1..=3, 1..=4),
        (pay_margin, reset_margin) in (-0.01..0.03, -0.01..0.03),
        has_two_curves: bool,
    ) -> Args {
        let maturity: NaiveDate = date("2026-02-16") + Days::new(start) + Months::new(12 * length);
        note()
            .with("d_e", maturity - Months::new(12 * length))
            .with("d_t", maturity)
            .with("freq_pay_reset", pair)
            .with("acc_pay", pay_count)
            .with("acc_rt", rate_count)
            .with("d_rul_pay", rule)
            .with("reset_mktdays", lag)
            .with("cmpd_meth", compounding)
            .with("intrp", interpolation)
            .with("mgn_pay", pay_margin)
            .with("mgn_reset", reset_margin)
            .with("fixed_reset_tbl", history())
            .with("df_crv_disc", if has_two_curves { curve(risky_factor) } else { Value::Empty })
    }
}
