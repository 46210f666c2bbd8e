//! Worksheet formulas, evaluated by formualizer with the catalogue's functions added.

pub mod adapt;
pub mod bridge;
pub mod calls;
mod intersection;
mod native;
pub mod print;
pub mod references;
pub mod resolve;
pub mod search;
mod stored;
pub mod syntax;
pub mod values;

use std::sync::{Arc, Once};

use crate::Value;
use anyhow::{Result, bail, ensure};
use formualizer::eval::format::FormatId;
use formualizer::eval::interpreter::Interpreter;
use formualizer::eval::traits::CalcValue;
use formualizer::eval::{CellRef, builtins, function_registry};
use formualizer::parse::UnaryOperator;
use formualizer::{ASTNode, ASTNodeType, ExcelErrorKind, LiteralValue};

use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, Position};
use crate::workbook::sheet::Layout;
use calls::{Call, CallLog, Nudge};
use search::Searcher;
pub use stored::Obstacle;
use stored::StoredValues;

pub struct Evaluation {
    pub value: Value,
    /// The calls of catalogue functions, in the order they finished.
    pub calls: Vec<Call>,
    /// Whether `value` is just what the last call returned, with nothing around it.
    pub is_bare_call: bool,
}

/// Makes Excel's own functions known to the engine.
pub fn load_excels_functions() {
    static LOADED: Once = Once::new();
    LOADED.call_once(|| {
        builtins::load_builtins();
        function_registry::register_function(intersection::function());
        adapt::helpers::register();
    });
}

/// Makes a formula that fills `area` ready for [`evaluate`].
pub fn prepare(mut formula: ASTNode, layout: Layout, area: Area) -> ASTNode {
    adapt::adapt(&mut formula, layout, area);
    adapt::chains::flatten(&mut formula);
    formula
}

/// Evaluates the prepared formula of `cell`, taking every other cell at its stored value.
pub fn evaluate(
    formula: &ASTNode,
    workbook: &Workbook,
    searcher: &Searcher,
    cell: &Address,
    nudge: Option<Nudge>,
) -> Result<Evaluation, Obstacle> {
    load_excels_functions();
    let log = Arc::new(CallLog::new(nudge));
    let context = StoredValues::new(workbook, searcher, cell, log.clone());
    let own_cell = CellRef::new_absolute(0, cell.position.row, cell.position.column);
    let result = Interpreter::new_with_cell(&context, &cell.sheet, own_cell).evaluate_ast(formula);
    let (result, format) =
        result.map_or_else(|it| (LiteralValue::Error(it), None), CalcValue::into_scalar_parts);
    let is_date = format == Some(FormatId::DATE) || matches!(result, LiteralValue::Date(_));
    if let Some(obstacle) = context.into_obstacle() {
        return Err(obstacle);
    }
    if let LiteralValue::Error(error) = &result
        && error.kind == ExcelErrorKind::NImpl
    {
        return Err(Obstacle::Unsupported(error.message().unwrap_or("something").to_owned()));
    }

    let calls = log.take();
    let is_bare_call = is_call(formula);
    let value = match calls.last() {
        // An ordinary formula shows only the first cell of a table.
        Some(call) if is_bare_call && matches!(formula.node_type, ASTNodeType::UnaryOp { .. }) => {
            values::cells(&call.result).first().cloned().unwrap_or(Value::Empty)
        }
        Some(call) if is_bare_call => call.result.clone(),
        _ if is_date => values::as_date(&values::to_value(result)),
        _ => values::map_cells(&calls::restore(&values::to_value(result), &calls), zero_for_blank),
    };
    Ok(Evaluation { value, calls, is_bare_call })
}

fn is_call(formula: &ASTNode) -> bool {
    match &formula.node_type {
        ASTNodeType::Function { name, .. } => syntax::catalogue_function(name).is_some(),
        ASTNodeType::UnaryOp { op: UnaryOperator::ImplicitIntersection, expr } => is_call(expr),
        _ => false,
    }
}

/// A formula that gives an empty cell shows 0.
fn zero_for_blank(cell: &Value) -> Value {
    if *cell == Value::Empty { Value::Number(0.0) } else { cell.clone() }
}

/// Evaluates a formula that has no workbook around it.
pub fn evaluate_alone(text: &str) -> Result<Value> {
    ensure!(!text.trim().trim_start_matches('=').is_empty(), "the formula is empty");
    let nowhere = Address::new("", Position::default());
    let formula = prepare(syntax::parse(text)?, Layout::Spilled, Area::cell(nowhere.position));
    match evaluate(&formula, &Workbook::default(), &Searcher::default(), &nowhere, None) {
        Ok(evaluation) => Ok(evaluation.value),
        Err(Obstacle::UnknownFunction(name)) => {
            bail!("#NAME? There is no function {name}: `frn functions` lists Floater's.")
        }
        Err(Obstacle::UnknownReference(reference)) => bail!(
            "there is no workbook here to hold {reference}: put text in double quotes, and write a table as {{1,2;3,4}}"
        ),
        Err(obstacle) => bail!("{obstacle}"),
    }
}
