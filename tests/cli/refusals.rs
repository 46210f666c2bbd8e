//! Damaged, encrypted and oversized workbooks. They are refused within 512 MiB, and nothing is written.

use std::fs::File;
use std::io::{Cursor, Write};

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::book::Book;
use crate::support::{FRN, Folder, Run, fincad};

const MIB: usize = 1 << 20;

pub const RECALC: &[&str] = &["recalc", "book.xlsx", "-o", "out.xlsx"];
pub const RECONCILE: &[&str] = &["reconcile", "book.xlsx", "--report", "out.xlsx"];
const BOTH: &[&[&str]] = &[RECALC, RECONCILE];

/// The arguments with which `sh` runs `frn` in 512 MiB of address space.
pub const CAPPED: [&str; 3] = ["-c", r#"ulimit -v 524288 && exec "$0" "$@""#, FRN];

fn good() -> Vec<u8> {
    fincad::book().stored("A1", &fincad::price("0"), fincad::PRICE).bytes()
}

fn run_capped(folder: &Folder, command: &[&str]) -> Run {
    if cfg!(target_os = "linux") {
        folder.run("sh", &[&CAPPED, command].concat())
    } else {
        folder.frn(command)
    }
}

#[track_caller]
fn is_refused_by(commands: &[&[&str]], folder: &Folder, complaint: &str) {
    for command in commands {
        run_capped(folder, command).exits(2).complains("book.xlsx: ").complains(complaint);
        assert!(!folder.path("out.xlsx").exists());
    }
}

#[track_caller]
fn is_refused(folder: &Folder, complaint: &str) {
    is_refused_by(BOTH, folder, complaint);
}

/// A workbook just past a limit.
pub struct PastLimit {
    pub folder: Folder,
    pub refusers: &'static [&'static [&'static str]],
    pub complaint: &'static str,
}

/// A workbook for each limit. Where a limit is on what a sheet holds, so many good notes come before the excess.
pub fn past_the_limits(notes: usize) -> [PastLimit; 7] {
    let long_file = Folder::new();
    File::create(long_file.path("book.xlsx")).unwrap().set_len(64 * MIB as u64 + 1).unwrap();
    let padded = |text: &str, count| Folder::with_book(&archive::padded(&good(), text, count));
    let notes_then = |address, formula: &str| {
        let mut book = fincad::book();
        for row in 1..=notes {
            book.formula(&format!("A{row}"), &fincad::price("0"));
        }
        Folder::with_book(&book.on("Last").formula(address, formula).bytes())
    };
    let for_both = |folder, complaint| PastLimit { folder, refusers: BOTH, complaint };
    let for_recalc = |folder, complaint| PastLimit { folder, refusers: &[RECALC], complaint };
    [
        for_both(long_file, "larger than the limit of 64 MiB"),
        for_both(padded(&" ".repeat(MIB), 256), "unpacks to more than the limit of 256 MiB"),
        for_both(padded("", 10_000), "limit of 10000 parts"),
        for_both(padded(&"<c><v>1</v></c>".repeat(100_000), 50), "limit of 5 million cells"),
        // Column AX is the 50th, so this sheet is at the limit, and the others take the workbook past it.
        for_recalc(notes_then("AX1000000", "1"), "limit of 50 million cells"),
        for_recalc(notes_then("A1", &chain("1", 256)), "limit of 256 levels"),
        for_recalc(notes_then("A1", &nest("ABS(", "1", 72)), "limit of 72 deep"),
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
    for PastLimit { folder, refusers, complaint } in past_the_limits(1) {
        is_refused_by(refusers, &folder, complaint);
    }
}

#[test]
fn a_limit_holds_where_cells_are_not_written_as_excel_writes_them() {
    let cases = [
        ("XFD9999", "1".to_owned(), "limit of 50 million cells"),
        ("A1", chain("1", 256), "limit of 256 levels"),
    ];
    for (address, formula, complaint) in cases {
        let book = Book::new("Notes").formula(address, &formula).bytes();
        let sheet = archive::part(&book, FIRST_SHEET)
            .replace("<c r=", "<c  r=")
            .replace("<dimension ", "<dimension  ");
        is_refused_by(
            &[RECALC],
            &Folder::with_book(&archive::with_part(&book, FIRST_SHEET, &sheet)),
            complaint,
        );
    }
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
fn too_deep_a_formula_is_named_and_reconcile_checks_the_others() {
    let call = fincad::price("0");
    let mut book = fincad::book();
    for (row, formula) in
        (1..).zip([chain(&call, 254), nest("ABS(", &call, 70), chain(&call, 4_000), nest("ABS(", &call, 71)])
    {
        book.stored(&format!("A{row}"), &formula, fincad::PRICE);
    }
    let folder = Folder::with_book(&book.bytes());
    is_refused_by(&[RECALC], &folder, "Notes!A3: the formula has more than the limit of 256 levels");
    let run = run_capped(&folder, RECONCILE).exits(1).prints(&["2 agree, 0 break, 2 unchecked"]);
    run.prints(&["Notes!A3", "limit of 256 levels"]).prints(&["Notes!A4", "limit of 72 deep"]);
}
