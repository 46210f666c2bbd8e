//! Conversions between the formula engine's values and Floater's.

use crate::{Error, ErrorCode, Table, Value};
use formualizer::common::try_serial_to_date_for;
use formualizer::{DateSystem, ExcelError, ExcelErrorKind, LiteralValue};

/// The significant digits that Excel shows at most.
pub const EXCEL_DIGITS: usize = 15;

/// Each error that a cell can hold: its two spellings, and what it means when nothing says more.
const ERRORS: [(ExcelErrorKind, ErrorCode, &str); 9] = [
    (ExcelErrorKind::Null, ErrorCode::Null, "Two ranges do not intersect."),
    (ExcelErrorKind::Div, ErrorCode::Div0, "A number is divided by zero, here or in an input."),
    (ExcelErrorKind::Value, ErrorCode::Value, "A value is of the wrong kind, here or in an input."),
    (ExcelErrorKind::Ref, ErrorCode::Ref, "A reference leads nowhere, here or in an input."),
    (ExcelErrorKind::Name, ErrorCode::Name, "A function or name is unknown, here or in an input."),
    (ExcelErrorKind::Num, ErrorCode::Num, "A number is out of range, here or in an input."),
    (ExcelErrorKind::Na, ErrorCode::NotAvailable, "A value is not available, here or in an input."),
    (ExcelErrorKind::Spill, ErrorCode::Spill, "The result needs cells that are not empty."),
    (ExcelErrorKind::Calc, ErrorCode::Calc, "The result is an empty or nested array."),
];

/// An engine error as Floater's, with its general meaning where it has no message.
pub fn to_error(error: &ExcelError) -> Error {
    let known = ERRORS.iter().find(|(kind, _, _)| *kind == error.kind);
    let (code, meaning) =
        known.map_or((ErrorCode::Calc, "The formula engine cannot calculate this."), |it| (it.1, it.2));
    Error::new(code, error.message().filter(|message| !message.is_empty()).unwrap_or(meaning))
}

/// An engine value as Floater's. A date becomes its serial number, which is all that Excel gives the add-in.
pub fn to_value(literal: LiteralValue) -> Value {
    match literal {
        LiteralValue::Text(text) => Value::Text(text),
        LiteralValue::Boolean(flag) => Value::Bool(flag),
        LiteralValue::Error(error) => Value::Error(to_error(&error)),
        LiteralValue::Empty | LiteralValue::Pending => Value::Empty,
        LiteralValue::Array(rows) => {
            let rows = rows.into_iter().map(|row| row.into_iter().map(to_value).collect()).collect();
            Table::from_rows(rows).map_or_else(Value::Error, Value::Table)
        }
        numeric => match numeric.as_serial_number_for(DateSystem::Excel1900) {
            Some(number) if !number.is_finite() => Value::Error(to_error(&ExcelError::new_num())),
            number => number.map_or(Value::Empty, Value::Number),
        },
    }
}

/// A Floater value as the engine's. A date becomes its serial number, as it does in Excel.
pub fn to_literal(value: &Value) -> LiteralValue {
    match value {
        Value::Text(text) => LiteralValue::Text(text.clone()),
        Value::Bool(flag) => LiteralValue::Boolean(*flag),
        Value::Error(error) => {
            let known = ERRORS.iter().find(|(_, code, _)| *code == error.code());
            let kind = known.map_or(ExcelErrorKind::Value, |it| it.0);
            LiteralValue::Error(ExcelError::new(kind).with_message(error.reason()))
        }
        Value::Table(table) if table.cells().len() == 1 => to_literal(&table.cells()[0]),
        Value::Table(table) => {
            LiteralValue::Array(table.rows().map(|row| row.iter().map(to_literal).collect()).collect())
        }
        // The add-in returns empty text for a blank, which Excel would otherwise show as 0.
        other => other.as_number().map_or(LiteralValue::Text(String::new()), LiteralValue::Number),
    }
}

/// A number as a date, if it is the serial of one from 1901 to 2199. Anything else stays as it is.
pub fn as_date(value: &Value) -> Value {
    match value {
        Value::Number(serial) if serial.fract() == 0.0 && (367.0..=109_574.0).contains(serial) => {
            try_serial_to_date_for(DateSystem::Excel1900, *serial).map_or_else(|_| value.clone(), Value::Date)
        }
        other => other.clone(),
    }
}

/// The number in a cell that holds a number or a date.
pub fn figure(value: &Value) -> Option<f64> {
    matches!(value, Value::Number(_) | Value::Date(_)).then(|| value.as_number())?
}

/// The cells of a table, or a single value as one cell.
pub fn cells(value: &Value) -> &[Value] {
    match value {
        Value::Table(table) => table.cells(),
        single => std::slice::from_ref(single),
    }
}

/// `value` with `change` applied to each of its cells.
pub fn map_cells(value: &Value, change: impl Fn(&Value) -> Value) -> Value {
    match value {
        Value::Table(table) => Table::new(table.width(), table.cells().iter().map(change).collect())
            .map_or_else(Value::Error, Value::Table),
        single => change(single),
    }
}
