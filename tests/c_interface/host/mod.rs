//! A stand-in for Excel. It shares no struct or constant with the add-in, and a broken rule fails the test.
//!
//! Each thread has a workbook of its own, so tests that run side by side never see each other's cells.

mod add_in;
mod callback;
mod oper;
mod registration;
mod value;
mod workbook;

pub use add_in::{AddIn, Arguments};
pub use callback::{Request, Status};
pub use value::{Area, Cell, Sheet, Value, error, example};
pub use workbook::{ReferenceStyle, with_workbook};
