//! Risk by bucket, against curves that the test bumps itself.

use chrono::{Months, NaiveDate};

use super::book::*;
use crate::support::{assert_close, date, date_of, number, rows};

const BASIS_POINT: f64 = 1e-4;
const ON_A_CURVE: [&str; 5] = ["BESA", "FALL", "ZAR", "SOFR", "LOAN"];

fn days_to(day: NaiveDate) -> i64 {
    (day - date(TODAY)).num_days()
}

/// The triangle around the two-year bucket.
fn around_two_years(days: i64) -> f64 {
    let [one, two, three] = [12, 24, 36].map(|months| days_to(date(TODAY) + Months::new(months)) as f64);
    let days = days as f64;
    BASIS_POINT * ((days - one) / (two - one)).min((three - days) / (three - two)).max(0.0)
}

/// The curves have a node each day, so that a bump of the nodes is a bump of every zero rate.
#[test]
fn a_notes_buckets_are_the_change_in_its_total_when_the_input_curve_is_bumped() {
    let on = |shift: &dyn Fn(i64) -> f64| book(&LINES).with("curves", curves(date(TODAY), 1, shift));
    let (risk, base) = (Results::of(&on(&|_| 0.0), "PORT_RISK"), Results::of(&on(&|_| 0.0), "PORT_VALUE"));
    let (parallel, triangle) =
        (Results::of(&on(&|_| BASIS_POINT), "PORT_VALUE"), Results::of(&on(&around_two_years), "PORT_VALUE"));
    for id in ON_A_CURVE {
        let change = |bumped: &Results| bumped.number(id, "Total") - base.number(id, "Total");
        // Each total is rounded to the cent, and the buckets' sum leaves out the square of a basis point.
        assert_close(risk.number(id, "2Y"), change(&triangle), 0.011);
        assert_close(risk.number(id, "Total"), change(&parallel), 0.011 + 3e-8 * base.number(id, "Nominal"));
        assert_eq!(risk.number(id, "30Y"), 0.0);
    }
}

/// The value of dated amounts on a curve, at a continuously compounded spread.
fn value(flows: &[(i64, f64)], curve: &str, extra: impl Fn(i64) -> f64) -> f64 {
    flows
        .iter()
        .map(|&(days, amount)| amount * (-(zero_rate(curve, days) + extra(days)) * days as f64 / 365.0).exp())
        .sum()
}

fn bisect(too_high: impl Fn(f64) -> bool) -> f64 {
    let halve = |(low, high): (f64, f64), _| {
        if too_high((low + high) / 2.0) { (low, (low + high) / 2.0) } else { ((low + high) / 2.0, high) }
    };
    (0..60).fold((-0.2, 0.2), halve).0
}

#[test]
fn a_line_with_a_price_of_its_own_holds_the_spread_that_gives_that_price() {
    let args = book(&LINES);
    let (risk, values, payments) =
        (Results::of(&args, "PORT_RISK"), Results::of(&args, "PORT_VALUE"), rows(&args.call("PORT_CF")));
    // The margin of a line that floats, and the years of its periods where they are not act/365.
    for (id, curve, margin, period) in [
        ("R2035", "ZARONIA", 0.0, None),
        ("BILL", "ZARONIA", 0.0, None),
        ("NCD", "ZARONIA", 0.0, None),
        ("MMS", "JIBAR", 0.0055, None),
        ("FRB", "ZARONIA", 0.01, Some(0.5)),
    ] {
        let (own, nominal): (Vec<_>, _) =
            (payments.iter().filter(|row| row[0] == id.into()).collect(), values.number(id, "Nominal"));
        let flows = |shift: &dyn Fn(i64) -> f64| -> Vec<(i64, f64)> {
            let flow = |index: usize| {
                let end = days_to(date_of(&own[index][1]));
                if own[index][4] == "fixed".into() {
                    return (end, number(&own[index][2]) + number(&own[index][3]));
                }
                let start = days_to(date_of(&own[index - 1][1]));
                let growth = value(&[(start, 1.0)], curve, shift) / value(&[(end, 1.0)], curve, shift);
                let years = period.unwrap_or((end - start) as f64 / 365.0);
                (end, nominal * (growth - 1.0 + margin * years) + number(&own[index][3]))
            };
            (0..own.len()).map(flow).collect()
        };
        let worth = values.number(id, "All in") * nominal / 100.0;
        let spread = bisect(|spread| value(&flows(&|_| 0.0), curve, |_| spread) < worth);
        let change =
            |shift: &dyn Fn(i64) -> f64| value(&flows(shift), curve, |days| spread + shift(days)) - worth;
        assert_close(risk.number(id, "2Y"), change(&around_two_years), 0.001);
        assert_close(
            risk.number(id, "Total"),
            change(&|_| BASIS_POINT),
            3e-8 * worth * values.number(id, "Spread duration").powi(2).max(1.0) / 5.0,
        );
        assert_eq!(*risk.cell(id, "Curve"), curve.into());
    }
}

/// A continuously compounded yield that rises by one basis point takes a half-yearly one up by (1 + y/2) times that.
#[test]
fn a_linkers_risk_is_to_its_real_yield() {
    let at = |real_yield: f64| {
        let marks = grid(&format!("id,yield|I2038,{real_yield}"));
        Results::of(&book(&LINES[2..3]).with("marks", marks), "PORT_VALUE").number("I2038", "Total")
    };
    let risk = Results::of(&book(&LINES), "PORT_RISK");
    assert_eq!(*risk.cell("I2038", "Curve"), "REAL".into());
    // The prices are rounded to five places, and the GCH formula counts half-years, not days.
    assert_close(risk.number("I2038", "Spread risk"), at(0.0421) - at(0.042), 1.2);
    let change = at(0.042 + BASIS_POINT * 1.021) - at(0.042);
    assert_close(risk.number("I2038", "Total"), change, change.abs() * 0.002);
}

#[test]
fn spread_risk_is_the_change_for_one_basis_point_of_the_mark() {
    let (risk, base) = (Results::of(&book(&LINES), "PORT_RISK"), Results::of(&book(&LINES), "PORT_VALUE"));
    let marks = grid("id,spread|BESA,0.0111|MMS,0.0051|FALL,0.0141|ZAR,0.0121|FRB,0.0126|LOAN,0.0201");
    let wider = Results::of(&book(&LINES).with("marks", marks), "PORT_VALUE");
    for id in ["BESA", "MMS", "FALL", "ZAR", "FRB", "LOAN"] {
        assert_close(
            risk.number(id, "Spread risk"),
            wider.number(id, "Total") - base.number(id, "Total"),
            0.011,
        );
    }
}

#[test]
fn buckets_may_be_chosen_and_a_bond_needs_one_curve() {
    let args =
        book(&[LINES[0], "R2030,,1000000,,,,,,,,,,"]).with("marks", grid("id,yield|R2035,0.085|R2030,0.08"));
    let (usual, chosen) =
        (Results::of(&args, "PORT_RISK"), Results::of(&args.with("buckets", "1Y, 5Y"), "PORT_RISK"));
    assert_eq!(chosen.0[0].len(), 7);
    let total = usual.number("R2035", "Total");
    assert_close(chosen.number("R2035", "1Y") + chosen.number("R2035", "5Y"), total, total.abs() * 3e-4);
    usual.assert_problem("R2030", &["row 3", "several curves"]);
    assert!(args.with("buckets", "5Y, 1Y").call("PORT_RISK").to_string().contains("#NUM!"));
}
