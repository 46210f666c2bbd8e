//! Legs whose every date is listed, and what such a leg has paid.

use floater::{ErrorCode, Value};

use super::deals::{EXACT, dates_in, factor, forward, in_every_form, note, years};
use crate::support::{Args, assert_close, assert_error, column, date, dated, row, rows, table};

const DATES: [&str; 4] = ["2027-01-04", "2027-02-01", "2027-04-09", "2027-09-20"];
/// The first coupon is paid five days after its period ends.
const PAID: &str = "2027-04-14";

fn resets(rates: [Value; 3]) -> Vec<Vec<Value>> {
    let reset = |(index, rate): (usize, Value)| {
        let (start, end) = (date(DATES[index]), date(DATES[index + 1]));
        row![[10, 10, 20][index], start, start, end, rate, [0.001, 0.002, 0.003][index]]
    };
    rates.into_iter().enumerate().map(reset).collect()
}

/// Two uneven coupons with their own notionals and margins, and a fixed payment between them.
fn leg() -> Args {
    let periods = table([
        row![10, date(DATES[0]), date(DATES[2]), 100, 0.004, date(PAID)],
        row![20, date(DATES[2]), date(DATES[3]), 60, Value::Empty, Value::Empty],
    ]);
    let payments = dated(&[(DATES[0], -100.0), ("2027-06-01", 40.0), (DATES[3], 60.0)]);
    note()
        .with("acc_rt", 1)
        .with("flleg_pay", periods.clone())
        .with("pay_tb", periods)
        .with("flleg_fixpay", payments.clone())
        .with("fixedpay_tb", payments)
        .with("flleg_r_rate", table(resets([0.07.into(), 0.072.into(), Value::Empty])))
        .with("reset_tb", table(resets([0.07, 0.072, 0.075].map(Value::from))))
}

/// The interest on 1 of the first coupon's two resets.
fn first_parts() -> (f64, f64) {
    (0.071 * 28.0 / 365.0, 0.074 * 67.0 / 365.0)
}

fn first_coupon() -> f64 {
    let (one, two) = first_parts();
    100.0 * (one + two + one * two + 0.004 * 95.0 / 365.0)
}

#[test]
fn each_row_has_its_own_notional_margin_and_payment_date() {
    let second_coupon = 60.0 * (forward(DATES[2], DATES[3]) + 0.003) * years(DATES[2], DATES[3]);
    let expected = first_coupon() * factor(PAID)
        + 40.0 * factor("2027-06-01")
        + (60.0 + second_coupon) * factor(DATES[3]);
    assert_close(leg().stat("FRN_FS_P", 3), expected, EXACT);
    assert_eq!(dates_in(&leg().call("FRN_FS_CF"), 0), [PAID, "2027-06-01", DATES[3]]);
    assert_eq!(column(&leg().with("table_type", 2).call("FRN_FS_CF"), 0), [10.0, 10.0, 20.0]);
}

#[test]
fn a_coupon_that_has_ended_but_is_unpaid_has_accrued_in_full() {
    let deal = leg().with("d_v", date("2027-04-12")).with("flleg_r_rate", leg().get("reset_tb"));
    assert_close(deal.stat("FRN_FS_P", 2), first_coupon() + 60.0 * 0.078 * 3.0 / 365.0, EXACT);
}

#[test]
fn a_rate_on_a_future_reset_is_left_to_the_curve() {
    assert_eq!(
        leg().with("flleg_r_rate", leg().get("reset_tb")).number("FRN_FS_P"),
        leg().number("FRN_FS_P")
    );
}

#[test]
fn a_past_reset_needs_its_rate() {
    let deal = leg().with("flleg_r_rate", table(resets([0.07.into(), Value::Empty, Value::Empty])));
    assert_error(&deal.call("FRN_FS_P"), ErrorCode::NotAvailable, &["flleg_r_rate", DATES[1]]);
}

#[test]
fn a_reset_must_belong_to_a_coupon() {
    let mut stray = rows(&leg().get("flleg_r_rate"));
    stray[2][0] = 30.into();
    let result = leg().with("flleg_r_rate", table(stray)).call("FRN_FS_P");
    assert_error(&result, ErrorCode::Value, &["flleg_r_rate", "ID 30"]);
}

#[test]
fn a_blank_past_rate_is_refused_by_its_row() {
    let mut listed = rows(&leg().get("flleg_r_rate"));
    listed[0][4] = "".into();
    let result = leg().with("flleg_r_rate", table(listed)).call("FRN_FS_P");
    assert_error(&result, ErrorCode::NotAvailable, &["flleg_r_rate", DATES[0], "row 1"]);
}

#[test]
fn a_missing_reset_row_is_refused() {
    for (missing, start) in DATES[..3].iter().enumerate() {
        let mut listed = rows(&leg().get("flleg_r_rate"));
        listed.remove(missing);
        let result = leg().with("flleg_r_rate", table(listed)).call("FRN_FS_P");
        assert_error(&result, ErrorCode::NotAvailable, &["flleg_r_rate", start]);
    }
}

#[test]
fn a_missing_daily_reset_is_refused_even_at_a_coupons_edge() {
    let deal = in_every_form(&note().with("d_e", date("2027-04-15")).with("freq_pay_reset", "Q/D"));
    // The first coupon has 91 resets.
    for missing in [40, 90, 91] {
        let mut listed = rows(&deal.get("flleg_r_rate"));
        let start = listed.remove(missing)[2].to_string();
        let result = deal.with("flleg_r_rate", table(listed)).call("FRN_FS_P");
        assert_error(&result, ErrorCode::NotAvailable, &["flleg_r_rate", &start]);
    }
}

#[test]
fn resets_may_follow_another_date_rule_than_payments() {
    let deal = note().with("d_rul_pay", "following").with("d_rul_reset", "preceding");
    assert_close(in_every_form(&deal).number("FRN_FS_P"), deal.number("FRN_P"), EXACT);
}

#[test]
fn the_history_lists_every_payment_from_the_start() {
    let history = leg().call("FRN_FS_HIST_CF");
    assert_eq!(dates_in(&history, 0), [DATES[0], PAID, "2027-06-01", DATES[3]]);
    assert_eq!(column(&history, 2), [-100.0, 0.0, 40.0, 60.0]);
    let last_coupon = 60.0 * 0.078 * 164.0 / 365.0;
    for (total, expected) in
        column(&history, 3).into_iter().zip([-100.0, first_coupon(), 40.0, 60.0 + last_coupon])
    {
        assert_close(total, expected, EXACT);
    }
}

#[test]
fn the_history_follows_its_method_and_position() {
    let (one, two) = first_parts();
    let pay_margin = 0.004 * 95.0 / 365.0;
    for (method, on_interest) in [(1, two), (2, 0.072 * 67.0 / 365.0), (3, 0.0)] {
        let coupons =
            leg().with("method", method).with("position", 2).with("table_type", 3).call("FRN_FS_HIST_CF");
        let compounded = one + two + one * on_interest;
        assert_close(column(&coupons, 4)[0], compounded * 365.0 / 95.0, 1e-14);
        assert_close(column(&coupons, 6)[0], -100.0 * (compounded + pay_margin), EXACT);
    }
}

#[test]
fn the_history_needs_every_rate_and_lists_them() {
    assert_eq!(column(&leg().with("table_type", 2).call("FRN_FS_HIST_CF"), 4), [0.07, 0.072, 0.075]);
    let result = leg().with("reset_tb", leg().get("flleg_r_rate")).call("FRN_FS_HIST_CF");
    assert_error(&result, ErrorCode::NotAvailable, &["reset_tb", DATES[2]]);
}
