//! Fitting text into a report's cells.

/// The characters of a cell's text that are kept, well within Excel's limit.
const MAX_TEXT: usize = 16_000;

/// The characters of a column's width that its indent and margins take.
const INDENT: usize = 2;

/// The lines that `text` takes in a column of that width, if every character is as wide as a digit.
pub fn wrapped_lines(text: &str, width: usize) -> usize {
    let room = width.saturating_sub(INDENT).max(1);
    let paragraph = |paragraph: &str| {
        let (mut lines, mut used) = (1, 0);
        for length in paragraph.split(' ').map(|word| word.chars().count().max(1)) {
            if used > 0 && used + length > room {
                (lines, used) = (lines + 1, 0);
            }
            lines += (length - 1) / room;
            used += (length - 1) % room + 2;
        }
        lines
    };
    text.split('\n').map(paragraph).sum()
}

pub fn clipped(text: &str) -> String {
    match text.char_indices().nth(MAX_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
