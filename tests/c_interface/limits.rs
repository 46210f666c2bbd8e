//! Each stated limit is refused by name, in a process that has 512 MiB for the host and the add-in together.
//! With `--nocapture` the tests print their slowest call.

use std::time::{Duration, Instant};

use floater::{ArgumentKind, Function, functions};

use crate::host::{AddIn, Arguments, Cell, Sheet, Value, error, example, with_workbook};
use crate::process::{alone, cap_memory};

const MOST_ROWS: usize = 100_000;
const ROWS_OF_A_SHEET: usize = 1 << 20;
/// 1901-01-01 and 2199-12-31.
const FIRST_DAY: f64 = 367.0;
const LAST_DAY: f64 = 109_574.0;

struct Trial {
    cell: Cell,
    calls: usize,
    slowest: (Duration, String),
}

impl Trial {
    fn run(title: &str, test: impl FnOnce(&mut Self)) {
        alone(|| {
            cap_memory(512);
            let mut trial = Self { cell: Sheet::fresh().cell(0, 0), calls: 0, slowest: Default::default() };
            test(&mut trial);
            assert!(trial.calls > 0, "nothing was tried");
            let (time, name) = trial.slowest;
            eprintln!("{title}: {} calls, the slowest {time:.1?} ({name})", trial.calls);
        });
    }

    fn call(&mut self, name: &str, arguments: &[Value]) -> Value {
        let (arguments, started) = (Arguments::new(arguments), Instant::now());
        let result = AddIn::shared().call_with(self.cell, name, &arguments);
        self.slowest = self.slowest.clone().max((started.elapsed(), name.to_owned()));
        self.calls += 1;
        result
    }

    #[track_caller]
    fn assert_refused(&mut self, name: &str, arguments: &[Value], phrases: &[&str]) {
        let result = self.call(name, arguments);
        with_workbook(|book| book.show(self.cell, &format!("={name}()"), &result.grid().1[0]));
        let reason = AddIn::shared().why(self.cell);
        assert_eq!(result, Value::Error(error::NUM), "{name} {phrases:?}: {reason}");
        assert!(phrases.iter().all(|phrase| reason.contains(phrase)), "{name} {phrases:?}: {reason}");
    }
}

/// The function's example, with these arguments changed.
fn changed<const N: usize>(name: &str, changes: [(&str, Value); N]) -> Vec<Value> {
    let mut arguments = example(name);
    for (argument, value) in changes {
        let position = floater::function(name).unwrap().arguments().position(|each| each.name() == argument);
        arguments[position.unwrap()] = value;
    }
    arguments
}

/// Each function with each of its arguments of these kinds.
fn arguments_of(kinds: &[ArgumentKind]) -> impl Iterator<Item = (&'static Function, floater::Argument)> {
    let all = functions().iter().flat_map(|function| function.arguments().map(move |each| (function, each)));
    all.filter(|(_, argument)| kinds.contains(&argument.kind()))
}

/// Of the arguments with one name and one help, which share their reader, only the first.
fn distinct(kinds: &[ArgumentKind]) -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut seen = std::collections::HashSet::new();
    let first =
        arguments_of(kinds).filter(move |(_, argument)| seen.insert((argument.name(), argument.help())));
    first.map(|(function, argument)| (function.name(), argument.name()))
}

fn given(name: &str, argument: &str) -> Value {
    let position = floater::function(name).unwrap().arguments().position(|each| each.name() == argument);
    example(name).swap_remove(position.unwrap())
}

fn days(count: usize) -> impl Iterator<Item = Value> {
    (0..count).map(|day| Value::Number(FIRST_DAY + day as f64))
}

#[test]
fn dates_outside_1901_to_2199() {
    Trial::run("dates", |trial| {
        // other_coupon is a day and month, which has no year. Three functions are Excel's, and take any of its dates.
        let has_limits = |(function, argument): &(&Function, floater::Argument)| {
            argument.name() != "other_coupon" && !["aaYear", "aaMonth", "aaDay"].contains(&function.name())
        };
        for (function, argument) in arguments_of(&[ArgumentKind::Date]).filter(has_limits) {
            let serials = [FIRST_DAY - 1.0, LAST_DAY + 1.0, 1e300].map(Value::Number);
            for date in serials.into_iter().chain(["1900-12-31", "2200-01-01"].map(Value::text)) {
                let arguments = changed(function.name(), [(argument.name(), date)]);
                trial.assert_refused(function.name(), &arguments, &[argument.name(), "1901 to 2199"]);
            }
        }
    });
}

