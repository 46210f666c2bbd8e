//! Dates as text: `2005-08-26`, `Fri 26-Aug-2005 14:30`, `26/08/2005`, `4-Jan-27`.

use chrono::{Month, Weekday};

use super::plain::plain;
use super::time_of_day::parse_time;
use crate::time::{Date, DayMonth, YearMonth};

/// A two-digit year below this is in this century, and any other is in the last.
const FIRST_YEAR_OF_LAST_CENTURY: u32 = 80;

/// A set of the orders in which a date in figures can be written: day first, month first and year first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DayOrders([bool; 3]);

impl DayOrders {
    pub const ANY: Self = Self([true; 3]);

    /// The orders that are in both sets.
    pub fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|order| self.0[order] && other.0[order]))
    }

    /// The readings that are in one of these orders.
    pub fn pick(self, readings: [Option<Moment>; 3]) -> impl Iterator<Item = Moment> + Clone {
        readings.into_iter().zip(self.0).filter_map(|(reading, is_allowed)| reading.filter(|_| is_allowed))
    }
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
    Plain(Moment),
    /// A date in figures such as `04/01/2013`: what it is in each of the [`DayOrders`]. At least one is a real date.
    Figures([Option<Moment>; 3]),
    /// Meant as a date, but no good, for this reason.
    Faulty(&'static str),
    NotADate,
}

impl TextDate {
    /// The orders that its writer may have used.
    pub fn orders(self) -> DayOrders {
        match self {
            Self::Figures(readings) => DayOrders(readings.map(|reading| reading.is_some())),
            _ => DayOrders::ANY,
        }
    }

