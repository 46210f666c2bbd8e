//! The published history of a rate.

use std::fmt;

use super::rate::Rate;
use crate::error::Field::{self, Holidays, MaxGap};
use crate::error::{Error, Result};
use crate::time::{Calendar, Date};

/// A day in a rate's history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fixing {
    pub date: Date,
    pub rate: ListedRate,
}

/// A rate in a table, or the place where it is blank. Whether a blank is a fault depends on the dates that need a rate.
pub(crate) type ListedRate = std::result::Result<Rate, Blank>;

/// Where a rate is missing. It displays as "row 6", or as "column 6" for a table that runs across.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blank {
    /// Counted from 1.
    pub line: u32,
    pub is_across: bool,
    /// Whether the cell holds text such as `n/a`.
    pub holds_text: bool,
}

impl Blank {
    /// The error for a call that needs the rate.
    pub fn error(self, reason: String) -> Error {
        if self.holds_text { Error::unreadable(reason) } else { Error::not_available(reason) }
    }
}

/// A row that is there twice is the same row, wherever it stands.
impl PartialEq for Blank {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Display for Blank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_across { "column" } else { "row" }, self.line)
    }
}

/// Fixings in order of date, one for each date.
#[derive(Clone, Debug)]
pub(crate) struct Fixings {
    /// What errors call the history.
    field: Field,
    fixings: Vec<Fixing>,
}

impl Fixings {
    pub const fn new(field: Field, fixings: Vec<Fixing>) -> Self {
        Self { field, fixings }
    }

    pub fn dates(&self) -> impl Iterator<Item = Date> + Clone {
        self.fixings.iter().map(|fixing| fixing.date)
    }

    /// The days on or before a date, blank ones too.
    pub fn up_to(&self, date: Date) -> &[Fixing] {
        &self.fixings[..self.fixings.partition_point(|fixing| fixing.date <= date)]
    }

    /// The days on or after a date, blank ones too.
    pub fn starting(&self, date: Date) -> &[Fixing] {
        &self.fixings[self.up_to(date - 1).len()..]
    }

    /// The days that have a rate, from one date to another, both included.
    pub fn between(&self, from: Date, to: Date) -> impl DoubleEndedIterator<Item = (Date, Rate)> {
        let days = self.up_to(to);
        let days = &days[days.partition_point(|fixing| fixing.date < from)..];
        days.iter().filter_map(|fixing| Some((fixing.date, fixing.rate.ok()?)))
    }

    /// The days from one date to another. `other` may give a day another rate, from the day and the next that has one.
    pub fn replaced(
        &self,
        from: Date,
        to: Date,
        other: impl Fn(Date, Date) -> Result<Option<Rate>>,
    ) -> Result<Self> {
        let days = self.up_to(to);
        let day = |fixing: &Fixing| {
            let next = self.between(fixing.date + 1, fixing.date + 10).next();
            let other = other(fixing.date, next.map_or(fixing.date + 1, |(next, _)| next))?;
            Ok(Fixing { rate: fixing.rate.map(|rate| other.unwrap_or(rate)), ..*fixing })
        };
        let days = days[days.partition_point(|fixing| fixing.date < from)..].iter().map(day);
        Ok(Self::new(self.field, days.collect::<Result<_>>()?))
    }

    /// Returns `None` if the date has no row.
    pub fn on(&self, date: Date) -> Option<ListedRate> {
        self.up_to(date).last().filter(|fixing| fixing.date == date).map(|fixing| fixing.rate)
    }

    /// A business day's rate, or else the last one before it if at most `max_gap` business days in a row have none.
    /// A day after the table's last rate is never filled.
    pub fn on_or_last(&self, date: Date, calendar: &Calendar, max_gap: i32) -> Result<Rate> {
        self.required_on(date).or_else(|missing| {
            let (earlier, later) = self.fixings.split_at(self.up_to(date).len());
            let last = earlier.iter().rev().find_map(|fixing| Some((fixing.date, fixing.rate.ok()?)));
            let is_a_gap = max_gap > 0 && later.iter().any(|fixing| fixing.rate.is_ok());
            let Some((last, rate)) = last.filter(|_| is_a_gap) else { return Err(missing) };
            if calendar.business_days(last + 1, date + 1) <= max_gap {
                return Ok(rate);
            }
            Err(Error::not_available(format!(
                "{}: there is no fixing from {} to {date}, which is more business days than {MaxGap}, {max_gap}; add them.",
                self.field,
                calendar.advance(last, 1)
            )))
        })
    }

    pub fn required_on(&self, date: Date) -> Result<Rate> {
        let field = self.field;
        match self.on(date) {
            Some(Ok(rate)) => Ok(rate),
            Some(Err(row)) => Err(row.error(format!(
                "{field}: {row} ({date}) has no rate; give it, or list the day in {Holidays} if it was a holiday."
            ))),
            None => Err(Error::not_available(format!(
                "{field}: there is no fixing for {date}; add it, or list the day in {Holidays} if it was a holiday."
            ))),
        }
    }
}
