//! Our own versions of the engine's functions that differ from Excel's in ways that finance workbooks meet.

mod accrued;
mod intersection;
mod loans;
mod lookup;
mod steps;
mod workdays;

use std::sync::Arc;

use formualizer::ExcelError;
use formualizer::LiteralValue;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};

use super::native::{self, Correction, Outcome};
pub use intersection::single;

const CORRECTIONS: [(&str, Correction); 9] = [
    ("ACCRINT", accrued::accrued_interest),
    ("IPMT PPMT", loans::one_period),
    ("CUMIPMT CUMPRINC", loans::several_periods),
    ("LOOKUP", lookup::lookup),
    ("MATCH", lookup::position),
    ("VLOOKUP HLOOKUP", lookup::in_table),
    ("CEILING CEILING.MATH CEILING.PRECISE ISO.CEILING FLOOR FLOOR.MATH FLOOR.PRECISE", steps::step),
    ("WORKDAY WORKDAY.INTL NETWORKDAYS NETWORKDAYS.INTL", workdays::with_sound_holidays),
    ("ROW ROWS COLUMN COLUMNS CELL ISREF ISFORMULA FORMULATEXT", without_reading),
];

const UNCHANGED: Correction = |builtin, arguments, context| builtin.dispatch(arguments, context);

/// The engine's function, with its correction if it has one. A result that is not a finite number becomes `#NUM!`.
pub fn corrected(builtin: Arc<dyn Function>) -> Arc<dyn Function> {
    // A closure cannot give a reference, and these give no number of their own.
    if builtin.caps().contains(FnCaps::RETURNS_REFERENCE) {
        return builtin;
    }
    let listed = CORRECTIONS.iter().find(|(names, _)| names.split(' ').any(|name| name == builtin.name()));
    let correction = listed.map_or(UNCHANGED, |(_, correction)| *correction);
    native::function(builtin.name(), builtin.caps(), move |arguments, context| {
        match correction(builtin.as_ref(), arguments, context)? {
            CalcValue::Scalar(LiteralValue::Number(number)) if !number.is_finite() => {
                Err(ExcelError::new_num())
            }
            result => Ok(result),
        }
    })
}

/// Skips the engine's check of a reference, which reads its cells and would make `=ROWS(A$1:A5)` in A5 circular.
fn without_reading<'a, 'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    match arguments.last().map(ArgumentHandle::as_reference_or_eval) {
        Some(Ok(_)) => builtin.eval(arguments, context),
        _ => builtin.dispatch(arguments, context),
    }
}
