//! Prices from discount margins, and back.

use floater::ErrorCode;
use proptest::prelude::*;

use super::deals::{
    DATES, DAY_COUNTS, EXACT, MARGIN, TODAY, any_note, curve, days, factor, flows, in_every_form, note,
    risky_factor, value_at_margin, years,
};
use crate::support::{assert_close, assert_error, column, date, dated, row, seeded, table};

#[test]
fn the_margin_is_added_to_each_simple_forward_of_the_discounting_curve() {
    let deal = note().with("discount_margin", 0.025);
    assert_close(deal.stat("FRN_DM_P", 3), value_at_margin(&flows(), factor, 0.025), EXACT);
    let two_curves = deal.with("df_crv_disc", curve(risky_factor));
    assert_close(two_curves.stat("FRN_DM_P", 3), value_at_margin(&flows(), risky_factor, 0.025), EXACT);
}

#[test]
fn the_margin_accrues_by_acc_rt() {
    let deal = note().with("acc_rt", "act/360").with("discount_margin", 0.025);
    let amounts: Vec<_> = DATES[1..].iter().copied().zip(column(&deal.call("FRN_CF"), 3)).collect();
    assert_close(deal.stat("FRN_DM_P", 3), value_at_margin(&amounts, factor, 0.025 * 365.0 / 360.0), EXACT);
}

#[test]
fn the_margin_compounds_at_every_reset_and_not_only_at_coupons() {
    let deal = note()
        .with("d_t", date(DATES[1]))
        .with("freq_pay_reset", "Q/M")
        .with("fixed_reset_tbl", dated(&[(DATES[0], 0.07)]))
        .with("discount_margin", 0.025);
    let payment = column(&deal.call("FRN_CF"), 3)[0];
    let expected = value_at_margin(&[("2027-03-15", 0.0), (DATES[1], payment)], factor, 0.025);
    assert_close(deal.stat("FRN_DM_P", 3), expected, EXACT);
}

/// The curve's rate changes on 15 February 2028, which is inside the period and so off the grid.
#[test]
fn a_value_date_off_the_grid_keeps_the_curves_own_shape() {
    let (today, start, end) = ("2028-03-01", DATES[4], DATES[5]);
    let deal = note().with("d_v", date(today)).with("d_t", date(end)).with("discount_margin", 0.025);
    let from_margin = 1.0 + 0.025 * years(start, end) * factor(end) / factor(start);
    let on_curve = 100.0 * (1.0 + 0.08 * years(start, end)) * factor(end) / factor(today);
    assert_close(
        deal.stat("FRN_DM_P", 3),
        on_curve / from_margin.powf(days(today, end) / days(start, end)),
        EXACT,
    );
}

/// From 15 January, 31 March has 76 days accrued, so 14 of the 90 are left, although it is 15 to 15 April.
#[test]
fn under_30_360_the_margin_runs_for_the_period_less_the_days_accrued() {
    let deal = note()
        .with("d_v", date("2027-03-31"))
        .with("d_t", date(DATES[1]))
        .with("acc_pay", "30/360")
        .with("df_crv_acc", dated(&[("2027-03-31", 1.0), (DATES[1], 0.997)]))
        .with("discount_margin", 0.025);
    assert_close(deal.stat("FRN_DM_P", 3), 102.0 / (1.0 / 0.997 + 0.025 * 14.0 / 360.0), EXACT);
}

#[test]
fn a_note_is_at_par_on_a_coupon_date_when_the_margins_agree() {
    let deal =
        note().with("d_v", date("2027-07-15")).with("d_e", date("2026-07-15")).with("fixed_reset_tbl", 0);
    for pair in ["A/A", "S/S", "Q/Q", "M/M", "S/M", "Q/W", "M/D"] {
        for day_count in DAY_COUNTS {
            for interpolation in 1..=4 {
                let deal =
                    deal.with("freq_pay_reset", pair).with("acc_pay", day_count).with("intrp", interpolation);
                assert_close(deal.with("discount_margin", MARGIN).number("FRN_DM_P"), 100.0, 1e-10);
            }
        }
    }
}

