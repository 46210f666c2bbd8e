//! Single cells as exports and term sheets word them.

use floater::{ErrorCode, Value};

use crate::support::{Args, assert_error, date};

#[test]
fn each_wording_gives_what_its_plain_form_gives() {
    let day = Value::from(date("2005-08-26"));
    for (function, name, worded, plain) in [
        ("GCH_CONSID", "d_s", 20_050_826.into(), day.clone()),
        ("GCH_CONSID", "d_s", "26-Aug-05".into(), day.clone()),
        ("GCH_CONSID", "d_s", "26 Aug 2005 11h00".into(), day),
        ("GCH_CONSID", "nominal", "1 000 000 ZAR".into(), 1e6.into()),
        ("GCH_CONSID", "nominal", "1,000,000.00-".into(), (-1e6).into()),
        ("GCH_CONSID", "yld", "7.5% p.a.".into(), 0.075.into()),
        ("GCH_AIP", "pround", "3 decimal places".into(), 3.into()),
        ("GCH_BOND", "books_closed", "14 days".into(), 14.into()),
        ("GCH_IMPLY", "price_type", "Clean price".into(), "clean".into()),
        ("BESA_FRN_P", "books_closed", "60 calendar days".into(), 60.into()),
        ("BESA_FRN_P", "d_rul", "Preceding Business Day".into(), 3.into()),
        ("BESA_FRN_P", "freq", "Semi-annually in arrears".into(), 2.into()),
        ("BESA_FRN_P", "crv_basis", "Continuously compounded".into(), "NACC".into()),
        ("CAL_ADJUST", "d_rul", "Modified Following Business Day Convention".into(), 4.into()),
        ("CAL_ADJUST", "d_rul", "2 - Following".into(), 2.into()),
        ("CAL_ADVANCE", "business_days", "T+2".into(), 2.into()),
        ("CAL_YEARFRAC", "acc", "Actual/365 (Fixed) basis".into(), 1.into()),
        ("RFR_RATE", "lookback", "5 Johannesburg Business Days".into(), 5.into()),
        ("RFR_RATE", "index", "Compounded Daily SONIA".into(), "SONIA".into()),
        ("FRB_ISSUE_P", "years", "5 years".into(), Value::from(5)),
    ] {
        let call = |value: Value| Args::example(function).with(name, value).call(function);
        let expected = call(plain);
        assert!(!matches!(expected, Value::Error(_)), "{function} {name}: {expected:?}");
        assert_eq!(call(Value::clone(&worded)), expected, "{function} {name} {worded}");
    }
}

#[test]
fn what_is_refused_names_its_true_cause() {
    for (function, name, worded, cause) in [
        ("GCH_CONSID", "nominal", "R500.000", "thousands or decimals"),
        ("GCH_CONSID", "nominal", "R1m", "abbreviated"),
        ("GCH_CONSID", "nominal", "1,00,0", "groups of three"),
        ("GCH_CONSID", "nominal", "5%", "written as a rate"),
        ("GCH_CONSID", "yld", "R7.5", "amount of money"),
        ("GCH_CONSID", "d_s", "26/08/05", "2005-08-26 or 2026-08-05"),
        ("BESA_FRN_P", "books_closed", "10 business days", "not in calendar days"),
        ("RFR_RATE", "lookback", "1 week", "not in business days"),
        ("BESA_FRN_P", "d_rul", "Following, unadjusted", "one of"),
        ("BESA_FRN_P", "freq", "Quarterly in advance", "one of"),
    ] {
        let result = Args::example(function).with(name, worded).call(function);
        assert_error(&result, ErrorCode::Value, &[name, worded, cause]);
    }
    let unreal = Args::example("GCH_AIP").with("d_s", 20_270_230).call("GCH_AIP");
    assert_error(&unreal, ErrorCode::Num, &["20270230", "not a real date"]);
}
