//! FINCAD's date, rate and curve functions. A figure marked FINCAD is an output of its version 10 library, from the tests of
//! github.com/rsheftel/ratel. The others are worked out here, or by a separate program.

use floater::{ErrorCode, Value, call};

use crate::support::{Args, assert_close, assert_error, column, date, date_of, number, row, rows, table};

fn inferred(function: &str, args: &Args) -> String {
    floater::function(function).unwrap().inferred_conventions(&args.in_order(function)).join("\n")
}

#[test]
fn a_date_moves_and_then_takes_its_rule() {
    for (from, count, unit, rule, expected) in [
        // FINCAD
        ("2007-08-31", 3, 1, 2, "2007-09-06"),
        ("2007-10-21", -1, 1, 3, "2007-10-19"),
        ("2007-08-20", 2, 3, 2, "2007-09-04"),
        ("2008-04-01", 1, 8, 8, "2008-04-14"),
        ("2008-03-01", 1, 8, 10, "2008-03-19"),
        // From the calendar. 19 June 2024 is a third Wednesday and a holiday, and 15 January 2024 is a holiday.
        ("2027-05-29", 0, 1, 2, "2027-06-01"),
        ("2027-05-28", 1, 2, 4, "2027-05-28"),
        ("2027-01-31", 1, 4, 1, "2027-02-28"),
        ("2027-02-28", 1, 4, 1, "2027-03-28"),
        ("2027-02-28", 1, 4, 5, "2027-03-31"),
        ("2027-02-28", 1, 5, 7, "2028-02-29"),
        ("2027-02-28", 1, 3, 5, "2027-03-07"),
        ("2024-03-31", 3, 4, 10, "2024-06-19"),
        ("2024-01-02", 0, 4, 8, "2024-01-12"),
    ] {
        let moved = call("aaDateAdjust", &row![from, count, unit, rule, "US"]);
        assert_eq!(date_of(&moved), date(expected), "{from} by {count} of unit {unit}, rule {rule}");
    }
    assert_error(&call("aaDateAdjust", &row!["2027-01-04", -110_000, 5, 1]), ErrorCode::Num, &["num_units"]);
}

#[test]
fn dates_are_counted_in_steps_or_in_whole_units() {
    let count = |from, to, unit| call("aaDateCount", &row![from, to, unit, 1, "US"]);
    for (from, to, unit, expected) in [
        // FINCAD
        ("2007-12-01", "2008-01-02", 1, 21),
        ("2008-01-02", "2008-01-05", 1, 3),
        ("2008-01-02", "2008-01-02", 1, 0),
        // From the calendar.
        ("2027-01-04", "2027-02-01", 2, 28),
        ("2027-01-04", "2027-02-01", 3, 4),
        ("2027-01-31", "2027-04-30", 4, 3),
        ("2027-01-04", "2030-01-04", 5, 3),
    ] {
        assert_eq!(count(from, to, unit), expected.into(), "{from} to {to} in unit {unit}");
    }
    assert_error(&count("2027-01-04", "2027-02-01", 4), ErrorCode::Num, &["adj_units", "months"]);
    assert_error(&count("2027-01-04", "2027-01-01", 1), ErrorCode::Num, &["d_t"]);
}

#[test]
fn dates_are_put_together_and_taken_apart_as_excel_does() {
    for (parts, serial) in [
        ([1900, 1, 1], 1),
        ([1900, 2, 29], 60),
        ([1900, 3, 1], 61),
        ([2100, 3, 1], 73_110),
        ([9999, 12, 31], 2_958_465),
    ] {
        assert_eq!(number(&call("aaDateSerial", &parts.map(Value::from))), f64::from(serial));
        assert_eq!(
            ["aaYear", "aaMonth", "aaDay"].map(|part| call(part, &row![serial])),
            parts.map(Value::from)
        );
    }
    assert_eq!(date_of(&call("aaDateSerial", &row![127, 15, 0])), date("2028-02-29"));
    assert_error(&call("aaDateSerial", &row![1900, 0, 1]), ErrorCode::Num, &["1900"]);
}

