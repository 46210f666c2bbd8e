//! Numbers as text: `7,5%`, `45bp`, `R 1,000,000.00`.

use super::plain;

const CURRENCIES: [&str; 12] = ["zar", "usd", "gbp", "eur", "inr", "rs.", "rs", "r", "$", "£", "€", "₹"];
/// Each with the power of ten that it stands for.
const UNITS: [(&str, i32); 4] = [("%", -2), ("basis points", -4), ("bps", -4), ("bp", -4)];

/// What a number measures. That settles which signs it may carry, and whether `1,500` is 1.5 or 1500.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// A rate or a factor. It may end in % or bp, and its comma is a decimal point.
    Fraction,
    /// Money or a count. It may have a currency, and its comma parts thousands.
    Amount,
    /// A price per 100. It may have a currency, and its comma is a decimal point.
    PerHundred,
    /// A price that is per 100 or for a notional, so that `100,125` could be either.
    Price,
}

/// Why text gave no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberFault {
    NotANumber,
    ReadsTwoWays,
}

pub(crate) fn parse_number(text: &str, notation: Notation) -> Result<f64, NumberFault> {
    let text = plain(text).ok_or(NumberFault::NotANumber)?;
    let (is_negative, unsigned) = split_sign(&text, notation);
    let unit = UNITS.iter().find_map(|&(unit, power)| Some((unsigned.strip_suffix(unit)?.trim_end(), power)));
    let (figure, power) = unit.filter(|_| notation == Notation::Fraction).unwrap_or((unsigned, 0));
    let (mantissa, exponent) = figure.split_once('e').unwrap_or((figure, "0"));
    let exponent: i16 = exponent.parse().map_err(|_| NumberFault::NotANumber)?;
    // Shifting the point in the text makes "7.35%" the very same double as 0.0735.
    let exact = format!("{}e{}", plain_digits(mantissa, notation)?, i32::from(exponent) + power);
    let size = exact.parse::<f64>().ok().filter(|size| size.is_finite()).ok_or(NumberFault::NotANumber)?;
    Ok(if is_negative { -size } else { size })
}

/// Takes off the currency and one sign: a minus on either side of the currency, or an accountant's brackets.
fn split_sign(text: &str, notation: Notation) -> (bool, &str) {
    fn without_currency(text: &str, notation: Notation) -> &str {
        let currencies = if notation == Notation::Fraction { &[][..] } else { &CURRENCIES };
        currencies.iter().find_map(|currency| text.strip_prefix(currency)).unwrap_or(text).trim_start()
    }
    let text = without_currency(text, notation);
    let negative = text.strip_prefix('-').or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let unsigned = negative.or_else(|| text.strip_prefix('+')).unwrap_or(text);
    (negative.is_some(), without_currency(unsigned.trim(), notation))
}

/// The digits with a decimal point and no grouping.
fn plain_digits(figure: &str, notation: Notation) -> Result<String, NumberFault> {
    let (whole, fraction) = match figure.rfind(['.', ',']) {
        Some(point) if is_decimal_point(figure, point, notation)? => (&figure[..point], &figure[point + 1..]),
        _ => (figure, ""),
    };
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let groups: Vec<&str> = match whole.chars().find(|character| " ,.'’".contains(*character)) {
        Some(separator) => whole.split(separator).collect(),
        None => vec![whole],
    };
    let is_grouped_well = match &groups[..] {
        // India groups by two above the thousands.
        [first, middle @ .., last] => {
            let has_middle = |size| first.len() <= size && middle.iter().all(|group| group.len() == size);
            first.starts_with(|digit| digit != '0') && last.len() == 3 && (has_middle(3) || has_middle(2))
        }
        _ => !(whole.is_empty() && fraction.is_empty()),
    };
    if !(is_grouped_well && is_digits(fraction) && groups.iter().all(|group| is_digits(group))) {
        return Err(NumberFault::NotANumber);
    }
    Ok(format!("0{}.{fraction}0", groups.concat()))
}

/// Whether the last point or comma, at `point`, starts the decimals rather than a group of thousands.
fn is_decimal_point(figure: &str, point: usize, notation: Notation) -> Result<bool, NumberFault> {
    let (before, mark, after) = (&figure[..point], &figure[point..=point], &figure[point + 1..]);
    let could_be_thousands =
        mark == "," && (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3;
    match notation {
        _ if before.contains(mark) => Ok(false),
        Notation::Amount => Ok(!could_be_thousands),
        Notation::Price if could_be_thousands => Err(NumberFault::ReadsTwoWays),
        _ => Ok(true),
    }
}

#[cfg(test)]
mod tests {
    use super::Notation::*;
    use super::*;

    #[test]
    fn reads_numbers_as_people_write_them() {
        for (text, notation, expected) in [
            ("7.35%", Fraction, 0.0735),
            ("\u{a0}7,5 % ", Fraction, 0.075),
            ("7,125%", Fraction, 0.07125),
            ("45bp", Fraction, 0.0045),
            ("\u{2212}12.5 BPS", Fraction, -0.00125),
            ("(0.25%)", Fraction, -0.0025),
            (",5", Fraction, 0.5),
            ("1,002", Fraction, 1.002),
            ("7.5E-2", Fraction, 0.075),
            ("1,000", Amount, 1e3),
            ("1,000,000.00", Amount, 1e6),
            ("1.000.000,50", Amount, 1_000_000.5),
            ("1\u{202f}000\u{202f}000,125", Amount, 1_000_000.125),
            ("1,00,00,000", Amount, 1e7),
            ("R 1,000,000.00", Amount, 1e6),
            ("-R1 500", Amount, -1500.0),
            ("R (1 500)", Amount, -1500.0),
            ("95,123", PerHundred, 95.123),
            ("100,25", Price, 100.25),
        ] {
            assert_eq!(parse_number(text, notation), Ok(expected), "{text}");
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        assert_eq!(parse_number("100,125", Price), Err(NumberFault::ReadsTwoWays));
        for text in [
            "",
            ".",
            "-",
            "n/a",
            "nan",
            "inf",
            "1e999",
            "--1",
            "1 2",
            "1,2,3",
            "12,34.5",
            "1 000,000.5",
            "5%",
            "1e",
        ] {
            assert_eq!(parse_number(text, Amount), Err(NumberFault::NotANumber), "{text}");
        }
        assert_eq!(parse_number("R7.5", Fraction), Err(NumberFault::NotANumber));
    }
}
