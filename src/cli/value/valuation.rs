//! Reads the inputs and values every line, on every core. Lines are independent and keep their order, so the results
//! are the same on any number of threads.

use std::collections::BTreeMap;

use anyhow::{Result, anyhow};
use rayon::prelude::*;

use super::input::{InputTable, Loader, Provenance};
use super::line::{TableRow, ValuedLine, text_of};
use super::options::Options;
use super::totals::{self, Total};
use crate::cli::progress;
use crate::sheet::portfolio::{
    Book, CHANGE_HEADINGS, Change, Figure, MarketSeries, RiskBuckets, Source, Tables,
};
use crate::time::Date;

/// The figures that add up over lines.
pub const AMOUNTS: [Figure; 3] = [Figure::MarketValue, Figure::CouponDue, Figure::Total];

/// How far back the pack lists fixings: a year's coupon period, and a month to spare.
pub const DAYS_OF_FIXINGS: i32 = 400;

pub struct Valuation {
    pub date: Date,
    pub settlement: Date,
    /// In basis points.
    pub tolerance: f64,
    pub has_second_source: bool,
    pub lines: Vec<ValuedLine>,
    /// Measured only for the pack.
    pub risk: Option<Risk>,
    pub earlier: Option<Earlier>,
    pub curves: Vec<MarketSeries>,
    pub fixings: Vec<MarketSeries>,
    pub files: Vec<Provenance>,
    /// What a reader should know, but is no exception.
    pub notes: Vec<String>,
}

pub struct Risk {
    pub buckets: RiskBuckets,
    pub rows: Vec<TableRow>,
}

/// The earlier valuation, and the change since.
pub struct Earlier {
    pub date: Date,
    /// Today's lines in order, and then those that are gone.
    pub changes: Vec<TableRow>,
    pub curves: Vec<MarketSeries>,
}

impl Valuation {
    pub fn run(options: &Options) -> Result<Self> {
        let (now, before, files) = read_books(options)?;
        let notes = notes(options, &now, before.as_ref());
        let earlier =
            before.zip(options.before).map(|(before, date)| Earlier::of(date, &before, &now)).transpose()?;
        let lines = each_line("Valuing", now.line_count(), |index| ValuedLine::of(&now, index));
        let risk = options.report.is_some().then(|| {
            let buckets = RiskBuckets::usual(options.date);
            let rows = each_line("Measuring risk", lines.len(), |index| TableRow {
                cells: now.risk_row(index, &buckets),
                currency: lines[index].text(Figure::Currency).to_owned(),
            });
            Risk { buckets, rows }
        });
        Ok(Self {
            date: options.date,
            settlement: options.settlement(),
            tolerance: options.tolerance,
            has_second_source: !options.compare.is_empty(),
            lines,
            risk,
            earlier,
            curves: now.curves_as_read(),
            fixings: now.fixings_since(options.before.unwrap_or(options.date) - DAYS_OF_FIXINGS),
            files,
            notes,
        })
    }

    /// The [`AMOUNTS`] by currency.
    pub fn totals(&self) -> BTreeMap<&str, Total> {
        self.totals_by(|line| line.text(Figure::Currency))
    }

    pub fn totals_by<'a, K: Ord>(&'a self, key: impl Fn(&'a ValuedLine) -> K) -> BTreeMap<K, Total> {
        let amounts = |line: &ValuedLine| AMOUNTS.iter().map(|&figure| line.number(figure)).collect();
        totals::by_key(AMOUNTS.len(), self.lines.iter().map(|line| (key(line), amounts(line))))
    }
}

impl Risk {
    /// The column of the first bucket, after the id and the curve.
    pub const FIRST_FIGURE: usize = 2;

    /// The buckets, their total and the spread risk, by a key of the currency and the curve.
    pub fn totals_by<'a, K: Ord>(&'a self, key: impl Fn(&'a str, &'a str) -> K) -> BTreeMap<K, Total> {
        let keyed = |row: &'a TableRow| {
            (key(&row.currency, text_of(&row.cells[1])), row.figures_from(Self::FIRST_FIGURE))
        };
        totals::by_key(self.buckets.labels.len() + 2, self.rows.iter().map(keyed))
    }
}

impl Earlier {
    fn of(date: Date, before: &Book, now: &Book) -> Result<Self> {
        let change = Change::new(before, now).map_err(refusal)?;
        let changes = each_line("Explaining the change", change.line_count(), |index| TableRow {
            cells: change.row(index),
            currency: change.currency(index).to_owned(),
        });
        Ok(Self { date, changes, curves: before.curves_as_read() })
    }

