//! A line's mark, and a second source's price for it.

use std::collections::HashMap;

use super::columns::{Headed, Named, is_known};
use super::source::Source;
use crate::error::{Error, Result};
use crate::instrument::Mark;
use crate::market::Rate;
use crate::sheet::read::{Direction, Layout, Lines, Numbers, Rates, Row, Spreads};

const YIELDS: Rates = Rates::new(crate::instrument::bond::YIELD_RANGE, 0.002..0.3);

/// What one row says of a line's value.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Marks {
    yield_to_maturity: Option<Rate>,
    spread: Option<Rate>,
    clean: Option<f64>,
    all_in: Option<f64>,
    /// A fault in it spoils the comparison, and not the line's value.
    pub theirs: Option<Result<Mark>>,
}

/// What a type of instrument trades on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TradesOn {
    Yield,
    Spread,
}

impl TradesOn {
    pub fn name(self) -> &'static str {
        if self == Self::Yield { "yield" } else { "spread" }
    }

    /// The reader that knows its usual size.
    pub fn rates(self) -> Rates {
        if self == Self::Yield { YIELDS } else { Rates::SPREAD }
    }
}

impl Marks {
    pub fn read(table: &Headed, row: &Row) -> Result<Self> {
        // A lookup of an empty cell gives 0, which is no price.
        let price = |field| {
            Ok(table
                .optional(row, field, |field| row.read(field, &Numbers::PER_HUNDRED))?
                .filter(|&price| price != 0.0))
        };
        let theirs = |field, mark: fn(f64) -> Mark| price(field).map(|price| price.map(mark)).transpose();
        Ok(Self {
            yield_to_maturity: table.optional(row, Named::Yield, |field| row.read(field, &YIELDS))?,
            spread: table.optional(row, Named::Spread, |field| row.read(field, &Spreads))?,
            clean: price(Named::Clean)?,
            all_in: price(Named::AllIn)?,
            theirs: theirs(Named::TheirAllIn, Mark::AllIn).or_else(|| theirs(Named::TheirClean, Mark::Clean)),
        })
    }

    /// Whether both give the line a mark, and not the same one.
    pub fn contradicts(&self, other: &Self) -> bool {
        self.has_own() && other.has_own() && Self { theirs: None, ..*self } != Self { theirs: None, ..*other }
    }

    pub fn has_own(&self) -> bool {
        self.yield_to_maturity.or(self.spread).is_some() || self.clean.or(self.all_in).is_some()
    }

    /// These marks, with any that they lack taken from others.
    pub fn or(&self, others: &Self) -> Self {
        let theirs = self.theirs.as_ref().or(others.theirs.as_ref()).cloned();
        Self { theirs, ..*if self.has_own() { self } else { others } }
    }

    /// The row as a second source's: its price is theirs.
    fn into_theirs(self) -> Self {
        let price = self.all_in.map(Mark::AllIn).or(self.clean.map(Mark::Clean));
        let mark = price.or(self.yield_to_maturity.or(self.spread).map(Mark::Rate));
        Self { theirs: self.theirs.or(mark.map(Ok)), ..Self::default() }
    }

    /// The one mark of a line of the given type. Returns `None` if there is none.
    pub fn own(&self, trades_on: TradesOn, type_name: &str) -> Result<Option<Mark>> {
        let (rate, other, other_name) = match trades_on {
            TradesOn::Yield => (self.yield_to_maturity, self.spread, TradesOn::Spread.name()),
            TradesOn::Spread => (self.spread, self.yield_to_maturity, TradesOn::Yield.name()),
        };
        let name = trades_on.name();
        let given = [rate.map(Mark::Rate), self.clean.map(Mark::Clean), self.all_in.map(Mark::AllIn)];
        let mut given = given.into_iter().flatten();
        match (given.next(), given.next()) {
            (None, _) if other.is_some_and(|other| other != Rate::ZERO) => Err(Error::unreadable(format!(
                "{other_name}: this {type_name} is marked by its {name}, or by a clean or all_in price; give one of those."
            ))),
            (mark, None) => Ok(mark),
            _ => Err(Error::unreadable(format!(
                "{name}: the line has more than one of {name}, clean and all_in; keep one."
            ))),
        }
    }
}

/// The marks of one or more tables, by id. A faulty row spoils only the lines with its id.
#[derive(Default)]
pub(super) struct MarkTable {
    by_id: HashMap<String, Result<Marks>>,
    /// For rows with both an id and a code, such as an ISIN and a bond code. `None` where several ids have one code.
    id_of_code: HashMap<String, Option<String>>,
}

