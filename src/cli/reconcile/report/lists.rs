//! The report's lists: what breaks, what is unchecked, what agrees, and the inputs of the breaks.

use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::page::{Page, text};
use crate::cli::reconcile::causes;
use crate::cli::reconcile::findings::{BookFindings, Break, Finding};
use crate::cli::reconcile::inputs::{CallInputs, Input, Inputs, readable};
use crate::{Argument, Value};

/// Every finding, with its workbook's name.
fn findings(books: &[BookFindings]) -> impl Iterator<Item = (&str, &Finding)> {
    books.iter().flat_map(|book| book.findings.iter().map(|finding| (book.name.as_str(), finding)))
}

/// A row for each cell that breaks, the largest difference first. One with no figure to subtract comes before them all.
pub fn breaks_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let mut breaks: Vec<(&str, &Finding, &Break, Option<f64>)> = findings(books)
        .flat_map(|(book, finding)| {
            let cells = finding.comparison.breaks.iter().zip(&finding.explanation.per_hundred);
            cells.map(move |(found, per_hundred)| (book, finding, found, *per_hundred))
        })
        .collect();
    let size = |found: &Break| found.difference().map_or(f64::INFINITY, f64::abs);
    breaks.sort_by(|one, other| size(other.2).total_cmp(&size(one.2)));

    let figure = |figure: Option<f64>| figure.map_or(Value::Empty, Value::Number);
    let rows = breaks.iter().map(|&(book, finding, found, per_hundred)| {
        vec![
            text(book),
            text(&found.cell),
            text(&finding.functions),
            found.theirs.clone(),
            found.ours.clone(),
            figure(found.difference()),
            text(&found.reason),
            text(finding.evidence.inferred_conventions.join("\n")),
            text(&finding.cell),
            text(&finding.deal),
            figure(per_hundred),
            text(causes::line(&finding.explanation)),
        ]
    });
    // A column that says nothing is hidden, which lets the others print larger.
    let width_if = |width, is_used: fn(&Finding, &Break) -> bool| {
        if breaks.iter().any(|(_, finding, found, _)| is_used(finding, found)) { width } else { 0 }
    };
    let (titles, widths): (Vec<_>, Vec<_>) = [
        ("Workbook", 16),
        ("Cell", 13),
        ("Function", 17),
        ("Theirs", 15),
        ("Ours", 15),
        ("Difference", 15),
        ("Reason", width_if(20, |_, found| !found.reason.is_empty())),
        (
            "Inferred conventions",
            width_if(22, |finding, _| !finding.evidence.inferred_conventions.is_empty()),
        ),
        ("Inputs under", width_if(13, |finding, found| finding.cell != found.cell)),
        ("Deal", 17),
        ("Difference per 100", 13),
        ("Cause", 38),
    ]
    .into_iter()
    .unzip();
    Page::new(report, "Breaks", &widths)?.list(&titles, rows)
}

pub fn unchecked_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let rows = findings(books).flat_map(|(book, finding)| {
        finding.comparison.unchecked.iter().map(move |it| {
            let Finding { functions, evidence, deal, .. } = finding;
            vec![
                text(book),
                text(&it.cell),
                text(functions),
                text(&it.reason),
                text(&evidence.formula),
                text(deal),
            ]
        })
    });
    let titles = ["Workbook", "Cell", "Function", "Reason", "Formula", "Deal"];
    Page::new(report, "Unchecked", &[22, 16, 18, 46, 56, 22])?.list(&titles, rows)
}

/// A row for each formula that agrees. An array shows its first cell, and counts them all.
pub fn agreed_sheet(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let rows = findings(books).filter(|(_, finding)| finding.comparison.agrees()).map(|(book, finding)| {
        let (theirs, ours) = finding.comparison.first_agreement.clone().unwrap_or_default();
        let cells = Value::Number(finding.comparison.agreeing_cells as f64);
        vec![
            text(book),
            text(&finding.cell),
            text(&finding.deal),
            text(&finding.functions),
            theirs,
            ours,
            cells,
        ]
    });
    let titles = ["Workbook", "Cell", "Deal", "Function", "Theirs", "Ours", "Cells compared"];
    Page::new(report, "Agreed", &[30, 20, 32, 22, 18, 18, 18])?.list(&titles, rows)
}

/// A row for each call in a formula that breaks, and a column for each argument that any of them has. A key follows.
pub fn inputs_sheets(report: &mut Workbook, books: &[BookFindings]) -> Result<()> {
    let calls: Vec<(&str, &Finding, &CallInputs)> = findings(books)
        .filter(|(_, finding)| finding.breaks())
        .flat_map(|(book, finding)| finding.evidence.calls.iter().map(move |call| (book, finding, call)))
        .collect();
    let mut arguments: Vec<Argument> = Vec::new();
    for (argument, _) in calls.iter().flat_map(|(_, _, call)| &call.arguments) {
        if arguments.iter().all(|listed| listed.name() != argument.name()) {
            arguments.push(*argument);
        }
    }
    let names: Vec<&str> = arguments.iter().map(Argument::name).collect();
    let rows = calls.iter().map(|(book, finding, call)| {
        let place = [text(book), text(&finding.cell), text(call.function), text(&finding.evidence.formula)];
        place.into_iter().chain(names.iter().map(|name| argument(call, name))).collect()
    });
    let titles = [&["Workbook", "Cell", "Function", "Formula"], names.as_slice()].concat();
    let widths = [vec![16, 13, 17, 60], vec![18; names.len()]].concat();
    Page::new(report, "Inputs", &widths)?.list(&titles, rows)?;

    let key = arguments.iter().map(|argument| vec![text(argument.name()), text(argument.help())]);
    Page::new(report, "Key", &[22, 150])?.list(&["Argument", "Meaning"], key)
}

fn argument(call: &CallInputs, name: &str) -> Value {
    match call.arguments.iter().find(|(argument, _)| argument.name() == name) {
        Some((_, Input::Single(value))) => value.clone(),
        Some((_, Input::Table(index))) => text(table_title(*index)),
        None => Value::Empty,
    }
}

fn table_title(index: usize) -> String {
    format!("Table {}", index + 1)
}

pub fn tables_sheet(report: &mut Workbook, inputs: &Inputs) -> Result<()> {
    let mut page = Page::new(report, "Tables", &[18; 10])?;
    page.title("Tables named on the Inputs sheet")?;
    for (index, (argument, table)) in inputs.tables.iter().enumerate() {
        page.gap();
        page.heading(&[&table_title(index), argument.name()])?;
        for row in table.rows() {
            page.row(row.iter().enumerate().map(|(column, cell)| readable(*argument, Some(column), cell)))?;
        }
    }
    Ok(())
}
