//! Tables with titles, blanks and text, in any order or direction; and rows that must never be skipped.

use chrono::TimeDelta;
use floater::{ArgumentKind, Error, ErrorCode, Value};

use super::dates::{FORMATS, in_the_afternoon, shows_its_order};
use super::slot::{self, Slot};
use super::{dates, numbers};
use crate::support::{date, has_error, row, rows, table};

/// Tables for an argument whose example has none, or only one row: the call's others, and histories of a rate.
fn candidates(slot: &Slot) -> Vec<Value> {
    let mut tables = vec![slot.value()];
    if matches!(&tables[0], Value::Table(given) if given.height() > 1) {
        return tables;
    }
    let Some(first) = slot.dates().into_iter().min() else { return tables };
    let day = |days| first + TimeDelta::days(days);
    tables.push(table((-20..32).map(|days| row![day(days), 0.07 + days as f64 / 1e4])));
    tables.push(table((-2..1).map(|n| row![n as i32 + 3, day(90 * n), day(90 * n), day(90 * n + 90), 0.07])));
    tables
        .extend(slot.args.in_order(slot.function.name()).into_iter().filter(|other| *other != slot.value()));
    tables
}

/// Each table argument with its rows, once for each layout that it is found to take.
fn slots() -> Vec<(Slot, Vec<Vec<Value>>)> {
    let with_tables = |slot: Slot| {
        let tables = candidates(&slot).into_iter().filter(|value| matches!(value, Value::Table(_)));
        let mut taken: Vec<_> = tables.map(|value| (slot.holding(value.clone()), rows(&value))).collect();
        taken.retain(|(slot, _)| !has_error(&slot.result()));
        taken.sort_by_key(|(_, rows)| (rows[0].len(), usize::MAX - rows.len()));
        taken.dedup_by_key(|(_, rows)| rows[0].len());
        assert!(!taken.is_empty(), "no table suits {slot}");
        taken
    };
    // aaInterp's table has no dates, and must rise. companions.rs tests it.
    let is_dated = |slot: &Slot| slot.argument.name() != "xy_list";
    slot::of_kind(ArgumentKind::Table).into_iter().filter(is_dated).flat_map(with_tables).collect()
}

fn across(rows: &[Vec<Value>]) -> Value {
    table((0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()))
}

fn headings(width: usize) -> Vec<Value> {
    ["Date", "3M rate", "Detail", "Other", "Amount (R)", "Margin"]
        .into_iter()
        .cycle()
        .take(width)
        .map(Value::from)
        .collect()
}

#[test]
fn titles_headings_and_blanks_change_nothing() {
    for (slot, rows) in slots() {
        let width = rows[0].len();
        let (blank, quotes, header) =
            (vec![Value::Empty; width], vec![Value::from(""); width], headings(width));
        let title = [vec!["Treasury desk, 2027".into()], blank[1..].to_vec()].concat();
        let caption = [row!["As at", date("2027-01-15")], blank[2..].to_vec()].concat();
        let spaced = rows.iter().flat_map(|row| [row.clone(), blank.clone(), quotes.clone()]);
        slot.assert_alike(&[
            table([vec![header.clone()], rows.clone()].concat()),
            table([vec![caption, blank.clone(), header.clone()], rows.clone()].concat()),
            table([vec![title, blank.clone(), header], rows.clone()].concat()),
            table(spaced),
            table([rows.clone(), vec![quotes; 20], vec![blank; 200]].concat()),
        ]);
    }
}

#[test]
fn rows_may_be_newest_first_or_unsorted() {
    for (slot, mut rows) in slots() {
        let newest_first = table(rows.iter().rev().cloned());
        fastrand::Rng::with_seed(2026).shuffle(&mut rows);
        slot.assert_alike(&[newest_first, table(rows)]);
    }
}

#[test]
fn a_table_may_be_laid_out_across() {
    for (slot, rows) in slots() {
        slot.assert_alike(&[across(&rows), across(&[vec![headings(rows[0].len())], rows].concat())]);
    }
}

