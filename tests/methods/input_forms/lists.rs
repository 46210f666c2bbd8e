//! Lists of statistics, columns of bonds, and headings on request.

use floater::{ArgumentKind, Value};

use super::slot::{self, Slot, block};
use crate::support::{Args, cells, number, rows};

fn named(name: &str) -> Vec<Slot> {
    let slots: Vec<Slot> = slot::all().filter(|slot| slot.argument.name() == name).collect();
    assert!(!slots.is_empty(), "no argument is named {name}");
    slots
}

fn statistics(slot: &Slot) -> Vec<Value> {
    let names = slot.argument.choices().into_iter().map(|choice| choice.name());
    names.filter(|&name| name != "all").map(Value::from).collect()
}

#[test]
fn a_list_of_statistics_gives_each_in_its_order_and_direction() {
    for slot in named("stat") {
        let names: Vec<Value> = statistics(&slot).into_iter().rev().collect();
        let singly: Vec<Value> = names.iter().map(|name| slot.holding(name.clone()).result()).collect();
        for width in [1, names.len()] {
            let expected = block(if slot.function.is_legacy() { 1 } else { width }, singly.clone());
            assert_eq!(slot.holding(block(width, names.clone())).result(), expected, "{slot}");
        }
    }
}

#[test]
fn all_spills_each_statistic_beside_its_name() {
    // A listed note's amounts are among them once it has a nominal.
    for mut slot in named("stat") {
        slot.args = slot.args.with("nominal", 1e6);
        let labelled =
            statistics(&slot).into_iter().flat_map(|name| [name.clone(), slot.holding(name).result()]);
        assert_eq!(slot.holding("all").result(), block(2, labelled), "{slot}");
    }
}

#[test]
fn a_bad_statistic_spoils_only_its_own_cell() {
    for slot in named("stat") {
        let good = statistics(&slot).swap_remove(0);
        let result = slot.holding(block(1, [good.clone(), "perhaps".into(), good.clone()])).result();
        let [first, Value::Error(_), last] = cells(&result) else { panic!("{slot} gave {result}") };
        assert_eq!([first, last], [&slot.holding(good).result(); 2], "{slot}");
    }
}

#[test]
fn a_table_has_headings_only_on_request() {
    for slot in named("headers") {
        let headed = rows(&slot.holding(true).result());
        assert!(headed[0].iter().all(|cell| matches!(cell, Value::Text(_))), "{slot}");
        assert_eq!(rows(&slot.holding(Value::Empty).result()), headed[1..], "{slot}");
    }
}

#[test]
fn a_bond_may_be_its_code_in_any_case_or_its_terms_as_text() {
    for slot in slot::of_kind(ArgumentKind::Bond) {
        let (code, terms) = if slot.function.name().starts_with("ILB_") {
            // The example's CPI is on an older base, so it keeps its own base_cpi.
            ("R210", ["31 March 2028", "2,6%"])
        } else {
            ("R186", ["21 December 2026", "10,5%"])
        };
        let terms = terms.map(Value::from);
        slot.holding(code).assert_same_result(&[
            format!(" {}\u{a0}", code.to_lowercase()).into(),
            block(2, terms.clone()),
            block(2, ["Maturity".into(), terms[0].clone(), "Coupon".into(), terms[1].clone()]),
            block(1, terms),
        ]);
    }
}

#[test]
fn a_column_loses_its_title_only_with_a_heading_under_it() {
    let yields =
        |above: &[&str]| block(1, above.iter().map(|&text| text.into()).chain([0.075.into(), 0.08.into()]));
    let prices = |above| Args::example("GCH_AIP").with("yld", yields(above)).call("GCH_AIP");
    assert_eq!(prices(&["Monday's quotes", "", "Yield"]), prices(&[]));
    let untitled = prices(&["tbc"]);
    assert!(matches!(cells(&untitled), [Value::Error(_), _, _]), "{untitled}");
}

#[test]
fn one_reset_rate_may_have_blank_cells_after_it() {
    let price = |rates: Value| Args::example("FRN_P").with("fixed_reset_tbl", rates).call("FRN_P");
    assert_eq!(number(&price(block(1, [0.07.into(), Value::Empty]))), number(&price(0.07.into())));
}
