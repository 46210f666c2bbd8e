//! The FINCAD family's input tables: fixed resets, amortisation, and the freestyle periods.

use crate::error::{Field, Result, require};
use crate::instrument::leg::{AmortisationRow, PayRow, Principal, ResetRow};
use crate::market::{Fixings, KnownRates, ResetTableRow};
use crate::sheet::read::{
    Content, FixingHistory, Numbers, Rates, Reader, Reading, Row, TableField, TableKind, describe_dated,
    field_names, lone_rate, read_any,
};
use crate::sheet::{ArgumentKind, Input, Value};
use crate::time::Date;

const ID: TableField = TableField::new("ID", Content::Amount, &["id", "no", "number", "period"]);
const RESET_DATE: TableField = TableField::new("reset date", Content::Date, &["reset", "fixing"]);
const START: TableField = TableField::new("effective date", Content::Date, &["effective", "start", "from"]);
const END: TableField =
    TableField::new("terminating date", Content::Date, &["terminating", "termination", "end", "to"]);
/// A leg that has not started needs no rates.
const RATE: TableField = TableField::new("rate", Content::Rate, &["fixing", "reset rate"]).optional();
const MARGIN: TableField = TableField::new("margin", Content::Rate, &["margin", "spread", "mgn"]).optional();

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
    row.read(column, &Numbers::AMOUNT)
}

/// Makes a table layout a reader. A layout that FINCAD does not publish says so.
macro_rules! table_reader {
    ($layout:ident, $date:ident, is_inferred: $is_inferred:literal) => {
        impl Reader for $layout {
            type Output = Vec<<Self as TableKind>::Record>;
            const KIND: ArgumentKind = ArgumentKind::Table;

            fn read(&self, input: &Input) -> Result<Self::Output> {
                self.read_table(input)
            }

            fn describe(&self, rows: &Self::Output) -> Value {
                describe_dated(rows.iter().map(|row| row.$date))
            }

            fn inferred(&self, _: &Input, _: &Self::Output) -> Option<String> {
                $is_inferred.then(|| format!("the columns are inferred to be {}", field_names(Self::FIELDS)))
            }
        }
    };
}

/// frn_tbl
pub(super) struct Amortisation;
table_reader!(Amortisation, date, is_inferred: false);

impl TableKind for Amortisation {
    type Record = AmortisationRow;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[
        TableField::new("date", Content::Date, &[]),
        TableField::new("notional", Content::Amount, &["notional", "nominal", "outstanding", "balance"])
            .or_just(&["principal"]),
        TableField::new(
            "principal payment",
            Content::Amount,
            &["payment", "repayment", "repaid", "paid", "amortisation", "amortization"],
        )
        .or_just(&["principal", "redemption"]),
    ];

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

impl TableKind for PayPeriods {
    type Record = PayRow;
    type Key = (Date, u64);
    const FIELDS: &'static [TableField] = &[
        ID,
        START,
        END,
        TableField::new("notional", Content::Amount, &["notional", "nominal", "principal"])
            .or_just(&["amount"]),
        MARGIN,
        TableField::new("payment date", Content::Date, &["payment", "pay", "paid"]).optional(),
    ];
    const DATE_FIELD: usize = 1;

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

impl TableKind for ResetPeriods {
    type Record = ResetRow;
    type Key = (Date, u64);
    const FIELDS: &'static [TableField] = &[ID, RESET_DATE, START, END, RATE, MARGIN];
    const DATE_FIELD: usize = 1;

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

impl TableKind for FixedPayments {
    type Record = Principal;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[
        TableField::new("date", Content::Date, &["payment date"]),
        TableField::new("amount", Content::Amount, &["principal", "payment"]),
    ];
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

impl TableKind for ResetTable {
    type Record = ResetTableRow;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[ID.optional(), RESET_DATE, START, END, RATE];
    const DATE_FIELD: usize = 1;

    fn record(&self, row: &Row) -> Result<ResetTableRow> {
        let (reset_date, (start, end)) = (row.date(1)?, period(row, 2)?);
        Ok(ResetTableRow { reset_date, start, end, rate: row.rate(4)? })
    }

    fn key(row: &ResetTableRow) -> Date {
        row.start
    }
}

/// fixed_reset_tbl, in any of its three forms.
pub(super) struct FixedResets;

const HISTORY: FixingHistory = FixingHistory::new(Field::KnownRates);

impl Reader for FixedResets {
    type Output = KnownRates;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<KnownRates> {
        if let Some(cell) = lone_rate(input) {
            return Rates::USUAL.of(cell).map(KnownRates::Single);
        }
        let history = Reading(&HISTORY, |rows, _| KnownRates::History(Fixings::new(HISTORY.field, rows)));
        read_any(input, &[&Reading(&ResetTable, |rows, _| KnownRates::Table(rows)), &history])
    }

    fn describe(&self, rates: &KnownRates) -> Value {
        match rates {
            KnownRates::None => "none".into(),
            KnownRates::Single(rate) => format!("one rate, {rate}").into(),
            KnownRates::History(history) => format!("a history of {}", HISTORY.describe(history)).into(),
            KnownRates::Table(rows) => {
                format!("a reset table of {}", describe_dated(rows.iter().map(|row| row.reset_date))).into()
            }
        }
    }
}