#[test]
fn dates_and_figures_may_be_text() {
    for (slot, _) in slots() {
        let clean = slot.value();
        let mut forms = FORMATS.map(|format| dates::written(&clean, format)).to_vec();
        forms.push(in_the_afternoon(&clean));
        forms.push(numbers::written(&clean, |number| format!(" {number}\u{a0}")));
        // Where a small figure is an amount, it has no % sign.
        if !slot.argument.help().contains("amount") {
            forms.push(numbers::written(&clean, |number| match number {
                0.001..0.25 => format!("{}%", numbers::shifted(number, 2)).replace('.', ","),
                _ => number.to_string(),
            }));
        }
        slot.assert_alike(&forms);
    }
}

#[test]
fn other_cells_of_its_column_settle_a_date_that_reads_two_ways() {
    for (slot, rows) in slots() {
        let column = |index: usize| table(rows.iter().map(|row| vec![row[index].clone()]));
        let in_figures = ["%d/%m/%Y", "%m/%d/%Y"].map(|format| dates::written(&slot.value(), format));
        // The first days of two months, read the other way, would be two rows for January.
        if slot.argument.name() == "cpi" || (0..rows[0].len()).all(|index| shows_its_order(&column(index))) {
            slot.assert_alike(&in_figures);
        } else {
            slot.assert_refuses(in_figures[0].clone(), &[ErrorCode::Value], &["could be"]);
        }
    }
}

#[test]
fn a_bad_cell_is_refused_by_its_row() {
    for (slot, rows) in slots() {
        // An ID at the start of a row may be any label.
        let (middle, first_figure) = (rows.len() / 2, usize::from(rows[0].len() > 3));
        let place = format!("row {}", middle + 1);
        for column in first_figure..rows[0].len() {
            let with = |cell: Value| {
                let mut rows = rows.clone();
                rows[middle][column] = cell;
                table(rows)
            };
            slot.assert_refuses(with("ask".into()), &[ErrorCode::Value], &[&place, "ask"]);
            slot.assert_refuses(with(Error::new(ErrorCode::Ref, "").into()), &[ErrorCode::Ref], &[&place]);
        }
    }
}

#[test]
fn a_row_with_a_date_and_no_value_is_refused_by_its_row() {
    // A fixing may be blank if the call does not need it, as headings.rs tests.
    let is_history = |(slot, rows): &(Slot, Vec<Vec<Value>>)| {
        // ILB_CF's example pays nothing that rests on its first month of CPI.
        (rows[0].len() == 2 && ["fixings", "fixed_reset_tbl"].contains(&slot.argument.name()))
            || slot.function.name() == "ILB_CF"
    };
    for (slot, mut rows) in slots().into_iter().filter(|table| !is_history(table)) {
        // A quote's term stands for its date.
        let date = rows[0].iter().position(|cell| matches!(cell, Value::Date(_))).unwrap_or(1);
        rows[0][date + 1..].fill(Value::Empty);
        slot.assert_refuses(table(rows), &[ErrorCode::Value, ErrorCode::NotAvailable], &["row 1"]);
    }
}

#[test]
fn one_date_with_two_values_is_refused_by_both_rows() {
    // A day may have many trades.
    for (slot, mut rows) in slots().into_iter().filter(|(slot, _)| slot.argument.name() != "trades") {
        let mut twin = rows[0].clone();
        // A swap curve's quote has switches after its rate.
        let width = if ["cash_crv", "swp_crv"].contains(&slot.argument.name()) { 3 } else { twin.len() };
        let Some(Value::Number(figure)) =
            twin[..width].iter_mut().rfind(|cell| matches!(cell, Value::Number(_)))
        else {
            panic!("{slot} has no figure");
        };
        *figure *= 0.99;
        rows.push(twin);
        let last = format!("row {}", rows.len());
        slot.assert_refuses(table(rows), &[ErrorCode::Value], &["row 1", &last]);
    }
}
