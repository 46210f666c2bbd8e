//! The swap curve's tables of deposits and swaps.

use super::switches::BASES;
use crate::error::{Error, Result, require};
use crate::market::{Deposit, ParSwap, Quotation, Rate};
use crate::sheet::read::{
    Content, DATE_RULES, DAY_COUNTS, FREQUENCIES, Numbers, Rates, Reader, Row, TableField, TableKind, YesNo,
    describe_dated,
};
use crate::sheet::{ArgumentKind, Input, Value};
use crate::time::Date;

const MOST_QUOTES: usize = 500;

const START: TableField =
    TableField::new("start", Content::Date, &["start", "start date", "effective", "effective date"]);
const END: TableField = TableField::new(
    "end",
    Content::Date,
    &["end", "end date", "maturity", "terminating", "terminating date"],
);
const RATE: TableField =
    TableField::new("rate", Content::Rate, &["par rate", "swap rate", "coupon"]).or_just(&["quote"]);
const DAY_COUNT: TableField = TableField::new("day count", Content::Anything, &["fixed day count"])
    .or_just(&["accrual", "accrual method", "acc"]);
const USE: TableField = TableField::new("use", Content::Anything, &["use", "used", "include"]);

/// A row of a table of quotes. As a key it holds a quote's end date, which no two may share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line<T> {
    Used(T),
    /// With its place in the table.
    Unused(usize),
}

impl<T: Copy> Line<T> {
    fn quote(&self) -> Option<T> {
        if let Self::Used(quote) = *self { Some(quote) } else { None }
    }

    fn key(&self, end: fn(T) -> Date) -> Line<Date> {
        match *self {
            Self::Used(quote) => Line::Used(end(quote)),
            Self::Unused(position) => Line::Unused(position),
        }
    }
}

/// The quotes that are in use, in order of end date.
pub(super) struct Quotes<T> {
    pub used: Vec<T>,
    has_unused: bool,
}

/// Reads a field, and names it in any error.
fn read<K: TableKind, R: Reader>(row: &Row, field: usize, reader: &R) -> Result<R::Output> {
    row.read(field, reader).map_err(|error| error.at(K::FIELDS[field].name))
}

/// A row is in use if that field is 1. Of any other row only the start is read.
fn line<K: TableKind, T>(
    row: &Row,
    use_field: usize,
    quote: impl FnOnce(Date, Date, Rate) -> Result<T>,
) -> Result<Line<T>> {
    let start = row.date(0)?;
    let is_used = || {
        row.read(use_field, &YesNo)
            .or_else(|_| read::<K, _>(row, use_field, &Numbers::AMOUNT).map(|code| code == 1.0))
    };
    if !is_used()? {
        return Ok(Line::Unused(row.position()));
    }
    let end = row.date(1)?;
    require!(
        start < end,
        "it ends on {end}, which is not after its start, {start}; check the order of the columns."
    );
    quote(start, end, row.read(2, &Rates::USUAL)?).map(Line::Used)
}

/// cash_crv
pub(super) struct Deposits;

impl TableKind for Deposits {
    type Record = Line<Deposit>;
    type Key = Line<Date>;
    const DATE_FIELD: usize = 1;
    const FIELDS: &'static [TableField] = &[
        START,
        END,
        RATE,
        TableField::new("basis", Content::Anything, &["rate basis", "quotation", "compounding"]),
        DAY_COUNT,
        USE,
    ];

    fn record(&self, row: &Row) -> Result<Self::Record> {
        line::<Self, _>(row, 5, |start, end, rate| {
            let quotation = Quotation {
                basis: read::<Self, _>(row, 3, &BASES)?,
                day_count: read::<Self, _>(row, 4, &DAY_COUNTS)?,
            };
            Ok(Deposit { start, end, rate, quotation })
        })
    }

    fn key(line: &Self::Record) -> Line<Date> {
        line.key(|quote| quote.end)
    }
}

/// swp_crv
pub(super) struct Swaps;