#[test]
fn day_counts_give_their_days_and_their_years() {
    let accrue = |function, from, to, last: Value| number(&call(function, &row![from, to, last]));
    assert_eq!(accrue("aaAccrual_days", "2000-12-30", "2001-06-30", 2.into()), 182.0); // FINCAD
    assert_eq!(accrue("aaAccrual_days", "2027-07-15", "2027-01-15", 4.into()), -180.0);
    assert_close(accrue("aaAccrual_factor", "2007-01-15", "2007-07-15", 7.into()), 181.0 / 365.0, 1e-15);
    assert_close(
        accrue("aaAccrual_factor", "2008-01-15", "2009-07-15", 7.into()),
        1.0 + 182.0 / 366.0,
        1e-15,
    );
    // Friday to Tuesday, over Labor Day.
    assert_eq!(accrue("aaAccrual_days_act252", "2027-09-03", "2027-09-07", "US".into()), 1.0);
    assert_eq!(accrue("aaAccrual_factor_act252", "2027-09-03", "2027-09-07", 0.into()), 2.0 / 252.0);
}

#[test]
fn each_basis_turns_a_rate_into_its_factor_and_back() {
    let (from, to, rate, years) = ("2027-01-15", "2028-07-15", 0.07_f64, 547.0 / 360.0);
    let compounded = |times: f64| (1.0 + rate / times).powf(-times * years);
    for (basis, factor) in [
        (1, compounded(1.0)),
        (2, compounded(2.0)),
        (3, compounded(4.0)),
        (4, compounded(12.0)),
        (6, (-rate * years).exp()),
        (7, 1.0 / (1.0 + rate * years)),
        (8, 1.0 - rate * years),
    ] {
        assert_close(number(&call("aaConvertR_DF", &row![from, to, rate, basis, 2])), factor, 1e-15);
        assert_close(number(&call("aaConvertDF_R", &row![from, to, factor, basis, 2])), rate, 1e-15);
        let continuous = number(&call("aaConvert_cmpd2", &row![from, to, rate, basis, 2, 6, 4]));
        assert_close(continuous, -factor.ln() / 1.5, 1e-15);
        let curve = table([row![date(from), 0.9], row![date(to), 0.9 * factor]]);
        assert_close(number(&call("aaRatefwd2", &row![from, to, curve.clone(), 3, basis, 2])), rate, 1e-15);
        assert_close(
            number(&call("aaRatefwd", &row![from, to, 3, 2, curve])),
            (1.0 / factor - 1.0) / years,
            1e-15,
        );
    }
    assert_close(number(&call("aaConvert_cmpd", &row![1, -0.01, 2])), -0.009975, 1e-15); // FINCAD
    assert_error(&call("aaConvertDF_R", &row![from, from, 1, 1, 1]), ErrorCode::Num, &["d_t"]);
    assert_error(&call("aaConvertR_DF", &row![from, to, 0.9, 8, 1]), ErrorCode::Num, &["rate_ann"]);
}

#[test]
fn any_numbers_are_interpolated_into_a_column() {
    let points = || table([row!["x", "y"], row![-1, 4], row![0, 0], row![2, -1], row![0, 0], row!["", ""]]);
    let linear = call("aaInterp", &row![table([row![-3, -0.5, 0, 1, 9]]), points(), 1]);
    assert_eq!(linear, table([4.0, 2.0, 0.0, -0.5, -1.0].map(|y| row![y])));
    assert_eq!(call("aaInterp", &row![4, table([row![5, 6]]), 1]), 6.into());
    assert_error(&call("aaInterp", &row![1, points(), 3]), ErrorCode::Num, &["logarithm"]);
    assert_error(
        &call("aaInterp", &row![1, table([row![2, 1], row![1, 2]]), 1]),
        ErrorCode::Num,
        &["xy_list", "row 2"],
    );

    // The spline's curvature at 1 is 1.5 (1 - 2 * 2 + 8). The rates to 1 and 2 are ln 2 and 1.5 ln 2.
    let points = || table([row![0, 1], row![1, 2], row![2, 8]]);
    for (intrp, expected) in [(2, 5.0 - 7.5 / 16.0), (3, 4.0), (4, 2_f64.powf(1.25 * 1.5))] {
        assert_close(number(&call("aaInterp", &row![1.5, points(), intrp])), expected, 1e-14);
        assert_error(&call("aaInterp", &row![2.5, points(), intrp]), ErrorCode::Num, &["x_list", "outside"]);
    }
}

const SPOT: &str = "2027-03-17";

fn deposit(start: &str, end: &str, rate: f64) -> Vec<Value> {
    row![date(start), date(end), rate, 7, 1, 1]
}

fn swap(end: &str, rate: f64) -> Vec<Value> {
    row![date(SPOT), date(end), rate, 2, 4, 4, 1]
}

