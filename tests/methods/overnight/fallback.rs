//! JIBAR notes on either side of JIBAR's last fixing, 31 December 2026.

use floater::{ErrorCode, Value};

use super::naive::Reference::{self, Compounded, Jibar, JibarToCome};
use super::naive::{MARGIN, Note};
use crate::reference::{figures, words};
use crate::support::{Args, assert_close, assert_error, date, dated};

const FAMILY: &str = "FALLBACK_FRN";
const ADJUSTMENT: f64 = 0.001619;
const JIBAR: f64 = 0.0675;
const FALLEN_BACK: Reference = Compounded(ADJUSTMENT);

fn terms() -> Args {
    Args::default()
        .with("d_issue", date("2024-09-16"))
        .with("d_m", date("2027-09-16"))
        .with("adj_sprd", "16.19bp")
        .with("reset_rate", JIBAR)
}

/// In its last period but one on JIBAR.
fn before_cessation() -> Note {
    Note {
        references: vec![Jibar(JIBAR), JibarToCome(ADJUSTMENT), FALLEN_BACK],
        ..Note::new("2026-10-20", "2026-09-16 2026-12-17 2027-03-16 2027-06-17 2027-09-16")
    }
}

fn bases(note: &Note, terms: &Args) -> String {
    words(&note.args(terms).call("FALLBACK_FRN_CF"), "Basis")
}

#[test]
fn before_cessation_a_note_has_jibar_resets_to_come_and_needs_no_fixings() {
    let note = before_cessation();
    note.assert_matches(FAMILY, &terms());
    assert_eq!(bases(&note, &terms()), "JIBAR JIBAR ZARONIA ZARONIA");
    let args = note.args(&terms());
    assert_eq!(args.with("fixings", Value::Empty).number("FALLBACK_FRN_P"), args.number("FALLBACK_FRN_P"));
}

#[test]
fn the_last_jibar_holds_until_its_period_ends_cum_and_ex() {
    for (settlement, is_cum) in
        [("2027-01-20", true), ("2027-03-05", true), ("2027-03-08", false), ("2027-03-15", false)]
    {
        let note = Note::new(settlement, "2026-12-17 2027-03-16 2027-06-17 2027-09-16");
        Note { references: vec![Jibar(JIBAR), FALLEN_BACK], is_cum, ..note }.assert_matches(FAMILY, &terms());
    }
}

#[test]
fn after_cessation_it_is_a_zaronia_note_with_the_adjustment_in_its_margin() {
    let note =
        Note { references: vec![FALLEN_BACK], ..Note::new("2027-04-20", "2027-03-16 2027-06-17 2027-09-16") };
    note.assert_matches(FAMILY, &terms());
    note.assert_matches(FAMILY, &terms().with("reset_rate", Value::Empty));
    let args = note.args(&terms());
    assert_close(
        args.number("FALLBACK_FRN_P"),
        args.with("issue_sprd", MARGIN + ADJUSTMENT).number("RFR_FRN_P"),
        1e-12,
    );
}

#[test]
fn a_reset_on_the_cessation_date_is_jibar_and_one_a_day_later_is_not() {
    let year_end = terms().with("d_issue", date("2025-12-31")).with("d_m", date("2027-12-31"));
    let note = Note::new("2027-01-20", "");
    assert_eq!(bases(&note, &year_end), "JIBAR ZARONIA ZARONIA ZARONIA");
    assert_eq!(
        bases(&note, &year_end.with("d_cessation", date("2026-12-30"))),
        "ZARONIA ZARONIA ZARONIA ZARONIA"
    );
}

#[test]
fn a_jibar_curve_projects_only_the_jibar_resets() {
    let args = before_cessation().args(&terms());
    let rates = |args: &Args| figures(&args.call("FALLBACK_FRN_CF"), "Coupon rate");
    let (with, without) = (rates(&args.with("jibar_crv", dated(&[("2027-03-16", 0.07)]))), rates(&args));
    assert_close(with[1], (f64::exp(0.07 * 89.0 / 365.0) - 1.0) * 365.0 / 89.0 + MARGIN, 1e-13);
    assert_eq!((with[0], &with[2..]), (without[0], &without[2..]));
}

#[test]
fn a_reset_between_trade_and_settlement_comes_from_the_curve() {
    let trade = date("2026-12-14");
    let note = Note::new("2026-12-18", "2026-12-17 2027-03-16 2027-06-17 2027-09-16");
    Note { trade, unfixed: trade, references: vec![JibarToCome(ADJUSTMENT), FALLEN_BACK], ..note }
        .assert_matches(FAMILY, &terms());
}

#[test]
fn a_first_rate_includes_the_margin() {
    let issued = terms().with("d_issue", date("2026-12-01")).with("d_f_cpn", date("2027-03-16"));
    let note = Note::new("2027-01-20", "2026-12-01 2027-03-16 2027-06-17 2027-09-16");
    Note { references: vec![Jibar(0.081 - MARGIN), FALLEN_BACK], ..note }
        .assert_matches(FAMILY, &issued.with("first_rate", 0.081));
}

#[test]
fn a_floor_applies_to_jibar_and_to_the_adjusted_rate_alike() {
    Note { floor: 0.071, ..before_cessation() }.assert_matches(FAMILY, &terms().with("floor", 0.071));
}

#[test]
fn a_missing_jibar_and_a_mistyped_adjustment_are_refused() {
    let args = before_cessation().args(&terms());
    let missing = args.with("reset_rate", Value::Empty).call("FALLBACK_FRN_P");
    assert_error(&missing, ErrorCode::NotAvailable, &["reset_rate", "2026-09-16"]);
    for (typed, hint) in [(0.1619, "0.1619%"), (16.19, "16.19bp")] {
        assert_error(
            &args.with("adj_sprd", typed).call("FALLBACK_FRN_P"),
            ErrorCode::Num,
            &["adj_sprd", hint],
        );
    }
}

#[test]
fn an_unadjusted_period_from_new_years_day_is_set_on_jibars_last_day() {
    let terms = terms().with("d_issue", date("2026-07-01")).with("d_m", date("2027-07-01"));
    assert_eq!(bases(&before_cessation(), &terms.with("d_rul", "none")), "JIBAR JIBAR ZARONIA");
    assert_eq!(bases(&before_cessation(), &terms), "JIBAR ZARONIA ZARONIA");
}
