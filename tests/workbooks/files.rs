//! The committed files, against the generator and against a fresh calculation.

use std::fs;

use calamine::Data;

use crate::books;
use crate::support::{
    LEGACY, SELF_TEST, folder, frn, is_as_stored, is_same_number, parts, printed, stored_values,
};

const CURE: &str = "run `cargo run --example workbooks`";

/// The first tag or text in which two XML parts differ.
fn first_difference<'a>(left: &'a str, right: &'a str) -> Option<(&'a str, &'a str)> {
    let pieces = |part: &'a str| part.split(['<', '>']).chain(["the end"]);
    pieces(left).zip(pieces(right)).find(|(left, right)| match (left.parse(), right.parse()) {
        _ if left == right => false,
        (Ok(left), Ok(right)) => !is_same_number(left, right),
        _ => true,
    })
}

#[test]
fn the_generator_makes_the_committed_files() {
    let mut made = Vec::new();
    for mut book in books::all().unwrap() {
        let committed = parts(&fs::read(folder().join(book.file)).unwrap());
        let generated = parts(&book.finish(frn()).unwrap());
        assert!(committed.keys().eq(generated.keys()), "{} has other parts: {CURE}", book.file);
        for (name, part) in &committed {
            assert_eq!(first_difference(part, &generated[name]), None, "{} {name}: {CURE}", book.file);
        }
        made.push(book.file);
    }
    for entry in fs::read_dir(folder()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(made.contains(&name.as_str()) || name.starts_with(['~', '.']), "nothing generates {name}");
    }
}

#[test]
fn the_generator_gives_the_same_bytes_each_time() {
    for (mut first, mut second) in books::all().unwrap().into_iter().zip(books::all().unwrap()) {
        assert!(first.finish(frn()).unwrap() == second.finish(frn()).unwrap(), "{}", first.file);
    }
}

#[test]
fn no_stored_value_is_an_error_or_stale() {
    let scratch = tempfile::tempdir().unwrap();
    // The self-test stores no results, on purpose.
    for file in books::all().unwrap().map(|book| book.file).into_iter().filter(|&file| file != SELF_TEST) {
        let copy = scratch.path().join(file);
        printed(frn().args(["recalc", file, "-o"]).arg(&copy), 0);
        let (stored, fresh) = (stored_values(&folder().join(file)), stored_values(&copy));
        assert!(stored.keys().eq(fresh.keys()), "{file} fills other cells: {CURE}");
        for (cell, value) in &stored {
            let is_current = !matches!(value, Data::Error(_)) && is_as_stored(file, value, &fresh[cell]);
            assert!(is_current, "{file} {cell:?} stores {value}, and calculates as {}", fresh[cell]);
        }
    }
}

#[test]
fn the_legacy_workbook_reconciles_with_no_options() {
    let summary = printed(frn().args(["reconcile", LEGACY]), 0);
    // A formula for each printed cell of five tables, two arrays of active resets, Example 3's three results, and
    // a curve with three results.
    let formulas = (14 + 21) * (8 + 9) + 16 * 6 + 2 + 3 + 4;
    assert!(summary.contains(&format!("{formulas} formulas: {formulas} agree")), "{summary}");
}

#[test]
fn the_legacy_workbook_stores_the_printed_price_and_not_floaters() {
    let summary = printed(frn().args(["reconcile", LEGACY, "--tolerance", "0"]), 1);
    assert!(
        summary.lines().any(|line| line.contains("'Example 3'!G8") && line.contains("100.3836643 ")),
        "{summary}"
    );
}
