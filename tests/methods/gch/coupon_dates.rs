//! Coupon and books-closed dates, which never move for holidays.

use floater::{ErrorCode, Value};

use super::{detail, terms, trade};
use crate::support::{assert_error, number, rows};

/// The last coupon, books-closed and next coupon dates, and the days accrued.
fn timing(bond: &Value, settlement: &str) -> String {
    let trade = trade(bond.clone(), settlement, 0.09);
    ["LCD", "BCD", "NCD", "DAYSACC"].map(|name| detail(&trade, name).to_string()).join(" ")
}

#[test]
fn a_month_end_maturity_pairs_with_the_other_months_end() {
    assert_eq!(timing(&"R2032".into(), "2027-04-01"), "2027-03-31 2027-09-20 2027-09-30 1");
    assert_eq!(timing(&"R2035".into(), "2027-03-01"), "2027-02-28 2027-08-21 2027-08-31 1");
    let june = terms("2031-06-30", 0.08).call("GCH_BOND");
    assert_eq!(timing(&june, "2027-07-01"), "2027-06-30 2027-12-21 2027-12-31 1");
}

#[test]
fn februarys_coupon_stays_on_the_28th_in_a_leap_year() {
    for bond in ["R2035".into(), "R2048".into(), terms("2035-08-31", 0.08).call("GCH_BOND")] {
        assert_eq!(timing(&bond, "2028-02-18"), "2027-08-31 2028-02-18 2028-02-28 -10");
        assert_eq!(timing(&bond, "2028-02-29"), "2028-02-28 2028-08-21 2028-08-31 1");
    }
}

#[test]
fn a_coupon_on_29_feb_is_on_the_last_day_of_every_february() {
    let month_end = |maturity| terms(maturity, 0.08).with("other_coupon", "29-Feb").call("GCH_BOND");
    for bond in [month_end("2035-08-31"), month_end("2035-02-28"), terms("2036-02-29", 0.08).call("GCH_BOND")]
    {
        assert_eq!(timing(&bond, "2028-02-18"), "2027-08-31 2028-02-19 2028-02-29 171");
        assert_eq!(timing(&bond, "2028-02-29"), "2028-02-29 2028-08-21 2028-08-31 0");
        assert_eq!(timing(&bond, "2029-02-28"), "2029-02-28 2029-08-21 2029-08-31 0");
    }
}

#[test]
fn other_coupon_overrides_the_month_end_rule() {
    let bond = terms("2035-02-28", 0.08).with("other_coupon", "28-Aug");
    assert_eq!(timing(&bond.call("GCH_BOND"), "2027-03-01"), "2027-02-28 2027-08-18 2027-08-28 1");
    assert_error(&bond.with("other_coupon", "31-May").call("GCH_BOND"), ErrorCode::Num, &["other_coupon"]);
}

#[test]
fn books_closed_dates_may_be_given_in_either_order() {
    for books_closed in ["31-Jan;31-Jul", "31-Jul;31-Jan"] {
        let bond = terms("2035-02-28", 0.12).with("books_closed", books_closed).call("GCH_BOND");
        assert_eq!(timing(&bond, "2027-07-30"), "2027-02-28 2027-07-31 2027-08-31 152");
        assert_eq!(timing(&bond, "2027-07-31"), "2027-02-28 2027-07-31 2027-08-31 -31");
        assert_eq!(timing(&bond, "2028-01-31"), "2027-08-31 2028-01-31 2028-02-28 -28");
    }
}

#[test]
fn the_books_may_close_in_the_year_before_or_on_the_last_of_february() {
    let january = terms("2035-01-15", 0.12).with("books_closed", "15-Dec;15-Jun").call("GCH_BOND");
    assert_eq!(timing(&january, "2027-12-20"), "2027-07-15 2027-12-15 2028-01-15 -26");
    let march = terms("2035-03-31", 0.12).with("books_closed", "29-Feb;31-Aug").call("GCH_BOND");
    assert_eq!(timing(&march, "2027-02-28"), "2026-09-30 2027-02-28 2027-03-31 -31");
    assert_eq!(timing(&march, "2028-02-28"), "2027-09-30 2028-02-29 2028-03-31 151");
}

#[test]
fn two_books_closed_dates_for_one_coupon_are_refused() {
    let bond = terms("2035-02-28", 0.12).with("books_closed", "30-Jun;31-Jul");
    assert_error(&bond.call("GCH_BOND"), ErrorCode::Num, &["books_closed", "same coupon"]);
}

#[test]
fn the_built_in_bonds_have_their_listed_terms() {
    let listed = "R157 13.5 2015-09-15 15-Mar, R204 8 2018-12-21 21-Jun, R207 7.25 2020-01-15 15-Jul, \
        R208 6.75 2021-03-31 30-Sep, R2023 7.75 2023-02-28 31-Aug, R010 10.5 2025-12-21 21-Jun, \
        R186 10.5 2026-12-21 21-Jun, \
        R187 10.5 2026-12-21 21-Jun, R188 10.5 2027-12-21 21-Jun, R2030 8 2030-01-31 31-Jul, \
        R213 7 2031-02-28 31-Aug, R2032 8.25 2032-03-31 30-Sep, R2033 10 2033-03-31 30-Sep, \
        R2035 8.875 2035-02-28 31-Aug, R209 6.25 2036-03-31 30-Sep, \
        RI2036 8.575 2036-03-31 30-Sep, R2037 8.5 2037-01-31 31-Jul, \
        R2038 10.875 2038-03-31 30-Sep, R2039 9.875 2039-03-31 30-Sep, \
        R2040 9 2040-01-31 31-Jul, R214 6.5 2041-02-28 31-Aug, \
        RI2041 9.13 2041-03-31 30-Sep, R2042 10.125 2042-03-31 30-Sep, \
        R2044 8.75 2044-01-31 31-Jul, R2048 8.75 2048-02-28 31-Aug, R2053 11.625 2053-03-31 30-Sep";
    let describe = |row: &Vec<Value>| {
        assert_eq!((number(&row[3]), number(&row[5])), (10.0, 100.0));
        format!("{} {} {} {}", row[0], (number(&row[2]) * 1e5).round() / 1e3, row[1], row[4])
    };
    let built_in: Vec<String> = rows(&floater::call("GCH_BONDS", &[])).iter().map(describe).collect();
    assert_eq!(built_in.join(", "), listed);
}
