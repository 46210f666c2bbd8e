//! What `frn value` prints.

use std::collections::BTreeMap;

use anyhow::Result;

use super::checks::Check;
use super::exceptions::Exception;
use super::options::Format;
use super::totals::{Total, money};
use super::valuation::{AMOUNTS, Valuation};
use crate::Value;
use crate::cli::display::{self, counted, printable};
use crate::cli::output;
use crate::sheet::portfolio::{CHANGE_HEADINGS, Figure};

/// How many exceptions are printed. The pack lists them all.
const EXCEPTIONS_PRINTED: usize = 50;

/// How many rows of the table are laid out at a time, to keep memory small.
const ROWS_AT_A_TIME: usize = 1_000;

pub fn print(
    valuation: &Valuation,
    exceptions: &[Exception],
    checks: &[Check],
    format: Format,
) -> Result<()> {
    if format != Format::Text {
        print_table(valuation, format)?;
        findings(valuation, exceptions).iter().for_each(|line| output::complain(line));
        return Ok(());
    }
    let mut lines = vec![
        format!("Valued on {}, for settlement on {}.", valuation.date, valuation.settlement),
        String::new(),
    ];
    lines.extend(totals(&AMOUNTS.map(Figure::heading), &valuation.totals()));
    if let Some(earlier) = &valuation.earlier {
        lines.extend([String::new(), format!("Change in value since {}:", earlier.date)]);
        lines.extend(totals(&CHANGE_HEADINGS[1..CHANGE_HEADINGS.len() - 1], &earlier.totals()));
    }
    lines.push(String::new());
    lines.extend(display::columns(
        checks.iter().map(|check| [check.name, check.outcome.name(), &check.detail].map(String::from)),
    ));
    lines.push(String::new());
    lines.push(if exceptions.is_empty() {
        "No exceptions.".into()
    } else {
        format!("{}:", counted(exceptions.len(), "exception"))
    });
    lines.extend(findings(valuation, exceptions));
    output::print_lines(&lines)
}

/// A row for each figure, and a column for each currency. A total that leaves lines out says so.
fn totals(labels: &[impl AsRef<str>], totals: &BTreeMap<&str, Total>) -> Vec<String> {
    let mut rows: Vec<Vec<String>> =
        [""].into_iter().chain(labels.iter().map(AsRef::as_ref)).map(|label| vec![label.into()]).collect();
    for (currency, total) in totals {
        rows[0].push(printable(if currency.is_empty() && totals.len() > 1 {
            "No currency"
        } else {
            currency
        }));
        rows[1..]
            .iter_mut()
            .zip(total.sums())
            .for_each(|(row, sum)| row.push(sum.map_or("none".into(), money)));
    }
    if totals.values().any(|total| total.left_out > 0) {
        let counts = totals.values().map(|total| format!("{} of {}", total.left_out, total.lines));
        rows.push(["Lines LEFT OUT".to_owned()].into_iter().chain(counts).collect());
    }
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..=totals.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded = row.iter().zip(&widths).enumerate().map(|(column, (text, width))| {
            let gap = " ".repeat(width - text.chars().count());
            if column == 0 { format!("{text}{gap}") } else { format!("  {gap}{text}") }
        });
        padded.collect::<String>()
    };
    rows.iter().map(line).filter(|line| !line.trim().is_empty()).collect()
}

/// The exceptions, and then the notes.
fn findings(valuation: &Valuation, exceptions: &[Exception]) -> Vec<String> {
    let line = |Exception { kind, id, detail }: &Exception| {
        [kind.name(), id, detail].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    };
    let mut lines: Vec<String> = exceptions.iter().take(EXCEPTIONS_PRINTED).map(line).collect();
    if exceptions.len() > EXCEPTIONS_PRINTED {
        lines.push(format!("And {} more, which --report lists.", exceptions.len() - EXCEPTIONS_PRINTED));
    }
    lines.extend(valuation.notes.iter().map(|note| format!("Note: {note}")));
    lines
}

/// Prints PORT_VALUE's table, as `frn eval` would.
fn print_table(valuation: &Valuation, format: Format) -> Result<()> {
    let figures = Figure::usual();
    let laid_out = |rows: &[Vec<Value>], before_row: &str| match format {
        Format::Json => {
            let array = |row: &Vec<Value>| row.iter().map(display::to_json).collect::<serde_json::Value>();
            Ok(rows.iter().map(|row| format!("{before_row}{}", array(row))).collect())
        }
        _ => display::to_csv(rows.iter().map(Vec::as_slice)),
    };
    output::print(&laid_out(&[figures.iter().map(|figure| figure.heading().into()).collect()], "[")?)?;
    for lines in valuation.lines.chunks(ROWS_AT_A_TIME) {
        let rows: Vec<Vec<Value>> =
            lines.iter().map(|line| figures.iter().map(|&figure| line[figure].clone()).collect()).collect();
        output::print(&laid_out(&rows, ",")?)?;
    }
    output::print(if format == Format::Json { "]\n" } else { "" })
}
