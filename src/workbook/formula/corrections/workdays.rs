//! WORKDAY and NETWORKDAYS. The engine's pass over an error among the holidays.

use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use crate::workbook::formula::native::Outcome;

pub fn with_sound_holidays<'a, 'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    arguments.last().and_then(first_error).map_or_else(|| builtin.dispatch(arguments, context), Err)
}

fn first_error(argument: &ArgumentHandle) -> Option<ExcelError> {
    let view = argument.range_view().ok()?;
    let mut segments = view.errors_slices().flatten();
    let (top, height, _) =
        segments.find(|(.., columns)| columns.iter().any(|it| it.iter().flatten().next().is_some()))?;
    let cells = (top..top + height).flat_map(|row| (0..view.dims().1).map(move |column| (row, column)));
    cells.map(|(row, column)| view.get_cell(row, column)).find_map(|cell| match cell {
        LiteralValue::Error(error) => Some(error),
        _ => None,
    })
}
