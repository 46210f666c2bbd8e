//! Which rates must be given, and how they are matched to resets.

use floater::{ErrorCode, Value};

use super::deals::{DATES, TODAY, dates_in, forward, note};
use crate::support::{Args, assert_close, assert_error, column, date, dated, number, row, rows, table};

/// Monthly resets: one set on 15 January, and one today.
fn monthly() -> Args {
    note().with("freq_pay_reset", "Q/M").with("table_type", 2)
}

fn with_rates(first: impl Into<Value>, second: impl Into<Value>) -> Args {
    let (january, today, march) = (date(DATES[0]), date(TODAY), date("2027-03-15"));
    let resets =
        [row![1, january, january, today, first.into()], row![1, today, today, march, second.into()]];
    monthly().with("fixed_reset_tbl", table(resets))
}

fn rates(deal: &Args) -> Vec<f64> {
    column(&deal.call("FRN_CF"), 4)
}

#[test]
fn a_past_reset_without_a_rate_is_an_error_that_names_its_date() {
    let history = dated(&[("2027-01-14", 0.07), ("2027-01-18", 0.07)]);
    for deal in [
        with_rates(Value::Empty, 0.07),
        with_rates("", 0.07),
        monthly().with("fixed_reset_tbl", Value::Empty),
        monthly().with("fixed_reset_tbl", 0),
        monthly().with("fixed_reset_tbl", history),
    ] {
        assert_error(&deal.call("FRN_P"), ErrorCode::NotAvailable, &["fixed_reset_tbl", DATES[0]]);
    }
}

#[test]
fn a_blank_past_rate_is_refused_by_its_row() {
    let mut newest_first = rows(&with_rates(Value::Empty, 0.07).get("fixed_reset_tbl"));
    newest_first.reverse();
    let result = monthly().with("fixed_reset_tbl", table(newest_first)).call("FRN_P");
    assert_error(&result, ErrorCode::NotAvailable, &["fixed_reset_tbl", DATES[0], "row 2"]);
}

#[test]
fn a_row_with_no_rate_yet_may_be_there_twice() {
    let (past, future) = (row![date(DATES[0]), 0.07], row![date("2027-03-15"), Value::Empty]);
    let price =
        |history: Vec<Vec<Value>>| number(&monthly().with("fixed_reset_tbl", table(history)).call("FRN_P"));
    assert_eq!(price(vec![past.clone(), future.clone(), future.clone()]), price(vec![past, future]));
}

#[test]
fn zero_and_negative_past_rates_are_rates() {
    assert_eq!(rates(&with_rates(0, 0.07))[..2], [0.0, 0.07]);
    assert_eq!(rates(&with_rates(-0.004, -0.005))[..2], [-0.004, -0.005]);
}

#[test]
fn todays_rate_comes_from_the_curve_if_blank_or_zero() {
    for given in [Value::Empty, 0.into()] {
        assert_close(rates(&with_rates(0.07, given))[1], forward(TODAY, "2027-03-15"), 1e-14);
    }
}

#[test]
fn todays_rate_is_not_set_before_the_reset_time() {
    let at = |hour: f64| {
        with_rates(0.07, 0.09).with("reset_time", 11).with("d_v", number(&date(TODAY).into()) + hour / 24.0)
    };
    assert_close(rates(&at(10.5))[1], forward(TODAY, "2027-03-15"), 1e-14);
    assert_eq!(rows(&at(10.5).with("table_type", 3).call("FRN_TABLES")).len(), 1);
    for hour in [0.0, 11.0, 16.0] {
        assert_eq!(rates(&at(hour))[1], 0.09);
        assert_eq!(rows(&at(hour).with("table_type", 3).call("FRN_TABLES")).len(), 2);
    }
}

#[test]
fn old_and_future_rows_do_no_harm() {
    let history = dated(&[("2027-03-15", 0.5), (TODAY, 0.072), ("2026-12-15", 0.5), (DATES[0], 0.07)]);
    assert_eq!(rates(&monthly().with("fixed_reset_tbl", history)), rates(&with_rates(0.07, 0.072)));
}

#[test]
fn a_table_built_for_another_schedule_is_refused() {
    let result = with_rates(0.07, 0.072).with("freq_pay_reset", "Q/Q").call("FRN_P");
    assert_error(&result, ErrorCode::NotAvailable, &["fixed_reset_tbl", DATES[1], "FRN_TABLES"]);
    let result = with_rates(0.07, 0.072).with("reset_mktdays", 2).call("FRN_P");
    assert_error(&result, ErrorCode::NotAvailable, &["fixed_reset_tbl", "2027-01-13"]);
}

#[test]
fn one_rate_does_not_serve_two_past_resets() {
    let result = monthly().with("d_v", date("2027-02-16")).call("FRN_P");
    assert_error(&result, ErrorCode::NotAvailable, &["fixed_reset_tbl", TODAY]);
}

#[test]
fn the_next_coupons_rate_is_needed_once_the_lag_has_set_it() {
    let deal = note().with("d_v", date("2027-04-14")).with("reset_mktdays", 2).with("table_type", 2);
    assert_error(&deal.call("FRN_P"), ErrorCode::NotAvailable, &["2027-04-13"]);
    assert_eq!(dates_in(&deal.with("table_type", 3).call("FRN_TABLES"), 1), ["2027-01-13", "2027-04-13"]);
    let deal = deal.with("fixed_reset_tbl", dated(&[("2027-01-13", 0.07), ("2027-04-13", 0.075)]));
    assert_eq!(rates(&deal)[..2], [0.07, 0.075]);
}

#[test]
fn the_lag_counts_business_days_back_from_the_adjusted_start() {
    // Saturday 27 March 2027 moves past Easter Monday to the 30th. Two business days earlier skips Good Friday.
    let deal = note()
        .with("d_e", date("2027-03-27"))
        .with("d_t", date("2027-06-27"))
        .with("d_rul_pay", "following")
        .with("reset_mktdays", 2)
        .with("hl", "ZA")
        .with("table_type", 2);
    assert_eq!(dates_in(&deal.call("FRN_CF"), 1), ["2027-03-24"]);
}

#[test]
fn a_note_that_has_not_started_has_no_active_resets() {
    let deal = note().with("d_e", date(DATES[1])).with("table_type", 3);
    assert_eq!(deal.call("FRN_TABLES"), "".into());
}

#[test]
fn a_simple_leg_needs_its_one_rate_and_takes_zero_for_it() {
    let leg = note().with("d_m", date(DATES[6])).with("freq", 3).with("d_rul", 1).with("table_type", 2);
    assert_error(&leg.call("FLOATLG_P"), ErrorCode::NotAvailable, &["rate_reset", DATES[0]]);
    let first_rate = |leg: Args| column(&leg.with("rate_reset", 0).call("FLOATLG_CF"), 4)[0];
    assert_eq!(first_rate(leg.clone()), 0.0);
    assert_close(first_rate(leg.with("d_v", date(DATES[1]))), forward(DATES[1], DATES[2]), 1e-14);
}

#[test]
fn a_fixing_typed_as_a_percentage_is_refused() {
    for deal in [with_rates(7.35, 0.07), note().with("fixed_reset_tbl", 7.35)] {
        assert_error(&deal.call("FRN_P"), ErrorCode::Num, &["fixed_reset_tbl", "7.35%"]);
    }
}
