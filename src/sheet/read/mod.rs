//! The readers: one for each kind of argument, shared by every function that takes that kind.

mod conventions;
mod curves;
mod dates;
mod holidays;
mod layout;
mod list;
mod numbers;
mod spreads;
mod statistics;
mod switch;
mod table;

pub(super) use conventions::{
    CURVE_BASES, CurveBasis, DATE_RULES, DAY_COUNTS, FREQUENCIES, FrequencyPairs, INTERPOLATIONS,
    PAYMENTS_A_YEAR,
};
pub(super) use curves::{DiscountFactors, FixingHistory, History, ZeroNodes, describe_dated};
pub(super) use dates::{Dates, DayOrders, Moments, is_date};
pub(super) use holidays::Holidays;
pub(super) use list::{Each, Entries, Many, Shape};
pub(super) use numbers::{Hours, Numbers, Rates, Wholes};
pub(super) use spreads::Spreads;
pub(super) use statistics::{Statistics, Wanted};
pub use switch::Choice;
pub(super) use switch::{Switch, YesNo};
pub(super) use table::{Layout, Plain, Row, TableLayout, read_any};

use super::Cell;
use super::input::Range;
use super::text::{Notation, TextDate, parse_date, parse_number};
use crate::error::{Result, require};

/// The most filled rows that an input may have.
const MAX_ROWS: usize = 100_000;

pub(super) fn check_row_count(count: usize) -> Result<()> {
    require!(
        count <= MAX_ROWS,
        "more than 100,000 rows are filled, which is the limit; give only the rows needed."
    );
    Ok(())
}

/// Refuses a range far over the limit before any of its text is read. Titles do not count towards the limit, so
/// the exact check comes later.
#[inline]
pub(super) fn check_size(range: Range) -> Result<()> {
    const ROOM_FOR_TITLES: usize = 100;
    if range.height <= MAX_ROWS + ROOM_FOR_TITLES {
        return Ok(());
    }
    let is_filled = |&row: &usize| (0..range.width).any(|column| !range.cell(row, column).is_empty_or_zero());
    check_row_count((0..range.height).filter(is_filled).skip(ROOM_FOR_TITLES).take(MAX_ROWS + 1).count())
}

/// Whether a cell is meant as a figure or a date, sound or not, rather than as a heading.
#[inline]
pub(super) fn is_data(cell: Cell) -> bool {
    match cell {
        Cell::Empty => false,
        Cell::Text(text) if text.all(|character| !character.is_ascii_digit()) => false,
        Cell::Text(text) => {
            let text = text.decoded();
            parse_date(&text) != TextDate::NotADate
                || [Notation::Fraction, Notation::Amount]
                    .into_iter()
                    .any(|notation| parse_number(&text, notation).is_ok())
        }
        _ => true,
    }
}
