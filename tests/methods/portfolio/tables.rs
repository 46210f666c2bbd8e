//! The tables as people give them, and what a faulty one spoils.

use floater::{ErrorCode, Value};

use super::book::*;
use crate::support::{Args, assert_error, date, row, table};

#[track_caller]
fn total(args: &Args, id: &str) -> f64 {
    Results::of(args, "PORT_VALUE").number(id, "Total")
}

#[test]
fn headings_may_be_in_any_order_and_words_with_their_units() {
    let expected = |id| total(&book(&LINES), id);
    let holdings = grid(
        "Month end,,,,,,,,|,,,,,,,,|Maturity Date,FACE VALUE (R'000),Security,Issue spread (bp),Coupon %,Instrument type,Issue date,Yield (%),Spread bp|\
         07/12/2031,-2500,corp,,9.75,Fixed rate bond,,9.1,|22/01/2029,4 000,BESA,105,,JIBAR FRN,22/01/2024,,110|Source: custodian,,,,,,,,",
    );
    let args = book(&LINES).with("holdings", holdings).with("marks", Value::Empty);
    assert_eq!([total(&args, "corp"), total(&args, "BESA")], [expected("CORP"), expected("BESA")]);
}

#[test]
fn one_holding_may_be_a_term_sheet() {
    let sheet = grid(
        "Id,ZAR|Type,overnight note|Nominal,8000000|Issue date,2026-02-03|Maturity,2031-02-03|Margin,115bp|Spread,1.2%",
    );
    assert_eq!(
        total(&book(&LINES).with("holdings", sheet).with("marks", Value::Empty), "ZAR"),
        total(&book(&LINES), "ZAR")
    );
}

#[test]
fn curves_and_fixings_may_be_wide() {
    let wide = |headings: Vec<Value>, left: Vec<Vec<Value>>, right: Vec<Vec<Value>>| {
        let left = left.into_iter().map(|row| vec![row[0].clone(), row[1].clone(), Value::Empty]);
        let right = right.into_iter().map(|row| vec![row[0].clone(), Value::Empty, row[1].clone()]);
        table([headings].into_iter().chain(left).chain(right))
    };
    let [jibar, zaronia] = ["JIBAR", "ZARONIA"].map(|name| nodes(name, date(TODAY), 91, &|_| 0.0));
    let both = history("JIBAR")
        .into_iter()
        .zip(history("ZARONIA"))
        .map(|(jibar, zaronia)| [jibar, zaronia[1..].to_vec()].concat());
    let args = book(&LINES)
        .with("curves", wide(row!["Date", "JIBAR (NACC)", "ZARONIA zero (NACC)"], jibar, zaronia))
        .with("fixings", table([row!["Date", "3M JIBAR", "ZARONIA"]].into_iter().chain(both)));
    for id in ["BESA", "FALL", "ZAR"] {
        assert_eq!(total(&args, id), total(&book(&LINES), id), "{id}");
    }
}

#[test]
fn any_argument_of_the_types_function_may_be_a_column() {
    let with = |headings: &str, cells: &str| {
        let holdings = grid(&format!(
            "id,type,nominal,issue date,maturity,margin,{headings}|ZAR,overnight note,100,2026-02-03,2031-02-03,0.0115,{cells}"
        ));
        Results::of(&book(&LINES).with("holdings", holdings), "PORT_VALUE")
    };
    let own = Args::default()
        .with("d_s", date(TODAY))
        .with("d_issue", date("2026-02-03"))
        .with("d_m", date("2031-02-03"))
        .with("issue_sprd", 0.0115)
        .with("trade_sprd", 0.012)
        .with("zero_crv", table(nodes("ZARONIA", date(TODAY), 91, &|_| 0.0)))
        .with("crv_basis", "NACC")
        .with("fixings", table(history("ZARONIA")));
    let changed = own.with("lookback", 2.0).with("d_rul", "following").with("freq", 2.0).number("RFR_FRN_P");
    assert_eq!(
        with("lookback,Business day rule,Frequency", "2,following,2").number("ZAR", "All in"),
        changed
    );

    let mistyped = with("Books closd", "10");
    assert_eq!(mistyped.number("ZAR", "All in"), own.number("RFR_FRN_P"));
    mistyped.assert_problem("ZAR", &["Books closd", "ignored"]);
}

