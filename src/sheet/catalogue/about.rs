//! Functions about the add-in itself: reasons, explanations and help.

use super::self_test::{self, Host};
use super::{declare, find, functions};
use crate::error::{Error, ErrorCode, Result};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{Optional, Reader};
use crate::sheet::spill::{self, row};
use crate::sheet::{Argument, ArgumentKind, Cell, Function, Input, Value};

macro_rules! list {
    ($then:ident) => { $then! { Help;
        FRN_WHY(CELL) {
            body: |args| args.get(&CELL).map(Value::from),
            help: "The reason for the error that a Floater function gives in a cell, or \"\" if there is none.",
            example: ["cell=100"],
        }
        FRN_EXPLAIN(
            FUNCTION, ARG1, ARG2, ARG3, ARG4, ARG5, ARG6, ARG7, ARG8, ARG9, ARG10, ARG11, ARG12, ARG13, ARG14, ARG15,
            ARG16, ARG17, ARG18, ARG19, ARG20, ARG21, ARG22, ARG23, ARG24, ARG25, ARG26, ARG27, ARG28, ARG29, ARG30
        ) {
            body: explain,
            help: "Spills each argument of a call as it was understood, flags inferred codes, lists any warnings, and ends \
                   with the result or the reason for the error.",
            example: ["function=GCH_AIP; arg1=r186; arg2=26 August 2005; arg3=7.5%"],
        }
        FRN_CHECK(
            FUNCTION, ARG1, ARG2, ARG3, ARG4, ARG5, ARG6, ARG7, ARG8, ARG9, ARG10, ARG11, ARG12, ARG13, ARG14, ARG15,
            ARG16, ARG17, ARG18, ARG19, ARG20, ARG21, ARG22, ARG23, ARG24, ARG25, ARG26, ARG27, ARG28, ARG29, ARG30
        ) {
            body: check,
            help: "One text about a call: the reason for its error, its warnings about inputs that look like slips, or \"\" \
                   if all is well.",
            example: ["function=GCH_AIP; arg1=R2030; arg2=1985; arg3=7.5%"],
        }
        FRN_HELP(TOPIC) {
            body: |args| Ok(args.get(&TOPIC)?.map_or_else(list_functions, describe_function)),
            help: "Lists the functions, or one function's arguments, switches and statistics.",
            example: ["function=GCH_IMPLY"],
        }
        FRN_VERSION() {
            body: |_| Ok(env!("CARGO_PKG_VERSION").into()),
            help: "Floater's version number.",
            example: [],
        }
        FRN_SELFTEST() {
            body: |_| Ok(self_test::report(Host::default())),
            help: "Spills PASS or FAIL, then a line for each published example that it has priced and each fact about this Excel.",
            example: [],
        }
    }};
}
pub(crate) use list;
list!(declare);

static CELL: Param<Reasons> = Param::or("cell", "The cell that shows the error.", Reasons, String::new);
static FUNCTION: Param<Names> = Param::required("function", "The function's name, in quotes.", Names);
static TOPIC: Param<Optional<Names>> =
    Param::optional("function", "A function's name, in quotes.", Names, "every function");

macro_rules! passed_on {
    ($($param:ident $number:literal)*) => {$(
        static $param: Param<PassedOn> =
            Param::or(concat!("arg", $number), concat!("That function's argument ", $number, "."), PassedOn, || ());
    )*};
}
passed_on! {
    ARG1 1 ARG2 2 ARG3 3 ARG4 4 ARG5 5 ARG6 6 ARG7 7 ARG8 8 ARG9 9 ARG10 10 ARG11 11 ARG12 12 ARG13 13 ARG14 14 ARG15 15
    ARG16 16 ARG17 17 ARG18 18 ARG19 19 ARG20 20 ARG21 21 ARG22 22 ARG23 23 ARG24 24 ARG25 25 ARG26 26 ARG27 27 ARG28 28
    ARG29 29 ARG30 30
}

/// The reason that comes with the first error among the cells. Excel's errors have none, so there the C boundary
/// looks it up by the cell's address.
struct Reasons;

impl Reader for Reasons {
    type Output = String;
    const KIND: ArgumentKind = ArgumentKind::Reference;

    fn read(&self, input: &Input) -> Result<String> {
        let reason = |cell| match cell {
            Cell::Error(_, Some(error)) if !error.reason().is_empty() => Some(error.reason().to_owned()),
            Cell::Error(code, _) => {
                Some(format!("no reason is held for this {code}, which is not Floater's."))
            }
            _ => None,
        };
        Ok(match *input {
            Input::Cell(cell) => reason(cell),
            Input::Range(range) => range.cells().find_map(reason),
        }
        .unwrap_or_default())
    }

    fn describe(&self, reason: &String) -> Value {
        if reason.is_empty() { "no error" } else { reason }.into()
    }
}

