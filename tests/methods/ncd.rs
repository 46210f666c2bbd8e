//! Treasury bills and certificates of deposit, against sums worked by hand.

use floater::{ErrorCode, Value};

use crate::support::{Args, assert_close, assert_error};
use crate::warnings::assert_warns;

/// 55 days gone, and 125 left.
fn certificate() -> Args {
    let dates =
        Args::default().with("d_issue", "2006-01-01").with("d_s", "2006-02-25").with("d_m", "2006-06-30");
    dates.with("yld", 0.085).with("rate", 0.0925).with("nominal", 3e6)
}

#[test]
fn a_bill_of_91_days() {
    let bill = Args::default().with("d_s", "2027-01-06").with("d_m", "2027-04-07").with("yld", 0.072);
    let price = bill.number("NCD_P");
    assert_close(price, 98.237, 5e-4);
    assert_close(bill.stat("NCD_P", "discount_rate"), (100.0 - price) / 100.0 * 365.0 / 91.0, 1e-14);
    assert_eq!(
        ["accrued", "clean", "maturity_value"].map(|stat| bill.stat("NCD_P", stat)),
        [0.0, price, 100.0]
    );
}

#[test]
fn a_certificate_part_way_through_its_life() {
    for (stat, amount) in [
        ("maturity_value", 3_136_849.32),
        ("all_in", 3_048_119.80),
        ("accrued", 41_815.07),
        ("clean", 3_006_304.73),
    ] {
        assert_close(certificate().stat("NCD_P", stat), amount, 0.01);
    }
    assert_close(certificate().with("d_s", "2006-01-01").with("yld", 0.0925).number("NCD_P"), 3e6, 1e-8);
    assert_close(certificate().with("d_s", "2006-06-30").number("NCD_P"), 3_136_849.32, 0.005);
}

#[test]
fn terms_that_do_not_fit_together_are_refused_or_warned_of() {
    let with = |name, value: Value| certificate().with(name, value);
    assert_error(&with("d_issue", Value::Empty).call("NCD_P"), ErrorCode::Value, &["d_issue: "]);
    assert_error(&with("d_s", "2006-07-01".into()).call("NCD_P"), ErrorCode::Num, &["d_s: ", "after d_m"]);
    assert_error(
        &with("d_s", "2005-12-31".into()).call("NCD_P"),
        ErrorCode::Num,
        &["d_s: ", "before d_issue"],
    );
    assert_warns("NCD_P", &with("rate", Value::Empty), &["rate: ", "as a bill"]);
    assert_warns("NCD_P", &with("d_m", "2008-06-30".into()), &["d_m: ", "over a year"]);
}
