//! The cure that an error gives works when it is followed.

use chrono::Days;
use floater::{ErrorCode, Value};

use crate::support::{Args, assert_error, date, date_of, has_error, number, row, rows, table};

#[test]
fn a_short_curve_names_the_last_date_needed() {
    for (function, curve, today, figure) in [
        ("FRN_P", "df_crv_acc", "d_v", 1.0),
        ("FRN_DM_P", "df_crv_acc", "d_v", 1.0),
        ("BESA_FRN_P", "zero_crv", "d_s", 0.07),
        ("MMS_FRN_P", "zero_crv", "d_s", 0.07),
        ("RFR_FRN_P", "zero_crv", "d_s", 0.07),
        ("FALLBACK_FRN_P", "zero_crv", "d_s", 0.07),
    ] {
        let args = Args::example(function).with("df_crv_disc", Value::Empty);
        let first = date_of(&args.get(today)) - Days::new(5);
        let ending = |last| args.with(curve, table([row![first, figure], row![last, figure]])).call(function);
        let Value::Error(error) = ending(first + Days::new(9)) else {
            panic!("{function} took a short curve")
        };
        let (_, cure) = error.reason().split_once("extend it to ").expect(function);
        let last = date(&cure[..10]);
        assert!(!has_error(&ending(last)), "{function}: {error}");
        assert!(has_error(&ending(last - Days::new(11))), "{function}: {error}");
    }
}

#[test]
fn a_fixing_that_is_missing_after_the_trade_names_the_trade_date() {
    let days = date("2026-09-01").iter_days().take_while(|&day| day < date("2026-11-24"));
    let history = table(days.map(|day| row![day, 0.067]));
    let note = Args::default()
        .with("d_s", date("2026-11-27"))
        .with("d_m", date("2028-11-25"))
        .with("d_issue", date("2025-11-25"))
        .with("issue_sprd", 0.01)
        .with("trade_sprd", 0.01)
        .with("lookback", 0.0)
        .with("fixings", history.clone())
        .with("reset_rate", history.clone())
        .with("zero_crv", table([row![date("2026-11-24"), 0.07], row![date("2029-01-01"), 0.07]]));
    for function in ["RFR_FRN_P", "BESA_FRN_P"] {
        assert_error(&note.call(function), ErrorCode::NotAvailable, &["2026-11-25", "d_trade"]);
        assert!((number(&note.with("d_trade", date("2026-11-24")).call(function)) - 100.0).abs() < 1.0);
    }
    // A gap in the past is not cured that way.
    let gap = table(rows(&history).into_iter().filter(|row| row[0] != date("2026-11-02").into()));
    let note = note
        .with("d_s", date("2026-11-24"))
        .with("d_issue", date("2026-10-25"))
        .with("d_m", date("2028-10-25"));
    let Value::Error(error) = note.with("fixings", gap).call("RFR_FRN_P") else { panic!("it took a gap") };
    assert!(!error.reason().contains("d_trade"), "{error}");
}

#[test]
fn a_statistic_that_is_a_comma_out_of_place_is_told_so() {
    for function in ["BESA_FRN_P", "RFR_FRN_P", "MMS_FRN_P", "FRB_P"] {
        let stat =
            floater::function(function).unwrap().arguments().position(|each| each.name() == "stat").unwrap();
        let at = |place: usize| {
            let mut arguments = Args::example(function).with("stat", Value::Empty).in_order(function);
            arguments.resize(arguments.len().max(place + 1), Value::Empty);
            arguments[place] = "accrued".into();
            floater::call(function, &arguments)
        };
        assert_error(&at(stat - 1), ErrorCode::Value, &["is a statistic", "add a comma"]);
        assert_error(&at(stat + 1), ErrorCode::Value, &["is a statistic", "take out a comma"]);
        assert!(!has_error(&at(stat)));
    }
}
