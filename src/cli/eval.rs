//! `frn eval`: one formula, printed.

use crate::Value;
use anyhow::Result;

use crate::cli::alone;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::cli::output;
use crate::cli::status::Status;
use crate::workbook::formula::{Evaluation, warnings};

/// Evaluate a worksheet formula and print its value
///
/// Exits with 1 if the result is or holds an error, and with 2 if the formula cannot be evaluated.
#[derive(clap::Args)]
pub struct Options {
    /// The formula, as typed in English Excel, such as 'GCH_AIP("R186",DATE(2005,8,26),7.5%)'
    #[arg(allow_hyphen_values = true)]
    formula: String,

    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A value or an aligned table
    Text,
    /// Comma-separated rows, numbers in full
    Csv,
    /// A value or an array of rows, numbers in full
    Json,
}

pub fn run(options: &Options) -> Result<Status> {
    let Evaluation { value, calls, .. } = alone::evaluate(&options.formula)?;
    warnings::distinct(&calls).iter().for_each(|warning| output::complain(&format!("warning: {warning}")));
    match (options.format, &value) {
        (Format::Json, _) => output::print(&format!("{}\n", display::to_json(&value)))?,
        (_, Value::Error(_)) => {}
        (Format::Csv, _) => output::print(&display::to_csv(display::rows(&value))?)?,
        (Format::Text, Value::Table(_)) => output::print_lines(&display::aligned(&display::rows(&value)))?,
        (Format::Text, _) => output::print_lines(&[display::cell(&value, EXCEL_DIGITS)])?,
    }
    let errors = errors(&value);
    errors.iter().for_each(|error| output::complain(error));
    Ok(if errors.is_empty() { Status::Clean } else { Status::Findings })
}

/// Each error in a result, with its reason and, in a table, its location. One that fills several cells of a row is given once.
fn errors(value: &Value) -> Vec<String> {
    let mut found = Vec::new();
    for (row, cells) in (1..).zip(display::rows(value)) {
        let mut last = None;
        for (column, cell) in (1..).zip(cells) {
            let Value::Error(error) = cell else { continue };
            if last.replace(error) == Some(error) {
                continue;
            }
            let location = match value {
                Value::Table(_) => format!("row {row}, column {column}: "),
                _ => String::new(),
            };
            found.push(format!("{location}{} {}", error.code(), error.reason()));
        }
    }
    found
}
