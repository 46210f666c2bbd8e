//! A parameter is declared once, with its name, help, reader and default. A function lists its parameters, and
//! its body asks for each by the same declaration.

use super::read::{Choice, DayOrders};
use super::{ArgumentKind, Cell, Function, Input, Value};
use crate::error::{Error, Result};

/// Turns cells into one kind of term.
pub(crate) trait Reader: Sync {
    type Output;
    const KIND: ArgumentKind;

    /// The input is not empty.
    fn read(&self, input: &Input) -> Result<Self::Output>;

    /// What was understood, for FRN_EXPLAIN and for help on defaults.
    fn describe(&self, output: &Self::Output) -> Value;

    /// Reads one cell of a list, whose other cells may settle how a date is written.
    fn read_entry(&self, cell: Cell, _orders: &DayOrders) -> Result<Self::Output> {
        self.read(&Input::Cell(cell))
    }

    fn choices(&self) -> Vec<Choice> {
        Vec::new()
    }

    /// Whatever this reading rests on that no published source confirms.
    fn inferred(&self, _input: &Input, _output: &Self::Output) -> Option<String> {
        None
    }
}

/// A reader for an argument that may be left out and has no default of its own. A 0 leaves out a date or a table.
pub(crate) struct Maybe<R> {
    reader: R,
    /// What leaving it out means.
    otherwise: &'static str,
}

impl<R: Reader> Reader for Maybe<R> {
    type Output = Option<R::Output>;
    const KIND: ArgumentKind = R::KIND;

    #[inline]
    fn read(&self, input: &Input) -> Result<Self::Output> {
        if matches!(R::KIND, ArgumentKind::Date | ArgumentKind::Table) && input.is_all_zero() {
            return Ok(None);
        }
        self.reader.read(input).map(Some)
    }

    fn describe(&self, output: &Self::Output) -> Value {
        output.as_ref().map_or_else(|| self.otherwise.into(), |output| self.reader.describe(output))
    }

    fn choices(&self) -> Vec<Choice> {
        self.reader.choices()
    }

    fn inferred(&self, input: &Input, output: &Self::Output) -> Option<String> {
        self.reader.inferred(input, output.as_ref()?)
    }
}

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
        match self.default {
            _ if !input.is_empty() => self.reader.read(input).map_err(|error| error.at(self.name)),
            Some(default) => Ok(default()),
            None => Err(self.missing()),
        }
    }

    #[cold]
    fn missing(&self) -> Error {
        Error::unreadable(format!("{}: this argument is required but empty; give it a value.", self.name))
    }
}

impl<R: Reader> Param<Maybe<R>> {
    pub const fn optional(
        name: &'static str,
        help: &'static str,
        reader: R,
        otherwise: &'static str,
    ) -> Self {
        Self::or(name, help, Maybe { reader, otherwise }, || None)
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
}

impl Arguments<'_> {
    /// A parameter that the function does not list counts as omitted. So one body serves FINCAD's older names,
    /// which differ only in the arguments that they lack.
    #[inline]
    pub fn get<R: Reader>(&self, param: &'static Param<R>) -> Result<R::Output> {
        let position = self.function.positions.of(std::ptr::from_ref(param).addr());
        param.read(position.and_then(|position| self.inputs.get(position)).unwrap_or(&Input::OMITTED))
    }
}
