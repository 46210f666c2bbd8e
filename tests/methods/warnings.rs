//! Inputs that are possible but far more likely slips keep their number, and get a warning.

use chrono::TimeDelta;
use floater::{Category, Value, functions};

use crate::support::{Args, assert_close, date, dated, has_error, row, rows, table};

fn ask(asked: &str, function: &str, args: &Args) -> Value {
    let arguments: Vec<Value> = [function.into()].into_iter().chain(args.in_order(function)).collect();
    floater::call(asked, &arguments)
}

pub fn check(function: &str, args: &Args) -> String {
    ask("FRN_CHECK", function, args).to_string()
}

#[track_caller]
pub fn assert_warns(function: &str, args: &Args, phrases: &[&str]) {
    assert!(!has_error(&args.call(function)), "{function}: {:?}", args.call(function));
    let text = check(function, args);
    assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{function} lacks {phrases:?}: {text:?}");
}

#[test]
fn no_example_has_a_warning() {
    for function in functions().iter().filter(|function| function.category() != Category::Help) {
        assert_eq!(check(function.name(), &Args::example(function.name())), "", "{function:?}");
    }
}

#[test]
fn a_lone_figure_of_the_wrong_size_is_warned_of() {
    for (function, name, value, phrase) in [
        ("BESA_FRN_P", "trade_sprd", 0.95, "0.95%"),
        ("BESA_FRN_P", "issue_sprd", 0.15, "0.15%"),
        ("MMS_FRN_P", "market_sprd", 0.6, "0.6%"),
        ("RFR_FRN_P", "trade_sprd", -0.2, "-0.2%"),
        ("FRN_DM_P", "discount_margin", 0.2, "0.2%"),
        ("FRB_P", "desired_sprd", 0.35, "0.35%"),
        ("FRB_DESIRED_SPRD", "polled_sprd", 0.35, "0.35%"),
        ("FALLBACK_FRN_P", "adj_sprd", 0.01619, "0.01619%"),
        ("BESA_FRN_P", "reset_rate", 0.0, "it is 0"),
        ("MMS_FRN_P", "reset_rate", 0.000_675, "divided by 100"),
        ("FALLBACK_FRN_P", "reset_rate", 0.0, "it is 0"),
        ("GCH_AIP", "yld", 0.0, "it is 0"),
        ("GCH_AIP", "yld", 0.75, "0.75%"),
        ("GCH_AIP", "d_s", 1985.0, "1905-06-07"),
        ("BESA_FRN_SPRD", "all_in", 10.12, "distressed"),
        ("FRN_DM_SPRD", "dirty_price", 50.0, "distressed"),
    ] {
        assert_warns(function, &Args::example(function).with(name, value), &[name, phrase]);
    }
}

#[test]
fn the_number_stands() {
    let slip = Args::default().with("bond", "R2030").with("d_s", 1985).with("yld", 0.075);
    assert_close(slip.number("GCH_AIP"), 109.45716, 1e-9);
}

#[test]
fn a_list_names_its_first_doubtful_entry() {
    let yields = table([row!["Yield"], row![0.075], row![0.8], row![0.0]]);
    assert_warns("GCH_AIP", &Args::example("GCH_AIP").with("yld", yields), &["yld: entry 2, and 1 more"]);
}

#[test]
fn a_node_that_is_out_of_line_is_warned_of_wherever_it_is() {
    let days = ["2026-04-15", "2026-07-15", "2026-10-15", "2027-01-15"];
    for (stray, factor) in (0..4).flat_map(|stray| [(stray, 10.0), (stray, 0.1)]) {
        let rate = |index| if index == stray { 0.067 * factor } else { 0.067 };
        let zeros = table((0..4).map(|index| row![date(days[index]), rate(index)]));
        assert_warns(
            "BESA_FRN_P",
            &Args::example("BESA_FRN_P").with("zero_crv", zeros),
            &["zero_crv", days[stray]],
        );
    }
    for mistyped in [0.0932, 0.992] {
        let factors = dated(&[
            ("2027-02-15", 1.0),
            ("2027-08-15", 0.966),
            ("2028-02-15", mistyped),
            ("2029-02-15", 0.866),
        ]);
        assert_warns(
            "FRN_P",
            &Args::example("FRN_P").with("df_crv_acc", factors),
            &["df_crv_acc", "2028-02-15"],
        );
    }
}

#[test]
fn a_curve_is_stale_after_ten_days() {
    let note = Args::example("FRN_P");
    assert_eq!(check("FRN_P", &note.with("d_v", date("2027-02-25"))), "");
    assert_warns("FRN_P", &note.with("d_v", date("2027-03-15")), &["df_crv_acc", "stale", "2027-02-15"]);
    let old = dated(&[("2026-02-02", 0.067), ("2027-01-15", 0.0665)]);
    assert_warns("MMS_FRN_P", &Args::example("MMS_FRN_P").with("zero_crv", old), &["zero_crv", "stale"]);
}

