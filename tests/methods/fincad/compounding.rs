//! How rates, margins, the scale factor and day counts make a coupon.

use super::deals::{DAY_COUNTS, EXACT, FIXING, MARGIN, TODAY, days, factor, forward, note, years};
use crate::support::{Args, assert_close, column, date, dated};

const PAY_MARGIN: f64 = 0.002;

/// Paid quarterly and reset monthly. Two of the first coupon's three rates are set by 1 March.
fn monthly_resets() -> Args {
    note()
        .with("d_v", date("2027-03-01"))
        .with("freq_pay_reset", "Q/M")
        .with("mgn_pay", PAY_MARGIN)
        .with("fixed_reset_tbl", dated(&[("2027-01-15", 0.07), ("2027-02-15", 0.072)]))
}

/// The first coupon's rates, and its reset periods' accruals.
fn first_coupon() -> ([f64; 3], [f64; 3]) {
    ([0.07, 0.072, forward("2027-03-15", "2027-04-15")], [31.0 / 365.0, 28.0 / 365.0, 31.0 / 365.0])
}

/// Checks the first row of the coupon table against the interest on 1, for the period and up to 1 March.
#[track_caller]
fn assert_first_coupon(deal: &Args, compounded: f64, accrued: f64) {
    let coupons = deal.with("table_type", 3).call("FRN_CF");
    let period = 90.0 / 365.0;
    assert_close(column(&coupons, 4)[0], compounded / period, 1e-14);
    assert_close(column(&coupons, 5)[0], compounded / period + PAY_MARGIN, 1e-14);
    assert_close(column(&coupons, 6)[0], 100.0 * (compounded + PAY_MARGIN * period), EXACT);
    assert_close(deal.stat("FRN_P", 2), 100.0 * (accrued + PAY_MARGIN * 45.0 / 365.0), EXACT);
}

#[test]
fn straight_compounding_is_a_product_of_growths() {
    let ([r1, r2, r3], [a1, a2, a3]) = first_coupon();
    let growth = |rate: f64, years: f64| 1.0 + (rate + MARGIN) * years;
    let compounded = growth(r1, a1) * growth(r2, a2) * growth(r3, a3) - 1.0;
    let accrued = growth(r1, a1) * growth(r2, 14.0 / 365.0) - 1.0;
    assert_first_coupon(&monthly_resets().with("cmpd_meth", 1), compounded, accrued);
    assert_first_coupon(&monthly_resets(), compounded, accrued);
}

#[test]
fn flat_compounding_reinvests_without_the_margin() {
    let ([r1, r2, r3], [a1, a2, a3]) = first_coupon();
    let compounded = (r1 + MARGIN) * a1 * (1.0 + r2 * a2) * (1.0 + r3 * a3)
        + (r2 + MARGIN) * a2 * (1.0 + r3 * a3)
        + (r3 + MARGIN) * a3;
    let accrued = (r1 + MARGIN) * a1 * (1.0 + r2 * 14.0 / 365.0) + (r2 + MARGIN) * 14.0 / 365.0;
    assert_first_coupon(&monthly_resets().with("cmpd_meth", 2), compounded, accrued);
}

#[test]
fn no_compounding_is_a_sum() {
    let ([r1, r2, r3], [a1, a2, a3]) = first_coupon();
    let compounded = (r1 + MARGIN) * a1 + (r2 + MARGIN) * a2 + (r3 + MARGIN) * a3;
    let accrued = (r1 + MARGIN) * a1 + (r2 + MARGIN) * 14.0 / 365.0;
    assert_first_coupon(&monthly_resets().with("cmpd_meth", 3), compounded, accrued);
}

#[test]
fn the_scale_factor_multiplies_fixings_and_forwards_but_no_margin() {
    let ([r1, r2, r3], [a1, a2, a3]) = first_coupon();
    let growth = |rate: f64, years: f64| 1.0 + (0.67 * rate + MARGIN) * years;
    let deal = monthly_resets().with("scale_factor", 0.67);
    let compounded = growth(r1, a1) * growth(r2, a2) * growth(r3, a3) - 1.0;
    assert_first_coupon(&deal, compounded, growth(r1, a1) * growth(r2, 14.0 / 365.0) - 1.0);
    let resets = deal.with("table_type", 2).call("FRN_CF");
    assert_close(column(&resets, 4)[2], 0.67 * r3, 1e-14);
    assert_close(column(&resets, 5)[0], 0.67 * r1 + MARGIN, 1e-14);
}

#[test]
fn forwards_are_quoted_by_acc_rt_and_accrue_by_acc_pay() {
    let interest = column(&note().with("acc_rt", "act/360").call("FRN_CF"), 1);
    let (start, end) = ("2027-04-15", "2027-07-15");
    let rate = (factor(start) / factor(end) - 1.0) * 360.0 / days(start, end);
    assert_close(interest[0], 100.0 * (FIXING + MARGIN) * 90.0 / 365.0, EXACT);
    assert_close(interest[1], 100.0 * (rate + MARGIN) * years(start, end), EXACT);
}

#[test]
fn without_margins_neither_reset_frequency_nor_day_count_changes_a_future_coupon() {
    let deal = note().with("d_e", date("2027-07-15")).with("mgn_reset", 0);
    let expected = 100.0 * (factor("2027-07-15") / factor("2028-07-15") - 1.0);
    for pair in ["A/A", "A/S", "A/Q", "A/M", "A/B", "A/W", "A/D"] {
        for day_count in DAY_COUNTS {
            let flows = deal.with("freq_pay_reset", pair).with("acc_pay", day_count).call("FRN_CF");
            assert_close(column(&flows, 1)[0], expected, EXACT);
        }
    }
}

#[test]
fn each_day_count_accrues_a_coupon_over_a_leap_day() {
    // Saturday 30 September 2023 to Sunday 31 March 2024: 183 days, 93 of them in 2023, and 130 weekdays.
    let deal = note()
        .with("d_v", date("2023-10-02"))
        .with("d_e", date("2023-09-30"))
        .with("d_t", date("2024-03-31"))
        .with("freq_pay_reset", "S/S")
        .with("df_crv_acc", dated(&[("2023-10-02", 1.0), (TODAY, 0.8)]));
    for (code, accrual) in [
        (1, 183.0 / 365.0),
        (2, 183.0 / 360.0),
        (3, 183.0 / 366.0),
        (4, 0.5),
        (5, 0.5),
        (6, 181.0 / 360.0),
        (7, 0.5),
        (8, 93.0 / 365.0 + 90.0 / 366.0),
        (11, 0.5),
        (12, 0.5),
        (13, 0.5),
        (14, 130.0 / 252.0),
        (15, 183.0 / 366.0),
        (16, 182.0 / 365.0),
    ] {
        let interest = column(&deal.with("acc_pay", code).call("FRN_CF"), 1);
        assert_close(interest[0], 100.0 * (FIXING + MARGIN) * accrual, EXACT);
    }
}
