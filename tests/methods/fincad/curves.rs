//! One curve or two, their interpolation, and their ends.

use floater::ErrorCode;

use super::deals::{
    DATES, EXACT, FIXING, MARGIN, TODAY, curve, days, factor, flows, note, risky_factor, value, years,
};
use crate::support::{assert_close, assert_error, column, date, dated};

#[test]
fn the_second_curve_discounts_and_gives_no_rates() {
    let deal = note().with("df_crv_disc", curve(risky_factor));
    assert_close(deal.stat("FRN_P", 3), value(&flows(), risky_factor), EXACT);
}

#[test]
fn a_zero_for_the_second_curve_means_the_first() {
    assert_close(note().with("df_crv_disc", 0).stat("FRN_P", 3), value(&flows(), factor), EXACT);
}

#[test]
fn values_are_as_of_the_value_date_whatever_the_curves_base() {
    let later = "2027-03-20";
    let expected = value(&flows(), factor) / factor(later);
    assert_close(note().with("d_v", date(later)).stat("FRN_P", 3), expected, EXACT);
    let rebased = note().with("df_crv_acc", curve(|on| 0.8 * factor(on)));
    assert_close(rebased.stat("FRN_P", 3), value(&flows(), factor), EXACT);
}

#[test]
fn each_interpolation_discounts_as_crv_df_does() {
    for interpolation in 1..=4 {
        let deal = note().with("intrp", interpolation).with("df_crv", curve(factor));
        let table = deal.call("FRN_CF");
        for ((amount, present), on) in column(&table, 3).into_iter().zip(column(&table, 6)).zip(&DATES[1..]) {
            assert_close(present / amount, deal.with("dates", date(on)).number("CRV_DF"), 1e-14);
        }
    }
}

#[test]
fn negative_forwards_give_negative_coupons() {
    let rising = |on: &str| (0.02 * years(TODAY, on)).exp();
    let interest = column(&note().with("df_crv_acc", curve(rising)).call("FRN_CF"), 1);
    let period = years(DATES[1], DATES[2]);
    assert_close(interest[1], 100.0 * ((-0.02 * period).exp_m1() + MARGIN * period), EXACT);
    assert!(interest[1] < 0.0);
}

#[test]
fn the_last_forward_runs_for_ten_days_past_the_curve_and_no_further() {
    let ending =
        |last| note().with("df_crv_acc", dated(&[TODAY, "2028-02-15", last].map(|on| (on, factor(on)))));
    assert_eq!(days("2028-07-05", DATES[6]), 10.0);
    assert_close(ending("2028-07-05").stat("FRN_P", 3), value(&flows(), factor), EXACT);
    for function in ["FRN_P", "FRN_CF", "FRN_DM_P"] {
        let result = ending("2028-07-04").with("discount_margin", 0).call(function);
        assert_error(&result, ErrorCode::Num, &["df_crv_acc", "2028-07-04", DATES[6]]);
    }
}

#[test]
fn a_short_discounting_curve_is_named() {
    let deal = note().with("df_crv_disc", dated(&[(TODAY, 1.0), ("2028-05-01", 0.9)]));
    assert_error(&deal.call("FRN_P"), ErrorCode::Num, &["df_crv_disc", "2028-05-01", DATES[6]]);
}

#[test]
fn a_value_date_before_the_curve_is_refused() {
    let result = note().with("d_v", date("2027-02-14")).call("FRN_P");
    assert_error(&result, ErrorCode::Num, &["df_crv_acc", TODAY, "2027-02-14"]);
}

#[test]
fn zero_rates_are_not_taken_for_discount_factors() {
    for (first, last) in [(FIXING, FIXING), (1.0, FIXING), (2.1, 3.4)] {
        let rates = dated(&[(TODAY, first), ("2030-01-01", last)]);
        assert_error(&note().with("df_crv_acc", rates).call("FRN_P"), ErrorCode::Num, &["CRV_FROM_ZERO"]);
    }
}
