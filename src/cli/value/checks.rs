//! The checks on the page to sign. One that had nothing to check does not pass.

use super::exceptions::{Exception, Kind};
use super::line::TableRow;
use super::valuation::{Risk, Valuation};
use crate::cli::display::{self, TABLE_DIGITS, counted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Pass,
    Fail,
    /// It ran for some lines only, which is no exception.
    Partial,
    NotRun,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "Pass",
            Self::Fail => "FAIL",
            Self::Partial => "In part",
            Self::NotRun => "Not run",
        }
    }

    fn unless(failures: usize) -> Self {
        if failures == 0 { Self::Pass } else { Self::Fail }
    }
}

pub struct Check {
    pub name: &'static str,
    pub outcome: Outcome,
    pub detail: String,
}

pub fn run(valuation: &Valuation, exceptions: &[Exception]) -> Vec<Check> {
    let count = |kind| exceptions.iter().filter(|exception| exception.kind == kind).count();
    let (lines, unvalued, warnings) = (valuation.lines.len(), count(Kind::NotValued), count(Kind::Warning));
    let valued = format!("{} of {} valued.", lines - unvalued, counted(lines, "line"));
    let checks = [
        Some(("Valuation", (Outcome::unless(unvalued), valued))),
        Some(("Inputs", (Outcome::unless(warnings), format!("{}.", counted(warnings, "warning"))))),
        Some(("Price test", price_test(valuation, count(Kind::Difference), count(Kind::NotCompared)))),
        Some(("Change in value", change(valuation))),
        valuation.risk.as_ref().map(|measured| ("Risk", risk(measured))),
    ];
    checks.into_iter().flatten().map(|(name, (outcome, detail))| Check { name, outcome, detail }).collect()
}

fn price_test(valuation: &Valuation, outside: usize, not_compared: usize) -> (Outcome, String) {
    let compared = valuation.lines.iter().filter_map(|line| line.is_within(valuation.tolerance)).count();
    if compared + not_compared == 0 {
        return (Outcome::NotRun, "No second source was given.".into());
    }
    let (lines, tolerance) =
        (counted(valuation.lines.len(), "line"), display::number(valuation.tolerance, TABLE_DIGITS));
    let detail =
        format!("{compared} of {lines} compared with a second source; {outside} outside {tolerance} bp.");
    match Outcome::unless(outside + not_compared) {
        Outcome::Pass if compared < valuation.lines.len() => (Outcome::Partial, detail),
        outcome => (outcome, detail),
    }
}

fn change(valuation: &Valuation) -> (Outcome, String) {
    let Some(earlier) = &valuation.earlier else {
        return (Outcome::NotRun, "No earlier date was given.".into());
    };
    let (lines, explained) = (earlier.changes.len(), with_figures(&earlier.changes, 1));
    let detail = format!(
        "{explained} of {} held on either date explained since {}.",
        counted(lines, "line"),
        earlier.date
    );
    (Outcome::unless(lines - explained), detail)
}

fn risk(risk: &Risk) -> (Outcome, String) {
    let (lines, measured) = (risk.rows.len(), with_figures(&risk.rows, Risk::FIRST_FIGURE));
    let detail = format!("{measured} of {} measured.", counted(lines, "line"));
    match measured {
        _ if measured == lines => (Outcome::Pass, detail),
        0 => (Outcome::NotRun, detail + " The sheet Risk by line says why."),
        _ => (Outcome::Partial, detail + " The sheet Risk by line says why."),
    }
}

fn with_figures(rows: &[TableRow], first_column: usize) -> usize {
    rows.iter().filter(|row| row.figures_from(first_column).is_some()).count()
}
