//! The three examples in FINCAD's "Floating Rate Notes and Floating Legs of Swaps" (FinancialCAD Corporation, 2008).
//!
//! The figures here and in `published/` are FINCAD's. Examples 1 and 2 leave out their day count, curve and
//! holidays; docs/fincad.md says what was recovered in their place.

use chrono::{Datelike, NaiveDate, Weekday};
use floater::Value;

use crate::support::{Args, assert_close, date, number, row, rows, table};

const RESETS_1: &str = include_str!("published/example-1-resets.csv");

fn printed_rows(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect()).collect()
}

/// Each cell rounds to the printed figure.
#[track_caller]
fn assert_prints_as(actual: &[Vec<Value>], printed: &[Vec<&str>]) {
    let print = |cell: &Value| match cell {
        Value::Date(day) => day.to_string(),
        _ if number(cell) != 0.0 && number(cell).abs() < 1.0 => format!("{:.3}%", 100.0 * number(cell)),
        _ => format!("{:.0}", number(cell)),
    };
    let actual: Vec<Vec<String>> = actual.iter().map(|row| row.iter().map(print).collect()).collect();
    assert_eq!(actual, printed);
}

/// Printed rows as an input table. The library reads the text as it would a pasted range.
fn pasted(printed: &[Vec<&str>], columns: usize) -> Value {
    table(printed.iter().map(|row| row[..columns].iter().map(|&cell| cell.into()).collect()))
}

/// New Year's Day, or the Monday where it is a Sunday, and the first Monday of September.
fn holidays() -> Value {
    table((2000..=2013).map(|year| {
        let new_year = NaiveDate::from_ymd_opt(year, 1, 1).unwrap();
        let observed = new_year.with_day(1 + u32::from(new_year.weekday() == Weekday::Sun)).unwrap();
        row![observed, NaiveDate::from_weekday_of_month_opt(year, 9, Weekday::Mon, 1).unwrap()]
    }))
}

fn example_1() -> Args {
    let node = |n: i32| row![NaiveDate::from_ymd_opt(2003 + n, 4, 30).unwrap(), 1.05_f64.powi(-n)];
    Args::default()
        .with("d_v", date("2003-04-30"))
        .with("d_e", date("2000-01-01"))
        .with("d_t", date("2010-01-01"))
        .with("freq_pay_reset", 9)
        .with("npa", 1e6)
        .with("acc_pay", 4)
        .with("d_rul_pay", 2)
        .with("reset_mktdays", 1)
        .with("mgn_pay", 0.001)
        .with("mgn_reset", 0.0005)
        .with("fixed_reset_tbl", pasted(&printed_rows(RESETS_1)[..5], 5))
        .with("intrp", 3)
        .with("df_crv_acc", table((0..=11).map(node)))
        .with("hl", holidays())
}

fn active_resets_2() -> [Vec<&'static str>; 2] {
    [
        vec!["1", "2003-04-14", "2003-04-15", "2003-05-01", "5.567%"],
        vec!["1", "2003-04-30", "2003-05-01", "2003-06-02", "5.678%"],
    ]
}

fn example_2() -> Args {
    example_1()
        .with("d_e", date("2003-04-15"))
        .with("d_t", date("2013-04-15"))
        .with("d_f_cpn", date("2003-07-01"))
        .with("d_l_cpn", date("2013-01-01"))
        .with("frn_tbl", table([row![date("2005-01-01"), 1e6, 3e5], row![date("2013-04-15"), 7e5, 7e5]]))
        .with("fixed_reset_tbl", pasted(&active_resets_2(), 5))
}

fn example_3() -> Args {
    Args::default()
        .with("d_v", date("2007-03-02"))
        .with("d_e", date("2007-03-02"))
        .with("d_t", date("2009-03-02"))
        .with("freq_pay_reset", 3)
        .with("acc_pay", 2)
        .with("d_rul_pay", 1)
        .with("mgn_reset", 0.002)
        .with("fixed_reset_tbl", 0)
        .with("df_crv_acc", pasted(&printed_rows(include_str!("published/example-3-curve.csv")), 2))
        .with("hl", 0)
}

