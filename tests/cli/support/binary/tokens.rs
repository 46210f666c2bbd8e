//! Formula tokens, as [MS-XLS] and [MS-XLSB] lay them out.

use crate::support::book::place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Xls,
    Xlsb,
}

pub const FORMATS: [Format; 2] = [Format::Xls, Format::Xlsb];

impl Format {
    /// A row or a count: two bytes in .xls, and four in .xlsb.
    pub fn index(self, number: i32) -> Vec<u8> {
        number.to_le_bytes()[..if self == Self::Xls { 2 } else { 4 }].to_vec()
    }

    /// A text's characters, after the flag that .xls has for two-byte ones.
    pub fn characters(self, text: &str) -> Vec<u8> {
        let units = text.encode_utf16().flat_map(u16::to_le_bytes);
        match self {
            Self::Xls if text.is_ascii() => [&[0], text.as_bytes()].concat(),
            Self::Xls => [1].into_iter().chain(units).collect(),
            Self::Xlsb => units.collect(),
        }
    }

    pub fn text(self, text: &str) -> Vec<u8> {
        [self.index(length(text).into()), self.characters(text)].concat()
    }

    pub fn constant(self, value: Constant) -> Vec<u8> {
        let ([xls_kind, xlsb_kind], mut body) = match value {
            Constant::Number(number) => ([1, 0], number.to_le_bytes().to_vec()),
            Constant::Text(text) => {
                ([2, 1], [&length(text).to_le_bytes()[..], &self.characters(text)].concat())
            }
            Constant::Boolean(flag) => ([4, 2], vec![flag.into()]),
            Constant::Error(code) => ([16, 4], vec![code, 0, 0, 0]),
        };
        if self == Self::Xls && !matches!(value, Constant::Text(_)) {
            body.resize(8, 0);
        }
        [vec![if self == Self::Xls { xls_kind } else { xlsb_kind }], body].concat()
    }
}

pub fn length(text: &str) -> u16 {
    text.encode_utf16().count() as u16
}

#[derive(Clone, Copy)]
pub enum Constant<'a> {
    Number(f64),
    Text(&'a str),
    Boolean(bool),
    Error(u8),
}

#[derive(Clone)]
pub struct Tokens {
    format: Format,
    pub code: Vec<u8>,
    pub extra: Vec<u8>,
}

impl Tokens {
    pub fn new(format: Format) -> Self {
        Self { format, code: Vec::new(), extra: Vec::new() }
    }

    pub fn raw(mut self, bytes: &[u8]) -> Self {
        self.code.extend(bytes);
        self
    }

    pub fn then(mut self, other: &Self) -> Self {
        self.extra.extend(&other.extra);
        self.raw(&other.code)
    }

    pub fn numbers(self, numbers: &[f64]) -> Self {
        numbers.iter().fold(self, |tokens, number| tokens.raw(&[0x1F]).raw(&number.to_le_bytes()))
    }

    pub fn text(self, text: &str) -> Self {
        let (length, characters) = (length(text).to_le_bytes(), self.format.characters(text));
        let width = if self.format == Format::Xls { 1 } else { 2 };
        self.raw(&[0x17]).raw(&length[..width]).raw(&characters)
    }

    /// A reference such as `B2` or `$A$1:$B$20`.
    pub fn cells(self, address: &str) -> Self {
        self.raw(&[if address.contains(':') { 0x25 } else { 0x44 }]).corners(address)
    }

    /// A reference into one of the workbook's runs of sheets.
    pub fn cells_in(self, span: u8, address: &str) -> Self {
        self.raw(&[if address.contains(':') { 0x3B } else { 0x5A }, span, 0]).corners(address)
    }

    /// The cell so many rows down and columns across, after a token's first bytes.
    pub fn offset(self, opening: &[u8], rows: i32, columns: i16) -> Self {
        let (row, mask) = (self.format.index(rows), if self.format == Format::Xls { 0xFF } else { 0x3FFF });
        self.raw(opening).raw(&row).raw(&(columns as u16 & mask | 0xC000).to_le_bytes())
    }

    pub fn name(self, number: u8) -> Self {
        self.raw(&[0x23, number, 0, 0, 0])
    }

    pub fn external_name(self, span: u8, number: u8) -> Self {
        self.raw(&[0x39, span, 0, number, 0, 0, 0])
    }

    /// Calls the function of this number, or with 255 the name that is its first operand.
    pub fn call(self, number: u16, operands: u8) -> Self {
        self.raw(&[0x42, operands]).raw(&number.to_le_bytes())
    }

    pub fn array(mut self, columns: usize, elements: &[Constant]) -> Self {
        let (format, rows) = (self.format, (elements.len() / columns) as i32);
        self.extra.extend(match format {
            Format::Xls => [vec![columns as u8 - 1], format.index(rows - 1)].concat(),
            Format::Xlsb => [format.index(rows), format.index(columns as i32)].concat(),
        });
        self.extra.extend(elements.iter().flat_map(|&element| format.constant(element)));
        self.raw(&[0x60]).raw(&[0; 14][..if format == Format::Xls { 7 } else { 14 }])
    }

    /// What each cell of an array or shared formula holds.
    pub fn pointer(mut self, first_cell: &str) -> Self {
        let (row, column) = place(first_cell);
        let (row, column) = (self.format.index(row as i32), self.format.index(column.into()));
        self = self.raw(&[0x01]).raw(&row);
        if self.format == Format::Xls { &mut self.code } else { &mut self.extra }.extend(column);
        self
    }

    /// The tokens and their extra data, with the lengths that a record gives.
    pub fn stored(&self) -> Vec<u8> {
        let size = |bytes: &[u8]| self.format.index(bytes.len() as i32);
        let extra_size = if self.format == Format::Xls { Vec::new() } else { size(&self.extra) };
        [&size(&self.code)[..], &self.code, &extra_size, &self.extra].concat()
    }

    fn corners(self, address: &str) -> Self {
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for corner in address.split(':') {
            let (row, column) = place(&corner.replace('$', ""));
            let relative =
                u16::from(!corner[1..].contains('$')) << 15 | u16::from(!corner.starts_with('$')) << 14;
            rows.extend(self.format.index(row as i32));
            columns.extend((column | relative).to_le_bytes());
        }
        self.raw(&rows).raw(&columns)
    }
}
