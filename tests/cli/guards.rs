//! `frn recalc` never destroys a value, and never differs from Excel in silence.

use calamine::Data;

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::{Array, Book};
use crate::support::{Folder, Run};

fn recalc(folder: &Folder, options: &[&str]) -> Run {
    folder.frn(&[&["recalc", "book.xlsx", "-o", "out.xlsx", "--force"], options].concat())
}

/// Each listed cell and the word after it, in order.
fn listed(run: &Run) -> Vec<String> {
    let lines = run.stdout.lines().filter_map(|line| line.strip_prefix("Notes!"));
    lines.map(|line| line.split("  ").take(2).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn a_call_that_we_cannot_make_keeps_its_value_and_its_spill() {
    let mut book = Book::new("Notes");
    book.put("A1", 2).stored("B1", "_xll.qlRate(A1)", 0.07).stored("B2", "IFERROR(B1*100,0)", 7);
    book.stored("B3", "IFERROR(MyMacro(A1),0)", 5).stored("B4", r#"[1]!obMake("x")"#, "handle");
    book.stored("B5", "SUM(A1:B2 B2:B3)", 7).stored("B6", "_xll.SUM(A1)", 99).stored("B7", "1+*", 3);
    book.array(Array::Spilled, "D1", "_xll.curve(A1)", &[vec![1.0], vec![2.0], vec![4.0]]);
    let before = book.stored("E1", "SUM(_xlfn.ANCHORARRAY(D1))", 7).excel_bytes();
    let folder = Folder::with_book(&before);
    let run =
        recalc(&folder, &[]).exits(1).prints(&["Notes!B1", "qlRate"]).prints(&["0 error cells, 7 kept."]);
    assert_eq!(
        listed(&run),
        ["B1 kept", "D1:D3 kept", "B3 kept", "B4 kept", "B5 kept", "B6 kept", "B7 kept"]
    );
    assert_eq!(archive::part(&folder.read("out.xlsx"), FIRST_SHEET), archive::part(&before, FIRST_SHEET));
}

#[test]
fn a_kept_value_is_stale_once_an_input_changes_however_far_back() {
    let mut book = Book::new("Notes");
    book.put("A1", 2).put("A2", 3).stored("A9", "A1*2", 4).name("Doubled", "=Notes!$A$9");
    book.stored("B1", "_xll.price(B3)", 1)
        .stored("B2", "_xll.curve(Doubled)", "curve#1")
        .stored("B3", "B2", "curve#1");
    book.stored("B4", "_xll.other(A2)", 1).stored("B5", "_xll.moved(OFFSET(A2,-1,0))", 1);
    book.stored("B6", "IF(_xll.flag(),A1,0)", 2).stored("B7", "_xll.spot(TODAY())", 1);
    let folder = Folder::with_book(&book.excel_bytes());
    let run = recalc(&folder, &["--set", "Notes!A1=5"]).exits(1).prints(&["6 kept (5 stale)"]);
    assert_eq!(listed(&run), ["B1 stale", "B2 stale", "B5 stale", "B6 stale", "B7 stale", "B4 kept"]);
    assert_eq!(folder.cell("out.xlsx", "Notes", "A9"), 10.0);
    recalc(&folder, &["--set", "Notes!A1=2"]).exits(1).prints(&["6 kept (1 stale)"]);
}

#[test]
fn a_call_on_a_branch_that_is_not_taken_is_no_obstacle() {
    let book = Book::new("Notes").put("A1", 1).stored("B1", "IF(A1>0,A1,_xll.other(B1))", 1).excel_bytes();
    recalc(&Folder::with_book(&book), &["--set=Notes!A1=4", "--show=Notes!B1"]).exits(0).prints(&["B1 = 4"]);
}

#[test]
fn a_difference_from_excel_is_listed_with_both_values_before_its_errors() {
    let mut book = Book::new("Notes");
    book.stored("A1", "A2+1", 1.5).stored("A2", "1/A4", 0.5).put("A3", 3).stored("A4", "A3-3", 2);
    book.stored("A5", "A4*2", 4).stored("A6", "RAND()+1", 5).stored("A7", "0.1+0.2", 0.3);
    book.stored("A8", r#"_xll.GCH_AIP("R186",DATE(2005,8,26),0.075)"#, 1).stored("A9", "1E9+0.02", 1e9);
    let folder = Folder::with_book(&book.excel_bytes());
    let run = recalc(&folder, &[]).exits(1).prints(&["Notes!A4", "stored 2", "give 0"]);
    assert_eq!(listed(&run), ["A4 differs", "A9 differs", "A2 #DIV/0!", "A1 #DIV/0!"]);
    assert_eq!(["A5", "A7", "A8"].map(|cell| folder.cell("out.xlsx", "Notes", cell)), [0.0, 0.3, 133.54709]);
}

#[test]
fn a_difference_under_manual_calculation_says_so() {
    let book = Book::new("Notes").stored("A1", "1+1", 3).excel_bytes();
    let book = archive::edited(&book, WORKBOOK, "<calcPr ", r#"<calcPr calcMode="manual" "#);
    recalc(&Folder::with_book(&book), &[]).exits(1).prints(&["manual calculation"]).prints(&["1 difference"]);
}

#[test]
fn an_error_where_excel_had_a_value_leaves_that_value() {
    let mut book = Book::new("Notes");
    book.put("A1", 1).put("A2", 2).stored("B1", "SUM(OFFSET(A2,0,0,-2))", 3).stored("B2", "IFERROR(B1,0)", 3);
    let folder = Folder::with_book(&book.excel_bytes());
    let run = recalc(&folder, &[]).exits(1).prints(&["Notes!B1", "#REF!", "Excel stored 3"]);
    assert_eq!(listed(&run), ["B1 kept"]);
    assert_eq!(folder.cell("out.xlsx", "Notes", "B2"), 3.0);
}

#[test]
fn a_circular_reference_keeps_its_values_and_stops_nothing_else() {
    let mut book = Book::new("Notes");
    book.put("A1", 100).stored("A2", "A1+A3", 125).stored("A3", "A2*0.2", 25).stored("A4", "A1+A3", 125);
    let folder = Folder::with_book(&book.excel_bytes());
    let run = recalc(&folder, &["--set", "Notes!A1=1"]).exits(1).prints(&["Notes!A3", "circular"]);
    assert_eq!(listed(&run), ["A2 stale", "A3 stale"]);
    assert_eq!(["A2", "A4"].map(|cell| folder.cell("out.xlsx", "Notes", cell)), [125.0, 26.0]);

    let folder = Folder::with_book(&Book::new("Notes").formula("A1", "A1+1").bytes());
    recalc(&folder, &[]).exits(1).prints(&["Notes!A1 #REF!", "circular"]);
    assert!(matches!(folder.cell("out.xlsx", "Notes", "A1"), Data::Error(_)));
}

#[test]
fn a_reference_that_reads_no_value_is_not_circular() {
    let mut book = Book::new("Notes");
    book.put("A1", 1)
        .formula("A2", "ROW(A2)")
        .formula("A3", "ROWS(A$1:A3)")
        .formula("A4", "OFFSET(A4,-1,0)+1");
    book.formula("A5", "INDEX(A:A,ROW()-1)+1")
        .formula("A6", "B:B+6")
        .formula("B7", "A6")
        .formula("A7", "A:A=0");
    let run = recalc(&Folder::with_book(&book.bytes()), &[]).exits(1);
    assert_eq!(listed(&run), ["A7 #REF!"]);
}

#[test]
fn a_long_chain_that_runs_up_the_sheet_is_calculated() {
    let mut book = Book::new("Notes");
    for row in 1..5_000 {
        book.formula(&format!("A{row}"), &format!("A{}+1", row + 1));
    }
    recalc(&Folder::with_book(&book.bytes()), &["--show", "Notes!A1"]).exits(0).prints(&["A1 = 4999"]);
}