#[test]
fn only_a_fixing_that_is_used_is_warned_of() {
    let with = |day: u32, rate: f64| {
        let fixing =
            |number| row![date(&format!("2027-01-{number:02}")), if number == day { rate } else { 0.0661 }];
        Args::example("RFR_RATE").with("fixings", table((4..=15).map(fixing)))
    };
    assert_warns("RFR_RATE", &with(12, 0.0), &["fixings", "2027-01-12", "it is 0"]);
    assert_warns("RFR_RATE", &with(12, 0.661), &["fixings", "2027-01-12"]);
    assert_warns(
        "RFR_FRN_P",
        &Args::example("RFR_FRN_P").with("fixings", with(12, 0.0).get("fixings")),
        &["2027-01-12"],
    );
    assert_eq!(check("RFR_RATE", &with(5, 0.0)), "");
    let history = dated(&[("2026-10-15", 0.07), ("2027-01-15", 0.0)]);
    assert_warns(
        "FRN_P",
        &Args::example("FRN_P").with("fixed_reset_tbl", history),
        &["fixed_reset_tbl", "it is 0"],
    );
}

#[test]
fn auctions_that_are_far_apart_or_long_past_are_warned_of() {
    let auctions = dated(&[("2013-02-06", 0.0786), ("2013-02-20", 0.0788), ("2026-11-25", 0.056)]);
    let benchmark = Args::example("FRB_BENCHMARK").with("d_v", date("2026-11-30"));
    assert_warns(
        "FRB_BENCHMARK",
        &benchmark.with("cutoffs", auctions),
        &["cutoffs", "2013-02-20", "2026-11-25"],
    );
    assert_warns("FRB_BENCHMARK", &benchmark, &["cutoffs", "2013-02-20", "2026-11-30"]);
}

#[test]
fn jibar_past_its_end_is_warned_of() {
    let curve = dated(&[("2026-04-15", 0.067), ("2028-01-15", 0.0665)]);
    for function in ["BESA_FRN_P", "MMS_FRN_P"] {
        let later = Args::example(function).with("d_m", date("2027-04-15")).with("zero_crv", curve.clone());
        assert_warns(function, &later, &["2027-01-15", "FALLBACK_FRN_P"]);
    }
}

#[test]
fn a_short_months_last_day_is_warned_of_until_the_terms_settle_it() {
    let note = Args::example("FALLBACK_FRN_P").with("d_m", date("2027-09-30"));
    assert_warns("FALLBACK_FRN_P", &note, &["d_rul", "2027-09-30"]);
    assert_eq!(check("FALLBACK_FRN_P", &note.with("d_rul", "end of month following")), "");
    assert_eq!(check("FALLBACK_FRN_P", &note.with("d_issue", date("2026-03-30"))), "");
    let bond = Args::example("FRB_P").with("d_m", date("2015-06-30")).with("d_next_reset", Value::Empty);
    assert_warns("FRB_P", &bond, &["month_end", "2015-06-30"]);
    assert_eq!(check("FRB_P", &bond.with("month_end", false)), "");
    let leg = Args::example("FLOATLG_P").with("d_m", date("2028-11-30"));
    assert_warns("FLOATLG_P", &leg, &["d_rul", "2028-11-30"]);
}

#[test]
fn an_index_with_no_holidays_is_warned_of() {
    for function in ["RFR_RATE", "RFR_FRN_P"] {
        let sofr = Args::example(function).with("index", "SOFR");
        assert_warns(function, &sofr, &["hl", "SOFR"]);
        assert_eq!(check(function, &sofr.with("hl", date("2027-02-15"))), "");
    }
}

#[test]
fn a_daily_curve_with_no_basis_is_warned_of() {
    let daily = table((1..2000).map(|days| row![date("2026-03-02") + TimeDelta::days(days), 0.067]));
    let note = Args::example("BESA_FRN_P").with("zero_crv", daily);
    assert_warns("BESA_FRN_P", &note, &["crv_basis", "NACC"]);
    assert_eq!(check("BESA_FRN_P", &note.with("crv_basis", "NACC")), "");
}

#[test]
fn fincads_rule_for_a_rolled_back_repayment_is_warned_of_under_its_names_only() {
    let note = Args::example("FRN_DGEN_P")
        .with("d_e", date("2027-01-31"))
        .with("d_t", date("2028-01-31"))
        .with("frn_tbl", table([row![date("2027-07-30"), 100, 50], row![date("2028-01-31"), 50, 50]]));
    assert_warns("aaFRN3_dgen", &note, &["frn_tbl", "2027-07-30", "2027-07-31"]);
    assert_eq!(check("FRN_DGEN_P", &note), "");
}

#[test]
fn the_check_gives_a_failed_calls_reason_and_the_explanation_lists_warnings() {
    let failed = Args::example("GCH_AIP").with("yld", 7.5);
    let Value::Error(error) = failed.call("GCH_AIP") else { panic!("750% was priced") };
    assert_eq!(check("GCH_AIP", &failed), error.reason());

    let doubtful = Args::example("GCH_AIP").with("yld", 0.75);
    let explained = rows(&ask("FRN_EXPLAIN", "GCH_AIP", &doubtful));
    let [.., warning, result] = &explained[..] else { panic!("{explained:?}") };
    assert_eq!(*warning, row!["warning", check("GCH_AIP", &doubtful)]);
    assert_eq!(*result, row!["result", doubtful.call("GCH_AIP")]);
}
