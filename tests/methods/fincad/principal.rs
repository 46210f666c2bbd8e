//! Long and short, exchanges of principal, amortisation, and the two ends of a note's life.

use floater::{ErrorCode, Value};

use super::deals::{DATES, EXACT, FIXING, MARGIN, dates_in, factor, flows, note, value, years};
use crate::support::{Args, assert_close, assert_error, column, date, row, table};

/// It starts on the note's first coupon date, two months from now.
fn forward_starting() -> Args {
    note().with("d_e", date(DATES[1])).with("fixed_reset_tbl", Value::Empty)
}

fn amortising(rows: &[(&str, i32, i32)]) -> Args {
    note().with("frn_tbl", table(rows.iter().map(|&(on, notional, paid)| row![date(on), notional, paid])))
}

#[test]
fn a_short_position_changes_the_sign_of_amounts_alone() {
    let (long, short) =
        (note().with("discount_margin", 0.02), note().with("discount_margin", 0.02).with("position", 2));
    for stat in 1..=23 {
        let sign = if [1, 2, 3, 17].contains(&stat) { -1.0 } else { 1.0 };
        assert_close(short.stat("FRN_DM_P", stat), sign * long.stat("FRN_DM_P", stat), 1e-12);
    }
    for index in 1..8 {
        let negated: Vec<f64> = column(&long.call("FRN_CF"), index).iter().map(|amount| -amount).collect();
        assert_eq!(column(&short.call("FRN_CF"), index), negated);
    }
}

#[test]
fn amounts_scale_with_the_notional() {
    assert_close(note().with("npa", 2.5e9).stat("FRN_P", 3), 2.5e7 * value(&flows(), factor), 1e-4);
}

#[test]
fn each_exchange_of_principal_on_a_running_note() {
    let (whole, principal) = (value(&flows(), factor), 100.0 * factor(DATES[6]));
    for (asset, expected) in [(1, whole - principal), (2, whole), (3, whole)] {
        assert_close(note().with("asset", asset).stat("FRN_P", 3), expected, EXACT);
    }
}

#[test]
fn each_exchange_of_principal_on_a_forward_starting_note() {
    let whole = value(&flows()[1..], factor);
    let (lent, repaid) = (100.0 * factor(DATES[1]), 100.0 * factor(DATES[6]));
    let leg =
        forward_starting().with("d_m", date(DATES[6])).with("freq", 3).with("d_rul", 1).with("mgn", MARGIN);
    for (asset, expected) in [(1, whole - repaid), (2, whole - lent), (3, whole)] {
        assert_close(leg.with("asset", asset).number("FRN_P"), expected, EXACT);
        assert_close(leg.with("asset", asset).number("aaFloatlg_p"), expected, EXACT);
    }
    let table = leg.with("asset", 2).call("FRN_CF");
    assert_eq!(dates_in(&table, 0), DATES[1..]);
    assert_eq!(column(&table, 2), [-100.0, 0.0, 0.0, 0.0, 0.0, 100.0]);
}

#[test]
fn a_forward_starting_note_has_accrued_nothing_and_has_no_previous_flow() {
    assert_eq!([2, 15].map(|stat| forward_starting().stat("FRN_P", stat)), [0.0, 0.0]);
    assert_error(&forward_starting().with("stat", 11).call("FRN_P"), ErrorCode::NotAvailable, &[DATES[1]]);
}

#[test]
fn a_loan_at_the_curves_own_rate_is_worth_nothing_and_has_no_duration() {
    let loan = forward_starting().with("asset", 2).with("mgn_reset", 0);
    assert_close(loan.number("FRN_P"), 0.0, EXACT);
    assert_error(&loan.with("stat", 18).call("FRN_P"), ErrorCode::Num, &["basis point value"]);
}

#[test]
fn a_flow_on_the_value_date_is_already_paid() {
    let deal = note().with("d_v", date(DATES[1])).with("fixed_reset_tbl", 0);
    let expected = value(&flows()[1..], factor) / factor(DATES[1]);
    assert_close(deal.stat("FRN_P", 3), expected, EXACT);
    assert_close(deal.with("d_e", date(DATES[1])).with("asset", 2).stat("FRN_P", 3), expected, EXACT);
    assert_eq!(deal.stat("FRN_P", 2), 0.0);
}

#[test]
fn a_note_in_its_last_period_is_one_known_payment() {
    let today = "2028-06-01";
    let deal = note().with("d_v", date(today));
    let payment = 100.0 * (1.0 + (FIXING + MARGIN) * 91.0 / 365.0);
    let growth = factor(today) / factor(DATES[6]);
    assert_close(deal.stat("FRN_P", 3), payment / growth, EXACT);
    assert_close(deal.stat("FRN_P", 2), 100.0 * (FIXING + MARGIN) * 47.0 / 365.0, EXACT);
    assert_close(deal.stat("FRN_P", 8), (growth - 1.0) / years(today, DATES[6]), 1e-12);
    assert_eq!(dates_in(&deal.call("FRN_CF"), 0), [DATES[6]]);
}

#[test]
fn a_note_lives_until_its_adjusted_last_payment() {
    // The note matures on a Saturday.
    let deal = note().with("d_v", date(DATES[6]));
    assert_error(&deal.call("FRN_P"), ErrorCode::Num, &["d_v", DATES[6]]);
    assert_eq!(deal.with("d_rul_pay", "following").stat("FRN_P", 12), 2.0);
}

#[test]
fn the_redemption_value_is_per_100_of_notional() {
    let leg = note()
        .with("d_m", date(DATES[6]))
        .with("freq", 3)
        .with("d_rul", 1)
        .with("rate_reset", FIXING)
        .with("npa", 2000);
    for (redemption, expected) in [(Value::Empty, 2000.0), (102.5.into(), 2050.0), (0.into(), 0.0)] {
        assert_close(column(&leg.with("redemp_val", redemption).call("FLOATLG_CF"), 2)[5], expected, EXACT);
    }
}

#[test]
fn amortisation_rows_between_coupons_act_on_the_coupon_before() {
    let deal = amortising(&[
        ("2027-08-20", 100, 30),
        (DATES[4], 70, 0),
        ("2028-02-01", 70, 20),
        ("2030-01-01", 50, 50),
    ]);
    assert_eq!(
        column(&deal.with("table_type", 3).call("FRN_DGEN_CF"), 3),
        [100.0, 100.0, 70.0, 70.0, 50.0, 50.0]
    );
    assert_eq!(column(&deal.call("FRN_DGEN_CF"), 2), [0.0, 30.0, 0.0, 20.0, 0.0, 50.0]);
}

#[test]
fn principal_already_repaid_is_left_out() {
    let deal = amortising(&[(DATES[1], 100, 40), (DATES[6], 60, 60)]).with("d_v", date("2027-05-03"));
    assert_eq!(column(&deal.call("FRN_DGEN_CF"), 2), [0.0, 0.0, 0.0, 0.0, 60.0]);
    assert_eq!(deal.stat("FRN_DGEN_P", 22), 60.0);
}

#[test]
fn an_amortisation_table_must_reach_maturity_and_pay_on_coupons() {
    let result = amortising(&[(DATES[5], 100, 100)]).call("FRN_DGEN_P");
    assert_error(&result, ErrorCode::Num, &["frn_tbl", DATES[6]]);
    let result = amortising(&[("2027-03-01", 100, 10), (DATES[6], 90, 90)]).call("FRN_DGEN_P");
    assert_error(&result, ErrorCode::Num, &["frn_tbl", "2027-03-01"]);
}
