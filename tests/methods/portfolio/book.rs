//! An illustrative book with a line of every type, and its market.

use chrono::{Datelike, Days, NaiveDate};
use floater::Value;

use crate::support::{Args, date, number, row, rows, table};

pub const TODAY: &str = "2026-11-30";
pub const HEADINGS: &str =
    "id,type,nominal,issue_date,maturity,coupon,margin,index,benchmark,freq,acc,d_rul,curve";
pub const LINES: [&str; 12] = [
    "R2035,,5000000,,,,,,,,,,ZARONIA",
    "CORP,bond,-2500000,,2031-12-07,0.0975,,,,,,,ZARONIA",
    "I2038,,3000000,,,,,,,,,,",
    "BILL,bill,1000000,,2027-05-19,,,,,,,,ZARONIA",
    "NCD,ncd,2000000,2026-06-18,2027-06-18,0.07575,,,,,,,ZARONIA",
    "BESA,jibar note,4000000,2024-01-22,2029-01-22,,0.0105,,,,,,",
    "MMS,money-market note,6000000,2026-07-20,2027-07-20,,0.0055,,,,,,",
    "FALL,fallback note,7000000,2024-06-11,2029-06-11,,0.0128,,,,,,",
    "ZAR,overnight note,8000000,2026-02-03,2031-02-03,,0.0115,,,,,,",
    "SOFR,overnight note,1500000,2026-01-15,2029-01-15,,0.009,SOFR,,,,,",
    "FRB,frb,9000000,,2029-03-10,0.0795,0.01,,0.0692,,,,ZARONIA",
    "LOAN,floating note,1200000,2025-03-18,2030-03-18,,0.021,JIBAR,,4,act/365,modified following,",
];
pub const MARKS: &str = "id,yield,spread|R2035,0.085,|CORP,0.091,|I2038,0.042,|BILL,0.069,|NCD,0.072,|BESA,,0.011|\
    MMS,,0.005|FALL,,0.014|ZAR,,0.012|SOFR,,0.008|FRB,,0.0125|LOAN,,0.02";

/// A table from text, in which `|` parts the rows and `,` the cells.
pub fn grid(text: &str) -> Value {
    let cell = |text: &str| match (text.parse::<f64>(), text.parse::<NaiveDate>()) {
        (Ok(number), _) => Value::from(number),
        (_, Ok(date)) => date.into(),
        _ if text.is_empty() => Value::Empty,
        _ => text.replace('~', ",").into(),
    };
    table(text.split('|').map(|line| line.split(',').map(cell).collect()))
}

pub fn holdings(lines: &[&str]) -> Value {
    grid(&[&[HEADINGS], lines].concat().join("|"))
}

/// The continuously compounded zero rate of a curve, so many days out. It is straight, so no interpolation changes it.
pub fn zero_rate(name: &str, days: i64) -> f64 {
    let start = match name {
        "JIBAR" => 0.068,
        "ZARONIA" => 0.066,
        _ => 0.04,
    };
    start + days as f64 * 3e-6
}

/// A curve with a node every so many days. `shift` gives what is added to a node's rate, from its days.
pub fn nodes(name: &str, from: NaiveDate, step: usize, shift: &dyn Fn(i64) -> f64) -> Vec<Vec<Value>> {
    let node = |days: i64| row![from + Days::new(days as u64), zero_rate(name, days) + shift(days)];
    (1..4_500).step_by(step).map(node).collect()
}

/// The three curves as one long table.
pub fn curves(from: NaiveDate, step: usize, shift: &dyn Fn(i64) -> f64) -> Value {
    let long = |name: &'static str| {
        nodes(name, from, step, shift).into_iter().map(move |node| [row![name], node, row!["NACC"]].concat())
    };
    table(
        [row!["curve", "date", "rate", "basis"]]
            .into_iter()
            .chain(["JIBAR", "ZARONIA", "SOFR"].into_iter().flat_map(long)),
    )
}

/// An index's rate on every weekday from June 2026 to March 2027, or each month's CPI.
pub fn history(name: &str) -> Vec<Vec<Value>> {
    if name == "CPI" {
        let month = |count: u32| date("2024-12-01") + chrono::Months::new(count);
        return (0..27).map(|count| row![month(count), 100.0 + 0.3 * f64::from(count)]).collect();
    }
    let days = date("2026-06-01").iter_days().take(300).filter(|day| day.weekday().number_from_monday() < 6);
    days.map(|day| row![day, zero_rate(name, 0) + f64::from(day.day()) * 1e-5]).collect()
}

pub fn book(lines: &[&str]) -> Args {
    book_on(TODAY, lines)
}

pub fn book_on(today: &str, lines: &[&str]) -> Args {
    let long = |name: &'static str| history(name).into_iter().map(move |day| [row![name], day].concat());
    let fixings = [row!["index", "date", "rate"]]
        .into_iter()
        .chain(["JIBAR", "ZARONIA", "SOFR", "CPI"].into_iter().flat_map(long));
    Args::default()
        .with("d_v", date(today))
        .with("holdings", holdings(lines))
        .with("marks", grid(MARKS))
        .with("curves", curves(date(today), 91, &|_| 0.0))
        .with("fixings", table(fixings))
        .with("headers", true)
}

/// A result with headings, read by id and heading.
pub struct Results(pub Vec<Vec<Value>>);

impl Results {
    #[track_caller]
    pub fn of(args: &Args, function: &str) -> Self {
        Self(rows(&args.with("headers", true).call(function)))
    }

    #[track_caller]
    pub fn cell(&self, id: &str, heading: &str) -> &Value {
        let column = self.0[0].iter().position(|cell| *cell == heading.into()).expect(heading);
        &self.0.iter().find(|row| row[0] == id.into()).expect(id)[column]
    }

    #[track_caller]
    pub fn number(&self, id: &str, heading: &str) -> f64 {
        number(self.cell(id, heading))
    }

    #[track_caller]
    pub fn assert_problem(&self, id: &str, phrases: &[&str]) {
        let problem = self.cell(id, "Problem").to_string();
        assert!(
            phrases.iter().all(|phrase| problem.contains(phrase)),
            "{phrases:?} are not all in: {problem}"
        );
    }
}

pub fn id_of(line: &str) -> &str {
    line.split(',').next().unwrap()
}
