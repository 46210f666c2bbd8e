//! The add-in's functions as functions of the formula engine.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use formualizer::LiteralValue;
use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::{self as engine, FnCaps};
use formualizer::eval::traits::{ArgumentHandle, CalcValue};

use super::calls::{Call, Variation};
use super::native;
use super::references::used_size;
use super::values::{map_cells, to_error, to_literal, to_value};
use crate::workbook::address::{Address, Position};
use crate::workbook::limits::MAX_CELLS;
use crate::{Error, ErrorCode, Function, Table, Value};

/// A range with more rows or columns than this is cut to the part that its sheet uses.
const LONG_RANGE: usize = 4_096;

/// Why each calculated cell holds its error. A sheet keeps only the error's code.
#[derive(Clone, Default)]
pub struct Reasons(Arc<Mutex<HashMap<Address, Error>>>);

impl Reasons {
    pub fn insert(&self, cell: Address, error: Error) {
        lock(&self.0).insert(cell, error);
    }

    pub fn get(&self, cell: &Address) -> Option<Error> {
        lock(&self.0).get(cell).cloned()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes and records the calls of one evaluation.
pub struct Bridge {
    calls: Mutex<Vec<Call>>,
    variation: Option<Variation>,
    /// The rows and columns to which a result of one row or column is padded.
    calling_size: (usize, usize),
    reasons: Option<Reasons>,
}

impl Bridge {
    pub fn new(
        variation: Option<Variation>,
        calling_size: (usize, usize),
        reasons: Option<Reasons>,
    ) -> Arc<Self> {
        Arc::new(Self { calls: Mutex::default(), variation, calling_size, reasons })
    }

    pub fn function(self: &Arc<Self>, function: &'static Function) -> Arc<dyn engine::Function> {
        let bridge = self.clone();
        native::function(function.name(), FnCaps::PURE | FnCaps::MAY_SPILL, move |arguments, _| {
            let arguments = arguments.iter().map(|argument| bridge.read(argument)).collect();
            Ok(CalcValue::Scalar(bridge.call(function, arguments)))
        })
    }

    pub fn take_calls(&self) -> Vec<Call> {
        std::mem::take(&mut lock(&self.calls))
    }

    fn call(&self, function: &'static Function, mut arguments: Vec<Value>) -> LiteralValue {
        let mut calls = lock(&self.calls);
        if let Some(Variation::Arguments(replacements)) = &self.variation {
            let own = replacements.iter().filter(|it| it.call == calls.len());
            own.for_each(|it| it.clone().swap(&mut arguments));
        }
        let (rows, columns) = self.calling_size;
        let (mut result, warnings) = function.call_with_warnings(&arguments, rows, columns);
        if let Some(Variation::Result { call, change }) = self.variation
            && call == calls.len()
        {
            result = map_cells(&result, change);
        }
        let literal = to_literal(&result);
        calls.push(Call { function, arguments, result, warnings });
        literal
    }

    /// Reads an argument, giving each error cell in it its reason.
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
        let (Value::Error(_), Some(reasons)) = (&value, &self.reasons) else { return value };
        let position = Position::default().offset(view.start_row() + row, view.start_col() + column);
        reasons.get(&Address::new(view.sheet_name(), position)).map_or(value, Value::Error)
    }
}

/// How many of a range's `length` rows or columns are worth reading, where its sheet has `used` of them.
fn length_to_read(length: usize, used: usize) -> usize {
    if length > LONG_RANGE { used.max(1) } else { length }
}
