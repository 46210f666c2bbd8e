//! Results that fill more than one cell.

use super::{Table, Value};
use crate::error::{Result, require};

/// One row of a spilled table, from anything that converts to a [`Value`].
macro_rules! row {
    ($($cell:expr),+ $(,)?) => {
        [$($crate::sheet::Value::from($cell)),+]
    };
}
pub(super) use row;

/// Cells, row by row. One cell is a plain value. None is `""`, because an array with no rows crashes Excel.
pub(super) fn cells(width: usize, mut cells: Vec<Value>) -> Value {
    match cells.len() {
        0 => "".into(),
        1 => cells.swap_remove(0),
        _ => Table::new(width, cells).map_or_else(Value::Error, Value::Table),
    }
}

/// A table, with its headings on top if they are wanted.
pub(super) fn table<const N: usize>(
    has_headers: bool,
    headings: [&str; N],
    rows: impl IntoIterator<Item = [Value; N]>,
) -> Value {
    let rows = rows.into_iter();
    let mut all = Vec::with_capacity(N * (rows.size_hint().0 + 1));
    if has_headers {
        all.extend(headings.map(Value::from));
    }
    rows.for_each(|row| all.extend(row));
    all.shrink_to_fit();
    cells(N, all)
}

/// Two columns: a label, and its value.
pub(super) fn labelled<'a>(rows: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    cells(2, rows.into_iter().flat_map(|(label, value)| [label.into(), value]).collect())
}

/// An error stays in its own cell.
pub(super) fn cell(result: Result<impl Into<Value>>) -> Value {
    result.map_or_else(Value::Error, Into::into)
}

/// Cells that are given row by row, with the rows laid down as columns.
pub(super) fn transposed(width: usize, given: &[Value]) -> Value {
    let column = |column| given.iter().skip(column).step_by(width).cloned();
    cells(given.len() / width.max(1), (0..width).flat_map(column).collect())
}

/// Refuses, before it is built, a table that two long lists would multiply into.
pub(super) fn check_size(cell_count: usize) -> Result<()> {
    require!(
        cell_count <= 1_000_000,
        "stat: the result would have {cell_count} cells, over the limit of a million; list fewer."
    );
    Ok(())
}
