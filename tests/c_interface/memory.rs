//! An Excel that stays open for weeks must not grow.

use crate::host::{AddIn, Arguments, Sheet, Value, example};
use crate::process::{alone, resident_kib};

/// How much the process grows over so many rounds, once `settling` rounds have warmed it up.
fn growth_kib(settling: i32, rounds: i32, round: impl Fn(i32)) -> i64 {
    (0..settling).for_each(&round);
    let before = resident_kib();
    (settling..settling + rounds).for_each(&round);
    let growth = resident_kib() - before;
    eprintln!("{rounds} rounds grew the process by {growth} KiB");
    growth
}

#[test]
fn two_hundred_thousand_spilled_tables_take_under_a_mebibyte() {
    alone(|| {
        let (add_in, cell) = (AddIn::shared(), Sheet::fresh().cell(0, 0));
        let mut blotter = example("GCH_AIP");
        blotter[0] = Value::array(1, ["R186", "X1"].map(Value::text));
        // Between them they hold numbers, text and errors.
        let calls = [("GCH_CF", example("GCH_CF")), ("FRN_CF", example("FRN_CF")), ("GCH_AIP", blotter)];
        let calls = calls.map(|(name, arguments)| (name, Arguments::new(&arguments)));
        let spill = |round| {
            let (name, arguments) = &calls[round as usize % calls.len()];
            assert!(matches!(add_in.call_with(cell, name, arguments), Value::Array(..)));
        };
        assert!(growth_kib(1_000, 200_000, spill) < 1024);
    });
}

#[test]
fn the_store_of_reasons_is_bounded_and_forgets_the_oldest() {
    alone(|| {
        let (add_in, sheet) = (AddIn::shared(), Sheet::fresh());
        let mut arguments = example("GCH_AIP");
        arguments[0] = Value::array(1, (0..10).map(|row| Value::text(&format!("X{row}"))));
        let (oldest, newest) = (sheet.cell(0, 1), sheet.cell(0, 2));
        add_in.enter(oldest, "GCH_AIP", &arguments);
        assert!(add_in.why(oldest).contains("X0"));

        let ten_errors = Arguments::new(&arguments);
        let fill = |round| drop(add_in.call_with(sheet.cell(10 * round, 0), "GCH_AIP", &ten_errors));
        assert!(growth_kib(3_000, 6_000, fill) < 1024);

        add_in.enter(newest, "GCH_AIP", &arguments);
        assert!(add_in.why(newest).contains("X0"));
        assert!(add_in.holds_no_reason(oldest));
    });
}
