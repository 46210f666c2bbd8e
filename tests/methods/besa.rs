//! BESA's method. Its specification prints no figures, so each case lists its dates and sums its formulas here.

use chrono::NaiveDate;
use floater::{ErrorCode, Value};
use proptest::prelude::*;

use crate::reference::{assert_all_close, dates, days, duration, figures, linear, plus_days, words};
use crate::support::{Args, assert_close, assert_error, column, date, dated, seeded};

/// Illustrative NACQ zero rates.
const CURVE: [(&str, f64); 4] =
    [("2026-06-01", 0.0675), ("2026-09-01", 0.069), ("2027-03-01", 0.0725), ("2028-03-01", 0.076)];
const ISSUE_SPREAD: f64 = 0.012;
const TRADING_SPREAD: f64 = 0.0095;
const JIBAR: f64 = 0.068;
const EXACT: f64 = 1e-11;

/// What the specification's sums need.
#[derive(Clone, Copy)]
struct Sums {
    settlement: &'static str,
    /// The running period's start, then each period's end.
    accrual_dates: &'static str,
    /// Where they differ from the periods' ends.
    payment_dates: Option<&'static str>,
    /// With the issue spread.
    running_rate: f64,
    /// A trade date from which the running rate is projected instead.
    projected_from: Option<&'static str>,
    is_cum: bool,
}

/// Quarterly on the 16th. 16 June and 16 December are holidays.
const QUARTERLY: Sums = Sums {
    settlement: "2026-04-20",
    accrual_dates: "2026-03-16 2026-06-17 2026-09-16 2026-12-17 2027-03-16",
    payment_dates: None,
    running_rate: JIBAR + ISSUE_SPREAD,
    projected_from: None,
    is_cum: true,
};

fn note() -> Args {
    Args::default()
        .with("d_s", date(QUARTERLY.settlement))
        .with("d_issue", date("2024-03-16"))
        .with("d_m", date("2027-03-16"))
        .with("issue_sprd", ISSUE_SPREAD)
        .with("trade_sprd", TRADING_SPREAD)
        .with("reset_rate", JIBAR)
        .with("zero_crv", dated(&CURVE))
}

fn growth(origin: NaiveDate, day: NaiveDate, added: f64) -> f64 {
    (1.0 + (linear(&CURVE, day) + added) / 4.0).powf(4.0 * days(origin, day) / 365.0)
}

impl Sums {
    /// Sections 3.3 to 3.5, with every zero rate shifted. The first is whole even when ex.
    fn coupons(&self, shift: f64) -> Vec<f64> {
        let coupon = |(index, period): (usize, &[NaiveDate])| {
            let length = days(period[0], period[1]);
            let forward = |origin| {
                365.0 / length * (growth(origin, period[1], shift) / growth(origin, period[0], shift) - 1.0)
            };
            let rate = match (index, self.projected_from) {
                (0, None) => self.running_rate,
                (0, Some(trade)) => forward(date(trade)) + ISSUE_SPREAD,
                _ => forward(date(self.settlement)) + ISSUE_SPREAD,
            };
            100.0 * rate * length / 365.0
        };
        dates(self.accrual_dates).windows(2).enumerate().map(coupon).collect()
    }

    /// Section 3.6.
    fn present_values(&self, spread: f64, shift: f64) -> Vec<f64> {
        let mut flows = self.coupons(shift);
        flows[0] *= f64::from(self.is_cum);
        *flows.last_mut().unwrap() += 100.0;
        let paid = self.payment_dates.map_or_else(|| dates(self.accrual_dates)[1..].to_vec(), dates);
        flows
            .iter()
            .zip(paid)
            .map(|(flow, day)| flow / growth(date(self.settlement), day, spread + shift))
            .collect()
    }

    fn all_in(&self, spread: f64, shift: f64) -> f64 {
        self.present_values(spread, shift).iter().sum()
    }

    /// Section 3.7.
    fn accrued(&self) -> f64 {
        let ends = dates(self.accrual_dates);
        let (length, left) = (days(ends[0], ends[1]), days(date(self.settlement), ends[1]));
        self.coupons(0.0)[0] * (f64::from(self.is_cum) * length - left) / length
    }

