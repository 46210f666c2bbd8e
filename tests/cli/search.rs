//! SUMIF and its like, and exact lookups, which share what they read of a range.
//!
//! Each amount is a power of two, so a total says which rows it picked. The values follow by Excel's rules.

use calamine::DataType;

use crate::support::book::{Array, Book};
use crate::support::fincad::{self, PRICE};
use crate::support::{Folder, archive};

/// Formulas over `book`, each with its value. An error counts as minus its `ERROR.TYPE`.
const CASES: [(&str, f64); 70] = [
    // Conditions.
    (r#"SUMIF(A1:A9,"<>7",B1:B9)"#, 503.0),
    (r#"SUMIF(A1:A9,"r186",B1:B9)"#, 5.0),
    (r#"SUMIF(A1:A9,"<>R186",B1:B9)"#, 506.0),
    (r#"SUMIF(A1:A9,"R*",B1:B9)"#, 263.0),
    (r#"SUMIF(A1:A9,"*0?0",B1:B9)"#, 2.0),
    (r#"SUMIF(A1:A9,"r*0*0*",B1:B9)"#, 2.0),
    (r#"SUMIF(A1:A9,"R~*",B1:B9)"#, 256.0),
    (r#"SUMIF(A1:A9,">R186",B1:B9)"#, 2.0),
    (r#"SUMIF(A1:A9,"",B1:B9)"#, 32.0),
    (r#"SUMIF(A1:A9,"<>",B1:B9)"#, 479.0),
    ("SUMIF(A1:A9,7,B1:B9)", 24.0),
    (r#"SUMIF(A1:A9,">=7",B1:B9)"#, 8.0),
    (r#"SUMIF(A1:A9,"true",B1:B9)"#, 64.0),
    ("SUMIF(A1:A9,0.1+0.2,B1:B9)", 128.0),
    (r#"SUMIF(A1:A9,"<30%",B1:B9)"#, 0.0),
    ("SUMIF(A1:A9,E1,B1:B9)", 128.0),
    (r#"SUMIF(B1:B9,"<1900-01-05")"#, 7.0),
    ("SUMIF(A1:A9,1/0,B1:B9)", -2.0),
    // Dates and amounts as text. 2 is 2 January 1900, and 64 is 4 March.
    (r#"SUMIF(B1:B9,"<1900/03/04")"#, 63.0),
    (r#"SUMIF(B1:B9,"<=4 March 1900")"#, 127.0),
    (r#"SUMIF(B1:B9,"<Feb-1900")"#, 31.0),
    (r#"SUMIF(D1:D9,"<=31 Jan 26",B1:B9)"#, 4.0),
    (r#"SUMIF(D1:D9,"31-January-2026",B1:B9)"#, 5.0),
    ("SUMIF(D1:D9,D1,B1:B9)", 5.0),
    (r#"SUMIF(D1:D9,"Jan 2026",B1:B9)"#, 2.0),
    (r#"SUMIF(D1:D9,"46,053.00",B1:B9)"#, 5.0),
    (r#"SUMIF(D1:D9,"1mar26",B1:B9)"#, 8.0),
    (r#"SUMIF(B1:B9,"<1,000")"#, 511.0),
    (r#"SUMIF(B1:B9,"<0,075")"#, -3.0),
    (r#"SUMIF(B1:B9,"<$10")"#, -3.0),
    (r#"SUMIF(D1:D9,"<=31/01/2026",B1:B9)"#, -3.0),
    (r#"SUMIF(D1:D2,">3M",B1:B2)"#, 2.0),
    (r#"MATCH("Jan 2026",D1:D9,0)"#, 2.0),
    // Each function.
    (r#"SUMIFS(B1:B9,A1:A9,"R186",B1:B9,">1")"#, 4.0),
    (r#"COUNTIFS(A1:A9,"R*",B1:B9,"<=4")"#, 3.0),
    (r#"AVERAGEIF(A1:A9,"R186",B1:B9)"#, 2.5),
    (r#"AVERAGEIFS(B1:B9,A1:A9,"none")"#, -2.0),
    (r#"MAXIFS(B1:B9,A1:A9,"R1*")"#, 4.0),
    (r#"MINIFS(B1:B9,A1:A9,7)"#, 8.0),
    (r#"SUMIFS(B1:B9,A1:A9)"#, -3.0),
    // An error counts only in a row that is picked, and the first of those is given.
    (r#"SUMIF(A1:A9,"R186",C1:C9)"#, 5.0),
    (r#"SUMIF(A1:A9,"R2030",C1:C9)"#, -7.0),
    ("SUMIF(A1:A9,7,C1:C9)", -2.0),
    (r#"MAXIFS(C1:C9,B1:B9,"<9")"#, -7.0),
    (r##"SUMIF(C1:C3,"<>#N/A")"##, 5.0),
    (r##"COUNTIF(C1:C9,"#N/A")"##, 1.0),
    // Ranges.
    (r#"SUMIF(A2:A9,"R186",B2:B9)"#, 4.0),
    (r#"SUMIF(A1:A8,"R186",B2:B9)"#, 10.0),
    (r#"SUMIF(A1:A9,"R186",B1)"#, 5.0),
    (r#"SUMIF(A:A,"",B:B)"#, 32.0),
    (r#"COUNTIF(A:A,"<>R186")"#, 1_048_574.0),
    (r#"COUNTIFS(A1:A20,"",B1:B20,"")"#, 11.0),
    ("COUNTIF(A1:C9,4)", 2.0),
    (r#"SUMIFS(B1:B9,A1:A8,"R186")"#, -3.0),
    (r#"SUMIFS(INDEX(A:C,0,2),A:A,"R186")"#, 5.0),
    (r#"SUMIFS(INDEX(C:E,0,1),INDEX(A:B,0,1),"R186")"#, 5.0),
    (r#"SUMIFS(OFFSET(B2,0,0,3),A2:A9,"R186")"#, -3.0),
    (r#"COUNTIF('Market data'!A1:A9,"R186")"#, 0.0),
    (r#"SUMIF({1,2,3},">1",{10,20,40})+SUMIF({3,2,1},">1",{10,20,40})"#, 90.0),
    // Exact lookups, for which the text 7 is not the number.
    (r#"MATCH("r186",A1:A9,0)"#, 1.0),
    (r#"MATCH("R186",A2:A9,0)"#, 2.0),
    (r#"MATCH("7",A:A,0)"#, 5.0),
    (r#"MATCH("R2*",A1:A9,0)"#, 2.0),
    (r#"MATCH("R2030",A3:A9,0)"#, -7.0),
    ("VLOOKUP(7,A1:B9,2,FALSE)", 8.0),
    ("VLOOKUP(7,A1:B9,3,FALSE)", -4.0),
    (r#"_xlfn.XLOOKUP("R2030",A1:A9,B1:B9)"#, 2.0),
    ("_xlfn.XMATCH(7,A1:A9)", 4.0),
    ("_xlfn.XLOOKUP(8,A1:A9,B1:B9,9,0)", 9.0),
    (r#"_xlfn.XLOOKUP("none",A1:A9,B1:B9,9)"#, 9.0),
];

fn book() -> Book {
    let mut book = fincad::book();
    book.put("A1", "R186").put("A2", "R2030").put("A3", "r186").put("A4", 7).put("A5", "7");
    book.put("A7", true).put("A8", 0.3).put("A9", "R*").put("E1", "<=30%");
    for row in 1..=9 {
        book.put(&format!("B{row}"), 1 << (row - 1));
    }
    book.put("C1", 1).stored("C2", "NA()", "#N/A").put("C3", 4).stored("C4", "1/0", "#DIV/0!");
    book.put("D1", "2026-01-31").put("D2", "Jan 2026").date("D3", "2026-01-31");
    book.put("D4", "1mar26").date("D5", "2026-03-01");
    book
}

/// The book with each case in column H, added to another term.
fn cases(term: &str, stored: impl Fn(f64) -> f64) -> Folder {
    let mut book = book();
    for (row, (formula, value)) in (1..).zip(CASES) {
        let formula = format!("IFERROR({formula},-ERROR.TYPE({formula}))+{term}");
        book.stored(&format!("H{row}"), &formula, stored(value));
    }
    Folder::with_book(&book.bytes())
}

#[test]
fn recalc_gives_excels_values() {
    let folder = cases("0", |_| -99.0);
    folder.frn(&["recalc", "book.xlsx", "-o", "out.xlsx"]).exits(1);
    let sheet = folder.sheet("out.xlsx", "Notes");
    for (row, (formula, value)) in (0..).zip(CASES) {
        assert_eq!(sheet.get_value((row, 7)).and_then(DataType::as_f64), Some(value), "{formula}");
    }
}

#[test]
fn reconcile_gives_excels_values() {
    let run = cases(&fincad::price("0"), |value| value + PRICE).frn(&["reconcile", "book.xlsx"]);
    run.exits(0).prints(&[&format!("{} agree", CASES.len())]);
}

fn shown(book: &mut Book, range: &str) -> String {
    let run = Folder::with_book(&book.bytes()).frn(&["recalc", "book.xlsx", "--show", range]);
    let rows = run.stdout.lines().filter(|line| line.starts_with("  "));
    rows.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_running_total_reads_the_totals_above_it() {
    let mut book = Book::new("Notes");
    book.put("A1", 1);
    for row in 2..=6 {
        book.formula(&format!("A{row}"), &format!(r#"SUMIF($A$1:A{},">0")"#, row - 1));
    }
    assert_eq!(shown(&mut book, "Notes!A1:A6"), "1 1 2 4 8 16");
}

#[test]
fn an_error_passes_from_one_total_to_the_next() {
    let mut book = Book::new("Notes");
    book.put("A1", "x").put("A2", "y").formula("B1", "NA()").put("B2", 2);
    for (amounts, totals) in [("B", "C"), ("C", "D")] {
        for row in 1..=2 {
            book.formula(&format!("{totals}{row}"), &format!("SUMIF(A1:A2,A{row},{amounts}1:{amounts}2)"));
        }
    }
    assert_eq!(shown(&mut book, "Notes!D1:D2"), "#N/A 2");
}

#[test]
fn a_total_sees_spills_that_grow_into_its_range() {
    // Each spill is as long as the total of the one before.
    for (spills, lengths) in [(2, "2 3"), (7, "2 3 4 5 6 7 8")] {
        let mut book = Book::new("Notes");
        book.put("A1", 1);
        for (row, column) in (2..).zip('C'..).take(spills) {
            let formula = format!("_xlfn.SEQUENCE(A{}+2)", row - 1);
            book.array(Array::Spilled, &format!("{column}1"), &formula, &[vec![0.0]]);
            book.formula(&format!("A{row}"), &format!(r#"COUNTIF({column}2:{column}20,">0")"#));
        }
        assert_eq!(shown(book.put("Z30", 0), "Notes!A2:A9"), lengths);
    }
}

#[test]
fn text_that_the_file_escapes_equals_itself() {
    let mut book = Book::new("Notes");
    book.put("A1", "a\rb").put("A2", "a_x000D_b").put("A3", "a\rb");
    book.formula("B1", "COUNTIF(A1:A3,A1)").formula("B2", "COUNTIF(A1:A3,A2)");
    assert_eq!(shown(&mut book, "Notes!B1:B2"), "2 1");
}

#[test]
fn text_with_spaces_that_the_file_does_not_mark_equals_itself() {
    let book = Book::new("Notes").put("A1", " a ").formula("B1", "COUNTIF(A1:A2,A1)").bytes();
    let book = archive::edited(&book, "xl/sharedStrings.xml", r#" xml:space="preserve""#, "");
    Folder::with_book(&book).frn(&["recalc", "book.xlsx", "--show=Notes!B1"]).exits(0).prints(&["B1 = 1"]);
}

#[test]
fn amounts_past_their_written_range_are_calculated_first() {
    let mut book = Book::new("Notes");
    book.put("A1", 1)
        .put("A2", 1)
        .put("A3", 1)
        .formula("B1", "10")
        .formula("B2", "B1*10")
        .formula("B3", "B2*10");
    book.formula("C1", "SUMIF(A1:A3,1,B1)").formula("C2", "C1+1");
    assert_eq!(shown(&mut book, "Notes!C1:C2"), "1110 1111");
}
