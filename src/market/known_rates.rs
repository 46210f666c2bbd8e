//! The term rates that are already set, in each of the ways that they can be given.

use super::fixings::{Fixings, ListedRate};
use super::rate::Rate;
use crate::error::Result;
use crate::time::Date;

/// A row of FINCAD's table of fixed resets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ResetTableRow {
    pub reset_date: Date,
    pub start: Date,
    pub end: Date,
    pub rate: ListedRate,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum KnownRates {
    #[default]
    None,
    /// For a note that needs only one.
    Single(Rate),
    History(Fixings),
    /// In order of start. Only a floating leg reads it.
    Table(Vec<ResetTableRow>),
}

impl KnownRates {
    /// The rate of a running period that was set on the given day. Returns `None` if no rates are given.
    pub fn running_rate(&self, fixing_day: Date) -> Result<Option<Rate>> {
        match self {
            Self::Single(rate) => Ok(Some(*rate)),
            Self::History(fixings) => fixings.required_on(fixing_day).map(Some),
            Self::None | Self::Table(_) => Ok(None),
        }
    }
}
