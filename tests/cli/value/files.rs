//! Input files as people save them.

use super::{BILLS, SMALL, holding, run};
use crate::support::Folder;
use crate::support::book::{Book, serial};

const TOTAL: &[&str] = &["Total 2,000,000.00"];

#[test]
fn every_separator_and_line_ending_gives_the_same_total() {
    let european = "Id;Type;Nominal;Maturity;Yield (NACA, %)\nA;bill;1.020.000,00;11.02.2027;10,0\nB;bill;1 010 000;11-Feb-2027;5,0\n";
    for text in [
        BILLS.replace(',', ";"),
        BILLS.replace(',', "\t"),
        BILLS.replace(',', "|"),
        BILLS.replace(',', ", "),
        BILLS.replace('\n', "\r\n"),
        BILLS.replace('\n', "\r"),
        BILLS.replace('\n', ",,\n\n"),
        BILLS.trim_end().to_owned(),
        BILLS.replace("1020000", "\"1,020,000\""),
        format!("sep=:\n{}", BILLS.replace(',', ":")),
        format!(
            "Money market fund; class A\nAs at,2026-11-30\n\n{BILLS}\nSource: the custodian, unaudited\n"
        ),
        format!("Holdings, November\n{}", european.replace("11.02.2027", "2027/02/11").replace("NACA, ", "")),
    ] {
        run(&holding(&text), &[SMALL]).exits(0).prints(TOTAL);
    }
}

#[test]
fn every_encoding_gives_the_same_ids() {
    let text = BILLS.replace("A,", "Société €,");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let windows = text.chars().map(|letter| if letter == '€' { 0x80 } else { letter as u8 }).collect();
    for bytes in [
        text.clone().into_bytes(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        windows,
    ] {
        let folder = Folder::new();
        folder.write("h.csv", &bytes);
        run(&folder, &[SMALL, "--format csv"]).exits(0).prints(&["Société €,bill,1020000,"]);
    }
}

#[test]
fn ids_stay_as_they_were_typed() {
    let holdings = BILLS.replace("A,", "007,").replace("B,", "=\"1E5\",") + "=1+1,bill,100,2027-02-11,5%\n";
    run(&holding(&holdings), &[SMALL, "--format csv"])
        .exits(0)
        .prints(&["007,bill"])
        .prints(&["1E5,bill"])
        .prints(&["'=1+1,bill"]);
}

#[test]
fn a_row_keeps_its_number_after_empty_lines() {
    let holdings =
        format!("Title\r\n\r\n{}", BILLS.replace("B,bill,1010000", "\nB,bill,lots").replace('\n', "\r\n"));
    run(&holding(&holdings), &[SMALL]).exits(1).prints(&["h.csv", "row 6", "Nominal"]);
}

#[test]
fn a_file_that_would_be_misread_is_refused() {
    let three = format!("{BILLS}C,bill,1000000,2027-02-11,5%\n");
    for (text, complaint) in [
        (BILLS.replace("1020000", "1,020,000"), "h.csv: row 2: it has 7 cells"),
        (
            "Id,Yield,Nominal,Desk,Book\nR2030,8%,1,000,,\nR2032,8%,500,,\nR2035,8%,500,,\n".into(),
            "row 2: it has 6 cells",
        ),
        (BILLS.replace("A,", "\"A,"), "h.csv: row 2: a quotation mark is not closed"),
        (three[..three.len() - 18].to_owned(), "h.csv: row 4: the file ends part of the way"),
        ("\n\n".into(), "h.csv: the file is empty"),
        ("Id\nR2030\nR2035\n100,\n".into(), "h.csv: it has no headings that are known"),
        ("%PDF\0\u{1}\0 ".into(), "neither CSV text nor an Excel workbook"),
        (format!("{}x\n{}x", ",".repeat(3_000), "\n".repeat(3_000)), "limit of 5 million cells"),
        ("Id,Yield\nR2030,8%\n".into(), "h.csv: no column is headed nominal"),
    ] {
        run(&holding(&text), &[SMALL]).exits(2).complains(complaint);
    }
    run(&Folder::new(), &[SMALL]).exits(2).complains("h.csv: cannot open");
}

fn book_of_bills(sheet: &str) -> Book {
    let mut book = Book::new(sheet);
    book.put("B2", "Id").put("C2", "Type").put("D2", "Nominal").put("E2", "Maturity");
    for (row, id, nominal) in [(3, "A", 1_020_000), (4, "B", 1_010_000)] {
        book.put(&format!("B{row}"), id).put(&format!("C{row}"), "bill").put(&format!("D{row}"), nominal);
        book.put(&format!("E{row}"), serial("2027-02-11"));
    }
    book
}

#[test]
fn a_table_may_be_a_sheet_of_a_workbook() {
    let mut book = book_of_bills("Fund");
    book.on("Marks")
        .put("A1", "Id")
        .put("B1", "Yield")
        .put("A2", "A")
        .put("B2", 0.1)
        .put("A3", "B")
        .put("B3", 0.05);
    let folder = Folder::with_book(&book.bytes());
    let value = |tables| run(&folder, &["value --date 2026-11-30", tables]);
    value("--holdings book.xlsx:fund --marks book.xlsx:Marks").exits(0).prints(TOTAL);
    value("--holdings book.xlsx:Fund --marks book.xlsx").exits(0).prints(TOTAL);
    value("--holdings book.xlsx:Fund").exits(1).prints(&["book.xlsx:Fund: row 3"]);
    value("--holdings book.xlsx").exits(2).complains("has the sheets Fund, Marks");
    value("--holdings book.xlsx:Other").exits(2).complains("book.xlsx:Other: there is no such sheet");
}

#[test]
fn a_formula_that_was_never_calculated_is_not_trusted() {
    let mut book = book_of_bills("Fund");
    book.put("F2", "Yield").put("F3", 0.1).stored("F4", "F3/2", 0.05);
    let ran = run(&Folder::with_book(&book.bytes()), &["value --date 2026-11-30 --holdings book.xlsx"]);
    ran.exits(1).prints(TOTAL).prints(&["Warning: book.xlsx:Fund", "out of date"]);
}
