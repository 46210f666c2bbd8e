//! Telling a heading from a spoilt figure, and what a heading says: its name, its unit and its basis.

use super::date::{TextDate, parse_date};
use super::plain::plain;
use crate::market::{CurveBasis, RateBasis};
use crate::time::Frequency;

/// What exports and people put where a figure is missing.
#[rustfmt::skip]
const PLACEHOLDERS: [&str; 17] = [
    "n/a", "#n/a", "na", "n.a.", "nd", "nan", "null", "tbc", "tba", "tbd", "missing", "pending", "unknown", ".", "-", "--", "?",
];
/// Words that say nothing about which column is meant.
const FILLERS: [&str; 9] = ["in", "of", "the", "pa", "r", "zar", "usd", "compounded", "compounding"];

/// The unit that a heading gives to the figures under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    /// A rate has its point so many places to the right: 2 for percentages, and 4 for basis points.
    Rate(i32),
    /// An amount has so many zeros left off: 3 for thousands, and 6 for millions.
    Amount(i32),
}

/// What a column's heading says.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    /// The words outside any brackets, in lower case, less those for the unit: `zero rate` for `Zero rate (NACC, %)`.
    words: Vec<String>,
    /// The words inside brackets.
    asides: Vec<String>,
    pub scale: Option<Scale>,
    pub basis: Option<CurveBasis>,
}

impl Heading {
    pub fn parse(text: &str) -> Self {
        let text = plain(&text.replace('%', " pct ")).unwrap_or_default();
        let text = text.replace("per cent", "pct").replace("basis points", "bp").replace("p.a", "pa");
        let mut heading = Self::default();
        for (index, part) in text.split(['(', ')', '[', ']']).enumerate() {
            let words = part.split(|character: char| !character.is_alphanumeric());
            for word in words.filter(|word| !word.is_empty()) {
                // In `All in` and `d_m` the second word is no filler and no unit.
                if matches!(
                    (heading.words.last().map(String::as_str), word),
                    (Some("all"), "in") | (Some("d"), "m")
                ) {
                    heading.words.push(word.to_owned());
                    continue;
                }
                let (scale, basis) = (scale_of(word), basis_of_code(word));
                (heading.scale, heading.basis) = (heading.scale.or(scale), heading.basis.or(basis));
                if scale.is_none() && basis.is_none() && !FILLERS.contains(&word) {
                    if index % 2 == 0 { &mut heading.words } else { &mut heading.asides }
                        .push(word.to_owned());
                }
            }
        }
        heading.basis = heading.basis.or_else(|| heading.basis_in_words(text.contains("compound")));
        heading
    }

    /// `Annual rate` may only mean a rate per annum, so a frequency is a basis only in brackets or with "compounded".
    fn basis_in_words(&self, says_compounded: bool) -> Option<CurveBasis> {
        let has = |words: &[&str]| words.iter().any(|word| self.mentions(word));
        let compounds = |words: &[&str]| {
            (says_compounded && has(words)) || self.asides.iter().any(|aside| words.contains(&aside.as_str()))
        };
        let frequency = [
            (&["semi", "semiannual", "semiannually"][..], Frequency::SemiAnnual),
            (&["quarterly"], Frequency::Quarterly),
            (&["monthly"], Frequency::Monthly),
            (&["annual", "annually"], Frequency::Annual),
        ]
        .into_iter()
        .find(|(words, _)| compounds(words));
        match frequency {
            _ if has(&["df", "dfs", "discount factor", "discount factors"]) => Some(CurveBasis::Factors),
            _ if has(&["continuous", "continuously"]) => Some(CurveBasis::Rates(RateBasis::Continuous)),
            _ if has(&["simple"]) => Some(CurveBasis::Rates(RateBasis::Simple)),
            frequency => frequency.map(|(_, frequency)| CurveBasis::Rates(RateBasis::Compounded(frequency))),
        }
    }

    /// The basis that a title such as `ZAR swap curve, NACC` names by its code.
    pub fn basis_in_title(text: &str) -> Option<CurveBasis> {
        text.to_lowercase().split(|character: char| !character.is_alphanumeric()).find_map(basis_of_code)
    }

    /// Takes any unit and basis that it lacks from another line of the same column's heading.
    pub fn add_units_of(&mut self, other: &Self) {
        (self.scale, self.basis) = (self.scale.or(other.scale), self.basis.or(other.basis));
    }

    /// Whether its name is just this, whatever the case, spacing and punctuation: `Books-closed` is `books_closed`.
    pub fn is(&self, name: &str) -> bool {
        let letters = name.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase());
        self.words.iter().flat_map(|word| word.bytes()).eq(letters)
    }

    /// Whether it has these words together. They are in lower case.
    pub fn mentions(&self, phrase: &str) -> bool {
        let wanted: Vec<&str> = phrase.split(' ').collect();
        [&self.words, &self.asides].iter().any(|words| words.windows(wanted.len()).any(|run| run == wanted))
    }
}

