//! FLOOR, CEILING and their like. The engine's go by the last bit of a number, and drop the sign of the step.

use formualizer::eval::coercion::to_number_lenient;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use super::conversions::{self, rounded};
use super::helpers::{engines_own, values};
use crate::workbook::formula::native::{Outcome, literal};

pub fn step<'a, 'b>(
    name: &ArgumentHandle<'a, 'b>,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let given = |index: usize| arguments.get(index).filter(|argument| !argument.is_omitted());
    let figure = |index| given(index).and_then(|it| to_number_lenient(&values(it)).ok());
    let (number, step) = (figure(0), figure(1));
    let result = match (literal(name.value()).to_string().as_str(), number, step) {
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
        _ => literal(engines_own(name, arguments, context)),
    };
    Ok(CalcValue::Scalar(match (result, number) {
        (LiteralValue::Number(_), Some(number)) if rounded(number / step.unwrap_or(1.0)).fract() == 0.0 => {
            LiteralValue::Number(rounded(number))
        }
        (result, _) => conversions::digits(result),
    }))
}
