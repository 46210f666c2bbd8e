//! Numbers as text: `7,5%`, `45bp`, `R 1,000,000.00`, `1 000 000 ZAR`, `500-`.

use super::plain::plain;

/// A longer sign comes before any that it starts with.
#[rustfmt::skip]
const CURRENCIES: [&str; 20] = [
    "zar", "usd", "gbp", "eur", "inr", "aud", "cad", "chf", "jpy", "rands", "rand", "rs.", "rs", "r", "us$", "$", "£", "€",
    "₹", "¥",
];
/// Each with the power of ten that it stands for.
#[rustfmt::skip]
const RATE_UNITS: [(&str, i32); 8] = [
    ("%", -2), ("percent", -2), ("per cent", -2), ("pct", -2), ("basis points", -4), ("basis point", -4), ("bps", -4), ("bp", -4),
];
const PER_ANNUM: [&str; 6] = ["p.a.", "p.a", "p/a", "pa", "per annum", "per year"];
#[rustfmt::skip]
const MULTIPLIERS: [&str; 14] =
    ["k", "m", "mm", "mn", "mil", "mio", "million", "b", "bn", "billion", "thousand", "lakh", "cr", "crore"];

/// What a number measures. That settles which signs it may carry, and whether `1,500` is 1.5 or 1500.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// A rate or a factor. It may end in % or bp, and its comma is a decimal point.
    Fraction,
    /// Money. It may have a currency. Its comma parts thousands, and `500.000` could be either.
    Amount,
    /// A price per 100, or a count. It may have a currency, and its comma is a decimal point.
    PerHundred,
    /// A price that is per 100 or for a notional, so that `100,125` could be either.
    Price,
}

/// The mark that a column of numbers puts before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
    /// Some cells use one, and some the other.
    Mixed,
}

impl DecimalMark {
    /// The mark that a number shows its writer to use: a comma for both `12,5` and `1.000.000`.
    pub fn shown_by(text: &str) -> Option<Self> {
        let read = |mark| parse_styled_number(text, Notation::Amount, || Some(mark)).ok();
        read(Self::Mixed)?;
        let text = plain(text)?;
        let figure = split_sign(&text, Notation::Amount).1;
        let at = figure.rfind(['.', ','])?;
        let is_decimal = !figure[..at].contains(&figure[at..=at]);
        Some(if figure[at..].starts_with('.') == is_decimal { Self::Point } else { Self::Comma })
    }
}

/// Why text gave no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberFault {
    NotANumber,
    /// The point or comma could mark thousands or decimals.
    ReadsTwoWays,
    /// Such as `R1m`.
    Abbreviated,
    /// Such as `1,00,0`.
    UnevenGroups,
    /// A % or bp on an amount, or a currency on a rate.
    WrongUnit,
}

/// Reads a number that stands alone.
pub(crate) fn parse_number(text: &str, notation: Notation) -> Result<f64, NumberFault> {
    parse_styled_number(text, notation, || None)
}

/// Reads a number in a column. `mark` gives the column's decimal mark, and is asked only about text such as `500.000`.
pub(crate) fn parse_styled_number(
    text: &str,
    notation: Notation,
    mark: impl Fn() -> Option<DecimalMark>,
) -> Result<f64, NumberFault> {
    let text = plain(text).ok_or(NumberFault::NotANumber)?;
    parse_plain(&text, notation, &mark).map_err(|fault| match fault {
        NumberFault::NotANumber => diagnose(&text),
        other => other,
    })
}

/// Whether the text says that it is a percentage or in basis points.
pub(crate) fn has_rate_unit(text: &str) -> bool {
    plain(text).is_some_and(|text| RATE_UNITS.iter().any(|(unit, _)| text.contains(unit)))
}

