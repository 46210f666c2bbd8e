//! `frn reconcile`: each call of a FINCAD name recalculated, and compared with the value that FINCAD left.

mod book;
mod causes;
mod check;
mod compare;
mod explain;
mod find;
mod findings;
mod folders;
mod inputs;
mod json;
mod label;
mod links;
mod report;
mod summary;
mod switches;
mod tolerance;
mod verdict;

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::cli::output::{self, Destination};
use crate::cli::status::Status;
use book::Settings;
use findings::{BookFindings, Tally};
use folders::Source;
use inputs::Inputs;
use tolerance::Tolerance;
use verdict::Verdict;

/// Compare the FINCAD values stored in workbooks with Floater's, explain each break, and say whether FINCAD can go
///
/// Exits with 0 if every formula agrees, with 1 for any break or unchecked cell, and with 2 if a workbook cannot
/// be read or no call is found.
#[derive(clap::Args)]
pub struct Options {
    /// Workbooks last calculated with FINCAD, or folders to search for them; they are never changed
    #[arg(required = true, value_name = "BOOK")]
    books: Vec<PathBuf>,

    /// Also write a report to sign, with each break's cause and inputs
    #[arg(long, value_name = "FILE.xlsx")]
    report: Option<PathBuf>,

    /// Replace the report if it exists
    #[arg(long, requires = "report")]
    force: bool,

    /// Exit with 1 if any workbook still needs FINCAD, even though all its figures agree
    #[arg(long)]
    strict: bool,

    /// Search in full for the cause of every break, however many there are
    #[arg(long)]
    thorough: bool,

    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    tolerance: Tolerance,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For reading
    Text,
    /// One object for the whole run, numbers in full
    Json,
}

pub fn run(options: &Options) -> Result<Status> {
    let sources = folders::sources(&options.books);
    let destination = options.report.as_deref().map(|path| report_destination(path, &sources, options));
    let destination = destination.transpose()?;
    let mut inputs = destination.is_some().then(Inputs::default);
    let settings = Settings {
        tolerance: options.tolerance,
        is_thorough: options.thorough,
        wants_checksum: destination.is_some() || options.format == Format::Json,
    };
    let mut books = Vec::new();
    for Source { path, refusal } in sources {
        let book = match refusal {
            Some(refusal) => BookFindings::refused(path.display().to_string(), refusal),
            None => book::reconcile(&path, settings, inputs.as_mut()),
        };
        match &book.refusal {
            Some(refusal) => output::complain(&format!("{}: {refusal}", book.name)),
            None if options.format == Format::Text => output::print_lines(&summary::of_book(&book))?,
            None => {}
        }
        books.push(book);
    }

    print_ending(&books, options)?;
    if let Some((destination, inputs)) = destination.zip(inputs)
        && books.iter().any(BookFindings::calls_fincad)
    {
        destination.write(&report::write(&books, &inputs, options.tolerance)?)?;
    }
    Ok(status(&books, options))
}

fn report_destination(path: &Path, sources: &[Source], options: &Options) -> Result<Destination> {
    let books: Vec<PathBuf> = sources.iter().map(|source| source.path.clone()).collect();
    Destination::of_report(path, options.force, &books)
}

fn print_ending(books: &[BookFindings], options: &Options) -> Result<()> {
    if options.format == Format::Json {
        return output::print(&json::document(books, options.tolerance));
    }
    if books.len() > 1 {
        output::print_lines(&summary::verdicts(books))?;
    }
    output::print_lines(&[summary::conclusion(books, options.tolerance)])
}

fn status(books: &[BookFindings], options: &Options) -> Status {
    let tally = Tally::of_books(books);
    if books.iter().any(|book| book.refusal.is_some()) {
        Status::Failed
    } else if options.strict && books.iter().any(|book| matches!(Verdict::of(book), Verdict::Needed(_))) {
        Status::Findings
    } else if tally.formulas() == 0 {
        Status::Failed
    } else if tally.agreeing == tally.formulas() {
        Status::Clean
    } else {
        Status::Findings
    }
}
