//! Approximate lookups, by Excel's binary search.
//!
//! The engine's refuse keys that are out of order, and its LOOKUP reads an empty cell as zero.

use std::cmp::Ordering;

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use crate::workbook::formula::native::{Outcome, literal, number};
use crate::workbook::formula::references::used_size;

/// LOOKUP.
pub fn lookup<'b>(
    _: &dyn Function,
    arguments: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let [wanted, table, results @ ..] = arguments else { return Err(ExcelError::new_value()) };
    let wanted = match wanted.value()?.into_literal() {
        LiteralValue::Error(error) => return Err(error),
        LiteralValue::Empty => return Err(ExcelError::new_na()),
        value => value,
    };
    let keys = Keys::along_the_longer_side(table.range_view_or_scalar()?);
    let index = keys.search(&wanted, Ordering::Less)?;
    Ok(CalcValue::Scalar(match results.first() {
        Some(results) => Keys::along_the_longer_side(results.range_view_or_scalar()?).cell(index, 0),
        None => keys.cell(index, keys.breadth() - 1),
    }))
}

/// MATCH.
pub fn position<'a, 'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    refuse_an_error(arguments)?;
    if let [wanted, keys, mode @ ..] = arguments
        && let Some((wanted, before)) = approximate_search(wanted, mode)
        && let Ok(keys) = keys.range_view().map(Keys::along_the_longer_side)
        && keys.breadth() == 1
    {
        return Ok(CalcValue::Scalar(LiteralValue::Number(keys.search(&wanted, before)? as f64 + 1.0)));
    }
    builtin.dispatch(arguments, context)
}

/// VLOOKUP or HLOOKUP.
pub fn in_table<'a, 'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    refuse_an_error(arguments)?;
    if let [wanted, table, _, mode @ ..] = arguments
        && let Some((wanted, _)) = approximate_search(wanted, mode)
        && let (Ok(table), Ok(Some(line @ 1.0..))) = (table.range_view(), number(arguments, 2))
    {
        let keys = Keys { table, is_across: builtin.name() == "HLOOKUP" };
        let index = keys.search(&wanted, Ordering::Less)?;
        let line = Some(line as usize - 1).filter(|line| *line < keys.breadth());
        return Ok(CalcValue::Scalar(keys.cell(index, line.ok_or_else(ExcelError::new_ref)?)));
    }
    builtin.dispatch(arguments, context)
}

/// An error that is looked up is the result. The engine's `#N/A` would hide it from IFNA.
fn refuse_an_error(arguments: &[ArgumentHandle]) -> Result<(), ExcelError> {
    match arguments.first().map(|wanted| literal(wanted.value())) {
        Some(LiteralValue::Error(error)) => Err(error),
        _ => Ok(()),
    }
}

/// The one value that an approximate search wants, and the order to it of the keys that come before it.
fn approximate_search(wanted: &ArgumentHandle, mode: &[ArgumentHandle]) -> Option<(LiteralValue, Ordering)> {
    let direction = if mode.is_empty() { 1.0 } else { number(mode, 0).ok()?? };
    let before = 0.0_f64.partial_cmp(&direction).filter(|order| order.is_ne())?;
    match literal(wanted.value()) {
        LiteralValue::Empty | LiteralValue::Array(_) => None,
        wanted => Some((wanted, before)),
    }
}

/// A table whose keys are its first column, or its first row.
struct Keys<'b> {
    table: RangeView<'b>,
    is_across: bool,
}

impl<'b> Keys<'b> {
    fn along_the_longer_side(table: RangeView<'b>) -> Self {
        Self { is_across: table.dims().1 > table.dims().0, table }
    }

    /// Rows and columns as the size along the keys and the size across them, or the reverse.
    fn turned(&self, (one, other): (usize, usize)) -> (usize, usize) {
        if self.is_across { (other, one) } else { (one, other) }
    }

    fn breadth(&self) -> usize {
        self.turned(self.table.dims()).1
    }

    fn cell(&self, index: usize, line: usize) -> LiteralValue {
        let (row, column) = self.turned((index, line));
        self.table.get_cell(row, column)
    }

    /// A binary search that steps over keys of another kind. It ends at the last of the first equal keys that it meets.
    fn search(&self, wanted: &LiteralValue, before: Ordering) -> Result<usize, ExcelError> {
        let order = |index| compare(&self.cell(index, 0), wanted);
        let used = self.turned(used_size(&self.table)).0;
        let (mut start, mut end, mut found) = (0, self.turned(self.table.dims()).0, None);
        while start < end {
            let middle = (start + end - 1) / 2;
            match (middle..end.min(used)).find_map(|index| Some((index, order(index)?))) {
                Some((index, Ordering::Equal)) => {
                    let equals = (index..end).take_while(|&next| order(next) == Some(Ordering::Equal));
                    return Ok(equals.last().unwrap_or(index));
                }
                Some((index, order)) if order == before => (start, found) = (index + 1, Some(index)),
                _ => end = middle,
            }
        }
        found.ok_or_else(ExcelError::new_na)
    }
}

/// Only values of one kind have an order.
fn compare(key: &LiteralValue, wanted: &LiteralValue) -> Option<Ordering> {
    use LiteralValue::{Boolean, Empty, Text};
    match (key, wanted) {
        (Text(key), Text(wanted)) => Some(key.to_lowercase().cmp(&wanted.to_lowercase())),
        (Boolean(key), Boolean(wanted)) => Some(key.cmp(wanted)),
        (Text(_) | Boolean(_) | Empty, _) | (_, Text(_) | Boolean(_)) => None,
        _ => key.as_serial_number()?.partial_cmp(&wanted.as_serial_number()?),
    }
}
