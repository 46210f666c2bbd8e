//! Writing cash flows as a table: a row for each flow, and the columns that a function chooses.

use super::common::HEADERS;
use crate::cashflow::{CashFlow, CashFlows};
use crate::error::Result;
use crate::market::Rate;
use crate::sheet::arguments::Arguments;
use crate::sheet::memory;
use crate::sheet::{Value, spill};

/// A flow, with its discount factor from settlement.
pub(super) struct Line<'a> {
    pub index: usize,
    pub flow: &'a CashFlow,
    pub factor: f64,
    /// The discount factor back to the flow before, or to settlement.
    pub period_factor: f64,
}

/// A heading, and how to fill the cells under it.
pub(super) type Column<'a> = (&'static str, &'a dyn Fn(&Line) -> Value);

pub(super) const START: Column = ("Start", &|line| line.flow.start.into());
pub(super) const END: Column = ("End", &|line| line.flow.end.into());
pub(super) const DATE: Column = ("Date", &|line| line.flow.paid.into());
pub(super) const DAYS: Column = ("Days", &|line| (line.flow.end - line.flow.start).into());
pub(super) const FORWARD_RATE: Column = ("Forward rate", &|line| line.flow.index_rate.into());
pub(super) const COUPON_RATE: Column = ("Coupon rate", &|line| line.flow.rate.into());
pub(super) const COUPON: Column = ("Coupon", &|line| line.flow.interest.into());
pub(super) const PRINCIPAL: Column = ("Principal", &|line| line.flow.principal.into());
pub(super) const TOTAL: Column = ("Total", &|line| line.flow.total().into());
pub(super) const FACTOR: Column = ("Discount factor", &|line| line.factor.into());
pub(super) const PV: Column = ("PV", &|line| (line.flow.total() * line.factor).into());

/// The same column under another heading.
pub(super) fn headed<'a>(heading: &'static str, (_, cell): Column<'a>) -> Column<'a> {
    (heading, cell)
}

/// The table has its headings on top if the function's `headers` asks for them.
pub(super) fn flow_table(
    args: &Arguments,
    cash_flows: &CashFlows,
    spread: Rate,
    columns: &[Column],
) -> Result<Value> {
    let factors = cash_flows.factors(spread)?;
    let mut cells = memory::reserve(columns.len() * (factors.len() + 1))?;
    if args.get_or_default(&HEADERS)? {
        cells.extend(columns.iter().map(|&(heading, _)| Value::from(heading)));
    }
    for (index, (flow, &factor)) in cash_flows.flows.iter().zip(&factors).enumerate() {
        let previous = index.checked_sub(1).map_or(1.0, |previous| factors[previous]);
        let line = Line { index, flow, factor, period_factor: factor / previous };
        cells.extend(columns.iter().map(|(_, cell)| cell(&line)));
    }
    Ok(spill::cells(columns.len(), cells))
}
