//! The warnings of Floater's calls go to standard error, and leave the exit status alone.

use crate::support::{Folder, archive, fincad, frn};

#[test]
fn eval_warns_of_a_slip_and_not_of_an_ordinary_call() {
    frn(&["eval", r#"GCH_AIP("R186",DATE(1905,8,26),7.5%)"#]).exits(0).complains("frn: warning: GCH_AIP: ");
    assert_eq!(frn(&["eval", r#"GCH_AIP("R186",DATE(2005,8,26),7.5%)"#]).exits(0).stderr, "");
}

#[test]
fn recalc_and_reconcile_name_the_first_twenty_cells() {
    let mut book = fincad::book();
    for row in 1..=23 {
        book.formula(&format!("A{row}"), &fincad::price("0.95"));
    }
    let folder = Folder::with_book(&book.bytes());
    folder.frn(&["recalc", "book.xlsx", "-o", "copy.xlsx"]);
    let unmarked = archive::copy_without(&folder.read("copy.xlsx"), "").finish().unwrap().into_inner();
    folder.write("saved.xlsx", &unmarked);
    for command in [&["recalc", "book.xlsx", "-o", "out.xlsx"][..], &["reconcile", "saved.xlsx"]] {
        let run = folder.frn(command).exits(0).complains("Notes!A20: aaFRN3_DM_p: ").complains("and 3 more");
        assert_eq!(run.stderr.lines().count(), 21);
    }
}
