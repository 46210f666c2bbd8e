//! Rows and rates that are dated around a coupon date on which the market is closed.

use floater::{ErrorCode, Value};

use super::deals::{EXACT, dates_in, in_every_form, note};
use crate::support::{Args, assert_close, assert_error, column, date, dated, row, table};

/// The coupon of Saturday 31 July 2027 is paid on Friday the 30th. Half of the principal is dated `repaid`.
fn amortising(repaid: &str) -> Args {
    note()
        .with("d_v", date("2027-05-14"))
        .with("d_e", date("2027-01-31"))
        .with("d_t", date("2028-01-31"))
        .with("d_rul_pay", "modified following")
        .with("frn_tbl", table([row![date(repaid), 100, 50], row![date("2028-01-31"), 50, 50]]))
}

#[test]
fn a_row_dated_on_a_rolled_back_payment_day_belongs_to_that_coupon() {
    let deal = amortising("2027-07-30");
    assert_eq!(column(&deal.call("FRN_DGEN_CF"), 2), [50.0, 0.0, 50.0]);
    assert_eq!(column(&deal.with("table_type", 3).call("FRN_DGEN_CF"), 3), [100.0, 50.0, 50.0]);
    let maturing =
        deal.with("d_t", date("2027-07-31")).with("frn_tbl", table([row![date("2027-07-30"), 100, 100]]));
    assert_eq!(column(&maturing.call("FRN_DGEN_CF"), 2), [100.0]);
}

#[test]
fn fincads_names_give_that_row_to_the_coupon_before() {
    for function in ["aaFRN2_dgen_cf", "aaFRN3_dgen_cf"] {
        assert_eq!(column(&amortising("2027-07-30").call(function), 2), [0.0, 0.0, 50.0]);
        assert_eq!(column(&amortising("2027-07-31").call(function), 2), [50.0, 0.0, 50.0]);
    }
}

#[test]
fn a_payment_date_before_its_own_period_is_refused() {
    let paid_on = |day| {
        let (start, end) = (date("2027-04-15"), date("2027-07-15"));
        in_every_form(&note())
            .with("flleg_pay", table([row![7, start, end, 100, 0, date(day)]]))
            .with("flleg_r_rate", table([row![7, start, start, end]]))
            .call("FRN_FS_CF")
    };
    assert_error(&paid_on("2026-07-15"), ErrorCode::Num, &["flleg_pay", "ID 7", "2026-07-15", "2027-04-15"]);
    assert_eq!(dates_in(&paid_on("2027-04-15"), 0)[0], "2027-04-15");
}

const FRIDAY: &str = "2028-01-14";
const SATURDAY: &str = "2028-01-15";

/// The unadjusted note, nine days into the period that starts on the Saturday.
fn from_saturday() -> Args {
    note().with("d_v", date("2028-01-24"))
}

#[test]
fn an_unadjusted_period_from_a_closed_day_is_set_on_the_business_day_before() {
    let deal = from_saturday()
        .with("fixed_reset_tbl", dated(&[("2028-01-13", 0.04), (FRIDAY, 0.05), ("2028-01-17", 0.06)]));
    assert_close(deal.stat("FRN_P", 2), 6.0 * 9.0 / 365.0, EXACT);
    assert_eq!(dates_in(&deal.with("table_type", 3).call("FRN_TABLES"), 1), [FRIDAY]);
    assert_eq!(deal.with("hl", date(FRIDAY)).stat("FRN_P", 21), 0.04);
    assert_eq!(deal.with("reset_mktdays", 1).stat("FRN_P", 21), 0.05);
}

#[test]
fn its_rate_may_be_listed_for_the_closed_day_itself() {
    let as_table = |day| table([row![1, date(day), date(SATURDAY), date("2028-04-15"), 0.05]]);
    for rates in [dated(&[(SATURDAY, 0.05)]), as_table(SATURDAY), as_table(FRIDAY)] {
        assert_eq!(from_saturday().with("fixed_reset_tbl", rates).stat("FRN_P", 21), 0.05);
    }
    let on_the_day =
        note().with("d_v", date(SATURDAY)).with("fixed_reset_tbl", Value::Empty).with("mgn_reset", 0);
    assert_close(on_the_day.number("FRN_P"), 100.0, EXACT);
}
