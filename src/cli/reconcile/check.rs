//! Recalculates one formula from the stored values of its inputs.

use crate::Value;
use formualizer::LiteralValue;

use super::compare::{Comparer, Nudge};
use super::explain::{Search, Trials};
use super::find::{FunctionNames, UNKNOWN};
use super::findings::{Comparison, Evidence, Explanation, Finding};
use super::inputs::Inputs;
use super::label;
use super::links;
use super::tolerance::{Tolerance, hundreds};
use crate::workbook::Workbook;
use crate::workbook::address::Address;
use crate::workbook::formula::calls::{self, Call, Variation};
use crate::workbook::formula::values::cells;
use crate::workbook::formula::warnings::Warnings;
use crate::workbook::formula::{Evaluation, Evaluator, Obstacle, Prepared};
use crate::workbook::sheet::{Formula, Sheet};

const NO_STORED_VALUE: &str =
    "it has no stored value: calculate the workbook in Excel with FINCAD and save it";

const NOT_DECODED: &str =
    "its formula, or a name in it, cannot be decoded: save a copy as .xlsx in Excel, and reconcile that";

const OUR_COPY: &str = "frn recalc wrote this file, so the value is Floater's own: reconcile the original";

const CURE: &str = "move that call to a cell of its own, whose stored value will serve";

/// Excel's functions that need to know which cells are hidden, or what formula or format a cell has.
const BEYOND_VALUES: [&str; 6] = ["SUBTOTAL", "AGGREGATE", "CELL", "ISFORMULA", "FORMULATEXT", "SHEET"];

pub struct Checker<'a> {
    pub workbook: &'a Workbook,
    pub evaluator: &'a mut Evaluator,
    pub warnings: &'a mut Warnings,
    pub search: &'a mut Search,
    pub sheet: &'a Sheet,
    pub tolerance: Tolerance,
}

#[derive(Default)]
struct Outcome {
    comparison: Comparison,
    explanation: Explanation,
    calls: Vec<Call>,
}

impl Checker<'_> {
    /// Checks a formula that calls `functions`. With `inputs`, it keeps what a report needs.
    pub fn check(
        &mut self,
        formula: &Formula,
        functions: FunctionNames,
        inputs: Option<&mut Inputs>,
    ) -> Finding {
        let cell = Address::new(&self.sheet.name, formula.area.first);
        let Outcome { mut comparison, explanation, calls } =
            self.outcome(formula, &functions, &cell).unwrap_or_else(|reason| Outcome {
                comparison: Comparison::unchecked(&cell, reason),
                ..Outcome::default()
            });
        if self.workbook.is_our_copy {
            comparison = Comparison::unchecked(&cell, OUR_COPY);
        }
        self.warnings.add(&cell, &calls);
        let evidence = match inputs {
            Some(inputs) if !comparison.breaks.is_empty() => evidence(formula, &calls, inputs),
            Some(inputs) if !comparison.agrees() => evidence(formula, &[], inputs),
            _ => Evidence::default(),
        };
        let deal = label::of_row(self.sheet, formula.area, &calls);
        let functions = Vec::from_iter(functions).join(", ");
        Finding { cell, functions, deal, comparison, explanation, evidence }
    }

    /// How the formula compares and the calls that it made, or why it cannot be checked.
    fn outcome(
        &mut self,
        formula: &Formula,
        functions: &FunctionNames,
        cell: &Address,
    ) -> Result<Outcome, String> {
        if functions.contains(UNKNOWN) {
            return Err(NOT_DECODED.to_owned());
        }
        let has_unstored_cells = formula.area.height() * formula.area.width() > self.sheet.filled_cells();
        if has_unstored_cells || self.sheet.value(cell.position) == LiteralValue::Empty {
            return Err(NO_STORED_VALUE.to_owned());
        }
        let prepared = self.evaluator.prepare(self.workbook, &cell.sheet, formula);
        let prepared = prepared.map_err(|error| format!("{error:#}"))?;
        if let Some(name) = prepared.unrepeatable_function() {
            return Err(format!("it calls {name}, whose value has moved on: {CURE}"));
        }
        if let Some(name) = prepared.names_any(&BEYOND_VALUES) {
            return Err(format!("it calls {name}, which reads more than the values of cells: {CURE}"));
        }
        let evaluation =
            self.evaluator.check(self.workbook, &prepared, None).map_err(|obstacle| match obstacle {
                Obstacle::UnknownFunction(_) => format!("{obstacle}: {CURE}"),
                _ => obstacle.to_string(),
            })?;
        let calls = &evaluation.calls;
        let is_wrapped = !(evaluation.is_bare_call && calls.last().is_some_and(is_legacy));
        let nudged = if is_wrapped { self.nudged_value(&prepared, &evaluation) } else { None };
        let comparer = Comparer {
            sheet: self.sheet,
            formula,
            ours: &evaluation.value,
            nudge: nudged.as_ref().map(|after| Nudge { before: &evaluation.value, after }),
            tolerance: self.tolerance,
        };
        let comparison = compare(comparer, cell, calls, is_wrapped);
        // Only agreement shows that the cells missing from a linked range were blank.
        if let Some(gap) = links::gap(&prepared.ranges, self.workbook)
            && !(gap.is_among_values && comparison.agrees())
        {
            return Err(gap.reason());
        }
        let mut explanation = Explanation::default();
        if !(comparison.breaks.is_empty() || self.workbook.is_our_copy) {
            let recalculate =
                |variation| self.evaluator.check(self.workbook, &prepared, Some(variation)).ok();
            let mut trials = Trials::new(comparer, &comparison, calls, is_wrapped, &recalculate);
            explanation = self.search.explain(&mut trials);
        }
        Ok(Outcome { comparison, explanation, calls: evaluation.calls })
    }

    /// The formula's value when one of its legacy calls is nudged, for the first call whose nudge changes it.
    ///
    /// `=IF(ISNUMBER(aaFRN2(…)),"ok")` would match its stored value whatever we calculated, which checks nothing.
    fn nudged_value(&self, prepared: &Prepared, evaluation: &Evaluation) -> Option<Value> {
        let legacy_calls = evaluation.calls.iter().enumerate().filter(|(_, call)| is_legacy(call));
        legacy_calls
            .filter_map(|(call, _)| {
                self.evaluator
                    .check(self.workbook, prepared, Some(Variation::Result { call, change: nudge }))
                    .ok()
            })
            .map(|nudged| nudged.value)
            .find(|nudged| cells(nudged) != cells(&evaluation.value))
    }
}

