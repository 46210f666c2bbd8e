//! RFR_FRN_P, RFR_FRN_SPRD and RFR_FRN_CF.

use floater::{ErrorCode, Value};
use proptest::prelude::*;

use super::naive::{Convention, MARGIN, Note, ZARONIA, fixing, history};
use crate::reference::{Calendar, dates, figures, words};
use crate::support::{Args, assert_close, assert_error, date, row, seeded, table};

const FAMILY: &str = "RFR_FRN";
/// 16 June and 16 December are holidays.
const QUARTERS: &str = "2027-03-16 2027-06-17 2027-09-16 2027-12-17 2028-03-16";

fn terms() -> Args {
    Args::default().with("d_issue", date("2026-09-16")).with("d_m", date("2028-03-16"))
}

#[test]
fn a_running_period_is_partly_fixed_and_partly_projected() {
    let note = Note::new("2027-04-20", QUARTERS);
    note.assert_matches(FAMILY, &terms());
    assert_eq!(
        words(&note.args(&terms()).call("RFR_FRN_CF"), "Status"),
        "projected projected projected projected"
    );
    note.with_todays_fixing().assert_matches(FAMILY, &terms());
}

#[test]
fn on_a_coupon_date_nothing_has_accrued_but_the_lookback_is_fixed() {
    Note::new("2027-03-16", QUARTERS).assert_matches(FAMILY, &terms());
}

#[test]
fn fixings_after_settlement_are_not_used() {
    let args = Note::new("2027-04-20", QUARTERS).with_todays_fixing().args(&terms());
    let longer = args.with("fixings", table(history(&Calendar::south_africa(), date("2027-12-01"))));
    assert_eq!(longer.number("RFR_FRN_P"), args.number("RFR_FRN_P"));
}

#[test]
fn days_from_the_trade_to_settlement_may_come_from_the_curve() {
    let (trade, convention) = (date("2027-04-15"), Convention { lookback: 0, ..ZARONIA });
    Note { trade, unfixed: trade, convention, ..Note::new("2027-04-20", QUARTERS) }
        .assert_matches(FAMILY, &convention.given_to(&terms()));
}

/// The coupon is due on 16 June, so the books close on the 11th, when its last rate is known.
#[test]
fn ex_interest_uses_the_whole_periods_rate() {
    Note::new("2027-06-10", QUARTERS).assert_matches(FAMILY, &terms());
    let ex = Note { is_cum: false, ..Note::new("2027-06-11", QUARTERS) };
    ex.assert_matches(FAMILY, &terms());

    let args = ex.args(&terms());
    let rate = args.with("d_start", date("2027-03-16")).with("d_end", date("2027-06-17")).number("RFR_RATE");
    assert_close(args.stat("RFR_FRN_P", "accrued"), -100.0 * (rate + MARGIN) * 6.0 / 365.0, 1e-13);
    let flows = args.call("RFR_FRN_CF");
    assert_eq!(words(&flows, "Status"), "fixed projected projected projected");
    assert_eq!((figures(&flows, "Index rate")[0], figures(&flows, "Coupon")[0]), (rate, 0.0));
}

#[test]
fn a_note_may_be_ex_before_its_rate_is_known() {
    Note { is_cum: false, ..Note::new("2027-06-02", QUARTERS) }
        .assert_matches(FAMILY, &terms().with("books_closed", 15));
}

#[test]
fn a_floor_holds_up_each_periods_rate_before_the_margin() {
    let (floored, terms) =
        (Note { floor: 0.072, ..Note::new("2027-04-20", QUARTERS) }, terms().with("floor", 0.072));
    floored.assert_matches(FAMILY, &terms);
    let rates = figures(&floored.args(&terms).call("RFR_FRN_CF"), "Coupon rate");
    assert!(rates[0] == 0.072 + MARGIN && rates[3] > rates[0]);
    assert_close(floored.accrued(), 8.4 * 35.0 / 365.0, 1e-13);
}

