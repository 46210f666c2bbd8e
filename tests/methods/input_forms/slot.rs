//! One argument of one function, inside a call that works.

use std::fmt;

use chrono::NaiveDate;
use floater::{Argument, ArgumentKind, ErrorCode, Function, Table, Value, functions};

use crate::support::{Args, cells, has_error};

#[derive(Clone)]
pub struct Slot {
    pub function: &'static Function,
    pub argument: Argument,
    pub args: Args,
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {}", self.argument.name(), self.function.name())
    }
}

/// Every argument in the catalogue, each in its function's example.
pub fn all() -> impl Iterator<Item = Slot> {
    functions().iter().flat_map(|function| {
        function.arguments().map(move |argument| Slot {
            function,
            argument,
            args: Args::example(function.name()),
        })
    })
}

pub fn of_kind(kind: ArgumentKind) -> Vec<Slot> {
    let slots: Vec<Slot> = all().filter(|slot| slot.argument.kind() == kind).collect();
    assert!(!slots.is_empty(), "no argument is a {kind:?}");
    slots
}

pub fn map_cells(value: &Value, change: impl Fn(&Value) -> Value) -> Value {
    match value {
        Value::Table(table) => block(table.width(), table.cells().iter().map(change)),
        single => change(single),
    }
}

pub fn block(columns: usize, cells: impl IntoIterator<Item = Value>) -> Value {
    Table::new(columns, cells.into_iter().collect()).unwrap().into()
}

impl Slot {
    pub fn value(&self) -> Value {
        self.args.get(self.argument.name())
    }

    pub fn holding(&self, value: impl Into<Value>) -> Self {
        Self { args: self.args.with(self.argument.name(), value), ..self.clone() }
    }

    pub fn result(&self) -> Value {
        self.args.call(self.function.name())
    }

    /// The dates in the call's arguments.
    pub fn dates(&self) -> Vec<NaiveDate> {
        let date = |cell: &Value| if let Value::Date(date) = cell { Some(*date) } else { None };
        self.args.in_order(self.function.name()).iter().flat_map(cells).filter_map(date).collect()
    }

    /// With the example's value or, if that leaves it out, the first of these that the function takes.
    pub fn filled(&self, candidates: impl IntoIterator<Item = Value>) -> Self {
        let given = Some(self.value()).filter(|value| *value != Value::Empty);
        let mut slots = given.into_iter().chain(candidates).map(|value| self.holding(value));
        slots.find(|slot| !has_error(&slot.result())).unwrap_or_else(|| panic!("no value suits {self}"))
    }

    /// What FRN_EXPLAIN makes of the argument, without its notes on how that was typed.
    pub fn understood(&self) -> String {
        let name = self.function.name();
        let arguments: Vec<Value> =
            [name.into()].into_iter().chain(self.args.in_order(name)).take(31).collect();
        let explained = floater::call("FRN_EXPLAIN", &arguments);
        let row = cells(&explained).chunks(2).find(|row| row[0] == self.argument.name().into()).unwrap();
        row[1].to_string().split(" (").next().unwrap().to_owned()
    }

    /// Each form gives the very result that the value now held does.
    #[track_caller]
    pub fn assert_same_result(&self, forms: &[Value]) {
        let expected = self.result();
        for form in forms {
            assert_eq!(self.holding(form.clone()).result(), expected, "{self}, as:\n{form}\n");
        }
    }

    /// Each form is also understood alike, which shows even where the result does not depend on the argument.
    #[track_caller]
    pub fn assert_alike(&self, forms: &[Value]) {
        self.assert_same_result(forms);
        let expected = self.understood();
        for form in forms {
            assert_eq!(self.holding(form.clone()).understood(), expected, "{self}, as:\n{form}\n");
        }
    }

    /// The value gives an error of one of these codes, whose reason has the argument's name and each phrase.
    #[track_caller]
    pub fn assert_refuses(&self, value: impl Into<Value>, codes: &[ErrorCode], phrases: &[&str]) {
        let slot = self.holding(value);
        let result = slot.result();
        let Value::Error(error) = &result else {
            panic!("{self} took:\n{}\nand gave {result}", slot.value())
        };
        let has = |phrase: &&str| error.reason().contains(phrase);
        assert!(
            codes.contains(&error.code()) && has(&self.argument.name()) && phrases.iter().all(has),
            "{self} did not give {codes:?} with {phrases:?}, but {error:?}, for:\n{}",
            slot.value()
        );
    }
}
