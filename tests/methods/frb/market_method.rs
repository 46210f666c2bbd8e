//! Paragraphs 3 and 13 to 15.

use floater::ErrorCode;
use proptest::prelude::*;

use crate::reference::{assert_all_close, assert_printed, duration, figures, plus_days, words};
use crate::support::{Args, assert_close, assert_error, column, date, seeded};

const EXACT: f64 = 1e-11;

/// The terms of the paper's FRB 2015 II, which resets each 10 August. The rates are illustrative.
fn bond() -> Args {
    Args::default()
        .with("d_s", date("2013-02-26"))
        .with("d_m", date("2015-08-10"))
        .with("coupon", 0.085)
        .with("benchmark", 0.0786)
        .with("contracted_sprd", 0.005)
        .with("desired_sprd", 0.002)
        .with("headers", true)
}

/// Half-yearly flows on the benchmark of `bond()`. The first is `broken` years away.
fn present_values(flows: &[f64], broken: f64, desired: f64) -> Vec<f64> {
    let rate = 0.0786 + desired;
    (0..)
        .zip(flows)
        .map(|(index, flow)| flow / (1.0 + rate * broken) / (1.0 + rate / 2.0).powi(index))
        .collect()
}

#[test]
fn paragraph_3() {
    let bond = bond().with("d_s", date("2010-10-27")).with("d_m", date("2011-07-27")).with("coupon", 0.05);
    let bond = bond.with("benchmark", 0.06).with("contracted_sprd", 0).with("desired_sprd", 0);
    assert_printed(&[bond.number("FRB_P") / 100.0], "1.009852");
    assert_close(bond.with("benchmark", 0.08).with("stub_rate", 0.06).number("FRB_P"), 102.5 / 1.015, EXACT);
}

#[test]
fn later_coupons_pay_todays_benchmark() {
    let (flows, broken) = ([4.25, 4.18, 4.18, 4.18, 104.18], 164.0 / 360.0);
    let value = |desired| present_values(&flows, broken, desired).iter().sum::<f64>();
    let (all_in, accrued) = (value(0.002), 8.5 * 16.0 / 360.0);
    assert_all_close(
        &column(&bond().with("stat", "all").call("FRB_P"), 1)[..3],
        &[all_in, all_in - accrued, accrued],
        EXACT,
    );
    assert_close(bond().stat("FRB_P", "spread_duration"), duration(|shift| value(0.002 + shift)), 1e-9);
    assert_close(bond().with("price", all_in).number("FRB_SPRD"), 0.002, EXACT);
    assert_close(
        bond().with("price", all_in - accrued).with("price_type", "clean").number("FRB_SPRD"),
        0.002,
        EXACT,
    );

    let table = bond().call("FRB_CF");
    assert_eq!(words(&table, "Date"), "2013-08-10 2014-02-10 2014-08-10 2015-02-10 2015-08-10");
    assert_all_close(&figures(&table, "Total"), &flows, EXACT);
    assert_all_close(&figures(&table, "PV"), &present_values(&flows, broken, 0.002), EXACT);
}

#[test]
fn a_yearly_reset_leaves_two_known_coupons() {
    let bond = bond().with("d_s", date("2013-09-10")).with("d_next_reset", date("2014-08-10"));
    let expected = present_values(&[4.25, 4.25, 4.18, 104.18], 150.0 / 360.0, 0.002);
    assert_all_close(&figures(&bond.call("FRB_CF"), "PV"), &expected, EXACT);
    assert_close(bond.number("FRB_P"), expected.iter().sum(), EXACT);
    assert_close(bond.with("contracted_sprd", 0).stat("FRB_P", "duration"), 330.0 / 360.0, EXACT);
}

/// The inputs are those of the paper's calculator, whose output is not published.
#[test]
fn the_2013_bond_has_no_reset_left() {
    let maturity = date("2013-09-10");
    let bond = bond().with("d_m", maturity).with("d_next_reset", maturity).with("coupon", 0.0852);
    let expected = present_values(&[4.26, 104.26], 14.0 / 360.0, 0.002).iter().sum();
    assert_close(bond.with("contracted_sprd", 0.0045).number("FRB_P"), expected, EXACT);
}

