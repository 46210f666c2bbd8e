//! Columns of bonds, dates and figures.

use floater::{ErrorCode, Value};

use super::trade;
use crate::support::{Args, assert_error, column, date, row, rows, table};

const FUNCTIONS: [&str; 6] = ["GCH_AIP", "GCH_CLEAN", "GCH_ACCRINT", "GCH_IMPLY", "GCH_CONSID", "GCH_RISK"];

fn down(cells: Vec<Value>) -> Value {
    table(cells.into_iter().map(|cell| vec![cell]))
}

fn one() -> Args {
    trade("R186", "2005-08-26", 0.075).with("price", 95.123456789).with("nominal", 1_500_000)
}

#[test]
fn each_row_gives_what_it_gives_alone() {
    let lists = [
        ("bond", row!["R186", "R2030", "R2048"]),
        ("d_s", row![date("2005-08-26"), date("2020-07-25"), "2024-02-29"]),
        ("yld", row![0.075, "9.1%", -0.01]),
        ("price", row![95.0, 101.5, 80.25]),
        ("nominal", row![1e6, -2.5e6, 1_003]),
    ];
    let with = |pick: &dyn Fn(&Vec<Value>) -> Value| {
        lists.iter().fold(Args::default(), |args, (name, cells)| args.with(name, pick(cells)))
    };
    for function in FUNCTIONS {
        let alone: Vec<Value> =
            (0..3).map(|index| with(&|cells| cells[index].clone()).number(function).into()).collect();
        assert_eq!(with(&|cells| down(cells.clone())).call(function), down(alone.clone()), "{function}");
        assert_eq!(with(&|cells| table([cells.clone()])).call(function), table([alone]), "{function}");
    }
}

#[test]
fn a_bad_row_spoils_only_its_own_cell() {
    for (name, bad, code, phrase) in [
        ("bond", "R999".into(), ErrorCode::NotAvailable, "R999"),
        ("bond", "R2023x".into(), ErrorCode::NotAvailable, "entry 2"),
        ("d_s", "soon".into(), ErrorCode::Value, "soon"),
        ("d_s", date("2027-01-04").into(), ErrorCode::Num, "maturity"),
        ("yld", 7.5.into(), ErrorCode::Num, "7.5%"),
        ("yld", Value::Empty, ErrorCode::Value, "yld"),
        ("price", 0.5.into(), ErrorCode::Num, "price"),
        ("nominal", "lots".into(), ErrorCode::Value, "nominal"),
    ] {
        let takes_it = |function: &&str| {
            floater::function(function).unwrap().arguments().any(|each| each.name() == name)
        };
        for function in FUNCTIONS.into_iter().filter(takes_it) {
            let cells = vec![one().get(name), Value::clone(&bad), one().get(name)];
            let result = rows(&one().with(name, down(cells)).call(function)).concat();
            let good = Value::from(one().number(function));
            assert_eq!([&result[0], &result[2]], [&good; 2], "{function} {name}");
            assert_error(&result[1], code, &[phrase]);
        }
    }
}

#[test]
fn rows_of_terms_mix_with_codes_and_a_bad_one_spoils_only_itself() {
    let bonds =
        table([row![date("2026-12-21"), 0.105], row![date("2026-12-21"), 10.5], row!["R186", Value::Empty]]);
    let result = rows(&one().with("bond", bonds).call("GCH_AIP")).concat();
    assert_eq!([&result[0], &result[2]], [&Value::from(133.54709); 2]);
    assert_error(&result[1], ErrorCode::Num, &["coupon", "10.5%"]);
}

#[test]
fn headings_are_passed_over_and_a_blank_row_stays_blank() {
    let blotter = one()
        .with("bond", down(row!["Bond", "R186", "", "R186"]))
        .with("yld", down(row!["Yield", 0.075, "", 0.075]));
    assert_eq!(blotter.call("GCH_AIP"), down(row![133.54709, "", 133.54709]));
}

#[test]
fn statistics_run_across_a_column_of_trades() {
    let trades = one().with("nominal", down(row![1_500_000, -1_500_000]));
    let result = trades.with("stat", table([row!["interest", "clean"]])).call("GCH_CONSID");
    assert_eq!(column(&result, 0), [28_479.45, -28_479.45]);
    assert_eq!(column(&result, 1), [1_974_726.90, -1_974_726.90]);
}

#[test]
fn columns_of_different_lengths_are_refused() {
    let uneven = one().with("bond", down(row!["R186", "R2030"])).with("yld", down(row![0.07, 0.08, 0.09]));
    assert_error(&uneven.call("GCH_AIP"), ErrorCode::Value, &["yld", "bond", "one length"]);
}

fn book(bonds: Vec<Value>, yields: Vec<Value>) -> Value {
    Args::default()
        .with("d_s", date("2026-11-30"))
        .with("bond", down(bonds))
        .with("yld", down(yields))
        .call("GCH_AIP")
}

#[test]
fn each_bond_keeps_its_own_yield_whatever_the_headings_say() {
    let clean = book(row!["R2030", "R2035"], row![0.075, 0.08]);
    assert_eq!(clean, down(row![104.02286, 107.41991]));
    assert_eq!(book(row!["Security", "R2030", "R2035"], row!["Mark (%)", 7.5, 8]), clean);
    assert_eq!(book(row!["Security", "R2030", "R2035"], row!["", 0.075, 0.08]), clean);
    assert_eq!(book(row!["Security", "R2030", "R2035"], row![0.075, 0.08]), clean);

    let with_total = rows(&book(row!["Bond", "R2030", "R2035", "Total"], row!["Yield (%)", 0.075, 0.08, ""]));
    assert_eq!(table(with_total[..2].to_vec()), clean);
    assert_error(&with_total[2][0], ErrorCode::NotAvailable, &["Total"]);

    // A first row with an entry in any column is no heading.
    for (bond, yld) in [("Eskom".into(), 0.07.into()), ("R2040".into(), "see note".into())] {
        let result =
            rows(&book(vec![bond, "R2030".into(), "R2035".into()], vec![yld, 0.075.into(), 0.08.into()]));
        assert!(matches!(result[0][0], Value::Error(_)));
        assert_eq!(table(result[1..].to_vec()), clean);
    }
    let shifted = book(row!["Bond", "R2030", "R2035"], row![0.075, 0.08, ""]);
    assert_error(&shifted, ErrorCode::Value, &["bond", "same row"]);
}

#[test]
fn an_amount_follows_its_columns_style_and_heading() {
    let pay = |nominals| one().with("nominal", down(nominals)).call("GCH_CONSID");
    let clean = pay(row![1e6, 5e5]);
    assert_eq!(pay(row!["1.000.000", "500.000"]), clean);
    assert_eq!(pay(row!["Quantity", "1,000,000.00", "500,000"]), clean);
    assert_eq!(pay(row!["Nominal (Rm)", 1, 0.5]), clean);
    assert_eq!(pay(row!["Nominal (R'000)", 1000, 500]), clean);
    assert_eq!(pay(row!["1,000,000.00", "500.000"]), pay(row![1e6, 500]));
    assert_eq!(pay(row!["1.000.000,00", "500,000"]), pay(row![1e6, 500]));
    assert_error(
        &rows(&pay(row![1e6, "500.000"]))[1][0],
        ErrorCode::Value,
        &["500.000", "thousands or decimals"],
    );
}
