//! FRN_WHY in Excel, whose errors carry no reason: each call notes its errors by cell, and FRN_WHY looks them up.
//!
//! A thread-safe function may use xlfCaller, xlCoerce, xlSheetNm, xlSheetId and thread-safe worksheet functions.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use super::excel::{Excel, Request};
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
pub(super) fn remember(excel: &Excel, function: &'static str, inputs: &[Input], result: &Value) {
    if matches!(result, Value::Error(_) | Value::Table(_)) || HAS_REASONS.load(Ordering::Acquire) {
        update(excel, function, inputs, result);
    }
}

fn update(excel: &Excel, function: &'static str, inputs: &[Input], result: &Value) -> Option<()> {
    let (width, cells) = match result {
        Value::Table(table) => (table.width(), table.cells()),
        single => (1, std::slice::from_ref(single)),
    };
    let has_errors = cells.iter().any(|cell| matches!(cell, Value::Error(_)));
    if !has_errors && !HAS_REASONS.load(Ordering::Acquire) {
        return None;
    }
    let caller = excel.ask(Request::Caller, &[])?;
    let area = caller.area()?;
    if !has_errors && !reasons().has_formula_at(area.first_row, area.first_column) {
        return None;
    }
    let formula = first_cell(excel, &caller)?;
    let held = reasons();
    let reason = |error: &Error, inner: Option<&Reason>| Reason {
        error: error.clone(),
        function,
        cause: inner.and_then(|inner| passed_on(inner, error, function, inputs)),
    };
    let noted = match result {
        // An array formula shows a single error in each of its cells.
        Value::Error(error) => {
            let (reason, (height, width)) =
                (reason(error, held.first_of(formula, error.code())), area.size());
            let indices = 0..height.saturating_mul(width).min(MOST_IN_A_RESULT);
            indices.map(|index| (offset(formula, index, width), reason.clone())).collect()
        }
        _ => {
            let noted = |(index, cell): (usize, &Value)| {
                let Value::Error(error) = cell else { return None };
                let cell = offset(formula, index, width);
                Some((cell, reason(error, held.left_by(formula, cell))))
            };
            cells.iter().enumerate().filter_map(noted).take(MOST_IN_A_RESULT).collect()
        }
    };
    drop(held);
    let mut reasons = REASONS.write().unwrap_or_else(PoisonError::into_inner);
    reasons.replace(formula, noted);
    HAS_REASONS.store(!reasons.is_empty(), Ordering::Release);
    Some(())
}

/// The innermost call, if the formula's last call gave the error that this one was handed and now gives.
fn passed_on(inner: &Reason, error: &Error, outer: &str, inputs: &[Input]) -> Option<(&'static str, Error)> {
    let is_that_error = |cell: Cell| matches!(cell, Cell::Error(code, _) if code == error.code());
    let holds_it = |input: &Input| match *input {
        Input::Cell(cell) => is_that_error(cell),
        Input::Range(range) => range.cells().any(is_that_error),
    };
    (inner.function != outer && inner.error.code() == error.code() && inputs.iter().any(holds_it))
        .then(|| inner.cause.clone().unwrap_or_else(|| (inner.function, inner.error.clone())))
}

/// FRN_WHY: the reason for the first error in its argument, or that none is held. It is `""` only if there is no error.
pub(super) fn answer(excel: &Excel, argument: &Oper) -> Value {
    let referred_to = match argument.area().map(Area::size) {
        Some((height, width)) if height.saturating_mul(width) > MOST_CELLS => {
            let reason =
                "cell: the range has more cells than a whole column; give the one that shows the error.";
            let refusal = Error::out_of_range(reason).into();
            remember(excel, NAME, &[], &refusal);
            return refusal;
        }
        Some(_) => match excel.ask(Request::Coerce, &[argument]) {
            None => {
                return "Excel did not give the cell's value; press Ctrl+Alt+F9 to calculate it again."
                    .into();
            }
            values => values,
        },
        None => None,
    };
    let Some((index, width, shown)) = first_error(referred_to.as_deref().unwrap_or(argument)) else {
        return "".into();
    };
    let reason = match referred_to {
        Some(_) => {
            first_cell(excel, argument).and_then(|first| reason_in(excel, offset(first, index, width), shown))
        }
        None => reason_of_inner_call(excel, shown),
    };
    match reason {
        Some(error) => error.reason().into(),
        None => format!(
            "no reason is held for this {shown}: it is not Floater's, or it dates from before the workbook was opened; \
             press Ctrl+Alt+F9, or use FRN_EXPLAIN."
        )
        .into(),
    }
}

/// For `FRN_WHY(GCH_AIP(...))`, whose inner call has just left its reasons against the calling cell.
fn reason_of_inner_call(excel: &Excel, shown: ErrorCode) -> Option<Error> {
    let formula = calling_cell(excel)?;
    reasons().first_of(formula, shown).map(|reason| reason.error.clone())
}

/// A cell can change without any call that would clear its reason, so a reason is given only while the cell still
/// shows the same error and, where Excel will say, its formula still calls the function.
fn reason_in(excel: &Excel, cell: Address, shown: ErrorCode) -> Option<Error> {
    let claims: Vec<(Address, Reason)> = {
        let reasons = reasons();
        // The cell's own formula may sum a list, and show an error from anywhere in it.
        let own = reasons.first_of(cell, shown).map(|reason| (cell, reason));
        let spilled =
            reasons.claims(cell).filter(|&(formula, reason)| formula != cell && reason.error.code() == shown);
        own.into_iter().chain(spilled).map(|(formula, reason)| (formula, reason.clone())).collect()
    };
    if claims.is_empty() {
        return None;
    }
    let Some(own_text) = formula_text(excel, cell) else {
        // Nothing can now decide between two claims, or show that an inner call is still there.
        let [(_, only)] = <[_; 1]>::try_from(claims).ok()?;
        return Some(only.error);
    };
    for (formula, Reason { error, function, cause }) in claims {
        let text = if formula == cell { own_text.clone() } else { formula_text(excel, formula)? };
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
fn formula_text(excel: &Excel, Address { sheet, row, column }: Address) -> Option<String> {
    let areas = Areas {
        count: 1,
        first: Area { first_row: row, last_row: row, first_column: column, last_column: column },
    };
    let cell =
        Oper { payload: Payload { reference: Reference { areas: &areas, sheet } }, kind: kind::REFERENCE };
    match excel.ask(Request::FormulaText, &[&cell])?.as_cell() {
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

/// The first cell of the formula that is being calculated.
pub(super) fn calling_cell(excel: &Excel) -> Option<Address> {
    first_cell(excel, &*excel.ask(Request::Caller, &[])?)
}

/// A local reference has no sheet of its own: it is on the one that is being calculated.
fn first_cell(excel: &Excel, reference: &Oper) -> Option<Address> {
    let area = reference.area()?;
    let by_name = || excel.ask(Request::SheetId, &[&*excel.ask(Request::SheetName, &[reference])?])?.sheet();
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
