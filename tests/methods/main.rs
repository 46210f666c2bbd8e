//! The pricing methods against published figures, independent sums and properties, through the public interface.

mod catalogue;
mod dates;
mod dates_curves;
mod fincad;
mod input_forms;
#[allow(dead_code, unused_imports, unused_macros)]
mod support;
