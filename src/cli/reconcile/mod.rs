//! `frn reconcile`: each call of a FINCAD name recalculated, and compared with the value that FINCAD left.

mod check;
mod compare;
mod find;
mod findings;
mod inputs;
mod links;
mod page;
mod report;
mod summary;
mod tolerance;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::cli::output::{self, Destination};
use crate::cli::progress;
use crate::cli::status::Status;
use crate::workbook;
use crate::workbook::formula::Evaluator;
use crate::workbook::formula::warnings::Warnings;
use check::Checker;
use find::Finder;
use findings::{BookFindings, Tally};
use inputs::Inputs;
use tolerance::Tolerance;

/// Compare the FINCAD values stored in workbooks with Floater's
///
/// Exits with 0 if every formula agrees, with 1 for any break or unchecked cell, and with 2 if a workbook cannot
/// be read or no call is found.
#[derive(clap::Args)]
pub struct Options {
    /// Workbooks last calculated with FINCAD; they are never changed
    #[arg(required = true, value_name = "BOOK")]
    books: Vec<PathBuf>,

    /// Also write a report, with each break's inputs and inferred conventions
    #[arg(long, value_name = "FILE.xlsx")]
    report: Option<PathBuf>,

    /// Replace the report if it exists
    #[arg(long, requires = "report")]
    force: bool,

    #[command(flatten)]
    tolerance: Tolerance,
}

pub fn run(options: &Options) -> Result<Status> {
    let destination = options.report.as_deref().map(|path| report_destination(path, options)).transpose()?;
    let mut inputs = destination.is_some().then(Inputs::default);
    let mut books = Vec::new();
    for path in &options.books {
        let book = reconcile(path, options.tolerance, inputs.as_mut());
        match &book.refusal {
            Some(refusal) => output::complain(&format!("{}: {refusal}", book.name)),
            None => output::print_lines(&summary::of_book(&book))?,
        }
        books.push(book);
    }

    let status = status(&books);
    output::print_lines(&[summary::conclusion(&books, options.tolerance)])?;
    if let Some((destination, inputs)) = destination.zip(inputs)
        && books.iter().any(|book| !book.findings.is_empty())
    {
        destination.write(&report::write(&books, &inputs, options.tolerance)?)?;
    }
    Ok(status)
}

fn report_destination(path: &Path, options: &Options) -> Result<Destination> {
    let destination = Destination::new(path, options.force, &options.books)?;
    let is_xlsx = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
    ensure!(is_xlsx, "the report is an Excel workbook: end its name with .xlsx");
    Ok(destination)
}

fn reconcile(path: &Path, tolerance: Tolerance, mut inputs: Option<&mut Inputs>) -> BookFindings {
    let mut book = BookFindings { name: path.display().to_string(), ..BookFindings::default() };
    let progress = progress::counter(format!("Reconciling {}", book.name), "formulas");
    let workbook = match workbook::read(path) {
        Ok(workbook) => workbook,
        Err(error) => return BookFindings { refusal: Some(format!("{error:#}")), ..book },
    };
    let mut finder = Finder::new(&workbook.names);
    let mut evaluator = Evaluator::new(crate::function);
    let mut warnings = Warnings::default();
    for sheet in workbook.sheets() {
        let mut checker = Checker {
            workbook: &workbook,
            evaluator: &mut evaluator,
            warnings: &mut warnings,
            sheet,
            tolerance,
        };
        for formula in &sheet.formulas {
            let functions = finder.legacy_functions(&formula.text);
            if !functions.is_empty() {
                book.findings.push(checker.check(formula, functions, inputs.as_deref_mut()));
                progress.inc(1);
            }
        }
    }
    progress.finish_and_clear();
    output::warn(&book.name, &warnings);
    book.notes = summary::notes(&workbook, finder.lacking());
    book
}

fn status(books: &[BookFindings]) -> Status {
    let tally = Tally::of_books(books);
    if tally.formulas() == 0 || books.iter().any(|book| book.refusal.is_some()) {
        Status::Failed
    } else if tally.agreeing == tally.formulas() {
        Status::Clean
    } else {
        Status::Findings
    }
}
