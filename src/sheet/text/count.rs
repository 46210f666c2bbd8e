//! A count with its unit, as a term sheet words it: `10 days`, `5 Johannesburg business days`, `T+3`.

use super::plain::plain;

/// What a number counts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CountUnit {
    /// As an error names it.
    pub name: &'static str,
    /// Every word that may follow the number, in the singular.
    words: &'static [&'static str],
}

impl CountUnit {
    pub const CALENDAR_DAYS: Self = Self::new("calendar days", &["d", "day", "calendar", "before", "prior"]);
    #[rustfmt::skip]
    pub const BUSINESS_DAYS: Self = Self::new("business days", &[
        "t+", "d", "day", "bd", "bus", "business", "working", "banking", "market", "good", "before", "prior",
        "johannesburg", "london", "us", "u", "s", "government", "securities",
    ]);
    pub const DECIMAL_PLACES: Self = Self::new("decimal places", &["dp", "d", "p", "decimal", "place"]);
    pub const YEARS: Self = Self::new("years", &["y", "yr", "year"]);

    pub const fn new(name: &'static str, words: &'static [&'static str]) -> Self {
        Self { name, words }
    }

    fn has(self, word: &str) -> bool {
        self.words.contains(&word) || word.strip_suffix('s').is_some_and(|word| self.words.contains(&word))
    }
}

/// Returns the number's own text, or `None` if the words after it are not the unit's.
pub(crate) fn without_unit(text: &str, unit: CountUnit) -> Option<String> {
    let text = plain(text)?;
    let text = text.strip_prefix("t+").filter(|_| unit.has("t+")).unwrap_or(&text);
    let (number, words) = text.split_at(text.rfind(|character: char| character.is_ascii_digit())? + 1);
    let mut words = words.split([' ', '-', '.']).filter(|word| !word.is_empty());
    words.all(|word| unit.has(word)).then(|| number.to_owned())
}
