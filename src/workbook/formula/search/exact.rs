//! Exact lookups through an index. The engine makes one only when it calculates a whole workbook.

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::traits::{ArgumentHandle, CalcValue};
use formualizer::{ExcelError, LiteralValue};

use super::entry::Entry;
use super::{Searcher, is_array};
use crate::workbook::formula::native::{Outcome, literal};

pub const LOOKUPS: [&str; 3] = ["MATCH", "VLOOKUP", "XLOOKUP"];

/// The result of a plain exact lookup down a column. Any other is left to the engine.
pub fn look_up<'b>(
    searcher: &Searcher,
    name: &str,
    arguments: &[ArgumentHandle<'_, 'b>],
) -> Option<Outcome<'b>> {
    let [wanted, table, rest @ ..] = arguments else { return None };
    let table = column_range(table)?;
    let (height, width) = table.dims();
    let find = || first_row(searcher, &table.sub_view(0, 0, height, 1), wanted);
    let found = match (name, rest) {
        ("MATCH", [mode]) if width == 1 && is_exact(mode) => {
            find()?.map(|row| LiteralValue::Number(row as f64 + 1.0))
        }
        ("VLOOKUP", [column, mode]) if is_exact(mode) => {
            let Entry::Number(column) = Entry::new(literal(column.value())) else { return None };
            let column = (column as usize).checked_sub(1).filter(|column| *column < width)?;
            find()?.map(|row| table.get_cell(row, column))
        }
        ("XLOOKUP", [results, otherwise @ ..]) if width == 1 && otherwise.len() <= 1 => {
            let results = column_range(results).filter(|results| results.dims() == (height, 1))?;
            match (find()?, otherwise) {
                (None, [otherwise]) if !otherwise.is_omitted() => return Some(otherwise.value()),
                (row, _) => row.map(|row| results.get_cell(row, 0)),
            }
        }
        _ => return None,
    };
    Some(found.map(CalcValue::Scalar).ok_or_else(ExcelError::new_na))
}

/// A plain reference to several rows of a sheet.
fn column_range<'b>(argument: &ArgumentHandle<'_, 'b>) -> Option<RangeView<'b>> {
    argument.as_reference().ok()?;
    argument.range_view().ok().filter(|view| view.dims().0 > 1 && !is_array(view))
}

fn is_exact(mode: &ArgumentHandle) -> bool {
    mode.is_omitted()
        || matches!(Entry::new(literal(mode.value())), Entry::Number(0.0) | Entry::Logical(false))
}

/// The first row that holds the wanted value, or that there is none, if the index can tell.
fn first_row(searcher: &Searcher, keys: &RangeView, wanted: &ArgumentHandle) -> Option<Option<usize>> {
    let wanted = Entry::new(literal(wanted.value()));
    let is_plain_text =
        matches!(&wanted, Entry::Text(text) if !text.is_empty() && !text.contains(['*', '?', '~']));
    if !is_plain_text && !matches!(wanted, Entry::Number(_)) {
        return None;
    }
    let copies = &mut searcher.memory().copies;
    let window = copies.load(keys.sheet_name(), keys);
    let block = copies.block(window);
    let row = block.rows_like(&wanted).0.find(|row| *block.entry(*row, 0) == wanted);
    // The engine may yet find a number that differs only by rounding error.
    (row.is_some() || is_plain_text).then_some(row)
}
