//! A parameter is declared once, with its name, help, reader and default. A function lists its parameters, and
//! its body asks for each by the same declaration.

use super::read::{Choice, Optional, Reader, Style};
use super::warnings::Warnings;
use super::{ArgumentKind, Cell, Function, Input, Value};
use crate::error::{Error, Result};

/// A parameter. Each is a `static`, and is known by its address.
pub(crate) struct Param<R: Reader> {
    pub name: &'static str,
    help: &'static str,
    pub reader: R,
    default: Option<fn() -> R::Output>,
}

impl<R: Reader> Param<R> {
    pub const fn required(name: &'static str, help: &'static str, reader: R) -> Self {
        Self { name, help, reader, default: None }
    }

    pub const fn or(name: &'static str, help: &'static str, reader: R, default: fn() -> R::Output) -> Self {
        Self { name, help, reader, default: Some(default) }
    }

    /// Any error starts with the parameter's name.
    #[inline]
    pub fn read(&self, input: &Input) -> Result<R::Output> {
        self.read_or_default(input.is_empty(), || self.reader.read(input))
    }

    /// Reads one cell of a column.
    pub fn read_entry(&self, cell: Cell, style: &Style) -> Result<R::Output> {
        self.read_or_default(cell.is_empty(), || self.reader.read_entry(cell, style))
    }

    #[inline(always)]
    fn read_or_default(&self, is_empty: bool, read: impl FnOnce() -> Result<R::Output>) -> Result<R::Output> {
        match self.default {
            _ if !is_empty => read().map_err(|error| error.at(self.name)),
            Some(default) => Ok(default()),
            None => Err(self.missing()),
        }
    }

    #[cold]
    fn missing(&self) -> Error {
        Error::unreadable(format!("{}: this argument is required but empty; give it a value.", self.name))
    }
}

impl<R: Reader> Param<Optional<R>> {
    pub const fn optional(
        name: &'static str,
        help: &'static str,
        reader: R,
        otherwise: &'static str,
    ) -> Self {
        Self::or(name, help, Optional { reader, otherwise }, || None)
    }
}

/// A [`Param`] of any kind, as the catalogue lists it.
pub(crate) trait AnyParam: Sync {
    fn name(&self) -> &'static str;
    fn help(&self) -> &'static str;
    fn kind(&self) -> ArgumentKind;
    fn choices(&self) -> Vec<Choice>;
    /// `None` if it is required.
    fn default(&self) -> Option<Value>;
    fn describe(&self, input: &Input) -> Result<Value>;
    fn inferred(&self, input: &Input) -> Option<String>;
}

impl<R: Reader> AnyParam for Param<R> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn help(&self) -> &'static str {
        self.help
    }

    fn kind(&self) -> ArgumentKind {
        R::KIND
    }

    fn choices(&self) -> Vec<Choice> {
        self.reader.choices()
    }

    fn default(&self) -> Option<Value> {
        self.default.map(|default| self.reader.describe(&default()))
    }

    fn describe(&self, input: &Input) -> Result<Value> {
        self.read(input).map(|output| self.reader.describe(&output))
    }

    fn inferred(&self, input: &Input) -> Option<String> {
        self.reader.inferred(input, &self.read(input).ok()?)
    }
}

/// Where each of a function's parameters comes in its list: a small hash table, keyed by the parameter's address.
#[derive(Clone)]
pub(super) struct Positions([(usize, u8); Self::SLOTS]);

impl Positions {
    /// Twice the longest list, so that a search soon meets a free slot.
    const SLOTS: usize = 64;
    const FREE: usize = 0;

    pub fn new(params: &[&'static dyn AnyParam]) -> Self {
        let mut positions = Self([(Self::FREE, 0); Self::SLOTS]);
        for (&param, position) in params.iter().zip(0..) {
            let address = std::ptr::from_ref(param).addr();
            positions.0[positions.slot(address)] = (address, position);
        }
        positions
    }

    /// The slot that holds an address, or else the free one in which it would go.
    #[inline]
    fn slot(&self, address: usize) -> usize {
        let mut slot = (address / align_of::<usize>()) % Self::SLOTS;
        while self.0[slot].0 != address && self.0[slot].0 != Self::FREE {
            slot = (slot + 1) % Self::SLOTS;
        }
        slot
    }

    #[inline]
    fn of(&self, address: usize) -> Option<usize> {
        let (held, position) = self.0[self.slot(address)];
        (held == address).then_some(position.into())
    }
}

/// The inputs of one call.
pub(crate) struct Arguments<'a> {
    pub function: &'a Function,
    pub inputs: &'a [Input<'a>],
    /// `None` unless the caller wants them.
    pub warnings: Option<&'a Warnings>,
}

impl Arguments<'_> {
    /// A parameter that the function does not list counts as omitted. So one body serves FINCAD's older names,
    /// which differ only in the arguments that they lack.
    #[inline]
    pub fn get<R: Reader>(&self, param: &'static Param<R>) -> Result<R::Output> {
        self.get_by(param, &param.reader)
    }

    /// Reads a parameter with a reader that other arguments have set up, such as one that knows which column is wanted.
    #[inline]
    pub fn get_by<R: Reader>(&self, param: &'static Param<R>, reader: &R) -> Result<R::Output> {
        let input = self.input(param);
        let output = param.read_or_default(input.is_empty(), || reader.read(input));
        if let (Some(warnings), Ok(output)) = (self.warnings, &output) {
            warnings.add(param.name, &|| reader.warning(output));
        }
        output
    }

    pub fn is_given<R: Reader>(&self, param: &'static Param<R>) -> bool {
        !self.input(param).is_empty()
    }

    #[inline]
    fn input<R: Reader>(&self, param: &'static Param<R>) -> &Input<'_> {
        let position = self.function.positions.of(std::ptr::from_ref(param).addr());
        position.and_then(|position| self.inputs.get(position)).unwrap_or(&Input::OMITTED)
    }

    /// Runs a test for a slip in the argument of that name, but only if the caller wants warnings.
    #[inline]
    pub fn warn(&self, name: &str, test: impl Fn() -> Option<String>) {
        if let Some(warnings) = self.warnings {
            warnings.add(name, &test);
        }
    }
}
