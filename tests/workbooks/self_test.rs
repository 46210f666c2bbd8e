//! The self-test workbook must pass only when it has been calculated, and all is well.

use crate::support::{SELF_TEST, folder, printed, recalc, rows_shown, stored_values};

/// It exits with 1, because one cell holds an error on purpose.
fn verdict(settings: &[&str]) -> String {
    rows_shown(&printed(&mut recalc(SELF_TEST, settings, &["Verdict"]), 1), "Verdict").concat()
}

#[test]
fn it_stores_no_pass() {
    let stored = stored_values(&folder().join(SELF_TEST));
    assert!(stored[&("Self-test".to_owned(), 4, 2)].to_string().starts_with("NOT RUN"));
    for (cell, value) in stored {
        assert!(!value.to_string().to_lowercase().starts_with("pass"), "{cell:?}");
    }
}

#[test]
fn it_passes_when_calculated() {
    assert_eq!(verdict(&[]), "PASS: Floater works in this Excel.");
}

#[test]
fn one_wrong_figure_or_error_fails_it() {
    for coupon in ["Workings!D4=10.6%", "Workings!D4=none"] {
        assert_eq!(verdict(&[coupon]), "FAIL: 1 of 11 checks failed.");
    }
}
