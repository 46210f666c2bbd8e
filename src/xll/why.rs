//! FRN_WHY in Excel, whose errors carry no reason: each call notes its errors by cell, and FRN_WHY looks them up.
//!
//! A thread-safe function may use xlfCaller, xlCoerce, xlSheetNm, xlSheetId and thread-safe worksheet functions.
//! After some failures it may ask Excel nothing more, so here every failure ends the asking.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use super::excel::{Request, ask};
use super::oper::{Area, Areas, Oper, Payload, Reference, kind};
use super::reasons::{Address, MOST_IN_A_RESULT, Reason, Reasons};
use crate::error::{Error, ErrorCode};
use crate::sheet::{Cell, Grid, Input, Value};

pub(super) const NAME: &str = "FRN_WHY";
/// A whole column. Excel copies every cell that it is asked for, and a whole sheet would not fit in memory.
const MOST_CELLS: usize = 1 << 20;

static REASONS: RwLock<Reasons> = RwLock::new(Reasons::new());
/// While it is false a call that succeeds has nothing to clear, and does not ask Excel where it is.
static HAS_REASONS: AtomicBool = AtomicBool::new(false);

fn reasons() -> RwLockReadGuard<'static, Reasons> {
    REASONS.read().unwrap_or_else(PoisonError::into_inner)
}

/// Notes the errors in a result against the calling cell, and clears those of its last call.
#[inline]
pub(super) fn remember(function: &'static str, inputs: &[Input], result: &Value) {
    if matches!(result, Value::Error(_) | Value::Table(_)) || HAS_REASONS.load(Ordering::Acquire) {
        update(function, inputs, result);
    }
}

fn update(function: &'static str, inputs: &[Input], result: &Value) -> Option<()> {
    let (width, cells) = match result {
        Value::Table(table) => (table.width(), table.cells()),
        single => (1, std::slice::from_ref(single)),
    };
    let has_errors = cells.iter().any(|cell| matches!(cell, Value::Error(_)));
    if !has_errors && !HAS_REASONS.load(Ordering::Acquire) {
        return None;
    }
    let caller = ask(Request::Caller, &[])?;
    let area = caller.area()?;
    if !has_errors && !reasons().has_formula_at(area.first_row, area.first_column) {
        return None;
    }
    let formula = first_cell(&caller)?;
    let noted = match result {
        // An array formula shows a single error in each of its cells.
        Value::Error(error) => {
            let cause = reasons().own(formula).and_then(|inner| passed_on(inner, function, inputs));
            let (height, width) = size(area);
            let reason = Reason { error: error.clone(), function, cause };
            let indices = 0..height.saturating_mul(width).min(MOST_IN_A_RESULT);
            indices.map(|index| (offset(formula, index, width), reason.clone())).collect()
        }
        _ => {
            let reason = |(index, cell): (usize, &Value)| {
                let Value::Error(error) = cell else { return None };
                Some((offset(formula, index, width), Reason { error: error.clone(), function, cause: None }))
            };
            cells.iter().enumerate().filter_map(reason).take(MOST_IN_A_RESULT).collect()
        }
    };
    let mut reasons = REASONS.write().unwrap_or_else(PoisonError::into_inner);
    reasons.replace(formula, noted);
    HAS_REASONS.store(!reasons.is_empty(), Ordering::Release);
    Some(())
}

/// The innermost call, if the formula's last call gave the error that this one was handed.
fn passed_on(inner: &Reason, outer: &str, inputs: &[Input]) -> Option<(&'static str, Error)> {
    let handed = inputs.iter().find_map(|input| match input {
        Input::Cell(Cell::Error(code, _)) => Some(*code),
        _ => None,
    })?;
    (inner.function != outer && inner.error.code() == handed)
        .then(|| inner.cause.clone().unwrap_or_else(|| (inner.function, inner.error.clone())))
}

/// FRN_WHY: the reason for the first error in its argument, or `""`.
pub(super) fn answer(argument: &Oper) -> Value {
    let reason = match argument.area().map(size) {
        Some((height, width)) if height.saturating_mul(width) > MOST_CELLS => {
            let reason =
                "cell: the range has more cells than a whole column; give the one that shows the error.";
            let refusal = Error::out_of_range(reason).into();
            remember(NAME, &[], &refusal);
            return refusal;
        }
        Some(_) => reason_in(argument),
        None => reason_of_inner_call(argument),
    };
    reason.as_ref().map_or("", Error::reason).into()
}

