//! Dates as text: `2005-08-26`, `Fri 26-Aug-2005 14:30`, `26/08/2005`.

use chrono::{Month, NaiveTime, Timelike, Weekday};

use super::plain;
use crate::time::{Date, DayMonth};

/// Which comes first in a date written in figures with the year last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DayOrder {
    DayFirst,
    MonthFirst,
}

/// A date with a time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moment {
    pub date: Date,
    /// Since midnight. Zero where no time was given.
    pub hours: f64,
}

/// What a text says as a date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TextDate {
    /// With the order that it shows its writer to use, if it shows one.
    Plain(Moment, Option<DayOrder>),
    TwoWays {
        day_first: Moment,
        month_first: Moment,
    },
    /// Meant as a date, but no good, for this reason.
    Faulty(&'static str),
    NotADate,
}

#[derive(Clone, Copy, Debug)]
enum Part {
    Figure { value: u32, digits: usize },
    Month(u32),
}

pub(crate) fn parse_date(text: &str) -> TextDate {
    let Some(text) = plain(text) else { return TextDate::NotADate };
    let Some((day_text, hours)) = split_time(&text) else { return TextDate::NotADate };
    let Some((parts, weekday)) = split_parts(day_text) else { return TextDate::NotADate };
    let on = |year: u32, month, day| {
        let date = Date::from_ymd(year as i32, month, day)?;
        weekday.is_none_or(|weekday| weekday == date.weekday()).then_some(Moment { date, hours })
    };
    use Part::Figure;
    let (day_first, month_first, is_in_figures) = match parts[..] {
        [Figure { value, digits: 8 }] => (on(value / 10_000, value / 100 % 100, value % 100), None, false),
        [
            Figure { value: year, digits: 4 },
            Figure { value: month, .. } | Part::Month(month),
            Figure { value: day, .. },
        ]
        | [Figure { value: day, .. }, Part::Month(month), Figure { value: year, digits: 4 }]
        | [Part::Month(month), Figure { value: day, .. }, Figure { value: year, digits: 4 }] => {
            (on(year, month, day), None, false)
        }
        [Figure { value: first, .. }, Figure { value: second, .. }, Figure { value: year, digits: 4 }] => {
            (on(year, second, first), on(year, first, second), first != second)
        }
        [_, _, Figure { digits: 2, .. }] => return TextDate::Faulty("does not give its century"),
        _ => return TextDate::NotADate,
    };
    match (day_first, month_first) {
        (Some(day_first), Some(month_first)) if is_in_figures => TextDate::TwoWays { day_first, month_first },
        (Some(moment), _) => TextDate::Plain(moment, is_in_figures.then_some(DayOrder::DayFirst)),
        (None, Some(moment)) => TextDate::Plain(moment, Some(DayOrder::MonthFirst)),
        (None, None) if weekday.is_some() => TextDate::Faulty("is not a real date on that day of the week"),
        (None, None) => TextDate::Faulty("is not a real date"),
    }
}

/// `31-Jan`, `January 31`, or figures such as `31/01` that read only one way.
pub(crate) fn parse_day_month(text: &str) -> Option<DayMonth> {
    match split_parts(&plain(text)?)?.0[..] {
        [Part::Figure { value: day, .. }, Part::Month(month)]
        | [Part::Month(month), Part::Figure { value: day, .. }] => DayMonth::new(day, month),
        [Part::Figure { value: first, .. }, Part::Figure { value: second, .. }] => {
            match (DayMonth::new(first, second), DayMonth::new(second, first)) {
                (Some(one), Some(other)) if one != other => None,
                (one, other) => one.or(other),
            }
        }
        _ => None,
    }
}

/// A time of day in hours. A time zone is passed over.
pub(crate) fn parse_time(text: &str) -> Option<f64> {
    const FORMATS: [&str; 5] = ["%H:%M", "%H:%M:%S%.f", "%I:%M %p", "%I:%M:%S %p", "%H:%M:%S%.f%:z"];
    let text = plain(text)?;
    let time = FORMATS
        .iter()
        .find_map(|format| NaiveTime::parse_from_str(text.trim_end_matches('z'), format).ok())?;
    Some(f64::from(time.num_seconds_from_midnight()) / 3600.0)
}

/// The text before any time of day, and that time in hours.
fn split_time(text: &str) -> Option<(&str, f64)> {
    let Some(colon) = text.find(':') else { return Some((text, 0.0)) };
    let day_text = text[..colon].trim_end_matches(|character: char| character.is_ascii_digit());
    Some((day_text.strip_suffix('t').unwrap_or(day_text), parse_time(&text[day_text.len()..])?))
}

/// Figures and month names in order, and any day of the week. `None` if the text has anything else.
fn split_parts(text: &str) -> Option<(Vec<Part>, Option<Weekday>)> {
    let (mut parts, mut weekday) = (Vec::new(), None);
    for piece in text.split([' ', '-', '/', '.', ',']) {
        for run in piece.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit()) {
            match str::from_utf8(run).ok()? {
                "st" | "nd" | "rd" | "th" | "of" => {}
                "sept" => parts.push(Part::Month(9)),
                figure if run[0].is_ascii_digit() => {
                    parts.push(Part::Figure { value: figure.parse().ok()?, digits: figure.len() });
                }
                word => match word.parse::<Month>() {
                    Ok(month) => parts.push(Part::Month(month.number_from_month())),
                    Err(_) => weekday = Some(word.parse().ok()?),
                },
            }
        }
    }
    // A minus sign or a decimal point in a number is no part of a date.
    (parts.len() > 1 || text.trim().bytes().all(|byte| byte.is_ascii_digit())).then_some((parts, weekday))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_dates_as_people_write_them() {
        for (text, hours) in [
            ("2005-08-26", 0.0),
            ("2005/8/26", 0.0),
            ("20050826", 0.0),
            ("26-Aug-2005", 0.0),
            ("26AUG2005", 0.0),
            (" 26\u{a0}August 2005 ", 0.0),
            ("Friday, August 26th, 2005", 0.0),
            ("Fri 26-Aug-2005", 0.0),
            ("26/08/2005", 0.0),
            ("8/26/2005 2:30 PM", 14.5),
            ("26.08.2005 09:15", 9.25),
            ("2005-08-26T23:30:00.000Z", 23.5),
        ] {
            let TextDate::Plain(moment, _) = parse_date(text) else { panic!("{text} was not read") };
            assert_eq!(moment, Moment { date: "2005-08-26".into(), hours }, "{text}");
        }
    }

    #[test]
    fn tells_doubtful_dates_from_other_text() {
        assert!(matches!(parse_date("04/01/2013"), TextDate::TwoWays { .. }));
        assert!(matches!(parse_date("04/04/2013"), TextDate::Plain(_, None)));
        for text in ["31-Feb-2007", "26-Aug-05", "Mon 26-Aug-2005", "13/13/2005"] {
            assert!(matches!(parse_date(text), TextDate::Faulty(_)), "{text}");
        }
        for text in ["Date", "2026 holidays", "March 2007", "0.075", "-20050826", "2005-08-26 25:00", "é:1"]
        {
            assert_eq!(parse_date(text), TextDate::NotADate, "{text}");
        }
    }
}
