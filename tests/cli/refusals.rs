//! Damaged, encrypted and oversized workbooks. They are refused within 512 MiB, and nothing is written.

use std::fs::File;
use std::io::{Cursor, Write};

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::Book;
use crate::support::{FRN, Folder, Run, fincad};

const MIB: usize = 1 << 20;

pub const RECALC: &[&str] = &["recalc", "book.xlsx", "-o", "out.xlsx"];
pub const RECONCILE: &[&str] = &["reconcile", "book.xlsx", "--report", "out.xlsx"];
pub const BOTH: &[&[&str]] = &[RECALC, RECONCILE];

/// The arguments with which `sh` runs `frn` in 512 MiB of address space.
pub const CAPPED: [&str; 3] = ["-c", r#"ulimit -v 524288 && exec "$0" "$@""#, FRN];

fn good() -> Vec<u8> {
    fincad::book().stored("A1", &fincad::price("0"), fincad::PRICE).bytes()
}

pub fn run_capped(folder: &Folder, command: &[&str]) -> Run {
    if cfg!(target_os = "linux") {
        folder.run("sh", &[&CAPPED, command].concat())
    } else {
        folder.frn(command)
    }
}

#[track_caller]
fn is_refused(folder: &Folder, complaint: &str) {
    for command in BOTH {
        run_capped(folder, command).exits(2).complains("book.xlsx: ").complains(complaint);
        assert!(!folder.path("out.xlsx").exists());
    }
}

/// A workbook just past each limit, and what its refusal says.
pub fn past_the_limits() -> [(Folder, &'static str); 5] {
    let long_file = Folder::new();
    File::create(long_file.path("book.xlsx")).unwrap().set_len(64 * MIB as u64 + 1).unwrap();
    let padded = |text: &str, count| Folder::with_book(&archive::padded(&good(), text, count));
    let vast_array = archive::edited(&good(), FIRST_SHEET, "<f>", r#"<f t="array" ref="A1:XFD1048576">"#);
    [
        (long_file, "larger than the limit of 64 MiB"),
        (padded(&" ".repeat(MIB), 256), "unpacks to more than the limit of 256 MiB"),
        (padded("", 10_000), "limit of 10000 parts"),
        (padded(&"<c><v>1</v></c>".repeat(100_000), 50), "limit of 5 million cells"),
        (Folder::with_book(&vast_array), "limit of 5 million cells"),
    ]
}

fn chain(first: &str, more_terms: usize) -> String {
    format!("{first}{}", "+0".repeat(more_terms))
}

fn nest(opening: &str, inner: &str, depth: usize) -> String {
    format!("{}{inner}{}", opening.repeat(depth), ")".repeat(depth))
}

#[test]
fn a_workbook_past_a_limit() {
    for (folder, complaint) in past_the_limits() {
        is_refused(&folder, complaint);
    }
}

#[test]
fn a_far_cell_or_a_long_text_in_many_cells_takes_little_memory() {
    let mut book = Book::new("Notes");
    book.put("B1", "x".repeat(32_767)).put("XFD1048576", 7).formula("A1", "XFD1048576+LEN(B20000)");
    let rows: String =
        (2..=20_000).map(|row| format!(r#"<row r="{row}"><c r="B{row}" t="s"><v>0</v></c></row>"#)).collect();
    let book = archive::edited(&book.bytes(), FIRST_SHEET, "</row>", &format!("</row>{rows}"));
    let run = run_capped(&Folder::with_book(&book), &["recalc", "book.xlsx", "--show", "Notes!A1"]);
    run.exits(0).prints(&["A1 = 32774"]);
}

#[test]
fn a_vast_result_is_an_error_in_its_own_cell() {
    let mut book = Book::new("Notes");
    book.formula("A1", "SUM(_xlfn.SEQUENCE(1000000,16000))").formula("A2", "SUMPRODUCT(B1:XFD99999*2)");
    let run = run_capped(&Folder::with_book(&book.formula("A3", "1+1").bytes()), RECALC);
    run.exits(1).prints(&["3 formulas, 2 error cells"]);
}

#[test]
fn a_file_that_is_no_workbook() {
    is_refused(&Folder::new(), "cannot open");
    is_refused(&Folder::with_book(b""), "empty");
    is_refused(&Folder::with_book(b"date,rate\n"), "not an Excel workbook");
    let other_archive = archive::copy_without(&good(), WORKBOOK).finish().unwrap().into_inner();
    is_refused(&Folder::with_book(&other_archive), "not an Excel workbook");
}

#[test]
fn a_damaged_workbook() {
    let book = good();
    let sheet = archive::part(&book, FIRST_SHEET);
    let mut corrupted = book.clone();
    let sheet_start = book.windows(FIRST_SHEET.len()).position(|it| it == FIRST_SHEET.as_bytes()).unwrap();
    corrupted[sheet_start + 100] ^= 0xFF;
    let cases = [
        book[..book.len() / 2].to_vec(),
        corrupted,
        b"\xD0\xCF\x11\xE0 and no more".to_vec(),
        archive::copy_without(&book, FIRST_SHEET).finish().unwrap().into_inner(),
        archive::with_part(&book, FIRST_SHEET, &sheet[..sheet.find("</c>").unwrap()]),
        archive::with_part(&book, WORKBOOK, "not XML"),
    ];
    for bytes in cases {
        is_refused(&Folder::with_book(&bytes), "the workbook is damaged");
    }
}

#[test]
fn a_part_that_is_larger_than_it_declares() {
    let mut book = archive::padded(&good(), &" ".repeat(MIB), 1);
    // The unpacked size is 24 bytes into the last entry of the archive's directory.
    let entry = book.windows(4).rposition(|it| it == b"PK\x01\x02").unwrap();
    book[entry + 24..entry + 28].copy_from_slice(&100_u32.to_le_bytes());
    is_refused(&Folder::with_book(&book), "padding0.xml does not unpack");
}

#[test]
fn an_encrypted_workbook() {
    // Excel saves one as a compound file that has these two streams.
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    for stream in ["EncryptionInfo", "EncryptedPackage"] {
        file.create_stream(stream).unwrap().write_all(&[4; 64]).unwrap();
    }
    is_refused(&Folder::with_book(&file.into_inner().into_inner()), "encrypted");
}

#[test]
fn a_workbook_with_1904_dates() {
    for flag in ["1", "true"] {
        let book =
            archive::edited(&good(), WORKBOOK, "<workbookPr", &format!("<workbookPr date1904=\"{flag}\""));
        is_refused(&Folder::with_book(&book), "1904");
    }
}

#[test]
fn a_formula_at_the_limits_is_calculated() {
    let mut book = Book::new("Notes");
    book.formula("A1", &chain("1", 255)).formula("B1", &nest("ABS(", "2", 71));
    book.formula("C1", &format!("{}A1{}", "SUBSTITUTE(".repeat(64), ",1,3)".repeat(64)));
    let run =
        run_capped(&Folder::with_book(&book.bytes()), &["recalc", "book.xlsx", "--show", "Notes!A1:C1"]);
    run.exits(0).prints(&["1 2 3"]);
}

#[test]
fn too_deep_a_formula_is_named_and_the_others_are_calculated() {
    let call = fincad::price("0");
    let mut book = fincad::book();
    for (row, formula) in
        (1..).zip([chain(&call, 254), nest("ABS(", &call, 70), chain(&call, 4_000), nest("ABS(", &call, 71)])
    {
        book.stored(&format!("A{row}"), &formula, fincad::PRICE);
    }
    let folder = Folder::with_book(&book.bytes());
    run_capped(&folder, &["recalc", "book.xlsx", "--show", "Notes!A1"])
        .exits(1)
        .prints(&["Notes!A3", "kept", "limit of 256 levels"])
        .prints(&["4 formulas, 0 error cells, 2 kept"]);
    let run = run_capped(&folder, RECONCILE).exits(1).prints(&["2 agree, 0 break, 2 unchecked"]);
    run.prints(&["Notes!A3", "limit of 256 levels"]).prints(&["Notes!A4", "limit of 72 deep"]);
}
