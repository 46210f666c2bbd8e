//! Matching a word whatever its case, spacing and punctuation.

use super::plain::is_space;
use crate::sheet::input::Text;

const CAPACITY: usize = 56;

/// What a term sheet puts before and after a convention's name, as in `Modified Following Business Day Convention`.
const LEADING_WORDS: [&str; 7] = ["the", "compounded", "daily", "payable", "paid", "every", "each"];
#[rustfmt::skip]
const TRAILING_WORDS: [&str; 21] = [
    "convention", "businessday", "businessdays", "good", "adjusted", "rule", "daycount", "fraction", "basis", "inarrears",
    "inarrear", "payments", "coupons", "price", "consideration", "position", "interpolation", "compounding", "compounded",
    "method", "rates",
];

/// A word's letters, digits and plus signs, in lower case, with "actual" cut to "act". It needs no allocation.
pub(crate) struct Key {
    bytes: [u8; CAPACITY],
    length: usize,
}

fn is_kept(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'+'
}

impl Key {
    /// Text that is too long, or has characters that no name has, gives a key that matches nothing.
    #[inline]
    pub fn of(text: Text) -> Self {
        let mut key = Self { bytes: [0; CAPACITY], length: 0 };
        if !text.all(|character| key.push(character)) {
            key.length = 0;
        }
        key
    }

    #[inline]
    fn push(&mut self, character: char) -> bool {
        match u8::try_from(character) {
            Ok(byte) if is_kept(byte) && self.length < CAPACITY => {
                self.bytes[self.length] = byte.to_ascii_lowercase();
                self.length += 1;
                // Testing the last letter first is quicker than comparing the whole word after every byte.
                if byte.eq_ignore_ascii_case(&b'l') && self.as_bytes().ends_with(b"actual") {
                    self.length -= "ual".len();
                }
                true
            }
            _ => is_space(character) || "/-_().,:'\u{2013}".contains(character),
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    /// Whether it is the name, which is written in any case and with any punctuation.
    #[inline]
    pub fn is(&self, name: &str) -> bool {
        name.bytes()
            .filter(|&byte| is_kept(byte))
            .map(|byte| byte.to_ascii_lowercase())
            .eq(self.as_bytes().iter().copied())
    }

    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.is(name))
    }

    /// Takes off one of the words that term sheets add. Returns whether there was one.
    pub fn shorten(&mut self) -> bool {
        let is_longer = |word: &&&str| self.length > word.len();
        let last =
            TRAILING_WORDS.iter().filter(is_longer).find(|word| self.as_bytes().ends_with(word.as_bytes()));
        let first =
            LEADING_WORDS.iter().filter(is_longer).find(|word| self.as_bytes().starts_with(word.as_bytes()));
        let Some(word) = last.or(first) else { return false };
        if last.is_none() {
            self.bytes.copy_within(word.len()..self.length, 0);
        }
        self.length -= word.len();
        true
    }

    /// Whether any of the parts, which are in lower case, is in it.
    pub fn contains_any(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.as_bytes().windows(part.len()).any(|window| window == part.as_bytes()))
    }
}
