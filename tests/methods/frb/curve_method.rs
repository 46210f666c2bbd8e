//! Paragraphs 4 to 11. The paper's figures are per 1 of face value and for half a year.

use floater::{ErrorCode, Value};

use crate::reference::{assert_printed, figures};
use crate::support::{Args, assert_close, assert_error, date, dated};

const ZERO_RATES: [(&str, f64); 6] = [
    ("2011-01-27", 0.0425),
    ("2011-07-27", 0.045),
    ("2012-01-27", 0.0465),
    ("2012-07-27", 0.0488),
    ("2013-01-27", 0.05),
    ("2013-07-27", 0.0517),
];

fn bond(contracted: f64, desired: f64) -> Args {
    Args::default()
        .with("d_s", date("2010-10-27"))
        .with("d_m", date("2013-07-27"))
        .with("coupon", 0.05)
        .with("contracted_sprd", contracted)
        .with("desired_sprd", desired)
        .with("zero_crv", dated(&ZERO_RATES))
        .with("headers", true)
}

fn converted(flows: &Value, heading: &str, convert: fn(f64) -> f64) -> Vec<f64> {
    figures(flows, heading).into_iter().map(convert).collect()
}

/// The rows of one of the paper's spreadsheets. `prices` are from the first coupon alone and from all of them,
/// and then their difference in percent.
#[track_caller]
fn assert_spreadsheet(bond: &Args, coupons: &str, discounting: &str, present_values: &str, prices: &str) {
    let flows = bond.call("FRB_CURVE_CF");
    assert_eq!(figures(&flows, "Years"), [0.25, 0.75, 1.25, 1.75, 2.25, 2.75]);
    assert_printed(&figures(&flows, "Zero rate"), "0.0425 0.0450 0.0465 0.0488 0.0500 0.0517");
    assert_printed(
        &converted(&flows, "Forward rate", |rate| rate / 2.0)[1..],
        "0.0229 0.0246 0.0273 0.0271 0.0297",
    );
    assert_printed(&converted(&flows, "Coupon", |coupon| coupon / 100.0), coupons);
    assert_printed(&converted(&flows, "Discount factor", |factor| 1.0 / factor - 1.0), discounting);
    assert_printed(&converted(&flows, "PV", |value| value / 100.0), present_values);
    let [first, all] =
        ["first_coupon", "all_in"].map(|statistic| bond.stat("FRB_CURVE_P", statistic) / 100.0);
    assert_printed(&[first, all, 100.0 * (all / first - 1.0)], prices);
}

#[test]
fn the_first_spreadsheet_has_no_spreads() {
    assert_spreadsheet(
        &bond(0.0, 0.0),
        "0.0250 0.0229 0.0246 0.0273 0.0271 0.0297",
        "0.0106 0.0338 0.0591 0.0880 0.1175 0.1507",
        "0.024737 0.022135 0.023192 0.0250733 0.024252 0.894834",
        "1.014224 1.014224 0.0",
    );
}

#[test]
fn the_second_spreadsheet_adds_the_spread_to_the_zero_rates() {
    assert_spreadsheet(
        &bond(0.01, 0.01),
        "0.0250 0.0279 0.0296 0.0323 0.0321 0.0347",
        "0.0131 0.0413 0.0721 0.1067 0.1423 0.1819",
        "0.024676 0.026777 0.027575 0.0291674 0.028104 0.875452",
        "1.011721 1.011752 0.00",
    );
}

/// The two rows have no labels. Their figures are the forward rates and the coupons of a curve that is higher by
/// the desired spread (inferred).
#[test]
fn the_rows_under_the_second_spreadsheet_project_from_the_discounting_curve() {
    let raised = dated(&ZERO_RATES.map(|(day, rate)| (day, rate + 0.01)));
    let flows = bond(0.01, 0.0).with("zero_crv", raised).call("FRB_CURVE_CF");
    let (forwards, coupons) = (
        converted(&flows, "Forward rate", |rate| rate / 2.0),
        converted(&flows, "Coupon", |coupon| coupon / 100.0),
    );
    assert_printed(&forwards[1..], "0.0278 0.0297 0.0323 0.0321 0.0347");
    assert_printed(&coupons[1..], "0.0328 0.0347 0.0373 0.0371 0.0397");
}

#[test]
fn the_third_spreadsheet_grows_the_spread_apart() {
    assert_spreadsheet(
        &bond(0.01, 0.02).with("sprd_meth", "separate"),
        "0.0250 0.0279 0.0296 0.0323 0.0321 0.0347",
        "0.0156 0.0488 0.0843 0.1235 0.1633 0.2069",
        "0.024615 0.026585 0.027264 0.0287328 0.027596 0.857272",
        "1.009231 0.992065 -1.7",
    );
}

/// The paper adds its two rounded terms to 1.009853, and remarks that this is paragraph 3's 1.009852.
#[test]
fn paragraph_4_gets_paragraph_3s_price_from_the_forward_rate() {
    let bond = bond(0.0, 0.0)
        .with("d_m", date("2011-07-27"))
        .with("zero_crv", dated(&[("2011-01-27", 0.06), ("2011-07-27", 0.08)]));
    let flows = bond.call("FRB_CURVE_CF");
    assert_printed(&figures(&flows, "Forward rate")[1..], "0.088670");
    assert_printed(&figures(&flows, "Total"), "2.5000 104.4335");
    assert_printed(&figures(&flows, "PV"), "2.4631 98.5222");
    assert_printed(
        &[bond.number("FRB_CURVE_P"), bond.stat("FRB_CURVE_P", "first_coupon")],
        "100.9852 100.9852",
    );
}

#[test]
fn a_rate_for_exactly_one_year_is_semi_annual_and_is_linear_between_dates() {
    let bond = bond(0.01, 0.02)
        .with("d_s", date("2011-01-27"))
        .with("d_m", date("2012-01-27"))
        .with("zero_crv", dated(&[("2011-01-27", 0.04), ("2012-01-27", 0.05)]));
    let half_year = 0.04 + 0.01 * 181.0 / 365.0;
    let second_coupon = 100.0 * (1.025_f64.powi(2) / (1.0 + half_year / 2.0) - 1.0) + 0.5;
    let expected = 2.5 / (1.0 + (half_year + 0.02) / 2.0) + (100.0 + second_coupon) / 1.035_f64.powi(2);
    assert_close(bond.number("FRB_CURVE_P"), expected, 1e-11);
}

#[test]
fn the_clean_price_leaves_out_a_quarters_interest() {
    assert_close(bond(0.0, 0.0).stat("FRB_CURVE_P", "accrued"), 1.25, 1e-12);
    assert_printed(&[bond(0.0, 0.0).stat("FRB_CURVE_P", "clean")], "100.1724");
}

#[test]
fn a_curve_that_stops_short_is_refused() {
    let result = bond(0.0, 0.0).with("zero_crv", dated(&ZERO_RATES[..5])).call("FRB_CURVE_P");
    assert_error(&result, ErrorCode::Num, &["zero_crv", "2013-01-27", "2013-07-27"]);
}

#[test]
fn no_reason_names_an_argument_that_the_function_lacks() {
    let factors = crate::support::dated(&[("2011-01-27", 0.99), ("2013-07-27", 0.87)]);
    let result = Args::example("FRB_CURVE_P").with("zero_crv", factors).call("FRB_CURVE_P");
    let floater::Value::Error(error) = result else { panic!("factors were taken for rates") };
    assert!(error.reason().starts_with("zero_crv") && !error.reason().contains("crv_basis"), "{error}");
}
