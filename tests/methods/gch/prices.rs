//! Prices at the edges of the formula, against the specification's Appendix summed flow by flow.

use floater::ErrorCode;

use super::{detail, terms, trade, unrounded_all_in};
use crate::reference::{figures, words};
use crate::support::{Args, assert_close, assert_error, date, number};

const EXACT: f64 = 1e-10;

/// `first` is what the next coupon date pays, `broken` is the half-years to it, and `later` coupons follow.
fn summed(first: f64, broken: f64, coupon: f64, later: i32, redemption: f64, yld: f64) -> f64 {
    let discount = |periods: i32| (1.0 + yld / 2.0).powf(-broken - f64::from(periods));
    first * discount(0) + coupon * (1..=later).map(discount).sum::<f64>() + redemption * discount(later)
}

#[track_caller]
fn assert_priced(trade: &Args, all_in: f64, accrued: f64) {
    assert_close(unrounded_all_in(trade), all_in, EXACT);
    let rounded = |figure: f64| (figure * 1e5).round();
    assert_eq!(trade.number("GCH_ACCRINT"), rounded(accrued) / 1e5);
    assert_eq!(trade.number("GCH_CLEAN"), rounded(all_in - accrued) / 1e5);
    assert_eq!(trade.number("GCH_AIP"), (rounded(all_in - accrued) + rounded(accrued)) / 1e5);
}

#[test]
fn a_bond_is_cum_until_its_books_close_and_ex_from_that_day() {
    for (settlement, first, days_left, days_accrued) in
        [("2020-06-10", 5.25, 11.0, 172.0), ("2020-06-11", 0.0, 10.0, -10.0), ("2020-06-20", 0.0, 1.0, -1.0)]
    {
        let all_in = summed(first, days_left / 183.0, 5.25, 13, 100.0, 0.08);
        assert_priced(&trade("R186", settlement, 0.08), all_in, 10.5 * days_accrued / 365.0);
    }
}

#[test]
fn on_a_coupon_date_nothing_has_accrued_and_the_coupon_rate_gives_par() {
    assert_priced(&trade("R186", "2020-06-21", 0.08), summed(5.25, 1.0, 5.25, 12, 100.0, 0.08), 0.0);
    assert_priced(&trade("R186", "2020-06-21", 0.105), 100.0, 0.0);
}

#[test]
fn the_last_half_year_is_discounted_simply_from_the_last_coupon_but_one() {
    for (settlement, paid, days_left, days_accrued) in [
        ("2026-06-21", 105.25, 183.0, 0.0),
        ("2026-12-10", 105.25, 11.0, 172.0),
        ("2026-12-11", 100.0, 10.0, -10.0),
    ] {
        let all_in = paid / (1.0 + 0.08 * days_left / 365.0);
        assert_priced(&trade("R186", settlement, 0.08), all_in, 10.5 * days_accrued / 365.0);
    }
    let day_before = summed(0.0, 1.0 / 182.0, 5.25, 1, 100.0, 0.08);
    assert_priced(&trade("R186", "2026-06-20", 0.08), day_before, -10.5 / 365.0);
}

#[test]
fn at_maturity_a_bond_is_its_redemption_with_no_risk_and_no_yield() {
    let at_maturity = trade("R186", "2026-12-21", 0.08);
    assert_priced(&at_maturity, 100.0, 0.0);
    for statistic in ["delta", "duration", "convexity"] {
        assert_eq!(at_maturity.stat("GCH_RISK", statistic).to_bits(), 0.0_f64.to_bits());
    }
    assert_error(&at_maturity.with("price", 100).call("GCH_IMPLY"), ErrorCode::Num, &["d_s", "maturity"]);
    assert_error(&trade("R186", "2026-12-22", 0.08).call("GCH_AIP"), ErrorCode::Num, &["d_s", "2026-12-21"]);
}

#[test]
fn a_zero_coupon_bond_is_its_discounted_redemption() {
    let zero = trade(terms("2030-01-31", 0.0).call("GCH_BOND"), "2027-03-15", 0.09);
    let half_years = 5.0 + 138.0 / 181.0;
    assert_priced(&zero, 100.0 * 1.045_f64.powf(-half_years), 0.0);
    assert_close(zero.stat("GCH_RISK", "duration"), half_years / 2.0, EXACT);
    assert_eq!(zero.with("price", 100).number("GCH_IMPLY").to_bits(), 0.0_f64.to_bits());
    assert_eq!(zero.with("d_s", date("2027-07-25")).number("GCH_ACCRINT").to_bits(), 0.0_f64.to_bits());
}

