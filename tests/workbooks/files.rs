//! The committed files, against the generator and against a fresh calculation.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, read_to_string};
use std::path::Path;

use calamine::{Data, Reader, Xlsx};
use zip::ZipArchive;

use crate::books;
use crate::support::{LEGACY, folder, frn, printed};

const CURE: &str = "run `cargo run --example workbooks`";

/// Systems differ in the last digits of a logarithm, and a risk figure magnifies that.
fn is_same_number(left: f64, right: f64) -> bool {
    (left - right).abs() <= 1e-9 * left.abs().max(1.0)
}

fn parts(book: &[u8]) -> BTreeMap<String, String> {
    let mut archive = ZipArchive::new(Cursor::new(book)).unwrap();
    let names: Vec<String> = archive.file_names().map(str::to_owned).collect();
    let part = |name: String| (name.clone(), read_to_string(archive.by_name(&name).unwrap()).unwrap());
    names.into_iter().map(part).collect()
}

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

/// Each filled cell by its sheet, row and column, as a reader other than ours sees it.
fn stored_values(path: &Path) -> BTreeMap<(String, usize, usize), Data> {
    let mut values = BTreeMap::new();
    for (sheet, range) in calamine::open_workbook::<Xlsx<_>, _>(path).unwrap().worksheets() {
        let (top, left) = range.start().unwrap();
        for (row, column, value) in range.used_cells() {
            values.insert((sheet.clone(), top as usize + row + 1, left as usize + column + 1), value.clone());
        }
    }
    values
}

#[test]
fn no_stored_value_is_an_error_or_stale() {
    let scratch = tempfile::tempdir().unwrap();
    for file in books::all().unwrap().map(|book| book.file) {
        let copy = scratch.path().join(file);
        printed(frn().args(["recalc", file, "-o"]).arg(&copy), 0);
        let (stored, fresh) = (stored_values(&folder().join(file)), stored_values(&copy));
        assert!(stored.keys().eq(fresh.keys()), "{file} fills other cells: {CURE}");
        for (cell, value) in &stored {
            let is_current = match (value, &fresh[cell]) {
                (Data::Error(_), _) => false,
                // FINCAD prints Example 3's prices to seven decimals.
                (Data::Float(old), Data::Float(new)) if file == LEGACY => (old - new).abs() <= 5e-8,
                (Data::Float(old), Data::Float(new)) => is_same_number(*old, *new),
                (old, new) => old == new,
            };
            assert!(is_current, "{file} {cell:?} stores {value}, and calculates as {}", fresh[cell]);
        }
    }
}

#[test]
fn the_legacy_workbook_reconciles_with_no_options() {
    let summary = printed(frn().args(["reconcile", LEGACY]), 0);
    // A formula for each printed cell of five tables, two arrays of active resets, and Example 3's three results.
    let formulas = (14 + 21) * (8 + 9) + 16 * 6 + 2 + 3;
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
