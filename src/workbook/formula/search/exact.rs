//! Exact lookups through an index, so that a lookup on every row does not read every row.

use std::sync::{Mutex, PoisonError};

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::traits::{ArgumentHandle, CalcValue};
use formualizer::{ExcelError, LiteralValue};

use super::copies::{Copies, is_array};
use super::entry::Entry;
use crate::workbook::formula::native::{Outcome, literal};

pub const LOOKUPS: [&str; 4] = ["MATCH", "VLOOKUP", "XLOOKUP", "XMATCH"];

/// The result of a plain exact lookup down a column. Any other is left to the engine.
pub fn look_up<'b>(
    copies: &Mutex<Copies>,
    name: &str,
    arguments: &[ArgumentHandle<'_, 'b>],
) -> Option<Outcome<'b>> {
    let [wanted, table, rest @ ..] = arguments else { return None };
    let table = column_range(table)?;
    let (height, width) = table.dims();
    let find = || first_row(copies, &table.sub_view(0, 0, height, 1), wanted);
    let found = match (name, rest) {
        ("MATCH", [_]) | ("XMATCH", [] | [_]) if width == 1 && rest.iter().all(is_exact) => {
            find()?.map(|row| LiteralValue::Number(row as f64 + 1.0))
        }
        ("VLOOKUP", [column, mode]) if is_exact(mode) => {
            let Entry::Number(column) = Entry::new(literal(column.value())) else { return None };
            let column = (column as usize).checked_sub(1).filter(|column| *column < width)?;
            find()?.map(|row| table.get_cell(row, column))
        }
        ("XLOOKUP", [results, otherwise @ ..])
            if width == 1 && otherwise.len() <= 2 && otherwise.get(1).is_none_or(is_exact) =>
        {
            let results = column_range(results).filter(|results| results.dims() == (height, 1))?;
            match (find()?, otherwise) {
                (None, [otherwise, ..]) if !otherwise.is_omitted() => return Some(otherwise.value()),
                (row, _) => row.map(|row| results.get_cell(row, 0)),
            }
        }
        _ => return None,
    };
    Some(found.map(CalcValue::Scalar).ok_or_else(ExcelError::new_na))
}

/// Several rows of a sheet.
fn column_range<'b>(argument: &ArgumentHandle<'_, 'b>) -> Option<RangeView<'b>> {
    argument.range_view().ok().filter(|view| view.dims().0 > 1 && !is_array(view))
}

fn is_exact(mode: &ArgumentHandle) -> bool {
    mode.is_omitted()
        || matches!(Entry::new(literal(mode.value())), Entry::Number(0.0) | Entry::Logical(false))
}

/// The first row that holds the wanted value, or that there is none, if the index can tell.
fn first_row(copies: &Mutex<Copies>, keys: &RangeView, wanted: &ArgumentHandle) -> Option<Option<usize>> {
    let wanted = Entry::new(literal(wanted.value()));
    let is_plain_text =
        matches!(&wanted, Entry::Text(text) if !text.is_empty() && !text.contains(['*', '?', '~']));
    if !is_plain_text && !matches!(wanted, Entry::Number(_)) {
        return None;
    }
    let copies = &mut copies.lock().unwrap_or_else(PoisonError::into_inner);
    let window = copies.load(keys.sheet_name(), keys);
    let block = copies.block(window);
    // The index files text that spells a number with that number, which a lookup tells apart.
    let is_match =
        |entry: &Entry| if is_plain_text { *entry == wanted } else { matches!(entry, Entry::Number(_)) };
    Some(block.rows_like(&wanted).0.find(|row| is_match(block.entry(*row, 0))))
}
