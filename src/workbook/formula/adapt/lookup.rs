//! Excel's LOOKUP. The engine's reads an empty cell as zero, so a table with spare rows gives its last, empty one.

use std::cmp::Ordering;

use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use crate::workbook::formula::native::Outcome;
use crate::workbook::formula::references::used_size;

pub fn lookup<'b>(
    wanted: &ArgumentHandle,
    tables: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let wanted = match wanted.value()?.into_literal() {
        LiteralValue::Error(error) => return Err(error),
        LiteralValue::Empty => return Err(ExcelError::new_na()),
        value => value,
    };
    let keys = tables.first().ok_or_else(ExcelError::new_value)?.range_view_or_scalar()?;
    let (height, width) = keys.dims();
    let is_across = width > height;
    let key = |index| if is_across { keys.get_cell(0, index) } else { keys.get_cell(index, 0) };
    let length = if is_across { width } else { used_size(&keys).0 };
    let index =
        last_not_above(length, |index| compare(&key(index), &wanted)).ok_or_else(ExcelError::new_na)?;

    Ok(CalcValue::Scalar(match tables.get(1).map(ArgumentHandle::range_view_or_scalar).transpose()? {
        Some(results) if results.dims().1 > results.dims().0 => results.get_cell(0, index),
        Some(results) => results.get_cell(index, 0),
        None if is_across => keys.get_cell(height - 1, index),
        None => keys.get_cell(index, width - 1),
    }))
}

/// A binary search that steps over the places that have no order.
fn last_not_above(length: usize, order: impl Fn(usize) -> Option<Ordering>) -> Option<usize> {
    let (mut start, mut end, mut found) = (0, length, None);
    while start < end {
        let middle = (start + end - 1) / 2;
        match (middle..end).find_map(|index| Some((index, order(index)?))) {
            Some((index, order)) if order.is_le() => (start, found) = (index + 1, Some(index)),
            _ => end = middle,
        }
    }
    found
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
