//! Prices floating rate notes and South African bonds, as an Excel add-in and from Rust.
//!
//! The Rust interface is the worksheet's: [`call`] a function by name with [`Value`]s for its cells, and get
//! what Excel would show. [`functions`] lists the catalogue, with each argument's help and an example.
//!
//! ```
//! let price = floater::call("GCH_AIP", &["R186".into(), "2005-08-26".into(), 0.075.into()]);
//! assert_eq!(price.as_number(), Some(133.54709));
//! ```

mod cashflow;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod field;
mod instrument;
mod market;
mod portfolio;
mod sheet;
mod time;
#[cfg(feature = "cli")]
mod workbook;
#[allow(unsafe_code, reason = "the C boundary")]
mod xll;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use error::{Error, ErrorCode};
pub use sheet::{
    Argument, ArgumentKind, Category, Choice, Function, Table, Value, call, function, functions,
};
