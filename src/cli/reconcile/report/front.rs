//! The report's first sheet: the verdicts, the causes, the counts, the files, and lines to sign.

use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::page::{Page, text};
use crate::Value;
use crate::cli::display::counted;
use crate::cli::reconcile::findings::{BookFindings, Tally};
use crate::cli::reconcile::tolerance::Tolerance;
use crate::cli::reconcile::verdict::Verdict;
use crate::cli::reconcile::{causes, summary};

const METHOD: &str = "calculated each formula that calls FINCAD from the stored values of its inputs. \"Theirs\" is the value \
    stored in the workbook, \"ours\" is Floater's, and a difference is ours less theirs. A break is a difference past the \
    tolerance. A cause is a change to the formula's inputs that makes the two agree; it does not say which is right.";

pub fn summary_sheet(report: &mut Workbook, books: &[BookFindings], tolerance: Tolerance) -> Result<()> {
    let mut page = Page::new(report, "Summary", &[38, 30, 14, 14, 14, 14, 17])?;
    page.title("Reconciliation against stored FINCAD values")?;
    page.line(&summary::conclusion(books, tolerance))?;
    page.line(&format!("Floater {} {METHOD}", env!("CARGO_PKG_VERSION")))?;
    page.gap();
    counts(&mut page, books)?;

    page.section(&["Workbook", "Verdict"])?;
    for book in books {
        let lines = [Verdict::of(book).lines(), Vec::from_iter(book.refusal.clone()), book.notes.clone()];
        page.wide_row([text(&book.name), text(lines.concat().join("\n"))])?;
    }
    if books.iter().any(|book| book.tally().breaking > 0) {
        page.section(&["Workbook", "Breaks", "Cause"])?;
    }
    for book in books {
        for group in causes::groups(book) {
            let breaks = format!("{}: {}", counted(group.findings.len(), "break"), group.cells());
            page.wide_row([text(&book.name), text(breaks), text(group.title())])?;
        }
    }
    page.section(&["Workbook", "Checksum of the file (SHA-256)"])?;
    for book in books {
        page.wide_row([
            text(&book.name),
            text(book.checksum.as_deref().unwrap_or("The file could not be opened.")),
        ])?;
    }
    page.lines_to_sign(&["Prepared by", "Reviewed by"])
}

fn counts(page: &mut Page, books: &[BookFindings]) -> Result<()> {
    page.heading(&[["Workbook", "Function"].as_slice(), &Tally::HEADINGS].concat())?;
    for book in books {
        for (function, tally) in book.tally_by_function() {
            page.row([text(&book.name), text(function)].into_iter().chain(tally.counts()))?;
        }
    }
    page.row([text("Total"), Value::Empty].into_iter().chain(Tally::of_books(books).counts()))
}
