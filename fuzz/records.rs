//! The records and formulas of .xls and .xlsb files.
//!
//! The readers are private, so their source is built into this target.

#![no_main]

#[path = "../src/workbook"]
#[allow(dead_code, reason = "frn uses the rest")]
mod workbook {
    pub mod address;
    pub mod limits;
    #[path = "binary/records/mod.rs"]
    pub mod records;
}

use std::collections::HashMap;
use std::io::BufRead;

use anyhow::Result;
use workbook::address::{SHEET_COLUMNS, SHEET_ROWS};
use workbook::records::contents::{Contents, Stored};
use workbook::records::xls;
use workbook::records::xlsb::{self, Parts, Related};

/// The kinds of record that the reader uses, for the workbook and for a sheet. 0x3C is CONTINUE.
const XLS_KINDS: [&[u16]; 2] = [
    &[0x17, 0x18, 0x23, 0x3C, 0x59, 0x5A, 0x85, 0xFC, 0x1AE],
    &[0x06, 0x3C, 0xBD, 0xFD, 0x203, 0x204, 0x205, 0x207, 0x221, 0x27E, 0x4BC],
];

/// Each .xlsb part's name, its kind, and the kinds of its records.
const XLSB_PARTS: [(&str, &str, &[u16]); 5] = [
    ("xl/workbook.bin", "workbook", &[39, 156, 157, 355, 357, 361, 362, 667]),
    ("s", "worksheet", &[0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 13, 17, 49, 62, 426, 427]),
    ("l", "externalLink", &[359, 363, 366, 368, 371, 577, 585, 586]),
    ("t", "table", &[343]),
    ("x", "sharedStrings", &[19]),
];

struct Archive([Vec<u8>; 5]);

impl Parts for Archive {
    fn open(&self, part: &str, read: &mut dyn FnMut(&mut dyn BufRead) -> Result<()>) -> Result<()> {
        let index = XLSB_PARTS.iter().position(|(name, ..)| *name == part).expect("a related part");
        read(&mut self.0[index].as_slice())
    }

    fn related(&self, _: &str) -> Result<HashMap<String, Related>> {
        let related = |(name, kind, _): (&str, &str, _)| {
            (name.into(), Related { kind: kind.into(), part: name.into() })
        };
        Ok(XLSB_PARTS.map(related).into())
    }
}

/// Cuts the input into a byte that picks a kind of record, and a body. So most inputs get past the headers.
fn pieces(mut input: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let (&[choice, length], rest) = input.split_first_chunk()?;
        let body;
        (body, input) = rest.split_at(rest.len().min(length.into()));
        Some((choice.into(), body))
    })
}

fn xls_record(kind: u16, body: &[u8]) -> Vec<u8> {
    [&kind.to_le_bytes()[..], &(body.len() as u16).to_le_bytes(), body].concat()
}

fn xlsb_record(kind: u16, body: &[u8]) -> Vec<u8> {
    let packed = |number: u16| [number as u8 | 0x80, (number >> 7) as u8];
    [&packed(kind)[..], &packed(body.len() as u16), body].concat()
}

/// A workbook with one sheet, and the input's records. Half of the choices are a cell with the body as its tokens.
fn xls_stream(input: &[u8]) -> Vec<u8> {
    let (begin, end) = (xls_record(0x809, &[0, 6]), xls_record(0x0A, &[]));
    let mut substreams = [begin.clone(), begin];
    substreams[0]
        .extend([xls_record(0x1AE, &[1, 0, 1, 4]), xls_record(0x17, &[1, 0, 0, 0, 0, 0, 0, 0])].concat());
    for (choice, body) in pieces(input) {
        if choice < 128 {
            let kinds = XLS_KINDS[choice % 2];
            substreams[choice % 2].extend(xls_record(kinds[choice / 2 % kinds.len()], body));
        } else {
            let length = body.len().min(choice - 128) as u8;
            substreams[1].extend(xls_record(0x06, &[&[0; 20][..], &[length, 0], body].concat()));
        }
    }
    let listing =
        |start: usize| xls_record(0x85, &[&(start as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat());
    let start = substreams[0].len() + listing(0).len() + end.len();
    [&substreams[0][..], &listing(start), &end, &substreams[1], &end].concat()
}

/// The same as an .xlsb file, which also has a link.
fn xlsb_archive(input: &[u8]) -> Archive {
    let mut parts: [Vec<u8>; 5] = Default::default();
    let text = |letter| [1, 0, 0, 0, letter, 0];
    let sheet = xlsb_record(156, &[&[0; 8][..], &text(b's'), &text(b'S')].concat());
    let spans = [2, 0, 0, 0, 1, 0, 0].map(u32::to_le_bytes).concat();
    parts[0] =
        [sheet, xlsb_record(357, &[]), xlsb_record(355, &text(b'l')), xlsb_record(362, &spans)].concat();
    for (choice, body) in pieces(input) {
        if choice < 128 {
            let kinds = XLSB_PARTS[choice % 5].2;
            parts[choice % 5].extend(xlsb_record(kinds[choice / 5 % kinds.len()], body));
        } else {
            let (code, extra) = body.split_at(body.len().min(choice - 128));
            let size = |bytes: &[u8]| (bytes.len() as u32).to_le_bytes();
            parts[1].extend(xlsb_record(9, &[&[0; 18][..], &size(code), code, &size(extra), extra].concat()));
        }
    }
    parts[0].extend(xlsb_record(132, &[]));
    parts[1].extend(xlsb_record(146, &[]));
    Archive(parts)
}

fn check(read: Result<Contents>) {
    let contents = match read {
        Ok(contents) => contents,
        Err(error) => return assert!(format!("{error:#}").contains("the workbook"), "{error:#}"),
    };
    for sheet in contents.sheets {
        for (position, value) in sheet.values {
            assert!(position.row < SHEET_ROWS && position.column < SHEET_COLUMNS);
            assert!(!matches!(value, Stored::Number(number) if !number.is_finite()));
        }
        assert!(sheet.formulas.iter().all(|formula| !formula.text.is_empty()));
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(xls::read(input));
    check(xls::read(&xls_stream(input)));
    check(xlsb::read(&Archive([(); 5].map(|()| input.to_vec()))));
    check(xlsb::read(&xlsb_archive(input)));
});
