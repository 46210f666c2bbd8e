//! `frn reconcile`, on workbooks that store FINCAD's published figures.

use rust_xlsxwriter::{Table, TableColumn};

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::{Array, Book, serial};
use crate::support::fincad::{self, PRICE, RESETS_CALL, price};
use crate::support::{Folder, Run};

fn reconcile(book: &[u8], options: &[&str]) -> Run {
    let folder = Folder::with_book(book);
    let run = folder.frn(&[&["reconcile", "book.xlsx"], options].concat());
    assert_eq!(folder.read("book.xlsx"), book);
    assert_eq!(folder.names(), ["book.xlsx"]);
    run
}

/// Reconciles one formula, in Notes!A1, against a stored value.
fn one(formula: &str, stored: impl ToString) -> Run {
    reconcile(&fincad::book().stored("A1", formula, stored).bytes(), &[])
}

#[track_caller]
fn all_agree(book: &[u8], formulas: usize) -> Run {
    reconcile(book, &[]).exits(0).prints(&[&format!(": {formulas} agree, 0 break, 0 unchecked")])
}

#[track_caller]
fn is_unchecked(run: Run, reason: &str) {
    run.exits(1).prints(&["Notes!A1", reason]).prints(&["0 agree, 0 break, 1 unchecked"]);
}

#[test]
fn the_published_prices_agree_however_the_name_is_saved() {
    let mut book = fincad::book();
    book.stored("A1", &price("0"), PRICE).stored("A2", &price("0.002"), 100);
    book.stored("A3", &price("0").replace("_xll.", ""), PRICE);
    book.stored("A4", &price("0").replace("_xll.aaFRN3_DM_p", "AAFRN3_DM_P"), PRICE);
    book.stored("A5", &price("0").replace("_xll.", "_xludf."), PRICE);
    book.stored("A6", &price("0").replace("_xll.", "[1]!"), PRICE);
    all_agree(&book.bytes(), 6).prints(&["aaFRN3_DM_p 6 6 0 0 6"]);
}

#[test]
fn finds_each_of_fincads_names() {
    let names: Vec<_> = floater::functions().iter().filter(|it| it.is_legacy()).map(|it| it.name()).collect();
    let mut book = Book::new("Notes");
    for (row, name) in (1..).zip(&names) {
        book.stored(&format!("A{row}"), &format!("_xll.{name}(-1)"), 100);
    }
    let run = reconcile(&book.bytes(), &[]).exits(1).prints(&["47 formulas: 0 agree, 47 break"]);
    (1..).zip(names).fold(run, |run, (row, name)| run.prints(&[&format!("Notes!A{row} {name} 100 #")]));
}

#[test]
fn compares_date_and_curve_calls_too() {
    let (start, end) = (serial("2027-03-15"), serial("2028-03-14"));
    let curve = format!("_xll.aaSwap_crv({start},{{{start},{end},0.25,7,1,1}},0,0,1,1,1,0,2)");
    let mut book = Book::new("Curve");
    book.array(Array::Spilled, "A1", &curve, &[vec![start, 1.0, 0.25], vec![end, 0.8, 0.25]]);
    book.stored("E1", &format!("_xll.aaDateAdjust({start},365,2,1,0)"), end);
    all_agree(&book.bytes(), 2);
    book.stored("E2", &format!("_xll.aaDateAdjust({start},1,5,1,0)"), end);
    book.array(Array::Spilled, "A5", &curve, &[vec![start, 1.0, 0.25], vec![end, 0.8001, 0.25]]);
    reconcile(&book.bytes(), &[]).exits(1).prints(&["4 formulas: 2 agree, 2 break"]);
}

#[test]
fn a_break_gives_the_cell_both_values_and_the_difference() {
    let mut book = fincad::book();
    book.stored("A1", &price("0"), PRICE).on("Desk's notes").stored("C7", &price("0.002"), 100.25);
    reconcile(&book.bytes(), &[])
        .exits(1)
        .prints(&["'Desk''s notes'!C7 aaFRN3_DM_p 100.25 100 -0.25"])
        .prints(&["2 formulas: 1 agree, 1 break, 0 unchecked"]);
}

#[test]
fn our_error_against_their_figure_is_a_break_with_its_reason() {
    one(&price("45"), 100).exits(1).prints(&["Notes!A1", "#NUM!", "discount_margin"]).prints(&["1 break"]);
}

