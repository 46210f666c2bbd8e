//! The one error type: an Excel error code with the reason for it.

use std::fmt;
use std::sync::Arc;

pub(crate) use crate::field::Field;
use crate::field::with_names;

/// A result whose failure is an Excel error with a reason.
pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The error values that a cell can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorCode {
    /// `#NULL!`
    Null,
    /// `#DIV/0!`
    Div0,
    /// `#VALUE!`: an input cannot be read.
    Value,
    /// `#REF!`
    Ref,
    /// `#NAME?`
    Name,
    /// `#NUM!`: an input is out of range, or there is no solution.
    Num,
    /// `#N/A`: a fixing is missing, a bond is unknown, or a statistic has no value.
    NotAvailable,
    /// `#SPILL!`
    Spill,
    /// `#CALC!`
    Calc,
    /// `#GETTING_DATA`
    GettingData,
    /// Any other of Excel's errors, by its number in the C API.
    Other(i32),
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Null => "#NULL!",
            Self::Div0 => "#DIV/0!",
            Self::Value => "#VALUE!",
            Self::Ref => "#REF!",
            Self::Name => "#NAME?",
            Self::Num => "#NUM!",
            Self::NotAvailable => "#N/A",
            Self::Spill => "#SPILL!",
            Self::Calc => "#CALC!",
            Self::GettingData => "#GETTING_DATA",
            Self::Other(_) => "#UNKNOWN!",
        })
    }
}

/// An Excel error and the sentence that says why it arose. It displays as that sentence.
///
/// ```
/// use floater::{ErrorCode, Value};
///
/// let result = floater::call("GCH_AIP", &["R186".into(), "2005-08-26".into(), 7.5.into()]);
/// let Value::Error(error) = result else { panic!("a yield of 750% was priced") };
/// assert_eq!(error.code(), ErrorCode::Num);
/// assert!(error.reason().contains("type 7.5%"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(
    /// Shared, because one fault can fill a million cells of a result.
    Arc<(ErrorCode, String)>,
);

impl Error {
    /// An error with the given code and reason.
    #[cold]
    pub fn new(code: ErrorCode, reason: impl Into<String>) -> Self {
        Self(Arc::new((code, reason.into())))
    }

    /// What the cell shows.
    pub fn code(&self) -> ErrorCode {
        self.0.0
    }

    /// One sentence that names the argument, the value or row, and the cure.
    pub fn reason(&self) -> &str {
        &self.0.1
    }

    /// `#VALUE!`
    pub(crate) fn unreadable(reason: impl Into<String>) -> Self {
        Self::new(ErrorCode::Value, reason)
    }

    /// `#NUM!`
    pub(crate) fn out_of_range(reason: impl Into<String>) -> Self {
        Self::new(ErrorCode::Num, reason)
    }

    /// `#NUM!`, for [`require`]. Formatting out of line keeps the checks cheap.
    #[cold]
    #[inline(never)]
    pub(crate) fn unmet(reason: fmt::Arguments) -> Self {
        Self::out_of_range(reason.to_string())
    }

    /// `#N/A`
    pub(crate) fn not_available(reason: impl Into<String>) -> Self {
        Self::new(ErrorCode::NotAvailable, reason)
    }

    /// Gives each [`Field`] in the reason the caller's name for it.
    #[cold]
    pub(crate) fn named(&self, name: &dyn Fn(Field) -> String) -> Self {
        with_names(self.reason(), name).map_or_else(|| self.clone(), |reason| Self::new(self.code(), reason))
    }

    /// The same reason about another field.
    #[cold]
    pub(crate) fn replacing(self, field: Field, other: Field) -> Self {
        self.named(&|named| if named == field { other } else { named }.to_string())
    }

    /// Puts the place of the fault, such as an argument's name, before the reason.
    #[cold]
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        Self::new(self.code(), format!("{place}: {self}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.reason())
    }
}

impl std::error::Error for Error {}

/// Returns `#NUM!` with the formatted reason unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::unmet(format_args!($($reason)+)));
        }
    };
}
pub(crate) use require;
