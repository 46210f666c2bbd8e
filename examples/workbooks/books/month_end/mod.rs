//! A rand book's month end: values, risk and the change in value, and the checks that stand before its signatures.

mod checks;
mod inputs;
mod results;
mod sign_off;
mod summary;

use anyhow::Result;

use crate::layout::Book;

pub fn book() -> Result<Book> {
    let inputs = inputs::tables()?;
    let reports = [
        sign_off::sheet(&checks::all(&inputs)?)?,
        checks::exceptions()?,
        summary::sheet()?,
        results::values()?,
        results::risk()?,
        results::change()?,
        results::cash_flows()?,
    ];
    let sheets =
        reports.into_iter().chain(inputs.into_iter().map(|table| table.sheet)).chain([checks::by_line()?]);
    Book::new("month-end.xlsx", "Month end for a rand book", sheets)
}
