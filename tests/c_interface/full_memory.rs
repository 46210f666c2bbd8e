//! Large calls with little memory left, as in a full 32-bit Excel. A failed allocation would end the test's process.

use crate::host::{AddIn, Area, Arguments, Sheet, Value, error, with_workbook};
use crate::process::{alone, leave_memory};

/// Makes the call with ever more memory. It must be refused at first, with its reason, and then be answered in full.
fn assert_refused_until_it_fits(caller: Area, name: &str, arguments: &[Value], cells: usize) {
    let (add_in, arguments) = (AddIn::shared(), Arguments::new(arguments));
    for (attempt, mebibytes) in (1..400).step_by(3).enumerate() {
        let result = add_in.call_holding(caller, name, &arguments, || leave_memory(mebibytes));
        if result != Value::Error(error::NUM) {
            assert_eq!(result.grid().1.len(), cells);
            assert!(attempt > 0, "{name} was never short of memory");
            return eprintln!("{name} fits in {mebibytes} MiB");
        }
        with_workbook(|book| book.show(caller.first, &format!("={name}()"), &result));
        assert!(add_in.why(caller.first).contains("not enough memory"), "{}", add_in.why(caller.first));
    }
    panic!("{name} never fitted");
}

/// A list of yields, by as many statistics as make a million cells.
fn risks_of(yields: impl Iterator<Item = f64>, count: usize, is_row: bool) {
    let yields = Value::array(if is_row { count } else { 1 }, yields.take(count).map(Value::Number));
    let statistics = Value::array(1, vec![Value::text("delta"); 1_000_000 / count]);
    let arguments = [Value::text("R186"), Value::text("2005-08-26"), yields, statistics];
    assert_refused_until_it_fits(Sheet::fresh().cell(0, 0).into(), "GCH_RISK", &arguments, 1_000_000);
}

#[test]
fn a_million_numbers() {
    alone(|| risks_of(std::iter::repeat(0.075), 100_000, false));
}

#[test]
fn a_million_errors_laid_across_with_a_reason_for_each_column() {
    alone(|| risks_of((100..).map(f64::from), 12_500, true));
}

#[test]
fn a_million_errors_with_a_reason_for_each_row() {
    alone(|| risks_of((100..).map(f64::from), 100_000, false));
}

#[test]
fn a_small_call_padded_over_a_million_cells() {
    alone(|| {
        let sheet = Sheet::fresh();
        let caller = Area { first: sheet.cell(0, 0), rows: 500_000, columns: 2 };
        let statistics = Value::array(2, ["delta", "convexity"].map(Value::text));
        let arguments = [Value::text("R186"), Value::text("2005-08-26"), Value::Number(0.075), statistics];
        assert_refused_until_it_fits(caller, "GCH_RISK", &arguments, 1_000_000);
    });
}
