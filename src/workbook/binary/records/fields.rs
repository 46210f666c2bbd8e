//! A cursor over the fields of one record.

use std::borrow::Cow;
use std::fmt;

use super::contents::{ErrorCode, Stored};
use crate::workbook::address::{Area, Position};
use crate::workbook::limits::DAMAGED;

/// The kind of .xls record that carries on the one before it, which had reached its greatest length.
pub const CONTINUE: u16 = 0x003C;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Xls,
    Xlsb,
}

/// A record that is too short, or that holds what its format forbids.
#[derive(Debug)]
pub struct Malformed;

impl fmt::Display for Malformed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{DAMAGED}: a record is cut short or malformed")
    }
}

impl std::error::Error for Malformed {}

pub type Parsed<T> = Result<T, Malformed>;

#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub format: Format,
    unread: &'a [u8],
    /// The CONTINUE records that follow, with their headers.
    continuations: &'a [u8],
}

/// Splits the first .xls record off a stream, as its kind, its body and what follows.
pub fn split_record(stream: &[u8]) -> Option<(u16, &[u8], &[u8])> {
    let (&[kind_low, kind_high, length_low, length_high], rest) = stream.split_first_chunk()?;
    let (body, rest) = rest.split_at_checked(u16::from_le_bytes([length_low, length_high]).into())?;
    Some((u16::from_le_bytes([kind_low, kind_high]), body, rest))
}

impl<'a> Fields<'a> {
    pub fn new(format: Format, body: &'a [u8]) -> Self {
        Self { format, unread: body, continuations: &[] }
    }

    pub fn continued(body: &'a [u8], continuations: &'a [u8]) -> Self {
        Self { format: Format::Xls, unread: body, continuations }
    }

    /// Whether any byte is left.
    pub fn has_more(&mut self) -> bool {
        while self.unread.is_empty() {
            let Some((_, body, rest)) = split_record(self.continuations) else { return false };
            (self.unread, self.continuations) = (body, rest);
        }
        true
    }