/// For `FRN_WHY(GCH_AIP(...))`, whose inner call has just left its reason against the calling cell.
fn reason_of_inner_call(value: &Oper) -> Option<Error> {
    let (_, _, shown) = first_error(value)?;
    let formula = first_cell(&*ask(Request::Caller, &[])?)?;
    reasons().own(formula).map(|reason| reason.error.clone()).filter(|error| error.code() == shown)
}

/// A cell can change without any call that would clear its reason, so a reason is given only while the cell still
/// shows the same error and, where Excel will say, its formula still calls the function.
fn reason_in(reference: &Oper) -> Option<Error> {
    let first = first_cell(reference)?;
    let (index, width, shown) = first_error(&*ask(Request::Coerce, &[reference])?)?;
    let cell = offset(first, index, width);
    let claims: Vec<(Address, Reason)> = reasons()
        .claims(cell)
        .filter(|(_, reason)| reason.error.code() == shown)
        .map(|(formula, reason)| (formula, reason.clone()))
        .collect();
    if claims.is_empty() {
        return None;
    }
    let Some(own_text) = formula_text(cell) else {
        // Nothing can now decide between two claims, or show that an inner call is still there.
        let [(_, only)] = <[_; 1]>::try_from(claims).ok()?;
        return Some(only.error);
    };
    for (formula, Reason { error, function, cause }) in claims {
        let text = if formula == cell { own_text.clone() } else { formula_text(formula)? };
        // A spilled cell has no formula, and each cell of an array formula has the same one.
        if (own_text.is_empty() || own_text == text) && calls(&text, function) {
            return Some(cause.filter(|(inner, _)| calls(&text, inner)).map_or(error, |(_, error)| error));
        }
    }
    None
}

/// Its place row by row, the width of a row, and its code.
fn first_error(values: &Oper) -> Option<(usize, usize, ErrorCode)> {
    let (width, cells) = match values.array() {
        Some(array) => (array.size().1, values.cells()),
        None => (1, std::slice::from_ref(values)),
    };
    cells.iter().enumerate().find_map(|(index, cell)| match cell.as_cell() {
        Cell::Error(code, _) => Some((index, width, code)),
        _ => None,
    })
}

/// In upper case, and empty if the cell has no formula. `None` if Excel will not say.
fn formula_text(Address { sheet, row, column }: Address) -> Option<String> {
    let areas = Areas {
        count: 1,
        first: Area { first_row: row, last_row: row, first_column: column, last_column: column },
    };
    let cell =
        Oper { payload: Payload { reference: Reference { areas: &areas, sheet } }, kind: kind::REFERENCE };
    match ask(Request::FormulaText, &[&cell])?.as_cell() {
        Cell::Text(text) => Some(text.decoded().to_uppercase()),
        Cell::Error(ErrorCode::NotAvailable, _) => Some(String::new()),
        _ => None,
    }
}

/// Whether an upper-case formula calls this very function, and not one whose name only contains it.
fn calls(formula: &str, function: &str) -> bool {
    let is_in_a_name = |character: char| character.is_alphanumeric() || character == '_';
    let call = format!("{}(", function.to_uppercase());
    formula.match_indices(&call).any(|(start, _)| !formula[..start].ends_with(is_in_a_name))
}

/// A local reference has no sheet of its own: it is on the one that is being calculated.
fn first_cell(reference: &Oper) -> Option<Address> {
    let area = reference.area()?;
    let by_name = || ask(Request::SheetId, &[&*ask(Request::SheetName, &[reference])?])?.sheet();
    Some(Address {
        sheet: reference.sheet().or_else(by_name)?,
        row: area.first_row,
        column: area.first_column,
    })
}

/// The cell at a place, counted row by row, in a block of this width.
fn offset(first: Address, index: usize, width: usize) -> Address {
    Address {
        row: first.row.saturating_add((index / width) as i32),
        column: first.column.saturating_add((index % width) as i32),
        ..first
    }
}

fn size(area: Area) -> (usize, usize) {
    let length = |first: i32, last: i32| (last.abs_diff(first) as usize).saturating_add(1);
    (length(area.first_row, area.last_row), length(area.first_column, area.last_column))
}
