//! .xls and .xlsb workbooks, written here record by record with no more than a reader needs.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::book::serial;
use crate::support::{Folder, Run};

/// The token for the workbook's first defined name, and for a name in an add-in.
const OWN_NAME: &[u8] = &[0x23, 1, 0, 0, 0];
const ADD_IN_NAME: &[u8] = &[0x39, 0, 0, 1, 0, 0, 0];

fn record(kind: u16, fields: &[&[u8]]) -> Vec<u8> {
    let body = fields.concat();
    [&kind.to_le_bytes()[..], &(body.len() as u16).to_le_bytes(), &body].concat()
}

fn begin(stream_kind: u8) -> Vec<u8> {
    record(0x0809, &[&[0, 6, stream_kind, 0], &[0; 12]])
}

fn end() -> Vec<u8> {
    record(0x000A, &[])
}

/// The tokens of FINCAD's Example 1 call of `aaFRN_tables`, whose first cell is coupon number 1.
fn call(name: &[u8]) -> Vec<u8> {
    let [value_date, maturity, issue, holiday] =
        ["2003-04-30", "2010-01-01", "2000-01-01", "2003-01-01"].map(serial);
    let arguments = [value_date, maturity, issue, 9.0, 2.0, 2.0, 1.0, 0.0, holiday, 3.0];
    let numbers = arguments.map(|number| [&[0x1F][..], &number.to_le_bytes()].concat()).concat();
    [name, &numbers, &[0x42, arguments.len() as u8 + 1, 0xFF, 0]].concat()
}

/// An .xls workbook with one formula, in Notes!A1, and a further record among its settings.
fn xls(tokens: &[u8], stored: f64, setting: &[u8]) -> Vec<u8> {
    let name = record(0x0018, &[&[0x0E, 0, 0, 12], &[0; 11], b"aaFRN_tables"]);
    let settings = |sheet_start: u32| {
        let sheet = record(0x0085, &[&sheet_start.to_le_bytes(), &[0, 0, 5, 0], b"Notes"]);
        [begin(0x05), setting.to_vec(), sheet, name.clone(), end()].concat()
    };
    let length = (tokens.len() as u16).to_le_bytes();
    let formula = record(0x0006, &[&[0; 6], &stored.to_le_bytes(), &[0; 6], &length, tokens]);
    let mut stream = [settings(settings(0).len() as u32), begin(0x10), formula, end()].concat();
    stream.resize(4096, 0);

    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

/// An .xlsb record, whose kind and length are each written seven bits to a byte.
fn wide_record(kind: usize, fields: &[&[u8]]) -> Vec<u8> {
    let packed = |number: usize| match number {
        0..0x80 => vec![number as u8],
        _ => vec![number as u8 | 0x80, (number >> 7) as u8],
    };
    let body = fields.concat();
    [packed(kind), packed(body.len()), body].concat()
}

fn wide_text(text: &str) -> Vec<u8> {
    let units = text.encode_utf16().flat_map(u16::to_le_bytes);
    (text.len() as u32).to_le_bytes().into_iter().chain(units).collect()
}

/// An .xlsb workbook with one formula, in Notes!A1.
fn xlsb(tokens: &[u8], stored: f64) -> Vec<u8> {
    let relationships =
        r#"<Relationships><Relationship Id="1" Target="worksheets/sheet1.bin"/></Relationships>"#;
    let workbook = [
        wide_record(0x9C, &[&[0; 8], &wide_text("1"), &wide_text("Notes")]),
        wide_record(0x90, &[]),
        wide_record(0x27, &[&[0; 9], &wide_text("aaFRN_tables"), &[0; 8]]),
        wide_record(0x84, &[]),
    ];
    let length = (tokens.len() as u32).to_le_bytes();
    let sheet = [
        wide_record(0x94, &[&[0; 16]]),
        wide_record(0x91, &[]),
        wide_record(0x00, &[&[0; 17]]),
        wide_record(0x09, &[&[0; 8], &stored.to_le_bytes(), &[0; 2], &length, tokens, &[0; 4]]),
        wide_record(0x92, &[]),
    ];
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("xl/_rels/workbook.bin.rels", relationships.into()),
        ("xl/workbook.bin", workbook.concat()),
        ("xl/worksheets/sheet1.bin", sheet.concat()),
    ] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn in_both_formats(name: &[u8], stored: f64) -> [Vec<u8>; 2] {
    [xls(&call(name), stored, &[]), xlsb(&call(name), stored)]
}

/// Runs a command on a file whose name does not say its format.
fn run(command: &[&str], book: &[u8]) -> Run {
    let folder = Folder::new();
    folder.write("book", book);
    folder.frn(&[command, &["book"]].concat())
}

#[test]
fn a_call_whose_name_can_be_read_is_reconciled() {
    for book in in_both_formats(OWN_NAME, 1.0) {
        run(&["reconcile"], &book).exits(0).prints(&["1 agree"]).prints(&["only partly read"]);
    }
    for book in in_both_formats(OWN_NAME, 2.0) {
        run(&["reconcile"], &book).exits(1).prints(&["Notes!A1 aaFRN_tables 2 1 -1"]);
    }
}

#[test]
fn a_call_linked_to_an_add_in_is_refused() {
    for book in in_both_formats(ADD_IN_NAME, 1.0) {
        run(&["reconcile"], &book).exits(2).complains("save the workbook as .xlsx");
    }
}

#[test]
fn a_file_with_no_readable_call_is_refused() {
    const THE_NUMBER_ONE: [u8; 3] = [0x1e, 1, 0];
    for book in [xls(&THE_NUMBER_ONE, 1.0, &[]), xlsb(&THE_NUMBER_ONE, 1.0)] {
        run(&["reconcile"], &book).exits(2).complains("only partly read");
    }
}

#[test]
fn a_password_and_1904_dates_are_refused() {
    for (setting, complaint) in
        [(record(0x002F, &[&[1, 0]]), "encrypted"), (record(0x0022, &[&[1, 0]]), "1904")]
    {
        run(&["reconcile"], &xls(&call(OWN_NAME), 1.0, &setting)).exits(2).complains(complaint);
    }
}

#[test]
fn neither_format_is_recalculated() {
    for book in in_both_formats(OWN_NAME, 1.0) {
        run(&["recalc", "-o", "out.xlsx"], &book).exits(2).complains("only .xlsx");
    }
}
