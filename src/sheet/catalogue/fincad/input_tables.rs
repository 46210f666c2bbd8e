//! The FINCAD family's input tables: fixed resets, amortisation, and the freestyle periods.

use crate::error::{Result, require};
use crate::market::Rate;
use crate::pricing::leg::{AmortisationRow, KnownRates, PayRow, Principal, ResetRow, ResetTableRow};
use crate::sheet::param::Reader;
use crate::sheet::read::{
    FixingHistory, History, Layout, Numbers, Rates, Row, TableLayout, describe_dated, is_data, read_any,
};
use crate::sheet::{ArgumentKind, Input, Value};
use crate::time::Date;

/// A period's effective and terminating dates, from this column and the next.
fn period(row: &Row, column: usize) -> Result<(Date, Date)> {
    let (start, end) = (row.date(column)?, row.date(column + 1)?);
    require!(
        start < end,
        "the period ends on {end}, which is not after its start, {start}; check the order of the columns."
    );
    Ok((start, end))
}

fn amount(row: &Row, column: usize) -> Result<f64> {
    Numbers::AMOUNT.of(row.cell(column))
}

/// Makes a table layout a reader. A layout that FINCAD does not publish says so.
macro_rules! table_reader {
    ($layout:ident, $date:ident, is_inferred: $is_inferred:literal) => {
        impl Reader for $layout {
            type Output = Vec<<Self as TableLayout>::Record>;
            const KIND: ArgumentKind = ArgumentKind::Table;

            fn read(&self, input: &Input) -> Result<Self::Output> {
                self.read_table(input)
            }

            fn describe(&self, rows: &Self::Output) -> Value {
                describe_dated(rows.iter().map(|row| row.$date))
            }

            fn inferred(&self, _: &Input, _: &Self::Output) -> Option<String> {
                $is_inferred.then(|| format!("the columns are inferred to be {}", Self::COLUMNS.join(", ")))
            }
        }
    };
}

/// frn_tbl
pub(super) struct Amortisation;
table_reader!(Amortisation, date, is_inferred: false);

impl TableLayout for Amortisation {
    type Record = AmortisationRow;
    type Key = Date;
    const COLUMNS: &'static [&'static str] = &["date", "notional", "principal payment"];

    fn record(&self, row: &Row) -> Result<AmortisationRow> {
        Ok(AmortisationRow { date: row.date(0)?, notional: amount(row, 1)?, principal: amount(row, 2)? })
    }

    fn key(row: &AmortisationRow) -> Date {
        row.date
    }
}

/// flleg_pay
pub(super) struct PayPeriods;
table_reader!(PayPeriods, end, is_inferred: true);

impl TableLayout for PayPeriods {
    type Record = PayRow;
    type Key = (Date, u64);
    const COLUMNS: &'static [&'static str] =
        &["ID", "effective date", "terminating date", "notional", "[margin]", "[payment date]"];
    const FEWEST: usize = 4;
    const DATE_COLUMN: usize = 1;

    fn record(&self, row: &Row) -> Result<PayRow> {
        let (id, (start, end)) = (amount(row, 0)?, period(row, 1)?);
        let payment_date = if row.cell(5).is_empty_or_zero() { end } else { row.date(5)? };
        Ok(PayRow {
            id,
            start,
            end,
            notional: amount(row, 3)?,
            margin: row.rate(4)?.unwrap_or_default(),
            payment_date,
        })
    }

    fn key(row: &PayRow) -> Self::Key {
        (row.start, row.id.to_bits())
    }
}

/// flleg_r_rate
pub(super) struct ResetPeriods;
table_reader!(ResetPeriods, reset_date, is_inferred: true);

impl TableLayout for ResetPeriods {
    type Record = ResetRow;
    type Key = (Date, u64);
    const COLUMNS: &'static [&'static str] =
        &["ID", "reset date", "effective date", "terminating date", "rate", "[margin]"];
    /// A leg that has not started needs no rates.
    const FEWEST: usize = 4;
    const DATE_COLUMN: usize = 1;

    fn record(&self, row: &Row) -> Result<ResetRow> {
        let (id, reset_date, (start, end)) = (amount(row, 0)?, row.date(1)?, period(row, 2)?);
        Ok(ResetRow {
            id,
            reset_date,
            start,
            end,
            rate: row.rate(4)?,
            margin: row.rate(5)?.unwrap_or_default(),
        })
    }

    fn key(row: &ResetRow) -> Self::Key {
        (row.start, row.id.to_bits())
    }
}

/// flleg_fixpay
pub(super) struct FixedPayments;
table_reader!(FixedPayments, date, is_inferred: true);

impl TableLayout for FixedPayments {
    type Record = Principal;
    type Key = Date;
    const COLUMNS: &'static [&'static str] = &["date", "amount"];
    /// Two like rows could be two payments, or one pasted twice.
    const MAY_REPEAT: bool = false;

    fn record(&self, row: &Row) -> Result<Principal> {
        Ok(Principal { date: row.date(0)?, amount: amount(row, 1)? })
    }

    fn key(payment: &Principal) -> Date {
        payment.date
    }
}

/// FINCAD's own layout of fixed_reset_tbl. Rows are matched by their dates, so the ID is not read.
struct ResetTable;

impl TableLayout for ResetTable {
    type Record = ResetTableRow;
    type Key = Date;
    const COLUMNS: &'static [&'static str] =
        &["ID", "reset date", "effective date", "terminating date", "rate"];
    const FEWEST: usize = 4;
    const DATE_COLUMN: usize = 1;

    fn record(&self, row: &Row) -> Result<ResetTableRow> {
        let (reset_date, (start, end)) = (row.date(1)?, period(row, 2)?);
        Ok(ResetTableRow { reset_date, start, end, rate: row.rate(4)? })
    }

    fn key(row: &ResetTableRow) -> Date {
        row.start
    }
}

/// The rates that are already set, as they were given.
pub(super) enum GivenResets {
    Single(Rate),
    History(History),
    Table(Vec<ResetTableRow>),
}

impl GivenResets {
    /// `name` is the argument's.
    pub fn known_on(self, value_date: Date, name: &'static str) -> Result<KnownRates> {
        Ok(match self {
            Self::Single(rate) => KnownRates::Single(rate),
            Self::History(history) => KnownRates::History(history.fixings(name, value_date)?),
            Self::Table(rows) => KnownRates::Table(rows),
        })
    }
}

/// fixed_reset_tbl, in any of its three forms.
pub(super) struct FixedResets;

impl Reader for FixedResets {
    type Output = GivenResets;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<GivenResets> {
        if let Ok(cell) = input.single()
            && (matches!(input, Input::Cell(_)) || is_data(cell))
        {
            return Rates::USUAL.of(cell).map(GivenResets::Single);
        }
        let history = Layout(&FixingHistory, |rows| GivenResets::History(History(rows)));
        read_any(input, &[&history, &Layout(&ResetTable, GivenResets::Table)])
    }

    fn describe(&self, rates: &GivenResets) -> Value {
        match rates {
            GivenResets::Single(rate) => format!("one rate, {rate}").into(),
            GivenResets::History(history) => {
                format!("a history of {}", FixingHistory.describe(history)).into()
            }
            GivenResets::Table(rows) => {
                format!("a reset table of {}", describe_dated(rows.iter().map(|row| row.reset_date))).into()
            }
        }
    }
}