    /// Every statistic, the table, and the spread from the price.
    #[track_caller]
    fn assert_matches(&self, note: &Args) {
        let note = note.with("d_s", date(self.settlement));
        let (all_in, accrued) = (self.all_in(TRADING_SPREAD, 0.0), self.accrued());
        let statistics = column(&note.with("stat", "all").call("BESA_FRN_P"), 1);
        assert_all_close(&statistics[..4], &[all_in, all_in - accrued, accrued, TRADING_SPREAD], EXACT);
        let durations = [
            duration(|shift| self.all_in(TRADING_SPREAD, shift)),
            duration(|shift| self.all_in(TRADING_SPREAD + shift, 0.0)),
        ];
        assert_all_close(&statistics[4..], &durations, 1e-9);
        assert_close(note.with("all_in", all_in).number("BESA_FRN_SPRD"), TRADING_SPREAD, EXACT);

        let flows = note.with("headers", true).call("BESA_FRN_CF");
        assert_eq!(format!("{} {}", &words(&flows, "Start")[..10], words(&flows, "End")), self.accrual_dates);
        assert_eq!(words(&flows, "Payment date"), self.payment_dates.unwrap_or(&self.accrual_dates[11..]));
        assert_all_close(&figures(&flows, "Coupon")[1..], &self.coupons(0.0)[1..], EXACT);
        assert_all_close(&figures(&flows, "PV"), &self.present_values(TRADING_SPREAD, 0.0), EXACT);
    }
}

#[test]
fn a_quarterly_note_cum() {
    QUARTERLY.assert_matches(&note());
    Sums { settlement: "2026-03-16", ..QUARTERLY }.assert_matches(&note());
}

/// The coupon is due on 16 June and paid on the 17th, so the books close on the 6th.
#[test]
fn a_note_is_ex_from_ten_days_before_the_scheduled_date_with_negative_accrued() {
    Sums { settlement: "2026-06-05", ..QUARTERLY }.assert_matches(&note());
    for settlement in ["2026-06-06", "2026-06-15"] {
        let ex = Sums { settlement, is_cum: false, ..QUARTERLY };
        assert!(ex.accrued() < 0.0);
        ex.assert_matches(&note());
    }
    Sums { settlement: "2026-06-10", ..QUARTERLY }.assert_matches(&note().with("books_closed", 5));
    Sums { settlement: "2026-06-15", ..QUARTERLY }.assert_matches(&note().with("books_closed", 0));
}

#[test]
fn in_the_last_period_an_ex_note_is_its_principal() {
    let last = Sums { settlement: "2027-02-01", accrual_dates: "2026-12-17 2027-03-16", ..QUARTERLY };
    last.assert_matches(&note());
    Sums { settlement: "2027-03-10", is_cum: false, ..last }.assert_matches(&note());
}

#[test]
fn a_short_first_coupon_runs_from_issue_at_the_first_rate() {
    let short = Sums {
        accrual_dates: "2026-04-08 2026-06-17 2026-09-16 2026-12-17 2027-03-16",
        running_rate: 0.0785,
        ..QUARTERLY
    };
    let issued = note().with("d_issue", date("2026-04-08"));
    short.assert_matches(&issued.with("first_rate", 0.0785));
    Sums { settlement: "2026-04-08", ..short }.assert_matches(&issued.with("first_rate", 0.0785));
    Sums { running_rate: JIBAR + ISSUE_SPREAD, ..short }.assert_matches(&issued);
}

#[test]
fn a_long_first_coupon_passes_over_a_regular_date() {
    let issued = note()
        .with("d_issue", date("2026-04-08"))
        .with("d_f_cpn", date("2026-09-16"))
        .with("first_rate", 0.0805);
    let long = Sums {
        accrual_dates: "2026-04-08 2026-09-16 2026-12-17 2027-03-16",
        running_rate: 0.0805,
        ..QUARTERLY
    };
    for (settlement, is_cum) in
        [("2026-04-20", true), ("2026-06-10", true), ("2026-07-01", true), ("2026-09-10", false)]
    {
        Sums { settlement, is_cum, ..long }.assert_matches(&issued.with("reset_rate", Value::Empty));
    }
    // Once it is paid, the first rate has no part.
    Sums { settlement: "2026-10-01", accrual_dates: "2026-09-16 2026-12-17 2027-03-16", ..QUARTERLY }
        .assert_matches(&issued);
}

