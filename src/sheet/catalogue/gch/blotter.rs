//! Running a GCH function down columns of bonds, dates and figures, one result to a row.

use super::bond::{BondKind, Bonds};
use super::params::{BONDS, DATES};
use crate::error::Result;
use crate::instrument::bond::{Bond, Settlement};
use crate::sheet::arguments::Arguments;
use crate::sheet::memory;
use crate::sheet::param::Param;
use crate::sheet::read::{Entries, Many, Pairing, Place, Selection};
use crate::sheet::{Value, spill};
use crate::time::Date;

/// A column of figures beside the bonds and dates, with its argument's name.
pub(super) type Column<'a> = (&'a str, &'a dyn Entries);

/// The bonds and settlement dates of a call.
pub(super) struct Blotter<B> {
    bonds: Many<B>,
    dates: Many<Date>,
}

impl Blotter<Bond> {
    #[inline]
    pub fn read(args: &Arguments) -> Result<Self> {
        Self::of(args, &BONDS)
    }
}

impl<B: BondKind> Blotter<B> {
    #[inline]
    pub fn of(args: &Arguments, bonds: &'static Param<Bonds<B>>) -> Result<Self> {
        Ok(Self { bonds: args.get(bonds)?, dates: args.get(&DATES)? })
    }

    #[inline]
    pub fn bond(&self, row: Place) -> Result<B> {
        self.bonds.at(row, BONDS.name)
    }

    #[inline]
    fn settlement(&self, row: Place) -> Result<Settlement> {
        self.bond(row)?.bond().settle(self.dates.at(row, DATES.name)?)
    }

    fn columns<'a>(&'a self, others: &'a [Column]) -> impl Iterator<Item = Column<'a>> + Clone {
        [(BONDS.name, &self.bonds as &dyn Entries), (DATES.name, &self.dates)]
            .into_iter()
            .chain(others.iter().copied())
    }

    fn pairing(&self, others: &[Column]) -> Result<Option<Pairing>> {
        Pairing::of(self.columns(others).map(|(name, entries)| (name, entries.shape())))
    }

    /// A row that is blank in several columns and filled in none is a gap, where one blank cell is an omission.
    fn is_gap(&self, others: &[Column], row: Place) -> bool {
        let mut lists = self.columns(others).filter(|(_, entries)| entries.shape().is_some());
        lists.clone().count() > 1 && lists.all(|(_, entries)| entries.is_blank(row))
    }

    /// One figure for each row.
    #[inline]
    pub fn spill(
        &self,
        others: &[Column],
        figure: impl Fn(Settlement, Place) -> Result<f64>,
    ) -> Result<Value> {
        let at = |row| figure(self.settlement(row)?, row);
        let Some(pairing) = self.pairing(others)? else { return at(Place::default()).map(Value::Number) };
        Ok(pairing.spill(|row| if self.is_gap(others, row) { "".into() } else { spill::cell(at(row)) }))
    }

    /// The wanted figures of what each row works out to. They run across a column of rows, and down a row of them.
    pub fn spill_statistics<W, T: Copy + PartialEq>(
        &self,
        others: &[Column],
        wanted: &Selection<T>,
        work_out: impl Fn(Settlement, Place) -> Result<W>,
        figure: impl Fn(&W, T) -> Result<f64>,
    ) -> Result<Value> {
        let at = |row| work_out(self.settlement(row)?, row);
        let Some(pairing) = self.pairing(others)? else {
            let worked = at(Place::default())?;
            return wanted.spill(|statistic| figure(&worked, statistic).map(Value::Number));
        };
        let statistics = wanted.listed();
        spill::check_size(pairing.count.saturating_mul(statistics.len()))?;
        let mut cells = memory::reserve((pairing.count + 1) * statistics.len())?;
        cells.extend(statistics.iter().filter_map(|(name, _)| name.map(Value::from)));
        for row in pairing.places() {
            let (is_gap, worked) = (self.is_gap(others, row), at(row));
            cells.extend(statistics.iter().map(|(_, statistic)| match (&worked, statistic) {
                _ if is_gap => "".into(),
                (Ok(worked), Ok(statistic)) => spill::cell(figure(worked, *statistic)),
                (Err(error), _) | (_, Err(error)) => error.clone().into(),
            }));
        }
        Ok(if pairing.is_row {
            spill::transposed(statistics.len(), &cells)
        } else {
            spill::cells(statistics.len(), cells)
        })
    }
}
