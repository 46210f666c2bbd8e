//! FLOOR, CEILING and their like. The engine's go by the last bit of a number, and drop the sign of the step.

use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use crate::workbook::formula::conversions::{self, rounded};
use crate::workbook::formula::native::{self, Outcome, literal};

pub fn step<'a, 'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let figure = |index| native::number(arguments, index).ok().flatten();
    let (number, step) = (figure(0), figure(1));
    let result = match (builtin.name(), number, step) {
        // In these two, the sign of the step says which way to round.
        ("FLOOR" | "CEILING", Some(number), Some(step)) if step < 0.0 && number > 0.0 => {
            return Err(ExcelError::new_num());
        }
        ("FLOOR", Some(number), Some(step)) if step < 0.0 => {
            LiteralValue::Number((number / step).floor() * step)
        }
        ("CEILING", Some(number), Some(step)) if step < 0.0 => {
            LiteralValue::Number((number / step).ceil() * step)
        }
        ("CEILING", Some(_), Some(0.0)) => LiteralValue::Number(0.0),
        _ => literal(builtin.dispatch(arguments, context)),
    };
    Ok(CalcValue::Scalar(match (result, number) {
        (LiteralValue::Number(_), Some(number)) if rounded(number / step.unwrap_or(1.0)).fract() == 0.0 => {
            LiteralValue::Number(rounded(number))
        }
        (result, _) => conversions::digits(result),
    }))
}
