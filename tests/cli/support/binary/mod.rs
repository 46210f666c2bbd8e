//! .xls and .xlsb workbooks, written record by record with no more than a reader needs.

pub mod tokens;

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::book::place;
use tokens::{Constant, Format, Tokens, length};

/// The worksheets. A chart sheet comes between them, so the second has the index 2.
pub const SHEETS: [&str; 2] = ["Notes", "Market data"];

/// The functions in the table of add-ins, whose numbers count from one.
const ADD_IN_NAMES: [&str; 3] = ["aaFRN3_DM_p", "aaFRN_tables", "EDATE"];

/// The link's names are the function `aaFRN3_DM_p`, and `Spread`. This is the second's formula: B2 of `My spreads`.
const SPREAD: [u8; 9] = [0x3A, 0, 0, 0, 0, 1, 0, 1, 0];

// The runs of sheets that tokens refer to.
pub const ADD_INS: u8 = 0;
pub const NOTES: u8 = 1;
pub const MARKET: u8 = 2;
pub const ALL_SHEETS: u8 = 3;
pub const DELETED_SHEET: u8 = 4;
pub const LINK: u8 = 5;
pub const LINKED_SHEET: u8 = 6;
pub const OWN_BOOK: u8 = 7;

/// For each of those: its book, its first sheet and its last.
const SPANS: [[i32; 3]; 8] =
    [[0, -2, -2], [2, 0, 0], [2, 2, 2], [2, 0, 2], [2, -1, -1], [1, -2, -2], [1, 0, 0], [2, -2, -2]];

pub struct BinaryBook {
    pub format: Format,
    /// More records for the workbook as a whole.
    pub settings: Vec<u8>,
    /// The records of the shared texts.
    pub strings: Vec<u8>,
    pub sheets: [Vec<u8>; 2],
    /// In .xlsb, the records of a table on the second worksheet.
    pub table: Vec<u8>,
    names: Vec<u8>,
    linked_cells: Vec<u8>,
    current: usize,
}

/// A record. In .xls a long one runs on in CONTINUE records, and in .xlsb its header has seven bits to a byte.
pub fn record(format: Format, kind: u16, fields: &[&[u8]]) -> Vec<u8> {
    let body = fields.concat();
    if format == Format::Xlsb {
        return [packed(kind.into()), packed(body.len()), body].concat();
    }
    let (first, rest) = body.split_at(body.len().min(8224));
    let more = if rest.is_empty() { Vec::new() } else { record(format, 0x003C, &[rest]) };
    [&kind.to_le_bytes()[..], &(first.len() as u16).to_le_bytes(), first, &more].concat()
}

fn packed(number: usize) -> Vec<u8> {
    if number < 0x80 { vec![number as u8] } else { [vec![number as u8 | 0x80], packed(number >> 7)].concat() }
}

/// An .xls substream of some kind, between its BOF and EOF records.
pub fn substream(kind: u8, records: &[u8]) -> Vec<u8> {
    let begin = record(Format::Xls, 0x0809, &[&[0, 6, kind, 0], &[0; 12]]);
    [&begin[..], records, &record(Format::Xls, 0x000A, &[])].concat()
}

