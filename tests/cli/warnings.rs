//! The warnings of Floater's calls go to standard error, and leave the exit status alone.

use crate::support::{Folder, archive, fincad, frn};

#[test]
fn eval_warns_of_a_slip_and_not_of_an_ordinary_call() {
    frn(&["eval", r#"GCH_AIP("R186",DATE(1905,8,26),7.5%)"#]).exits(0).complains("frn: warning: GCH_AIP: ");
    assert_eq!(frn(&["eval", r#"GCH_AIP("R186",DATE(2005,8,26),7.5%)"#]).exits(0).stderr, "");
}

#[test]
fn recalc_and_reconcile_group_a_repeated_warning_and_give_the_first_twenty() {
    let mut book = fincad::book();
    // Rows 1 to 5 share a slip, as do rows 6 and 7. Each of the other 21 has its own.
    for row in 1..=28 {
        let margin = match row {
            ..=5 => 95,
            6 | 7 => 85,
            _ => 20 + row,
        };
        book.formula(&format!("A{row}"), &fincad::price(&format!("0.{margin}")));
    }
    let folder = Folder::with_book(&book.bytes());
    folder.frn(&["recalc", "book.xlsx", "-o", "copy.xlsx"]);
    let unmarked = archive::copy_without(&folder.read("copy.xlsx"), "").finish().unwrap().into_inner();
    folder.write("saved.xlsx", &unmarked);
    for command in [&["recalc", "book.xlsx", "-o", "out.xlsx"][..], &["reconcile", "saved.xlsx"]] {
        let run = folder
            .frn(command)
            .exits(0)
            .complains(": 5 cells (Notes!A1, Notes!A2, Notes!A3, ...): aaFRN3_DM_p: ")
            .complains(": 2 cells (Notes!A6, Notes!A7): aaFRN3_DM_p: ")
            .complains(": Notes!A25: aaFRN3_DM_p: ")
            .complains("and 3 more");
        assert_eq!(run.stderr.lines().count(), 21);
    }
}