/// Two deposits and two swaps that start two days on, extended to four years.
fn quotes() -> Args {
    Args::example("aaSwap_crv3")
        .with("d_v", date("2027-03-15"))
        .with("cash_crv", table([deposit(SPOT, "2027-12-17", 0.069), deposit(SPOT, "2027-06-17", 0.068)]))
        .with("swp_crv", table([swap("2030-03-17", 0.073), swap("2029-03-17", 0.07)]))
        .with("hl", 0)
        .with("rate_basis", 2)
        .with("min_years", 4)
        .with("method_boot", 1)
}

#[test]
fn the_swap_curve_agrees_with_a_separate_program() {
    // The factors by quadratic forwards and exponential interpolation, and by constant forwards and linear.
    let expected = [
        ("2027-03-15", 1.0, 1.0),
        ("2027-03-17", 0.9996306904459, 0.9996338100982),
        ("2027-06-17", 0.9827890746166, 0.9827890746166),
        ("2027-12-17", 0.9502316609487, 0.9502346264362),
        ("2028-03-17", 0.9344983131410, 0.9338841999735),
        ("2028-09-18", 0.9026793493014, 0.9015065358924),
        ("2029-03-19", 0.8706905304862, 0.8707494950391),
        ("2029-09-17", 0.8367024500630, 0.8374565693176),
        ("2030-03-18", 0.8054036619061, 0.8054365916821),
        ("2030-09-17", 0.7806532770379, 0.7820623074932),
        ("2031-03-17", 0.7596275590167, 0.7596108079197),
    ];
    let quadratic = rows(&quotes().with("boot_swap", 5).call("aaSwap_crv3"));
    let constant = rows(&quotes().with("boot_intrp", 1).call("aaSwap_crv3"));
    assert_eq!([quadratic.len(), constant.len()], [expected.len(); 2]);
    for ((quadratic, constant), (day, first, second)) in quadratic.iter().zip(&constant).zip(expected) {
        assert_eq!([&quadratic[0], &constant[0]].map(date_of), [date(day); 2]);
        assert_close(number(&quadratic[1]), first, 1e-13);
        assert_close(number(&constant[1]), second, 1e-13);
    }
    for (row, spot_rate) in [(0, 0.0679714039581), (1, 0.0679714039581), (10, 0.0697862454050)] {
        assert_close(number(&constant[row][2]), spot_rate, 1e-12);
    }
    assert_eq!(rows(&quotes().call("aaSwap_crv2")), constant);
    assert_eq!(rows(&quotes().call("aaSwap_crv")), constant[..9]);
}

#[test]
fn an_extension_at_the_first_swaps_rate_is_warned_of() {
    let check = |args: Args| {
        call("FRN_CHECK", &[row!["aaSwap_crv3"], args.in_order("aaSwap_crv3")].concat()).to_string()
    };
    assert!(check(quotes()).contains("first swap's rate, 7%, and not the last's, 7.3%"));
    assert_eq!(check(quotes().with("min_years", 3).with("extend_method", 2)), "");
}

#[test]
fn unused_rows_and_arguments_change_nothing() {
    let wide = |row: Vec<Value>| [row, row![0, 3, 2]].concat();
    let unused = row![date(SPOT), date("2035-04-01"), "n/a", 99, 9, 9, 0];
    let swaps = table([swap("2029-03-17", 0.07), unused, swap("2030-03-17", 0.073)].map(wide));
    let untidy =
        quotes().with("swp_crv", swaps).with("fut_crv", "any").with("fut_splice", 7).with("sprdtype", 2);
    assert_eq!(untidy.call("aaSwap_crv3"), quotes().call("aaSwap_crv3"));
    assert!(inferred("aaSwap_crv3", &untidy).contains("use is not 1"));
}

#[test]
fn quotes_that_the_method_cannot_place_are_refused() {
    let first = || deposit(SPOT, "2027-06-17", 0.068);
    for (argument, quoted, phrase) in [
        ("cash_crv", vec![first(), deposit("2027-07-01", "2027-10-01", 0.07)], "beyond the curve"),
        ("cash_crv", vec![deposit("2027-03-12", "2027-06-17", 0.07)], "before the value date"),
        ("swp_crv", vec![swap("2029-04-17", 0.07)], "odd period"),
        ("swp_crv", vec![swap("2027-09-17", 0.07)], "inside the curve"),
    ] {
        assert_error(
            &quotes().with(argument, table(quoted)).call("aaSwap_crv3"),
            ErrorCode::Num,
            &[argument, phrase],
        );
    }
    for (argument, value) in [("min_years", 4.25), ("min_years", 4.49), ("sprd", 0.001)] {
        assert_error(&quotes().with(argument, value).call("aaSwap_crv3"), ErrorCode::Num, &[argument]);
    }
    let with_reset = table([[swap("2029-03-17", 0.07), row![0.068, 3, 1]].concat()]);
    assert_error(
        &quotes().with("swp_crv", with_reset).call("aaSwap_crv3"),
        ErrorCode::Value,
        &["swp_crv", "reset rate"],
    );
}

