//! The functions that adapted formulas call. They never reach a user's file.

use formualizer::eval::coercion::to_number_lenient;
use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::FnCaps;
use formualizer::eval::function_registry;
use formualizer::eval::interpreter::LocalBinding;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{DateSystem, ExcelError, ExcelErrorKind, LiteralValue};

use super::{columns, conversions, lookup, steps};
use crate::workbook::file::MAX_CELLS;
use crate::workbook::formula::native::{self, Outcome, literal};

/// `EACH(body, arrays…)`: the body's value for each cell of the arrays.
pub const EACH: &str = "_FRN.EACH";
/// `FOLD(steps…)`: the last step's value, where each step's item is the value of the one before.
pub const FOLD: &str = "_FRN.FOLD";
/// `ITEM(n)`: in a body or a step, the value that it is being calculated for.
pub const ITEM: &str = "_FRN.ITEM";
/// `CELLS(range)`: the cells of a range such as `A1:INDEX(…)`, or a value as one cell.
pub const CELLS: &str = "_FRN.CELLS";
/// `CHOOSE("CHOOSE", index, options…)`, where the index may be an array.
pub const CHOOSE: &str = "_FRN.CHOOSE";
/// `STEP("FLOOR", number, step…)`: FLOOR or CEILING, leaving a number that is a multiple to 15 digits.
pub const STEP: &str = "_FRN.STEP";
/// `STRICT("WORKDAY", arguments…)`: the function's value, or an error in its arguments that the engine would skip.
pub const STRICT: &str = "_FRN.STRICT";
/// `LOOKUP(arguments…)`: our own LOOKUP.
pub const LOOKUP: &str = "_FRN.LOOKUP";
/// `LEVEL(columns, gauges…)`: whole columns, as long as the longest that they are paired with.
pub const LEVEL: &str = "_FRN.LEVEL";
/// `HEIGHT(cells)`: the rows in use on the sheet of those cells.
pub const HEIGHT: &str = "_FRN.HEIGHT";
/// `WIDTH(cells)`: the columns in use on the sheet of those cells.
pub const WIDTH: &str = "_FRN.WIDTH";
// Each of these three passes every value of its argument through the conversion of that name.
pub const DIGITS: &str = "_FRN.DIGITS";
pub const TEXT: &str = "_FRN.TEXT";
pub const FACTOR: &str = "_FRN.FACTOR";

/// Takes the first argument, and the rest.
type Body = for<'a, 'b> fn(
    &ArgumentHandle<'a, 'b>,
    &[ArgumentHandle<'a, 'b>],
    &dyn FunctionContext<'b>,
) -> Outcome<'b>;

pub fn register() {
    let helpers: [(&str, Body); 14] = [
        (EACH, each),
        (FOLD, fold),
        (ITEM, bound_item),
        (CELLS, |range, _, _| range.range_view_or_scalar().map(CalcValue::Range)),
        (CHOOSE, choose),
        (STEP, steps::step),
        (STRICT, strict),
        (LOOKUP, lookup::lookup),
        (LEVEL, columns::level),
        (HEIGHT, columns::height),
        (WIDTH, columns::width),
        (DIGITS, |value, _, _| convert(value, conversions::digits)),
        (TEXT, |value, _, _| convert(value, conversions::text)),
        (FACTOR, |value, _, _| convert(value, conversions::factor)),
    ];
    for (name, body) in helpers {
        // An item is not pure, so the engine never reuses the value of a call that has one.
        let caps = if name == ITEM { FnCaps::empty() } else { FnCaps::PURE | FnCaps::MAY_SPILL };
        function_registry::register_function(native::function(name, caps, move |arguments, context| {
            let (first, rest) = arguments.split_first().ok_or_else(ExcelError::new_value)?;
            body(first, rest, context)
        }));
    }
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

fn size(value: &LiteralValue) -> (usize, usize) {
    match value {
        LiteralValue::Array(rows) => (rows.len(), rows.first().map_or(0, Vec::len)),
        _ => (1, 1),
    }
}

/// A value's cell. A lone row or column repeats, and a short array ends in `#N/A`.
fn cell(value: &LiteralValue, (row, column): (usize, usize)) -> LiteralValue {
    fn nth<T>(items: &[T], index: usize) -> Option<&T> {
        items.get(if items.len() == 1 { 0 } else { index })
    }
    let LiteralValue::Array(rows) = value else { return value.clone() };
    let found = nth(rows, row).and_then(|cells| nth(cells, column));
    found.cloned().unwrap_or_else(|| LiteralValue::Error(ExcelError::new_na()))
}

/// An array as large as the largest of `operands`, with each cell from `fill`.
fn array<'b>(operands: &[LiteralValue], fill: impl Fn((usize, usize)) -> LiteralValue) -> Outcome<'b> {
    let (height, width) =
        operands.iter().map(size).fold((1, 1), |most, size| (most.0.max(size.0), most.1.max(size.1)));
    if height * width > MAX_CELLS {
        let reason = format!("An array of {height} rows by {width} columns is too large.");
        return Err(ExcelError::new_num().with_message(reason));
    }
    let rows = (0..height).map(|row| (0..width).map(|column| fill((row, column))).collect());
    Ok(as_range(rows.collect()))
}

/// Not all of the engine's functions read an array that is given as a value.
fn as_range<'b>(rows: Vec<Vec<LiteralValue>>) -> CalcValue<'b> {
    CalcValue::Range(RangeView::from_owned_rows(rows, DateSystem::Excel1900))
}

/// The name under which an item is bound. No formula can spell it.
fn item_name(order: usize) -> String {
    format!("item {order}")
}

fn with_items<'b>(
    body: &ArgumentHandle<'_, 'b>,
    items: impl IntoIterator<Item = LiteralValue>,
) -> Outcome<'b> {
    let names = items.into_iter().enumerate().fold(body.current_env(), |names, (order, item)| {
        names.with_binding(&item_name(order), LocalBinding::Value(item))
    });
    body.value_with_env(names)
}

