//! Reads the records of an .xls or .xlsb file, and writes their formulas as an .xlsx file would hold them.
//!
//! The layouts are those of Microsoft's [MS-XLS] and [MS-XLSB]. The fuzz target builds this folder alone, so it uses
//! nothing of `workbook` but `address` and `limits`.

pub mod contents;
mod expression;
mod fields;
mod formulas;
mod functions;
mod globals;
mod names;
mod references;
mod tokens;
pub mod xls;
pub mod xlsb;
