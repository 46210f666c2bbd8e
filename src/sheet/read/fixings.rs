//! The history of a rate, and a rate that may be given alone or as its history.

use super::content::is_data;
use super::curves::describe_dated;
use super::fields::{Content, Fit, TableField};
use super::rates::Rates;
use super::reader::Reader;
use super::rows::Row;
use super::style::Style;
use super::table::{Plain, TableKind};
use crate::error::{Field, Result};
use crate::market::{Fixing, Fixings, KnownRates, Rate};
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::Heading;
use crate::sheet::value::Value;
use crate::time::Date;

const INDEX_NAMES: [&str; 7] = ["jibar", "zaronia", "sofr", "sonia", "libor", "euribor", "estr"];

/// A table of dates and rates. A day with no rate is a fault only if the call needs it.
#[derive(Clone, Copy)]
pub(crate) struct FixingHistory {
    /// What errors call the history.
    pub field: Field,
    /// The index whose column is wanted from a table that has several.
    pub index: Option<&'static str>,
}

impl FixingHistory {
    pub const fn new(field: Field) -> Self {
        Self { field, index: None }
    }
}

impl TableKind for FixingHistory {
    type Record = Fixing;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[
        TableField::new(
            "date",
            Content::Date,
            &["effective date", "fixing date", "reset date", "auction date", "observation date"],
        ),
        TableField::new("rate", Content::Rate, &["fixing", "weighted average yield", "cut off", "cutoff"])
            .or_just(&["rate", "yield", "value", "close", "last", "px last"]),
    ];
    const PLAIN: Option<Plain<Fixing>> = Some(Plain {
        figures: Rates::USUAL.bounds,
        records: |nodes| {
            nodes.iter().map(|node| Fixing { date: node.date, rate: Ok(Rate(node.value)) }).collect()
        },
    });

    fn fit(&self, field: usize, heading: &Heading) -> Option<Fit> {
        let fit = Self::FIELDS[field].fit(heading);
        match self.index {
            _ if field == 0 => fit,
            Some(index) if heading.is(index) => Some(Fit::Asked),
            Some(index) if heading.mentions(&index.to_lowercase()) => Some(Fit::Likely),
            None if INDEX_NAMES.iter().any(|index| heading.mentions(index)) => Some(Fit::Likely),
            _ => fit,
        }
    }

    #[inline]
    fn record(&self, row: &Row) -> Result<Fixing> {
        Ok(Fixing { date: row.date(0)?, rate: row.fixing(1)? })
    }

    fn key(fixing: &Fixing) -> Date {
        fixing.date
    }
}

impl Reader for FixingHistory {
    type Output = Fixings;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Fixings> {
        Ok(Fixings::new(self.field, self.read_table(input)?))
    }

    fn describe(&self, fixings: &Fixings) -> Value {
        describe_dated(fixings.dates())
    }
}

/// Returns the cell of an argument that is one rate rather than a table.
pub(crate) fn lone_rate<'a>(input: &Input<'a>) -> Option<Cell<'a>> {
    input.single().ok().filter(|&cell| matches!(input, Input::Cell(_)) || is_data(cell))
}

/// The rate that a period is running on: that rate alone, or a history to look it up in.
pub(crate) struct RateOrHistory(pub Rates, pub FixingHistory);

impl Reader for RateOrHistory {
    type Output = KnownRates;
    const KIND: ArgumentKind = ArgumentKind::Rate;

    #[inline]
    fn read(&self, input: &Input) -> Result<KnownRates> {
        match lone_rate(input) {
            Some(cell) => self.0.of(cell).map(KnownRates::Single),
            None => self.1.read(input).map(KnownRates::History),
        }
    }

    fn read_entry(&self, cell: Cell, style: &Style) -> Result<KnownRates> {
        self.0.read_entry(cell, style).map(KnownRates::Single)
    }

    fn describe(&self, rate: &KnownRates) -> Value {
        match rate {
            KnownRates::Single(rate) => self.0.describe(rate),
            KnownRates::History(fixings) => format!("a history of {}", self.1.describe(fixings)).into(),
            KnownRates::None | KnownRates::Table(_) => "none".into(),
        }
    }
}
