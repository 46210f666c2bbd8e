//! The limit on the size of an input.

use crate::error::{Result, require};
use crate::sheet::input::Range;

/// The most filled rows that an input may have.
pub(super) const MAX_ROWS: usize = 100_000;

pub(crate) fn check_row_count(count: usize) -> Result<()> {
    require!(
        count <= MAX_ROWS,
        "more than 100,000 rows are filled, which is the limit; give only the rows needed."
    );
    Ok(())
}

/// Refuses a range far over the limit before any of its text is read. Titles do not count towards the limit, so
/// the exact check comes later.
#[inline]
pub(crate) fn check_size(range: Range) -> Result<()> {
    const ROOM_FOR_TITLES: usize = 100;
    if range.height <= MAX_ROWS + ROOM_FOR_TITLES {
        return Ok(());
    }
    let is_filled = |&row: &usize| (0..range.width).any(|column| !range.cell(row, column).is_empty_or_zero());
    check_row_count((0..range.height).filter(is_filled).skip(ROOM_FOR_TITLES).take(MAX_ROWS + 1).count())
}