#[test]
fn a_coupon_date_between_trade_and_settlement_leaves_the_next_rate_to_the_curve() {
    let reset =
        Sums { settlement: "2026-09-18", accrual_dates: "2026-09-16 2026-12-17 2027-03-16", ..QUARTERLY };
    let traded = note().with("d_trade", date("2026-09-15"));
    for settlement in ["2026-09-16", "2026-09-18"] {
        let projected = Sums { settlement, projected_from: Some("2026-09-15"), ..reset };
        projected.assert_matches(&traded.with("reset_rate", Value::Empty));
        // A rate left in the cell belongs to the period before.
        projected.assert_matches(&traded);
    }
    reset.assert_matches(&note().with("d_trade", date("2026-09-16")));
}

#[test]
fn monthly_and_semi_annual_notes_still_discount_quarterly() {
    Sums { accrual_dates: "2026-04-16 2026-05-18 2026-06-17 2026-07-16 2026-08-17 2026-09-16", ..QUARTERLY }
        .assert_matches(&note().with("freq", 12).with("d_m", date("2026-09-16")));
    Sums { accrual_dates: "2025-12-17 2026-06-17 2026-12-17 2027-06-17 2027-12-17", ..QUARTERLY }
        .assert_matches(&note().with("freq", "semi-annual").with("d_m", date("2027-12-16")));
}

#[test]
fn an_issuer_may_pay_late_but_accrue_to_the_scheduled_date() {
    let note = note().with("accrue_extra", false);
    let scheduled = Sums {
        accrual_dates: "2026-03-16 2026-06-16 2026-09-16 2026-12-16 2027-03-16",
        payment_dates: Some("2026-06-17 2026-09-16 2026-12-17 2027-03-16"),
        ..QUARTERLY
    };
    scheduled.assert_matches(&note);
    Sums { settlement: "2026-06-10", is_cum: false, ..scheduled }.assert_matches(&note);
    // On the day of the late payment, the new period has already earned a day.
    let next = Sums {
        settlement: "2026-06-17",
        accrual_dates: "2026-06-16 2026-09-16 2026-12-16 2027-03-16",
        payment_dates: Some("2026-09-16 2026-12-17 2027-03-16"),
        ..QUARTERLY
    };
    assert_close(next.accrued(), 100.0 * 0.08 / 365.0, EXACT);
    next.assert_matches(&note);
}

#[test]
fn following_crosses_a_month_end_and_modified_following_does_not() {
    let note = note().with("d_m", date("2027-01-31"));
    Sums {
        accrual_dates: "2026-02-02 2026-04-30 2026-07-31 2026-11-02 2027-02-01",
        settlement: "2026-03-02",
        ..QUARTERLY
    }
    .assert_matches(&note);
    Sums {
        accrual_dates: "2026-01-30 2026-04-30 2026-07-31 2026-10-30 2027-01-29",
        settlement: "2026-03-02",
        ..QUARTERLY
    }
    .assert_matches(&note.with("d_rul", "modified following"));
}

#[test]
fn the_curves_discount_factors_give_the_same_price_between_their_dates() {
    let factors = note().with("d_v", note().get("d_s")).with("crv_basis", "NACQ").call("CRV_FROM_ZERO");
    QUARTERLY.assert_matches(&note().with("zero_crv", factors).with("crv_basis", "DF"));
}

#[test]
fn a_flat_curve_gives_one_price_in_every_compounded_basis() {
    let price = |basis: &str, rate: f64| {
        note().with("zero_crv", dated(&[("2028-01-01", rate)])).with("crv_basis", basis).number("BESA_FRN_P")
    };
    let year = 1.02_f64.powi(4);
    for (basis, rate) in [
        ("NACA", year - 1.0),
        ("NACS", 2.0 * (year.sqrt() - 1.0)),
        ("NACM", 12.0 * (year.powf(1.0 / 12.0) - 1.0)),
        ("NACC", year.ln()),
    ] {
        assert_close(price(basis, rate), price("NACQ", 0.08), EXACT);
    }
}

