//! A Rust closure as a function of the formula engine.

use std::sync::Arc;

use formualizer::eval::coercion::to_number_lenient;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

pub type Outcome<'b> = Result<CalcValue<'b>, ExcelError>;

/// What stands in for one of the engine's functions. It is given that function, and may call it.
pub type Correction =
    for<'a, 'b> fn(&dyn Function, &[ArgumentHandle<'a, 'b>], &dyn FunctionContext<'b>) -> Outcome<'b>;

/// A function of any number of arguments, which `body` checks for itself.
pub fn function<Body>(name: &'static str, caps: FnCaps, body: Body) -> Arc<dyn Function>
where
    Body: for<'a, 'b> Fn(&[ArgumentHandle<'a, 'b>], &dyn FunctionContext<'b>) -> Outcome<'b>,
    Body: Send + Sync + 'static,
{
    Arc::new(Native { name, caps, body })
}

/// The value, values or error that came of a calculation.
pub fn literal(outcome: Outcome) -> LiteralValue {
    outcome.map_or_else(LiteralValue::Error, CalcValue::into_literal)
}

/// An argument's value or values. The engine gives a range such as `A1:INDEX(…)` only when asked for a range.
pub fn values(argument: &ArgumentHandle) -> LiteralValue {
    match literal(argument.value()) {
        LiteralValue::Error(error) if error.kind == ExcelErrorKind::Ref => argument
            .range_view()
            .map_or(LiteralValue::Error(error), |view| CalcValue::Range(view).into_literal()),
        value => value,
    }
}

/// The number in an argument, or `None` if it is left out.
pub fn number(arguments: &[ArgumentHandle], index: usize) -> Result<Option<f64>, ExcelError> {
    let given = arguments.get(index).filter(|argument| !argument.is_omitted());
    given.map(|argument| to_number_lenient(&values(argument))).transpose()
}

/// The numbers of a call that has at least `required` arguments. One that is left out is 0.
pub fn numbers<const N: usize>(
    arguments: &[ArgumentHandle],
    required: usize,
) -> Result<[f64; N], ExcelError> {
    if !(required..=N).contains(&arguments.len()) {
        return Err(ExcelError::new_value().with_message("The function has the wrong number of arguments."));
    }
    let mut numbers = [0.0; N];
    for (index, slot) in numbers.iter_mut().enumerate() {
        *slot = number(arguments, index)?.unwrap_or(0.0);
    }
    Ok(numbers)
}

struct Native<Body> {
    name: &'static str,
    caps: FnCaps,
    body: Body,
}

impl<Body> Function for Native<Body>
where
    Body: for<'a, 'b> Fn(&[ArgumentHandle<'a, 'b>], &dyn FunctionContext<'b>) -> Outcome<'b>,
    Body: Send + Sync + 'static,
{
    fn name(&self) -> &'static str {
        self.name
    }

    fn caps(&self) -> FnCaps {
        self.caps
    }

    fn variadic(&self) -> bool {
        true
    }

    /// Skips the engine's checks of the arguments.
    fn dispatch<'a, 'b, 'c>(
        &self,
        arguments: &'c [ArgumentHandle<'a, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Outcome<'b> {
        self.eval(arguments, context)
    }

    fn eval<'a, 'b, 'c>(
        &self,
        arguments: &'c [ArgumentHandle<'a, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Outcome<'b> {
        (self.body)(arguments, context).or_else(|error| Ok(CalcValue::Scalar(LiteralValue::Error(error))))
    }
}
