//! A Rust closure as a function of the formula engine.

use std::sync::Arc;

use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

pub type Outcome<'b> = Result<CalcValue<'b>, ExcelError>;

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
