//! What a recalculation found, as lines to print.

use crate::Value;
use crate::cli::display::{self, EXCEL_DIGITS, counted};
use crate::workbook::Workbook;
use crate::workbook::address::quoted_sheet;
use crate::workbook::recalculation::{Finding, FindingKind, Recalculation};

/// A line for each finding.
pub fn lines(workbook: &Workbook, findings: &[Finding]) -> Vec<String> {
    let line = |Finding { sheet, area, kind }: &Finding| {
        let what = match kind {
            FindingKind::Kept { reason, is_stale: false } => {
                format!("kept  Its stored value is kept: {reason}.")
            }
            FindingKind::Kept { reason, is_stale: true } => {
                format!("stale  An input has changed, but its stored value is kept: {reason}.")
            }
            FindingKind::Differs { stored, calculated } => {
                format!(
                    "differs  The file stored {}, and the same inputs now give {}.",
                    shown(stored),
                    shown(calculated)
                )
            }
            FindingKind::Error { error, .. } => format!("{}  {}", error.code(), error.reason()),
        };
        format!("{}!{area}  {what}", quoted_sheet(&workbook.sheets()[*sheet].name))
    };
    let mut lines: Vec<String> = findings.iter().map(line).collect();
    if workbook.is_calculated_manually
        && findings.iter().any(|it| matches!(it.kind, FindingKind::Differs { .. }))
    {
        lines.push(
            "The workbook is set to manual calculation, so its stored values may be out of date.".to_owned(),
        );
    }
    lines
}

/// Such as `9 formulas, 0 error cells, 2 kept (1 stale), 1 difference`.
pub fn counts(Recalculation { formulas, findings, .. }: &Recalculation) -> String {
    let count =
        |test: fn(&FindingKind) -> bool| findings.iter().filter(|finding| test(&finding.kind)).count();
    let errors = count(|kind| matches!(kind, FindingKind::Error { .. }));
    let mut counts = format!("{}, {}", counted(*formulas, "formula"), counted(errors, "error cell"));
    if let kept @ 1.. = count(|kind| matches!(kind, FindingKind::Kept { .. })) {
        counts += &format!(", {kept} kept");
    }
    if let stale @ 1.. = count(|kind| matches!(kind, FindingKind::Kept { is_stale: true, .. })) {
        counts += &format!(" ({stale} stale)");
    }
    if let differences @ 1.. = count(|kind| matches!(kind, FindingKind::Differs { .. })) {
        counts += &format!(", {}", counted(differences, "difference"));
    }
    counts
}

fn shown(value: &Value) -> String {
    match value {
        Value::Empty => "nothing".to_owned(),
        Value::Text(text) => format!("\"{text}\""),
        other => display::cell(other, EXCEL_DIGITS),
    }
}
