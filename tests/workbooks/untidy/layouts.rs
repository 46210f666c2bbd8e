//! Every input retyped and every table laid out anew. Each round has one form of text and one layout.

use super::edited::{Edited, Reach, Results, Rows, assert_same, book, defined};
use super::text::{ROUNDS, retyped};
use crate::layout::{Book, Input};
use crate::support::{BONDS, COMMITTEE, LEGACY, PRICER, RAND_NOTE};

#[derive(Clone, Copy, Debug)]
enum Layout {
    AsShipped,
    NewestFirst,
    Unsorted,
    WithGaps,
    Titled,
    Across,
    WholeColumns,
}

use Layout::{Across, AsShipped, NewestFirst, Titled, Unsorted, WholeColumns, WithGaps};

const LAYOUTS: [Layout; ROUNDS] = [AsShipped, NewestFirst, Unsorted, WithGaps, Titled, Across, WholeColumns];

fn arranged(mut rows: Rows, layout: Layout) -> Rows {
    let (width, middle) = (rows[0].len(), rows.len() / 2);
    let line =
        |cells: &[&str]| (0..width).map(|at| cells.get(at).copied().unwrap_or("").to_owned()).collect();
    let (title, headings) =
        (line(&["From the morning file"]), line(&["Date", "Rate", "From", "To", "Value"]));
    match layout {
        AsShipped => {}
        NewestFirst => rows.reverse(),
        Unsorted => {
            rows.rotate_left(middle);
            rows[middle..].reverse();
        }
        WithGaps => {
            // A lone apostrophe is empty text, as a formula leaves.
            let from_formulas = vec!["'".to_owned(); width];
            rows.splice(middle..middle, [line(&[]), from_formulas.clone()]);
            rows.push(from_formulas);
        }
        Titled | WholeColumns => drop(rows.splice(..0, [title, headings])),
        Across => rows.insert(0, headings),
    }
    rows
}

/// Lays out a table that a function takes whole: where it stands if it can be, and otherwise elsewhere.
fn lay_out(edited: &mut Edited, book: &Book, input: &Input, rows: Rows, layout: Layout) {
    let columns = |it: &Input| usize::from(it.first.column)..usize::from(it.first.column) + it.columns.len();
    let in_its_columns =
        |other: &&Input| other.sheet == input.sheet && columns(other).any(|at| columns(input).contains(&at));
    let is_alone = book.inputs.iter().filter(in_its_columns).count() == 1;
    let laid_out = arranged(rows.clone(), layout);
    match layout {
        Across => edited.relocate(input, &laid_out, Reach::Across),
        WholeColumns if is_alone => {
            edited.retype(input, &rows);
            edited.names_in(input).into_iter().for_each(|name| edited.widen(name));
        }
        WholeColumns => edited.relocate(input, &laid_out, Reach::WholeColumns),
        _ if laid_out.len() > input.room => edited.relocate(input, &laid_out, Reach::Down),
        _ => edited.retype(input, &laid_out),
    }
}

fn assert_no_round_changes(file: &str) {
    let book = book(file);
    let clean = Edited::new(book).results();
    for (round, layout) in LAYOUTS.into_iter().enumerate() {
        let mut edited = Edited::new(book);
        for input in &book.inputs {
            let rows = retyped(input, round);
            if input.is_one_argument {
                lay_out(&mut edited, book, input, rows, layout);
            } else {
                edited.retype(input, &rows);
            }
        }
        assert_same(&edited.results(), &clean, &format!("round {round}, {layout:?}"));
    }
}

#[test]
fn the_bond_calculator_in_every_form() {
    assert_no_round_changes(BONDS);
}

#[test]
fn the_pricer_in_every_form() {
    assert_no_round_changes(PRICER);
}

#[test]
fn the_rand_note_in_every_form() {
    assert_no_round_changes(RAND_NOTE);
}

#[test]
fn the_committees_pack_in_every_form() {
    assert_no_round_changes(COMMITTEE);
}

#[test]
fn the_legacy_workbook_in_every_form() {
    assert_no_round_changes(LEGACY);
}

/// Each result's filled rows, in no particular order.
fn unordered(mut results: Results) -> Results {
    for rows in results.values_mut() {
        rows.retain(|row| !row.is_empty());
        rows.sort();
    }
    results
}

/// Trades, quotes, bonds and margins each have a result in their row, which moves with them.
#[test]
fn tables_with_a_result_for_each_row_may_be_in_any_order_and_have_gaps() {
    for book in [BONDS, PRICER, COMMITTEE].map(book) {
        let clean = unordered(Edited::new(book).results());
        for layout in [NewestFirst, Unsorted, WithGaps] {
            let mut edited = Edited::new(book);
            for input in book.inputs.iter().filter(|input| !input.is_one_argument && input.room > 1) {
                let rows = arranged(input.rows.clone(), layout);
                if rows.len() <= input.room {
                    edited.retype(input, &rows);
                }
            }
            assert_same(&unordered(edited.results()), &clean, &format!("{}, {layout:?}", book.file));
        }
    }
}

#[test]
fn closing_yields_trades_and_quotes_may_be_whole_columns() {
    let cases: [(_, &[_]); 2] = [
        (BONDS, &["ClosingBonds", "ClosingYields"]),
        (COMMITTEE, &["TradeBonds", "TradeDetails", "QuoteBonds", "QuoteDetails"]),
    ];
    for (file, names) in cases {
        let book = book(file);
        let mut edited = Edited::new(book);
        names.iter().for_each(|name| edited.widen(defined(book, name)));
        let mut expected = Edited::new(book).results();
        // A widened name that is itself a result now shows its heading too.
        expected.retain(|name, _| !names.contains(&name.as_str()));
        assert_same(&edited.results(), &expected, file);
    }
}
