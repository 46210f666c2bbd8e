//! What FRN_SELFTEST learns from its host.

use crate::host::{AddIn, Request, Sheet, Status, with_workbook};

/// The verdict and its count.
fn verdict() -> [String; 2] {
    let report = AddIn::shared().call(Sheet::fresh().cell(0, 0), "FRN_SELFTEST", &[]);
    [0, 3].map(|column| report.grid().1[column].expect_text())
}

#[test]
fn it_passes_in_a_sound_host() {
    assert_eq!(verdict(), ["PASS", "11 passed, 0 failed"]);
}

#[test]
fn it_fails_in_a_workbook_with_1904_dates() {
    with_workbook(|book| book.has_1904_dates = true);
    assert_eq!(verdict(), ["FAIL", "10 passed, 1 failed"]);
}

#[test]
fn a_question_that_excel_will_not_answer_is_no_pass() {
    with_workbook(|book| {
        book.refusals = vec![(Request::Date, Status::Failed), (Request::Caller, Status::Failed)]
    });
    assert_eq!(verdict(), ["PASS", "9 passed, 0 failed"]);
}