    /// PORT_PNL's figures by currency.
    pub fn totals(&self) -> BTreeMap<&str, Total> {
        let rows = self.changes.iter().map(|row| (row.currency.as_str(), row.figures_from(1)));
        totals::by_key(CHANGE_HEADINGS.len() - 2, rows)
    }
}

fn each_line<T: Send>(task: &str, count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let progress = progress::counter(task.to_owned(), &format!("of {count} lines"));
    (0..count).into_par_iter().map(&work).inspect(|_| progress.inc(1)).collect()
}

/// Returns today's book, the earlier one, and the files that they came from.
fn read_books(options: &Options) -> Result<(Book, Option<Book>, Vec<Provenance>)> {
    let _progress = progress::spinner("Reading the inputs");
    let mut loader = Loader::default();
    let holdings = loader.load(&options.holdings, "Holdings")?;
    let marks = loader.load_all(&options.marks, "Marks")?;
    let curves = loader.load_all(&options.curves, "Curves")?;
    let fixings = loader.load_all(&options.fixings, "Fixings")?;
    let second_source = loader.load_all(&options.compare, "Second source")?;
    let holdings_before = loader.load_all(options.holdings_before.as_slice(), "Holdings before")?;
    let marks_before = loader.load_all(&options.marks_before, "Marks before")?;
    let curves_before = loader.load_all(&options.curves_before, "Curves before")?;
    let files = loader.finish();

    let today = Tables {
        value_date: options.date,
        settlement: options.settlement(),
        holdings: holdings.source(),
        marks: &sources(&marks),
        fallback_marks: &[],
        second_source: &sources(&second_source),
        curves: &sources(&curves),
        fixings: &sources(&fixings),
    };
    let (marks_before, curves_before) = (sources(&marks_before), sources(&curves_before));
    // Earlier holdings may bring their own marks, which then come before today's.
    let (marks, fallback_marks) = match (marks_before.is_empty(), holdings_before.is_empty()) {
        (false, _) => (&marks_before[..], &[][..]),
        (true, false) => (&[][..], today.marks),
        (true, true) => (today.marks, &[][..]),
    };
    let earlier = options.before.map(|value_date| Tables {
        value_date,
        settlement: options.settle_before.unwrap_or(value_date),
        holdings: holdings_before.first().map_or(today.holdings, InputTable::source),
        marks,
        fallback_marks,
        second_source: &[],
        curves: if curves_before.is_empty() { today.curves } else { &curves_before },
        ..today
    });
    let now = Book::read(&today).map_err(refusal)?;
    Ok((now, earlier.as_ref().map(Book::read).transpose().map_err(refusal)?, files))
}

fn sources(tables: &[InputTable]) -> Vec<Source<'_>> {
    tables.iter().map(InputTable::source).collect()
}

fn refusal(error: crate::Error) -> anyhow::Error {
    anyhow!("{}", error.named(&|field| field.to_string()).reason())
}

fn notes(options: &Options, now: &Book, before: Option<&Book>) -> Vec<String> {
    let mut ignored: Vec<(&str, Vec<&str>)> = Vec::new();
    for book in [Some(now), before].into_iter().flatten() {
        for table in book.ignored_headings.chunk_by(|one, other| one.0 == other.0) {
            if ignored.iter().all(|(label, _)| *label != table[0].0) {
                ignored.push((&table[0].0, table.iter().map(|(_, heading)| heading.as_str()).collect()));
            }
        }
    }
    let listed = |(label, headings): &(&str, Vec<&str>)| {
        format!(
            "{label}: these headings are not known, so their columns are ignored: {}.",
            headings.join(", ")
        )
    };
    let mut notes: Vec<String> = ignored.iter().map(listed).collect();
    notes.extend(not_held(&now.ids_not_held()));
    if before.is_some() {
        let reused = [
            (options.holdings_before.is_none(), "holdings", "trading"),
            (
                options.marks_before.is_empty() && !options.marks.is_empty(),
                "marks",
                "move in yields and spreads",
            ),
            (options.curves_before.is_empty() && !options.curves.is_empty(), "curves", "move in the curves"),
        ];
        notes.extend(reused.iter().filter(|(is_reused, ..)| *is_reused).map(|(_, table, cause)| {
            format!("Today's {table} serve for the earlier date too, so any {cause} may be missed; give --{table}-before.")
        }));
    }
    notes
}

/// A price file may cover the whole market, so ids that are not held are no exception.
fn not_held(ids: &[&str]) -> Option<String> {
    const LISTED: usize = 10;
    let rest = if ids.len() > LISTED { format!(", and {} more", ids.len() - LISTED) } else { String::new() };
    let listed = ids[..ids.len().min(LISTED)].join(", ");
    (!ids.is_empty())
        .then(|| format!("The second source prices ids that are not in the holdings: {listed}{rest}."))
}
