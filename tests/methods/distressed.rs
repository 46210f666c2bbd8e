//! Spreads above 100%, in every family that solves for a spread.

use floater::{ErrorCode, Value};

use crate::support::{Args, assert_close, assert_error, date, dated};

/// Each stem with its price's argument, its spread's, and the value of par in its example.
const FAMILIES: [(&str, &str, &str, f64); 6] = [
    ("BESA_FRN", "all_in", "trade_sprd", 100.0),
    ("MMS_FRN", "all_in", "market_sprd", 1e6),
    ("RFR_FRN", "all_in", "trade_sprd", 100.0),
    ("FALLBACK_FRN", "all_in", "trade_sprd", 100.0),
    ("FRB", "price", "desired_sprd", 100.0),
    ("FRN_DM", "dirty_price", "discount_margin", 100.0),
];

#[test]
fn a_price_of_10_has_a_spread_that_gives_it_back() {
    for (stem, price, spread, par) in FAMILIES {
        let solver = format!("{stem}_SPRD");
        let deal = Args::example(&solver).with("stat", Value::Empty).with(price, 0.1 * par);
        let deal = if stem == "FRN_DM" { deal.with("npa", par) } else { deal };
        let solved = deal.number(&solver);
        assert!(solved > 1.0, "{stem}: {solved}");
        assert_close(deal.with(spread, solved).stat(&format!("{stem}_P"), "all_in"), 0.1 * par, 1e-12 * par);
    }
}

/// One flow is left, 90 days away.
#[test]
fn the_spread_of_a_last_period_is_simple() {
    let deal = Args::example("MMS_FRN_SPRD")
        .with("d_s", date("2026-10-17"))
        .with("d_last_reset", date("2026-10-15"))
        .with("zero_crv", dated(&[("2027-01-15", 0.068)]))
        .with("all_in", 250_000);
    let expected = (4.0 * (1.0 + 0.0765 * 92.0 / 365.0) - 1.0) * 365.0 / 90.0 - 0.0675;
    assert_close(deal.number("MMS_FRN_SPRD"), expected, 1e-12);
}

#[test]
fn a_round_spread_over_100_percent_needs_its_unit() {
    for (stem, _, spread, _) in FAMILIES {
        let function = format!("{stem}_P");
        let at = |given: Value| Args::example(&function).with("stat", "all_in").with(spread, given);
        assert_error(&at(1.25.into()).call(&function), ErrorCode::Num, &[spread, "1.25%"]);
        assert_eq!(at("125%".into()).number(&function), at("12500bp".into()).number(&function));
    }
}

#[test]
fn a_price_typed_as_a_fraction_of_par_is_refused() {
    let result = Args::example("BESA_FRN_SPRD").with("all_in", 1.012).call("BESA_FRN_SPRD");
    assert_error(&result, ErrorCode::Num, &["all_in", "1.012"]);
}
