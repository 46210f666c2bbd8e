//! Simple averaging, a daily floor, missing fixings, a payment delay, a last lockout and a fixing calendar.

use chrono::NaiveDate;
use floater::{ErrorCode, Value};

use super::naive::{CURVE, MARGIN, Note, SPREAD, ZARONIA, fixing, history};
use crate::reference::{Calendar, assert_all_close, dates, days, figures, linear, words};
use crate::support::{Args, assert_close, assert_error, date, dated, row, table};

/// Thursday 14 January 2027 to Tuesday the 19th: the Friday counts for three days.
fn weekend() -> Args {
    Args::default()
        .with("d_start", date("2027-01-14"))
        .with("d_end", date("2027-01-19"))
        .with("fixings", dated(&[("2027-01-14", 0.002), ("2027-01-15", -0.001), ("2027-01-18", 0.004)]))
        .with("lookback", 0)
        .with("decimals", 15)
}

fn note(settlement: &str) -> Args {
    let terms = Args::default().with("d_issue", date("2026-09-16")).with("d_m", date("2027-09-16"));
    Note::new(settlement, "").args(&terms)
}

/// The rounded rate of a period that is all fixed by `until`.
fn fixed_rate(period: &str) -> f64 {
    let period: [NaiveDate; 3] = dates(period).try_into().unwrap();
    ZARONIA.round(ZARONIA.compound(&ZARONIA.observations(&Calendar::south_africa(), period), fixing))
}

fn curve_growth(today: NaiveDate, from: NaiveDate, to: NaiveDate) -> f64 {
    let exponent = |day| linear(&CURVE, day) * days(today, day) / 365.0;
    (exponent(to) - exponent(from)).exp()
}

#[test]
fn a_simple_average_weights_each_rate_by_its_days() {
    let simple = weekend().with("averaging", "simple");
    assert_close(simple.number("RFR_RATE"), (0.002 - 3.0 * 0.001 + 0.004) / 5.0, 1e-15);
    assert_close(simple.with("lockout", 1).number("RFR_RATE"), (0.002 - 4.0 * 0.001) / 5.0, 1e-15);
}

#[test]
fn a_daily_floor_holds_up_each_day() {
    let growth = (1.0 + 0.002 / 365.0) * (1.0 + 0.004 / 365.0);
    assert_close(weekend().with("daily_floor", 0).number("RFR_RATE"), (growth - 1.0) * 73.0, 1e-13);
}

#[test]
fn projected_days_are_floored_and_averaged_one_by_one() {
    let (today, calendar) = (date("2027-04-20"), Calendar::south_africa());
    let rate_on = |day| {
        let next = calendar.advance(day, 1);
        (curve_growth(today, day, next) - 1.0) * 365.0 / days(day, next)
    };
    let observed = ZARONIA.observations(&calendar, ["2027-06-17", "2027-09-16", "2027-09-16"].map(date));
    let last_rate = |args: Args| figures(&args.call("RFR_FRN_CF"), "Index rate")[1];
    let average = observed.iter().map(|&(day, weight)| rate_on(day) * weight).sum::<f64>() / 91.0;
    assert_close(last_rate(note("2027-04-20").with("averaging", "simple")), average, 1e-12);
    let floor = rate_on(observed[40].0);
    let floored = ZARONIA.compound(&observed, |day| rate_on(day).max(floor));
    assert_close(last_rate(note("2027-04-20").with("daily_floor", floor)), floored, 1e-12);
}

#[test]
fn a_gap_takes_the_last_rate_up_to_its_limit_and_never_past_the_tables_end() {
    let with = |rows: Vec<Vec<Value>>| weekend().with("fixings", table(rows));
    let (first, last) = (row![date("2027-01-14"), 0.06], row![date("2027-01-19"), 0.07]);
    let blank = row![date("2027-01-15"), "n/a"];
    let growth = (1.0 + 0.06 / 365.0_f64).powi(2) * (1.0 + 0.18 / 365.0);
    for gap in [with(vec![first.clone(), last.clone()]), with(vec![first.clone(), blank, last.clone()])] {
        assert_close(gap.with("max_gap", 2).number("RFR_RATE"), (growth - 1.0) * 73.0, 1e-12);
        let too_long = gap.with("max_gap", 1).call("RFR_RATE");
        assert_error(&too_long, ErrorCode::NotAvailable, &["2027-01-15", "2027-01-18", "max_gap"]);
    }
    let ended = with(vec![first, row![date("2027-01-19"), Value::Empty]]).with("max_gap", 5);
    assert_error(&ended.call("RFR_RATE"), ErrorCode::NotAvailable, &["2027-01-15"]);
    let late = with(vec![last]).with("max_gap", 5);
    assert_error(&late.call("RFR_RATE"), ErrorCode::NotAvailable, &["2027-01-14"]);
}

