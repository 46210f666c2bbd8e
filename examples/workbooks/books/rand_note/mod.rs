//! A desk tool for a JIBAR or ZARONIA note, with the JIBAR methods side by side for comparison.

mod calls;
mod comparison;
mod desk;
mod market;
mod workings;

use anyhow::Result;

use crate::layout::Book;

pub fn book() -> Result<Book> {
    let (curves, published, fixings) = (market::curves()?, market::published_curves()?, market::fixings()?);
    let desk = desk::sheet(&[&curves, &published, &fixings])?;
    let (methods, zaronia) = (comparison::methods(&curves)?, comparison::zaronia(&curves, &fixings)?);
    let sheets = [
        desk,
        desk::cash_flows()?,
        curves,
        published,
        fixings,
        methods,
        comparison::besa_flows()?,
        comparison::money_market_flows()?,
        zaronia,
        comparison::fallback_flows()?,
        workings::sheet()?,
    ];
    Book::new("rand-note.xlsx", "A rand floating rate note on JIBAR or ZARONIA", sheets)
}
