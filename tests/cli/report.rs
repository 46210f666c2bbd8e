//! `frn reconcile --report`.

use calamine::{Data, DataType};

use crate::support::book::{Book, serial};
use crate::support::fincad::{self, PRICE, price};
use crate::support::planted::Deal;
use crate::support::{Folder, archive};

const COMMAND: [&str; 4] = ["reconcile", "book.xlsx", "--report", "report.xlsx"];

/// The cells under a heading of one of the report's lists.
fn column(folder: &Folder, sheet: &str, heading: &str) -> Vec<Data> {
    let sheet = folder.sheet("report.xlsx", sheet);
    let index = sheet.rows().next().unwrap().iter().position(|cell| cell == heading).expect(heading);
    sheet.rows().skip(1).map(|row| row[index].clone()).collect()
}

#[test]
fn gives_each_break_with_its_inputs_and_inferred_conventions() {
    let mut book = fincad::book();
    let inferred_interpolation = price("0").replace(",1,Curve", ",4,Curve");
    book.stored("A1", &price("0"), PRICE).put("B2", 0.002).stored("A2", &price("B2"), 101);
    book.stored("A3", &inferred_interpolation, 99).stored("A4", &price("Missing"), 100);
    let folder = Folder::with_book(&book.bytes());
    folder.frn(&COMMAND).exits(1);

    let conclusion = folder.cell("report.xlsx", "Summary", "A2").to_string();
    assert!(conclusion.starts_with("4 formulas: 1 agree, 2 break, 1 unchecked"), "{conclusion}");
    assert_eq!(column(&folder, "Breaks", "Cell"), ["Notes!A3", "Notes!A2"]);
    assert_eq!(column(&folder, "Breaks", "Theirs"), [99.0, 101.0]);
    assert!((column(&folder, "Breaks", "Difference")[1].as_f64().unwrap() + 1.0).abs() < 1e-9);
    let conventions = column(&folder, "Breaks", "Inferred conventions");
    assert!(!conventions[1].to_string().contains("intrp"), "{conventions:?}");
    assert!(conventions[0].to_string().contains("intrp"), "{conventions:?}");
    assert_eq!(column(&folder, "Unchecked", "Cell"), ["Notes!A4"]);

    assert_eq!(column(&folder, "Inputs", "discount_margin"), [0.002, 0.0]);
    assert_eq!(column(&folder, "Inputs", "d_t")[0].get_datetime().unwrap().as_f64(), serial("2009-03-02"));
    // The curve is listed once, though four arguments use it.
    assert_eq!(column(&folder, "Inputs", "df_crv_disc"), ["Table 1", "Table 1"]);
    let tables = folder.sheet("report.xlsx", "Tables");
    let factors: Vec<f64> = tables.rows().filter_map(|row| row[1].get_float()).collect();
    assert_eq!(factors, fincad::CURVE.map(|(_, factor)| factor));
}

#[test]
fn can_be_signed_without_the_workbook() {
    let (mut book, note) = (Book::new("Notes"), Deal::new("aaFRN3_DM_p"));
    let stored = [note.figure(), note.figure() - 250.0, note.with("stat", 3).figure()];
    for ((row, deal), stored) in (1..).zip(["ABC01", "ABC02", "ABC03"]).zip(stored) {
        book.put(&format!("A{row}"), deal).stored(&format!("C{row}"), &note.formula(), stored);
    }
    let folder = Folder::with_book(&book.bytes());
    let run = folder.frn(&[&COMMAND[..], &["--format=json"]].concat()).exits(1);
    assert_eq!(column(&folder, "Breaks", "Deal"), ["ABC03", "ABC02"]);
    assert_eq!(column(&folder, "Breaks", "Cause")[0], "agrees if stat is 3 (value with accrued)");
    assert!((column(&folder, "Breaks", "Difference per 100")[1].as_f64().unwrap() - 0.025).abs() < 1e-12);
    assert_eq!(column(&folder, "Agreed", "Deal"), ["ABC01"]);
    assert_eq!(column(&folder, "Inputs", "d_rul_pay")[0], "4 (modified following)");

    let json: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    let summary =
        Vec::from_iter(folder.sheet("report.xlsx", "Summary").cells().map(|it| it.2.to_string())).join(" ");
    let checksum = json["workbooks"][0]["sha256"].as_str().unwrap();
    for part in
        [checksum, env!("CARGO_PKG_VERSION"), "FINCAD cannot go yet: 2 breaks", "Reviewed by", "Signature"]
    {
        assert!(summary.contains(part), "{part} is not in {summary}");
    }
}

#[test]
fn text_from_the_workbook_stays_text() {
    const TEXT: &str = "=SUM(1,2)&\"<b>\"";
    let mut book = fincad::book();
    book.on("=1+1").put("B1", TEXT).stored("A1", &price("B1"), 100).stored("A2", &price("0"), "+A1");
    let folder = Folder::with_book(&book.bytes());
    folder.frn(&COMMAND).exits(1);
    assert_eq!(column(&folder, "Inputs", "discount_margin")[0], TEXT);
    assert_eq!(column(&folder, "Breaks", "Theirs")[1], "+A1");
    let report = folder.read("report.xlsx");
    for name in archive::part_names(&report).iter().filter(|name| name.starts_with("xl/worksheets/")) {
        assert!(!archive::part(&report, name).contains("</f>"), "{name} has a formula");
    }
}

#[test]
fn replaces_a_file_only_when_told_and_never_an_input() {
    let book = fincad::book().stored("A1", &price("0"), PRICE).bytes();
    let folder = Folder::with_book(&book);
    folder.write("report.xlsx", b"mine");
    folder.frn(&COMMAND).exits(2).complains("--force");
    assert_eq!(folder.read("report.xlsx"), b"mine");
    folder.frn(&[&COMMAND[..], &["--force"]].concat()).exits(0);
    assert_eq!(column(&folder, "Breaks", "Workbook"), ["None."]);
    folder
        .frn(&["reconcile", "book.xlsx", "--force", "--report", "book.xlsx"])
        .exits(2)
        .complains("is an input");
    folder.frn(&["reconcile", "book.xlsx", "--report", "report.csv"]).exits(2).complains(".xlsx");
    assert_eq!(folder.read("book.xlsx"), book);
}
