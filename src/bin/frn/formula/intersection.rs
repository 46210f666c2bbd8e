//! Excel's `@` operator, which files hold as a call of `_xlfn.SINGLE`. The formula engine lacks that spelling.

use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use super::resolve::to_area;

pub struct Single;

impl Function for Single {
    fn name(&self) -> &'static str {
        "SINGLE"
    }

    /// Not pure: the result depends on the cell that asks.
    fn caps(&self) -> FnCaps {
        FnCaps::empty()
    }

    fn variadic(&self) -> bool {
        true
    }

    fn dispatch<'a, 'b, 'c>(
        &self,
        arguments: &'c [ArgumentHandle<'a, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Result<CalcValue<'b>, ExcelError> {
        self.eval(arguments, context)
    }

    /// The cell of a range that is in line with the formula's own, or the first value of an array.
    fn eval<'a, 'b, 'c>(
        &self,
        arguments: &'c [ArgumentHandle<'a, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Result<CalcValue<'b>, ExcelError> {
        let ([argument], Some(own)) = (arguments, context.current_cell()) else {
            return Ok(CalcValue::Scalar(LiteralValue::Error(ExcelError::new_value())));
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
        let out_of_line = || LiteralValue::Error(ExcelError::new_value());
        Ok(CalcValue::Scalar(offsets.map_or_else(out_of_line, |(row, column)| view.get_cell(row, column))))
    }
}

/// Which of `length` rows or columns from `start` is the formula's `own`. A lone one always is.
fn in_line(own: u32, start: usize, length: usize) -> Option<usize> {
    if length == 1 { Some(0) } else { (own as usize).checked_sub(start).filter(|offset| *offset < length) }
}