fn table_of(deal: &Args, function: &str, table_type: i32) -> Vec<Vec<Value>> {
    rows(&deal.with("table_type", table_type).call(function))
}

fn dates_only<'a>(printed: &[Vec<&'a str>]) -> Vec<Vec<&'a str>> {
    printed.iter().map(|row| row[..4].to_vec()).collect()
}

#[test]
fn example_1_active_resets() {
    for function in ["FRN_TABLES", "aaFRN_tables"] {
        assert_prints_as(&table_of(&example_1(), function, 3), &dates_only(&printed_rows(RESETS_1)[..5]));
    }
}

#[test]
fn example_1_cash_flows() {
    let printed = printed_rows(include_str!("published/example-1-cash-flows.csv"));
    for function in ["FRN_CF", "aaFRN2_cf"] {
        assert_prints_as(&table_of(&example_1(), function, 1), &printed);
    }
}

#[test]
fn example_1_first_and_last_eight_resets() {
    for function in ["FRN_CF", "aaFRN2_cf"] {
        let resets = table_of(&example_1(), function, 2);
        assert_eq!(resets.len(), 14 * 6);
        assert_prints_as(&[&resets[..8], &resets[76..]].concat(), &printed_rows(RESETS_1));
    }
}

#[test]
fn example_1_coupons() {
    let printed = printed_rows(include_str!("published/example-1-coupons.csv"));
    for function in ["FRN_CF", "aaFRN2_cf"] {
        assert_prints_as(&table_of(&example_1(), function, 3), &printed);
    }
}

#[test]
fn example_1_statistics_are_those_of_its_tables() {
    let stats = example_1().with("stat", table([row![2, 10, 11, 16, 20, 21, 22]])).call("FRN_P");
    let printed = vec!["18301", "2003-07-01", "2003-01-02", "14", "5.562%", "5.567%", "1000000"];
    assert_prints_as(&rows(&stats), &[printed]);
}

#[test]
fn example_2_active_resets_of_a_compounding_stub() {
    for function in ["FRN_TABLES", "aaFRN_tables2"] {
        assert_prints_as(&table_of(&example_2(), function, 3), &dates_only(&active_resets_2()));
    }
}

#[test]
fn example_2_active_reset_of_a_stub_with_one_rate() {
    for function in ["FRN_TABLES", "aaFRN_tables2"] {
        let resets = table_of(&example_2().with("stub_method", 2), function, 3);
        assert_prints_as(&resets, &[vec!["1", "2003-04-14", "2003-04-15", "2003-07-01"]]);
    }
}

#[test]
fn example_2_cash_flows() {
    let printed = printed_rows(include_str!("published/example-2-cash-flows.csv"));
    for function in ["FRN_DGEN_CF", "aaFRN2_dgen_cf", "aaFRN_dgen_cf"] {
        assert_prints_as(&table_of(&example_2(), function, 1), &printed);
    }
}

#[test]
fn example_2_coupons() {
    let printed = printed_rows(include_str!("published/example-2-coupons.csv"));
    for function in ["FRN_DGEN_CF", "aaFRN2_dgen_cf", "aaFRN_dgen_cf"] {
        assert_prints_as(&table_of(&example_2(), function, 3), &printed);
    }
}

#[test]
fn example_3_prices() {
    for function in ["FRN_DM_P", "aaFRN3_DM_p"] {
        assert_close(example_3().with("discount_margin", 0).stat(function, 3), 100.3836643, 5e-8);
        assert_close(example_3().with("discount_margin", 0.002).stat(function, 3), 100.0, 1e-11);
        assert_close(
            example_3().with("discount_margin", 0).with("mgn_reset", 0).stat(function, 3),
            100.0,
            1e-11,
        );
    }
}

#[test]
fn example_3_implied_margin() {
    for function in ["FRN_DM_SPRD", "aaFRN3_DM_sprd"] {
        assert_close(example_3().with("dirty_price", 100).stat(function, 3), 0.002, 1e-13);
    }
}
