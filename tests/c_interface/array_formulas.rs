//! Array formulas over a fixed range, in which Excel repeats a result that has one row or one column.

use crate::host::{AddIn, Request, Sheet, Status, Value, error, example, with_workbook};

/// The R186's last coupon and its redemption, per 100.
const LAST_PAYMENT: Value = Value::Number(105.25);
/// The all-in price in Example 1 of the GCH specification.
const PRICE: Value = Value::Number(133.54709);

fn blank() -> Value {
    Value::text("")
}

/// What the cells of the range show, row by row.
fn shown(rows: i32, columns: i32, name: &str, arguments: &[Value]) -> Vec<Value> {
    let range = Sheet::fresh().cell(3, 2).block(rows, columns);
    AddIn::shared().enter(range, name, arguments);
    with_workbook(|book| book.values(range)).grid().1.to_vec()
}

fn totals(settlement: &str, rows: i32) -> Vec<Value> {
    shown(rows, 5, "GCH_CF", &["R186", settlement].map(Value::text)).into_iter().skip(4).step_by(5).collect()
}

fn with_bonds(columns: usize, bonds: &[Value]) -> Vec<Value> {
    [&[Value::array(columns, bonds.to_vec())], &example("GCH_AIP")[1..]].concat()
}

#[test]
fn a_last_payment_shows_once() {
    assert_eq!(totals("2026-10-01", 10), [vec![LAST_PAYMENT], vec![blank(); 9]].concat());
}

#[test]
fn a_longer_table_is_left_to_excel() {
    assert_eq!(totals("2026-03-01", 3), [Value::Number(5.25), LAST_PAYMENT, Value::Error(error::NA)]);
}

#[test]
fn a_list_is_repeated_neither_down_nor_across() {
    let bonds = [Value::text("R186"), Value::text("R186")];
    assert_eq!(shown(2, 2, "GCH_AIP", &with_bonds(2, &bonds)), [PRICE, PRICE, blank(), blank()]);
    assert_eq!(shown(2, 2, "GCH_AIP", &with_bonds(1, &bonds)), [PRICE, blank(), PRICE, blank()]);
}

#[test]
fn a_list_of_one_is_not_repeated_but_a_single_value_is() {
    let one_filled = with_bonds(1, &[Value::text("R186"), Value::Nil, Value::Nil]);
    assert_eq!(shown(3, 1, "GCH_AIP", &one_filled), [PRICE, blank(), blank()]);
    assert_eq!(AddIn::shared().call(Sheet::fresh().cell(0, 0), "GCH_AIP", &one_filled), PRICE);
    // Human Rights Day 2024 is March's only holiday before Easter.
    let march = ["ZA", "2024-03-01", "2024-03-28"].map(Value::text);
    assert_eq!(shown(2, 2, "CAL_HOLIDAYS", &march), [Value::Number(45_372.0), blank(), blank(), blank()]);
    assert_eq!(shown(3, 1, "GCH_AIP", &example("GCH_AIP")), [PRICE; 3]);
}

/// An inner call is given the whole formula's range too.
#[test]
fn a_padded_result_still_serves_an_outer_call() {
    let (add_in, range) = (AddIn::shared(), Sheet::fresh().cell(0, 0).block(2, 2));
    let yields = Value::array(1, [0.075, 0.075].map(Value::Number));
    let bond = add_in.call(range, "GCH_BOND", &[Value::text("2026-12-21"), Value::Number(0.105)]);
    let dates = Value::array(1, ["2005-08-23", "2005-08-23"].map(Value::text));
    let dates = add_in.call(range, "CAL_ADVANCE", &[dates, Value::Number(3.0)]);
    assert_eq!(shown(2, 2, "GCH_AIP", &[bond, dates, yields]), [PRICE, blank(), PRICE, blank()]);
}

#[test]
fn whole_columns_get_one_row_of_padding() {
    let range = Sheet::fresh().cell(0, 0).block(1 << 20, 5);
    let flows = AddIn::shared().call(range, "GCH_CF", &["R186", "2026-10-01"].map(Value::text));
    assert_eq!(flows.grid().1[4..], [vec![LAST_PAYMENT], vec![blank(); 5]].concat());
}

#[test]
fn a_result_stands_if_excel_does_not_give_the_range() {
    for status in [Status::Failed, Status::Abort, Status::ErrorValue] {
        with_workbook(|book| book.refusals = vec![(Request::Caller, status)]);
        assert_eq!(totals("2026-10-01", 1), [LAST_PAYMENT]);
    }
}