fn scale_of(word: &str) -> Option<Scale> {
    Some(match word {
        "pct" | "percent" | "percentage" => Scale::Rate(2),
        "bp" | "bps" => Scale::Rate(4),
        "000" | "000s" | "r000" | "thousand" | "thousands" | "k" => Scale::Amount(3),
        "m" | "mm" | "mn" | "mio" | "rm" | "zarm" | "million" | "millions" => Scale::Amount(6),
        "bn" | "rbn" | "billion" | "billions" => Scale::Amount(9),
        _ => return None,
    })
}

fn basis_of_code(word: &str) -> Option<CurveBasis> {
    Some(CurveBasis::Rates(match word {
        "naca" => RateBasis::Compounded(Frequency::Annual),
        "nacs" => RateBasis::Compounded(Frequency::SemiAnnual),
        "nacq" => RateBasis::Compounded(Frequency::Quarterly),
        "nacm" => RateBasis::Compounded(Frequency::Monthly),
        "nacc" => RateBasis::Continuous,
        _ => return None,
    }))
}

/// Whether text stands in for a missing figure, as `n/a` does.
pub(crate) fn is_placeholder(text: &str) -> bool {
    plain(text).is_some_and(|text| PLACEHOLDERS.contains(&text.as_str()))
}

/// Whether text says where a table came from.
pub(crate) fn is_source_line(text: &str) -> bool {
    text.trim_start_matches(|character: char| !character.is_alphanumeric())
        .to_lowercase()
        .starts_with("source")
}

/// Whether text was meant as a figure or a date, even a spoilt one such as `23 Mxr 2027` or `approx 6.72`. A label
/// with a tenor, a year or a date in it was not: `3M rate`, `2026 holidays`, `Yield at 30 Nov 2026`.
pub(crate) fn holds_figure(text: &str) -> bool {
    let Some(text) = plain(text) else { return false };
    let Some(first_digit) = text.find(|character: char| character.is_ascii_digit()) else { return false };
    let runs = |is_in_run: fn(&u8) -> bool| {
        text.as_bytes().split(move |byte| !is_in_run(byte)).filter(|run| !run.is_empty())
    };
    let (figures, words) = (runs(u8::is_ascii_digit), runs(u8::is_ascii_alphabetic));
    let (label, rest) = text.split_at(first_digit);
    let is_labelled = label.contains(char::is_alphabetic);
    let names_a_base = is_labelled && rest.contains('=');
    if words.clone().count() > 2 || names_a_base || (is_labelled && parse_date(rest) != TextDate::NotADate) {
        return false;
    }
    let has_decimals = rest
        .as_bytes()
        .array_windows()
        .any(|[digit, mark, next]| digit.is_ascii_digit() && b".,".contains(mark) && next.is_ascii_digit());
    let is_tenor = rest.len() <= 4 && rest.ends_with(['d', 'w', 'm', 'y']);
    let is_mostly_digits = figures.clone().flatten().count() >= words.clone().flatten().count();
    let is_like_a_date = figures.count() >= 2 && words.count() <= 1 && rest.len() >= "1 27".len();
    has_decimals
        || (is_labelled && rest.trim_start_matches(|character: char| character.is_ascii_digit()) == "%")
        || (!is_tenor && (is_like_a_date || (!is_labelled && is_mostly_digits)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_a_spoilt_figure_from_a_label() {
        for text in
            ["23 Mxr 2027", "23 Desember 2027", "Mxr 23 2027", "6.72 x", "approx 6.72", "about 7%", "7x"]
        {
            assert!(holds_figure(text), "{text}");
        }
        for text in [
            "Date",
            "3M rate",
            "3M",
            "JIBAR3M",
            "2026 holidays",
            "Treasury desk, 2027",
            "Curve 2026-12-21",
            "Yield 30.11.2026",
            "Nominal (R'000)",
            "10th percentile",
            "Rate (act/365)",
            "Index (2024=100)",
        ] {
            assert!(!holds_figure(text), "{text}");
        }
    }

    #[test]
    fn a_heading_gives_its_name_unit_and_basis() {
        let nacc = Some(CurveBasis::Rates(RateBasis::Continuous));
        let quarterly = Some(CurveBasis::Rates(RateBasis::Compounded(Frequency::Quarterly)));
        for (text, name, scale, basis) in [
            ("Zero rate (NACC, %)", "zero_rate", Some(Scale::Rate(2)), nacc),
            ("RATE % p.a.", "rate", Some(Scale::Rate(2)), None),
            ("Spread in basis points", "spread", Some(Scale::Rate(4)), None),
            ("Nominal (R'000)", "nominal", Some(Scale::Amount(3)), None),
            ("Zero (quarterly)", "zero", None, quarterly),
            ("Annual rate", "annual rate", None, None),
            ("Discount factor", "discount factor", None, Some(CurveBasis::Factors)),
        ] {
            let heading = Heading::parse(text);
            assert!(heading.is(name), "{heading:?}");
            assert_eq!((heading.scale, heading.basis), (scale, basis), "{text}");
        }
    }
}
