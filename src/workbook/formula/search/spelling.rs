//! The number that text would become if it were typed into a cell.

use formualizer::DateSystem;
use formualizer::common::parse_excel_datetime_text_to_serial_for;
use formualizer::eval::locale::Locale;

use crate::sheet::text::{DecimalMark, Notation, TextDate, parse_date, parse_styled_number};

/// The number in text such as `12`, `7.5%` or `1,000`, or the serial of a date or time.
pub fn spelt_number(text: &str) -> Option<f64> {
    let text = Some(text.trim()).filter(|text| text.bytes().any(|byte| byte.is_ascii_digit()))?;
    plain(text)
        .or_else(|| grouped(text))
        .or_else(|| parse_excel_datetime_text_to_serial_for(DateSystem::Excel1900, text))
        .or_else(|| date(text))
}

/// Whether text starts as an amount or a date does, so that Excel might read it as one in some region.
pub fn starts_like_a_number(text: &str) -> bool {
    text.trim_start_matches(|it| " +-(.$€£¥₹".contains(it)).starts_with(|it: char| it.is_ascii_digit())
}

fn plain(text: &str) -> Option<f64> {
    Locale::invariant().parse_number_invariant(text)
}

/// A number with commas between its thousands. Floater reads more than Excel does, so `R186` and `7,5` are left out.
fn grouped(text: &str) -> Option<f64> {
    let number = plain(&text.replace(',', ""))?;
    (parse_styled_number(text, Notation::Amount, || Some(DecimalMark::Point)) == Ok(number)).then_some(number)
}

/// A date that reads one way, or a month. `31/01/2026` is left unread, since the engine takes `01/02/2026` month first.
fn date(text: &str) -> Option<f64> {
    let read = |text: &str| match parse_date(text) {
        TextDate::Plain(moment) => {
            let day = formualizer::LiteralValue::Date(moment.date.into()).as_serial_number()?;
            Some(day + moment.hours / 24.0)
        }
        _ => None,
    };
    // A code such as `1mar26` is not a date to Excel.
    text.contains([' ', '/', '-'])
        .then(|| read(text).or_else(|| read(&format!("1 {}", text.replace('-', " ")))))?
}