#[test]
fn duration_is_that_of_a_floater_and_a_fixed_bond_held_together() {
    let broken = 164.0 / 360.0;
    let floater: f64 = present_values(&[4.0, 3.93, 3.93, 3.93, 103.93], broken, 0.002).iter().sum();
    let fixed_flows = present_values(&[0.25; 5], broken, 0.002);
    let fixed: f64 = fixed_flows.iter().sum();
    let timed = (0..).zip(&fixed_flows).map(|(index, value)| value * (broken + f64::from(index) / 2.0));
    let fixed_duration = timed.sum::<f64>() / fixed;
    let expected = (floater * broken + fixed * fixed_duration) / (floater + fixed);
    assert!(expected > broken);
    assert_close(bond().stat("FRB_P", "duration"), expected, EXACT);
    assert_close(bond().with("contracted_sprd", 0).stat("FRB_P", "duration"), broken, EXACT);
}

/// The usual formula for a quoted discount margin, on a quarterly act/360 note whose three periods have 92 days each.
#[test]
fn the_desired_spread_is_the_quoted_discount_margin_of_other_markets() {
    let note = bond()
        .with("d_s", date("2026-06-30"))
        .with("d_m", date("2027-02-15"))
        .with("coupon", 0.048)
        .with("benchmark", 0.04)
        .with("stub_rate", 0.039)
        .with("desired_sprd", 0.008)
        .with("freq", 4)
        .with("acc", "act/360");
    let term = 92.0 / 360.0;
    let at_next_coupon =
        4.8 * term + (4.5 * term + (100.0 + 4.5 * term) / (1.0 + 0.048 * term)) / (1.0 + 0.048 * term);
    assert_close(note.number("FRB_P"), at_next_coupon / (1.0 + 0.047 * 46.0 / 360.0), EXACT);
    assert_close(note.stat("FRB_P", "accrued"), 4.8 * 46.0 / 360.0, EXACT);
}

#[test]
fn mistyped_terms_are_refused_by_name() {
    let off_cycle = bond().with("d_next_reset", date("2013-08-12"));
    assert_error(&off_cycle.call("FRB_P"), ErrorCode::Num, &["d_next_reset", "2013-08-10"]);
    assert_error(&bond().with("coupon", 8.52).call("FRB_P"), ErrorCode::Num, &["coupon", "8.52%"]);
    assert_error(
        &bond().with("contracted_sprd", 0.45).call("FRB_P"),
        ErrorCode::Num,
        &["contracted_sprd", "0.45%"],
    );
    assert_error(&bond().with("d_s", date("2015-08-10")).call("FRB_P"), ErrorCode::Num, &["d_m", "d_s"]);
    assert_error(&bond().with("years", 2.3).call("FRB_ISSUE_P"), ErrorCode::Num, &["years", "FRB_P"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Paragraph 13's sum, in the closed form of an annuity.
    #[test]
    fn the_issue_price_is_par_plus_an_annuity_of_the_spreads_difference(
        benchmark in 0.02..0.15,
        contracted in 0.0..0.02,
        gap in 1e-5..0.01,
        years in 1..30_i32,
        freq in prop::sample::select(vec![1, 2, 4, 12]),
    ) {
        let bond = bond().with("benchmark", benchmark).with("contracted_sprd", contracted).with("freq", freq);
        let bond = bond.with("coupon", benchmark + contracted).with("years", years);
        let bond = bond.with("d_m", format!("{}-02-26", 2013 + years));
        for (desired, side) in [(contracted + gap, -1.0), (contracted, 0.0), (contracted - gap, 1.0)] {
            let (bond, rate) = (bond.with("desired_sprd", desired), (benchmark + desired) / f64::from(freq));
            let annuity = (1.0 - f64::powi(1.0 + rate, -years * freq)) / rate / f64::from(freq);
            for function in ["FRB_ISSUE_P", "FRB_P"] {
                assert_close(bond.number(function), 100.0 + side * 100.0 * gap * annuity, 1e-9);
            }
        }
    }

    #[test]
    fn the_spread_comes_back_from_the_price(day in 0..880_i64, desired in -0.05..0.5, acc in 1..9) {
        let bond = bond().with("d_s", plus_days(date("2013-02-26"), day)).with("desired_sprd", desired).with("acc", acc);
        assert_close(bond.with("price", bond.call("FRB_P")).number("FRB_SPRD"), desired, EXACT);
    }
}
