//! Frequencies and date rules, and the codes that name them.

use floater::{ErrorCode, Value};

use super::deals::{boundaries, in_every_form, note};
use crate::support::{Args, assert_error, column, date, rows};

fn dates(start: &str, maturity: &str, pair: impl Into<Value>) -> Args {
    note().with("d_e", date(start)).with("d_t", date(maturity)).with("freq_pay_reset", pair)
}

#[test]
fn each_pair_of_frequencies_has_its_counts_of_coupons_and_resets() {
    let coded = [(1, 1), (2, 2), (4, 4), (12, 12), (1, 2), (1, 4), (1, 12), (2, 4), (2, 12), (4, 12)];
    let by_code = (1..).map(Value::from).zip(coded);
    let by_words = [("a/b", (1, 27)), ("A/W", (1, 53)), ("M/D", (12, 366))]
        .map(|(words, counts)| (words.into(), counts));
    for (pair, expected) in by_code.chain(by_words) {
        let deal = dates("2027-07-15", "2028-07-15", pair.clone());
        assert_eq!((boundaries(&deal, 1).len() - 1, boundaries(&deal, 2).len() - 1), expected, "{pair}");
    }
}

#[test]
fn each_frequency_of_a_simple_leg_has_its_count_of_coupons() {
    // 364 days, so that the weekly frequencies fit and the others leave a short first period.
    let leg = note().with("d_e", date("2027-07-17")).with("d_m", date("2028-07-15")).with("d_rul", 1);
    for (code, count) in (1..).zip([1, 2, 4, 12, 26, 52, 364]) {
        assert_eq!(rows(&leg.with("freq", code).call("FLOATLG_CF")).len(), count);
    }
}

#[test]
fn each_date_rule_moves_a_month_end_schedule_its_own_way() {
    // Counted back from Sunday 30 April 2028. 30 January is a Sunday, and 30 and 31 October a weekend.
    let cases: [(Value, _); 9] = [
        (1.into(), ["2027-10-30", "2028-01-30", "2028-04-30"]),
        (2.into(), ["2027-11-01", "2028-01-31", "2028-05-01"]),
        (3.into(), ["2027-10-29", "2028-01-28", "2028-04-28"]),
        (4.into(), ["2027-10-29", "2028-01-31", "2028-04-28"]),
        (5.into(), ["2027-10-31", "2028-01-31", "2028-04-30"]),
        (6.into(), ["2027-11-01", "2028-01-31", "2028-05-01"]),
        (7.into(), ["2027-10-29", "2028-01-31", "2028-04-28"]),
        ("modified preceding".into(), ["2027-10-29", "2028-01-28", "2028-04-28"]),
        ("end of month modified following".into(), ["2027-10-29", "2028-01-31", "2028-04-28"]),
    ];
    for (rule, expected) in cases {
        let deal = dates("2027-04-30", "2028-04-30", "Q/Q").with("d_rul_pay", rule.clone());
        assert_eq!(boundaries(&deal, 1)[2..], expected, "{rule}");
    }
}

#[test]
fn the_end_of_month_rule_needs_a_month_end_anchor() {
    let second_date =
        |maturity| boundaries(&dates("2027-02-28", maturity, "S/S").with("d_rul_pay", 6), 1).remove(1);
    assert_eq!(second_date("2029-02-28"), "2027-08-31");
    // 28 February 2028 is not the last of its month, and 28 August 2027 is a Saturday.
    assert_eq!(second_date("2028-02-28"), "2027-08-30");
}

#[test]
fn a_short_month_does_not_pull_earlier_dates_back() {
    let expected = ["2027-08-31", "2027-11-30", "2028-02-29", "2028-05-31", "2028-08-31"];
    assert_eq!(boundaries(&dates("2027-08-31", "2028-08-31", "Q/Q"), 1), expected);
}

#[test]
fn resets_follow_their_own_date_rule() {
    let deal = dates("2027-10-15", "2028-01-15", "Q/M").with("d_rul_pay", 2).with("d_rul_reset", 3);
    assert_eq!(boundaries(&deal, 1), ["2027-10-15", "2028-01-17"]);
    assert_eq!(boundaries(&deal, 2), ["2027-10-15", "2027-11-15", "2027-12-15", "2028-01-14"]);
}

#[test]
fn an_end_of_month_rule_on_one_side_leaves_no_one_day_reset() {
    for (pay, reset) in [(5, 1), (1, 5)] {
        let deal = dates("2027-06-30", "2028-06-30", "Q/M").with("d_rul_pay", pay).with("d_rul_reset", reset);
        assert_eq!(boundaries(&deal, 2).len(), 13);
    }
}

#[test]
fn weekly_resets_count_back_from_each_coupon() {
    let expected =
        ["2027-04-15", "2027-04-17", "2027-04-24", "2027-05-01", "2027-05-08", "2027-05-15", "2027-05-18"];
    assert_eq!(boundaries(&dates("2027-04-15", "2027-06-15", "M/W"), 2)[..7], expected);
}

#[test]
fn adjusted_daily_resets_fall_on_business_days_only() {
    let deal = dates("2027-03-18", "2027-04-01", "B/D").with("d_rul_pay", 4).with("hl", "ZA");
    let days = ["03-18", "03-19", "03-23", "03-24", "03-25", "03-30", "03-31", "04-01"];
    assert_eq!(boundaries(&deal, 2), days.map(|day| format!("2027-{day}")));
}

#[test]
fn ids_count_from_the_first_unpaid_coupon() {
    let deal = dates("2020-01-15", "2027-07-15", "Q/M").with("table_type", 2);
    assert_eq!(column(&deal.call("FRN_TABLES"), 0), [1.0, 1.0, 1.0, 2.0, 2.0, 2.0]);
}

#[test]
fn a_start_off_the_count_is_refused_unless_it_is_the_same_business_day() {
    // The count gives Saturday 15 January 2028.
    let deal = dates("2028-01-17", "2028-07-15", "Q/Q");
    assert_error(&deal.call("FRN_P"), ErrorCode::Num, &["d_e", "2028-01-15", "FRN_DGEN_P"]);
    let adjusted = deal.with("d_rul_pay", "following");
    assert_eq!(adjusted.number("FRN_P"), adjusted.with("d_e", date("2028-01-15")).number("FRN_P"));
}

#[test]
fn dates_out_of_order_and_too_many_resets_are_refused() {
    assert_error(&dates("2028-07-15", "2028-07-15", "Q/Q").call("FRN_P"), ErrorCode::Num, &["d_t", "d_e"]);
    assert_error(&dates("1901-01-01", "2199-01-01", "A/D").call("FRN_TABLES"), ErrorCode::Num, &["100,000"]);
}

#[test]
fn a_code_that_means_nothing_is_refused_by_name() {
    let deal = in_every_form(&note());
    for (function, name, code) in [
        ("FRN_P", "freq_pay_reset", 11),
        ("FRN_P", "position", 3),
        ("FRN_P", "cmpd_meth", 4),
        ("FRN_P", "acc_pay", 17),
        ("FRN_P", "acc_rt", 0),
        ("FRN_P", "d_rul_pay", 8),
        ("FRN_P", "asset", 0),
        ("FRN_P", "intrp", 5),
        ("FRN_P", "stat", 23),
        ("FRN_CF", "table_type", 4),
        ("FRN_DGEN_P", "stub_method", 3),
    ] {
        assert_error(&deal.with(name, code).call(function), ErrorCode::Value, &[name]);
    }
    assert_error(&deal.with("freq_pay_reset", "M/Q").call("FRN_P"), ErrorCode::Value, &["less often"]);
}
