//! An optional input that is empty, or `""` from a formula, gives what its documented default gives.

use super::edited::{Edited, assert_same, book};
use crate::support::{BONDS, COMMITTEE, LEGACY, PRICER, RAND_NOTE};

/// Examples 1 and 2 keep their reset lag and last coupon, for which their tables were made.
const EXAMPLES: &str = "
    Ex1_Position=long; Ex1_Compounding=straight; Ex1_Notional=100; Ex1_ResetDayCount=30/360 ISDA;
    Ex1_ResetDateRule=following; Ex1_ResetHour=0; Ex1_PayMargin=0; Ex1_ResetMargin=0; Ex1_Exchange=3;
    Ex1_Interpolation=linear; Ex2_FirstCoupon=0; Ex2_Position=long; Ex2_Compounding=straight;
    Ex2_ResetDayCount=30/360 ISDA; Ex2_ResetDateRule=following; Ex2_StubMethod=compounding; Ex2_PayMargin=0;
    Ex2_ResetMargin=0; Ex2_Interpolation=linear; Ex3_Position=long; Ex3_Compounding=straight; Ex3_Notional=100;
    Ex3_ResetDayCount=act/360; Ex3_ResetDateRule=none; Ex3_ResetLag=0; Ex3_ResetHour=0; Ex3_PayMargin=0;
    Ex3_ResetMargin=0; Ex3_Exchange=3; Ex3_Interpolation=linear";

/// `defaults` has settings with semicolons between them.
#[track_caller]
fn assert_defaults(file: &str, defaults: &str) {
    let book = book(file);
    let with = |blank: Option<&str>| {
        let mut edited = Edited::new(book);
        for (name, default) in defaults.split(';').map(|setting| setting.trim().split_once('=').unwrap()) {
            edited.set(name, blank.unwrap_or(default));
        }
        edited.results()
    };
    let typed = with(None);
    assert_same(&with(Some("")), &typed, "empty cells");
    assert_same(&with(Some("'")), &typed, "empty text");
}

#[test]
fn the_bond_calculators() {
    assert_defaults(
        BONDS,
        "PriceType=all_in; OwnBooksClosed=10; TypedSettlement=2026-12-24; LinkerPriceType=all_in; Inflation=0",
    );
}

#[test]
fn the_pricers() {
    let own = "ResetMargin=0; PayMargin=0; Compounding=straight; ResetLag=0; Notional=100; Position=long;
               Interpolation=linear";
    assert_defaults(PRICER, &format!("{own};{EXAMPLES}"));
}

#[test]
fn the_rand_notes() {
    let defaults = "CouponFrequency=quarterly; BooksClosed=10; DateRule=following; AccrueExtra=TRUE;
                    Cessation=2026-12-31; Lookback=5; ObservationShift=FALSE";
    assert_defaults(RAND_NOTE, defaults);
}

/// FRB 2013 then resets on its next coupon date. FRB 2014 has traded, so it needs no polled spread.
#[test]
fn the_committees() {
    assert_defaults(COMMITTEE, "DayCount=30/360 ISDA; Bonds!G8=2013-03-10; Bonds!I9=0.25%");
}

#[test]
fn the_legacy_workbooks() {
    assert_defaults(LEGACY, EXAMPLES);
}
