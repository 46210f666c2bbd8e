//! Results that fill more than one cell.

use super::{Table, Value};
use crate::error::{Result, require};

const MOST_CELLS: usize = 1_000_000;

/// One row of a spilled table, from anything that converts to a [`Value`].
macro_rules! row {
    ($($cell:expr),+ $(,)?) => {
        [$($crate::sheet::Value::from($cell)),+]
    };
}
pub(super) use row;

/// Cells, row by row. No cells give `""`, because an array with no rows crashes Excel.
pub(super) fn cells(width: usize, cells: Vec<Value>) -> Value {
    if cells.is_empty() {
        "".into()
    } else {
        Table::new(width, cells).map_or_else(Value::Error, Value::Table)
    }
}

/// Fits a table or list to the rows and columns of the range that calls for it. A table of one cell becomes a plain value.
///
/// Excel repeats a one-row result down a taller array formula, and a one-column result across a wider one, so a last
/// payment would be summed ten times. Those cells get `""`, which `SUM` and Floater's own functions pass over.
/// `range` is called only for such a result.
pub(super) fn fit(table: Table, range: impl FnOnce() -> Option<(usize, usize)>) -> Value {
    let (height, width) = (table.height(), table.width());
    let (rows, columns) = (height.min(width) == 1).then(range).flatten().unwrap_or((1, 1));
    let padded = |rows: usize, columns: usize| {
        (if height == 1 { rows.max(1) } else { height }, if width == 1 { columns.max(1) } else { width })
    };
    let (rows, columns) = match padded(rows, columns) {
        // Excel repeats nothing past a second row or column, so a vast range needs no more.
        (rows, columns) if rows.saturating_mul(columns) > MOST_CELLS => padded(rows.min(2), columns.min(2)),
        size => size,
    };
    match (rows, columns) {
        (1, 1) => table.cells()[0].clone(),
        size if size == (height, width) => table.into(),
        _ => {
            let mut all = vec![Value::from(""); rows * columns];
            for (padded, row) in all.chunks_mut(columns).zip(table.rows()) {
                padded[..width].clone_from_slice(row);
            }
            cells(columns, all)
        }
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
        cell_count <= MOST_CELLS,
        "stat: the result would have {cell_count} cells, over the limit of a million; list fewer."
    );
    Ok(())
}
