//! Cell values, the readers that turn them into terms, and the catalogue of worksheet functions. Nothing here
//! knows of pointers.

mod arguments;
pub(crate) mod catalogue;
pub(crate) mod dates_1904;
mod example;
mod field_names;
mod function;
mod input;
mod kind;
pub(crate) mod memory;
mod param;
pub(crate) mod portfolio;
mod read;
mod series;
mod signature;
mod slips;
mod spill;
pub(crate) mod text;
mod value;
mod warnings;

pub use catalogue::{call, function, functions};
pub(crate) use function::INTERNAL_ERROR;
pub use function::{Argument, Function};
pub(crate) use input::{Cell, Grid, Input, Text};
pub use kind::{ArgumentKind, Category};
pub use read::Choice;
pub(crate) use series::Series;
pub use value::{Table, Value};
