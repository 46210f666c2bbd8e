//! Large calls in a process that is short of memory, as a 32-bit Excel often is.
//!
//! Rust ends the process when an ordinary allocation fails. So a table of results is reserved in a way that can fail,
//! and a call with large inputs first checks that it has room to work in.

use std::hint::black_box;

use crate::error::{Error, Result};

/// Enough to read a cell, work with it, and give it an error with a reason of its own.
const BYTES_PER_CELL: usize = 256;
/// Fewer cells are not worth the time that the check takes.
const FEWEST_CELLS_CHECKED: usize = 10_000;
/// Enough for the largest inputs that are allowed. Larger ones are refused before they are read.
const MOST_WORKING_BYTES: usize = 64 << 20;
/// A result has at most one reason of its own for each row of the longest list.
const MOST_REASONS: usize = 100_000;
/// The room is sought in blocks, because a 32-bit address space is seldom free in one piece.
const BLOCK_BYTES: usize = 4 << 20;

/// The error for a call that memory cannot hold.
#[cold]
pub(crate) fn exhausted() -> Error {
    Error::out_of_range(
        "there is not enough memory for this call; give smaller ranges, close other workbooks or use 64-bit Excel, \
         then press Ctrl+Alt+F9.",
    )
}

/// Returns an empty vector that can take `count` results without growing.
#[inline]
pub(crate) fn reserve<T>(count: usize) -> Result<Vec<T>> {
    let results = allocate(count)?;
    // Filling it takes memory too, for text and for reasons.
    check_room_for(count.min(MOST_REASONS))?;
    Ok(results)
}

#[inline]
fn allocate<T>(count: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(count).map_err(|_| exhausted())?;
    Ok(items)
}

/// Checks that there is room, at this moment, to work on so many cells.
#[inline]
pub(super) fn check_room_for(cells: usize) -> Result<()> {
    if cells < FEWEST_CELLS_CHECKED {
        return Ok(());
    }
    let bytes = cells.saturating_mul(BYTES_PER_CELL).min(MOST_WORKING_BYTES);
    let blocks: Result<Vec<Vec<u8>>> =
        (0..bytes.div_ceil(BLOCK_BYTES)).map(|_| allocate(BLOCK_BYTES)).collect();
    // The compiler would remove an allocation that nothing uses.
    black_box(blocks).map(drop)
}
