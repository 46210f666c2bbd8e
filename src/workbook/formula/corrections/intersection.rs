//! Excel's `@` operator, which files hold as a call of `_xlfn.SINGLE`. The formula engine lacks that spelling.

use std::sync::Arc;

use formualizer::ExcelError;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};

use crate::workbook::address::{Area, Position};
use crate::workbook::formula::native::{self, Outcome};
use crate::workbook::formula::references::{to_area, to_reference};

/// Not pure: the result depends on the cell that asks.
pub fn single() -> Arc<dyn Function> {
    native::function("SINGLE", FnCaps::empty(), intersect)
}

/// The cell of a range that is in line with the formula's own, or the first value of an array.
fn intersect<'b>(arguments: &[ArgumentHandle<'_, 'b>], context: &dyn FunctionContext<'b>) -> Outcome<'b> {
    let ([argument], Some(own)) = (arguments, context.current_cell()) else {
        return Err(ExcelError::new_value());
    };
    let reference = argument.as_reference_or_eval().ok();
    let view = match reference.as_ref().and_then(to_area) {
        // Only that one cell is read, since others in the range may depend on this formula.
        Some((sheet, Area { first, last })) => {
            let row = in_line(own.coord.row(), first.row, last.row)?;
            let column = in_line(own.coord.col(), first.column, last.column)?;
            let sheet = sheet.unwrap_or(context.current_sheet());
            context.resolve_range_view(&to_reference(sheet, Area::cell(Position { row, column })), sheet)?
        }
        None => argument.range_view_or_scalar()?,
    };
    Ok(CalcValue::Scalar(view.get_cell(0, 0)))
}

/// Which row or column from `first` to `last` is the formula's `own`. A lone one always is.
fn in_line(own: u32, first: u32, last: u32) -> Result<u32, ExcelError> {
    if first == last {
        Ok(first)
    } else {
        Some(own).filter(|own| (first..=last).contains(own)).ok_or_else(ExcelError::new_value)
    }
}
