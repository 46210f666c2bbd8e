//! Reconciles one workbook.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use anyhow::Result;

use super::check::Checker;
use super::explain::Search;
use super::find::Finder;
use super::findings::BookFindings;
use super::inputs::Inputs;
use super::summary;
use super::tolerance::Tolerance;
use crate::cli::{checksum, output, progress};
use crate::workbook::formula::Evaluator;
use crate::workbook::formula::warnings::Warnings;
use crate::workbook::{self, file};

const INTERNAL_ERROR: &str = "internal error in Floater; please report it with this workbook";

#[derive(Clone, Copy)]
pub struct Settings {
    pub tolerance: Tolerance,
    pub is_thorough: bool,
    pub wants_checksum: bool,
}

/// With `inputs`, it keeps what a report needs. Whatever goes wrong spoils only this workbook.
pub fn reconcile(path: &Path, settings: Settings, inputs: Option<&mut Inputs>) -> BookFindings {
    let mut book = BookFindings { name: path.display().to_string(), ..BookFindings::default() };
    let refusal = match catch_unwind(AssertUnwindSafe(|| fill(&mut book, path, settings, inputs))) {
        Ok(Ok(())) => return book,
        Ok(Err(error)) => format!("{error:#}"),
        Err(_) => INTERNAL_ERROR.to_owned(),
    };
    BookFindings { checksum: book.checksum, ..BookFindings::refused(book.name, refusal) }
}

fn fill(
    book: &mut BookFindings,
    path: &Path,
    settings: Settings,
    mut inputs: Option<&mut Inputs>,
) -> Result<()> {
    let progress = progress::counter(format!("Reconciling {}", book.name), "formulas");
    let bytes = file::read_within_limit(path)?;
    book.checksum = settings.wants_checksum.then(|| checksum::sha256(&bytes));
    let workbook = workbook::read(bytes)?;
    let mut finder = Finder::new(&workbook.names);
    let mut evaluator = Evaluator::new(crate::function);
    let mut warnings = Warnings::default();
    let mut search = if settings.is_thorough { Search::thorough() } else { Search::bounded() };
    for sheet in workbook.sheets() {
        let mut checker = Checker {
            workbook: &workbook,
            evaluator: &mut evaluator,
            warnings: &mut warnings,
            search: &mut search,
            sheet,
            tolerance: settings.tolerance,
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
    output::warn(&book.name, warnings.groups());
    (book.lacking, book.linked_calls) = (finder.lacking, finder.linked_calls);
    book.notes = summary::notes(&workbook, book);
    Ok(())
}
