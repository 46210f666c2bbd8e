//! Considerations to the cent, against whole-number arithmetic.

use floater::ErrorCode;

use super::trade;
use crate::support::{Args, assert_error, column};

/// A price in hundred-thousandths times a nominal in rand, in cents, and whether it was half a cent exactly.
fn cents(price: i128, nominal: i128) -> (i128, bool) {
    let product = price * nominal;
    let (whole, rest) = (product.abs() / 100_000, product.abs() % 100_000);
    (product.signum() * (whole + i128::from(rest >= 50_000)), rest == 50_000)
}

/// Each nominal, bought and sold, is a tie in both the all-in and the interest consideration.
#[track_caller]
fn assert_ties(trade: &Args, all_in: i128, accrued: i128) {
    assert_eq!(trade.number("GCH_AIP"), all_in as f64 / 1e5);
    assert_eq!(trade.number("GCH_ACCRINT"), accrued as f64 / 1e5);
    let sizes = (0..200).map(|step| 50_000 + 100_000 * step * step * step * 7);
    for nominal in sizes.flat_map(|size| [size, -size]) {
        let ((all_in, is_tie), (interest, is_also_tie)) = (cents(all_in, nominal), cents(accrued, nominal));
        assert!(is_tie && is_also_tie);
        let result = trade.with("nominal", nominal as f64).with("stat", "all").call("GCH_CONSID");
        let expected = [all_in, all_in - interest, interest].map(|cents| cents as f64 / 100.0);
        assert_eq!(column(&result, 1), expected, "{nominal}");
    }
}

/// The prices are those of the specification's Example 1. The nominals run to R5.5 trillion.
#[test]
fn half_a_cent_rounds_away_from_zero_on_any_nominal() {
    assert_ties(&trade("R186", "2005-08-26", 0.075), 13_354_709, 189_863);
}

/// At a zero yield the price is the flows' sum, 100 + 13 × 5.25, and ten days of 10.5% are 0.28767.
#[test]
fn half_a_cent_of_negative_interest_rounds_away_from_zero() {
    let ex = trade("R186", "2020-06-11", 0.0);
    for (nominal, interest) in [(50_000.0, -143.84), (987_654_350_000.0, -2_841_185_268.65)] {
        assert_eq!(cents(-28_767, nominal as i128), ((interest * 100.0_f64).round() as i128, true));
        assert_eq!(ex.with("nominal", nominal).stat("GCH_CONSID", "interest"), interest);
        assert_eq!(ex.with("nominal", nominal).stat("GCH_CONSID", "all_in"), nominal / 10_000.0 * 16_825.0);
    }
}

#[test]
fn the_nearest_miss_of_half_a_cent_rounds_down_on_a_huge_nominal() {
    let is_just_short = |nominal: &i128| 13_354_709 * nominal % 100_000 == 49_999;
    let nominal = (4_000_000_000_000..).find(is_just_short).unwrap();
    let trade = trade("R186", "2005-08-26", 0.075).with("nominal", nominal as f64);
    assert_eq!(trade.number("GCH_CONSID"), (13_354_709 * nominal / 100_000) as f64 / 100.0);
}

#[test]
fn the_clean_consideration_is_the_difference_and_not_a_product() {
    // 1,234.56 × 1.3354709 = 1,648.719 and × 0.0189863 = 23.440; 1,003 gives 1,339.477 and 19.043.
    let trade = trade("R186", "2005-08-26", 0.075).with("stat", "all");
    assert_eq!(column(&trade.with("nominal", 1_234.56).call("GCH_CONSID"), 1), [1_648.72, 1_625.28, 23.44]);
    // The clean price would give 1,320.434.
    assert_eq!(column(&trade.with("nominal", 1_003).call("GCH_CONSID"), 1), [1_339.48, 1_320.44, 19.04]);
}

#[test]
fn a_consideration_too_large_for_cents_is_refused() {
    let result = trade("R186", "2005-08-26", 0.075).with("nominal", 1e14).call("GCH_CONSID");
    assert_error(&result, ErrorCode::Num, &["nominal", "cent"]);
}
