//! Headings choose a table's columns and give their units and basis. Each form must equal its clean one.

use floater::{ErrorCode, Value};

use crate::support::{Args, assert_close, assert_error, date, dated, row, table};

const ZEROS: [(&str, f64); 4] =
    [("2027-03-23", 0.0672), ("2027-12-21", 0.0658), ("2029-12-21", 0.067), ("2031-12-22", 0.0703)];
const PERCENTAGES: [f64; 4] = [6.72, 6.58, 6.7, 7.03];

fn note() -> Args {
    Args::default()
        .with("d_s", date("2026-12-29"))
        .with("d_issue", date("2025-03-17"))
        .with("d_m", date("2030-03-17"))
        .with("issue_sprd", 0.0125)
        .with("trade_sprd", 0.0095)
        .with("reset_rate", 0.06775)
        .with("zero_crv", dated(&ZEROS))
}

/// The lines above, a row for each node, and the lines below.
fn curve(
    above: Vec<Vec<Value>>,
    node: impl Fn(Value, f64, f64) -> Vec<Value>,
    below: Vec<Vec<Value>>,
) -> Value {
    let nodes =
        ZEROS.iter().zip(PERCENTAGES).map(|(&(iso, rate), percent)| node(date(iso).into(), rate, percent));
    table(above.into_iter().chain(nodes).chain(below))
}

fn price(curve: Value) -> Value {
    note().with("zero_crv", curve).call("BESA_FRN_P")
}

#[test]
fn a_curve_reads_alike_however_it_is_headed() {
    let plain = |day, rate, _| row![day, rate];
    let in_percent = |day, _, percent| row![day, percent];
    for form in [
        curve(vec![row!["Rate", "Date"]], |day, rate, _| row![rate, day], vec![]),
        curve(vec![row!["Date", "Rate (%)"]], in_percent, vec![]),
        curve(vec![row!["Date", "Rate (%)"]], plain, vec![]),
        curve(vec![row!["Date", "Rate"], row!["", "%"]], in_percent, vec![]),
        curve(
            vec![row!["Datum", "Koers in %"]],
            |day, _, percent| row![day, percent.to_string().replace('.', ",")],
            vec![],
        ),
        curve(
            vec![row!["Date", "Zero (bp)"]],
            |day, _, percent| row![day, (percent * 100.0_f64).round()],
            vec![],
        ),
        curve(vec![row!["21 December 2026", ""], row!["Date", "Rate"]], plain, vec![]),
        curve(vec![row!["Source", "JSE"], row!["Rows", 4], row!["Date", "Rate"]], plain, vec![]),
        curve(vec![], plain, vec![row!["", ""], row!["Source: JSE, 21 December 2026", ""]]),
        curve(vec![], plain, vec![row!["Indicative only", ""]]),
        curve(vec![row!["Days", "ZAR swap", "Date"]], |day, rate, _| row![400, rate, day], vec![]),
        curve(
            vec![row!["Tenor", "Par rate", "DF", "Zero rate", "Maturity"]],
            |day, rate, _| row!["1Y", 0.08, 0.9, rate, day],
            vec![],
        ),
    ] {
        assert_eq!(price(form.clone()), note().call("BESA_FRN_P"), "\n{form}");
    }
}

#[test]
fn a_headings_basis_serves_for_an_omitted_one_and_is_an_error_against_another() {
    let continuous = note().with("crv_basis", "NACC").call("BESA_FRN_P");
    assert_close(continuous.as_number().unwrap(), 101.110_054_029_904_8, 1e-10);
    let headed = curve(vec![row!["Date", "Zero (NACC)"]], |day, rate, _| row![day, rate], vec![]);
    let titled = curve(
        vec![row!["ZAR curve, NACC", ""], row!["Date", "Rate"]],
        |day, rate, _| row![day, rate],
        vec![],
    );
    assert_eq!([price(headed.clone()), price(titled)], [continuous.clone(), continuous.clone()]);
    let against = note().with("zero_crv", headed.clone()).with("crv_basis", "NACQ");
    assert_error(&against.call("BESA_FRN_P"), ErrorCode::Value, &["crv_basis", "NACC", "NACQ"]);

    let both = curve(vec![row!["Date", "NACS", "NACC"]], |day, rate, _| row![day, 0.09, rate], vec![]);
    assert_eq!(
        note().with("zero_crv", both.clone()).with("crv_basis", "NACC").call("BESA_FRN_P"),
        continuous
    );
    assert_error(&price(both), ErrorCode::Value, &["\"NACS\" and \"NACC\""]);

    let factors = Args::default().with("d_v", date("2026-12-29")).with("zero_crv", headed.clone());
    assert_eq!(factors.call("CRV_FROM_ZERO"), factors.with("crv_basis", "NACC").call("CRV_FROM_ZERO"));
    let indian = Args::example("FRB_CURVE_P").with("zero_crv", headed).call("FRB_CURVE_P");
    assert_error(&indian, ErrorCode::Value, &["zero_crv", "NACC"]);
}

