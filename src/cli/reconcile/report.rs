//! The reconciliation report: a workbook for the controller to file.

use crate::Value;
use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::findings::{BookFindings, Finding, Tally};
use super::inputs::{CallInputs, Input, Inputs, with_dates};
use super::page::{Page, text};
use super::summary;
use super::tolerance::Tolerance;

/// The report as the bytes of an .xlsx file.
pub fn write(books: &[BookFindings], inputs: &Inputs, tolerance: Tolerance) -> Result<Vec<u8>> {
    let mut report = Workbook::new();
    summary_sheet(&mut report, books, tolerance)?;
    breaks_sheet(&mut report, books)?;
    unchecked_sheet(&mut report, books)?;
    inputs_sheet(&mut report, books)?;
    tables_sheet(&mut report, inputs)?;
    Ok(report.save_to_buffer()?)
}

/// Every finding, with its workbook's name.
fn findings(books: &[BookFindings]) -> impl Iterator<Item = (&str, &Finding)> {
    books.iter().flat_map(|book| book.findings.iter().map(|finding| (book.name.as_str(), finding)))
}

fn summary_sheet(report: &mut Workbook, books: &[BookFindings], tolerance: Tolerance) -> Result<()> {
    let mut page = Page::new(report, "Summary", &[44, 26, 12, 12, 12, 12, 16])?;
    page.title("Reconciliation against stored FINCAD values")?;
    page.line(&summary::conclusion(books, tolerance))?;
    page.line(&format!(
        "Floater {} recalculated each formula from the stored values of its inputs.",
        env!("CARGO_PKG_VERSION")
    ))?;
    page.gap();
    page.heading(&[["Workbook", "Function"].as_slice(), &Tally::HEADINGS].concat())?;
    for book in books {
        for (function, tally) in book.tally_by_function() {
            page.row([text(&book.name), text(function)].into_iter().chain(tally.counts()))?;
        }
    }
    page.row([text("Total"), Value::Empty].into_iter().chain(Tally::of_books(books).counts()))?;
    page.gap();
    for book in books {
        let no_calls = book.findings.is_empty().then_some(summary::NO_CALLS);
        let notes = book.notes.iter().map(String::as_str);
        for note in book.refusal.as_deref().or(no_calls).into_iter().chain(notes) {
            page.line(&format!("{}: {note}", book.name))?;
        }
    }
    Ok(())
}

fn breaks_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let titles = [
        "Workbook",
        "Cell",
        "Function",
        "Theirs",
        "Ours",
        "Difference",
        "Reason",
        "Inferred conventions",
        "Inputs under",
    ];
    let rows = findings(books).flat_map(|(book, finding)| {
        finding.comparison.breaks.iter().map(move |found| {
            vec![
                text(book),
                text(&found.cell),
                text(&finding.functions),
                found.theirs.clone(),
                found.ours.clone(),
                found.difference().map_or(Value::Empty, Value::Number),
                text(&found.reason),
                text(finding.evidence.inferred_conventions.join("\n")),
                text(&finding.cell),
            ]
        })
    });
    Page::new(report, "Breaks", &[26, 20, 20, 17, 17, 14, 40, 50, 20])?.list(&titles, rows)
}

fn unchecked_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let rows = findings(books).flat_map(|(book, finding)| {
        finding.comparison.unchecked.iter().map(move |it| {
            vec![
                text(book),
                text(&it.cell),
                text(&finding.functions),
                text(&it.reason),
                text(&finding.evidence.formula),
            ]
        })
    });
    let titles = ["Workbook", "Cell", "Function", "Reason", "Formula"];
    Page::new(report, "Unchecked", &[26, 20, 20, 60, 70])?.list(&titles, rows)
}

/// A row for each call in a formula that breaks, and a column for each argument that any of them has.
fn inputs_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let calls: Vec<(&str, &Finding, &CallInputs)> = findings(books)
        .filter(|(_, finding)| !finding.comparison.breaks.is_empty())
        .flat_map(|(book, finding)| finding.evidence.calls.iter().map(move |call| (book, finding, call)))
        .collect();
    let mut names = Vec::new();
    for (name, _) in calls.iter().flat_map(|(_, _, call)| &call.arguments) {
        if !names.contains(name) {
            names.push(*name);
        }
    }
    let rows = calls.iter().map(|(book, finding, call)| {
        let leading_cells =
            [text(book), text(&finding.cell), text(call.function), text(&finding.evidence.formula)];
        leading_cells.into_iter().chain(names.iter().map(|name| argument(call, name))).collect()
    });
    let titles = [&["Workbook", "Cell", "Function", "Formula"], names.as_slice()].concat();
    let widths = [vec![26, 20, 20, 60], vec![17; names.len()]].concat();
    Page::new(report, "Inputs", &widths)?.list(&titles, rows)
}

fn argument(call: &CallInputs, name: &str) -> Value {
    match call.arguments.iter().find(|(other, _)| *other == name) {
        Some((_, Input::Single(value))) => value.clone(),
        Some((_, Input::Table(index))) => text(table_title(*index)),
        None => Value::Empty,
    }
}

fn table_title(index: usize) -> String {
    format!("Table {}", index + 1)
}

fn tables_sheet(report: &mut Workbook, inputs: &Inputs) -> Result<()> {
    let mut page = Page::new(report, "Tables", &[17; 8])?;
    page.title("Tables named on the Inputs sheet")?;
    for (index, (name, table)) in inputs.tables.iter().enumerate() {
        page.gap();
        page.heading(&[&table_title(index), name])?;
        for row in table.rows() {
            page.row(row.iter().enumerate().map(|(column, cell)| with_dates(name, Some(column), cell)))?;
        }
    }
    Ok(())
}
