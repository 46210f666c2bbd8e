//! Calculates one formula from the values that a workbook's cells hold.

use std::sync::Arc;

use anyhow::Result;
use formualizer::eval::CellRef;
use formualizer::eval::format::FormatId;
use formualizer::eval::interpreter::Interpreter;
use formualizer::eval::traits::CalcValue;
use formualizer::{ExcelErrorKind, LiteralValue};

use super::bridge::{Bridge, Reasons};
use super::calls::{self, Call, Variation};
use super::context::Context;
use super::functions::{AddIn, Functions};
use super::obstacle::{FirstObstacle, Obstacle};
use super::prepared::{BareCall, Prepared};
use super::resolve::Trees;
use super::search::Searcher;
use super::values;
use crate::Value;
use crate::workbook::Workbook;
use crate::workbook::address::{Address, SheetArea};
use crate::workbook::cell_map::CellMap;
use crate::workbook::sheet::Formula;

pub struct Evaluation {
    pub value: Value,
    /// The calls of the add-in's functions, in the order they finished.
    pub calls: Vec<Call>,
    /// Whether `value` is just what the last call returned, with nothing around it.
    pub is_bare_call: bool,
}

/// Serves one workbook. It remembers the cells that it has searched, so they must not change once they are read.
pub struct Evaluator {
    add_in: AddIn,
    searcher: Searcher,
    trees: Trees,
}

impl Evaluator {
    pub fn new(add_in: AddIn) -> Self {
        Self { add_in, searcher: Searcher::default(), trees: Trees::default() }
    }

    /// Fails for a formula that cannot be read.
    pub fn prepare(&mut self, workbook: &Workbook, sheet: &str, formula: &Formula) -> Result<Prepared> {
        let cell = Address::new(sheet, formula.area.first);
        Prepared::new(workbook, cell, formula, &mut self.trees, self.add_in)
    }

    /// Calculates a formula, taking every other cell at its stored value.
    pub fn check(
        &self,
        workbook: &Workbook,
        formula: &Prepared,
        variation: Option<Variation>,
    ) -> Result<Evaluation, Obstacle> {
        self.evaluate(workbook, formula, Bridge::new(variation, (1, 1), None), None).0
    }

    /// Calculates a formula unless it reads a `pending` cell. Also returns the ranges that it read.
    pub fn recalculate(
        &self,
        workbook: &Workbook,
        formula: &Prepared,
        pending: &CellMap<usize>,
        reasons: &Reasons,
    ) -> (Result<Evaluation, Obstacle>, Vec<SheetArea>) {
        let bridge = Bridge::new(None, formula.calling_size, Some(reasons.clone()));
        self.evaluate(workbook, formula, bridge, Some(pending))
    }

    fn evaluate(
        &self,
        workbook: &Workbook,
        formula: &Prepared,
        bridge: Arc<Bridge>,
        pending: Option<&CellMap<usize>>,
    ) -> (Result<Evaluation, Obstacle>, Vec<SheetArea>) {
        if let Some(form) = formula.unsupported {
            return (Err(Obstacle::Unsupported(form.to_owned())), Vec::new());
        }
        let obstacle = FirstObstacle::default();
        let functions = Functions {
            add_in: self.add_in,
            bridge: bridge.clone(),
            searcher: &self.searcher,
            obstacle: &obstacle,
            local_names: &formula.local_names,
        };
        let context = Context::new(workbook, formula, &functions, &obstacle, pending);
        let Address { sheet, position } = &formula.cell;
        let sheet_id = workbook.sheet_index(sheet).unwrap_or(0) as u16;
        let own_cell = CellRef::new_absolute(sheet_id, position.row, position.column);
        let interpreter = Interpreter::new_with_cell(&context, sheet, own_cell);
        let result = interpreter.with_local_env(formula.parts.clone()).evaluate_ast(&formula.tree);
        let result = result.map_or_else(|it| (LiteralValue::Error(it), None), CalcValue::into_scalar_parts);
        let outcome = match (obstacle.get(), result) {
            (Some(obstacle), _) => Err(obstacle.clone()),
            (None, (LiteralValue::Error(error), _)) if error.kind == ExcelErrorKind::NImpl => {
                Err(Obstacle::Unsupported(error.message().unwrap_or("a form of a function").to_owned()))
            }
            (None, (result, format)) => Ok(evaluation(formula, result, format, bridge.take_calls())),
        };
        (outcome, context.into_reads())
    }
}

fn evaluation(
    formula: &Prepared,
    result: LiteralValue,
    format: Option<FormatId>,
    calls: Vec<Call>,
) -> Evaluation {
    let is_date = format == Some(FormatId::DATE) || matches!(result, LiteralValue::Date(_));
    let value = match formula.bare_call.zip(calls.last()) {
        Some((BareCall::FirstCell, call)) => {
            values::cells(&call.result).first().cloned().unwrap_or(Value::Empty)
        }
        Some((BareCall::Whole, call)) => call.result.clone(),
        None if is_date => values::as_date(&values::to_value(result)),
        None => values::map_cells(&calls::restore(values::to_value(result), &calls), zero_for_blank),
    };
    Evaluation { value, calls, is_bare_call: formula.bare_call.is_some() }
}

/// A formula that gives an empty cell shows 0.
fn zero_for_blank(cell: &Value) -> Value {
    if *cell == Value::Empty { Value::Number(0.0) } else { cell.clone() }
}
