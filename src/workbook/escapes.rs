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

/// `text` as the content of an XML element. What only looks like an escape stays as it is when it is read.
pub fn encode(text: &str) -> String {
    let mut encoded = String::with_capacity(text.len());
    for (start, character) in text.char_indices() {
        let is_unstorable =
            matches!(character, '\0'..='\u{8}' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}');
        match character {
            '&' => encoded += "&amp;",
            '<' => encoded += "&lt;",
            '"' => encoded += "&quot;",
            '\'' => encoded += "&apos;",
            '>' => encoded += "&gt;",
            _ if is_unstorable || escaped_character(&text[start..]).is_some() => {
                encoded += &format!("_x{:04X}_", u32::from(character));
            }
            _ => encoded.push(character),
        }
    }
    encoded
}

/// The character of the escape that `text` starts with.
fn escaped_character(text: &str) -> Option<char> {
    let digits = text.get(..LENGTH)?.strip_prefix("_x")?.strip_suffix('_')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?)
}