fn parse_plain(
    text: &str,
    notation: Notation,
    mark: &dyn Fn() -> Option<DecimalMark>,
) -> Result<f64, NumberFault> {
    let is_rate = notation == Notation::Fraction;
    let text = if is_rate { without_suffix(text, &PER_ANNUM) } else { text };
    let (is_negative, unsigned) = split_sign(text, notation);
    let unit =
        RATE_UNITS.iter().find_map(|&(unit, power)| Some((unsigned.strip_suffix(unit)?.trim_end(), power)));
    let (figure, power) = unit.filter(|_| is_rate).unwrap_or((unsigned, 0));
    let (mantissa, exponent, notation) = match figure.split_once('e') {
        // Scientific notation has no thousands.
        Some((mantissa, exponent)) => (mantissa, exponent, Notation::Fraction),
        None => (figure, "0", notation),
    };
    let exponent: i16 = exponent.parse().map_err(|_| NumberFault::NotANumber)?;
    // Shifting the point in the text makes "7.35%" the very same double as 0.0735.
    let exact = format!("{}e{}", plain_digits(mantissa, notation, mark)?, i32::from(exponent) + power);
    let size = exact.parse::<f64>().ok().filter(|size| size.is_finite()).ok_or(NumberFault::NotANumber)?;
    Ok(if is_negative { -size } else { size })
}

/// Finds a more telling fault for text that is not a number of the wanted kind.
#[cold]
fn diagnose(text: &str) -> NumberFault {
    let is_number = |text, notation| parse_plain(text, notation, &|| Some(DecimalMark::Point)).is_ok();
    let unsigned = split_sign(text, Notation::Amount).1;
    let figure = unsigned.trim_end_matches(char::is_alphabetic);
    if MULTIPLIERS.contains(&&unsigned[figure.len()..]) && is_number(figure.trim_end(), Notation::Amount) {
        NumberFault::Abbreviated
    } else if is_number(text, Notation::Amount) || is_number(text, Notation::Fraction) {
        NumberFault::WrongUnit
    } else {
        NumberFault::NotANumber
    }
}

fn without_suffix<'a>(text: &'a str, suffixes: &[&str]) -> &'a str {
    suffixes.iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text).trim_end()
}

/// Takes off a currency on either side, and one sign: a minus before or after, or an accountant's brackets.
fn split_sign(text: &str, notation: Notation) -> (bool, &str) {
    fn without_currency(text: &str, notation: Notation) -> &str {
        let currencies = if notation == Notation::Fraction { &[][..] } else { &CURRENCIES };
        let after = currencies.iter().find_map(|currency| text.strip_prefix(currency));
        after.map_or_else(|| without_suffix(text, currencies), str::trim_start)
    }
    let text = without_currency(text, notation);
    let in_brackets = || text.strip_prefix('(')?.strip_suffix(')');
    let negative = text.strip_prefix('-').or_else(|| text.strip_suffix('-')).or_else(in_brackets);
    let unsigned = negative.or_else(|| text.strip_prefix('+')).unwrap_or(text);
    (negative.is_some(), without_currency(unsigned.trim(), notation))
}

/// The digits with a decimal point and no grouping.
fn plain_digits(
    figure: &str,
    notation: Notation,
    mark: &dyn Fn() -> Option<DecimalMark>,
) -> Result<String, NumberFault> {
    const SEPARATORS: &str = " ,.'’";
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if !figure.contains(|character: char| character.is_ascii_digit())
        || !figure.split(|character| SEPARATORS.contains(character)).all(is_digits)
    {
        return Err(NumberFault::NotANumber);
    }
    let (whole, fraction) = match figure.rfind(['.', ',']) {
        Some(at) if is_decimal_mark(figure, at, notation, mark)? => (&figure[..at], &figure[at + 1..]),
        _ => (figure, ""),
    };
    let groups: Vec<&str> = match whole.chars().find(|&character| SEPARATORS.contains(character)) {
        Some(separator) => whole.split(separator).collect(),
        None => vec![whole],
    };
    let is_grouped_well = match &groups[..] {
        // India groups by two above the thousands.
        [first, middle @ .., last] => {
            let has_middle = |size| first.len() <= size && middle.iter().all(|group| group.len() == size);
            first.starts_with(|digit| digit != '0') && last.len() == 3 && (has_middle(3) || has_middle(2))
        }
        _ => true,
    };
    if !(is_grouped_well && is_digits(fraction) && groups.iter().all(|group| is_digits(group))) {
        return Err(NumberFault::UnevenGroups);
    }
    Ok(format!("0{}.{fraction}0", groups.concat()))
}

