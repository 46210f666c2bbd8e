//! Results that fill more than one cell.

use super::{Table, Value, memory};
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

/// Up to `count` cells, which `fill` adds row by row. If memory cannot hold so many, the result is an error.
pub(super) fn built(width: usize, count: usize, fill: impl FnOnce(&mut Vec<Value>)) -> Value {
    memory::reserve(count).map_or_else(Value::Error, |mut all| {
        fill(&mut all);
        cells(width, all)
    })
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
        _ => built(columns, rows * columns, |all| {
            all.resize(rows * columns, "".into());
            for (padded, row) in all.chunks_mut(columns).zip(table.rows()) {
                padded[..width].clone_from_slice(row);
            }
        }),
    }
}

/// A table, with its headings on top if they are wanted.
pub(super) fn table<const N: usize>(
    has_headers: bool,
    headings: [&str; N],
    rows: impl IntoIterator<Item = [Value; N]>,
) -> Value {
    let rows = has_headers.then(|| headings.map(Value::from)).into_iter().chain(rows);
    let gathered = memory::reserve(N * rows.size_hint().0).and_then(|mut all| {
        for row in rows {
            all.try_reserve(N).map_err(|_| memory::exhausted())?;
            all.extend(row);
        }
        all.shrink_to_fit();
        Ok(cells(N, all))
    });
    cell(gathered)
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
    built(given.len() / width.max(1), given.len(), |all| all.extend((0..width).flat_map(column)))
}

/// Refuses, before it is built, a table that two long lists would multiply into.
pub(super) fn check_size(cell_count: usize) -> Result<()> {
    require!(
        cell_count <= MOST_CELLS,
        "stat: the result would have {cell_count} cells, over the limit of a million; list fewer."
    );
    Ok(())
}
