//! The CAL_ functions: business days, the built-in calendars and day counts.

use floater::{ErrorCode, Value, call};

use crate::support::{assert_close, assert_error, date, date_of, number, row, rows, table};

fn iso(result: &Value) -> String {
    date_of(result).to_string()
}

fn holidays(from: &str, to: &str) -> Vec<String> {
    rows(&call("CAL_HOLIDAYS", &row!["ZA", date(from), date(to)])).concat().iter().map(iso).collect()
}

fn fraction(from: &str, to: &str, day_count: impl Into<Value>) -> f64 {
    number(&call("CAL_YEARFRAC", &row![date(from), date(to), day_count.into()]))
}

#[test]
fn advancing_skips_weekends_and_holidays() {
    for (from, days, calendar, expected) in [
        ("2026-12-14", 3, "none", "2026-12-17"),
        ("2026-12-14", 3, "ZA", "2026-12-18"),
        ("2027-03-25", 1, "ZA", "2027-03-30"),
        ("2027-03-30", -1, "ZA", "2027-03-25"),
        ("2027-03-27", 1, "ZA", "2027-03-30"),
        ("2027-03-27", 0, "ZA", "2027-03-27"),
        ("2027-01-04", 260, "none", "2028-01-03"),
    ] {
        assert_eq!(iso(&call("CAL_ADVANCE", &row![date(from), days, calendar])), expected);
    }
}

#[test]
fn a_calendars_name_may_stand_among_extra_dates() {
    let calendar = table([row!["ZA"], row![date("2026-12-17")]]);
    assert_eq!(iso(&call("CAL_ADVANCE", &row![date("2026-12-15"), 1, calendar])), "2026-12-18");
}

#[test]
fn a_column_of_dates_gives_a_column_and_a_bad_one_spoils_its_own_cell() {
    let dates = table([row![date("2027-01-01")], row!["soon"], row![date("2027-01-04")]]);
    let cells = rows(&call("CAL_ADVANCE", &row![dates, 1])).concat();
    assert_eq!([iso(&cells[0]), iso(&cells[2])], ["2027-01-04", "2027-01-05"]);
    assert_error(&cells[1], ErrorCode::Value, &["soon"]);
}

#[test]
fn dates_outside_the_limits_are_refused() {
    assert_error(&call("CAL_ADVANCE", &row![date("2199-12-30"), 5]), ErrorCode::Num, &["2199"]);
    assert_error(&call("CAL_ADVANCE", &row![date("1994-06-01"), 5, "ZA"]), ErrorCode::Num, &["1995"]);
    assert_error(&call("CAL_ADVANCE", &row![date("2027-01-04"), 1.5]), ErrorCode::Num, &["business_days"]);
}

#[test]
fn each_rule_adjusts_a_weekend_at_a_months_end_and_start() {
    // Saturday 31 July and Sunday 1 August 2027.
    let (friday, monday) = ("2027-07-30", "2027-08-02");
    let cases: [(Value, _); 6] = [
        (1.into(), ["2027-07-31", "2027-08-01"]),
        (2.into(), [monday, monday]),
        (3.into(), [friday, friday]),
        (4.into(), [friday, monday]),
        ("Modified Preceding".into(), [friday, monday]),
        (6.into(), [monday, monday]),
    ];
    for (rule, expected) in cases {
        let adjusted = |day| iso(&call("CAL_ADJUST", &row![date(day), rule.clone()]));
        assert_eq!(["2027-07-31", "2027-08-01"].map(adjusted), expected, "{rule}");
        assert_eq!(adjusted(friday), friday);
    }
}

#[test]
fn modified_rules_are_the_plain_ones_within_a_month() {
    let adjusted = |rule| iso(&call("CAL_ADJUST", &row![date("2027-03-27"), rule, "ZA"]));
    assert_eq!(["modified following", "modified preceding"].map(adjusted), ["2027-03-30", "2027-03-25"]);
}

#[test]
fn south_africas_holidays_of_2026() {
    let days = [
        "01-01", "03-21", "04-03", "04-06", "04-27", "05-01", "06-16", "08-09", "08-10", "09-24", "11-04",
        "12-16", "12-25", "12-26",
    ];
    assert_eq!(holidays("2026-01-01", "2026-12-26"), days.map(|day| format!("2026-{day}")));
}

/// The month and day of each holiday of a year.
fn holidays_of(calendar: &str, year: i32) -> String {
    let days = call("CAL_HOLIDAYS", &row![calendar, format!("{year}-01-01"), format!("{year}-12-31")]);
    Vec::from_iter(rows(&days).concat().iter().map(|day| iso(day)[5..].to_owned())).join(" ")
}

#[test]
fn the_other_calendars_have_their_published_days() {
    for (calendar, year, days) in [
        // The Federal Reserve's release K.8. The Banks open on Friday 18 June and Friday 24 December.
        ("US", 2027, "01-01 01-18 02-15 05-31 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-25"),
        // The European Central Bank's press releases.
        ("TARGET", 1999, "01-01 12-25 12-31"),
        ("TARGET", 2027, "01-01 03-26 03-29 05-01 12-25 12-26"),
        // QuantLib 1.44, with the holidays that fall on weekends added.
        ("SOFR", 2018, "01-01 01-15 02-19 03-30 05-28 07-04 09-03 10-08 11-11 11-12 11-22 12-05 12-25"),
        (
            "SOFR",
            2027,
            "01-01 01-18 02-15 03-26 05-31 06-18 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-24 12-25",
        ),
        ("UK", 2022, "01-01 01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-25 12-26 12-27"),
        ("UK+TARGET", 2027, "01-01 03-26 03-29 05-01 05-03 05-31 08-30 12-25 12-26 12-27 12-28"),
    ] {
        assert_eq!(holidays_of(calendar, year), days, "{calendar} in {year}");
    }
}

