//! Reading words, numbers and dates as people type them.

mod date;
mod key;
mod number;

pub(super) use date::{DayOrder, Moment, TextDate, parse_date, parse_day_month, parse_time};
pub(super) use key::Key;
pub(super) use number::{Notation, NumberFault, parse_number};

/// No number or date is written in more bytes than this, so longer text is not looked at.
const LONGEST: usize = 120;

/// White space of any kind, and the invisible marks that come with text pasted from the web.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Lower case, with single plain spaces and plain hyphens. `None` for text too long to be a number or a date.
fn plain(text: &str) -> Option<String> {
    let text = text.trim_matches(is_space).trim_start_matches('\'');
    let words = (text.len() <= LONGEST).then(|| text.split(is_space).filter(|word| !word.is_empty()))?;
    Some(
        words
            .collect::<Vec<_>>()
            .join(" ")
            .to_lowercase()
            .replace(['\u{2010}', '\u{2011}', '\u{2013}', '\u{2212}'], "-"),
    )
}
