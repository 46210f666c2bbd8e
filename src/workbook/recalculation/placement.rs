//! Lays a formula's result over its cells.

use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use crate::Value;
use crate::workbook::address::{Area, Position};
use crate::workbook::formula::values::{cells, to_error, to_literal};
use crate::workbook::sheet::{Formula, Layout};

/// The cells that a result fills, in reading order, then those that a shrunken spill leaves blank.
pub struct Placement {
    pub area: Area,
    pub cells: Vec<(Position, LiteralValue)>,
}

impl Placement {
    /// `is_free` says whether a spill may take a range.
    pub fn new(formula: &Formula, result: &Value, is_free: impl FnOnce(Area) -> bool) -> Self {
        let (height, width) = match result {
            Value::Table(table) => (table.height(), table.width()),
            _ => (1, 1),
        };
        let first = formula.area.first;
        let area = if formula.layout == Layout::Spilled {
            let last = first.offset(height.saturating_sub(1), width.saturating_sub(1));
            let is_on_sheet = Position::from_one_based(last.row + 1, last.column + 1).is_some();
            if last != first && !(is_on_sheet && is_free(Area { first, last })) {
                let blocked = Value::Error(to_error(&ExcelError::new(ExcelErrorKind::Spill)));
                return Self::blocked(formula, &blocked);
            }
            Area { first, last }
        } else {
            formula.area
        };
        // As in Excel, a lone row or column repeats, and a short table ends in #N/A.
        let index = |offset: u32, length| {
            Some(if length == 1 { 0 } else { offset as usize }).filter(|it| *it < length)
        };
        let value = |position: Position| {
            let found =
                index(position.row - first.row, height).zip(index(position.column - first.column, width));
            found.map_or_else(past_the_result, |(row, column)| {
                to_literal(&cells(result)[row * width + column])
            })
        };
        Self::filling(formula, area, value)
    }

    fn blocked(formula: &Formula, error: &Value) -> Self {
        Self::filling(formula, Area::cell(formula.area.first), |_| to_literal(error))
    }

    fn filling(formula: &Formula, area: Area, value: impl Fn(Position) -> LiteralValue) -> Self {
        let filled = area.positions().map(|position| (position, value(position)));
        let left = formula.area.positions().filter(|position| !area.contains(*position));
        Self { area, cells: filled.chain(left.map(|position| (position, LiteralValue::Empty))).collect() }
    }
}

fn past_the_result() -> LiteralValue {
    LiteralValue::Error(
        ExcelError::new_na().with_message("The array formula's range is larger than its result."),
    )
}
