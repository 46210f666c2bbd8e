//! What holds for every built-in bond on every day.

use chrono::NaiveDate;
use floater::Value;

use crate::reference::plus_days;
use crate::support::{Args, assert_close, column, date, date_of, row, rows, table};

/// Each bond with a column of the 366 days from the date that `first_day` gives for its maturity.
fn each_bond_for_a_year(first_day: fn(NaiveDate) -> NaiveDate) -> impl Iterator<Item = Args> {
    rows(&floater::call("GCH_BONDS", &[])).into_iter().map(move |bond| {
        let days = table((0..366).map(|day| row![plus_days(first_day(date_of(&bond[1])), day)]));
        Args::default().with("bond", bond[0].clone()).with("d_s", days)
    })
}

/// A leap year in which no built-in bond has yet matured, and then each bond's own last year.
fn every_blotter() -> impl Iterator<Item = Args> {
    each_bond_for_a_year(|_| date("2012-01-01"))
        .chain(each_bond_for_a_year(|maturity| plus_days(maturity, -366)))
}

#[test]
fn a_yield_comes_back_from_its_unrounded_price() {
    // From -2% to 25%, with five decimal places of a percentage.
    let yields: Value = table((0..366).map(|day| row![f64::from(day * 738_197 % 2_700_000 - 200_000) / 1e7]));
    for blotter in every_blotter() {
        let blotter = blotter.with("yld", yields.clone()).with("pround", 12);
        for (function, price_type) in [("GCH_AIP", "all_in"), ("GCH_CLEAN", "clean")] {
            let priced = blotter.with("price", blotter.call(function)).with("price_type", price_type);
            assert_eq!(priced.call("GCH_IMPLY"), yields, "{}", blotter.get("bond"));
        }
    }
}

#[test]
fn a_settlement_price_comes_back_from_its_yield() {
    for blotter in every_blotter() {
        let prices = blotter.with("yld", 0.0912).call("GCH_AIP");
        let yields = blotter.with("price", prices.clone()).with("yround", 10).call("GCH_IMPLY");
        let repriced = column(&blotter.with("yld", yields).with("pround", 12).call("GCH_AIP"), 0);
        for (again, price) in repriced.into_iter().zip(column(&prices, 0)) {
            assert_close(again, price, 2e-9);
        }
    }
}

#[test]
fn analytic_risk_matches_finite_differences() {
    const STEP: f64 = 1e-4;
    for (blotter, yld) in every_blotter().zip([0.09, 0.0, -0.01, 0.2].into_iter().cycle()) {
        let prices = |steps: f64| {
            column(&blotter.with("yld", yld + steps * STEP).with("pround", 12).call("GCH_AIP"), 0)
        };
        let [far_down, down, middle, up, far_up] = [-2.0, -1.0, 0.0, 1.0, 2.0].map(prices);
        let risks = rows(&blotter.with("yld", yld).with("stat", "all").call("GCH_RISK"));
        for (day, risk) in risks[1..].iter().enumerate() {
            let price = middle[day];
            let slope = (8.0 * (up[day] - down[day]) - (far_up[day] - far_down[day])) / (12.0 * STEP);
            let bend = (16.0 * (up[day] + down[day]) - (far_up[day] + far_down[day]) - 30.0 * price)
                / (12.0 * STEP * STEP);
            let modified = -slope / price;
            // A price to 12 places leaves the slope good to about 1e-7 and the bend to about 1e-3.
            let expected = [
                (slope / 100.0, 1e-8),
                (-slope, 1e-6),
                (modified, 1e-8),
                (modified * (1.0 + yld / 2.0), 1e-8),
                (bend / 1e4, 1e-6),
                (bend / price, 1e-4),
            ];
            for (actual, (expected, tolerance)) in risk.iter().zip(expected) {
                assert_close(actual.as_number().unwrap(), expected, tolerance);
            }
        }
    }
}
