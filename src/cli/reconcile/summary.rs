//! A reconciliation in words, for the terminal and the report.

use crate::Value;

use super::causes;
use super::findings::{BookFindings, Break, Finding, Tally};
use super::tolerance::Tolerance;
use super::verdict::Verdict;
use crate::cli::display::{self, EXCEL_DIGITS, counted};
use crate::workbook::Workbook;

/// The significant digits shown of a difference.
const DIFFERENCE_DIGITS: usize = 4;

pub const NO_CALLS: &str = "No call of FINCAD's functions was found that Floater can compare.";

/// One workbook's counts, breaks, causes, unchecked cells, notes and verdict.
pub fn of_book(book: &BookFindings) -> Vec<String> {
    let mut lines = vec![book.name.clone()];
    if book.findings.is_empty() {
        lines.push(format!("  {NO_CALLS}"));
    }
    let sections = [
        ("", counts(book)),
        ("Breaks", breaks(book)),
        ("Causes", grouped_causes(book)),
        ("Unchecked", unchecked(book)),
        ("Notes", book.notes.clone()),
        ("Verdict", Verdict::of(book).lines()),
    ];
    for (title, section) in sections.into_iter().filter(|(_, section)| !section.is_empty()) {
        if !title.is_empty() {
            lines.extend([String::new(), title.to_owned()]);
        }
        lines.extend(section.iter().map(|line| format!("  {line}")));
    }
    lines.push(String::new());
    lines
}

/// A line for each workbook's verdict.
pub fn verdicts(books: &[BookFindings]) -> Vec<String> {
    let rows = display::columns(books.iter().map(|book| [book.name.clone(), Verdict::of(book).to_string()]));
    let indented = rows.iter().map(|row| format!("  {row}"));
    ["Verdicts".to_owned()].into_iter().chain(indented).chain([String::new()]).collect()
}

/// The one sentence that sums up the whole run.
pub fn conclusion(books: &[BookFindings], tolerance: Tolerance) -> String {
    let tally = Tally::of_books(books);
    let refused = books.iter().filter(|book| book.refusal.is_some()).count();
    let unread = if refused > 0 {
        format!(" {} could not be read.", counted(refused, "workbook"))
    } else {
        String::new()
    };
    if tally.formulas() == 0 {
        return format!("Nothing was reconciled.{unread}");
    }
    let Tally { agreeing, breaking, unchecked, .. } = tally;
    let formulas = counted(tally.formulas(), "formula");
    format!(
        "{formulas}: {agreeing} agree, {breaking} break, {unchecked} unchecked (tolerance {tolerance}).{unread}"
    )
}

/// What else a reader must know before relying on the counts.
pub fn notes(workbook: &Workbook, book: &BookFindings) -> Vec<String> {
    let mut notes = Vec::new();
    if workbook.is_our_copy {
        notes.push(
            "frn recalc wrote this file, so its stored values are Floater's and not FINCAD's.".to_owned(),
        );
    }
    if let shortened @ 1.. = book.findings.iter().filter(|it| it.explanation.is_shortened).count() {
        notes.push(format!(
            "The search for causes was shortened for {}, which may have others. --thorough searches them in full.",
            counted(shortened, "break")
        ));
    }
    if workbook.is_calculated_manually {
        notes.push(
            "The workbook is set to manual calculation, so its stored values may be out of date.".to_owned(),
        );
    }
    if workbook.has_precision_as_displayed {
        notes.push(
            "The workbook is set to precision as displayed, so its stored values are rounded and may break for that alone.".to_owned(),
        );
    }
    notes
}

fn counts(book: &BookFindings) -> Vec<String> {
    let text = |text: &str| Value::Text(text.to_owned());
    let heading = [text("Function")].into_iter().chain(Tally::HEADINGS.map(text)).collect();
    let row = |(function, tally): (&str, Tally)| [text(function)].into_iter().chain(tally.counts()).collect();
    let rows: Vec<Vec<Value>> =
        [heading].into_iter().chain(book.tally_by_function().into_iter().map(row)).collect();
    if rows.len() == 1 {
        Vec::new()
    } else {
        display::aligned(&rows.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }
}

fn breaks(book: &BookFindings) -> Vec<String> {
    let of_finding = |finding: &Finding| {
        // The cause is the formula's, so an array gives it once.
        let mut cause = finding.breaks().then(|| causes::line(&finding.explanation));
        finding.comparison.breaks.iter().map(|it| break_row(finding, it, cause.take())).collect::<Vec<_>>()
    };
    let rows: Vec<_> = book.findings.iter().flat_map(of_finding).collect();
    if rows.is_empty() {
        return Vec::new();
    }
    let heading = ["Cell", "Function", "Theirs", "Ours", "Difference", ""].map(str::to_owned);
    display::columns([heading].into_iter().chain(rows))
}

fn break_row(finding: &Finding, found: &Break, cause: Option<String>) -> [String; 6] {
    let remark = match cause {
        Some(cause) if found.reason.is_empty() => cause,
        Some(cause) => format!("{} [{cause}]", found.reason),
        None => found.reason.clone(),
    };
    [
        found.cell.to_string(),
        finding.functions.clone(),
        display::cell(&found.theirs, EXCEL_DIGITS),
        display::cell(&found.ours, EXCEL_DIGITS),
        found
            .difference()
            .map(|difference| display::number(difference, DIFFERENCE_DIGITS))
            .unwrap_or_default(),
        remark,
    ]
}

fn grouped_causes(book: &BookFindings) -> Vec<String> {
    let groups = causes::groups(book);
    let lines = |group: &causes::Group| {
        [
            format!("{}: {}", counted(group.findings.len(), "break"), group.title()),
            format!("  {}", group.cells()),
        ]
    };
    groups.iter().flat_map(lines).collect()
}

fn unchecked(book: &BookFindings) -> Vec<String> {
    display::columns(book.findings.iter().flat_map(|finding| {
        let cells = finding.comparison.unchecked.iter();
        cells.map(|it| [it.cell.to_string(), finding.functions.clone(), it.reason.clone()])
    }))
}
