//! The benchmark, and each of the committee's rules at and just off its thresholds. The market data is illustrative.

use floater::{ErrorCode, Value};

use crate::support::{Args, assert_close, assert_error, date, dated, number, row, rows, table};

const TODAY: &str = "2013-02-26";
const BENCHMARK: f64 = 0.0786;
const POLLED: f64 = 0.0815;

fn day() -> Args {
    Args::default()
        .with("d_v", date(TODAY))
        .with("d_benchmark", date("2013-02-20"))
        .with("benchmark", BENCHMARK)
        .with("polled_sprd", POLLED - BENCHMARK)
        .with("stat", "all")
}

/// Trades of these volumes on one day, at 8.00%, 8.10%, 8.20% and so on.
fn trades(on: &str, volumes: &[f64]) -> Vec<Vec<Value>> {
    (0..)
        .zip(volumes)
        .map(|(index, &volume)| row![date(on), 0.08 + 0.001 * f64::from(index), volume])
        .collect()
}

/// A bid and an offer today, the bid `width` above an offer of 8.05%.
fn quote(hour: i32, width: f64, bid_volume: f64, offer_volume: f64) -> Vec<Value> {
    row![date(TODAY), hour, 0.0805 + width, 0.0805, bid_volume, offer_volume]
}

#[track_caller]
fn assert_decided(day: &Args, rule: &str, on: &str, yld: f64) {
    let findings: Vec<Value> = rows(&day.call("FRB_DESIRED_SPRD")).iter().map(|row| row[1].clone()).collect();
    assert_eq!(findings[1..3], row![rule, date(on)]);
    assert_close(number(&findings[0]), yld - BENCHMARK, 1e-15);
    assert_close(number(&findings[3]), yld, 1e-15);
}

#[track_caller]
fn assert_polled(day: &Args) {
    assert_decided(day, "polled", TODAY, POLLED);
}

#[test]
fn three_trades_and_25_crore_decide() {
    let traded = |volumes: &[f64]| day().with("trades", table(trades(TODAY, volumes)));
    assert_decided(&traded(&[5.0, 5.0, 15.0]), "trades", TODAY, (0.4 + 0.405 + 1.23) / 25.0);
    assert_polled(&traded(&[5.0, 5.0, 14.99]));
    assert_polled(&traded(&[50.0, 50.0]));
}

#[test]
fn trades_that_are_alike_all_count_but_only_on_one_day() {
    let trade = |on| row![date(on), 0.081, 10];
    assert_decided(&day().with("trades", table([TODAY; 3].map(trade))), "trades", TODAY, 0.081);
    assert_polled(&day().with("trades", table([TODAY, TODAY, "2013-02-25"].map(trade))));
}

#[test]
fn bids_and_offers_within_10_basis_points_and_15_crore_at_all_three_times_decide() {
    let with_last = |last: Vec<Value>| {
        day().with("quotes", table([quote(12, 0.0002, 10.0, 10.0), quote(14, 0.0006, 10.0, 10.0), last]))
    };
    assert_decided(&with_last(quote(16, 0.001, 5.0, 10.0)), "bids and offers", TODAY, 0.0808);
    assert_polled(&with_last(quote(16, 0.00101, 5.0, 10.0)));
    assert_polled(&with_last(quote(16, 0.001, 5.0, 9.99)));
    assert_polled(&with_last(row![date(TODAY), 16, 0.081, "", 50, ""]));
    assert_polled(&with_last(row![date("2013-02-25"), 16, 0.081, 0.0805, 50, 50]));
}