#[test]
fn the_tolerance_is_per_hundred_and_can_be_changed() {
    let par = price("0.002");
    let million = par.replace(",100,", ",1000000,");
    let cases: [(&str, f64, &[&str], i32); 9] = [
        (&par, 100.000_000_09, &[], 0),
        (&par, 100.000_000_11, &[], 1),
        (&par, 99.999_999_89, &[], 1),
        (&million, 1_000_000.000_9, &[], 0),
        (&million, 1_000_000.001_1, &[], 1),
        (&par, 100.009, &["--tolerance", "0.01"], 0),
        (&par, 100.011, &["--tolerance", "0.01"], 1),
        (&million, 1_000_000.4, &["--absolute-tolerance", "0.5"], 0),
        (&million, 1_000_000.6, &["--absolute-tolerance", "0.5"], 1),
    ];
    for (formula, stored, options, status) in cases {
        reconcile(&fincad::book().stored("A1", formula, stored).bytes(), options).exits(status);
    }
    for bad in ["--tolerance=-1", "--tolerance=NaN", "--absolute-tolerance=inf"] {
        reconcile(&fincad::book().bytes(), &[bad]).exits(2).complains("zero or more");
    }
}

#[test]
fn reads_names_other_sheets_and_expressions() {
    let mut book = fincad::book();
    book.put("H1", 20).put("H2", 0).put("B5", 0.002);
    book.name("Margin", "=Notes!$H$2").name("Notes!Margin", "=Notes!$H$1/10000").name("Beside", "=Notes!B1");
    book.name("Par", &format!("={}", price("0.002")));
    book.stored("A1", &price("Margin"), 100);
    book.stored("A2", &price("IF(H1>0,H1*0.01%,1)"), 100);
    book.stored("A3", &price("0").replace("Curve", "'Market data'!$A:$B"), PRICE);
    book.stored(
        "A4",
        &price("0").replace("Curve", "OFFSET('Market data'!A1,0,0,COUNT('Market data'!A:A),2)"),
        PRICE,
    );
    book.stored("A5", &price("Beside"), 100);
    book.stored("A6", "Par", 100);
    book.stored("A7", &price("0").replace("Curve", "INDIRECT(\"Curve\")"), PRICE);
    book.put("H8", 20).stored("A8", &price("_xlfn.SINGLE(H7:H9)/10000"), 100);
    book.on("Other").stored("A1", &price("Margin"), PRICE);
    all_agree(&book.bytes(), 9);
}

#[test]
fn reads_an_excel_table_and_a_spill_reference() {
    let mut book = fincad::book();
    let columns = ["Margin", "Price"].map(|header| TableColumn::new().set_header(header));
    book.worksheet().add_table(0, 0, 2, 1, &Table::new().set_name("Deals").set_columns(&columns)).unwrap();
    let formula = price("Deals[[#This Row],[Margin]]");
    book.put("A2", 0).stored("B2", &formula, PRICE).put("A3", 0.002).stored("B3", &formula, 100);
    let curve = fincad::CURVE.map(|(date, factor)| vec![serial(date), factor]);
    book.array(Array::Spilled, "E1", "_xll.aaBond_crv(1)", &curve);
    book.stored("A5", &price("0").replace("Curve", "ANCHORARRAY(E1)"), PRICE);
    all_agree(&book.bytes(), 3);
}

