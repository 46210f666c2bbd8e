//! Day counts, month ends and yearly resets.

use floater::ErrorCode;

use crate::support::{Args, assert_close, assert_error, column, date, dated, rows};

/// An 8% bond at a yield of 8%.
fn bond(settlement: &str, maturity: &str) -> Args {
    Args::default()
        .with("d_s", date(settlement))
        .with("d_m", date(maturity))
        .with("coupon", 0.08)
        .with("benchmark", 0.08)
        .with("contracted_sprd", 0)
        .with("desired_sprd", 0)
        .with("zero_crv", dated(&[(maturity, 0.08)]))
}

#[test]
fn the_default_day_count_takes_the_31st_for_the_30th() {
    for function in ["FRB_P", "FRB_CURVE_P"] {
        assert_close(bond("2026-12-31", "2033-09-22").stat(function, "accrued"), 8.0 * 98.0 / 360.0, 1e-13);
    }
}

#[test]
fn days_accrued_and_days_to_run_make_one_period() {
    for (settlement, maturity, day_count, accrued) in [
        ("2027-03-31", "2027-09-22", "30/360 ISDA", 9.0),
        ("2027-03-31", "2027-09-22", "30E/360", 8.0),
        ("2027-03-15", "2027-07-31", "30/360 US", 45.0),
        ("2027-09-15", "2028-02-29", "30E/360", 16.0),
    ] {
        let all_in = 104.0 / (1.0 + 0.08 * (180.0 - accrued) / 360.0);
        let clean = bond(settlement, maturity).with("acc", day_count).stat("FRB_P", "clean");
        assert_close(clean, all_in - 8.0 * accrued / 360.0, 1e-12);
    }
    // 182 days have accrued since 28 February, and no time is left.
    assert_close(bond("2027-08-30", "2027-08-31").number("FRB_P"), 104.0, 1e-12);
}

#[test]
fn month_end_keeps_the_coupons_on_month_ends() {
    let deal = bond("2024-08-29", "2031-06-30").with("coupon", 0.0425).with("acc", "act/act ISMA");
    assert_close(deal.stat("FRB_P", "accrued"), 2.125 * 60.0 / 183.0, 1e-13);
    let deal = deal.with("month_end", true);
    assert_close(deal.stat("FRB_P", "accrued"), 2.125 * 60.0 / 184.0, 1e-13);
    for function in ["FRB_CF", "FRB_CURVE_CF"] {
        assert_eq!(rows(&deal.call(function))[0][0], date("2024-12-31").into());
    }
}

#[test]
fn a_yearly_reset_falls_on_the_maturitys_anniversary() {
    let yearly = |settlement| bond(settlement, "2015-08-10").with("coupon", 0.085).with("reset_freq", 1);
    let rates = |deal: Args| column(&deal.call("FRB_CF"), 2);
    assert_eq!(rates(yearly("2013-08-09")), [0.085, 0.08, 0.08, 0.08, 0.08]);
    assert_eq!(rates(yearly("2013-08-10")), [0.085, 0.085, 0.08, 0.08]);
    assert_eq!(rates(yearly("2014-02-10")), [0.085, 0.08, 0.08]);
    assert_eq!(
        rates(yearly("2013-08-10").with("d_next_reset", date("2014-02-10"))),
        [0.085, 0.08, 0.08, 0.08]
    );
    let deal = yearly("2013-09-10");
    assert_close(deal.with("price", deal.number("FRB_P")).number("FRB_SPRD"), 0.0, 1e-13);
    assert_error(&deal.with("reset_freq", 4).call("FRB_P"), ErrorCode::Num, &["reset_freq"]);
}

#[test]
fn act_365l_accrues_over_the_year_of_the_coupon_date() {
    let deal = bond("2027-12-30", "2030-01-15").with("acc", "act/365L");
    assert_close(deal.stat("FRB_P", "accrued"), 8.0 * 168.0 / 366.0, 1e-13);
}