/// A function, by name.
struct Names;

impl Reader for Names {
    type Output = &'static Function;
    const KIND: ArgumentKind = ArgumentKind::Text;

    fn read(&self, input: &Input) -> Result<Self::Output> {
        match input.single()? {
            Cell::Text(text) => {
                let text = text.decoded();
                let name = text
                    .trim()
                    .trim_start_matches('=')
                    .trim_start_matches("_xll.")
                    .trim_end_matches(['(', ')']);
                find(name, ErrorCode::NotAvailable)
            }
            cell => Err(cell.is_not("a function's name in quotes, such as \"GCH_AIP\"")),
        }
    }

    fn describe(&self, function: &Self::Output) -> Value {
        function.name().into()
    }
}

/// An argument that is another function's to read.
struct PassedOn;

impl Reader for PassedOn {
    type Output = ();
    const KIND: ArgumentKind = ArgumentKind::Any;

    fn read(&self, _: &Input) -> Result<()> {
        Ok(())
    }

    fn describe(&self, (): &()) -> Value {
        "omitted".into()
    }
}

/// The call that FRN_EXPLAIN or FRN_CHECK is asked about.
fn named_call<'a>(args: &Arguments<'a>) -> Result<(&'static Function, &'a [Input<'a>])> {
    let given = args.inputs.iter().rposition(|input| !input.is_empty()).unwrap_or(0);
    Ok((args.get(&FUNCTION)?, &args.inputs[1..=given]))
}

fn check(args: &Arguments) -> Result<Value> {
    let (function, inputs) = named_call(args)?;
    let (result, warnings) = function.evaluate_with_warnings(inputs, || None);
    let reason = first_error(&result).map(|error| error.reason().to_owned());
    Ok(reason.into_iter().chain(warnings).collect::<Vec<_>>().join(" ").into())
}

fn first_error(result: &Value) -> Option<&Error> {
    match result {
        Value::Error(error) => Some(error),
        Value::Table(table) => table.cells().iter().find_map(first_error),
        _ => None,
    }
}

fn explain(args: &Arguments) -> Result<Value> {
    let (function, inputs) = named_call(args)?;
    let padded = inputs.iter().chain(std::iter::repeat(&Input::OMITTED));
    let arguments = function.signature.params.iter().zip(padded).map(|(param, input)| {
        let default = input.is_empty().then(|| "default".to_owned());
        let notes: Vec<String> = default.into_iter().chain(param.inferred(input)).collect();
        let understood = match param.describe(input) {
            Ok(value) if notes.is_empty() => value,
            Ok(value) => format!("{value} ({})", notes.join("; ")).into(),
            Err(error) => {
                format!("{} {}", error.code(), error.named(&|field| function.signature.name_of(field).into()))
                    .into()
            }
        };
        (param.name(), understood)
    });
    let (result, warnings) = function.evaluate_with_warnings(inputs, || None);
    let inferred = function.inferred_arguments().map(|note| (function.name(), note.into()));
    let warnings =
        inferred.into_iter().chain(warnings.into_iter().map(|warning| ("warning", warning.into())));
    let (label, outcome) = match result {
        Value::Error(error) => (error.code().to_string(), error.reason().into()),
        result => ("result".to_owned(), in_one_cell(result)),
    };
    Ok(spill::labelled(arguments.chain(warnings).chain([(label.as_str(), outcome)])))
}

fn in_one_cell(result: Value) -> Value {
    const LISTED: usize = 25;
    let Value::Table(table) = &result else { return result };
    let summary = if table.cells().len() <= LISTED && table.height().min(table.width()) == 1 {
        table.cells().iter().map(Value::to_string).collect::<Vec<_>>().join(", ")
    } else {
        format!("a table of {} by {} cells", table.height(), table.width())
    };
    match first_error(&result) {
        Some(error) => format!("{summary}. Its first error is {}, from {error}", error.code()),
        _ => summary,
    }
    .into()
}

fn list_functions() -> Value {
    let line = |function: &Function| row![function.name(), function.category().title(), function.help];
    spill::table(true, ["Function", "Family", "Returns"], functions().iter().map(line))
}

fn describe_function(function: &Function) -> Value {
    let lines = |argument: Argument| {
        let need = argument.default().map_or("required".into(), |default| format!("default: {default}"));
        let choices = argument
            .choices()
            .into_iter()
            .map(|choice| row!["", choice.to_string(), if choice.is_inferred() { "inferred" } else { "" }]);
        [row![argument.name(), argument.help(), need]].into_iter().chain(choices)
    };
    let title = row![function.name(), function.help, function.category().title()];
    spill::cells(3, [title].into_iter().chain(function.arguments().flat_map(lines)).flatten().collect())
}