/// The paper's example: a trade of 10 crore, a bid of 5 and an offer of 15.
#[test]
fn trades_with_a_bid_and_an_offer_decide_at_three_deals_and_30_crore() {
    let with = |quotes: &[Vec<Value>]| {
        day().with("trades", table(trades(TODAY, &[10.0]))).with("quotes", table(quotes.to_vec()))
    };
    let (enough, thin) = (quote(12, 0.001, 5.0, 15.0), quote(16, 0.001, 5.0, 14.99));
    let yld = (10.0 * 0.08 + 5.0 * 0.0815 + 15.0 * 0.0805) / 30.0;
    assert_decided(&with(&[enough.clone()][..]), "trades with bids and offers", TODAY, yld);
    assert_decided(&with(&[enough, thin.clone()]), "trades with bids and offers", TODAY, yld);
    // Orders that are seen twice are not counted twice.
    assert_polled(&with(&[quote(14, 0.001, 5.0, 14.99), thin]));
    assert_polled(&with(&[quote(12, 0.00101, 5.0, 15.0)]));
    assert_polled(&with(&[row![date(TODAY), 12, 0.081, "", 50, ""]]));
    assert_polled(&day().with("quotes", table([quote(12, 0.001, 50.0, 50.0)])));
}

#[test]
fn the_rules_apply_in_the_committees_order() {
    let quoted = day().with("quotes", table([12, 14, 16].map(|hour| quote(hour, 0.0004, 20.0, 20.0))));
    assert_decided(&quoted.with("trades", table(trades(TODAY, &[10.0; 3]))), "trades", TODAY, 0.081);
    assert_decided(
        &quoted.with("trades", table(trades(TODAY, &[10.0; 2]))),
        "bids and offers",
        TODAY,
        0.0807,
    );
    let traded_before = quoted.with("trades", table(trades("2013-02-25", &[10.0; 3])));
    assert_decided(&traded_before, "bids and offers", TODAY, 0.0807);
}

#[test]
fn a_spread_is_carried_until_the_next_trades_or_the_next_benchmark() {
    let history = [trades("2013-02-20", &[10.0; 3]), trades("2013-02-27", &[10.0; 5])].concat();
    let day = day().with("trades", table(history));
    assert_decided(&day, "trades, carried", "2013-02-20", 0.081);
    assert_decided(&day.with("d_v", date("2013-02-28")), "trades, carried", "2013-02-27", 0.082);
    assert_polled(&day.with("d_benchmark", date("2013-02-21")));
}

#[test]
fn hours_may_be_times_of_day_but_no_other_hour_is_taken() {
    let at = |hours: Vec<Value>| {
        day()
            .with("quotes", table(hours.into_iter().map(|hour| row![date(TODAY), hour, 0.081, 0.08, 10, 10])))
    };
    assert_decided(&at(row![0.5, "14:00", 16.0 / 24.0]), "bids and offers", TODAY, 0.0805);
    assert_error(&at(row![12, 2, 4]).call("FRB_DESIRED_SPRD"), ErrorCode::Value, &["quotes", "row 2", "14"]);
}

#[test]
fn with_no_market_and_no_poll_there_is_no_spread() {
    let result = day().with("polled_sprd", Value::Empty).call("FRB_DESIRED_SPRD");
    assert_error(&result, ErrorCode::NotAvailable, &["polled_sprd", "2013-02-20"]);
}

#[test]
fn the_benchmark_averages_the_last_auctions_on_or_before_the_date() {
    let auctions = Args::default().with(
        "cutoffs",
        dated(&[
            ("2013-03-06", 0.0779),
            ("2013-02-20", 0.0790),
            ("2013-02-06", 0.0786),
            ("2013-01-23", 0.0782),
            ("2013-01-09", 0.0791),
            ("2012-12-26", 0.0801),
            ("2012-12-12", 0.0808),
        ]),
    );
    let on = |day, count: Value| auctions.with("d_v", date(day)).with("count", count).call("FRB_BENCHMARK");
    assert_close(number(&on("2013-02-20", Value::Empty)), 0.0786, 1e-15);
    assert_close(number(&on("2013-02-19", 3.into())), (0.0786 + 0.0782 + 0.0791) / 3.0, 1e-15);
    assert_close(number(&on("2013-03-05", 6.into())), 0.0793, 1e-15);
    assert_error(&on("2013-02-19", 6.into()), ErrorCode::NotAvailable, &["cutoffs", "has 5"]);
}