pub fn compound_file(stream_name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(stream_name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

impl BinaryBook {
    pub fn new(format: Format) -> Self {
        let [settings, strings, table, names, linked_cells] = Default::default();
        Self { format, settings, strings, sheets: Default::default(), table, names, linked_cells, current: 0 }
    }

    pub fn tokens(&self) -> Tokens {
        Tokens::new(self.format)
    }

    /// A record of the first kind in .xls, and of the second in .xlsb.
    pub fn record(&self, [xls, xlsb]: [u16; 2], fields: &[&[u8]]) -> Vec<u8> {
        record(self.format, if self.format == Format::Xls { xls } else { xlsb }, fields)
    }

    pub fn on(&mut self, sheet: &str) -> &mut Self {
        self.current = SHEETS.iter().position(|name| *name == sheet).unwrap();
        self
    }

    pub fn append(&mut self, kinds: [u16; 2], fields: &[&[u8]]) -> &mut Self {
        let record = self.record(kinds, fields);
        self.sheets[self.current].extend(record);
        self
    }

    /// A cell's record, with `body` after its place and style.
    pub fn cell(&mut self, address: &str, kinds: [u16; 2], body: &[u8]) -> &mut Self {
        let (row, column) = place(address);
        let [row, column, style] = [row as i32, column.into(), 0].map(|number| self.format.index(number));
        match self.format {
            Format::Xls => self.append(kinds, &[&row, &column, &style, body]),
            Format::Xlsb => self.append([0, 0], &[&row, &[0; 13]]).append(kinds, &[&column, &style, body]),
        }
    }

    pub fn number(&mut self, address: &str, number: f64) -> &mut Self {
        self.cell(address, [0x0203, 5], &number.to_le_bytes())
    }

    pub fn formula(&mut self, address: &str, tokens: &Tokens, stored: f64) -> &mut Self {
        self.formula_with(address, tokens, Constant::Number(stored))
    }

    pub fn formula_with(&mut self, address: &str, tokens: &Tokens, stored: Constant) -> &mut Self {
        let in_a_nan = |kind, value| vec![kind, 0, value, 0, 0, 0, 0xFF, 0xFF];
        let (xls, xlsb_kind, xlsb) = match stored {
            Constant::Number(number) => (number.to_le_bytes().to_vec(), 9, number.to_le_bytes().to_vec()),
            Constant::Text(text) => (in_a_nan(0, 0), 8, self.format.text(text)),
            Constant::Boolean(flag) => (in_a_nan(1, flag.into()), 10, vec![flag.into()]),
            Constant::Error(code) => (in_a_nan(2, code), 11, vec![code]),
        };
        let (value, flags) = if self.format == Format::Xls { (xls, vec![0; 6]) } else { (xlsb, vec![0; 2]) };
        self.cell(address, [0x0006, xlsb_kind], &[value, flags, tokens.stored()].concat());
        match stored {
            Constant::Text(text) if self.format == Format::Xls => {
                self.append([0x0207, 0], &[&Format::Xls.text(text)])
            }
            _ => self,
        }
    }

    /// An array formula with its stored values, in reading order.
    pub fn array(&mut self, range: &str, tokens: &Tokens, stored: &[f64]) -> &mut Self {
        self.group(
            range,
            [0x0221, 426],
            &[0; 6][..if self.format == Format::Xls { 6 } else { 1 }],
            tokens,
            stored,
        )
    }

    pub fn shared(&mut self, range: &str, tokens: &Tokens, stored: &[f64]) -> &mut Self {
        self.group(
            range,
            [0x04BC, 427],
            &[0; 2][..if self.format == Format::Xls { 2 } else { 0 }],
            tokens,
            stored,
        )
    }

    /// Defines the next name, for the workbook or for the sheet of this index.
    pub fn name(&mut self, name: &str, sheet: Option<u8>, tokens: &Tokens) -> &mut Self {
        let format = self.format;
        let body = match format {
            Format::Xls => {
                let header =
                    [vec![0, 0, 0, length(name) as u8], format.index(tokens.code.len() as i32)].concat();
                let scope = [0, 0, sheet.map_or(0, |index| index + 1), 0, 0, 0, 0, 0];
                [&header[..], &scope, &format.characters(name), &tokens.code, &tokens.extra].concat()
            }
            Format::Xlsb => {
                [vec![0; 5], format.index(sheet.map_or(-1, i32::from)), format.text(name), tokens.stored()]
                    .concat()
            }
        };
        self.names.extend(self.record([0x0018, 39], &[&body]));
        self
    }

    /// A number that Excel last read from the linked workbook.
    pub fn linked(&mut self, address: &str, number: f64) -> &mut Self {
        let (format, (row, column)) = (self.format, place(address));
        let row = format.index(row as i32);
        self.linked_cells.extend(match format {
            Format::Xls => record(
                format,
                0x005A,
                &[&[column as u8; 2], &row, &format.constant(Constant::Number(number))],
            ),
            Format::Xlsb => {
                let cell = record(format, 368, &[&format.index(column.into()), &number.to_le_bytes()]);
                [record(format, 366, &[&row]), cell].concat()
            }
        });
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        match self.format {
            Format::Xls => compound_file("Workbook", &self.xls_stream()),
            Format::Xlsb => self.xlsb(),
        }
    }

    pub fn xls_stream(&self) -> Vec<u8> {
        let xls = |kind, fields: &[&[u8]]| record(Format::Xls, kind, fields);
        let short = |text: &str| [vec![length(text) as u8], Format::Xls.characters(text)].concat();
        let external_name = |name| xls(0x0023, &[&[0; 6], &short(name), &[2, 0, 0x1C, 0x17]]);
        let rest = [
            xls(0x01AE, &[&[1, 0, 0x01, 0x3A]]),
            ADD_IN_NAMES.map(external_name).concat(),
            xls(0x01AE, &[&[1, 0], &Format::Xls.text("\u{1}Spreads.xla"), &Format::Xls.text("My spreads")]),
            external_name("aaFRN3_DM_p"),
            xls(0x0023, &[&[0; 6], &short("Spread"), &[9, 0], &SPREAD]),
            xls(0x0059, &[&[1, 0, 0, 0]]),
            self.linked_cells.clone(),
            xls(0x01AE, &[&[3, 0, 0x01, 0x04]]),
            self.spans(),
            self.names.clone(),
            self.strings.clone(),
        ]
        .concat();
        let sheets = [
            (SHEETS[0], 0, substream(0x10, &self.sheets[0])),
            ("Chart", 2, substream(0x20, &[])),
            (SHEETS[1], 0, substream(0x10, &self.sheets[1])),
        ];
        let globals = |mut start: usize| {
            let mut records = self.settings.clone();
            for (name, kind, bytes) in &sheets {
                records.extend(xls(0x0085, &[&(start as u32).to_le_bytes(), &[0, *kind], &short(name)]));
                start += bytes.len();
            }
            substream(0x05, &[&records[..], &rest].concat())
        };
        [&globals(globals(0).len())[..], &sheets[0].2, &sheets[1].2, &sheets[2].2].concat()
    }

    fn xlsb(&self) -> Vec<u8> {
        let xlsb = |kind, fields: &[&[u8]]| record(Format::Xlsb, kind, fields);
        let text = |text: &str| Format::Xlsb.text(text);
        let listed = |(id, name)| xlsb(156, &[&[0; 8], &text(id), &text(name)]);
        let workbook = [
            self.settings.clone(),
            [("first", SHEETS[0]), ("chart", "Chart"), ("second", SHEETS[1])].map(listed).concat(),
            xlsb(667, &[]),
            ADD_IN_NAMES.map(|name| xlsb(361, &[&text(name)])).concat(),
            xlsb(355, &[&text("link")]),
            xlsb(357, &[]),
            self.spans(),
            self.names.clone(),
            xlsb(132, &[]),
        ];
        let link = [
            xlsb(359, &[&[1, 0, 0, 0], &text("My spreads")]),
            xlsb(577, &[&text("aaFRN3_DM_p")]),
            xlsb(586, &[&[0; 7]]),
            xlsb(577, &[&text("Spread")]),
            xlsb(585, &[&[9, 0, 0, 0], &SPREAD]),
            xlsb(363, &[&[0; 5]]),
            self.linked_cells.clone(),
        ];
        let sheet = |index: usize| [&xlsb(145, &[])[..], &self.sheets[index], &xlsb(146, &[])].concat();
        let relationships = |parts: &[(&str, &str)]| {
            let each = parts
                .iter()
                .map(|(id, kind)| format!(r#"<Relationship Id="{id}" Type="x/{kind}" Target="{id}.bin"/>"#));
            format!("<Relationships>{}</Relationships>", each.collect::<String>()).into_bytes()
        };
        let of_workbook = [
            ("first", "worksheet"),
            ("chart", "chartsheet"),
            ("second", "worksheet"),
            ("link", "externalLink"),
            ("strings", "sharedStrings"),
        ];
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in [
            ("_rels/workbook.bin.rels", relationships(&of_workbook)),
            ("_rels/second.bin.rels", relationships(&[("table", "table")])),
            ("workbook.bin", workbook.concat()),
            ("first.bin", sheet(0)),
            ("chart.bin", Vec::new()),
            ("second.bin", sheet(1)),
            ("link.bin", link.concat()),
            ("strings.bin", self.strings.clone()),
            ("table.bin", self.table.clone()),
        ] {
            let quickly = SimpleFileOptions::default().compression_level(Some(1));
            archive.start_file(format!("xl/{name}"), quickly).unwrap();
            archive.write_all(&bytes).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    fn spans(&self) -> Vec<u8> {
        let numbers = [SPANS.len() as i32].into_iter().chain(SPANS.concat());
        self.record([0x0017, 362], &[&numbers.flat_map(|it| self.format.index(it)).collect::<Vec<_>>()])
    }

    fn group(
        &mut self,
        range: &str,
        kinds: [u16; 2],
        flags: &[u8],
        tokens: &Tokens,
        stored: &[f64],
    ) -> &mut Self {
        let (first, last) = range.split_once(':').unwrap();
        let ((top, left), (bottom, right)) = (place(first), place(last));
        let rows = [top, bottom].map(|row| self.format.index(row as i32)).concat();
        let columns = match self.format {
            Format::Xls => vec![left as u8, right as u8],
            Format::Xlsb => [left, right].map(|column| self.format.index(column.into())).concat(),
        };
        let cells = (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column)));
        for (index, ((row, column), &value)) in cells.zip(stored).enumerate() {
            let address = format!("{}{}", char::from(b'A' + column as u8), row + 1);
            self.formula(&address, &self.tokens().pointer(first), value);
            if index == 0 {
                self.append(kinds, &[&rows, &columns, flags, &tokens.stored()]);
            }
        }
        self
    }
}
