//! Changes to a sound call that often leave it readable, so that the engines meet them.

use fastrand::Rng;
use floater::{Argument, ArgumentKind, Function};

use super::cells::{self, pick, sign};
use crate::host::Value;

/// The serials of the examples' dates, which no other figure in them comes near.
const EXAMPLE_DATES: std::ops::Range<f64> = 30_000.0..60_000.0;

fn dates_in(values: &[Value]) -> Vec<f64> {
    let date = |cell: &Value| match *cell {
        Value::Number(serial) if EXAMPLE_DATES.contains(&serial) => Some(serial),
        _ => None,
    };
    values.iter().flat_map(|value| value.grid().1).filter_map(date).collect()
}

/// On or near one of the call's other dates, where periods are empty or a day long.
fn date(others: &[f64], rng: &mut Rng) -> f64 {
    let near = if others.is_empty() { 46_433.0 } else { pick(others, rng) };
    let reach = pick(&[0, 1, 3, 12, 100, 400, 4_000], rng);
    near + f64::from(rng.i32(-reach..=reach)) + if rng.u8(..10) == 0 { rng.f64() } else { 0.0 }
}

fn rate(rng: &mut Rng) -> f64 {
    sign(rng)
        * pick(&[0.0, 1e-300, 1e-12, 0.002, 0.1, 0.1, 1.0, 2.0], rng)
        * pick(&[1.0, 0.999_999, rng.f64()], rng)
}

fn choice(argument: Argument, rng: &mut Rng) -> Value {
    if argument.name() == "freq_pay_reset" && rng.u8(..4) == 0 {
        return Value::text(pick(&["A/D", "Q/W", "M/B", "M/D", "W", "D"], rng));
    }
    let choice = pick(&argument.choices(), rng);
    choice.code().filter(|_| rng.bool()).map_or(Value::text(choice.name()), |code| Value::Number(code.into()))
}

/// A value of the argument's own kind.
fn fitting(argument: Argument, dates: &[f64], rng: &mut Rng) -> Value {
    match argument.kind() {
        ArgumentKind::Date => Value::Number(date(dates, rng)),
        ArgumentKind::Rate => Value::Number(rate(rng)),
        ArgumentKind::Number if rng.bool() => Value::Number(rng.i32(0..12).into()),
        ArgumentKind::Number => Value::Number(cells::number(rng)),
        ArgumentKind::Switch => choice(argument, rng),
        ArgumentKind::Bool => Value::Bool(rng.bool()),
        // A run of holidays can close whole periods.
        ArgumentKind::Holidays => {
            let first = date(dates, rng);
            Value::array(
                1,
                (0..pick(&[2, 10, 40, 400], rng)).map(|day| Value::Number(first + f64::from(day))),
            )
        }
        ArgumentKind::Bond => {
            let terms = [
                date(dates, rng),
                rate(rng).abs(),
                rng.i32(0..130).into(),
                date(dates, rng),
                cells::number(rng),
            ];
            let count = rng.usize(2..=terms.len());
            Value::array(count, terms[..count].iter().copied().map(Value::Number))
        }
        ArgumentKind::Table => {
            let figure = pick(&[0.07, 1.0], rng);
            let row = |_| [date(dates, rng), figure * rng.f64()].map(Value::Number);
            Value::array(2, (0..6).flat_map(row))
        }
        _ => cells::argument(rng),
    }
}

/// A cell like this one.
fn nearby(cell: &Value, dates: &[f64], rng: &mut Rng) -> Value {
    match cell {
        Value::Number(serial) if EXAMPLE_DATES.contains(serial) => Value::Number(date(dates, rng)),
        Value::Number(number) => Value::Number(
            number * sign(rng) * pick(&[0.0, 1e-90, 1e-6, 0.5, 1.0 + 1e-15, 1.01, 3.9, 1e12], rng),
        ),
        Value::Text(units) if !units.is_empty() => {
            let mut units = units.clone();
            units[rng.usize(..units.len())] = pick(&[rng.u16(32..127), rng.u16(..)], rng);
            Value::Text(units)
        }
        _ => cells::cell(rng),
    }
}

fn changed_table(columns: usize, cells: &[Value], dates: &[f64], rng: &mut Rng) -> Value {
    let mut rows: Vec<Vec<Value>> = cells.chunks(columns).map(<[Value]>::to_vec).collect();
    let (row, column) = (rng.usize(..rows.len()), rng.usize(..columns));
    match rng.u8(..12) {
        0 => rows.truncate(row + 1),
        1 => drop(rows.drain(..row)),
        2 => rows.push(rows[row].clone()),
        3 => rng.shuffle(&mut rows),
        4 => rows.insert(row, vec![cells::cell(rng); columns]),
        5 => rows.iter_mut().for_each(|cells| cells.insert(column + 1, nearby(&cells[column], dates, rng))),
        6 if columns > 1 => rows.iter_mut().for_each(|cells| drop(cells.remove(column))),
        7 => {
            rows =
                (0..columns).map(|column| rows.iter().map(|cells| cells[column].clone()).collect()).collect()
        }
        8 => rows[row][column] = cells::cell(rng),
        _ => rows[row][column] = nearby(&rows[row][column], dates, rng),
    }
    Value::array(rows[0].len(), rows.concat())
}

/// Changes one argument.
pub fn one(function: &Function, values: &mut [Value], rng: &mut Rng) {
    let Some(position) = rng.choice(0..values.len()) else { return };
    let (argument, dates) = (function.arguments().nth(position).unwrap(), dates_in(values));
    values[position] = match (rng.u8(..10), &values[position]) {
        (0 | 1, _) => cells::argument(rng),
        (2..=8, Value::Array(columns, cells)) => changed_table(*columns, cells, &dates, rng),
        (2, cell) => nearby(cell, &dates, rng),
        (3, _) => {
            let count = rng.usize(2..6);
            let columns = if rng.bool() { 1 } else { count };
            Value::array(columns, (0..count).map(|_| fitting(argument, &dates, rng).grid().1[0].clone()))
        }
        _ => fitting(argument, &dates, rng),
    };
}

/// Sets every switch at random, and some of the other optional arguments.
pub fn every_optional(function: &Function, values: &mut [Value], rng: &mut Rng) {
    let dates = dates_in(values);
    for (argument, value) in function.arguments().zip(values) {
        if argument.kind() == ArgumentKind::Switch || (argument.is_optional() && rng.u8(..6) == 0) {
            *value = fitting(argument, &dates, rng);
        }
    }
}

/// Moves the whole deal in time: a little, or right up to the first or last date that is allowed.
pub fn move_dates(values: &mut [Value], rng: &mut Rng) {
    let dates = dates_in(values);
    let to_first = 367.0 - dates.iter().copied().fold(EXAMPLE_DATES.end, f64::min);
    let to_last = 109_574.0 - dates.iter().copied().fold(EXAMPLE_DATES.start, f64::max);
    let days = pick(&[to_first, to_last, rng.i32(-800..800).into()], rng);
    for value in values {
        let cells = if let Value::Array(_, cells) = value { cells } else { std::slice::from_mut(value) };
        for cell in cells {
            if let Value::Number(serial) = cell
                && EXAMPLE_DATES.contains(serial)
            {
                *serial += days;
            }
        }
    }
}
