//! What every reader does.

use super::choice::Choice;
use super::style::Style;
use crate::error::Result;
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::value::Value;

/// Turns cells into one kind of term.
pub(crate) trait Reader: Sync {
    type Output;
    const KIND: ArgumentKind;

    /// The input is not empty.
    fn read(&self, input: &Input) -> Result<Self::Output>;

    /// What was understood, for FRN_EXPLAIN and for help on defaults.
    fn describe(&self, output: &Self::Output) -> Value;

    /// Reads one cell of a column, whose heading and other cells may settle how it is written.
    fn read_entry(&self, cell: Cell, _style: &Style) -> Result<Self::Output> {
        self.read(&Input::Cell(cell))
    }

    fn choices(&self) -> Vec<Choice> {
        Vec::new()
    }

    /// Whatever this reading rests on that no published source confirms.
    fn inferred(&self, _input: &Input, _output: &Self::Output) -> Option<String> {
        None
    }

    /// A warning, if the value is possible but far more likely a slip.
    fn warning(&self, _output: &Self::Output) -> Option<String> {
        None
    }
}

/// A reader for an argument that may be left out and has no default of its own. A 0 leaves out a date or a table.
pub(crate) struct Optional<R> {
    pub reader: R,
    /// What leaving it out means.
    pub otherwise: &'static str,
}

impl<R: Reader> Reader for Optional<R> {
    type Output = Option<R::Output>;
    const KIND: ArgumentKind = R::KIND;

    #[inline]
    fn read(&self, input: &Input) -> Result<Self::Output> {
        if matches!(R::KIND, ArgumentKind::Date | ArgumentKind::Table | ArgumentKind::HeadedTable)
            && input.is_all_zero()
        {
            return Ok(None);
        }
        self.reader.read(input).map(Some)
    }

    fn read_entry(&self, cell: Cell, style: &Style) -> Result<Self::Output> {
        if R::KIND == ArgumentKind::Date && cell.is_empty_or_zero() {
            return Ok(None);
        }
        self.reader.read_entry(cell, style).map(Some)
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

    fn warning(&self, output: &Self::Output) -> Option<String> {
        self.reader.warning(output.as_ref()?)
    }
}
