//! The C boundary: Excel's C API on one side, the catalogue on the other. All of the crate's `unsafe` is here, and
//! nothing here knows of finance.

mod argument;
mod excel;
mod exports;
mod oper;
mod reasons;
mod registration;
mod result;
mod why;