impl TableKind for Swaps {
    type Record = Line<ParSwap>;
    type Key = Line<Date>;
    const DATE_FIELD: usize = 1;
    const FIELDS: &'static [TableField] = &[
        START,
        END,
        RATE,
        TableField::new("frequency", Content::Anything, &["fixed frequency"]).or_just(&["freq"]),
        DAY_COUNT,
        TableField::new("date rule", Content::Anything, &["rule", "d_rul", "business day convention"]),
        USE,
        TableField::new("reset rate", Content::Anything, &["reset"]).optional(),
        TableField::new("floating frequency", Content::Anything, &[]).optional(),
        TableField::new("floating day count", Content::Anything, &[]).optional(),
    ];

    fn record(&self, row: &Row) -> Result<Self::Record> {
        line::<Self, _>(row, 6, |start, end, rate| {
            if !row.cell(7).is_empty() && read::<Self, _>(row, 7, &Rates::USUAL)? != Rate::ZERO {
                return Err(Error::unreadable(
                    "no FINCAD figure is published for a reset rate other than 0; give 0.",
                ));
            }
            let (frequency, day_count) =
                (read::<Self, _>(row, 3, &FREQUENCIES)?, read::<Self, _>(row, 4, &DAY_COUNTS)?);
            Ok(ParSwap {
                start,
                end,
                rate,
                frequency,
                day_count,
                rule: read::<Self, _>(row, 5, &DATE_RULES)?,
            })
        })
    }

    fn key(line: &Self::Record) -> Line<Date> {
        line.key(|quote| quote.end)
    }
}

/// Makes a table of quotes a reader. `$assumption` gives what is inferred about the quotes in use.
macro_rules! quotes_reader {
    ($table:ident, $quote:ident, $assumption:ident) => {
        impl Reader for $table {
            type Output = Quotes<$quote>;
            const KIND: ArgumentKind = ArgumentKind::Table;

            fn read(&self, input: &Input) -> Result<Self::Output> {
                let lines = self.read_table(input)?;
                let used: Vec<$quote> = lines.iter().filter_map(Line::quote).collect();
                require!(
                    used.len() <= MOST_QUOTES,
                    "{} quotes are in use; give at most {MOST_QUOTES}.",
                    used.len()
                );
                Ok(Quotes { has_unused: used.len() < lines.len(), used })
            }

            fn describe(&self, quotes: &Self::Output) -> Value {
                describe_dated(quotes.used.iter().map(|quote| quote.end))
            }

            fn inferred(&self, _: &Input, quotes: &Self::Output) -> Option<String> {
                let unused =
                    quotes.has_unused.then_some("a row whose use is not 1 is inferred to be left out");
                let notes = Vec::from_iter(unused.into_iter().chain($assumption(&quotes.used)));
                (!notes.is_empty()).then(|| notes.join("; "))
            }

            fn warning(&self, quotes: &Self::Output) -> Option<String> {
                quotes.used.iter().find_map(|quote| Rates::USUAL.warning(&quote.rate))
            }
        }
    };
}
quotes_reader!(Deposits, Deposit, about_deposits);
quotes_reader!(Swaps, ParSwap, about_swaps);

fn about_deposits(deposits: &[Deposit]) -> Vec<&'static str> {
    let is_row = |date| date <= deposits[0].start || deposits.iter().any(|deposit| deposit.end == date);
    let is_interpolated = deposits.iter().any(|deposit| !is_row(deposit.start));
    let is_discount = deposits
        .iter()
        .any(|deposit| BASES.choice(deposit.quotation.basis).is_some_and(|basis| basis.is_inferred()));
    let notes = [
        is_interpolated.then_some("the factor on a start that is no row is inferred to be interpolated"),
        is_discount.then_some("the factor of a discount rate is inferred to be 1 less rate times years"),
    ];
    notes.into_iter().flatten().collect()
}

fn about_swaps(swaps: &[ParSwap]) -> Option<&'static str> {
    (!swaps.is_empty())
        .then_some("a coupon date between two earlier rows is inferred to be interpolated, and to get no row")
}
