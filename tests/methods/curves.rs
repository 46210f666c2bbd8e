//! CRV_DF and CRV_FROM_ZERO.

use floater::{ErrorCode, Value, call};

use crate::support::{Args, assert_close, assert_error, column, date, dated, number, row, rows, table};

/// Nodes 100 days apart.
const NODES: [(&str, f64); 3] = [("2027-01-01", 1.0), ("2027-04-11", 0.98), ("2027-07-20", 0.95)];
/// Halfway along each segment.
const MIDDLES: [&str; 2] = ["2027-02-20", "2027-05-31"];

fn factor(on: &str, interpolation: i32) -> Value {
    call("CRV_DF", &row![dated(&NODES), date(on), interpolation])
}

#[track_caller]
fn assert_middles(interpolation: i32, expected: [f64; 2]) {
    for (on, expected) in MIDDLES.into_iter().zip(expected) {
        assert_close(number(&factor(on, interpolation)), expected, 1e-15);
    }
}

#[test]
fn linear_in_discount_factors_is_the_default() {
    assert_middles(1, [0.99, 0.965]);
    assert_eq!(call("CRV_DF", &row![dated(&NODES), date(MIDDLES[0])]), factor(MIDDLES[0], 1));
}

#[test]
fn the_spline_is_a_natural_one() {
    // Through three even nodes it leaves each chord's middle by 3/32 of the second difference.
    let bulge = -3.0 / 32.0 * (1.0 - 2.0 * 0.98 + 0.95);
    assert_middles(2, [0.99 + bulge, 0.965 + bulge]);
}

#[test]
fn exponential_takes_geometric_means() {
    assert_middles(3, [0.98_f64.sqrt(), (0.98_f64 * 0.95).sqrt()]);
}

#[test]
fn linear_in_spot_rates_is_flat_up_to_the_second_node() {
    let (first, second) = (0.98_f64.ln() / 100.0, 0.95_f64.ln() / 200.0);
    assert_middles(4, [(50.0 * first).exp(), (150.0 * (first + second) / 2.0).exp()]);
}

#[test]
fn every_interpolation_keeps_the_nodes_and_has_the_same_ends() {
    for interpolation in 1..=4 {
        for (on, expected) in NODES {
            assert_eq!(number(&factor(on, interpolation)), expected);
        }
        assert_close(number(&factor("2027-07-30", interpolation)), 0.95 * (0.95_f64 / 0.98).powf(0.1), 1e-15);
        assert_error(&factor("2027-07-31", interpolation), ErrorCode::Num, &["2027-07-20", "2027-07-31"]);
        assert_error(&factor("2026-12-31", interpolation), ErrorCode::Num, &["2027-01-01", "2026-12-31"]);
    }
}

#[test]
fn dates_in_any_order_give_what_each_gives_alone() {
    let dates = [MIDDLES[1], MIDDLES[0], "2030-01-01", "2027-06-30", "2027-01-02"];
    for interpolation in 1..=4 {
        let listed = table([dates.map(|on| date(on).into()).to_vec()]);
        let together = call("CRV_DF", &row![dated(&NODES), listed, interpolation]);
        assert_eq!(rows(&together), [dates.map(|on| factor(on, interpolation))]);
    }
}

#[test]
fn a_curve_of_one_node_is_refused() {
    let result = call("CRV_DF", &row![dated(&NODES[..1]), date(NODES[0].0)]);
    assert_error(&result, ErrorCode::Num, &["df_crv", "two dates"]);
}

#[test]
fn each_basis_turns_zero_rates_into_factors() {
    // 73 and 730 days on.
    let zeros = dated(&[("2027-03-15", -0.01), ("2028-12-31", 0.08)]);
    let compounded =
        |times: f64| [(1.0 - 0.01 / times).powf(0.2 * times), (1.0 + 0.08 / times).powf(2.0 * times)];
    for (basis, growths) in [
        ("simple", [0.998, 1.16]),
        ("NACA", compounded(1.0)),
        ("NACS", compounded(2.0)),
        ("NACQ", compounded(4.0)),
        ("NACM", compounded(12.0)),
        ("NACC", [(-0.002_f64).exp(), 0.16_f64.exp()]),
    ] {
        let curve = call("CRV_FROM_ZERO", &row![date("2027-01-01"), zeros.clone(), basis]);
        assert_eq!(rows(&curve)[0], row![date("2027-01-01"), 1]);
        for (factor, growth) in column(&curve, 1)[1..].iter().zip(growths) {
            assert_close(*factor, 1.0 / growth, 1e-15);
        }
        assert_close(number(&call("CRV_DF", &row![curve, date("2028-12-31")])), 1.0 / growths[1], 1e-15);
    }
}

#[test]
fn discount_factors_are_rebased_to_the_value_date() {
    let curve = call("CRV_FROM_ZERO", &row![date(NODES[1].0), dated(&NODES), "DF"]);
    assert_eq!(rows(&curve).len(), 2);
    assert_close(column(&curve, 1)[1], 0.95 / 0.98, 1e-15);
}

#[test]
fn figures_of_the_wrong_kind_are_not_taken_for_zero_rates() {
    for figures in [dated(&NODES), dated(&[("2028-01-01", 7.5)]), dated(&[("2028-01-01", 3.5)])] {
        let result = call("CRV_FROM_ZERO", &row![date("2027-01-01"), figures, "NACQ"]);
        assert_error(&result, ErrorCode::Num, &["zero_crv"]);
    }
}

/// A table of nothing but numbers is read in one pass, and one with a text cell is read row by row.
#[test]
fn a_daily_curve_gives_the_same_factors_however_it_is_laid_out() {
    let today = date("2027-02-15");
    let rate = |day: usize| (700 + day) as f64 / 1e4;
    let days = || today.iter_days().take(400).enumerate();
    let factors = |rows: Vec<Vec<Value>>| {
        let args = Args::default().with("d_v", today).with("zero_crv", table(rows)).with("crv_basis", "NACC");
        args.call("CRV_FROM_ZERO")
    };
    let plain: Vec<_> = days().map(|(day, date)| row![date, rate(day)]).collect();
    let expected = factors(plain.clone());
    for (day, factor) in column(&expected, 1).into_iter().enumerate() {
        assert_close(factor, (-rate(day) * day as f64 / 365.0).exp(), 1e-15);
    }
    let under = |headings, rows: Vec<_>| [vec![headings], rows].concat();
    let in_percent: Vec<_> =
        days().map(|(day, date)| row![(700 + day) as f64 / 100.0, day as f64, date]).collect();
    let mut with_text = plain.clone();
    with_text[100][1] = "8%".into();
    let at_noon = days().map(|(day, _)| row![46_433.5 + day as f64, rate(day)]).collect();
    for rows in [
        plain.iter().rev().cloned().collect(),
        under(row!["Date", "Zero (NACC)"], plain.clone()),
        under(row!["Date", "Zero (%)"], plain.clone()),
        under(row!["Zero (%)", "Days", "Date"], in_percent),
        with_text,
        at_noon,
    ] {
        assert_eq!(factors(rows), expected);
    }
}