#[test]
fn a_calendar_answers_to_its_everyday_names() {
    for (name, code) in
        [("New York", "US"), ("fed", "US"), ("SONIA", "UK"), ("TARGET2", "TARGET"), ("T2", "TARGET")]
    {
        let in_a_range =
            call("CAL_HOLIDAYS", &row![table([row![name], row![0]]), "2027-01-01", "2027-12-31"]);
        assert_eq!(in_a_range, call("CAL_HOLIDAYS", &row![code, "2027-01-01", "2027-12-31"]), "{name}");
        assert_eq!(holidays_of(name, 2027), holidays_of(code, 2027), "{name}");
    }
}

#[test]
fn a_union_is_closed_when_either_is_and_starts_with_the_later() {
    // Tuesday 27 April is Freedom Day, and Monday 3 May is a bank holiday in London.
    assert_eq!(iso(&call("CAL_ADVANCE", &row!["2027-04-26", 4, "ZA+UK"])), "2027-05-04");
    assert_error(&call("CAL_ADVANCE", &row!["2017-12-29", 1, "UK+SOFR"]), ErrorCode::Num, &["SOFR", "2018"]);
}

#[test]
fn a_sunday_christmas_adds_the_27th_only_where_it_was_declared() {
    assert_eq!(holidays("2022-12-20", "2022-12-31"), ["2022-12-25", "2022-12-26", "2022-12-27"]);
    assert_eq!(holidays("2033-12-20", "2033-12-31"), ["2033-12-25", "2033-12-26"]);
}

#[test]
fn a_span_without_holidays_is_empty_text_and_a_reversed_one_is_refused() {
    let between = |from, to| call("CAL_HOLIDAYS", &row!["ZA", date(from), date(to)]);
    assert_eq!(between("2027-02-01", "2027-02-28"), "".into());
    assert_error(&between("2027-02-28", "2027-02-01"), ErrorCode::Num, &["d_to"]);
}

#[test]
fn the_thirty_day_counts_differ_at_month_ends() {
    // ISDA, 30E, 30E+, SIA, BMA and German.
    for (from, to, expected) in [
        ("2027-01-15", "2027-07-15", [180, 180, 180, 180, 180, 180]),
        ("2027-01-15", "2027-03-31", [76, 75, 76, 76, 76, 75]),
        ("2027-01-31", "2027-03-31", [60, 60, 61, 60, 60, 60]),
        ("2027-01-31", "2027-02-28", [28, 28, 28, 28, 28, 30]),
        ("2027-02-28", "2027-08-31", [183, 182, 183, 180, 180, 180]),
        ("2027-02-28", "2028-02-29", [361, 361, 361, 360, 359, 360]),
        ("2028-02-28", "2028-03-31", [33, 32, 33, 33, 33, 32]),
        ("2027-03-31", "2027-03-31", [0, 0, 0, 0, 0, 0]),
    ] {
        let days = [4, 5, 6, 11, 12, 13].map(|code| fraction(from, to, code));
        assert_eq!(days, expected.map(|days| f64::from(days) / 360.0), "{from} to {to}");
    }
}

#[test]
fn the_actual_counts_differ_around_a_leap_day() {
    for (from, to, day_count, expected) in [
        ("2027-11-01", "2028-05-01", "act/365 fixed", 182.0 / 365.0),
        ("2027-11-01", "2028-05-01", "act/360", 182.0 / 360.0),
        ("2027-11-01", "2028-05-01", "act/act ISDA", 61.0 / 365.0 + 121.0 / 366.0),
        ("2027-11-01", "2028-05-01", "act/act ISMA", 0.5),
        ("2027-11-01", "2028-05-01", "NL/365", 181.0 / 365.0),
        ("2027-11-01", "2028-05-01", "act/365 (actual)", 182.0 / 366.0),
        ("2027-11-01", "2028-02-01", "act/365 (actual)", 92.0 / 365.0),
        ("2028-02-29", "2028-05-01", "act/365 (actual)", 62.0 / 365.0),
        ("2027-11-01", "2030-05-01", "act/365 (actual)", 2.0 + 182.0 / 366.0),
        ("2027-11-01", "2028-02-01", "act/365L", 92.0 / 366.0),
        ("2028-02-01", "2029-01-01", "act/365L", 335.0 / 365.0),
        ("2099-11-01", "2100-05-01", "NL/365", 181.0 / 365.0),
    ] {
        assert_close(fraction(from, to, day_count), expected, 1e-15);
        assert_close(fraction(to, from, day_count), -expected, 1e-15);
    }
}

#[test]
fn act_act_isma_measures_a_broken_span_against_its_frequency() {
    let with = |frequency: Value| {
        number(&call("CAL_YEARFRAC", &row![date("2028-01-10"), date("2028-05-01"), 7, 0, frequency]))
    };
    assert_close(with(2.into()), 112.0 / 182.0 / 2.0, 1e-15);
    assert_close(with(Value::Empty), 112.0 / 366.0, 1e-15);
}

#[test]
fn business_252_counts_the_first_day_and_not_the_last() {
    let with =
        |calendar| number(&call("CAL_YEARFRAC", &row![date("2027-03-19"), date("2027-04-02"), 14, calendar]));
    assert_eq!(["none", "ZA"].map(with), [10.0 / 252.0, 7.0 / 252.0]);
}

#[test]
fn the_obsolete_day_counts_are_refused_with_their_successors() {
    for code in [9, 10] {
        let result = call("CAL_YEARFRAC", &row![date("2027-01-01"), date("2028-01-01"), code]);
        assert_error(&result, ErrorCode::Value, &["acc", "4 (", "5 ("]);
    }
}