#[test]
fn what_a_heading_leaves_unclear_is_refused() {
    let two = curve(vec![row!["Date", "Bid", "Offer"]], |day, rate, _| row![day, rate, rate], vec![]);
    assert_error(&price(two), ErrorCode::Value, &["\"Bid\" and \"Offer\""]);
    let mixed = |day, rate, percent| row![day, if rate == 0.067 { rate } else { percent }];
    assert_error(
        &price(curve(vec![row!["Date", "Rate (%)"]], mixed, vec![])),
        ErrorCode::Num,
        &["row 4", "0.067"],
    );
    let total = curve(vec![], |day, rate, _| row![day, rate], vec![row!["Total", 0.27]]);
    assert_error(&price(total), ErrorCode::Value, &["row 5", "Total"]);
}

#[test]
fn an_unreadable_first_row_is_never_taken_for_a_heading() {
    for first in [
        row!["23 Mxr 2027", "6.72 x"],
        row!["23 Desember 2027", "n/a"],
        row!["n/a", "n/a"],
        row!["3 Mxr 27", ""],
    ] {
        let alone = curve(vec![first.clone()], |day, rate, _| row![day, rate], vec![]);
        assert_error(&price(alone), ErrorCode::Value, &["row 1"]);
        let headed = curve(vec![row!["Date", "Rate"], first], |day, rate, _| row![day, rate], vec![]);
        assert_error(&price(headed), ErrorCode::Value, &["row 2"]);
    }
    let holidays = table([row!["16 Dxc 2026"], row![date("2026-12-25")]]);
    assert_error(&note().with("hl", holidays).call("BESA_FRN_P"), ErrorCode::Value, &["hl", "row 1"]);
}

fn week(heading: Vec<Value>, day: impl Fn(Value, f64) -> Vec<Value>, extra: Vec<Vec<Value>>) -> Value {
    let fixings = [(11, 0.0661), (12, 0.0662), (13, 0.0661), (14, 0.0663), (15, 0.0664)];
    let days = fixings.map(|(number, rate)| day(date(&format!("2027-01-{number}")).into(), rate));
    Args::example("RFR_RATE")
        .with("fixings", table([heading].into_iter().chain(extra).chain(days)))
        .call("RFR_RATE")
}

#[test]
fn a_history_may_have_other_columns_and_other_indices() {
    for result in [
        week(row!["Date", "Rate", "Volume"], |day, rate| row![day, rate, 3e11], vec![]),
        week(row!["JIBAR 3M", "ZARONIA", "Date"], |day, rate| row![0.07, rate, day], vec![]),
        week(
            row!["Effective Date", "Rate Type", "1st Percentile (%)", "Rate (%)", "Publication Date"],
            |day, rate| row![day, "ZARONIA", 6.5, format!("{:.2}", rate * 100.0), date("2027-02-01")],
            vec![],
        ),
    ] {
        assert_eq!(result, 0.066302.into());
    }
}

#[test]
fn a_missing_fixing_is_a_fault_only_if_it_is_needed() {
    let not_available = floater::Error::new(ErrorCode::NotAvailable, "").into();
    for missing in [Value::Empty, ".".into(), "n/a".into(), not_available] {
        let saturday = vec![row![date("2027-01-09"), missing.clone()]];
        assert_eq!(week(row!["Date", "Rate"], |day, rate| row![day, rate], saturday), 0.066302.into());
        let gap = |day, rate| if rate == 0.0662 { row![day, missing.clone()] } else { row![day, rate] };
        let code = if matches!(missing, Value::Text(_)) { ErrorCode::Value } else { ErrorCode::NotAvailable };
        assert_error(&week(row!["Date", "Rate"], gap, vec![]), code, &["row 3", "2027-01-12"]);
    }
}

