//! What a cell holds, which settles how it is shown and how its sample value is read.

use anyhow::{Context, Result};
use chrono::NaiveDate;
use floater::Value;
use rust_xlsxwriter::{Format, FormatAlign, Formula};

/// A number is the decimal places shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    Switch,
    Date,
    Whole,
    Percent(usize),
    Decimal(usize),
    /// Money, with its thousands marked and a dash for zero.
    Amount(usize),
    /// A rate, shown as a percentage, or the level of a price index.
    Fixing,
}

impl Kind {
    pub fn format(self) -> Format {
        let places = |count| if count == 0 { String::new() } else { format!(".{}", "0".repeat(count)) };
        let code = match self {
            Self::Text | Self::Switch => return Format::new().set_align(FormatAlign::Left).set_indent(1),
            Self::Date => "dd\\-mmm\\-yyyy".to_owned(),
            Self::Fixing => "[<1]0.000%;0.0".to_owned(),
            Self::Whole => "0".to_owned(),
            Self::Percent(count) => format!("0{}%", places(count)),
            Self::Decimal(count) => format!("0{}", places(count)),
            Self::Amount(count) => format!("#,##0{0};\\-#,##0{0};\\-", places(count)),
        };
        Format::new().set_num_format(code).set_align(FormatAlign::Right)
    }

    /// A formula whose stored value is the number or date in `text`.
    pub fn storing(self, formula: &str, text: &str) -> Result<Formula> {
        let number = self.value(text)?.as_number().with_context(|| format!("{text} is no figure"))?;
        Ok(Formula::new(formula).set_result(number.to_string()))
    }

    /// Reads a value written as `2026-12-21`, `7.5%`, `100` or words.
    pub fn value(self, text: &str) -> Result<Value> {
        let number = match text.strip_suffix('%') {
            Some(percent) => format!("{percent}e-2").parse::<f64>(),
            None => text.parse(),
        };
        Ok(match self {
            _ if text.is_empty() => Value::Empty,
            Self::Text => text.into(),
            Self::Switch => number.map_or_else(|_| text.into(), Value::Number),
            // A holiday list may name a calendar.
            Self::Date if text.starts_with(char::is_alphabetic) => text.into(),
            Self::Date => text.parse::<NaiveDate>().with_context(|| format!("{text} is no date"))?.into(),
            _ => number.with_context(|| format!("{text} is no number"))?.into(),
        })
    }
}
