//! Taking the typographic differences out of text.

/// No number, date or heading is written in more bytes than this, so longer text is not looked at.
const LONGEST: usize = 120;

/// White space of any kind, the invisible marks that come with text pasted from the web, and the NUL that pads
/// fixed-width exports.
#[inline]
pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\0' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Returns the text in lower case, with single plain spaces, plain hyphens and no full-width forms. Returns `None`
/// for text that is too long to be a number or a date.
pub(super) fn plain(text: &str) -> Option<String> {
    let text = text.trim_matches(is_space).trim_start_matches('\'');
    let words = (text.len() <= LONGEST).then(|| text.split(is_space).filter(|word| !word.is_empty()))?;
    let mut plain = String::with_capacity(text.len());
    for word in words {
        if !plain.is_empty() {
            plain.push(' ');
        }
        plain.extend(word.chars().map(ascii_form).flat_map(char::to_lowercase));
    }
    Some(plain)
}

fn ascii_form(character: char) -> char {
    match character {
        '\u{2010}' | '\u{2011}' | '\u{2013}' | '\u{2212}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        other => other,
    }
}