fn bound_item<'b>(order: &ArgumentHandle, _: &[ArgumentHandle], _: &dyn FunctionContext<'b>) -> Outcome<'b> {
    let name = item_name(to_number_lenient(&literal(order.value()))? as usize);
    match order.current_env().lookup(&name) {
        Some(LocalBinding::Value(value)) => Ok(CalcValue::Scalar(value)),
        _ => Err(ExcelError::new_value()),
    }
}

fn each<'b>(
    body: &ArgumentHandle<'_, 'b>,
    arrays: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let arrays: Vec<_> = arrays.iter().map(values).collect();
    let at = |place| with_items(body, arrays.iter().map(|array| cell(array, place)));
    if arrays.iter().all(|array| size(array) == (1, 1)) {
        return at((0, 0));
    }
    array(&arrays, |place| cell(&literal(at(place)), (0, 0)))
}

fn fold<'b>(first: &ArgumentHandle, steps: &[ArgumentHandle], _: &dyn FunctionContext<'b>) -> Outcome<'b> {
    let last = steps.iter().fold(values(first), |so_far, step| literal(with_items(step, [so_far])));
    Ok(if let LiteralValue::Array(rows) = last { as_range(rows) } else { CalcValue::Scalar(last) })
}

fn convert<'b>(argument: &ArgumentHandle, conversion: fn(LiteralValue) -> LiteralValue) -> Outcome<'b> {
    Ok(match values(argument) {
        LiteralValue::Array(rows) => {
            as_range(rows.into_iter().map(|row| row.into_iter().map(conversion).collect()).collect())
        }
        single => CalcValue::Scalar(conversion(single)),
    })
}

/// What the engine's own function of that name gives.
pub fn engines_own<'a, 'b>(
    name: &ArgumentHandle<'a, 'b>,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let function = function_registry::get("", &literal(name.value()).to_string());
    function.ok_or_else(ExcelError::new_value)?.dispatch(arguments, context)
}

fn first_error(argument: &ArgumentHandle) -> Option<ExcelError> {
    let view = argument.range_view().ok()?;
    let mut segments = view.errors_slices().flatten();
    let (top, height, _) =
        segments.find(|(.., columns)| columns.iter().any(|it| it.iter().flatten().next().is_some()))?;
    let places = (top..top + height).flat_map(|row| (0..view.dims().1).map(move |column| (row, column)));
    places.map(|(row, column)| view.get_cell(row, column)).find_map(|cell| match cell {
        LiteralValue::Error(error) => Some(error),
        _ => None,
    })
}

fn strict<'a, 'b>(
    name: &ArgumentHandle<'a, 'b>,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    arguments.last().and_then(first_error).map_or_else(|| engines_own(name, arguments, context), Err)
}

fn choose<'a, 'b>(
    name: &ArgumentHandle<'a, 'b>,
    arguments: &[ArgumentHandle<'a, 'b>],
    context: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    if arguments.first().is_none_or(|index| size(&values(index)) == (1, 1)) {
        return engines_own(name, arguments, context);
    }
    let operands: Vec<_> = arguments.iter().map(values).collect();
    array(&operands, |place| {
        let chosen = to_number_lenient(&cell(&operands[0], place)).and_then(|index| {
            operands.get(index as usize).filter(|_| index >= 1.0).ok_or_else(ExcelError::new_value)
        });
        chosen.map_or_else(LiteralValue::Error, |option| cell(option, place))
    })
}