#[test]
fn first_and_last_periods_may_be_short_or_long() {
    let issued = terms().with("d_issue", date("2027-04-06"));
    Note::new("2027-04-20", "2027-04-06 2027-06-17 2027-09-16 2027-12-17 2028-03-16")
        .assert_matches(FAMILY, &issued);
    Note::new("2027-07-01", "2027-04-06 2027-09-16 2027-12-17 2028-03-16")
        .assert_matches(FAMILY, &issued.with("d_f_cpn", date("2027-09-16")));
    let odd_end = terms().with("d_m", date("2028-01-20"));
    Note::new("2027-07-01", "2027-06-17 2027-09-16 2027-12-17 2028-01-20")
        .assert_matches(FAMILY, &odd_end.with("d_l_cpn", date("2027-12-16")));
    Note::new("2027-07-01", "2027-06-17 2027-09-16 2028-01-20")
        .assert_matches(FAMILY, &odd_end.with("d_l_cpn", date("2027-09-16")));
}

#[test]
fn a_sofr_note_counts_act_360_is_not_rounded_and_never_trades_ex() {
    let sofr = Note {
        convention: Convention { basis: 360.0, decimals: None, ..ZARONIA },
        calendar: Calendar(dates("2027-05-31 2027-07-05")),
        ..Note::new("2027-09-15", "2027-03-16 2027-09-16 2028-03-16")
    };
    let terms =
        terms().with("index", "SOFR").with("freq", 2).with("hl", table([row!["2027-05-31", "2027-07-05"]]));
    sofr.assert_matches(FAMILY, &terms);
    assert_eq!(words(&sofr.args(&terms).call("RFR_FRN_CF"), "Basis"), "SOFR SOFR");
}

#[test]
fn a_fixing_that_is_needed_and_missing_is_refused_by_its_date() {
    let args = Note::new("2027-04-20", QUARTERS).args(&terms());
    let stale = args.with("fixings", table(history(&Calendar::south_africa(), date("2027-04-16"))));
    assert_error(&stale.call("RFR_FRN_P"), ErrorCode::NotAvailable, &["fixings", "2027-04-16"]);
    let none = args.with("fixings", Value::Empty);
    assert_error(&none.call("RFR_FRN_P"), ErrorCode::NotAvailable, &["fixings", "2027-03-09"]);
}

/// Monday 22 March is a holiday, and five business days before Friday the 19th is the 12th.
#[test]
fn a_note_issued_on_a_holiday_accrues_from_that_day() {
    let args = Note::new("2027-03-23", QUARTERS).args(&terms().with("d_issue", date("2027-03-22")));
    assert_close(
        args.stat("RFR_FRN_P", "accrued"),
        100.0 * (fixing(date("2027-03-12")) + MARGIN) / 365.0,
        1e-13,
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_convention_on_any_day_matches_the_daily_product(
        offset in 0..61,
        lookback in 0..8,
        is_shifted: bool,
        lockout in 0..6_usize,
    ) {
        let convention = Convention { lookback, is_shifted, lockout, ..ZARONIA };
        let settlement = Calendar::south_africa().advance(date("2027-03-16"), offset);
        let note = Note::new(&settlement.to_string(), "2027-03-16 2027-06-17 2027-09-16");
        Note { convention, is_cum: settlement < date("2027-06-11"), ..note }
            .assert_matches(FAMILY, &convention.given_to(&terms().with("d_m", date("2027-09-16"))));
    }

    /// With no lookback, the coupons and the discounting compound the same days.
    #[test]
    fn discount_par_and_premium_follow_the_spreads(margin in -0.01..0.04, gap in 1e-5..0.05) {
        let args = Note::new("2027-03-16", QUARTERS).args(&terms()).with("lookback", 0).with("issue_sprd", margin);
        let price = |spread: f64| args.with("trade_sprd", spread).number("RFR_FRN_P");
        assert_close(price(margin), 100.0, 1e-11);
        prop_assert!(price(margin + gap) < 100.0 && 100.0 < price(margin - gap));
    }
}
