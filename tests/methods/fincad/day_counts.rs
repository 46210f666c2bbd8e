//! The day counts that depend on a note's coupon dates.

use floater::Value;

use super::deals::{EXACT, days, in_every_form, note};
use crate::reference::assert_all_close;
use crate::support::{Args, assert_close, column, date, dated, row, table};

/// A note that pays a fixed 6%, unadjusted and valued on its start.
fn six_percent(start: &str, maturity: &str, frequency: &str, day_count: &str) -> Args {
    note()
        .with("d_v", date(start))
        .with("d_e", date(start))
        .with("d_t", date(maturity))
        .with("freq_pay_reset", frequency)
        .with("acc_pay", day_count)
        .with("scale_factor", 0)
        .with("mgn_reset", 0.06)
        .with("df_crv_acc", dated(&[("2016-01-01", 1.0), ("2040-01-01", 0.3)]))
}

#[track_caller]
fn assert_coupons(deal: &Args, years: &[f64]) {
    let expected = Vec::from_iter(years.iter().map(|years| 6.0 * years));
    assert_all_close(&column(&deal.call("FRN_CF"), 1), &expected, EXACT);
    // A listed leg has no scale factor, so its index is made to pay nothing.
    let flat = dated(&[("2016-01-01", 1.0), ("2040-01-01", 1.0)]);
    let listed = in_every_form(&deal.with("fixed_reset_tbl", 0)).with("df_crv_acc", flat);
    assert_all_close(&column(&listed.call("FRN_FS_CF"), 1), &expected, EXACT);
}

#[test]
fn act_365l_takes_the_year_of_the_coupon_date_for_accrued_interest_and_for_each_reset() {
    let deal = six_percent("2027-10-15", "2028-01-15", "Q/Q", "act/365L");
    assert_close(deal.with("d_v", date("2027-12-30")).stat("FRN_P", 2), 6.0 * 76.0 / 366.0, EXACT);
    assert_coupons(&deal.with("freq_pay_reset", "Q/M").with("cmpd_meth", "none"), &[92.0 / 366.0]);
    let into_2029 = six_percent("2028-10-15", "2029-01-15", "Q/Q", "act/365L");
    assert_close(into_2029.with("d_v", date("2028-12-30")).stat("FRN_P", 2), 6.0 * 76.0 / 365.0, EXACT);
}

#[test]
fn act_365l_counts_a_yearly_coupon_over_366_if_it_holds_29_february() {
    let deal = six_percent("2027-01-15", "2029-01-15", "A/A", "act/365L");
    assert_coupons(&deal, &[1.0, 1.0]);
    assert_close(deal.with("d_v", date("2028-02-01")).stat("FRN_P", 2), 6.0 * 17.0 / 366.0, EXACT);
    let span =
        deal.with("d_from", date("2028-01-15")).with("d_to", date("2029-01-15")).with("acc", "act/365L");
    assert_eq!(span.number("CAL_YEARFRAC"), 1.0);
    assert_close(span.with("freq", 2).number("CAL_YEARFRAC"), 366.0 / 365.0, 1e-15);
}

#[test]
fn only_30e_360_isda_leaves_a_february_maturity_as_it_is() {
    let deal = six_percent("2027-08-31", "2029-02-28", "S/S", "30E/360 ISDA").with("d_rul_pay", "EOM");
    assert_coupons(&deal, &[0.5, 0.5, 178.0 / 360.0]);
    assert_coupons(&deal.with("acc_pay", 13), &[0.5; 3]);
}

/// QuantLib 1.44 gives this yield for a par 1.75% note, on the 31st and on the 1st.
#[test]
fn a_30_360_yield_is_the_same_on_the_31st_as_on_the_1st() {
    let deal = six_percent("2016-08-25", "2017-08-25", "S/S", "30/360 US")
        .with("mgn_reset", 0.0175)
        .with("dirty_price", 100.0 + 1.75 * 6.0 / 360.0);
    for today in ["2016-08-31", "2016-09-01"] {
        let deal = deal.with("d_v", date(today));
        assert_close(deal.stat("FRN_DM_SPRD", 5), 0.017_498_736_615_93, 1e-8);
        assert_close(deal.stat("FRN_DM_SPRD", 13), 354.0 / 360.0, 1e-15);
    }
}

/// The act/act ISMA coupons of a listed leg at 6%, as shares of a half-yearly 3.
fn listed_shares(boundaries: &str) -> Vec<f64> {
    let dates = Vec::from_iter(boundaries.split(' ').map(date));
    let periods = || (1..).zip(dates.windows(2));
    let flows: Value = Args::default()
        .with("pay_tb", table(periods().map(|(id, period)| row![id, period[0], period[1], 100])))
        .with(
            "reset_tb",
            table(periods().map(|(id, period)| row![id, period[0], period[0], period[1], 0.06])),
        )
        .with("acc_pay", "act/act ISMA")
        .call("FRN_FS_HIST_CF");
    column(&flows, 1).iter().map(|interest| interest / 3.0).collect()
}

#[test]
fn a_listed_period_a_few_days_short_or_long_is_a_stub() {
    let before = days("2026-07-15", "2027-01-15");
    for (boundaries, shares) in [
        ("2027-01-20 2027-07-15 2028-01-15", [176.0 / 181.0, 1.0]),
        ("2027-01-20 2027-07-15 2028-01-17", [176.0 / 181.0, 1.0]),
        ("2027-01-12 2027-07-15 2028-01-15", [1.0 + 3.0 / before, 1.0]),
        // Saturday 15 January has not moved, so no holiday moved the start either.
        ("2027-01-18 2027-07-15 2028-01-15", [178.0 / 181.0, 1.0]),
        ("2027-01-15 2027-07-15 2028-01-11", [1.0, 180.0 / 184.0]),
    ] {
        assert_all_close(&listed_shares(boundaries), &shares, EXACT);
    }
}

#[test]
fn a_listed_date_that_a_weekend_or_a_holiday_moved_makes_no_stub() {
    for boundaries in [
        "2028-01-17 2028-07-17 2029-01-15",
        "2027-01-04 2027-07-01 2028-01-03",
        "2027-03-30 2027-09-27 2028-03-27",
        "2027-02-26 2027-08-31 2028-02-29",
    ] {
        assert_all_close(&listed_shares(boundaries), &[1.0, 1.0], EXACT);
    }
}
