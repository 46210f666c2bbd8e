//! A catalogue function as a function of the formula engine.

use std::sync::Arc;

use crate::{Error, ErrorCode, Function, Table, Value};
use formualizer::LiteralValue;
use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::{self as engine, FnCaps};
use formualizer::eval::traits::{ArgumentHandle, CalcValue};

use super::native;
use super::references::used_size;
use super::values::{to_error, to_literal, to_value};
use crate::workbook::address::{Address, Position};
use crate::workbook::file::MAX_CELLS;

/// A range with more rows or columns than this is cut to the part that its sheet uses.
const LONG_RANGE: usize = 4_096;

/// What a command does around each call of a catalogue function.
pub trait Host: Send + Sync {
    /// Makes the call on behalf of the cell `caller`.
    fn call(&self, function: &'static Function, arguments: Vec<Value>, caller: Option<Address>) -> Value;

    /// Why `cell` holds the error `code`. The engine keeps only the code.
    fn reason(&self, _cell: &Address, _code: ErrorCode) -> Option<Error> {
        None
    }
}

pub fn function(function: &'static Function, host: Arc<dyn Host>) -> Arc<dyn engine::Function> {
    native::function(function.name(), FnCaps::PURE | FnCaps::MAY_SPILL, move |arguments, context| {
        let reader = Reader { host: host.as_ref() };
        let arguments = arguments.iter().map(|argument| reader.read(argument)).collect();
        let caller = context.current_cell().map(|cell| {
            let position = Position { row: cell.coord.row(), column: cell.coord.col() };
            Address::new(context.current_sheet(), position)
        });
        Ok(CalcValue::Scalar(to_literal(&host.call(function, arguments, caller))))
    })
}

/// Reads arguments, giving each error cell among them its reason.
struct Reader<'a> {
    host: &'a dyn Host,
}

impl Reader<'_> {
    fn read(&self, argument: &ArgumentHandle) -> Value {
        if argument.is_omitted() {
            return Value::Empty;
        }
        match argument.value() {
            Ok(CalcValue::Range(view)) => self.read_range(&view),
            Ok(other) => match other.into_literal() {
                // Only the argument's range says which cell the error came from.
                LiteralValue::Error(error) => match argument.range_view() {
                    Ok(view) => self.read_range(&view),
                    Err(_) => Value::Error(to_error(&error)),
                },
                literal => to_value(literal),
            },
            Err(error) => Value::Error(to_error(&error)),
        }
    }

    fn read_range(&self, view: &RangeView) -> Value {
        let (height, width) = view.dims();
        if height == 0 || width == 0 {
            return Value::Empty;
        }
        let (used_height, used_width) = used_size(view);
        let (height, width) = (length_to_read(height, used_height), length_to_read(width, used_width));
        if height * width == 1 {
            return self.read_cell(view, 0, 0);
        }
        if height * width > MAX_CELLS {
            let reason =
                format!("A range of {height} rows by {width} columns is too large: select only the table.");
            return Value::Error(Error::new(ErrorCode::Num, reason));
        }
        let cells = (0..height * width).map(|index| self.read_cell(view, index / width, index % width));
        Table::new(width, cells.collect()).map_or_else(Value::Error, Value::Table)
    }

    fn read_cell(&self, view: &RangeView, row: usize, column: usize) -> Value {
        let value = to_value(view.get_cell(row, column));
        let Value::Error(error) = &value else { return value };
        let position = Position::default().offset(view.start_row() + row, view.start_col() + column);
        self.host.reason(&Address::new(view.sheet_name(), position), error.code()).map_or(value, Value::Error)
    }
}

/// How many of a range's `length` rows or columns are worth reading, where its sheet has `used` of them.
fn length_to_read(length: usize, used: usize) -> usize {
    if length > LONG_RANGE { used.max(1) } else { length }
}
