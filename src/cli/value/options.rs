//! The flags of `frn value`.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::input::Location;
use crate::sheet::text::{TextDate, parse_date};
use crate::time::Date;

/// Value a portfolio, test its prices, and write the committee's pack
///
/// Each TABLE is a CSV file, a workbook, or BOOK.xlsx:Sheet. Exits with 0 if every line is valued with no exception,
/// with 1 if there is an exception, and with 2 if it cannot run.
#[derive(clap::Args)]
pub struct Options {
    /// The valuation date, such as 2026-11-30
    #[arg(long, value_parser = date)]
    pub date: Date,

    /// The settlement date that prices are for [default: the valuation date]
    #[arg(long, value_name = "DATE", value_parser = date)]
    pub settle: Option<Date>,

    /// A row for each line: id, nominal, type and terms
    #[arg(long, value_name = "TABLE")]
    pub holdings: Location,

    /// Each id's yield, spread, clean or all_in price; may be repeated
    #[arg(long, value_name = "TABLE")]
    pub marks: Vec<Location>,

    /// Zero curves, each with its basis; may be repeated
    #[arg(long, value_name = "TABLE")]
    pub curves: Vec<Location>,

    /// Histories of JIBAR, ZARONIA, CPI or another index; may be repeated
    #[arg(long, value_name = "TABLE")]
    pub fixings: Vec<Location>,

    /// A second source's prices, yields or spreads by id; may be repeated
    #[arg(long, value_name = "TABLE")]
    pub compare: Vec<Location>,

    /// The difference from the second source that passes, in basis points of yield or spread
    #[arg(long, value_name = "BP", default_value = "5", value_parser = basis_points)]
    pub tolerance: f64,

    /// An earlier valuation date, from which to explain the change in value
    #[arg(long, value_name = "DATE", value_parser = date)]
    pub before: Option<Date>,

    /// The earlier valuation's settlement date [default: its valuation date]
    #[arg(long, value_name = "DATE", value_parser = date, requires = "before")]
    pub settle_before: Option<Date>,

    /// The earlier holdings [default: today's]
    #[arg(long, value_name = "TABLE", requires = "before")]
    pub holdings_before: Option<Location>,

    /// The earlier marks; may be repeated [default: today's]
    #[arg(long, value_name = "TABLE", requires = "before")]
    pub marks_before: Vec<Location>,

    /// The earlier curves; may be repeated [default: today's]
    #[arg(long, value_name = "TABLE", requires = "before")]
    pub curves_before: Vec<Location>,

    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,

    /// Also write the pack: a page to sign, holdings, the price test, risk, the change in value and market data
    #[arg(long, value_name = "FILE.xlsx")]
    pub report: Option<PathBuf>,

    /// Replace the pack if it exists
    #[arg(long, requires = "report")]
    pub force: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Totals and exceptions
    Text,
    /// PORT_VALUE's table as comma-separated rows, numbers in full
    Csv,
    /// PORT_VALUE's table as an array of rows, numbers in full
    Json,
}

impl Options {
    pub fn settlement(&self) -> Date {
        self.settle.unwrap_or(self.date)
    }

    pub fn check_dates(&self) -> Result<()> {
        let (date, settlement) = (self.date, self.settlement());
        ensure!(date <= settlement, "--settle {settlement} is before --date {date}; check both dates");
        if let Some(before) = self.before {
            ensure!(before <= date, "--before {before} is after --date {date}; check both dates");
            let earlier = self.settle_before.unwrap_or(before);
            ensure!(
                (before..=settlement).contains(&earlier),
                "--settle-before {earlier} is not from {before} to {settlement}"
            );
        }
        Ok(())
    }

    pub fn input_paths(&self) -> Vec<PathBuf> {
        let lists = [
            &self.marks,
            &self.curves,
            &self.fixings,
            &self.compare,
            &self.marks_before,
            &self.curves_before,
        ];
        let all = lists.into_iter().flatten().chain([&self.holdings]).chain(&self.holdings_before);
        all.map(|location| location.path.clone()).collect()
    }
}

fn date(text: &str) -> Result<Date> {
    match parse_date(text) {
        TextDate::Plain(moment) => Ok(moment.date),
        TextDate::Faulty(reason) => bail!("{reason}"),
        TextDate::Figures(_) | TextDate::NotADate => bail!("write the date as 2026-11-30"),
    }
}

fn basis_points(text: &str) -> Result<f64> {
    let size =
        text.trim_end_matches("bp").trim().parse().ok().filter(|size: &f64| size.is_finite() && *size >= 0.0);
    size.ok_or_else(|| anyhow::anyhow!("a tolerance is a number of basis points, zero or more"))
}
