//! Decodes a formula's tokens into its text. The two formats differ only in the widths of some fields.

use std::borrow::Cow;

use super::contents::{Stored, UNDECODED};
use super::expression::{Expression, Precedence};
use super::fields::{Fields, Format, Malformed, Parsed, position};
use super::functions;
use super::globals::Globals;
use super::references::{self, Origin};
use crate::workbook::address::Position;

/// Excel's limit is 8,192 characters, to which its files add prefixes.
const MAX_TEXT_BYTES: usize = 1 << 16;

/// The function whose first argument is the name of the real one, in an add-in or a macro.
const USER_DEFINED: u16 = 255;

/// The only token of a cell in an array or shared formula, and of a cell in a what-if data table.
const POINTER: u8 = 0x01;
const DATA_TABLE: u8 = 0x02;

/// The operators of tokens 0x03 to 0x11.
const INFIX: [(&str, Precedence); 15] = [
    ("+", Precedence::Sum),
    ("-", Precedence::Sum),
    ("*", Precedence::Product),
    ("/", Precedence::Product),
    ("^", Precedence::Power),
    ("&", Precedence::Concatenation),
    ("<", Precedence::Comparison),
    ("<=", Precedence::Comparison),
    ("=", Precedence::Comparison),
    (">=", Precedence::Comparison),
    (">", Precedence::Comparison),
    ("<>", Precedence::Comparison),
    (" ", Precedence::Intersection),
    (",", Precedence::Union),
    (":", Precedence::Range),
];

/// Where a formula stands.
#[derive(Clone, Copy)]
pub enum Site {
    Cell {
        sheet: usize,
        position: Position,
    },
    /// The first cell of a group that shares the formula.
    Shared {
        sheet: usize,
        position: Position,
    },
    Name,
}

/// A formula as it is stored. One whose record is too short has no tokens, and cannot be decoded.
pub struct Tokens<'a> {
    format: Format,
    code: Cow<'a, [u8]>,
    /// What does not fit among the tokens, such as the elements of array constants.
    extra: Cow<'a, [u8]>,
}

impl<'a> Tokens<'a> {
    /// Reads the tokens' length, the tokens and the extra data.
    pub fn read(fields: &mut Fields<'a>) -> Self {
        let length = fields.index().unwrap_or(0);
        Self::of_length(fields, length as usize)
    }

    pub fn of_length(fields: &mut Fields<'a>, length: usize) -> Self {
        let code = fields.bytes(length).unwrap_or_default();
        let extra = match fields.format {
            Format::Xls => fields.rest(),
            Format::Xlsb => fields.u32().and_then(|length| fields.bytes(length as usize)).unwrap_or_default(),
        };
        Self { format: fields.format, code, extra }
    }

    pub fn into_owned(self) -> Tokens<'static> {
        Tokens {
            format: self.format,
            code: self.code.into_owned().into(),
            extra: self.extra.into_owned().into(),
        }
    }

    pub fn size(&self) -> usize {
        self.code.len() + self.extra.len()
    }

    pub fn is_data_table(&self) -> bool {
        self.code.first() == Some(&DATA_TABLE)
    }

    /// The cell under which the array or shared formula is kept, if this is one of its cells.
    pub fn pointer(&self) -> Option<Position> {
        let mut code = Fields::new(self.format, self.code.strip_prefix(&[POINTER])?);
        let row = code.index().ok()?;
        let column = match self.format {
            Format::Xls => code.index(),
            Format::Xlsb => Fields::new(self.format, &self.extra).index(),
        };
        position(row, column.ok()?).ok()
    }

    /// The formula's text, or a call of [`UNDECODED`] around the names that came before the fault.
    pub fn decode(&self, globals: &Globals, site: Site) -> String {
        let mut decoder = Decoder {
            globals,
            site,
            code: Fields::new(self.format, &self.code),
            extra: Fields::new(self.format, &self.extra),
            expression: Expression::default(),
            external_names: Vec::new(),
        };
        decoder.run().and_then(|()| decoder.expression.finish()).unwrap_or_else(|Malformed| {
            let calls: Vec<_> = decoder.external_names.into_iter().map(|name| name + "()").collect();
            format!("{UNDECODED}({})", calls.join(","))
        })
    }
}

