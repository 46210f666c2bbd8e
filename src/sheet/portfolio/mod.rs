//! Reading a portfolio's tables, and each line's results. The worksheet functions and `frn value` share this.
//!
//! A line is read as a call of its type's own function, whose arguments come from the row's cells. So it takes that
//! function's defaults and gives its prices.

mod book;
mod change;
mod columns;
mod curves;
mod fixings;
mod holdings;
mod line;
#[cfg(feature = "cli")]
mod market_data;
mod marks;
mod results;
mod series;
mod source;
mod terms;
mod unread;

pub(crate) use book::{Book, Tables};
pub(crate) use change::{CHANGE_HEADINGS, Change};
#[cfg(feature = "cli")]
pub(crate) use market_data::{MarketSeries, Unit};
pub(crate) use results::{FLOW_HEADINGS, Figure, RiskBuckets, VALUE_FIGURES};
pub(crate) use source::Source;
