//! Calculates a breaking formula again, with other arguments in its calls.

use super::change::Change;
use crate::Value;
use crate::cli::reconcile::compare::Comparer;
use crate::cli::reconcile::findings::{Break, Comparison};
use crate::workbook::formula::Evaluation;
use crate::workbook::formula::calls::{Call, Replacement, Variation};

/// What a formula gave with some changes.
pub struct Trial {
    pub changes: Vec<Change>,
    pub result: Value,
    /// What it shows in the cell of the largest break.
    pub figure: Option<f64>,
    pub agrees: bool,
}

pub struct Trials<'a> {
    pub comparer: Comparer<'a>,
    pub comparison: &'a Comparison,
    pub calls: &'a [Call],
    /// The break with the largest difference between numbers, or else the first.
    pub largest: &'a Break,
    /// Whether the formula does more than show a call's result.
    pub is_wrapped: bool,
    /// How many times the formula has been calculated again.
    pub count: usize,
    recalculate: &'a dyn Fn(Variation) -> Option<Evaluation>,
    /// The arguments of a formula that is only one call, which can be made without the formula engine.
    lone_arguments: Option<Vec<Value>>,
}

impl<'a> Trials<'a> {
    /// `comparison` must have a break.
    pub fn new(
        comparer: Comparer<'a>,
        comparison: &'a Comparison,
        calls: &'a [Call],
        is_wrapped: bool,
        recalculate: &'a dyn Fn(Variation) -> Option<Evaluation>,
    ) -> Self {
        let size = |found: &Break| {
            found.difference().filter(|_| matches!(found.ours, Value::Number(_))).map(f64::abs)
        };
        let larger = |most: &'a Break, next: &'a Break| if size(next) > size(most) { next } else { most };
        let largest = comparison.breaks.iter().fold(&comparison.breaks[0], larger);
        let lone_arguments = match calls {
            [call] if !is_wrapped && call.result == *comparer.ours => Some(call.arguments.clone()),
            _ => None,
        };
        Self { comparer, comparison, calls, largest, is_wrapped, count: 0, recalculate, lone_arguments }
    }

    /// Tries changes to different arguments together. It gives `None` if they do not apply, fail or make no difference.
    pub fn run(&mut self, changes: &[Change]) -> Option<Trial> {
        let mut replacements = Vec::new();
        for change in changes {
            replacements.extend(Some(change.replacements(self.calls)).filter(|it| !it.is_empty())?);
        }
        let result = self.result(replacements).filter(|result| result != self.comparer.ours)?;
        let comparer = Comparer { ours: &result, ..self.comparer };
        let agrees = !comparer.still_breaks(self.largest) && {
            let comparison = comparer.compare();
            comparison.breaks.is_empty() && comparison.agreeing_cells > 0
        };
        let figure = comparer.figure_at(self.largest.cell.position);
        Some(Trial { changes: changes.to_vec(), figure, agrees, result })
    }

    /// The formula's result, unless a call fails. `IFERROR` could turn any failure into the stored value.
    pub fn result(&mut self, mut replacements: Vec<Replacement>) -> Option<Value> {
        self.count += 1;
        let has_failed = |result: &Value| matches!(result, Value::Error(_));
        if let Some(arguments) = &mut self.lone_arguments {
            replacements.iter_mut().for_each(|it| it.swap(arguments));
            let result = self.calls[0].function.call(arguments);
            replacements.iter_mut().rev().for_each(|it| it.swap(arguments));
            return (!has_failed(&result)).then_some(result);
        }
        let Evaluation { value, calls, .. } = (self.recalculate)(Variation::Arguments(replacements))?;
        let name = |call: &Call| call.function.name();
        let made_the_same_calls = calls.iter().map(name).eq(self.calls.iter().map(name));
        (made_the_same_calls && !calls.iter().any(|call| has_failed(&call.result))).then_some(value)
    }

    /// The figure that `result` shows in a break's cell.
    pub fn figure(&self, result: &Value, found: &Break) -> Option<f64> {
        Comparer { ours: result, ..self.comparer }.figure_at(found.cell.position)
    }
}
