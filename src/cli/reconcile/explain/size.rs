//! The size of a break, in basis points of margin and per 100 of notional.

use super::change::{declared, given};
use super::trials::Trials;
use crate::cli::reconcile::findings::Break;
use crate::cli::reconcile::tolerance::hundreds;
use crate::workbook::formula::calls::{Call, Replacement};
use crate::{Table, Value};

/// An argument, and its column if it is a table.
type Place = (&'static str, usize);

/// The first of these that moves a figure measures it.
const MARGINS: [Place; 6] =
    [("discount_margin", 0), ("mgn_reset", 0), ("mgn", 0), ("mgn_pay", 0), ("flleg_pay", 4), ("pay_tb", 4)];

const NOTIONALS: [Place; 4] = [("npa", 0), ("frn_tbl", 1), ("flleg_pay", 3), ("pay_tb", 3)];

/// What else grows with the size of a deal.
const AMOUNTS: [Place; 4] = [("dirty_price", 0), ("frn_tbl", 2), ("flleg_fixpay", 1), ("fixedpay_tb", 1)];

const DEFAULT_NOTIONAL: f64 = 100.0;

const BASIS_POINT: f64 = 1e-4;

/// A formula around the call may round away most of what one basis point does.
const BASIS_POINTS_WHEN_WRAPPED: f64 = 10.0;

/// A change of less than this share of a figure is noise from the arithmetic.
const NOISE: f64 = 1e-11;

/// The change of margin that is worth as much as the largest break, to first order.
pub fn margin_bp(trials: &mut Trials) -> Option<f64> {
    let (found, calls) = (trials.largest, trials.calls);
    let (Value::Number(ours), Some(difference)) = (&found.ours, found.difference()) else { return None };
    let bump = if trials.is_wrapped { BASIS_POINTS_WHEN_WRAPPED } else { 1.0 };
    MARGINS.iter().find_map(|margin| {
        let bumped = changed(calls, &[*margin], |margin| margin.unwrap_or(0.0) + bump * BASIS_POINT)?;
        let result = trials.result(bumped)?;
        let movement = trials.figure(&result, found)? - ours;
        (movement.abs() > NOISE * ours.abs()).then(|| (bump * difference / movement).abs())
    })
}

/// Each break's difference per 100 of notional. Only an amount has one: a figure that doubles when the deal does.
pub fn per_hundred(trials: &mut Trials) -> Vec<Option<f64>> {
    let (breaks, calls) = (&trials.comparison.breaks, trials.calls);
    let deal = calls.iter().find_map(|call| Some((call, notional(call)?)));
    let doubled = changed(calls, &NOTIONALS, |notional| 2.0 * notional.unwrap_or(DEFAULT_NOTIONAL)).and_then(
        |mut all| {
            for &(name, column) in &AMOUNTS {
                double_too(&mut all, calls, (name, column));
            }
            trials.result(all)
        },
    );
    let scaled = |found: &Break| {
        let ((call, notional), Value::Number(ours)) = (deal?, &found.ours) else { return None };
        let growth = trials.figure(doubled.as_ref()?, found)? / ours;
        // A formula may scale its call, as to millions. The nudge shows by how much.
        let scale = match (trials.comparer.movement_at(found.cell.position), &call.result) {
            (Some(movement), Value::Number(result)) => {
                10_f64.powf((movement / hundreds(*result)).log10().round())
            }
            _ => 1.0,
        };
        (1.9..2.1).contains(&growth).then_some(found.difference()? / scale / notional.abs() * 100.0)
    };
    breaks.iter().map(scaled).collect()
}

/// A deal's notional, which for one that amortises is its first.
fn notional(call: &Call) -> Option<f64> {
    let notional = NOTIONALS.iter().find_map(|&(name, column)| match given(call, declared(call, name)?.0) {
        Value::Table(table) => table.rows().find_map(|row| row.get(column)?.as_number()),
        Value::Empty => Some(DEFAULT_NOTIONAL),
        single => single.as_number(),
    });
    notional.filter(|notional| *notional != 0.0)
}

/// Doubles the amounts in one more place, on top of what has been replaced already.
fn double_too(replacements: &mut Vec<Replacement>, calls: &[Call], place: Place) {
    let double = |amount: Option<f64>| 2.0 * amount.unwrap_or(0.0);
    for new in changed(calls, &[place], double).into_iter().flatten() {
        match replacements.iter_mut().find(|old| (old.call, old.argument) == (new.call, new.argument)) {
            Some(old) => old.value = in_column(&old.value, place.1, &double).unwrap_or(new.value),
            None => replacements.push(new),
        }
    }
}

/// The figures in some places of every call, changed. `change` gets `None` for a blank.
fn changed(
    calls: &[Call],
    places: &[Place],
    change: impl Fn(Option<f64>) -> f64,
) -> Option<Vec<Replacement>> {
    let mut replacements = Vec::new();
    for (index, call) in calls.iter().enumerate().filter(|(_, call)| call.function.is_legacy()) {
        replacements.extend(places.iter().filter_map(|&(name, column)| {
            let (argument, _) = declared(call, name)?;
            Some(Replacement {
                call: index,
                argument,
                value: in_column(given(call, argument), column, &change)?,
            })
        }));
    }
    (!replacements.is_empty()).then_some(replacements)
}

/// Changes a single figure, or a table's column in each row that starts with a number. The column is added if need be.
fn in_column(value: &Value, column: usize, change: &impl Fn(Option<f64>) -> f64) -> Option<Value> {
    let cell = |cell: &Value| match cell {
        Value::Empty => Some(change(None).into()),
        other => Some(Value::Number(change(Some(other.as_number()?)))),
    };
    let Value::Table(table) = value else { return cell(value).filter(|_| column == 0) };
    let row = |row: &[Value]| {
        let mut row = row.to_vec();
        row.resize(row.len().max(column + 1), Value::Empty);
        if row[0].as_number().is_some() {
            row[column] = cell(&row[column])?;
        }
        Some(row)
    };
    Table::from_rows(table.rows().map(row).collect::<Option<_>>()?).ok().map(Value::Table)
}