#[test]
fn a_notes_gap_is_priced_as_if_the_rate_were_repeated() {
    let mut rows = history(&Calendar::south_africa(), date("2027-04-20"));
    let missing = rows.len() - 10;
    rows[missing][1] = rows[missing - 1][1].clone();
    let repeated = note("2027-04-20").with("adj_sprd", 0.001619).with("fixings", table(rows.clone()));
    rows.remove(missing);
    let gap = repeated.with("fixings", table(rows)).with("max_gap", 1);
    for function in ["RFR_FRN_P", "FALLBACK_FRN_P"] {
        assert_eq!(gap.number(function), repeated.number(function));
    }
}

#[test]
fn a_delayed_coupon_is_discounted_to_its_payment() {
    let (today, args) = (date("2027-04-20"), note("2027-04-20").with("pay_delay", 2));
    let (flows, prompt) = (args.call("RFR_FRN_CF"), note("2027-04-20").call("RFR_FRN_CF"));
    assert_eq!(words(&flows, "Payment date"), "2027-06-21 2027-09-20");
    assert_eq!(figures(&flows, "Total"), figures(&prompt, "Total"));
    let growth = |from, to| curve_growth(today, from, to) + SPREAD * days(from, to) / 365.0;
    let first = 1.0 / growth(today, date("2027-06-21"));
    let second = first / growth(date("2027-06-21"), date("2027-09-20"));
    assert_all_close(&figures(&flows, "Discount factor"), &[first, second], 1e-13);
}

/// The period ends on Thursday 17 June, and is paid on Monday the 21st.
#[test]
fn a_coupon_that_has_ended_and_is_unpaid_is_accrued_until_the_books_close() {
    let late = |settlement, books_closed: i32| {
        note(settlement).with("pay_delay", 2).with("books_closed", books_closed)
    };
    let coupon = (fixed_rate("2027-03-16 2027-06-17 2027-06-17") + MARGIN) * 9300.0 / 365.0;
    let one_day = (fixed_rate("2027-06-17 2027-06-18 2027-09-16") + MARGIN) * 100.0 / 365.0;
    let (cum, ex) = (late("2027-06-18", 2), late("2027-06-18", 3));
    assert_close(cum.stat("RFR_FRN_P", "accrued"), coupon + one_day, 1e-12);
    assert_close(ex.stat("RFR_FRN_P", "accrued"), one_day, 1e-12);
    let factor = figures(&cum.call("RFR_FRN_CF"), "Discount factor")[0];
    assert_close(cum.number("RFR_FRN_P") - ex.number("RFR_FRN_P"), coupon * factor, 1e-12);
    assert_eq!(words(&late("2027-06-21", 0).call("RFR_FRN_CF"), "End"), "2027-09-16");
    assert_eq!(words(&late("2027-09-17", 0).call("RFR_FRN_CF"), "Payment date"), "2027-09-20");
    assert_error(&late("2027-09-20", 0).call("RFR_FRN_P"), ErrorCode::Num, &["repaid on 2027-09-20"]);
}

#[test]
fn a_last_lockout_touches_only_the_last_period_which_is_paid_at_maturity() {
    let args = note("2027-04-20").with("pay_delay", 2);
    let rates = |args: &Args| figures(&args.call("RFR_FRN_CF"), "Index rate");
    let locked = args.with("last_lockout", 4);
    assert_eq!(rates(&locked), [rates(&args)[0], rates(&args.with("lockout", 4))[1]]);
    assert_ne!(rates(&locked)[1], rates(&args)[1]);
    assert_eq!(words(&locked.call("RFR_FRN_CF"), "Payment date"), "2027-06-21 2027-09-16");
    let too_long = locked.with("last_lockout", 30).with("freq", 12).call("RFR_FRN_P");
    assert_error(&too_long, ErrorCode::Num, &["last_lockout: 30 days"]);
}

/// 16 March is made a payment holiday, and ZARONIA is still published on it.
#[test]
fn a_fixing_calendar_sets_the_days_observed_and_not_the_coupon_dates() {
    let args = note("2027-04-20").with("hl", table([row!["ZA", "2027-03-16"]])).with("fix_hl", "ZA");
    Note::new("2027-04-20", "2027-03-17 2027-06-17 2027-09-16").assert_matches("RFR_FRN", &args);
    let weekdays = args.with("fix_hl", table([row!["2027-01-01"]])).call("RFR_FRN_P");
    assert_error(&weekdays, ErrorCode::NotAvailable, &["2027-03-22", "fix_hl"]);
}