/// Section 4.1.
#[test]
fn curve_duration_is_about_the_time_to_the_reset_and_turns_negative_at_a_deep_discount() {
    let long = note().with("d_m", date("2036-03-16")).with("zero_crv", dated(&[("2036-03-17", JIBAR)]));
    assert_close(
        long.with("trade_sprd", ISSUE_SPREAD).stat("BESA_FRN_P", "curve_duration"),
        58.0 / 365.0,
        0.005,
    );
    assert!(long.with("trade_sprd", 0.05).stat("BESA_FRN_P", "curve_duration") < 0.0);
    assert!(long.stat("BESA_FRN_P", "spread_duration") > 6.0);
}

#[test]
fn bad_terms_are_refused_by_name() {
    let refused = |name, value: Value, code, phrases: &[&str]| {
        assert_error(&note().with(name, value).call("BESA_FRN_P"), code, phrases);
    };
    refused("reset_rate", Value::Empty, ErrorCode::NotAvailable, &["reset_rate", "2026-03-16"]);
    refused("reset_rate", 6.8.into(), ErrorCode::Num, &["reset_rate", "6.8%"]);
    refused("issue_sprd", 0.45.into(), ErrorCode::Num, &["issue_sprd", "0.45%"]);
    refused("d_s", date("2027-03-16").into(), ErrorCode::Num, &["d_s", "repaid"]);
    refused("d_s", date("2024-03-15").into(), ErrorCode::Num, &["d_s", "d_issue"]);
    refused("d_trade", date("2026-04-21").into(), ErrorCode::Num, &["d_trade"]);
    refused("d_f_cpn", date("2024-08-01").into(), ErrorCode::Num, &["d_f_cpn", "2024-09-16"]);
    refused("zero_crv", dated(&CURVE[..3]), ErrorCode::Num, &["zero_crv", "2027-03-01", "2027-03-16"]);
    refused("zero_crv", dated(&[("2028-01-01", 0.9)]), ErrorCode::Num, &["zero_crv", "DF"]);
    refused("crv_basis", "DF".into(), ErrorCode::Num, &["zero_crv", "rates"]);
    let monthly = note().with("freq", 12).with("books_closed", 60);
    assert_error(&monthly.call("BESA_FRN_P"), ErrorCode::Num, &["books_closed", "two coupons"]);
}

/// The books for the coupon of 15 January would close on the 5th.
#[test]
fn a_note_is_never_ex_on_its_issue_date() {
    let deal =
        Args::example("BESA_FRN_P").with("d_issue", date("2026-01-07")).with("d_s", date("2026-01-07"));
    assert_eq!(deal.stat("BESA_FRN_P", "accrued"), 0.0);
    assert_close(
        figures(&deal.with("headers", true).call("BESA_FRN_CF"), "Coupon")[0],
        7.95 * 8.0 / 365.0,
        1e-13,
    );
    assert_close(
        deal.with("d_s", date("2026-01-08")).stat("BESA_FRN_P", "accrued"),
        -7.95 * 7.0 / 365.0,
        1e-13,
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Section 3.8. Coupons are simple and discounting is NACQ, so par holds only to a fraction of a basis point.
    #[test]
    fn discount_par_and_premium_follow_the_spreads(rate in 0.0..0.12, spread in 0.0..0.03, gap in 1e-4..0.02, years in 1..10) {
        let first_forward = 365.0 / 91.0 * (f64::powf(1.0 + rate / 4.0, 4.0 * 91.0 / 365.0) - 1.0);
        let note = note()
            .with("d_s", date("2026-04-15"))
            .with("d_m", format!("{}-04-15", 2026 + years))
            .with("zero_crv", dated(&[("2040-01-01", rate)]))
            .with("reset_rate", first_forward)
            .with("issue_sprd", spread);
        let price = |trading: f64| note.with("trade_sprd", trading).number("BESA_FRN_P");
        assert_close(price(spread), 100.0, 0.001);
        prop_assert!(price(spread + gap) < 100.0 && 100.0 < price(spread - gap));
    }

    #[test]
    fn the_spread_comes_back_from_the_price(day in 0..330_i64, spread in -0.05..0.5, freq in prop::sample::select(vec![1, 2, 4, 12])) {
        let note = note().with("d_s", plus_days(date("2026-04-20"), day)).with("freq", freq).with("trade_sprd", spread);
        assert_close(note.with("all_in", note.call("BESA_FRN_P")).number("BESA_FRN_SPRD"), spread, 1e-11);
    }
}
