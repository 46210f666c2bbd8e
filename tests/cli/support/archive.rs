//! A workbook's parts, read and altered to give what its writer cannot.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const FIRST_SHEET: &str = "xl/worksheets/sheet1.xml";
pub const WORKBOOK: &str = "xl/workbook.xml";

pub fn part_names(book: &[u8]) -> Vec<String> {
    ZipArchive::new(Cursor::new(book)).unwrap().file_names().map(str::to_owned).collect()
}

pub fn part(book: &[u8], name: &str) -> String {
    let mut text = String::new();
    ZipArchive::new(Cursor::new(book)).unwrap().by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

/// The workbook with a part added or replaced.
pub fn with_part(book: &[u8], name: &str, text: &str) -> Vec<u8> {
    let mut copy = copy_without(book, name);
    copy.start_file(name, SimpleFileOptions::default()).unwrap();
    copy.write_all(text.as_bytes()).unwrap();
    copy.finish().unwrap().into_inner()
}

/// The workbook with the first `from` in a part changed to `to`.
#[track_caller]
pub fn edited(book: &[u8], name: &str, from: &str, to: &str) -> Vec<u8> {
    let text = part(book, name);
    assert!(text.contains(from), "{from} is not in {text}");
    with_part(book, name, &text.replacen(from, to, 1))
}

/// The workbook with `count` more parts that each hold `text`, which is compressed only once.
pub fn padded(book: &[u8], text: &str, count: usize) -> Vec<u8> {
    let mut source = ZipArchive::new(Cursor::new(with_part(book, "padding", text))).unwrap();
    let mut copy = copy_without(book, "padding");
    for number in 0..count {
        let name = format!("xl/worksheets/padding{number}.xml");
        copy.raw_copy_file_rename(source.by_name("padding").unwrap(), name).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

pub fn copy_without(book: &[u8], name: &str) -> ZipWriter<Cursor<Vec<u8>>> {
    let mut source = ZipArchive::new(Cursor::new(book)).unwrap();
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..source.len() {
        let part = source.by_index_raw(index).unwrap();
        if part.name() != name {
            copy.raw_copy_file(part).unwrap();
        }
    }
    copy
}
