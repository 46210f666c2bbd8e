//! The published history of a rate.

use std::fmt;

use super::Rate;
use crate::error::{Error, Result};
use crate::time::Date;

/// The rate published for a date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fixing {
    pub date: Date,
    pub rate: Rate,
}

/// A rate in a table, or the place where it is blank. Whether a blank is a fault depends on the dates that need a rate.
pub(crate) type ListedRate = std::result::Result<Rate, Blank>;

/// Where a rate is blank. It displays as "row 6", or as "column 6" for a table laid out across.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blank(pub &'static str, pub usize);

/// A row that is there twice is the same row, wherever it stands.
impl PartialEq for Blank {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Display for Blank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, self.1)
    }
}

/// Fixings in order of date, one for each date.
#[derive(Clone, Debug)]
pub(crate) struct Fixings {
    /// What errors call the history.
    name: &'static str,
    fixings: Vec<Fixing>,
}

impl Fixings {
    pub fn new(name: &'static str, fixings: Vec<Fixing>) -> Self {
        Self { name, fixings }
    }

    /// The fixings on or before a date.
    pub fn up_to(&self, date: Date) -> &[Fixing] {
        &self.fixings[..self.fixings.partition_point(|fixing| fixing.date <= date)]
    }

    pub fn on(&self, date: Date) -> Option<Rate> {
        self.up_to(date).last().filter(|fixing| fixing.date == date).map(|fixing| fixing.rate)
    }

    pub fn required_on(&self, date: Date) -> Result<Rate> {
        self.on(date).ok_or_else(|| {
            let name = self.name;
            Error::not_available(format!(
                "{name}: there is no fixing for {date}; add it, or list the day in hl if it was a holiday."
            ))
        })
    }
}
