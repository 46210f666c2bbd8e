//! Whether FINCAD can go from a workbook, and from a folder of them.

use std::fs;
use std::path::Path;

use serde_json::{Value as Json, json};

use crate::support::fincad::{self, PRICE, price};
use crate::support::{Folder, archive};

/// A workbook with one call that agrees, and one more formula that stores the same price.
fn book(formula: &str) -> Vec<u8> {
    fincad::book().stored("A1", &price("0"), PRICE).stored("A2", formula, PRICE).bytes()
}

#[test]
fn says_what_stands_in_the_way_and_is_strict_only_when_asked() {
    let cases = [
        (price("0"), "FINCAD can go.", 0, 0),
        (price("0.002"), "FINCAD cannot go yet: 1 break.", 1, 1),
        (price("Missing"), "FINCAD cannot go yet: 1 unchecked formula.", 1, 1),
        (
            "_xll.aaBond_p(1)".to_owned(),
            "FINCAD cannot go yet: 1 call of a function that Floater lacks.",
            0,
            1,
        ),
        (price("0").replace("_xll.", "[1]!"), "FINCAD cannot go yet: 1 call linked to an .xla.", 0, 1),
        (price("0").replace("_xll.", "'C:\\A\\f.xla'!"), "replace it with nothing", 0, 1),
    ];
    for (formula, verdict, status, strict_status) in cases {
        let folder = Folder::with_book(&book(&formula));
        folder.frn(&["reconcile", "book.xlsx"]).exits(status).prints(&[verdict]);
        folder.frn(&["reconcile", "book.xlsx", "--strict"]).exits(strict_status);
    }
}

#[test]
fn a_lacking_function_counts_in_a_name_and_when_it_is_the_only_call() {
    let folder =
        Folder::with_book(&fincad::book().name("Bond", "=_xll.aaBond_p(1)").formula("A1", "Bond").bytes());
    folder.frn(&["reconcile", "book.xlsx"]).exits(2).prints(&["still needs FINCAD for aaBond_p (1 call)"]);
    folder.frn(&["reconcile", "book.xlsx", "--strict"]).exits(1);
}

#[test]
fn surveys_a_folder_where_a_bad_file_spoils_only_itself() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("drive/desk/empty")).unwrap();
    folder.write("drive/a.XLSX", &book(&price("0")));
    folder.write("drive/desk/b.xlsm", &book(&price("0.002")));
    folder.write("drive/plain.xlsx", &fincad::book().bytes());
    folder.write("drive/~$a.xlsx", b"a lock file");
    folder.write("drive/notes.txt", b"no workbook");
    let nested = Path::new("drive").join("desk").join("b.xlsm").display().to_string();
    folder.frn(&["reconcile", "drive"]).exits(1).prints(&[&nested, "cannot go yet: 1 break"]);
    folder.frn(&["reconcile", "drive/desk/empty"]).exits(2).complains("holds no workbook");
    folder
        .frn(&["reconcile", "drive", "--force", "--report", "drive/plain.xlsx"])
        .exits(2)
        .complains("is an input");

    folder.write("drive/bad.xls", b"abc");
    let run = folder.frn(&["reconcile", "drive", "--format", "json"]).exits(2).complains("bad.xls");
    let survey: Json = serde_json::from_str(&run.stdout).unwrap();
    let books = survey["workbooks"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(books.iter().map(|it| &it["verdict"])),
        ["can go", "unread", "needed", "not used"]
    );
    assert_eq!(books[1]["sha256"], "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert_eq!(books[2]["obstacles"][0]["kind"], "breaks");
    assert_eq!(books[2]["breaks"][0]["differences"][0]["theirs"], PRICE);
    assert_eq!(
        survey["counts"],
        json!({"formulas": 4, "agree": 3, "break": 1, "unchecked": 0, "cells_compared": 4})
    );
}

#[test]
fn a_copy_that_recalc_wrote_is_unchecked_until_it_is_saved_afresh() {
    let folder = Folder::with_book(&book(&price("0.002")));
    folder.frn(&["recalc", "book.xlsx", "-o", "copy.xlsx"]).exits(0);
    folder.frn(&["recalc", "copy.xlsx", "-o", "again.xlsx"]).exits(0);
    for copy in ["copy.xlsx", "again.xlsx"] {
        let run =
            folder.frn(&["reconcile", copy]).exits(1).prints(&["Notes!A2", "frn recalc wrote this file"]);
        run.prints(&["0 agree, 0 break, 2 unchecked"]);
    }
    // The mark is in no part, so a new archive of the same parts lacks it.
    let saved = archive::copy_without(&folder.read("copy.xlsx"), "").finish().unwrap().into_inner();
    folder.write("saved.xlsx", &saved);
    folder.frn(&["reconcile", "saved.xlsx"]).exits(0);
}
