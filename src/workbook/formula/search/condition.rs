//! A condition of SUMIF and its like, such as `7`, `">=7.5%"` or `"R2*"`.

use std::cmp::Ordering;

use formualizer::ExcelErrorKind;

use super::entry::Entry;
use super::spelling::{spelt_number, starts_like_a_number};
use crate::workbook::formula::conversions::rounded;

pub struct Condition {
    test: Test,
    is_negated: bool,
}

enum Test {
    /// Text that spells a number equals that number.
    Equals(Entry),
    /// A number or text, and the orders of an entry to it that pass.
    Order(Entry, fn(Ordering) -> bool),
    Pattern(Vec<Piece>),
    BlankOrEmptyText,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Character(char),
    AnyOne,
    AnyRun,
}

impl Condition {
    pub fn new(given: &Entry) -> Self {
        let plain = |test| Self { test, is_negated: false };
        let text = match given {
            Entry::Text(text) if text.is_empty() => return plain(Test::BlankOrEmptyText),
            Entry::Text(text) => text,
            Entry::Blank => return plain(Test::Equals(Entry::Number(0.0))),
            other => return plain(Test::Equals(other.clone())),
        };
        let split = |operator| Some((operator, text.strip_prefix(operator)?));
        let (operator, rest) =
            ["<>", "<=", ">=", "<", ">", "="].into_iter().find_map(split).unwrap_or(("=", text));
        match operator {
            "<" => plain(Test::Order(operand(rest), Ordering::is_lt)),
            "<=" => plain(Test::Order(operand(rest), Ordering::is_le)),
            ">" => plain(Test::Order(operand(rest), Ordering::is_gt)),
            ">=" => plain(Test::Order(operand(rest), Ordering::is_ge)),
            _ => Self { test: equality(rest), is_negated: operator == "<>" },
        }
    }

    /// The value that an entry must equal, if the condition is so simple.
    pub fn wanted(&self) -> Option<&Entry> {
        match &self.test {
            Test::Equals(wanted) if !self.is_negated && *wanted != Entry::Blank => Some(wanted),
            _ => None,
        }
    }

    /// Whether its bound is text that Excel might read as a number. Taken as text, it would pass no number.
    pub fn is_in_doubt(&self) -> bool {
        matches!(&self.test, Test::Order(Entry::Text(bound), _) if starts_like_a_number(bound))
    }

    pub fn admits(&self, entry: &Entry) -> bool {
        let passes = match (&self.test, entry) {
            // Both "=1" and "<>1" admit the text 1.
            (Test::Equals(Entry::Number(_)), Entry::Text(_)) if self.is_negated => false,
            (Test::Equals(Entry::Number(wanted)), _) => {
                entry.figure().is_some_and(|number| compare(number, *wanted).is_eq())
            }
            (Test::Equals(wanted), _) => entry == wanted,
            (Test::Order(Entry::Number(bound), passes), Entry::Number(number)) => {
                passes(compare(*number, *bound))
            }
            (Test::Order(Entry::Text(bound), passes), Entry::Text(text)) => {
                !bound.is_empty() && passes(text.cmp(bound))
            }
            (Test::Pattern(pieces), Entry::Text(text)) => fits(pieces, text),
            (Test::BlankOrEmptyText, Entry::Text(text)) => text.is_empty(),
            (Test::BlankOrEmptyText, Entry::Blank) => true,
            _ => false,
        };
        passes != self.is_negated
    }
}

fn equality(text: &str) -> Test {
    match operand(text) {
        Entry::Text(text) if text.contains(['*', '?', '~']) => Test::Pattern(pieces(&text)),
        Entry::Text(text) if text.is_empty() => Test::Equals(Entry::Blank),
        other => Test::Equals(other),
    }
}

/// What `text` would become if it were typed into a cell.
fn operand(text: &str) -> Entry {
    let logical = || text.parse().ok().map(Entry::Logical);
    let error = || ExcelErrorKind::try_parse(&text.to_uppercase()).map(Entry::Error);
    let number = spelt_number(text).map(Entry::from_number);
    number.or_else(logical).or_else(error).unwrap_or_else(|| Entry::Text(text.into()))
}

/// The order of two numbers to 15 digits. Rounding is slow, so it is left until they are close.
fn compare(number: f64, other: f64) -> Ordering {
    let is_close = number != other && (number - other).abs() <= 1e-13 * other.abs();
    if is_close { rounded(number).total_cmp(&rounded(other)) } else { (number + 0.0).total_cmp(&other) }
}

/// A pattern's wildcards and characters. A `~` before `*`, `?` or `~` makes that an ordinary character.
fn pieces(pattern: &str) -> Vec<Piece> {
    let mut characters = pattern.chars().peekable();
    let next = || {
        Some(match characters.next()? {
            '*' => Piece::AnyRun,
            '?' => Piece::AnyOne,
            '~' => Piece::Character(characters.next_if(|it| "*?~".contains(*it)).unwrap_or('~')),
            other => Piece::Character(other),
        })
    };
    std::iter::from_fn(next).collect()
}

/// Whether the pattern covers all of `text`. Each stretch between stars is taken at the first place that it fits.
fn fits(pattern: &[Piece], text: &str) -> bool {
    let mut stretches = pattern.split(|piece| *piece == Piece::AnyRun);
    let (first, last) = (stretches.next().unwrap_or_default(), stretches.next_back());
    let Some(rest) = after(first, text) else { return false };
    let Some(last) = last else { return rest.is_empty() };
    let rest = stretches.try_fold(rest, |rest, stretch| tails(rest).find_map(|tail| after(stretch, tail)));
    rest.is_some_and(|rest| tails(rest).any(|tail| after(last, tail) == Some("")))
}

/// What follows `stretch`, if `text` starts with it.
fn after<'t>(stretch: &[Piece], text: &'t str) -> Option<&'t str> {
    let mut characters = text.chars();
    let is_next = |piece: &Piece| {
        characters.next().is_some_and(|next| *piece == Piece::AnyOne || *piece == Piece::Character(next))
    };
    stretch.iter().all(is_next).then_some(characters.as_str())
}

/// The text from each of its characters on, and from its end.
fn tails(text: &str) -> impl Iterator<Item = &str> {
    (0..=text.len()).filter_map(|start| text.get(start..))
}