#[test]
fn zero_tiny_and_negative_yields_lose_no_digits() {
    for yld in [0.0, 1e-15, -1e-12, 1e-9, -1e-7, 1e-5, -0.005, -0.05] {
        let all_in = summed(5.25, 117.0 / 183.0, 5.25, 42, 100.0, yld);
        assert_priced(&trade("R186", "2005-08-26", yld), all_in, 10.5 * 66.0 / 365.0);
    }
    assert_eq!(unrounded_all_in(&trade("R186", "2005-08-26", 0.0)), 43.0 * 5.25 + 100.0);
}

/// Equations 7 and 8 give the limits at F = 1.
#[test]
fn the_differentials_are_smooth_through_a_zero_yield() {
    for yld in [0.0, 1e-13, -1e-13] {
        let trade = trade("R186", "2005-08-26", yld);
        assert_close(number(&detail(&trade, "dCPN")), 5.25 * 42.0 * 43.0 / 2.0, 1e-7);
        assert_close(number(&detail(&trade, "d2CPN")), 5.25 * 42.0 * (42.0 * 42.0 - 1.0) / 3.0, 1e-6);
    }
}

#[test]
fn another_redemption_amount_changes_only_the_last_flow() {
    let bond = terms("2030-01-31", 0.08).with("redemption", 105).call("GCH_BOND");
    let all_in = summed(4.0, 138.0 / 181.0, 4.0, 5, 105.0, 0.09);
    assert_priced(&trade(bond.clone(), "2027-03-15", 0.09), all_in, 8.0 * 43.0 / 365.0);
    assert_priced(
        &trade(bond.clone(), "2029-12-01", 0.09),
        109.0 / (1.0 + 0.09 * 61.0 / 365.0),
        8.0 * 123.0 / 365.0,
    );
    assert_priced(&trade(bond, "2030-01-31", 0.09), 105.0, 0.0);
}

/// 73 days of 8.875% are 1.775 exactly, which a double holds a little short.
#[test]
fn a_tie_in_accrued_interest_rounds_away_from_zero() {
    assert_eq!(trade("R2035", "2027-05-12", 0.09).with("pround", 2).number("GCH_ACCRINT"), 1.78);
    let closes_early = terms("2035-02-28", 0.08875).with("books_closed", 73).call("GCH_BOND");
    assert_eq!(trade(closes_early, "2027-06-19", 0.09).with("pround", 2).number("GCH_ACCRINT"), -1.78);
}

#[test]
fn a_yield_is_found_anywhere_in_the_allowed_range_and_refused_outside_it() {
    for yld in [-0.67, -0.5, -0.1, 0.0, 0.6, 1.5, 2.0] {
        let price = summed(4.375, 1.0, 4.375, 41, 100.0, yld);
        assert_eq!(trade("R2048", "2027-02-28", 0.0).with("price", price).number("GCH_IMPLY"), yld);
    }
    for yld in [-0.68, 2.01] {
        let priced =
            trade("R2048", "2027-02-28", yld).with("price", summed(4.375, 1.0, 4.375, 41, 100.0, yld));
        assert_error(&priced.call("GCH_IMPLY"), ErrorCode::Num, &["price", "-67%", "200%"]);
        assert_error(&priced.call("GCH_AIP"), ErrorCode::Num, &["yld"]);
    }
}

#[test]
fn the_cash_flows_leave_out_a_coupon_that_is_ex() {
    let flows = trade("R186", "2025-12-11", 0.0).with("nominal", 1e6).with("headers", true).call("GCH_CF");
    assert_eq!(words(&flows, "Date"), "2025-12-21 2026-06-21 2026-12-21");
    assert_eq!(words(&flows, "Books closed"), "2025-12-11 2026-06-11 2026-12-11");
    assert_eq!(figures(&flows, "Coupon"), [0.0, 52_500.0, 52_500.0]);
    assert_eq!(figures(&flows, "Total"), [0.0, 52_500.0, 1_052_500.0]);
}

#[test]
fn percentages_and_unknown_bonds_are_refused() {
    let redeemed_at_one = terms("2026-12-21", 0.105).with("redemption", 1).call("GCH_BOND");
    assert_error(&redeemed_at_one, ErrorCode::Num, &["redemption", "R100"]);
    assert_error(&trade("R186", "2005-08-26", 7.5).call("GCH_AIP"), ErrorCode::Num, &["yld", "7.5%"]);
    assert_error(&terms("2026-12-21", 10.5).call("GCH_BOND"), ErrorCode::Num, &["coupon", "10.5%"]);
    assert_error(&trade("R999", "2005-08-26", 0.075).call("GCH_AIP"), ErrorCode::NotAvailable, &["R999"]);
}
