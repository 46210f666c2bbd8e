//! The exit status.

/// How a command ended, as its exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// It ran and found nothing wrong.
    Clean = 0,
    /// It ran and found an error value, a break, or a cell that it could not check or calculate.
    Findings = 1,
    /// It could not do what was asked.
    Failed = 2,
}