struct Decoder<'a> {
    globals: &'a Globals,
    site: Site,
    code: Fields<'a>,
    extra: Fields<'a>,
    expression: Expression,
    external_names: Vec<String>,
}

impl Decoder<'_> {
    fn run(&mut self) -> Parsed<()> {
        while self.code.has_more() {
            match self.code.u8()? {
                token @ 0x00..0x20 => self.plain_token(token)?,
                // Two bits say whether a reference, a value or an array is wanted, which the text does not show.
                token @ 0x20..0x80 => self.classed_token(token & 0x1F | 0x20)?,
                _ => return Err(Malformed),
            }
            if self.expression.size() > MAX_TEXT_BYTES {
                return Err(Malformed);
            }
        }
        Ok(())
    }

    fn plain_token(&mut self, token: u8) -> Parsed<()> {
        let operand = match token {
            0x03..=0x11 => {
                let (sign, precedence) = INFIX[usize::from(token - 0x03)];
                return self.expression.infix(sign, precedence);
            }
            0x12 => return self.expression.prefix("+"),
            0x13 => return self.expression.prefix("-"),
            0x14 => return self.expression.percent(),
            0x15 => return self.expression.brackets(),
            // An omitted argument.
            0x16 => String::new(),
            0x17 => quoted(&self.string()?),
            0x18 => self.table_reference()?,
            0x19 => return self.attribute(),
            0x1C => literal(&self.code.error()?),
            0x1D => literal(&self.code.boolean()?),
            0x1E => self.code.u16()?.to_string(),
            0x1F => literal(&Stored::number(self.code.f64()?)),
            _ => return Err(Malformed),
        };
        self.expression.operand(&operand);
        Ok(())
    }

    fn classed_token(&mut self, token: u8) -> Parsed<()> {
        let (sheet, relative, across_sheets) = match self.site {
            Site::Cell { sheet, position } => (Some(sheet), Origin::Cell(position), Origin::Sheet),
            Site::Shared { sheet, position } => (Some(sheet), Origin::Cell(position), Origin::Cell(position)),
            Site::Name => (None, Origin::Caller, Origin::Caller),
        };
        let cell_bytes = if self.code.format == Format::Xls { 4 } else { 6 };
        let operand = match token {
            0x20 => self.array_constant()?,
            0x21 => {
                let function = functions::by_number(self.code.u16()?).ok_or(Malformed)?;
                return self.expression.call(function.name, function.arguments.ok_or(Malformed)?);
            }
            0x22 => return self.call_with_count(),
            0x23 => self.globals.name_text(name_number(&mut self.code)?, sheet)?,
            0x24 => references::cell(&mut self.code, Origin::Sheet)?,
            0x25 => references::range(&mut self.code, Origin::Sheet)?,
            // 0x26 to 0x29, 0x2E and 0x2F only announce a union, intersection or range, whose own tokens follow.
            0x26 => {
                let cached_ranges = self.extra.index()? as usize;
                let range_bytes = if self.code.format == Format::Xls { 8 } else { 16 };
                self.extra.skip(cached_ranges.saturating_mul(range_bytes))?;
                return self.code.skip(6);
            }
            0x27 | 0x28 => return self.code.skip(6),
            0x29 | 0x2E | 0x2F => return self.code.skip(2),
            0x2A => self.deleted(cell_bytes)?,
            0x2B => self.deleted(2 * cell_bytes)?,
            0x2C => references::cell(&mut self.code, relative)?,
            0x2D => references::range(&mut self.code, relative)?,
            0x39 => {
                let (span, number) = (self.code.u16()?, name_number(&mut self.code)?);
                let name = self.globals.external_name_text(span, number, sheet)?;
                self.external_names.push(name.clone());
                name
            }
            0x3A => self.with_sheet(references::cell, across_sheets)?,
            0x3B => self.with_sheet(references::range, across_sheets)?,
            0x3C => self.deleted(2 + cell_bytes)?,
            0x3D => self.deleted(2 + 2 * cell_bytes)?,
            _ => return Err(Malformed),
        };
        self.expression.operand(&operand);
        Ok(())
    }

    fn string(&mut self) -> Parsed<String> {
        match self.code.format {
            Format::Xls => self.code.short_text(),
            Format::Xlsb => self.code.u16().and_then(|length| self.code.characters(length.into())),
        }
    }

    /// In .xls the same token stands for a row's or column's label, which Excel dropped in 2007 and is not decoded.
    fn table_reference(&mut self) -> Parsed<String> {
        if self.code.format == Format::Xls || self.code.u8()? != 0x19 {
            return Err(Malformed);
        }
        let own_row = match self.site {
            Site::Cell { position, .. } | Site::Shared { position, .. } => position.row,
            Site::Name => 0,
        };
        self.globals.table_reference(&mut self.code, own_row)
    }

    /// Most attributes are jumps, spaces and marks of volatility, which do not change what a formula means.
    fn attribute(&mut self) -> Parsed<()> {
        const CHOOSE: u8 = 0x04;
        const SUM: u8 = 0x10;
        let (kind, data) = (self.code.u8()?, self.code.u16()?);
        if kind & CHOOSE != 0 {
            self.code.skip(2 * (usize::from(data) + 1))
        } else if kind & SUM != 0 {
            self.expression.call("SUM", 1)
        } else {
            Ok(())
        }
    }

    fn call_with_count(&mut self) -> Parsed<()> {
        match (usize::from(self.code.u8()?), self.code.u16()?) {
            (count, USER_DEFINED) => self.expression.call_by_name(count.checked_sub(1).ok_or(Malformed)?),
            (count, number) => {
                self.expression.call(functions::by_number(number).ok_or(Malformed)?.name, count)
            }
        }
    }

    fn with_sheet(
        &mut self,
        read: fn(&mut Fields, Origin) -> Parsed<String>,
        origin: Origin,
    ) -> Parsed<String> {
        let prefix = self.globals.sheet_prefix(self.code.u16()?)?;
        let cells = read(&mut self.code, origin)?;
        Ok(prefix.map_or_else(|| "#REF!".to_owned(), |prefix| prefix + &cells))
    }

    /// A reference to cells that have been deleted.
    fn deleted(&mut self, bytes: usize) -> Parsed<String> {
        self.code.skip(bytes).map(|()| "#REF!".to_owned())
    }

    fn array_constant(&mut self) -> Parsed<String> {
        let (unused, columns, rows) = match self.code.format {
            Format::Xls => (7, u32::from(self.extra.u8()?) + 1, u32::from(self.extra.u16()?) + 1),
            Format::Xlsb => {
                let rows = self.extra.u32()?;
                (14, self.extra.u32()?, rows)
            }
        };
        self.code.skip(unused)?;
        let mut text = String::new();
        for index in 0..u64::from(rows) * u64::from(columns) {
            text.push(match (index, index % u64::from(columns)) {
                (0, _) => '{',
                (_, 0) => ';',
                _ => ',',
            });
            text += &literal(&self.extra.constant()?.ok_or(Malformed)?);
            if text.len() > MAX_TEXT_BYTES {
                return Err(Malformed);
            }
        }
        if text.is_empty() { Err(Malformed) } else { Ok(text + "}") }
    }
}

/// A name's number has four bytes, of which old versions of Excel set only two.
fn name_number(code: &mut Fields) -> Parsed<u32> {
    let number = code.u32()?;
    Ok(if code.format == Format::Xls { number & 0xFFFF } else { number })
}

fn literal(value: &Stored) -> String {
    match value {
        Stored::Number(number) if *number == 0.0 || (1e-9..1e21).contains(&number.abs()) => {
            number.to_string()
        }
        Stored::Number(number) if number.abs() < 1.0 => format!("{number:E}"),
        Stored::Number(number) => format!("{number:E}").replace('E', "E+"),
        Stored::Text(text) => quoted(text),
        Stored::Boolean(flag) => if *flag { "TRUE" } else { "FALSE" }.to_owned(),
        Stored::Error(code) => code.text().to_owned(),
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
