//! The `_x000D_` form in which a cell's text holds a character that XML cannot.

/// The length of an escape.
const LENGTH: usize = "_x000D_".len();

/// The text that a workbook stores as `stored`.
pub fn decode(stored: String) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (start, _) in stored.match_indices("_x") {
        if let Some(character) = escaped_character(&stored[start..]).filter(|_| start >= copied) {
            text.push_str(&stored[copied..start]);
            text.push(character);
            copied = start + LENGTH;
        }
    }
    if copied == 0 { stored } else { text + &stored[copied..] }
}

/// `text` as a workbook must store it, if what looks like an escape is to stay as it is.
pub fn encode(text: &str) -> String {
    let piece = |(start, character): (usize, char)| match escaped_character(&text[start..]) {
        Some(_) => "_x005F_",
        None => &text[start..start + character.len_utf8()],
    };
    text.char_indices().map(piece).collect()
}

/// The character of the escape that `text` starts with.
fn escaped_character(text: &str) -> Option<char> {
    let digits = text.get(..LENGTH)?.strip_prefix("_x")?.strip_suffix('_')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?)
}
