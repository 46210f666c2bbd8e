//! Excel's `@` operator, which files hold as a call of `_xlfn.SINGLE`. The formula engine lacks that spelling.

use std::sync::Arc;

use formualizer::ExcelError;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};

use super::native::{self, Outcome};
use super::references::to_area;

/// Not pure: the result depends on the cell that asks.
pub fn function() -> Arc<dyn Function> {
    native::function("SINGLE", FnCaps::empty(), single)
}

/// The cell of a range that is in line with the formula's own, or the first value of an array.
fn single<'b>(arguments: &[ArgumentHandle<'_, 'b>], context: &dyn FunctionContext<'b>) -> Outcome<'b> {
    let ([argument], Some(own)) = (arguments, context.current_cell()) else {
        return Err(ExcelError::new_value());
    };
    let view = argument.range_view_or_scalar()?;
    let reference = argument.as_reference_or_eval().ok();
    let (top, left) = (view.start_row(), view.start_col());
    let (rows, columns) = match reference.as_ref().map(to_area) {
        None => return Ok(CalcValue::Scalar(view.get_cell(0, 0))),
        Some(Some((_, area))) => (area.height(), area.width()),
        Some(None) => view.dims(),
    };
    let offsets = in_line(own.coord.row(), top, rows).zip(in_line(own.coord.col(), left, columns));
    offsets
        .map(|(row, column)| CalcValue::Scalar(view.get_cell(row, column)))
        .ok_or_else(ExcelError::new_value)
}

/// Which of `length` rows or columns from `start` is the formula's `own`. A lone one always is.
fn in_line(own: u32, start: usize, length: usize) -> Option<usize> {
    if length == 1 { Some(0) } else { (own as usize).checked_sub(start).filter(|offset| *offset < length) }
}
