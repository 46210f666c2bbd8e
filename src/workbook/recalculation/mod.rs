//! Calculates every formula of a workbook, and never loses or changes a stored value without saying so.

mod findings;
mod ledger;
mod placement;
mod schedule;
mod stored;

pub use findings::{Finding, FindingKind, Recalculation, SheetChanges};
pub use ledger::Input;
pub use schedule::recalculate;