    /// The orders in which it is the first day of a month.
    pub fn orders_on_a_first(self) -> DayOrders {
        let is_a_first = |Moment { date, .. }| YearMonth::of(date).first_day() == date;
        match self {
            Self::Figures(readings) => DayOrders(readings.map(|reading| reading.is_some_and(is_a_first))),
            _ => DayOrders::ANY,
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Part {
    Figure { value: u32, digits: usize },
    Month(u32),
}

pub(crate) fn parse_date(text: &str) -> TextDate {
    use Part::Figure;
    let Some(text) = plain(text) else { return TextDate::NotADate };
    let Some((parts, weekday, hours)) = split_date_and_time(&text) else { return TextDate::NotADate };
    let on = |year: u32, month, day| {
        let date = Date::from_ymd(with_century(year) as i32, month, day)?;
        weekday.is_none_or(|weekday| weekday == date.weekday()).then_some(Moment { date, hours })
    };
    let in_figures = |readings: [Option<Moment>; 3]| {
        readings.iter().any(Option::is_some).then_some(TextDate::Figures(readings))
    };
    let date = match parts[..] {
        [Figure { value, digits: 8 }] if value >= 1_000_000 => {
            on(value / 10_000, value / 100 % 100, value % 100).map(TextDate::Plain)
        }
        [Figure { value: ..100, digits: 4 }, _, _] | [_, _, Figure { value: ..100, digits: 4 }] => None,
        [
            Figure { value: year, digits: 4 },
            Figure { value: month, .. } | Part::Month(month),
            Figure { value: day, .. },
        ]
        | [Figure { value: day, .. }, Part::Month(month), Figure { value: year, digits: 2 | 4 }]
        | [Part::Month(month), Figure { value: day, .. }, Figure { value: year, digits: 2 | 4 }] => {
            on(year, month, day).map(TextDate::Plain)
        }
        [
            Figure { value: first, digits },
            Figure { value: second, .. },
            Figure { value: last, digits: year_digits @ (2 | 4) },
        ] => {
            let year_first = on(first, second, last).filter(|_| digits == 2 && year_digits == 2);
            in_figures([on(last, second, first), on(last, first, second), year_first])
        }
        _ => return TextDate::NotADate,
    };
    date.unwrap_or(TextDate::Faulty(match weekday {
        Some(_) => "is not a real date on that day of the week",
        None => "is not a real date",
    }))
}

fn with_century(year: u32) -> u32 {
    match year {
        ..FIRST_YEAR_OF_LAST_CENTURY => year + 2000,
        FIRST_YEAR_OF_LAST_CENTURY..100 => year + 1900,
        _ => year,
    }
}

/// A month with no day: `2026-08`, `08/2026`, `Aug 2026`, `Aug-26`, `2026M08`, `202608`, or Statistics South Africa's
/// `MO082026`.
pub(crate) fn parse_month(text: &str) -> Option<YearMonth> {
    use Part::Figure;
    let text = plain(text)?;
    if let Some(digits) = text.strip_prefix("mo").and_then(|digits| digits.parse::<u32>().ok()) {
        return year_month(digits % 10_000, digits / 10_000);
    }
    let (parts, _) = split_parts(&text).or_else(|| split_parts(&text.replacen('m', "-", 1)))?;
    match parts[..] {
        [Figure { value, digits: 6 }] => month_of_six_digits(value),
        // 2026.1 could be January or October.
        [Figure { digits: 4, .. }, Figure { digits: 1, .. }] if text.contains(['.', ',']) => None,
        [Figure { value: year, digits: 4 }, Figure { value: month, digits: 1 | 2 } | Part::Month(month)]
        | [Figure { value: month, digits: 1 | 2 }, Figure { value: year, digits: 4 }] => {
            year_month(year, month)
        }
        [Part::Month(month), Figure { value: year, digits: 2 | 4 }] => year_month(with_century(year), month),
        _ => None,
    }
}

/// 202608 is August 2026.
pub(crate) fn month_of_six_digits(digits: u32) -> Option<YearMonth> {
    year_month(digits / 100, digits % 100)
}

fn year_month(year: u32, month: u32) -> Option<YearMonth> {
    ((1901..2200).contains(&year) && (1..=12).contains(&month)).then(|| YearMonth::new(year as i32, month))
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

/// Returns a date's parts, any day of the week, and the time of day in hours.
fn split_date_and_time(text: &str) -> Option<(Vec<Part>, Option<Weekday>, f64)> {
    if let Some((parts, weekday)) = split_parts(text) {
        return Some((parts, weekday, 0.0));
    }
    text.match_indices([' ', 't']).find_map(|(at, _)| {
        let hours = parse_time(&text[at + 1..])?;
        let (parts, weekday) = split_parts(text[..at].trim_end_matches(" at"))?;
        Some((parts, weekday, hours))
    })
}

/// Figures and month names in order, and any day of the week. `None` if the text has anything else.
fn split_parts(text: &str) -> Option<(Vec<Part>, Option<Weekday>)> {
    let (mut parts, mut weekday) = (Vec::new(), None);
    for piece in text.split([' ', '-', '/', '.', ',', '\'']) {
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

    fn readings(text: &str) -> Vec<Moment> {
        match parse_date(text) {
            TextDate::Plain(moment) => vec![moment],
            TextDate::Figures(readings) => DayOrders::ANY.pick(readings).collect(),
            _ => Vec::new(),
        }
    }

    #[test]
    fn reads_dates_as_people_write_them() {
        for (text, hours) in [
            ("2005-08-26", 0.0),
            ("2005/8/26", 0.0),
            ("20050826", 0.0),
            ("26-Aug-2005", 0.0),
            ("26-Aug-05", 0.0),
            ("26 Aug '05", 0.0),
            ("26AUG2005", 0.0),
            (" 26\u{a0}August 2005 ", 0.0),
            ("Friday, August 26th, 2005", 0.0),
            ("Fri 26-Aug-2005", 0.0),
            ("26/08/2005", 0.0),
            ("8/26/2005 2:30 PM", 14.5),
            ("26.08.2005 09:15", 9.25),
            ("26 August 2005 at 11h00", 11.0),
            ("26-Aug-05 2pm", 14.0),
            ("2005-08-26T23:30:00.000Z", 23.5),
            ("2005-08-26 23:30:00 +0200", 23.5),
        ] {
            assert_eq!(readings(text), [Moment { date: "2005-08-26".into(), hours }], "{text}");
        }
    }

    #[test]
    fn a_two_digit_year_turns_the_century_at_eighty() {
        assert_eq!(readings("4-Jan-79")[0].date, "2079-01-04".into());
        assert_eq!(readings("4-Jan-80")[0].date, "1980-01-04".into());
    }

    #[test]
    fn tells_doubtful_dates_from_other_text() {
        for (text, count) in [("04/01/2013", 2), ("26/08/05", 2), ("04/01/27", 3), ("31/01/35", 1)] {
            assert_eq!(readings(text).len(), count, "{text}");
        }
        for text in ["31-Feb-2007", "Mon 26-Aug-2005", "13/13/2005", "26-Aug-0005"] {
            assert!(matches!(parse_date(text), TextDate::Faulty(_)), "{text}");
        }
        for text in ["Date", "2026 holidays", "March 2007", "0.075", "-20050826", "2005-08-26 25:00", "é:1"]
        {
            assert_eq!(parse_date(text), TextDate::NotADate, "{text}");
        }
    }
}