/// Whether the last point or comma, at `at`, starts the decimals rather than a group of thousands.
fn is_decimal_mark(
    figure: &str,
    at: usize,
    notation: Notation,
    column_mark: &dyn Fn() -> Option<DecimalMark>,
) -> Result<bool, NumberFault> {
    let (before, mark, after) = (&figure[..at], &figure[at..=at], &figure[at + 1..]);
    let could_be_thousands = (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3;
    let is_comma = mark == ",";
    match notation {
        _ if before.contains(mark) => Ok(false),
        Notation::Amount if could_be_thousands => match column_mark() {
            Some(DecimalMark::Point) => Ok(!is_comma),
            Some(DecimalMark::Comma) => Ok(is_comma),
            None if is_comma => Ok(false),
            _ => Err(NumberFault::ReadsTwoWays),
        },
        Notation::Price if could_be_thousands && is_comma => Err(NumberFault::ReadsTwoWays),
        _ => Ok(true),
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::*;
    use super::NumberFault::*;
    use super::*;

    #[test]
    fn reads_numbers_as_people_write_them() {
        for (text, notation, expected) in [
            ("7.35%", Fraction, 0.0735),
            ("\u{a0}7,5 % ", Fraction, 0.075),
            ("7,125%", Fraction, 0.07125),
            ("7.5% p.a.", Fraction, 0.075),
            ("7.5 per cent per annum", Fraction, 0.075),
            ("45bp", Fraction, 0.0045),
            ("\u{2212}12.5 BPS", Fraction, -0.00125),
            ("(0.25%)", Fraction, -0.0025),
            (",5", Fraction, 0.5),
            ("1,002", Fraction, 1.002),
            ("7.5E-2", Fraction, 0.075),
            ("６．７２％", Fraction, 0.0672),
            ("1,000", Amount, 1e3),
            ("1.500E+06", Amount, 1.5e6),
            ("1,000,000.00", Amount, 1e6),
            ("1.000.000,50", Amount, 1_000_000.5),
            ("1\u{202f}000\u{202f}000,125", Amount, 1_000_000.125),
            ("1,00,00,000", Amount, 1e7),
            ("R 1,000,000.00", Amount, 1e6),
            ("1 000 000 ZAR", Amount, 1e6),
            ("1.500,00 €", Amount, 1500.0),
            ("-R1 500", Amount, -1500.0),
            ("R (1 500)", Amount, -1500.0),
            ("1,500.00-", Amount, -1500.0),
            ("1 500- EUR", Amount, -1500.0),
            ("95,123", PerHundred, 95.123),
            ("100,25", Price, 100.25),
            ("100.125", Price, 100.125),
        ] {
            assert_eq!(parse_number(text, notation), Ok(expected), "{text}");
        }
    }

    #[test]
    fn names_what_is_wrong_with_what_it_refuses() {
        for (texts, notation, fault) in [
            (&["100,125"][..], Price, ReadsTwoWays),
            (&["500.000", "R500.000"], Amount, ReadsTwoWays),
            (&["", ".", "-", "n/a", "nan", "inf", "1e999", "--1", "-1-", "1e"], Amount, NotANumber),
            (&["1 2", "1,2,3", "12,34.5", "1 000,000.5"], Amount, UnevenGroups),
            (&["R1m", "1.5 million", "250k", "2bn ZAR"], Amount, Abbreviated),
            (&["5%", "45bp"], Amount, WrongUnit),
            (&["R7.5"], Fraction, WrongUnit),
        ] {
            texts.iter().for_each(|text| assert_eq!(parse_number(text, notation), Err(fault), "{text}"));
        }
    }

    #[test]
    fn a_number_shows_its_decimal_mark_only_if_it_reads_one_way() {
        for (texts, mark) in [
            (&["1.000.000", "12,5", "R 1.000,50"][..], Some(DecimalMark::Comma)),
            (&["1,000,000", "12.5", "1500.000"], Some(DecimalMark::Point)),
            (&["500.000", "500,000", "1 000 000", "Rs. 500", "Total"], None),
        ] {
            texts.iter().for_each(|text| assert_eq!(DecimalMark::shown_by(text), mark, "{text}"));
        }
    }
}
