//! Damaged, encrypted and oversized workbooks. Both commands refuse them, within 512 MiB, and write nothing.

use std::fs::File;
use std::io::{Cursor, Write};

use crate::support::archive::{self, FIRST_SHEET, WORKBOOK};
use crate::support::{FRN, Folder, Run, fincad};

const MIB: usize = 1 << 20;

pub const COMMANDS: [&[&str]; 2] =
    [&["recalc", "book.xlsx", "-o", "out.xlsx"], &["reconcile", "book.xlsx", "--report", "out.xlsx"]];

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
fn is_refused(folder: &Folder, complaint: &str) {
    for command in COMMANDS {
        run_capped(folder, command).exits(2).complains("book.xlsx: ").complains(complaint);
        assert!(!folder.path("out.xlsx").exists());
    }
}

/// A workbook just past each limit, and what its refusal says.
pub fn past_the_limits() -> [(Folder, &'static str); 4] {
    let long_file = Folder::new();
    File::create(long_file.path("book.xlsx")).unwrap().set_len(64 * MIB as u64 + 1).unwrap();
    let padded = |text: &str, count| Folder::with_book(&archive::padded(&good(), text, count));
    [
        (long_file, "larger than the limit of 64 MiB"),
        (padded(&" ".repeat(MIB), 256), "unpacks to more than the limit of 256 MiB"),
        (padded("", 10_000), "limit of 10000 parts"),
        (padded(&"<c><v>1</v></c>".repeat(100_000), 50), "limit of 5 million cells"),
    ]
}

#[test]
fn a_workbook_past_a_limit() {
    for (folder, complaint) in past_the_limits() {
        is_refused(&folder, complaint);
    }
}

#[test]
fn a_sheet_too_sparse_to_recalculate() {
    let folder = Folder::with_book(&fincad::book().formula("A1", "1").put("XFD1048576", 1).bytes());
    run_capped(&folder, COMMANDS[0]).exits(2).complains("limit of 50 million cells");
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
fn a_formula_of_more_than_256_levels() {
    let call = fincad::price("0");
    let chain = |terms: usize| format!("{call}{}", "+0".repeat(terms));
    let nested = format!("{}{call}{}", "ABS(".repeat(63), ")".repeat(63));
    let mut book = fincad::book();
    book.stored("A1", &chain(40), fincad::PRICE).stored("A2", &nested, fincad::PRICE);
    for command in COMMANDS {
        Folder::with_book(&book.bytes()).frn(command).exits(0);
    }
    let folder = Folder::with_book(&book.stored("A3", &chain(4_000), fincad::PRICE).bytes());
    folder.frn(COMMANDS[0]).exits(2).complains("Notes!A3").complains("256");
    folder.frn(COMMANDS[1]).exits(1).prints(&["Notes!A3", "256"]);
}
