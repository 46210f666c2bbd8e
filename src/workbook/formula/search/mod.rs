//! Functions that search ranges, and that share the work of reading them: SUMIF and its like, and exact lookups.

mod column;
mod condition;
mod copies;
mod entry;
mod exact;
mod searcher;
mod spelling;
mod totals;

pub use searcher::Searcher;
