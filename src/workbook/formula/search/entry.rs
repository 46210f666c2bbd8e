//! A cell's value as a search sees it.

use std::hash::{Hash, Hasher};

use formualizer::{ExcelErrorKind, LiteralValue};

use super::spelling::spelt_number;
use crate::workbook::formula::conversions::rounded;

#[derive(Clone, PartialEq)]
pub enum Entry {
    Blank,
    /// Finite, and never -0. A date is its serial number.
    Number(f64),
    /// In lower case.
    Text(Box<str>),
    Logical(bool),
    Error(ExcelErrorKind),
}

impl Entry {
    pub fn new(value: LiteralValue) -> Self {
        match value {
            LiteralValue::Text(text) => Self::Text(text.to_lowercase().into()),
            LiteralValue::Boolean(flag) => Self::Logical(flag),
            LiteralValue::Error(error) => Self::Error(error.kind),
            other => other.as_serial_number().map_or(Self::Blank, Self::from_number),
        }
    }

    pub fn from_number(number: f64) -> Self {
        if number.is_finite() { Self::Number(number + 0.0) } else { Self::Error(ExcelErrorKind::Num) }
    }

    /// The number that it is, or that its text spells.
    pub fn figure(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => spelt_number(text),
            _ => None,
        }
    }

    /// What an index files it under. Entries that any search takes to be equal have one key.
    pub fn key(&self) -> Self {
        self.figure().map_or_else(|| self.clone(), |number| Self::from_number(rounded(number)))
    }
}

impl Eq for Entry {}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match self {
            Self::Number(number) => number.to_bits().hash(hasher),
            Self::Text(text) => text.hash(hasher),
            Self::Logical(flag) => flag.hash(hasher),
            Self::Blank | Self::Error(_) => {}
        }
    }
}
