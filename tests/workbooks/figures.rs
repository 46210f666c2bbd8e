//! That each workbook's inputs reach the right arguments: published figures, and sums worked out here.

use crate::support::{BONDS, COMMITTEE, PRICER, RAND_NOTE, printed, recalc, rows_shown};

const NOTHING: &[&str] = &[];

/// The value of each single cell in `names`.
#[track_caller]
fn shown<const N: usize>(file: &str, settings: &[&str], names: [&str; N]) -> [String; N] {
    let printed = printed(&mut recalc(file, settings, &names), 0);
    names.map(|name| rows_shown(&printed, name).concat())
}

#[track_caller]
fn numbers<const N: usize>(file: &str, settings: &[&str], names: [&str; N]) -> [f64; N] {
    shown(file, settings, names).map(|text| text.parse().unwrap())
}

/// The rows of a range or a spill.
#[track_caller]
fn rows(file: &str, settings: &[&str], name: &str) -> Vec<String> {
    rows_shown(&printed(&mut recalc(file, settings, &[name]), 0), name)
}

/// The sum of a spill's last column, under its heading.
fn present_value(file: &str, name: &str) -> f64 {
    rows(file, NOTHING, name)[1..]
        .iter()
        .map(|row| row.rsplit(' ').next().unwrap().parse::<f64>().unwrap())
        .sum()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

#[test]
fn the_calculator_gives_the_gch_specifications_examples() {
    let trade = ["Bond=R186", "TradeDate=2005-08-23", "Yield=7.5%", "Nominal=1500000"];
    let settings = [&trade[..], &["QuotedPrice=95.123456789", "PriceType=all_in"]].concat();
    let names = ["Settlement", "AllIn", "CleanPrice", "Accrued", "Consideration", "ImpliedYield"];
    let published = ["2005-08-26", "133.54709", "131.64846", "1.89863", "2003206.35", "0.1134459"];
    assert_eq!(shown(BONDS, &settings, names), published);
}

#[test]
fn a_trade_in_the_blotters_last_row_joins_its_totals() {
    let trade = ["Blotter!C42=2005-08-23", "Blotter!D42=R186", "Blotter!E42=1500000", "Blotter!F42=7.5%"];
    let totals = ["NetConsideration", "NetInterest", "NetRisk"];
    let (before, after) = (numbers(BONDS, NOTHING, totals), numbers(BONDS, &trade, totals));
    // The specification's Example 1, whose rands per point are for R1 million.
    for (index, published) in [2_003_206.35, 28_479.45, 1.5 * 1307.446].into_iter().enumerate() {
        assert_close(after[index] - before[index], published, 0.005);
    }
}

#[test]
fn the_pricer_gives_fincads_examples() {
    let file = PRICER;
    assert_eq!(shown(file, NOTHING, ["Ex1_Agrees", "Ex2_Agrees"]), ["yes", "yes"]);
    assert_eq!(shown(file, &["Ex1_PayMargin=0.101%"], ["Ex1_Agrees"]), ["no"]);
    let [first, second, margin] = numbers(file, NOTHING, ["Ex3_FirstPrice", "Ex3_SecondPrice", "Ex3_Margin"]);
    assert_close(first, 100.3836643, 5e-8);
    assert_close(second, 100.0, 5e-8);
    assert_close(margin, 0.002, 1e-12);
}

#[test]
fn the_pricers_note_is_at_par_on_a_coupon_date_when_its_margins_agree() {
    let settings = ["ValueDate=2027-01-15", "DiscountMargin=1.25%", "QuotedPrice=100", "Position=short"];
    let [price, margin, value] = numbers(PRICER, &settings, ["AllIn", "ImpliedMargin", "HoldingValue"]);
    assert_close(price, 100.0, 1e-9);
    assert_close(margin, 0.0125, 1e-11);
    assert_close(value, -25e6, 0.005);
}

#[test]
fn a_longer_note_spills_further_with_its_dates_formatted() {
    let flows = rows(PRICER, &["Maturity=2036-10-15", "PayReset=M/M"], "CashFlows");
    assert_eq!(flows.len(), 1 + 118);
    assert!(flows[118].starts_with("2036-10-15"), "{}", flows[118]);
}

#[test]
fn a_mistyped_rate_is_explained_beside_the_result() {
    for (file, setting, cell, argument) in [
        (BONDS, "Yield=8.15", "Calculator!F11", "yld"),
        (BONDS, "Blotter!F8=6.9", "Blotter!N8", "yld"),
        (BONDS, "'Closing prices'!C10=7.605", "'Closing prices'!J10", "yld"),
        (PRICER, "DiscountMargin=140", "Pricer!F11", "discount_margin"),
        (RAND_NOTE, "TradingSpread=105", "Note!F11", "trade_sprd"),
        (COMMITTEE, "Bonds!H8=8.52", "Prices!J8", "coupon"),
    ] {
        let printed = printed(&mut recalc(file, &[setting], &[cell]), 1);
        assert!(printed.starts_with(&format!("{cell} = {argument}: ")), "{printed}");
    }
}

#[test]
fn the_rand_notes_tables_add_up_to_its_prices() {
    let file = RAND_NOTE;
    let prices = numbers(file, NOTHING, ["BesaAllIn", "MmsAllIn", "FallbackAllIn"]);
    for (table, price) in ["BesaFlows", "MmsFlows", "FallbackFlows"].into_iter().zip(prices) {
        assert_close(present_value(file, table), price, 1e-7);
    }
    // 37 days, from 17 November to 24 December, at JIBAR plus the issue spread.
    for accrued in numbers(file, NOTHING, ["BesaAccrued", "MmsAccrued", "FallbackAccrued"]) {
        assert_close(accrued, (6.775 + 1.2) * 37.0 / 365.0, 1e-12);
    }
}

#[test]
fn the_equivalent_spread_keeps_the_rand_notes_price() {
    let [spread] = shown(RAND_NOTE, NOTHING, ["EquivalentSpread"]);
    let [change] = numbers(RAND_NOTE, &[&format!("ZaroniaSpread={spread}")], ["FallbackLessBesa"]);
    assert_close(change, 0.0, 1e-9);
}

#[test]
fn the_committees_evidence_meets_each_rule() {
    let file = COMMITTEE;
    let expected = [
        ("polled", 0.2),
        ("trades", (8.09 * 10.0 + 8.11 * 15.0 + 8.10 * 5.0) / 30.0 - 7.86),
        ("bids and offers", (8.155 + 8.15 + 8.14) / 3.0 - 7.86),
        ("trades with bids and offers", (8.18 * 10.0 + 8.21 * 5.0 + 8.14 * 15.0) / 30.0 - 7.86),
        ("polled", 0.35),
        ("polled", 0.4),
        ("trades, carried", (8.45 * 25.0 + 8.47 * 10.0 + 8.44 * 15.0) / 50.0 - 7.98),
    ];
    assert_eq!(rows(file, NOTHING, "SpreadRules"), expected.map(|(rule, _)| rule));
    for (spread, (_, percent)) in rows(file, NOTHING, "DesiredSpreads").iter().zip(expected) {
        assert_close(spread.parse().unwrap(), percent / 100.0, 1e-11);
    }
    assert_close(
        present_value(file, "CashFlows"),
        rows(file, NOTHING, "FullPrices")[6].parse().unwrap(),
        1e-7,
    );
    // The day before the 364-day auction, FRB 2016's trades still count.
    assert_eq!(rows(file, &["ValuationDate=2013-02-19"], "SpreadRules")[4], "trades");
}

#[test]
fn a_mistyped_bond_or_a_missing_auction_holds_up_the_sign_off() {
    let (file, names) = (COMMITTEE, ["StrayRows", "ReadyToSign"]);
    assert_eq!(shown(file, NOTHING, names), ["0", "yes"]);
    assert_eq!(shown(file, &["Evidence!B8=FRB 2041"], names), ["1", "no"]);
    assert_eq!(shown(file, &["ValuationDate=2013-02-28"], ["BenchmarkAge", "ReadyToSign"]), ["15", "no"]);
}
