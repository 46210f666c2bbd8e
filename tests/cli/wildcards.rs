//! Patterns that reach `frn` unexpanded, as they do from a Windows shell.

use std::fs;

use crate::support::Folder;
use crate::support::fincad::{self, PRICE, price};

/// Three copies of a workbook that reconciles, with Excel's lock file for one of them.
fn folder() -> Folder {
    let book = &fincad::book().stored("A1", &price("0"), PRICE).bytes();
    let folder = Folder::new();
    fs::create_dir(folder.path("Zürich")).unwrap();
    for name in ["a [1].xlsx", "B.XLSX", "Zürich/c.xlsx"] {
        folder.write(name, book);
    }
    folder.write("~$B.XLSX", b"locked");
    folder
}

#[test]
fn a_pattern_takes_each_match_in_any_case_and_no_lock_file() {
    let folder = folder();
    for (pattern, expected) in [
        ("*.xlsx", &["a [1].xlsx", "B.XLSX"][..]),
        ("**.xlsx", &["a [1].xlsx", "B.XLSX"]),
        ("?.xlsx", &["B.XLSX"]),
        ("*[1].xlsx", &["a [1].xlsx"]),
        ("ZÜ*/c.xlsx", &["c.xlsx"]),
        ("*/*.xlsx", &["c.xlsx"]),
    ] {
        let printed = folder.frn(&["reconcile", pattern]).exits(0).stdout;
        let named = ["a [1].xlsx", "B.XLSX", "c.xlsx"].into_iter().filter(|name| printed.contains(name));
        assert_eq!(Vec::from_iter(named), expected, "{pattern}");
    }
}

#[test]
fn a_pattern_that_matches_nothing_fails() {
    folder().frn(&["reconcile", "B.XLSX", "*.xlsm"]).exits(2).complains("no file matches *.xlsm");
}

#[test]
fn a_file_to_write_is_never_chosen_by_a_pattern() {
    let folder = folder();
    folder.write("notes.xlsx", b"mine");
    folder.frn(&["recalc", "b*.xlsx", "-o", "n*.xlsx", "--force"]);
    folder.frn(&["reconcile", "b*.xlsx", "--report", "n*.xlsx", "--force"]);
    assert_eq!(folder.read("notes.xlsx"), b"mine");
}

#[test]
fn a_formula_is_no_pattern() {
    let folder = Folder::new();
    folder.write("2003", b"");
    assert_eq!(folder.frn(&["eval", "2*3"]).exits(0).stdout.trim(), "6");
}