    pub fn bytes(&mut self, count: usize) -> Parsed<Cow<'a, [u8]>> {
        if count <= self.unread.len() {
            return Ok(Cow::Borrowed(self.up_to(count)));
        }
        let mut joined = Vec::new();
        while joined.len() < count {
            if !self.has_more() {
                return Err(Malformed);
            }
            joined.extend_from_slice(self.up_to(count - joined.len()));
        }
        Ok(Cow::Owned(joined))
    }

    /// All that is left.
    pub fn rest(&mut self) -> Cow<'a, [u8]> {
        let mut rest = Cow::Borrowed(self.up_to(usize::MAX));
        while self.has_more() {
            rest.to_mut().extend_from_slice(self.up_to(usize::MAX));
        }
        rest
    }

    pub fn skip(&mut self, count: usize) -> Parsed<()> {
        self.bytes(count).map(drop)
    }

    pub fn u8(&mut self) -> Parsed<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Parsed<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Parsed<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn f64(&mut self) -> Parsed<f64> {
        self.array().map(f64::from_le_bytes)
    }

    pub fn array<const N: usize>(&mut self) -> Parsed<[u8; N]> {
        self.bytes(N)?.as_ref().try_into().map_err(|_| Malformed)
    }

    /// A row or a count, which takes two bytes in .xls and four in .xlsb.
    pub fn index(&mut self) -> Parsed<u32> {
        match self.format {
            Format::Xls => self.u16().map(u32::from),
            Format::Xlsb => self.u32(),
        }
    }

    /// A sheet's number, which is negative where it names no sheet.
    pub fn signed_index(&mut self) -> Parsed<i32> {
        match self.format {
            Format::Xls => self.array().map(i16::from_le_bytes).map(i32::from),
            Format::Xlsb => self.array().map(i32::from_le_bytes),
        }
    }

    /// The range of an array formula, a shared formula or a table.
    pub fn area(&mut self) -> Parsed<Area> {
        let (top, bottom) = (self.index()?, self.index()?);
        let (left, right) = match self.format {
            Format::Xls => (self.u8()?.into(), self.u8()?.into()),
            Format::Xlsb => (self.u32()?, self.u32()?),
        };
        Ok(Area::between(position(top, left)?, position(bottom, right)?))
    }

    /// A text after its length.
    pub fn text(&mut self) -> Parsed<String> {
        let length = self.index()?;
        self.characters(length as usize)
    }

    /// A name or a sheet's name, which Excel keeps to 255 characters.
    pub fn name(&mut self) -> Parsed<String> {
        let length = u8::try_from(self.index()?).map_err(|_| Malformed)?;
        self.characters(length.into())
    }

    /// An .xlsb text that may be absent, and is then empty.
    pub fn optional_text(&mut self) -> Parsed<String> {
        match self.u32()? {
            u32::MAX => Ok(String::new()),
            length => self.characters(length as usize),
        }
    }

    /// An .xls text whose length takes one byte.
    pub fn short_text(&mut self) -> Parsed<String> {
        let length = self.u8()?;
        self.characters(length.into())
    }

    /// A text whose length has been read. In .xls it opens with flags, which may announce formatting after it.
    pub fn characters(&mut self, length: usize) -> Parsed<String> {
        const IS_WIDE: u8 = 1;
        const HAS_PHONETICS: u8 = 4;
        const HAS_RUNS: u8 = 8;
        if self.format == Format::Xlsb {
            return Ok(String::from_utf16_lossy(&Vec::from_iter(units(
                &self.bytes(length.saturating_mul(2))?,
            ))));
        }
        // Some writers leave out the flags of an empty text that ends its record.
        if length == 0 && !self.has_more() {
            return Ok(String::new());
        }
        let mut flags = self.u8()?;
        let runs = if flags & HAS_RUNS != 0 { self.u16()? } else { 0 };
        let phonetics = if flags & HAS_PHONETICS != 0 { self.u32()? } else { 0 };
        let mut text = Vec::new();
        while text.len() < length {
            // Each CONTINUE record says again how wide its characters are.
            if self.unread.is_empty() {
                flags = self.u8()?;
            }
            let wanted = length - text.len();
            if flags & IS_WIDE != 0 {
                text.extend(units(self.up_to(2 * wanted)));
            } else {
                text.extend(self.up_to(wanted).iter().map(|&byte| u16::from(byte)));
            }
        }
        self.skip(4 * usize::from(runs))?;
        self.skip(phonetics as usize)?;
        Ok(String::from_utf16_lossy(&text))
    }

    /// An element of an array constant, or an .xls file's copy of a linked cell. It may be blank.
    pub fn constant(&mut self) -> Parsed<Option<Stored>> {
        let (value, padding) = match (self.format, self.u8()?) {
            (Format::Xls, 0x00) => (None, 8),
            (Format::Xls, 0x01) | (Format::Xlsb, 0x00) => (Some(Stored::number(self.f64()?)), 0),
            (Format::Xls, 0x02) | (Format::Xlsb, 0x01) => {
                let length = self.u16()?;
                (Some(Stored::Text(self.characters(length.into())?.into())), 0)
            }
            (Format::Xls, 0x04) => (Some(self.boolean()?), 7),
            (Format::Xlsb, 0x02) => (Some(self.boolean()?), 0),
            (Format::Xls, 0x10) => (Some(self.error()?), 7),
            (Format::Xlsb, 0x04) => (Some(self.error()?), 3),
            _ => return Err(Malformed),
        };
        self.skip(padding)?;
        Ok(value)
    }

    pub fn boolean(&mut self) -> Parsed<Stored> {
        Ok(Stored::Boolean(self.u8()? != 0))
    }

    pub fn error(&mut self) -> Parsed<Stored> {
        Ok(Stored::Error(ErrorCode(self.u8()?)))
    }

    /// At most `count` bytes, without passing into the next CONTINUE record.
    fn up_to(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.unread.split_at(count.min(self.unread.len()));
        self.unread = rest;
        taken
    }
}

/// The cell in a row and column counted from zero, if a sheet has it.
pub fn position(row: u32, column: u32) -> Parsed<Position> {
    Position::from_one_based(row.saturating_add(1), column.saturating_add(1)).ok_or(Malformed)
}

fn units(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair))
}
