//! The functions that adapted formulas call. They never reach a user's file.

use std::sync::Arc;

use formualizer::eval::coercion::to_number_lenient;
use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::interpreter::LocalBinding;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{DateSystem, ExcelError, LiteralValue};

use crate::workbook::formula::conversions;
use crate::workbook::formula::native::{self, Outcome, literal, values};
use crate::workbook::limits::MAX_CELLS;

/// `EACH(body, arrays…)`: the body's value for each cell of the arrays.
pub const EACH: &str = "_FRN.EACH";
/// `ITEM(n)`: in a body, the value that it is being calculated for.
pub const ITEM: &str = "_FRN.ITEM";
/// `CELLS(range)`: the cells of a range such as `A1:INDEX(…)`, or a value as one cell.
pub const CELLS: &str = "_FRN.CELLS";
/// `CHOOSE(index, options…)`, where the index may be an array.
pub const CHOOSE: &str = "_FRN.CHOOSE";
/// `NUMBERS(range)`: its numbers and errors as one column, without its blanks, text and logical values.
pub const NUMBERS: &str = "_FRN.NUMBERS";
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

pub fn helpers() -> [Arc<dyn Function>; 8] {
    let helpers: [(&str, Body); 8] = [
        (EACH, each),
        (ITEM, bound_item),
        (CELLS, |range, _, _| range.range_view_or_scalar().map(CalcValue::Range)),
        (CHOOSE, choose),
        (NUMBERS, numbers),
        (DIGITS, |value, _, _| convert(value, conversions::digits)),
        (TEXT, |value, _, _| convert(value, conversions::text)),
        (FACTOR, |value, _, _| convert(value, conversions::factor)),
    ];
    helpers.map(|(name, body)| {
        native::function(name, FnCaps::MAY_SPILL, move |arguments, context| {
            let (first, rest) = arguments.split_first().ok_or_else(ExcelError::new_value)?;
            body(first, rest, context)
        })
    })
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
    let body_at = |at| with_items(body, arrays.iter().map(|array| cell(array, at)));
    if arrays.iter().all(|array| size(array) == (1, 1)) {
        return body_at((0, 0));
    }
    array(&arrays, |at| cell(&literal(body_at(at)), (0, 0)))
}

fn convert<'b>(argument: &ArgumentHandle, conversion: fn(LiteralValue) -> LiteralValue) -> Outcome<'b> {
    Ok(match values(argument) {
        LiteralValue::Array(rows) => {
            as_range(rows.into_iter().map(|row| row.into_iter().map(conversion).collect()).collect())
        }
        single => CalcValue::Scalar(conversion(single)),
    })
}

fn numbers<'b>(range: &ArgumentHandle, _: &[ArgumentHandle], _: &dyn FunctionContext<'b>) -> Outcome<'b> {
    let cells = match values(range) {
        LiteralValue::Array(rows) => rows.concat(),
        single => vec![single],
    };
    let counts = |cell: &LiteralValue| {
        !matches!(cell, LiteralValue::Empty | LiteralValue::Text(_) | LiteralValue::Boolean(_))
    };
    Ok(as_range(cells.into_iter().filter(counts).map(|cell| vec![cell]).collect()))
}

fn choose<'b>(
    index: &ArgumentHandle,
    options: &[ArgumentHandle<'_, 'b>],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let position = |index: &LiteralValue| {
        let position = (to_number_lenient(index)? as usize).checked_sub(1);
        position.filter(|position| *position < options.len()).ok_or_else(ExcelError::new_value)
    };
    let index = values(index);
    if size(&index) == (1, 1) {
        let option = &options[position(&cell(&index, (0, 0)))?];
        return option.range_view().map(CalcValue::Range).or_else(|_| option.value());
    }
    let operands: Vec<_> = options.iter().map(values).chain([index.clone()]).collect();
    array(&operands, |at| {
        position(&cell(&index, at)).map_or_else(LiteralValue::Error, |chosen| cell(&operands[chosen], at))
    })
}