#[test]
fn each_cell_of_a_shared_formula_reads_its_own_row() {
    let mut book = fincad::book();
    book.put("A1", 0).put("A2", 0.002).put("A3", 0.002).put("D1", 1);
    book.stored("B1", &price("A1*$D$1"), PRICE).stored("B2", "2", 100).stored("B3", "3", PRICE);
    let mut bytes =
        archive::edited(&book.bytes(), FIRST_SHEET, "<f>_xll", r#"<f t="shared" ref="B1:B3" si="0">_xll"#);
    for follower in ["<f>2</f>", "<f>3</f>"] {
        bytes = archive::edited(&bytes, FIRST_SHEET, follower, r#"<f t="shared" si="0"/>"#);
    }
    reconcile(&bytes, &[]).exits(1).prints(&["Notes!B3", "100.3836643 100 "]).prints(&["2 agree, 1 break"]);
}

#[test]
fn compares_every_cell_of_an_array() {
    for kind in [Array::Fixed, Array::Spilled] {
        let mut resets = fincad::resets();
        all_agree(&Book::new("Notes").array(kind, "B2", RESETS_CALL, &resets).bytes(), 1)
            .prints(&["aaFRN_tables 1 1 0 0 20"]);
        resets[4][3] -= 1.0;
        let book = Book::new("Notes").array(kind, "B2", RESETS_CALL, &resets).bytes();
        // Dates agree exactly or not at all.
        reconcile(&book, &["--absolute-tolerance", "5"])
            .exits(1)
            .prints(&["Notes!E6 aaFRN_tables 2003-06-01 2003-06-02 1"]);
    }
}

#[test]
fn a_table_of_another_size_breaks_unless_the_range_cut_or_padded_it() {
    let resets = fincad::resets();
    let table = |kind, rows: &[Vec<f64>]| Book::new("Notes").array(kind, "A1", RESETS_CALL, rows).bytes();
    // Excel fills the rest of a fixed range with #N/A.
    let padded = |rows: &[Vec<f64>]| {
        let bytes = table(Array::Fixed, &[rows, &[vec![-7.0; 4]]].concat());
        let sheet = archive::part(&bytes, FIRST_SHEET).replace("><v>-7</v>", r#" t="e"><v>#N/A</v>"#);
        archive::with_part(&bytes, FIRST_SHEET, &sheet)
    };
    all_agree(&table(Array::Fixed, &resets[..3]), 1);
    all_agree(&padded(&resets), 1);
    reconcile(&padded(&resets[..4]), &[]).exits(1).prints(&["Notes!A5", "Our table is larger"]);
    reconcile(&table(Array::Spilled, &resets[..4]), &[]).exits(1).prints(&["4 by 4 5 by 4"]);
    let longer = [&resets[..], &resets[..1]].concat();
    reconcile(&table(Array::Spilled, &longer), &[]).exits(1).prints(&["Notes!A6", "only 5 by 4"]);
}

#[test]
fn checks_a_call_inside_other_functions() {
    let call = price("0");
    let cases = [
        (format!("ROUND({call},2)"), 100.38, 100.39),
        (format!("IFERROR({call},0)"), PRICE, 0.0),
        (format!("{call}-{}", price("0.002")), PRICE - 100.0, 0.383665),
        (format!("INDEX({RESETS_CALL},5,4)"), 37774.0, 37775.0),
        // Scaling the result down must not hide a difference.
        (format!("{call}/1000000"), PRICE / 1e6, 100.38367 / 1e6),
    ];
    for (formula, right, wrong) in cases {
        one(&formula, right).exits(0);
        one(&formula, wrong).exits(1).prints(&["1 break"]);
    }
}

#[test]
fn inputs_are_taken_at_their_stored_values() {
    let mut book = fincad::book();
    book.stored("B1", "_xll.aaSpread(7)", 0.002).stored("B2", "1+1", 0).stored("B3", "TODAY()", 39143);
    book.stored("A1", &price("B1"), 100).stored("A2", &price("B2").replacen("39143", "B3", 1), PRICE);
    all_agree(&book.bytes(), 2).prints(&["still needs FINCAD for aaSpread (1 call)"]);
}

#[test]
fn a_linked_workbook_is_read_from_its_cached_cells() {
    let link = r#"<externalLink><externalBook><sheetNames><sheetName val="Spreads"/></sheetNames><sheetDataSet>
        <sheetData sheetId="0"><row r="2"><cell r="B2"><v>0.002</v></cell></row></sheetData>
        </sheetDataSet></externalBook></externalLink>"#;
    let relationship = r#"<Relationship Id="link" Type="x/externalLink" Target="link.xml"/></Relationships>"#;
    let reference = r#"</sheets><externalReferences><externalReference r:id="link"/></externalReferences>"#;
    let mut bytes = fincad::book().stored("A1", &price("[1]Spreads!$B$2"), 100).bytes();
    is_unchecked(reconcile(&bytes, &[]), "the file does not hold");
    bytes = archive::with_part(&bytes, "xl/link.xml", link);
    bytes = archive::edited(&bytes, "xl/_rels/workbook.xml.rels", "</Relationships>", relationship);
    bytes = archive::edited(&bytes, WORKBOOK, "</sheets>", reference);
    all_agree(&bytes, 1);

    let using = |cells: &str| archive::edited(&bytes, FIRST_SHEET, "[1]Spreads!$B$2", cells);
    all_agree(&using("SUM([1]Spreads!B1:B9)"), 1);
    for cells in ["[1]Spreads!B1", "0.002+[1]Spreads!B1", "SUM([1]Spreads!B1:B9)/2"] {
        is_unchecked(reconcile(&using(cells), &[]), "'[1]Spreads'!B1, which the file does not hold");
    }
}

#[test]
fn what_cannot_be_checked_is_listed_and_never_agrees() {
    let (good, bad) = (price("0"), price("45"));
    let cases = [
        (good.clone(), "#NAME?", "it holds #NAME?"),
        (bad.clone(), "#NUM!", "it holds #NUM!"),
        (price("_xll.aaSpread(7)"), "100", "it calls aaSpread"),
        (price("IFERROR(MyMacro(),0.002)"), "100", "it calls MyMacro"),
        (price("Missing"), "100", "it uses Missing"),
        (price("SUM(Notes:Other!B1)"), "100", "several sheets"),
        (good.replacen("39143", "TODAY()", 1), "100", "it calls TODAY"),
        (format!("IF(TRUE,1,{good})"), "1", "does not reach its call"),
        (format!("IF(ISNUMBER({good}),1,2)"), "1", "hides its result"),
        (format!("IFERROR({bad},0)"), "0", "hides its result, and ours is #NUM!"),
        (format!("{good}+("), "100", "cannot read the formula"),
    ];
    for (formula, stored, reason) in cases {
        is_unchecked(one(&formula, stored), reason);
    }
    let circular = fincad::book().name("Loop", "=Loop+1").stored("A1", &price("Loop"), 100).bytes();
    is_unchecked(reconcile(&circular, &[]), "circular");
}

#[test]
fn a_formula_saved_without_a_value_is_not_taken_for_a_blank() {
    let book = fincad::book().stored("A1", &price("B1"), PRICE).stored("B1", "1-1", 7).bytes();
    let without = |value: &str| reconcile(&archive::edited(&book, FIRST_SHEET, value, ""), &[]);
    is_unchecked(without("<v>7</v>"), "its input Notes!B1 has no stored value");
    is_unchecked(without("<v>100.3836643</v>"), "it has no stored value");
}

#[test]
fn nor_is_a_cell_of_an_array_that_was_saved_with_only_its_first_value() {
    for range in ["B1:B3", "B1:C99"] {
        let book = fincad::book().stored("A1", &price("B2"), PRICE).formula("B1", "0").bytes();
        let array = format!(r#"<f t="array" ref="{range}">0"#);
        is_unchecked(
            reconcile(&archive::edited(&book, FIRST_SHEET, "<f>0", &array), &[]),
            "its input Notes!B",
        );
    }
}

#[test]
fn warns_of_manual_calculation() {
    let book = fincad::book().stored("A1", &price("0"), PRICE).bytes();
    all_agree(&archive::edited(&book, WORKBOOK, "<calcPr", r#"<calcPr calcMode="manual""#), 1)
        .prints(&["manual calculation"]);
}

#[test]
fn a_stray_cell_in_the_far_corner_does_no_harm() {
    all_agree(&fincad::book().stored("A1", &price("0"), PRICE).put("XFD1048576", 1).bytes(), 1);
}

#[test]
fn finding_no_call_is_a_failure() {
    let mut book = Book::new("aaFRN");
    book.put("A1", "aaFRN(1)").formula("A2", "\"aaFRN(1)\"&aaFRN!A1").formula("A3", "_xll.FRN_VERSION()");
    reconcile(&book.bytes(), &[]).exits(2).prints(&["No call of FINCAD's"]);
}

#[test]
fn several_workbooks_give_the_worst_status() {
    let folder = Folder::new();
    folder.write("good.xlsm", &fincad::book().stored("A1", &price("0"), PRICE).bytes());
    folder.write("bad.xlsx", &fincad::book().stored("A1", &price("0"), 99).bytes());
    folder.write("plain.xlsx", &fincad::book().bytes());
    folder.frn(&["reconcile", "good.xlsm", "plain.xlsx"]).exits(0).prints(&["No call of FINCAD's"]);
    folder.frn(&["reconcile", "bad.xlsx", "good.xlsm"]).exits(1).prints(&["1 agree, 1 break"]);
    folder
        .frn(&["reconcile", "missing.xlsx", "good.xlsm"])
        .exits(2)
        .complains("missing.xlsx")
        .prints(&["1 agree", "1 workbook could not be read"]);
}
