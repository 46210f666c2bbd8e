//! Names the deal that a formula values.

use formualizer::LiteralValue;

use crate::Value;
use crate::workbook::address::{Area, Position, SHEET_COLUMNS};
use crate::workbook::formula::calls::Call;
use crate::workbook::sheet::Sheet;

/// How many columns are searched from the sheet's left edge, and to the right of the formula.
const COLUMNS_FROM_EDGE: u32 = 64;
const COLUMNS_TO_RIGHT: u32 = 2;

const MOST_CHARACTERS: usize = 60;

/// The first text in a formula's row that is not an input of its calls, as `act/360` would be.
pub fn of_row(sheet: &Sheet, formula: Area, calls: &[Call]) -> String {
    let is_input = |text: &str| {
        let mut arguments = calls.iter().flat_map(|call| &call.arguments);
        arguments.any(|argument| matches!(argument, Value::Text(own) if own == text))
    };
    let label = |column| match sheet.value(Position { column, ..formula.first }) {
        LiteralValue::Text(text) if !(text.trim().is_empty() || is_input(&text)) => {
            Some(text.trim().chars().take(MOST_CHARACTERS).collect())
        }
        _ => None,
    };
    let right = formula.last.column + 1..SHEET_COLUMNS.min(formula.last.column + 1 + COLUMNS_TO_RIGHT);
    (0..formula.first.column.min(COLUMNS_FROM_EDGE)).chain(right).find_map(label).unwrap_or_default()
}
