//! A text file's bytes as text, in the encodings that Excel and Windows save.

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The mark that old Windows programs put at the end of a file.
const END_OF_FILE: char = '\u{1a}';

/// Returns the text, with every line ending as `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (text, encoding, is_malformed) = unmarked_encoding(bytes).decode(bytes);
    let text = text.trim_end_matches([END_OF_FILE, '\0']);
    ensure!(!text.contains('\0'), "the file is neither CSV text nor an Excel workbook");
    // Joining two files leaves the second one's byte-order mark in the middle.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
    if is_malformed {
        let row = text.split('\n').position(|line| line.contains(char::REPLACEMENT_CHARACTER));
        anyhow::bail!("row {} is not valid {}; save the file again", row.unwrap_or(0) + 1, encoding.name());
    }
    Ok(text)
}

/// The encoding to use if the file has no byte-order mark. In UTF-16, every other byte of plain text is zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=u8::MAX, 0, _, 0, ..] => UTF_16LE,
        [0, 1..=u8::MAX, 0, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
