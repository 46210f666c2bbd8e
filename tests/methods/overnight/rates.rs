//! RFR_RATE.

use floater::{ErrorCode, Value};
use proptest::prelude::*;

use super::naive::{Convention, ZARONIA, fixing, history};
use crate::reference::{Calendar, dates, plus_days};
use crate::support::{Args, assert_close, assert_error, date, dated, row, seeded, table};

fn period(start: &str, end: &str) -> Args {
    let fixings = table(history(&Calendar::south_africa(), date("2027-07-01")));
    Args::default().with("d_start", date(start)).with("d_end", date(end)).with("fixings", fixings)
}

/// Thursday 25 March 2027 to Wednesday the 31st, over Easter: the Thursday counts for five days and the Tuesday for one.
#[test]
fn each_convention_over_a_long_weekend() {
    let fixings =
        dated(&[("2027-03-23", 0.061), ("2027-03-24", 0.062), ("2027-03-25", 0.065), ("2027-03-30", 0.069)]);
    let easter = period("2027-03-25", "2027-03-31").with("fixings", fixings).with("decimals", 15);
    for (lookback, is_shifted, lockout, [(first, first_days), (second, second_days)]) in [
        (0, false, 0, [(0.065, 5.0), (0.069, 1.0)]),
        (1, false, 0, [(0.062, 5.0), (0.065, 1.0)]),
        (1, true, 0, [(0.062, 1.0), (0.065, 5.0)]),
        (2, true, 0, [(0.061, 1.0), (0.062, 1.0)]),
        (0, false, 1, [(0.065, 5.0), (0.065, 1.0)]),
        (2, false, 1, [(0.061, 5.0), (0.061, 1.0)]),
    ] {
        let growth = (1.0 + first * first_days / 365.0) * (1.0 + second * second_days / 365.0);
        let args = Convention { lookback, is_shifted, lockout, ..ZARONIA }.given_to(&easter);
        assert_close(args.number("RFR_RATE"), (growth - 1.0) * 365.0 / (first_days + second_days), 1e-13);
    }
}

#[test]
fn zaronia_looks_back_five_days_and_rounds_to_six_places() {
    let (start, end) = (date("2027-02-16"), date("2027-05-17"));
    let rate = ZARONIA.compound(&ZARONIA.observations(&Calendar::south_africa(), [start, end, end]), fixing);
    let quarter = period("2027-02-16", "2027-05-17");
    assert_eq!(quarter.number("RFR_RATE"), (rate * 1e6).round() / 1e6);
    assert_eq!(quarter.with("decimals", 4).number("RFR_RATE"), (rate * 1e4).round() / 1e4);
}

#[test]
fn sofr_and_sonia_are_unrounded_on_their_own_day_counts_and_holidays() {
    let calendar = Calendar(dates("2027-01-18 2027-02-15"));
    let (start, end) = (date("2027-01-05"), date("2027-04-05"));
    let quarter = period("2027-01-05", "2027-04-05")
        .with("fixings", table(history(&calendar, end)))
        .with("hl", table([row!["2027-01-18", "2027-02-15"]]));
    for (index, basis) in [("SOFR", 360.0), ("SONIA", 365.0)] {
        let convention = Convention { basis, ..ZARONIA };
        let expected = convention.compound(&convention.observations(&calendar, [start, end, end]), fixing);
        assert_close(quarter.with("index", index).number("RFR_RATE"), expected, 1e-13);
    }
    let without_holidays = quarter.with("index", "SOFR").with("hl", Value::Empty).call("RFR_RATE");
    assert_error(&without_holidays, ErrorCode::NotAvailable, &["2027-01-18", "hl"]);
}

#[test]
fn zero_and_negative_fixings_are_rates() {
    let fixings = dated(&[("2027-02-01", 0.0), ("2027-02-02", -0.005)]);
    let two_days = period("2027-02-01", "2027-02-03").with("fixings", fixings).with("lookback", 0);
    assert_eq!(two_days.number("RFR_RATE"), -0.0025);
}

