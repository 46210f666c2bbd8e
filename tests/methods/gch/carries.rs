//! Carries, and the repo rates that they imply.

use floater::ErrorCode;

use super::trade;
use crate::reference::days;
use crate::support::{Args, assert_close, assert_error, cells, date, number, row, table};
use crate::warnings::assert_warns;

fn carry(bond: &str, start: &str, end: &str) -> Args {
    trade(bond, start, 0.0715).with("d_forward", date(end)).with("repo", 0.065)
}

#[test]
fn two_of_quantsas_figures() {
    for (start, end, forward) in
        [("2006-06-08", "2006-06-29", 135.919_265_82), ("2006-06-01", "2006-06-08", 140.635_955_04)]
    {
        let carry = carry("R186", start, end).with("forward_price", forward);
        assert_close(carry.number("GCH_CARRY"), forward, 1e-8);
        assert_close(carry.number("GCH_IMPLIED_REPO"), 0.065, 1e-8);
    }
}

/// The R2030 pays 4 on 31 January and 31 July, and its books close on the 21st.
#[test]
fn a_coupon_counts_only_if_its_books_close_during_the_carry() {
    let growth = |days: f64| 1.0 + 0.065 * days / 365.0;
    for (start, end, coupons) in [
        ("2027-01-11", "2027-01-20", 0.0),
        ("2027-01-11", "2027-01-21", 1.0 / growth(10.0)),
        ("2027-01-20", "2027-01-30", 1.0 / growth(1.0)),
        ("2027-01-20", "2027-01-31", 1.0),
        ("2027-01-20", "2027-02-10", growth(10.0)),
        ("2027-01-21", "2027-01-25", 0.0),
        ("2027-01-21", "2027-02-10", 0.0),
        ("2027-01-31", "2027-07-20", 0.0),
        ("2027-01-11", "2028-01-25", growth(359.0) + growth(178.0) + 1.0 / growth(6.0)),
    ] {
        let carry = carry("R2030", start, end);
        let forward = carry.number("GCH_AIP") * growth(days(date(start), date(end))) - 4.0 * coupons;
        assert_close(carry.number("GCH_CARRY"), forward, 1e-12);
        assert_close(carry.with("forward_price", forward).number("GCH_IMPLIED_REPO"), 0.065, 1e-12);

        let second_leg = carry.with("d_s", date(end)).with("price", forward);
        let yld = second_leg.number("GCH_IMPLY");
        assert_eq!(carry.stat("GCH_CARRY", "yield"), yld);
        assert_eq!(carry.stat("GCH_CARRY", "booked"), second_leg.with("yld", yld).number("GCH_AIP"));
    }
}

#[test]
fn a_carry_runs_forwards_and_ends_before_the_last_books_closed_date() {
    let ends = ["2030-01-09", "2030-01-10", "2030-01-20", "2030-01-21"].map(|end| row![date(end)]);
    let same_day = carry("R2030", "2030-01-10", "2030-01-10");
    let result = same_day.with("d_forward", table(ends)).call("GCH_CARRY");
    let [before, on_the_day, last, closed] = cells(&result) else { panic!("{result:?}") };
    assert_error(before, ErrorCode::Num, &["d_forward: ", "before d_s"]);
    assert_eq!(number(on_the_day), same_day.number("GCH_AIP"));
    assert_close(number(last), number(on_the_day) * (1.0 + 0.65 / 365.0), 1e-12);
    assert_error(closed, ErrorCode::Num, &["d_forward: ", "2030-01-21"]);
    assert_error(
        &same_day.with("forward_price", 104).call("GCH_IMPLIED_REPO"),
        ErrorCode::Num,
        &["later date"],
    );
}

#[test]
fn a_clean_or_misscaled_forward_price_does_not_pass() {
    let carry = carry("R2030", "2027-03-01", "2027-03-31");
    let clean = carry.number("GCH_CARRY") - carry.with("d_s", "2027-03-31").number("GCH_ACCRINT");
    assert_warns("GCH_IMPLIED_REPO", &carry.with("forward_price", clean), &["forward_price: ", "all-in"]);
    assert_error(
        &carry.with("forward_price", 1.03).call("GCH_IMPLIED_REPO"),
        ErrorCode::Num,
        &["forward_price: "],
    );
}