fn compare(comparer: Comparer, cell: &Address, calls: &[Call], is_wrapped: bool) -> Comparison {
    if !calls.iter().any(is_legacy) {
        return Comparison::unchecked(cell, "with the stored inputs, the formula does not reach its call");
    }
    let mut comparison = comparer.compare();
    let failure = calls::errors(calls).next().map(|error| format!("{} {}", error.code(), error.reason()));
    if comparison.agrees() && is_wrapped && !comparer.shows_the_nudge() {
        let failure = failure.map(|failure| format!(", and ours is {failure}")).unwrap_or_default();
        return Comparison::unchecked(cell, format!("the formula around the call hides its result{failure}"));
    }
    if let Some(failure) = failure.filter(|_| is_wrapped) {
        let unexplained = comparison.breaks.iter_mut().filter(|it| it.reason.is_empty());
        unexplained.for_each(|it| it.reason = format!("A call in the formula gives {failure}"));
    }
    comparison
}

fn is_legacy(call: &Call) -> bool {
    call.function.is_legacy()
}

/// Moves a figure by 1 per 100, as the tolerance measures it, and a date by a day.
fn nudge(cell: &Value) -> Value {
    match cell {
        Value::Number(number) => Value::Number(number + hundreds(*number)),
        Value::Date(date) => Value::Date(date.succ_opt().unwrap_or(*date)),
        other => other.clone(),
    }
}

fn evidence(formula: &Formula, calls: &[Call], inputs: &mut Inputs) -> Evidence {
    let mut evidence = Evidence { formula: format!("={}", formula.text), ..Evidence::default() };
    if formula.written_for != formula.area.first {
        evidence.formula += &format!(" (filled from {})", formula.written_for);
    }
    for call in calls.iter().filter(|call| is_legacy(call)) {
        evidence.calls.push(inputs.record(call));
        for convention in call.function.inferred_conventions(&call.arguments) {
            if !evidence.inferred_conventions.contains(&convention) {
                evidence.inferred_conventions.push(convention);
            }
        }
    }
    evidence
}
