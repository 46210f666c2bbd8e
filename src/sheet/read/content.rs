//! What a cell holds, for telling a table's records from its titles and headings.

use crate::sheet::input::Cell;
use crate::sheet::text::{
    Notation, NumberFault, TextDate, holds_figure, is_placeholder, parse_date, parse_number,
};

/// Whether a cell is written as a figure or a date, sound or not.
#[inline]
pub(crate) fn is_data(cell: Cell) -> bool {
    match cell {
        Cell::Empty => false,
        Cell::Text(text) if text.all(|character| !character.is_ascii_digit()) => false,
        Cell::Text(text) => {
            let text = text.decoded();
            let number = parse_number(&text, Notation::Amount);
            matches!(number, Ok(_) | Err(NumberFault::ReadsTwoWays | NumberFault::WrongUnit))
                || parse_date(&text) != TextDate::NotADate
        }
        _ => true,
    }
}

/// Whether a cell was meant as a figure or a date, even if it is too spoilt to be one, as `23 Mxr 2027` is.
pub(crate) fn is_meant_as_data(cell: Cell) -> bool {
    is_data(cell) || cell.as_text().is_some_and(|text| holds_figure(&text))
}

/// Whether a cell stands in for a missing figure: text such as `n/a`.
pub(crate) fn stands_for_a_figure(cell: Cell) -> bool {
    cell.as_text().is_some_and(|text| is_placeholder(&text))
}

/// Whether a cell is text that could be a title, a heading or a label.
pub(crate) fn is_label(cell: Cell) -> bool {
    matches!(cell, Cell::Text(_)) && !is_meant_as_data(cell) && !stands_for_a_figure(cell)
}
