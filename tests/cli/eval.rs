//! `frn eval`. The bond's figures are those of Examples 1 and 2 in the GCH specification.

use serde_json::json;

use crate::support::{Run, fincad, frn};

const PRICE: &str = r#"GCH_AIP("R186",DATE(2005,8,26),7.5%)"#;
const MISTYPED_YIELD: &str = r#"GCH_AIP("R186",DATE(2005,8,26),7.5)"#;

fn eval(formula: &str) -> Run {
    frn(&["eval", formula])
}

fn eval_as(format: &str, formula: &str) -> Run {
    frn(&["eval", "--format", format, formula])
}

fn parsed(run: Run) -> serde_json::Value {
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn prints_a_single_value() {
    let cases = [
        (PRICE, "133.54709"),
        (r#"=gch_aip("R186","26 August 2005","7.5%")"#, "133.54709"),
        (r#"_xll.GCH_AIP("R186",38590,0.075,)"#, "133.54709"),
        (r#"-GCH_AIP({"2026-12-21",0.105},38590,0.075)*100"#, "-13354.709"),
        (r#"GCH_IMPLY("R186",DATE(2005,8,26),95.123456789)"#, "0.1134459"),
        (r#"LET(bond,"R186",GCH_AIP(bond,38590,0.075))"#, "133.54709"),
        (r#"CAL_ADVANCE(DATE(2026,12,23),3,"ZA")"#, "2026-12-29"),
        ("DATE(2005,8,26)", "2005-08-26"),
        ("0.1+0.2", "0.3"),
        ("1<2", "TRUE"),
    ];
    for (formula, expected) in cases {
        assert_eq!(eval(formula).exits(0).stdout, format!("{expected}\n"), "{formula}");
    }
}

#[test]
fn prints_a_table_with_readable_dates() {
    let table = eval(fincad::RESETS_CALL).exits(0).stdout;
    assert_eq!(table.lines().count(), 5);
    assert_eq!(table.lines().next(), Some("1  2002-12-31  2003-01-02  2003-02-03"));
}

#[test]
fn keeps_dates_readable_through_excels_own_functions() {
    assert_eq!(eval(&format!("INDEX({},5,4)", fincad::RESETS_CALL)).exits(0).stdout, "2003-06-02\n");
}

#[test]
fn lines_up_decimal_points() {
    let table = eval(r#"{"Note","Amount";"a",1.5;"longer",-100.25;"c",7}"#).exits(0).stdout;
    assert_eq!(table, "Note     Amount\na          1.5\nlonger  -100.25\nc          7\n");
}

#[test]
fn writes_csv_in_which_text_stays_text() {
    let csv = eval_as("csv", r#"{"=1+1","@SUM(1)","a,""b""";-1.5,0.1234567890123456,TRUE}"#).exits(0).stdout;
    assert_eq!(csv, "'=1+1,'@SUM(1),\"a,\"\"b\"\"\"\n-1.5,0.1234567890123456,TRUE\n");
}

#[test]
fn writes_json() {
    assert_eq!(parsed(eval_as("json", PRICE).exits(0)), json!(133.54709));
    let table = parsed(eval_as("json", fincad::RESETS_CALL).exits(0));
    assert_eq!(table[4], json!([1.0, "2003-04-30", "2003-05-01", "2003-06-02"]));
    let error = parsed(eval_as("json", MISTYPED_YIELD).exits(1));
    assert_eq!(error["error"], "#NUM!");
    assert!(error["reason"].as_str().unwrap().contains("7.5%"));
}

#[test]
fn gives_an_errors_reason_and_no_value() {
    for formula in [MISTYPED_YIELD, &format!("ROUND({MISTYPED_YIELD},2)+1")] {
        let run = eval(formula).exits(1).complains("#NUM!").complains("yld").complains("7.5%");
        assert_eq!(run.stdout, "");
    }
    eval("1/0").exits(1).complains("#DIV/0!");
}

#[test]
fn prints_the_good_rows_of_a_table_and_places_the_bad_one() {
    let run = eval(r#"GCH_AIP({"R186";"R999"},38590,7.5%)"#).exits(1);
    run.prints(&["133.54709"]).prints(&["#N/A"]).complains("row 2, column 1: #N/A").complains("R999");
}

#[test]
fn frn_why_and_iferror_see_the_error() {
    eval(&format!("FRN_WHY({MISTYPED_YIELD})")).exits(0).prints(&["yld", "7.5%"]);
    assert_eq!(eval(&format!("FRN_WHY({PRICE})")).exits(0).stdout, "\n");
    assert_eq!(eval(&format!("IFERROR({MISTYPED_YIELD},\"none\")")).exits(0).stdout, "none\n");
}

#[test]
fn refuses_what_it_cannot_evaluate() {
    let cases = [
        ("=", "empty"),
        ("GCH_AIP(1,", "cannot read the formula"),
        ("GCH_PRICE(1)", "no function GCH_PRICE"),
        ("IFERROR(GCH_PRICE(1),0)", "no function GCH_PRICE"),
        ("GCH_AIP(R186,38590,7.5%)", "put text in double quotes"),
    ];
    for (formula, complaint) in cases {
        assert_eq!(eval(formula).exits(2).complains(complaint).stdout, "");
    }
}

#[test]
fn shows_control_characters_without_sending_them() {
    assert_eq!(eval(r#""a"&CHAR(27)&CHAR(10)"#).exits(0).stdout, "a\\u{1b}\\n\n");
}

#[test]
fn semicolons_between_arguments_are_answered_with_the_cure() {
    let run = eval(r#"GCH_AIP("R186";DATE(2005;8;26);7,5%)"#);
    assert!(run.stderr.contains("use commas"), "{}", run.stderr);
    assert_eq!(eval(r#"SUM({1;2},LEN("a;b"))"#).stdout, "6\n");
}
