//! A worksheet function's one declaration, and calling it.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::arguments::Arguments;
use super::param::AnyParam;
use super::signature::Signature;
use super::warnings::Warnings;
use super::{ArgumentKind, Category, Cell, Choice, Input, Value, example, memory, spill};
use crate::error::{Error, Result};

/// The reason given for a panic, which is always a bug.
pub(crate) const INTERNAL_ERROR: &str =
    "internal error in Floater; please report this formula with its inputs.";

/// A worksheet function.
///
/// ```
/// let function = floater::function("gch_aip").unwrap();
/// let names: Vec<_> = function.arguments().map(|argument| argument.name()).collect();
/// assert_eq!(names, ["bond", "d_s", "yld", "pround"]);
/// assert_eq!(function.call(&function.example()).as_number(), Some(133.54709));
/// ```
#[derive(Clone)]
pub struct Function {
    pub(super) signature: Signature,
    pub(super) help: &'static str,
    pub(super) body: fn(&Arguments) -> Result<Value>,
    /// Parts of an example, as [`example::parse`] reads them.
    pub(super) example: &'static [&'static str],
}

impl Function {
    /// As it is typed in a formula.
    pub fn name(&self) -> &'static str {
        self.signature.name
    }

    /// What it returns, in a sentence or two.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// Its family.
    pub fn category(&self) -> Category {
        self.signature.category
    }

    /// Whether it is one of FINCAD's names, which only the legacy add-in registers.
    pub fn is_legacy(&self) -> bool {
        self.signature.is_legacy()
    }

    /// Its arguments, in order.
    pub fn arguments(&self) -> impl ExactSizeIterator<Item = Argument> + use<> {
        self.signature.params.iter().map(|&param| Argument(param))
    }

    /// Arguments that it gives a result for. The omitted ones are [`Value::Empty`].
    pub fn example(&self) -> Vec<Value> {
        example::parse(self.example, self.signature.params.iter().map(|param| param.name()))
    }

    /// What a cell would show. Arguments may be left off the end. It never panics: any failure is a [`Value::Error`].
    pub fn call(&self, arguments: &[Value]) -> Value {
        self.call_over(arguments, 1, 1)
    }

    /// As [`Self::call`], for an array formula over a fixed range. A table or list of one row or column is padded with
    /// `""` where Excel would otherwise repeat it. A single value is left for Excel to repeat.
    ///
    /// ```
    /// use floater::Value;
    ///
    /// let last_payment = ["R186".into(), "2026-10-01".into()];
    /// let Value::Table(flows) = floater::function("GCH_CF").unwrap().call_over(&last_payment, 10, 5) else { panic!() };
    /// assert_eq!(flows.height(), 10);
    /// assert_eq!(flows.rows().filter_map(|row| row[4].as_number()).sum::<f64>(), 105.25);
    /// ```
    pub fn call_over(&self, arguments: &[Value], rows: usize, columns: usize) -> Value {
        let inputs: Vec<Input> = arguments.iter().map(Value::as_input).collect();
        catch_unwind(AssertUnwindSafe(|| self.evaluate_over(&inputs, || Some((rows, columns)))))
            .unwrap_or_else(|_| Error::unreadable(INTERNAL_ERROR).into())
    }

    /// Each switch code or table layout in these arguments whose meaning no published source confirms.
    pub fn inferred_conventions(&self, arguments: &[Value]) -> Vec<String> {
        let inputs = arguments.iter().map(Value::as_input).chain(std::iter::repeat(Input::OMITTED));
        let note = |(param, input): (&&dyn AnyParam, Input)| {
            Some(format!("{}: {}", param.name(), param.inferred(&input)?))
        };
        let of_the_list = self.inferred_arguments().map(|note| format!("{}: {note}", self.name()));
        of_the_list.into_iter().chain(self.signature.params.iter().zip(inputs).filter_map(note)).collect()
    }

    /// A note for a function whose help ends by saying that its argument list is inferred.
    pub(super) fn inferred_arguments(&self) -> Option<&'static str> {
        self.help.ends_with("argument list is inferred.").then_some("its argument list is inferred")
    }

    pub(crate) fn evaluate(&self, inputs: &[Input]) -> Value {
        self.evaluate_over(inputs, || None)
    }

    /// `range` gives the calling range's rows and columns, and is called only if the result may need padding.
    #[inline]
    pub(crate) fn evaluate_over(
        &self,
        inputs: &[Input],
        range: impl FnOnce() -> Option<(usize, usize)>,
    ) -> Value {
        self.run(inputs, range, None)
    }

    /// Returns the result with its warnings. A call that fails has none.
    pub(crate) fn evaluate_with_warnings(
        &self,
        inputs: &[Input],
        range: impl FnOnce() -> Option<(usize, usize)>,
    ) -> (Value, Vec<String>) {
        let warnings = Warnings::default();
        match self.run(inputs, range, Some(&warnings)) {
            error @ Value::Error(_) => (error, Vec::new()),
            value => (value, warnings.named(&|field| self.signature.name_of(field).into())),
        }
    }

    /// As [`Self::call_over`], with the call's warnings.
    #[cfg(feature = "cli")]
    pub(crate) fn call_with_warnings(
        &self,
        arguments: &[Value],
        rows: usize,
        columns: usize,
    ) -> (Value, Vec<String>) {
        let inputs: Vec<Input> = arguments.iter().map(Value::as_input).collect();
        catch_unwind(AssertUnwindSafe(|| self.evaluate_with_warnings(&inputs, || Some((rows, columns)))))
            .unwrap_or_else(|_| (Error::unreadable(INTERNAL_ERROR).into(), Vec::new()))
    }

    #[inline]
    fn run(
        &self,
        inputs: &[Input],
        range: impl FnOnce() -> Option<(usize, usize)>,
        warnings: Option<&Warnings>,
    ) -> Value {
        let result = self
            .check(inputs)
            .and_then(|()| (self.body)(&Arguments { signature: &self.signature, inputs, warnings }));
        let mut value = result.unwrap_or_else(|error| self.misplaced_statistic(inputs, error).into());
        value.tidy(&|field| self.signature.name_of(field).into());
        match value {
            Value::Table(table) => spill::fit(table, range),
            single => single,
        }
    }

    /// Says so if the argument that was refused is a statistic in the wrong place.
    #[cold]
    fn misplaced_statistic(&self, inputs: &[Input], error: Error) -> Error {
        let params = self.signature.params;
        let Some(stat) = params.iter().position(|param| param.name() == "stat") else { return error };
        let is_refused = |place: usize| {
            params.get(place).is_none_or(|param| error.reason().split(':').next() == Some(param.name()))
        };
        let is_statistic = |input: &Input| {
            matches!(input, Input::Cell(Cell::Text(_))) && params[stat].describe(input).is_ok()
        };
        let found = inputs
            .iter()
            .enumerate()
            .find(|&(place, input)| place != stat && is_refused(place) && is_statistic(input));
        let Some((place, Input::Cell(cell))) = found.filter(|_| inputs.get(stat).is_none_or(Input::is_empty))
        else {
            return error;
        };
        let name = params.get(place).map_or(self.signature.name, |param| param.name());
        let (verb, count) = (if place < stat { "add" } else { "take out" }, place.abs_diff(stat));
        let commas = if count == 1 { "a comma".into() } else { format!("{count} commas") };
        Error::new(
            error.code(),
            format!(
                "{name}: {cell} is a statistic, and stat is argument {}; {verb} {commas} before it.",
                stat + 1
            ),
        )
    }

    /// An error in an input passes through, whatever else is wrong with the call.
    #[inline]
    fn check(&self, inputs: &[Input]) -> Result<()> {
        if inputs.len() > self.signature.params.len() {
            return Err(Error::unreadable(format!(
                "{} takes at most {} arguments, not {}; FRN_HELP lists them.",
                self.signature.name,
                self.signature.params.len(),
                inputs.len()
            )));
        }
        let mut cells = 0_usize;
        for (param, input) in self.signature.params.iter().zip(inputs) {
            match input {
                Input::Cell(cell @ Cell::Error(..))
                    if !matches!(param.kind(), ArgumentKind::Any | ArgumentKind::Reference) =>
                {
                    return Err(cell.is_not("a value").at(param.name()));
                }
                Input::Cell(_) => {}
                Input::Range(range) => cells = cells.saturating_add(range.height * range.width),
            }
        }
        memory::check_room_for(cells)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Function").field(&self.signature.name).finish()
    }
}

/// One of a function's arguments.
#[derive(Clone, Copy)]
pub struct Argument(&'static dyn AnyParam);

impl Argument {
    /// As the function wizard shows it.
    pub fn name(&self) -> &'static str {
        self.0.name()
    }

    /// What to give, in a sentence or two.
    pub fn help(&self) -> &'static str {
        self.0.help()
    }

    /// What it holds.
    pub fn kind(&self) -> ArgumentKind {
        self.0.kind()
    }

    /// Whether it may be omitted or empty.
    pub fn is_optional(&self) -> bool {
        self.0.default().is_some()
    }

    /// What omitting it means, in words. `None` if it is required.
    pub fn default(&self) -> Option<String> {
        self.0.default().map(|value| value.to_string())
    }

    /// What a switch may be. Empty for any other argument.
    pub fn choices(&self) -> Vec<Choice> {
        self.0.choices()
    }
}

impl fmt::Debug for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Argument").field(&self.name()).finish()
    }
}
