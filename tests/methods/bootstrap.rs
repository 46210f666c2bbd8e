//! CRV_BOOTSTRAP. Each quote's dates are worked out here, and its rate from the factors in the spilled table.

use chrono::{Months, NaiveDate};
use floater::{ErrorCode, Value};
use proptest::prelude::*;

use crate::reference::{Calendar, dates, days, plus_days};
use crate::support::{
    Args, assert_close, assert_error, column, date, date_of, number, row, rows, seeded, table,
};

const TODAY: &str = "2027-01-04";
const REPRICED: f64 = 1e-10;

/// Illustrative JIBAR quotes, each with its start and payment dates on the ZA calendar.
const QUOTES: [(&str, &str, f64, &str); 9] = [
    ("deposit", "ON", 0.066, "2027-01-04 2027-01-05"),
    ("deposit", "1W", 0.0662, "2027-01-04 2027-01-11"),
    ("deposit", "3M", 0.0675, "2027-01-04 2027-04-05"),
    ("FRA", "1x4", 0.0677, "2027-02-04 2027-05-04"),
    ("FRA", "3x6", 0.068, "2027-04-05 2027-07-05"),
    ("FRA", "6x9", 0.0688, "2027-07-05 2027-10-04"),
    ("deposit", "2027-11-15", 0.0701, "2027-01-04 2027-11-15"),
    ("swap", "1Y", 0.0686, "2027-01-04 2027-04-05 2027-07-05 2027-10-04 2028-01-04"),
    ("swap", "18M", 0.0699, "2027-01-04 2027-04-05 2027-07-05 2027-10-04 2028-01-04 2028-04-04 2028-07-04"),
];

fn market(quotes: impl IntoIterator<Item = Vec<Value>>) -> Args {
    Args::default().with("d_v", date(TODAY)).with("quotes", table(quotes))
}

fn jibar_market() -> Args {
    market(QUOTES.map(|(kind, term, rate, _)| row![kind, term, rate]))
}

#[track_caller]
fn factor(curve: &Value, day: NaiveDate) -> f64 {
    let row = rows(curve).into_iter().find(|row| date_of(&row[0]) == day);
    number(&row.unwrap_or_else(|| panic!("the curve has no row for {day}"))[1])
}

/// The fixed rate that is worth the same as the forward rates, over a start and its payment dates.
#[track_caller]
fn par_rate(curve: &Value, schedule: &[NaiveDate], basis: f64) -> f64 {
    let (mut floating, mut annuity) = (0.0, 0.0);
    for period in schedule.windows(2) {
        let (at_start, at_end) = (factor(curve, period[0]), factor(curve, period[1]));
        floating += (at_start / at_end - 1.0) * at_end;
        annuity += days(period[0], period[1]) / basis * at_end;
    }
    floating / annuity
}

#[test]
fn deposits_fras_and_swaps_reprice() {
    let curve = jibar_market().call("CRV_BOOTSTRAP");
    assert_eq!(rows(&curve)[0], row![date(TODAY), 1.0]);
    for (_, _, rate, schedule) in QUOTES {
        assert_close(par_rate(&curve, &dates(schedule), 365.0), rate, REPRICED);
    }
}

#[test]
fn overnight_swaps_pay_once_up_to_a_year_and_then_yearly_with_a_short_first_period() {
    let quotes = [
        ("1M", 0.066, "2027-01-04 2027-02-04"),
        ("9M", 0.0672, "2027-01-04 2027-10-04"),
        ("1Y", 0.068, "2027-01-04 2028-01-04"),
        ("1Y6M", 0.0695, "2027-01-04 2027-07-05 2028-07-04"),
    ];
    let curve = market(quotes.map(|(term, rate, _)| row!["OIS", term, rate])).call("CRV_BOOTSTRAP");
    for (_, rate, schedule) in quotes {
        assert_close(par_rate(&curve, &dates(schedule), 365.0), rate, REPRICED);
    }
}

#[test]
fn forward_rates_are_flat_between_maturities() {
    let curve = market([row!["swap", "1Y", 0.07]]).call("CRV_BOOTSTRAP");
    let daily = |day| factor(&curve, date(day)).ln() / days(date(TODAY), date(day));
    for day in ["2027-04-05", "2027-07-05", "2027-10-04"] {
        assert_close(daily(day), daily("2028-01-04"), 1e-15);
    }
}

#[test]
fn the_end_of_month_rule_acts_only_on_a_swap_that_starts_at_a_month_end() {
    for (today, schedule) in [
        ("2027-03-30", "2027-03-30 2027-06-30 2027-09-30"),
        ("2027-04-30", "2027-04-30 2027-07-31 2027-10-31"),
    ] {
        let market =
            market([row!["swap", "6M", 0.07]]).with("d_v", date(today)).with("d_rul", "end of month");
        let curve = market.call("CRV_BOOTSTRAP");
        assert_eq!(rows(&curve).len(), 3);
        assert_close(par_rate(&curve, &dates(schedule), 365.0), 0.07, REPRICED);
    }
}

#[test]
fn quotes_may_come_in_any_order_under_headings() {
    let reversed =
        QUOTES.into_iter().rev().map(|(kind, term, rate, _)| row![kind.to_uppercase(), term, rate]);
    let untidy = market([row!["Type", "Term", "Rate"]].into_iter().chain(reversed));
    assert_eq!(rows(&untidy.call("CRV_BOOTSTRAP")), rows(&jibar_market().call("CRV_BOOTSTRAP")));
}