#[test]
fn a_setting_with_no_evidence_is_refused_by_name() {
    let settings: [(&str, &str, &[i32]); 13] = [
        ("aaDateAdjust", "adj_units", &[6, 7, 8, 9, 10, 11, 12]),
        ("aaDateAdjust", "d_rul", &[9]),
        ("aaDateCount", "adj_units", &[6, 8]),
        ("aaDateCount", "d_rul", &[2, 5, 10]),
        ("aaConvert_cmpd", "freq_to", &[5, 7, 8]),
        ("aaConvertR_DF", "rate_basis", &[5]),
        ("aaSwap_crv3", "method_gen", &[1, 3, 4]),
        ("aaSwap_crv3", "boot_swap", &[2, 3, 4, 6]),
        ("aaSwap_crv3", "boot_intrp", &[2, 4]),
        ("aaSwap_crv3", "extend_method", &[2]),
        ("aaSwap_crv3", "table_type", &[1, 2]),
        ("aaSwap_crv2", "method_boot", &[2, 3, 4, 7]),
        ("aaSwap_crv", "method_gen", &[1]),
    ];
    for (function, argument, codes) in settings {
        let args = if function.starts_with("aaSwap") { quotes() } else { Args::example(function) };
        for &code in codes {
            assert_error(
                &args.with(argument, code).call(function),
                ErrorCode::Value,
                &[argument, &code.to_string()],
            );
        }
    }
}

#[test]
fn what_is_inferred_is_flagged() {
    for (function, argument, value) in [
        ("aaDateAdjust", "num_units", 0),
        ("aaDateAdjust", "d_rul", 8),
        ("aaConvertR_DF", "rate_basis", 8),
        ("aaInterp", "intrp", 2),
        ("aaSwap_crv3", "boot_intrp", 1),
    ] {
        let (args, flag) = (Args::example(function), format!("{argument}: "));
        assert!(!inferred(function, &args).contains(&flag), "{function}");
        assert!(inferred(function, &args.with(argument, value)).contains(&flag), "{function}");
    }
    for function in
        ["aaRatefwd", "aaRatefwd2", "aaAccrual_days_act252", "aaSwap_crv", "aaFRN_dgen", "aaFRN_dgen_cf"]
    {
        assert!(inferred(function, &Args::example(function)).contains("inferred"), "{function}");
    }
}

#[test]
fn a_note_takes_the_three_column_curve() {
    let curve = quotes().call("aaSwap_crv3");
    let (dates, factors) = (column(&curve, 0), column(&curve, 1));
    // A swap's fixed leg with its principal is worth par on the day that it starts.
    let leg = Args::example("aaFloatlg3_p")
        .with("d_v", date(SPOT))
        .with("d_e", date(SPOT))
        .with("d_m", date("2030-03-17"))
        .with("freq", 2)
        .with("npa", 100)
        .with("acc_pay", 4)
        .with("d_rul", 4)
        .with("mgn", 0.073)
        .with("scale_factor", 0)
        .with("redemp_val", 100)
        .with("intrp", 3)
        .with("hl", 0);
    assert_close(leg.with("df_crv_acc", curve.clone()).stat("aaFloatlg3_p", 3), 100.0, 1e-10);

    let pairs = dates.iter().zip(&factors);
    let two_curves = table(pairs.clone().map(|(&date, &factor)| row![date, factor, factor * factor]));
    assert_error(&leg.with("df_crv_acc", two_curves).call("aaFloatlg3_p"), ErrorCode::Value, &["df_crv_acc"]);
    let two_columns = table(pairs.map(|(&date, &factor)| row![date, factor]));
    let rebased = |curve, basis: Value| call("CRV_FROM_ZERO", &row![SPOT, curve, basis]);
    assert_eq!(rows(&rebased(curve, Value::Empty)), rows(&rebased(two_columns, "DF".into())));
}
