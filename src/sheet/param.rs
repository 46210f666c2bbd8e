//! A parameter is declared once, with its name, help, reader and default. A function lists its parameters, and
//! its body asks for each by the same declaration.

use super::read::{Choice, Optional, Reader, Style};
use super::{ArgumentKind, Cell, Input, Value};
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
    pub(super) fn read_or_default(
        &self,
        is_empty: bool,
        read: impl FnOnce() -> Result<R::Output>,
    ) -> Result<R::Output> {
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
