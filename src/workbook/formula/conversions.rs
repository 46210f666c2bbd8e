//! One value, as Excel reads it in a comparison, in text or as a factor.

use formualizer::LiteralValue;

use super::values::EXCEL_DIGITS;

/// The most characters in which Excel writes a number without an exponent.
const PLAIN_WIDTH: usize = 20;

/// A number to the 15 digits that Excel compares.
pub fn rounded(number: f64) -> f64 {
    if number.fract() == 0.0 && number.abs() < 1e15 {
        return number;
    }
    format!("{number:.*e}", EXCEL_DIGITS - 1).parse().unwrap_or(number)
}

pub fn digits(value: LiteralValue) -> LiteralValue {
    match value {
        LiteralValue::Number(number) => LiteralValue::Number(rounded(number)),
        other => other,
    }
}

pub fn text(value: LiteralValue) -> LiteralValue {
    let LiteralValue::Number(number) = value else { return value };
    // Adding zero drops the sign of -0.
    let number = rounded(number) + 0.0;
    let plain = number.to_string();
    if plain.trim_start_matches('-').len() <= PLAIN_WIDTH {
        return LiteralValue::Text(plain);
    }
    let scientific = format!("{number:e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    LiteralValue::Text(format!("{mantissa}E{:+03}", exponent.parse::<i32>().unwrap_or_default()))
}

pub fn factor(value: LiteralValue) -> LiteralValue {
    match value {
        LiteralValue::Text(_) => LiteralValue::Number(0.0),
        other => other,
    }
}