#[test]
fn an_amortising_note_with_stubs_is_at_par_when_the_margins_agree() {
    let deal = note()
        .with("d_e", date(TODAY))
        .with("d_t", date("2028-09-01"))
        .with("d_l_cpn", date(DATES[6]))
        .with("freq_pay_reset", "Q/M")
        .with("fixed_reset_tbl", 0)
        .with("frn_tbl", table([row![date(DATES[3]), 1000, 400], row![date("2028-09-01"), 600, 600]]));
    for stub_method in [1, 2] {
        let deal = deal.with("stub_method", stub_method);
        assert_close(deal.with("discount_margin", MARGIN).number("FRN_DGEN_DM_P"), 1000.0, 1e-10);
        assert_close(deal.with("dirty_price", 1000).number("FRN_DGEN_DM_SPRD"), MARGIN, 1e-13);
    }
}

#[test]
fn a_note_in_its_last_period_has_a_simple_margin() {
    let (today, end) = ("2028-07-14", DATES[6]);
    let deal = note().with("d_v", date(today)).with("df_crv_acc", dated(&[(today, 1.0), (end, 0.9998)]));
    let payment = 100.0 * (1.0 + 0.08 * years(DATES[5], end));
    let expected = (payment / 101.97 - 1.0 / 0.9998) * 365.0;
    assert_close(deal.with("dirty_price", 101.97).number("FRN_DM_SPRD"), expected, 1e-11);
}

#[test]
fn distressed_and_negative_margins_are_found() {
    for margin in [-0.3, -0.02, 0.0, 0.4, 0.95, 1.5, 4.0] {
        let price = value_at_margin(&flows(), factor, margin);
        assert_close(note().with("dirty_price", price).number("FRN_DM_SPRD"), margin, 1e-12);
    }
}

#[test]
fn a_price_that_no_margin_gives_is_refused() {
    let short = note().with("position", "short");
    for deal in [
        note().with("dirty_price", 0),
        note().with("npa", 1e6).with("dirty_price", 100),
        short.with("dirty_price", 100),
    ] {
        assert_error(&deal.call("FRN_DM_SPRD"), ErrorCode::Num, &["dirty_price"]);
    }
}

#[test]
fn a_margin_typed_in_basis_points_is_refused() {
    for name in ["discount_margin", "mgn_pay", "mgn_reset"] {
        let result = note().with("discount_margin", 0).with(name, 45).call("FRN_DM_P");
        assert_error(&result, ErrorCode::Num, &[name, "45bp"]);
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn price_and_margin_round_trip(deal in any_note(), margin in -0.03..0.2, position in 1..=2) {
        let deal = in_every_form(&deal.with("npa", 2.5e6)).with("position", position);
        for (price, spread) in [("FRN_DM_P", "FRN_DM_SPRD"), ("FRN_DGEN_DM_P", "FRN_DGEN_DM_SPRD")] {
            let dirty = deal.with("discount_margin", margin).stat(price, 3);
            assert_close(deal.with("dirty_price", dirty).number(spread), margin, 1e-12);
        }
    }

    /// The curve starts today or earlier, and resets may roll apart from payments, which puts those off the grid too.
    #[test]
    fn a_margin_of_zero_gives_the_value_on_the_curve(deal in any_note(), is_later: bool, reset_rule in 1..=4) {
        let nodes = [("2027-01-20", 1.0), ("2027-02-16", 0.992), ("2027-05-01", 0.981), ("2040-02-15", 0.4)];
        let deal = if is_later { deal.with("df_crv_disc", dated(&nodes)) } else { deal };
        let deal = in_every_form(&deal.with("d_rul_reset", reset_rule));
        let on_curve = deal.stat("FRN_P", 3);
        for (price, spread) in [("FRN_DM_P", "FRN_DM_SPRD"), ("FRN_DGEN_DM_P", "FRN_DGEN_DM_SPRD")] {
            assert_close(deal.with("discount_margin", 0).stat(price, 3), on_curve, EXACT);
            assert_close(deal.with("dirty_price", on_curve).number(spread), 0.0, 1e-12);
        }
    }

    #[test]
    fn a_wider_margin_gives_a_lower_price(deal in any_note(), margin in -0.03..0.2) {
        let price = |margin: f64| deal.with("discount_margin", margin).number("FRN_DM_P");
        prop_assert!(price(margin + 0.0001) < price(margin));
    }
}
