//! Every function, called with seeded random arguments. The host checks each result, and this checks its reasons.
//!
//! `FLOATER_RANDOM_CALLS` sets the calls for each function, and `FLOATER_RANDOM_SEED` the first call's seed.

mod cells;
mod changes;
mod record;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use fastrand::Rng;
use floater::{Category, Function, functions};
use record::Record;

use crate::host::{AddIn, Cell, Sheet, Value, example, with_workbook};

/// Far beyond any call, even under valgrind, so that only a hang reaches it.
const HANG: Duration = Duration::from_secs(300);
/// How many of a table's errors are asked for their reasons.
const ERRORS_ASKED: usize = 5;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// Mostly the example with a few changes, which gets past the readers and into the engines.
fn arguments(function: &Function, rng: &mut Rng) -> Vec<Value> {
    let mut values = example(function.name());
    if values.is_empty() {
        return values;
    }
    let explained = &functions()[rng.usize(..functions().len())];
    let reports_on_a_call = |function: &Function| ["FRN_EXPLAIN", "FRN_CHECK"].contains(&function.name());
    if reports_on_a_call(function) && !reports_on_a_call(explained) && rng.u8(..10) > 0 {
        return [vec![Value::text(explained.name())], arguments(explained, rng)].concat();
    }
    match rng.u8(..20) {
        0 => values.fill_with(|| cells::argument(rng)),
        1 => values.truncate(rng.usize(..values.len())),
        2 => {
            let (one, other) = (rng.usize(..values.len()), rng.usize(..values.len()));
            values.swap(one, other);
        }
        3..=6 => changes::every_optional(function, &mut values, rng),
        7 | 8 => changes::move_dates(&mut values, rng),
        _ => {}
    }
    for _ in 0..rng.u8(..4) {
        changes::one(function, &mut values, rng);
    }
    values
}

/// Returns the result, once its errors are seen to have reasons.
fn check_call(cell: Cell, name: &str, arguments: &[Value]) -> Value {
    let add_in = AddIn::shared();
    with_workbook(|book| book.clear());
    let result = add_in.enter(cell, name, arguments);
    let (columns, cells) = result.grid();
    let errors = (0..cells.len()).filter(|&index| matches!(cells[index], Value::Error(_)));
    for index in errors.take(ERRORS_ASKED) {
        let reason = add_in.why(cell.offset((index / columns) as i32, (index % columns) as i32));
        assert!(
            !reason.is_empty() && !reason.starts_with("no reason"),
            "the error in {result:?} has no reason"
        );
        assert!(!reason.starts_with("internal error"), "the add-in panicked");
        assert!(!reason.contains('\u{1}'), "a field has no name in: {reason}");
        assert!(reason.len() < 1_000, "the reason is no sentence: {reason}");
    }
    result
}

/// Gives the number of calls that had no error. `announce` hears of each call before it is made.
fn walk(announce: impl Fn(&'static str, u64, Vec<Value>)) -> u64 {
    let (first_seed, calls) = (setting("FLOATER_RANDOM_SEED", 0), setting("FLOATER_RANDOM_CALLS", 150));
    let cell = Sheet::fresh().cell(0, 0);
    let (mut results, mut record) = (0, Record::open());
    for function in functions() {
        // By name, so that a new function leaves the others' calls as they were.
        let own = function.name().bytes().fold(0_u64, |hash, byte| hash.wrapping_mul(257) ^ u64::from(byte));
        for seed in first_seed..first_seed + calls {
            let arguments = arguments(function, &mut Rng::with_seed(own.wrapping_add(seed)));
            announce(function.name(), seed, arguments.clone());
            let result = check_call(cell, function.name(), &arguments);
            results += u64::from(!result.grid().1.iter().any(|cell| matches!(cell, Value::Error(_))));
            // Help is wording, and changes with the catalogue.
            if function.category() != Category::Help {
                record.note(function.name(), seed, &result);
            }
        }
    }
    results
}

#[test]
fn no_arguments_give_a_crash_a_hang_or_an_error_without_a_reason() {
    let (sender, announcements) = mpsc::channel();
    let walker = thread::spawn(move || walk(|name, seed, values| sender.send((name, seed, values)).unwrap()));
    let (mut last, mut calls) = (None, 0);
    loop {
        match announcements.recv_timeout(HANG) {
            Ok(call) => (last, calls) = (Some(call), calls + 1),
            Err(RecvTimeoutError::Timeout) => panic!("this function, seed and arguments hang: {last:?}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let results =
        walker.join().unwrap_or_else(|_| panic!("this function, seed and arguments fail: {last:?}"));
    eprintln!("{calls} random calls, of which {results} gave a result with no error");
    assert!(
        (calls / 10..calls * 9 / 10).contains(&results),
        "too few calls reach the engines, or are refused"
    );
}
