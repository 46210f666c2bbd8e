//! What the host asks of a loaded add-in. A check fails by panicking.

use std::thread;

use xladd::xlcall::{xlerrDiv0, xlerrNA, xlerrValue};

use crate::add_in::AddIn;
use crate::examples::{self, date};
use crate::value::{Address, Value};
use crate::{excel, heap};

const LEGACY_NAME_COUNT: usize = 47;

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    let actual = value.expect_number();
    assert!((actual - expected).abs() <= tolerance, "got {actual}, expected {expected}");
}

fn legacy_names(add_in: &AddIn) -> Vec<&String> {
    add_in.functions.keys().filter(|name| name.starts_with("aa")).collect()
}

pub fn has_no_legacy_names(add_in: &AddIn) {
    assert_eq!(legacy_names(add_in), Vec::<&String>::new());
}

pub fn has_the_legacy_names(add_in: &AddIn) {
    assert_eq!(legacy_names(add_in).len(), LEGACY_NAME_COUNT);
    assert_fincad_1(add_in, "aaFRN2_cf");
    assert_fincad_3(add_in, "aaFRN3_DM_p", "aaFRN3_DM_sprd");
}

pub fn names_itself(add_in: &AddIn) {
    let name = add_in.manager_info(1.0).expect_text().to_owned();
    assert!(name.starts_with("Floater"), "{name}");
    assert_eq!(name.contains("legacy"), !legacy_names(add_in).is_empty(), "{name}");
    assert_eq!(add_in.manager_info(2.0), Value::Error(xlerrValue));
}

pub fn gch_examples(add_in: &AddIn) {
    assert_near(&add_in.call("GCH_AIP", &examples::gch_1()), examples::GCH_1_ALL_IN_PRICE, 1e-10);
    assert_near(&add_in.call("GCH_IMPLY", &examples::gch_2()), examples::GCH_2_YIELD, 1e-13);
}

pub fn fincad_example_1(add_in: &AddIn) {
    assert_fincad_1(add_in, "FRN_CF");
}

fn assert_fincad_1(add_in: &AddIn, function: &str) {
    let table = add_in.call(function, &examples::fincad_1());
    let rows = table.expect_table();
    assert_eq!(rows.len(), examples::FINCAD_1_CASH_FLOWS.len());
    for (row, (day, amounts)) in rows.iter().zip(examples::FINCAD_1_CASH_FLOWS) {
        assert_eq!(row.len(), 1 + amounts.len());
        assert_eq!(row[0], date(day));
        for (cell, amount) in row[1..].iter().zip(amounts) {
            assert_near(cell, amount, 0.5);
        }
    }
}

pub fn fincad_example_3(add_in: &AddIn) {
    assert_fincad_3(add_in, "FRN_DM_P", "FRN_DM_SPRD");
}

fn assert_fincad_3(add_in: &AddIn, price_function: &str, margin_function: &str) {
    let price_at = |margin| add_in.call(price_function, &examples::fincad_3("discount_margin", margin));
    assert_near(&price_at(0.0), examples::FINCAD_3_PRICE, 5e-8);
    assert_near(&price_at(examples::FINCAD_3_PAR_MARGIN), 100.0, 1e-9);
    let margin = add_in.call(margin_function, &examples::fincad_3("dirty_price", 100.0));
    assert_near(&margin, examples::FINCAD_3_PAR_MARGIN, 1e-11);
}

pub fn errors_have_reasons(add_in: &AddIn) {
    let cell = Address { row: 6, column: 2 };
    let price = |bond| add_in.call_from(cell, "GCH_AIP", &[examples::gch_1(), vec![("bond", bond)]].concat());
    let why = || add_in.call("FRN_WHY", &vec![("cell", Value::Reference(cell))]);

    assert_eq!(price(Value::Error(xlerrDiv0)), Value::Error(xlerrDiv0));
    assert_eq!(price(Value::text("R999")), Value::Error(xlerrNA));
    assert!(why().expect_text().contains("R999"), "the reason is {:?}", why());
    price(Value::text("R186")).expect_number();
    assert_eq!(why(), Value::text(""));
}

pub fn passes_its_self_test(add_in: &AddIn) {
    let report = add_in.call("FRN_SELFTEST", &vec![]);
    let rows = report.expect_table();
    assert_eq!(
        [&rows[0][0], &rows[0][3]].map(Value::expect_text),
        ["PASS", "11 passed, 0 failed"],
        "{rows:?}"
    );
    assert!(rows.iter().any(|row| row[3] == Value::text(&format!("{}-bit", usize::BITS))), "{rows:?}");
}

pub fn refuses_1904_dates(add_in: &AddIn) {
    let price = excel::with_1904_dates(|| add_in.call("GCH_AIP", &examples::gch_1()));
    assert_eq!(price, Value::Error(xlerrValue));
    gch_examples(add_in);
}

/// The function wizard calls a function before it has any argument. On 32 bits each call also proves that
/// the export pops as many arguments as it registered.
pub fn every_export_answers(add_in: &AddIn) {
    for (name, function) in &add_in.functions {
        assert_eq!(function.argument_names.len(), function.arity, "{name} does not name each argument");
        let result = add_in.call(name, &vec![]);
        assert!(matches!(result, Value::Error(_) | Value::Text(_) | Value::Table(_)), "{name}: {result:?}");
    }
}

pub fn results_are_freed(add_in: &AddIn) {
    let note = examples::fincad_1();
    let heap_after = |rounds| {
        for _ in 0..rounds {
            add_in.call("FRN_CF", &note).expect_table();
            add_in.call("FRN_HELP", &vec![]).expect_table();
            add_in.call("FRN_VERSION", &vec![]).expect_text();
            assert_eq!(add_in.call("GCH_AIP", &vec![]), Value::Error(xlerrValue));
        }
        heap::bytes_in_use()
    };
    let settled = heap_after(10);
    assert!(settled > 0, "the heap could not be measured");
    assert_eq!(heap_after(500), settled, "the heap grew");
}

pub fn threads_agree(add_in: &AddIn) {
    let cash_flows = || add_in.call("FRN_CF", &examples::fincad_1());
    let expected = cash_flows();
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..50).for_each(|_| assert_eq!(cash_flows(), expected)));
        }
    });
}

/// Excel closes its add-ins before asking to save, and the user may then cancel the quit.
pub fn survives_a_cancelled_quit(add_in: &AddIn) {
    add_in.close();
    gch_examples(add_in);
    assert_eq!(add_in.open(), add_in.functions);
    gch_examples(add_in);
}

/// Excel's calculation threads outlive an add-in, so they must not be left with its code to run as they end.
pub fn unloads_under_a_live_thread(add_in: AddIn) {
    let worker = thread::spawn(|| {
        errors_have_reasons(&add_in);
        fincad_example_1(&add_in);
        add_in.unload();
    });
    worker.join().expect("the thread ends cleanly");
}
