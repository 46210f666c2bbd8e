//! FRN_WHY in Excel, whose errors carry no reason: each call notes its errors by cell, and FRN_WHY looks them up.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{PoisonError, RwLock};

use super::excel::{Request, ask};
use super::oper::{Area, Areas, Oper, Payload, Reference, kind};
use super::reasons::{Address, MOST_IN_A_RESULT, Reason, Reasons};
use crate::error::{Error, ErrorCode};
use crate::sheet::{Cell, Grid, Input, Value};

static REASONS: RwLock<Reasons> = RwLock::new(Reasons::new());
/// While it is false a call that succeeds has nothing to clear, and does not ask Excel where it is.
static HAS_REASONS: AtomicBool = AtomicBool::new(false);

/// Notes the errors in a result against the calling cell, and clears those of its last call.
#[inline]
pub(super) fn remember(function: &'static str, inputs: &[Input], result: &Value) {
    if matches!(result, Value::Error(_) | Value::Table(_)) || HAS_REASONS.load(Ordering::Acquire) {
        update(function, inputs, result);
    }
}

fn update(function: &'static str, inputs: &[Input], result: &Value) {
    let (width, cells) = match result {
        Value::Table(table) => (table.width(), table.cells()),
        single => (1, std::slice::from_ref(single)),
    };
    let has_errors = cells.iter().any(|cell| matches!(cell, Value::Error(_)));
    if !has_errors && !HAS_REASONS.load(Ordering::Acquire) {
        return;
    }
    let Some((formula, area)) = ask(Request::Caller, &[]).and_then(|caller| locate(&caller)) else { return };
    if !has_errors && !REASONS.read().unwrap_or_else(PoisonError::into_inner).concerns(formula) {
        return;
    }
    let offset = |index: usize, width: usize| Address {
        row: formula.row.saturating_add((index / width) as i32),
        column: formula.column.saturating_add((index % width) as i32),
        ..formula
    };
    let errors: Vec<(Address, Error)> = match result {
        // An array formula shows a single error in each of its cells.
        Value::Error(error) => {
            let (height, width) = size(area);
            (0..height.saturating_mul(width).min(MOST_IN_A_RESULT))
                .map(|index| (offset(index, width), error.clone()))
                .collect()
        }
        _ => {
            let error = |(index, cell): (usize, &Value)| match cell {
                Value::Error(error) => Some((offset(index, width), error.clone())),
                _ => None,
            };
            cells.iter().enumerate().filter_map(error).take(MOST_IN_A_RESULT).collect()
        }
    };
    let mut reasons = REASONS.write().unwrap_or_else(PoisonError::into_inner);
    if reasons.get(formula).is_some_and(|inner| is_passed_on(inner, function, inputs)) {
        return;
    }
    reasons.replace(formula, function, errors);
    HAS_REASONS.store(!reasons.is_empty(), Ordering::Release);
}

/// Whether a call was handed the error of another in the same formula, whose reason is the one to keep.
fn is_passed_on(inner: &Reason, outer: &str, inputs: &[Input]) -> bool {
    let first_error = inputs.iter().find_map(|input| match input {
        Input::Cell(Cell::Error(code, _)) => Some(*code),
        _ => None,
    });
    inner.function != outer && first_error == Some(inner.error.code())
}

/// The reason for the first error among a reference's cells, or `""`.
///
/// A cell can change without any call that would clear its reason, so a reason is given only while the cell still
/// shows the same error and, where Excel will say, its formula still names the function.
pub(super) fn reason_in(reference: &Oper) -> String {
    let reason = || {
        let (first, _) = locate(reference)?;
        let (rows, columns, shown) = first_error(&*ask(Request::Coerce, &[reference])?)?;
        let cell = Address {
            row: first.row.checked_add(rows)?,
            column: first.column.checked_add(columns)?,
            ..first
        };
        let reason = REASONS.read().unwrap_or_else(PoisonError::into_inner).get(cell)?.clone();
        (reason.error.code() == shown && is_still_called(&reason)).then(|| reason.error.reason().to_owned())
    };
    reason().unwrap_or_default()
}

/// How many rows down and columns across it is, and its code.
fn first_error(values: &Oper) -> Option<(i32, i32, ErrorCode)> {
    let (width, cells) = if values.base_kind() == kind::ARRAY {
        (values.size().1, values.cells())
    } else {
        (1, std::slice::from_ref(values))
    };
    cells.iter().enumerate().find_map(|(index, cell)| match cell.as_cell() {
        Cell::Error(code, _) => Some(((index / width) as i32, (index % width) as i32, code)),
        _ => None,
    })
}

/// True unless Excel shows otherwise.
fn is_still_called(reason: &Reason) -> bool {
    let Address { sheet, row, column } = reason.formula;
    if sheet == UNKNOWN_SHEET {
        return true;
    }
    let areas = Areas {
        count: 1,
        first: Area { first_row: row, last_row: row, first_column: column, last_column: column },
    };
    let cell =
        Oper { payload: Payload { reference: Reference { areas: &areas, sheet } }, kind: kind::REFERENCE };
    ask(Request::FormulaText, &[&cell]).is_none_or(|formula| match formula.as_cell() {
        Cell::Text(text) => text.decoded().to_uppercase().contains(&reason.function.to_uppercase()),
        // #N/A says that the cell has no formula.
        other => !matches!(other, Cell::Error(ErrorCode::NotAvailable, _)),
    })
}

/// Stands for the sheet of a local reference if Excel will not say which that is.
const UNKNOWN_SHEET: usize = 0;

/// A reference's first cell, and its first area.
fn locate(reference: &Oper) -> Option<(Address, Area)> {
    let area = reference.area()?;
    let by_name = || ask(Request::SheetId, &[&*ask(Request::SheetName, &[reference])?])?.sheet();
    let sheet = reference.sheet().or_else(by_name).unwrap_or(UNKNOWN_SHEET);
    Some((Address { sheet, row: area.first_row, column: area.first_column }, area))
}

fn size(area: Area) -> (usize, usize) {
    let length = |first: i32, last: i32| last.abs_diff(first) as usize + 1;
    (length(area.first_row, area.last_row), length(area.first_column, area.last_column))
}