#[test]
fn tables_and_lists_of_more_than_100_000_rows() {
    Trial::run("one row too many", |trial| {
        for (name, argument) in distinct(&[ArgumentKind::Table, ArgumentKind::Holidays, ArgumentKind::Bond]) {
            let (columns, row) = match given(name, argument) {
                Value::Array(columns, cells) => (columns, cells[cells.len() - columns..].to_vec()),
                _ if argument == "bond" => (2, vec![Value::Number(50_000.0), Value::Number(0.08)]),
                _ => (2, vec![Value::Number(50_000.0), Value::Number(0.5)]),
            };
            let is_holidays = ["hl", "fix_hl", "calendar"].contains(&argument);
            let table = if is_holidays {
                Value::array(1, days(MOST_ROWS + 1))
            } else if argument == "xy_list" {
                Value::array(2, days(MOST_ROWS + 1).flat_map(|x| [x, Value::Number(0.5)]))
            } else {
                Value::array(columns, row.iter().cycle().take(columns * (MOST_ROWS + 1)).cloned())
            };
            trial.assert_refused(name, &changed(name, [(argument, table)]), &[argument, "100,000"]);
        }
        let dates = Value::array(1, days(MOST_ROWS + 1));
        trial.assert_refused("CAL_ADJUST", &changed("CAL_ADJUST", [("date", dates)]), &["date", "100,000"]);
    });
}

#[test]
fn whole_columns_that_are_full() {
    Trial::run("full columns", |trial| {
        let row = [Value::Number(50_000.0), Value::Number(0.5)];
        let curve = Value::array(2, row.iter().cycle().take(2 * ROWS_OF_A_SHEET).cloned());
        trial.assert_refused("FRN_P", &changed("FRN_P", [("df_crv_acc", curve)]), &["df_crv_acc", "100,000"]);
        let holidays = Value::array(1, vec![Value::text("26 August 2005"); ROWS_OF_A_SHEET / 2]);
        trial.assert_refused("FRN_P", &changed("FRN_P", [("hl", holidays)]), &["hl", "100,000"]);
    });
}

#[test]
fn notes_of_more_than_100_000_resets() {
    Trial::run("resets", |trial| {
        for (function, _) in
            arguments_of(&[ArgumentKind::Switch]).filter(|(_, each)| each.name() == "freq_pay_reset")
        {
            let terms = [
                ("d_v", Value::text("1901-01-15")),
                ("d_e", Value::text("1901-01-15")),
                ("d_t", Value::text("2199-01-15")),
                ("freq_pay_reset", Value::text("A/D")),
                ("d_rul_pay", Value::text("none")),
                ("hl", Value::Missing),
            ];
            trial.assert_refused(function.name(), &changed(function.name(), terms), &["reset", "100,000"]);
        }
    });
}

#[test]
fn results_of_more_than_a_million_cells() {
    Trial::run("result cells", |trial| {
        let yields = Value::array(1, vec![Value::Number(0.075); MOST_ROWS]);
        let statistics = Value::array(11, vec![Value::text("delta"); 11]);
        let arguments = changed("GCH_RISK", [("yld", yields), ("stat", statistics)]);
        trial.assert_refused("GCH_RISK", &arguments, &["stat", "a million"]);
    });
}

#[test]
fn the_largest_inputs_that_are_allowed_fit() {
    Trial::run("largest allowed", |trial| {
        let curve = days(MOST_ROWS).flat_map(|day| [day, Value::Number(0.5)]);
        let whole_columns = curve.chain(std::iter::repeat(Value::Nil)).take(2 * ROWS_OF_A_SHEET);
        let terms = [("df_crv", Value::array(2, whole_columns)), ("dates", Value::Number(50_000.0))];
        assert_eq!(trial.call("CRV_DF", &changed("CRV_DF", terms)), Value::Number(0.5));

        let mistyped_yields = Value::array(1, vec![Value::Number(7.5); MOST_ROWS]);
        let statistics = Value::array(10, vec![Value::text("delta"); 10]);
        let errors =
            trial.call("GCH_RISK", &changed("GCH_RISK", [("yld", mistyped_yields), ("stat", statistics)]));
        assert_eq!(errors.grid().1, vec![Value::Error(error::NUM); 10 * MOST_ROWS]);
    });
}

#[test]
fn curves_of_more_than_500_quotes() {
    Trial::run("quotes", |trial| {
        let quote = |weeks| [Value::text("OIS"), Value::text(&format!("{weeks}W")), Value::Number(0.07)];
        let arguments = changed("CRV_BOOTSTRAP", [("quotes", Value::array(3, (1..=501).flat_map(quote)))]);
        trial.assert_refused("CRV_BOOTSTRAP", &arguments, &["quotes", "limit of 500"]);
    });
}

#[test]
fn amounts_of_more_than_15_digits() {
    Trial::run("amounts", |trial| {
        // An x to interpolate at is no amount.
        for (function, argument) in
            arguments_of(&[ArgumentKind::Number]).filter(|(_, each)| each.name() != "x_list")
        {
            let arguments = changed(function.name(), [(argument.name(), Value::Number(1e17))]);
            trial.assert_refused(function.name(), &arguments, &[argument.name(), "out of range"]);
        }
    });
}
