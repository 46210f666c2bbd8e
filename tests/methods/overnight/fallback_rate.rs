//! FALLBACK_RATE, against windows that were worked out on a calendar.

use floater::ErrorCode;

use super::naive::{Convention, ZARONIA, fixing, history};
use crate::reference::Calendar;
use crate::support::{Args, assert_close, assert_error, date, table};

const ADJUSTMENT: f64 = 0.001619;

fn reset(start: &str, paid: &str) -> Args {
    Args::default()
        .with("d_start", date(start))
        .with("d_pay", date(paid))
        .with("fixings", table(history(&Calendar::south_africa(), date("2027-09-01"))))
        .with("adj_sprd", ADJUSTMENT)
}

#[test]
fn the_window_starts_two_business_days_early_and_ends_in_time_for_the_payment() {
    for (start, paid, months, window) in [
        ("2027-01-14", "2027-04-14", 3, ["2027-01-12", "2027-04-12"]),
        // From Thursday the 14th it would end on the 14th, and from the 13th on the 13th: both too late.
        ("2027-01-18", "2027-04-14", 3, ["2027-01-12", "2027-04-12"]),
        // A Saturday is set on the Friday.
        ("2027-01-16", "2027-04-19", 3, ["2027-01-13", "2027-04-13"]),
        // 28 February is a Sunday, and the Monday is in March.
        ("2027-02-01", "2027-03-02", 1, ["2027-01-28", "2027-02-26"]),
        ("2027-01-14", "2027-07-14", 6, ["2027-01-12", "2027-07-12"]),
    ] {
        let (plain, [from, to]) =
            (Convention { lookback: 0, decimals: Some(7), ..ZARONIA }, window.map(date));
        let rate = plain.compound(&plain.observations(&Calendar::south_africa(), [from, to, to]), fixing);
        let actual = reset(start, paid).with("months", months).number("FALLBACK_RATE");
        assert_close(actual, plain.round(rate) + ADJUSTMENT, 1e-15);
    }
}

#[test]
fn a_window_that_is_not_all_fixed_and_dates_out_of_order_are_refused() {
    assert_error(
        &reset("2027-07-14", "2027-10-14").call("FALLBACK_RATE"),
        ErrorCode::NotAvailable,
        &["2027-09-01"],
    );
    assert_error(&reset("2027-04-14", "2027-01-14").call("FALLBACK_RATE"), ErrorCode::Num, &["d_pay"]);
}

#[test]
fn it_is_marked_inferred_and_warns_of_another_tenor() {
    let ask = |function, args: Args| {
        let call = [vec!["FALLBACK_RATE".into()], args.in_order("FALLBACK_RATE")].concat();
        format!("{:?}", floater::call(function, &call))
    };
    assert!(ask("FRN_EXPLAIN", reset("2027-01-14", "2027-04-14")).contains("inferred"));
    assert!(!ask("FRN_CHECK", reset("2027-01-14", "2027-04-14")).contains("months"));
    assert!(ask("FRN_CHECK", reset("2027-01-14", "2027-07-14")).contains("about 6 months"));
}
