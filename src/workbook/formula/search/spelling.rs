//! The number that text would become if it were typed into a cell.

use chrono::{Datelike, NaiveDate};
use formualizer::common::parse_excel_datetime_text_to_serial_for;
use formualizer::eval::locale::Locale;
use formualizer::{DateSystem, LiteralValue};

/// Those that the engine does not read. `31/01/2026` is left unread, since the engine takes `01/02/2026` month first.
const DATE_FORMATS: [&str; 4] = ["%Y/%m/%d", "%d %B %Y", "%d %B %y", "%d-%B-%Y"];

/// The number in text such as `12`, `7.5%` or `1,000`, or the serial of a date or time.
pub fn spelt_number(text: &str) -> Option<f64> {
    let text = Some(text.trim()).filter(|text| text.bytes().any(|byte| byte.is_ascii_digit()))?;
    plain(text)
        .or_else(|| grouped(text))
        .or_else(|| parse_excel_datetime_text_to_serial_for(DateSystem::Excel1900, text))
        .or_else(|| LiteralValue::Date(date(text)?).as_serial_number())
}

/// Whether text starts as an amount or a date does, so that Excel might read it as one in some region.
pub fn starts_like_a_number(text: &str) -> bool {
    text.trim_start_matches(|it| " +-(.$€£¥₹".contains(it)).starts_with(|it: char| it.is_ascii_digit())
}

fn plain(text: &str) -> Option<f64> {
    Locale::invariant().parse_number_invariant(text)
}

/// A number with commas between its thousands.
fn grouped(text: &str) -> Option<f64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let (first, others) = whole.trim_start_matches(['+', '-']).split_once(',')?;
    let is_group = |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped =
        (1..=3).contains(&first.len()) && !first.starts_with('0') && others.split(',').all(is_group);
    if is_grouped && !fraction.contains(',') { plain(&text.replace(',', "")) } else { None }
}

fn date(text: &str) -> Option<NaiveDate> {
    // A space in a format also matches no space, which would make a date of a code such as `1mar26`.
    if text.split([' ', '/', '-']).count() == 1 {
        return None;
    }
    let read =
        |text: &str, format| NaiveDate::parse_from_str(text, format).ok().filter(|it| it.year() >= 1900);
    let month = || read(&format!("1-{text}"), "%d-%B-%Y");
    DATE_FORMATS.into_iter().find_map(|format| read(text, format)).or_else(month)
}