fn key(id: &str) -> String {
    id.to_uppercase()
}

impl MarkTable {
    /// Adds a table, and returns its headings that are not known. The prices of a `is_second_source` are theirs.
    pub fn add(&mut self, source: &Source, is_second_source: bool) -> Result<Vec<String>> {
        source.read(|range| {
            let table =
                Headed::new(Layout::find(Lines { range, direction: Direction::Down }, |_| false, &is_known))?;
            let has = |field: Named| table.rows.column(field as usize).is_some();
            if !has(Named::Id) && !has(Named::Code) {
                return Err(Error::unreadable("no column is headed id; give the headings above the rows."));
            }
            if ![
                Named::Yield,
                Named::Spread,
                Named::Clean,
                Named::AllIn,
                Named::TheirClean,
                Named::TheirAllIn,
            ]
            .into_iter()
            .any(has)
            {
                return Err(Error::unreadable(
                    "no column is headed yield, spread, clean or all_in; head the marks with one of those.",
                ));
            }
            let mut read: HashMap<String, (usize, Result<Marks>)> = HashMap::new();
            for row in table.rows.filled() {
                let at_row = |error: Error| error.at(format_args!("{}: {}", source.label, row.name()));
                let marks = Marks::read(&table, &row)
                    .map(|marks| if is_second_source { marks.into_theirs() } else { marks })
                    .map(|marks| Marks {
                        theirs: marks.theirs.map(|theirs| theirs.map_err(at_row)),
                        ..marks
                    });
                let name = |field| {
                    table.text(&row, field).map(|name| key(&name)).map_err(|error| error.at(row.name()))
                };
                let id = self.name_row(name(Named::Id)?, name(Named::Code));
                let (first, held) =
                    read.entry(id).or_insert_with(|| (row.position(), marks.clone().map_err(at_row)));
                if *first != row.position() && held.is_ok() && *held != marks {
                    let other = table.rows.at(*first).name();
                    *held = Err(at_row(Error::unreadable(format!(
                        "{other} gives this id another mark; keep one row."
                    ))));
                }
            }
            for (id, (_, marks)) in read {
                let held = self.by_id.entry(id).or_insert(Ok(Marks::default()));
                *held = held.clone().and_then(|held| match marks? {
                    marks if held.or(&marks) != marks.or(&held) => Err(Error::unreadable(format!(
                        "{}: an earlier table gives this id another mark; keep one.",
                        source.label
                    ))),
                    marks => Ok(held.or(&marks)),
                });
            }
            Ok(table.ignored.into_iter().map(|(_, heading)| heading).collect())
        })
    }

    /// Returns the id that a row's marks are kept under, and notes its code. Beside an id, a faulty code is passed over.
    fn name_row(&mut self, id: String, code: Result<String>) -> String {
        let code = code.unwrap_or_default();
        if id.is_empty() {
            return code;
        }
        if !code.is_empty() {
            let known = self.id_of_code.entry(code).or_insert_with(|| Some(id.clone()));
            known.take_if(|known| *known != id);
        }
        id
    }

    /// The row for a line, by the line's id or else by its code. Either may be the row's id or its code.
    fn find(&self, id: &str, code: &str) -> Option<(&String, &Result<Marks>)> {
        let names =
            || [id, code].into_iter().filter(|name| !name.is_empty() && !self.by_id.is_empty()).map(key);
        let by_code = |name: String| self.by_id.get_key_value(self.id_of_code.get(&name)?.as_ref()?);
        names().find_map(|name| self.by_id.get_key_value(&name)).or_else(|| names().find_map(by_code))
    }

    pub fn of(&self, id: &str, code: &str) -> Result<Marks> {
        self.find(id, code).map_or(Ok(Marks::default()), |(_, marks)| marks.clone())
    }

    /// The ids, in capitals and in order, that serve none of these lines. A line is its id and its code.
    #[cfg(feature = "cli")]
    pub fn ids_unused_by<'a>(&self, lines: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<&str> {
        let mut unused: std::collections::BTreeSet<&str> = self.by_id.keys().map(String::as_str).collect();
        for (id, _) in lines.filter_map(|(id, code)| self.find(id, code)) {
            unused.remove(id.as_str());
        }
        unused.into_iter().filter(|id| !id.is_empty()).collect()
    }
}