/// A note on the 18-month swap's dates is at par, and its coupons are worth the swap's fixed leg.
#[test]
fn the_curve_feeds_every_family_of_notes() {
    let curve = jibar_market().with("headers", true).call("CRV_BOOTSTRAP");
    let mut note = Args::default()
        .with("zero_crv", curve.clone())
        .with("crv_basis", "DF")
        .with("df_crv_acc", curve)
        .with("freq_pay_reset", "Q/Q")
        .with("acc_pay", "act/365")
        .with("d_rul_pay", "modified following")
        .with("hl", "ZA")
        .with("reset_rate", 0.0675)
        .with("lookback", 0);
    for (names, value) in [
        (&["d_s", "d_v", "d_e", "d_issue", "d_last_reset"][..], Value::from(date(TODAY))),
        (&["d_m", "d_t"], date("2028-07-04").into()),
        (&["issue_sprd", "trade_sprd", "market_sprd", "adj_sprd"], 0.into()),
    ] {
        note = names.iter().fold(note, |note, name| note.with(name, value.clone()));
    }
    let plain = jibar_market().call("CRV_BOOTSTRAP");
    let schedule = dates(QUOTES[8].3);
    let annuity: f64 =
        schedule.windows(2).map(|ends| days(ends[0], ends[1]) / 365.0 * factor(&plain, ends[1])).sum();
    let with_margin = note.with("issue_sprd", 0.01).with("mgn_pay", 0.01);
    for function in ["BESA_FRN_P", "MMS_FRN_P", "RFR_FRN_P", "FALLBACK_FRN_P", "FRN_P"] {
        assert_close(note.number(function), 100.0, 1e-10);
        assert_close(with_margin.number(function), 100.0 + annuity, 1e-10);
    }
}

#[test]
fn bad_quotes_are_refused_by_row_or_date() {
    let refused = |quote, code, phrases: &[&str]| {
        assert_error(&market([row!["swap", "1Y", 0.07], quote]).call("CRV_BOOTSTRAP"), code, phrases);
    };
    refused(row!["swap", "2Y", 7.35], ErrorCode::Num, &["quotes", "row 2", "7.35%"]);
    refused(row!["swap", "2Y", ""], ErrorCode::Value, &["quotes", "row 2"]);
    refused(row!["future", "2Y", 0.07], ErrorCode::Value, &["row 2", "future"]);
    refused(row!["swap", "long", 0.07], ErrorCode::Value, &["row 2", "long"]);
    refused(row!["FRA", "6M", 0.07], ErrorCode::Value, &["row 2", "3x6"]);
    refused(row!["FRA", "6x3", 0.07], ErrorCode::Num, &["2027-07-04", "2027-04-05"]);
    refused(row!["FRA", "9x12", 0.07], ErrorCode::Num, &["two quotes", "2028-01-04"]);
    refused(row!["swap", "2Y", 0.9], ErrorCode::Num, &["90%", "2029-01-04"]);
}

#[test]
fn days_are_calendar_days_from_a_week_on() {
    for (term, days) in
        [("2D", 2.0), ("5D", 7.0), ("7D", 7.0), ("14D", 14.0), ("91D", 91.0), ("182 days", 182.0)]
    {
        let quotes = table([row!["deposit", term, 0.0675]]);
        let curve =
            Args::default().with("d_v", date("2027-01-04")).with("quotes", quotes).call("CRV_BOOTSTRAP");
        assert_close(column(&curve, 1)[1], 1.0 / (1.0 + 0.0675 * days / 365.0), 1e-14);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// No start is after the 28th, so that counting back from a maturity retraces the count to it.
    #[test]
    fn curves_of_any_level_and_slope_reprice_out_to_30_years(
        month in 0..24_u32,
        day in 2..20_i64,
        level in -0.01..0.12,
        slope in -0.02..0.01,
        spot_lag in 0..3,
        freq in prop::sample::select(vec![1_u32, 2, 4]),
        is_act_360: bool,
    ) {
        let calendar = Calendar(Vec::new());
        let today = calendar.modified_following(plus_days(date("2027-01-01") + Months::new(month), day));
        let spot = calendar.advance(today, spot_lag);
        let swaps = [1, 2, 3, 5, 7, 10, 15, 20, 30].map(|years| ("swap", format!("{years}Y"), 0, 12 * years, 12 / freq));
        let short = [("deposit", "3M".into(), 0, 3, 3), ("FRA", "3x6".into(), 3, 6, 3), ("OIS", "9M".into(), 0, 9, 9)];
        let quotes = [&short[..], &swaps].concat();
        let rate = |months: u32| level + slope * (1.0 - (-f64::from(months) / 60.0).exp());
        let curve = market(quotes.iter().map(|(kind, term, _, end, _)| row![*kind, term.as_str(), rate(*end)]))
            .with("d_v", today)
            .with("spot_lag", spot_lag)
            .with("freq", freq as i32)
            .with("acc", if is_act_360 { "act/360" } else { "act/365" })
            .with("hl", 0)
            .call("CRV_BOOTSTRAP");
        for (_, _, start, end, step) in quotes {
            let months = (start..=end).step_by(step as usize);
            let schedule: Vec<_> = months.map(|months| calendar.modified_following(spot + Months::new(months))).collect();
            assert_close(par_rate(&curve, &schedule, if is_act_360 { 360.0 } else { 365.0 }), rate(end), REPRICED);
        }
    }
}
