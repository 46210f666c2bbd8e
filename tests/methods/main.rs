//! The pricing methods against published figures, independent sums and properties, through the public interface.

mod catalogue;
mod dates;
mod dates_curves;
mod fincad;
#[allow(dead_code, unused_imports, unused_macros)]
mod support;
