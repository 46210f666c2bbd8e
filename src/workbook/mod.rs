//! Workbook files, and their formulas outside Excel. Nothing here knows of finance.

pub mod address;
pub mod binary;
mod book;
pub mod cell_map;
pub mod cells;
pub mod edit;
pub mod escapes;
pub mod file;
pub mod formula;
pub mod limits;
pub mod manifest;
pub mod names;
pub mod package;
mod read;
pub mod recalculation;
pub mod sheet;
pub mod styles;
mod tables;
pub mod xlsx;
pub mod xml;

pub use book::Workbook;
pub use read::read;
