//! The parts that every workbook is made of: sheets that hold panels, tables and spills.

mod book;
mod cells;
mod formula;
mod kind;
mod panel;
mod paste;
mod sheet;
pub mod style;
mod table;

pub use book::Book;
pub use cells::{Input, Name, Place};
pub use formula::{Arguments, Choices};
pub use kind::Kind;
pub use panel::Panel;
pub use sheet::{Sheet, quoted, trimmed, warning};
pub use table::{Column, Table};