/// One day's rate comes back as itself, so a fixing can be put on a tie.
#[test]
fn a_rate_on_a_tie_rounds_away_from_zero() {
    for step in 0..200 {
        for sign in [1.0, -1.0] {
            let fixings = dated(&[("2027-02-01", sign * f64::from(70_005 + 10 * step) / 1e6)]);
            let one_day = period("2027-02-01", "2027-02-02").with("fixings", fixings).with("lookback", 0);
            assert_eq!(one_day.with("decimals", 5).number("RFR_RATE"), sign * f64::from(7_001 + step) / 1e5);
        }
    }
}

#[test]
fn a_missing_blank_or_mistyped_fixing_is_refused_by_its_date() {
    let with_rate = |rate: Option<Value>| {
        let day = Value::from(date("2027-03-10"));
        let mut fixings = history(&Calendar::south_africa(), date("2027-07-01"));
        fixings.retain(|row| row[0] != day);
        fixings.extend(rate.map(|rate| vec![day, rate]));
        period("2027-02-16", "2027-05-17").with("fixings", table(fixings)).call("RFR_RATE")
    };
    assert_error(&with_rate(None), ErrorCode::NotAvailable, &["fixings", "2027-03-10"]);
    assert_error(&with_rate(Some(Value::Empty)), ErrorCode::NotAvailable, &["fixings", "2027-03-10"]);
    assert_error(&with_rate(Some(7.35.into())), ErrorCode::Num, &["fixings", "2027-03-10", "7.35%"]);
    assert_eq!(with_rate(Some("7.35%".into())), with_rate(Some(0.0735.into())));
    assert_error(
        &period("2027-05-17", "2027-08-16").call("RFR_RATE"),
        ErrorCode::NotAvailable,
        &["2027-07-01"],
    );
}

/// Sunday 21 March 2027 to Wednesday the 24th. The Monday is a holiday.
#[test]
fn a_start_on_a_closed_day_earns_the_fixing_of_the_business_day_before() {
    let fixings = dated(&[("2027-03-18", 0.061), ("2027-03-19", 0.062), ("2027-03-23", 0.069)]);
    let args = period("2027-03-21", "2027-03-24").with("fixings", fixings).with("decimals", 15);
    for (lookback, is_shifted, lockout, [(first, first_days), (second, second_days)]) in [
        (0, false, 0, [(0.062, 2.0), (0.069, 1.0)]),
        (0, true, 0, [(0.062, 2.0), (0.069, 1.0)]),
        (1, false, 0, [(0.061, 2.0), (0.062, 1.0)]),
        (1, true, 0, [(0.061, 1.0), (0.062, 4.0)]),
        (0, false, 1, [(0.062, 2.0), (0.062, 1.0)]),
    ] {
        let growth = (1.0 + first * first_days / 365.0) * (1.0 + second * second_days / 365.0);
        let rate = Convention { lookback, is_shifted, lockout, ..ZARONIA }.given_to(&args).number("RFR_RATE");
        assert_close(rate, (growth - 1.0) * 365.0 / (first_days + second_days), 1e-13);
    }
}

#[test]
fn a_lockout_of_the_whole_period_is_refused() {
    let result = period("2027-02-01", "2027-02-08").with("lockout", 5).call("RFR_RATE");
    assert_error(&result, ErrorCode::Num, &["lockout", "2027-02-01"]);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The period may end on any day.
    #[test]
    fn any_lookback_shift_and_lockout_match_the_daily_product(
        offset in 1..90,
        length in 14..120_i64,
        lookback in 0..8,
        is_shifted: bool,
        lockout in 0..6_usize,
    ) {
        let (calendar, convention) = (Calendar::south_africa(), Convention { lookback, is_shifted, lockout, ..ZARONIA });
        let start = calendar.advance(date("2026-10-15"), offset);
        let end = plus_days(start, length);
        let expected = convention.compound(&convention.observations(&calendar, [start, end, end]), fixing);
        let args = convention.given_to(&period(&start.to_string(), &end.to_string()));
        assert_close(args.with("decimals", 15).number("RFR_RATE"), expected, 1e-13);
        prop_assert_eq!(args.number("RFR_RATE"), convention.round(expected));
    }
}