#[test]
fn a_faulty_line_spoils_only_itself_and_says_where() {
    for (line, phrases) in [
        ("X,,100,,,,,,,,,,", &["row 2", "type", "not a built-in"][..]),
        ("CORP,swap,100,,,,,,,,,,", &["row 2", "type", "swap"]),
        ("CORP,bond,100,,31 Foo 2031,0.09,,,,,,,", &["row 2", "maturity", "31 Foo 2031"]),
        ("CORP,bond,,,2031-12-07,0.09,,,,,,,", &["row 2", "nominal"]),
        ("CORP,bond,100,,2031-12-07,9.75,,,,,,,", &["row 2", "coupon", "9.75%"]),
        ("CORP,bond,100,,2026-06-07,0.09,,,,,,,", &["row 2", "maturity", "take the line out"]),
        ("R2030,,100,,,,,,,,,,", &["row 2", "no mark"]),
        (
            "ZAR,overnight note,100,2026-02-03,2031-02-03,,0.0115,SONIA,,,,,",
            &["row 2", "no curve is named SONIA"],
        ),
        ("BESA,jibar note,100,2024-01-22,2029-01-22,,,,,,,,", &["row 2", "margin", "fill it in"]),
    ] {
        let results = Results::of(&book(&[line, LINES[0]]), "PORT_VALUE");
        results.assert_problem(id_of(line), phrases);
        assert!(matches!(results.cell(id_of(line), "Total"), Value::Error(_)), "{line}");
        assert_eq!(results.number("R2035", "Total"), total(&book(&LINES), "R2035"));
    }
}

#[test]
fn faulty_market_data_spoils_only_the_lines_that_read_it() {
    let results = |name, text| Results::of(&book(&LINES).with(name, grid(text)), "PORT_VALUE");
    let no_basis = results("curves", "Date,JIBAR,ZARONIA (NACC)|2026-12-01,0.07,0.07|2040-01-01,0.07,0.07");
    no_basis.assert_problem("BESA", &["JIBAR", "basis"]);
    assert!(no_basis.number("ZAR", "Total") > 0.0);

    let twice = results("marks", "id,yield|R2035,0.085|CORP,0.09|r2035,0.086");
    twice.assert_problem("R2035", &["marks: row 4", "another mark"]);
    assert!(twice.number("CORP", "Total") < 0.0);

    results("fixings", "Date,JIBAR,ZARONIA|2026-10-22,0.07,0.07")
        .assert_problem("ZAR", &["fixings of ZARONIA", "2026-10-27"]);
}

#[test]
fn a_table_that_cannot_be_read_is_refused_whole() {
    let call = |name, text| book(&LINES).with(name, grid(text)).call("PORT_VALUE");
    assert_error(
        &call("holdings", "id,Nominal,Face value|R2035,1,2"),
        ErrorCode::Value,
        &["holdings", "Nominal", "Face value"],
    );
    assert_error(&call("holdings", "id,type|R2035,bond"), ErrorCode::Value, &["holdings", "nominal"]);
    assert_error(&call("marks", "id,level|R2035,0.08"), ErrorCode::Value, &["marks", "yield"]);
}

#[test]
fn a_mark_is_found_by_its_id_or_its_code() {
    let holdings = grid("id,nominal|R2035,100|R2030,100|R2040,100");
    let marks = grid("ISIN,Bond code,yield|Z1,R2035,0.085|,R2030,0.08|Z3,R2040,0.09|Z4,R2040,0.1");
    let results = Results::of(&book(&LINES).with("holdings", holdings).with("marks", marks), "PORT_VALUE");
    assert_eq!([results.number("R2035", "Yield"), results.number("R2030", "Yield")], [0.085, 0.08]);
    results.assert_problem("R2040", &["no mark"]);
}

#[test]
fn a_cell_that_contradicts_the_price_gets_a_warning() {
    let holdings = grid(
        "id,code,nominal,yield,Margin,Day count,Side|A,R2030,100,0.08,0,act/365,Buy|B,R2030,100,0.08,0.01,,|\
         C,R2030,100,0.08,n/a,30E/360,|D,R2030,100,0.08,,,Sell|E,R2030,-100,0.08,0.00%,,Sell",
    );
    let results = Results::of(&book(&LINES).with("holdings", holdings), "PORT_VALUE");
    assert_eq!([results.cell("A", "Problem"), results.cell("E", "Problem")], [&"".into(); 2]);
    results.assert_problem("B", &["row 3: Margin:", "fixed rate"]);
    results.assert_problem("C", &["row 4: Day count:", "30E/360"]);
    results.assert_problem("D", &["Sell", "Side", "negative"]);
    assert!(["B", "C", "D"].iter().all(|id| results.number(id, "Total") == results.number("A", "Total")));
}

#[test]
fn columns_are_picked_by_name() {
    let args = book(&LINES[3..4]).with("columns", "total, id").with("headers", false);
    assert_eq!(args.call("PORT_VALUE"), table([row![total(&book(&LINES), "BILL"), "BILL"]]));
}
