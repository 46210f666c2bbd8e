//! The inputs of one call, which a function's body asks for by their parameters.

use std::fmt::Display;

use super::input::Input;
use super::param::Param;
use super::read::Reader;
use super::signature::Signature;
use super::warnings::Warnings;
use crate::error::Result;

pub(crate) struct Arguments<'a> {
    pub signature: &'a Signature,
    pub inputs: &'a [Input<'a>],
    /// `None` unless the caller wants them.
    pub warnings: Option<&'a Warnings>,
}

impl<'a> Arguments<'a> {
    /// Reads one of the function's parameters. Asking for one that it does not list is a bug.
    #[inline]
    pub fn get<R: Reader>(&self, param: &'static Param<R>) -> Result<R::Output> {
        self.get_by(param, &param.reader)
    }

    /// Reads a parameter that only some of a body's functions list. For the others it takes its default. So one body
    /// serves FINCAD's older names, which differ only in the arguments that they lack.
    #[inline]
    pub fn get_or_default<R: Reader>(&self, param: &'static Param<R>) -> Result<R::Output> {
        self.read(param, &param.reader, self.input(param).unwrap_or(&Input::OMITTED))
    }

    /// Reads a parameter with a reader that other arguments have set up, such as one that knows which column is wanted.
    #[inline]
    pub fn get_by<R: Reader>(&self, param: &'static Param<R>, reader: &R) -> Result<R::Output> {
        self.read(param, reader, self.input(param).expect("a body reads only its function's parameters"))
    }

    #[inline(always)]
    fn read<R: Reader>(&self, param: &Param<R>, reader: &R, input: &Input) -> Result<R::Output> {
        let output = param.read_or_default(input.is_empty(), || reader.read(input));
        if let (Some(warnings), Ok(output)) = (self.warnings, &output) {
            warnings.add(&param.name, &|| reader.warning(output));
        }
        output
    }

    /// A parameter's cells as they are, for a body that reads them itself.
    pub fn cells<R: Reader>(&self, param: &'static Param<R>) -> Result<Input<'a>> {
        self.get(param)?;
        Ok(*self.input(param).expect("it has just been read"))
    }

    pub fn lists<R: Reader>(&self, param: &'static Param<R>) -> bool {
        self.input(param).is_some()
    }

    pub fn is_given<R: Reader>(&self, param: &'static Param<R>) -> bool {
        self.input(param).is_some_and(|input| !input.is_empty())
    }

    /// Returns `None` if the function does not list the parameter.
    #[inline]
    fn input<R: Reader>(&self, param: &'static Param<R>) -> Option<&'a Input<'a>> {
        Some(self.inputs.get(self.signature.position(param)?).unwrap_or(&Input::OMITTED))
    }

    /// Runs a test for a slip, but only if the caller wants warnings. `name` is an argument's name, or a field.
    #[inline]
    pub fn warn(&self, name: impl Display, test: impl Fn() -> Option<String>) {
        if let Some(warnings) = self.warnings {
            warnings.add(&name, &test);
        }
    }
}
