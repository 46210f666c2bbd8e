//! Calls from a workbook that counts its dates from 1904, in which every serial is 1,462 days short of Floater's.

use super::{ArgumentKind, Cell, Function, Input, Value, function, spill};
use crate::error::Error;

const REASON: &str = "the workbook uses the 1904 date system, so every date would be four years out; untick it under \
                      File > Options > Advanced, and add 1462 to each typed date.";
/// The serials of 1901 to 2199.
const SERIALS: std::ops::Range<f64> = 367.0..109_575.0;

/// Replaces the result of a call that takes or gives a serial. A price from dates typed as text is right, and stands.
#[cold]
pub(crate) fn refuse(called: &Function, inputs: &[Input], result: Value) -> Value {
    let error = Error::unreadable(REASON);
    let named = || match inputs.split_first()? {
        (Input::Cell(Cell::Text(name)), inputs) => Some((function(name.decoded().trim())?, inputs)),
        _ => None,
    };
    let reported_call_is_affected = || match named() {
        Some((named, inputs)) => is_affected(named, inputs, &named.evaluate(up_to_last_given(inputs))),
        None => is_affected(called, inputs, &result),
    };
    match called.name() {
        // These two report on another function's call, so the reason is their answer.
        "FRN_CHECK" if reported_call_is_affected() => REASON.into(),
        "FRN_EXPLAIN" if reported_call_is_affected() => {
            spill::labelled([(error.code().to_string().as_str(), REASON.into())])
        }
        "FRN_CHECK" | "FRN_EXPLAIN" => result,
        _ if is_affected(called, inputs, &result) => error.into(),
        _ => result,
    }
}

fn up_to_last_given<'a>(inputs: &'a [Input<'a>]) -> &'a [Input<'a>] {
    &inputs[..inputs.iter().rposition(|input| !input.is_empty()).map_or(0, |last| last + 1)]
}

/// An error in an input still passes through.
fn is_affected(function: &Function, inputs: &[Input], result: &Value) -> bool {
    let takes_serial = function.arguments().zip(inputs).any(|(argument, input)| match input {
        _ if argument.kind() == ArgumentKind::Number => false,
        Input::Cell(cell) => may_be_serial(*cell),
        Input::Range(range) => range.cells().any(may_be_serial),
    });
    let passes_error_on = inputs.iter().any(|input| matches!(input, Input::Cell(Cell::Error(..))));
    (takes_serial || holds_date(result)) && !passes_error_on
}

fn may_be_serial(cell: Cell) -> bool {
    match cell {
        Cell::Number(number) => SERIALS.contains(&number),
        Cell::Text(text) => text.decoded().trim().parse().is_ok_and(|number| SERIALS.contains(&number)),
        _ => false,
    }
}

fn holds_date(result: &Value) -> bool {
    match result {
        Value::Table(table) => table.cells().iter().any(holds_date),
        single => matches!(single, Value::Date(_)),
    }
}