#[test]
fn a_fixing_that_is_there_twice_may_differ_in_its_last_bit() {
    let twice = vec![row![date("2027-01-12"), 0.0662_f64.next_up()]];
    assert_eq!(week(row!["Date", "Rate"], |day, rate| row![day, rate], twice), 0.066302.into());
}

#[test]
fn a_history_in_percent_may_run_from_near_zero() {
    let rates = [1.1, 0.54, 0.26, 0.1, 0.05];
    let history = |heading, scale: f64| {
        let days =
            rates.iter().zip(11..).map(|(rate, day)| row![date(&format!("2027-01-{day}")), rate * scale]);
        let fixings = table([row!["Date", heading]].into_iter().chain(days));
        Args::example("RFR_RATE").with("index", "SOFR").with("fixings", fixings).number("RFR_RATE")
    };
    assert_close(history("SOFR (%)", 1.0), history("SOFR", 0.01), 1e-15);
}

#[test]
fn the_running_rate_may_be_looked_up_in_a_history() {
    for (function, name, day) in [
        ("BESA_FRN_P", "reset_rate", "2026-01-15"),
        ("MMS_FRN_P", "reset_rate", "2026-01-15"),
        ("FALLBACK_FRN_P", "reset_rate", "2026-11-16"),
        ("FLOATLG_P", "rate_reset", "2027-01-15"),
    ] {
        let deal = Args::example(function);
        let rate = deal.get(name).as_number().unwrap();
        let history = dated(&[("2025-10-15", 0.09), (day, rate), ("2027-01-18", 0.09)]);
        assert_eq!(deal.with(name, history).call(function), deal.call(function), "{function}");
        let without = deal.with(name, dated(&[("2025-10-15", 0.09), ("2025-10-16", 0.09)]));
        assert_error(&without.call(function), ErrorCode::NotAvailable, &[name, day]);
    }
}

#[test]
fn wider_tables_take_their_columns_by_heading_too() {
    let (first, last) = (date("2028-01-15"), date("2029-01-15"));
    let amortising = Args::example("FRN_DGEN_P");
    let swapped = table([row!["Repayment", "Date", "Outstanding"], row![50, first, 100], row![50, last, 50]]);
    assert_eq!(amortising.with("frn_tbl", swapped).call("FRN_DGEN_P"), amortising.call("FRN_DGEN_P"));

    let freestyle = Args::example("FRN_FS_P");
    let (start, middle, end) = (date("2027-01-15"), date("2027-07-15"), date("2028-01-17"));
    let periods = table([
        row!["Notional", "End date", "Start date", "Days", "ID"],
        row![100, middle, start, 181, 1],
        row![100, end, middle, 186, 2],
    ]);
    assert_eq!(freestyle.with("flleg_pay", periods).call("FRN_FS_P"), freestyle.call("FRN_FS_P"));

    let bootstrap = Args::example("CRV_BOOTSTRAP");
    let quotes = table([
        row!["Tenor", "Mid (%)", "Instrument"],
        row!["3M", 6.75, "deposit"],
        row!["3x6", 6.68, "FRA"],
        row!["1Y", 6.7, "swap"],
    ]);
    assert_eq!(bootstrap.with("quotes", quotes).call("CRV_BOOTSTRAP"), bootstrap.call("CRV_BOOTSTRAP"));

    let bond = table([row!["Coupon (%)", "Issuer", "Maturity date"], row![10.5, "RSA", date("2026-12-21")]]);
    assert_eq!(Args::example("GCH_AIP").with("bond", bond).call("GCH_AIP"), 133.54709.into());
}

#[test]
fn a_table_of_holidays_may_have_other_figures_and_a_source() {
    let holidays = table([
        row!["Year", "Date", "Days"],
        row![2026, date("2026-12-16"), 1],
        row![2026, date("2026-12-25"), 1],
        row!["Source: the Government Gazette", "", ""],
    ]);
    let advance = Args::example("CAL_ADVANCE");
    assert_eq!(advance.with("hl", holidays).call("CAL_ADVANCE"), date("2026-12-18").into());
}
