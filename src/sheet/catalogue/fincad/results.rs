//! The bodies of the FINCAD family: statistics and tables of a leg.

use super::deal::{self, Deal};
use super::params::{
    DATE_TABLE, DIRTY_PRICE, DISCOUNT_MARGIN, DM_STAT, HEADERS, HISTORY_TABLE, HL, SPRD_STAT, STAT,
    TABLE_TYPE,
};
use super::switches::{DateTable, FlowTable};
use crate::cashflow::CashFlows;
use crate::error::Result;
use crate::instrument::leg::{Coupon, Figure, Projection, Reset, Statistic, Valuation};
use crate::market::Rate;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::PRICE_TYPE;
use crate::sheet::catalogue::flow_table::{self as column, flow_table};
use crate::sheet::memory;
use crate::sheet::read::Selection;
use crate::sheet::spill::{self, row};
use crate::sheet::{Value, slips};
use crate::time::{Calendar, Date};

/// What a leg is valued at.
#[derive(Clone, Copy)]
enum Quote {
    /// The curve as it stands.
    Curve,
    Margin(Rate),
    /// The margin that gives this value, accrued interest included.
    DirtyPrice(f64),
}

pub(super) fn price(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Quote::Curve, args.get(&STAT)?)
}

pub(super) fn price_at_margin(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Quote::Margin(args.get(&DISCOUNT_MARGIN)?), args.get(&DM_STAT)?)
}

pub(super) fn margin_at_price(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Quote::DirtyPrice(args.get(&DIRTY_PRICE)?), args.get(&SPRD_STAT)?)
}

/// Values the leg, and hands the valuation and the value date to `result`.
fn valued(
    args: &Arguments,
    deal: Deal,
    quote: Quote,
    result: &dyn Fn(&Valuation, Date) -> Result<Value>,
) -> Result<Value> {
    let today = deal::today(args)?;
    let (terms, data) = (deal.terms(args, !matches!(quote, Quote::Curve))?, deal.market_data(args, today)?);
    let market = data.market();
    let leg = terms.periods(&market)?;
    deal::check_leg(args, &terms, &leg, today.date);
    let margin = |flows: &CashFlows| match quote {
        Quote::Curve => Ok(Rate::ZERO),
        Quote::Margin(margin) => Ok(margin),
        Quote::DirtyPrice(price) => flows
            .spread_at(args.get_or_default(&PRICE_TYPE)?.all_in(price, flows.accrued))
            .inspect(|&margin| args.warn(DIRTY_PRICE.name, || slips::price_far_from_par(margin))),
    };
    result(&Valuation::new(&terms, &leg, &market, margin)?, today.date)
}

fn statistics(args: &Arguments, deal: Deal, quote: Quote, selection: Selection<Statistic>) -> Result<Value> {
    let selection = if args.signature.is_legacy() { selection.into_column() } else { selection };
    valued(args, deal, quote, &|valuation, _| {
        selection.spill(|statistic| {
            Ok(match valuation.statistic(statistic)? {
                Figure::Number(number) => number.into(),
                Figure::Date(date) => date.into(),
            })
        })
    })
}

pub(super) fn cash_flows(args: &Arguments, deal: Deal) -> Result<Value> {
    let (table, has_headers) = (args.get(&TABLE_TYPE)?, args.get_or_default(&HEADERS)?);
    valued(args, deal, Quote::Curve, &|valuation, value_date| match table {
        FlowTable::CashFlows => valued_flows(args, valuation, value_date),
        FlowTable::Resets => Ok(resets(&valuation.projection, has_headers)),
        FlowTable::Coupons => valued_coupons(valuation, value_date, has_headers),
    })
}

fn valued_flows(args: &Arguments, valuation: &Valuation, value_date: Date) -> Result<Value> {
    use column::{COUPON, DATE, PRINCIPAL, PV, TOTAL, headed};
    let columns: [column::Column; _] = [
        DATE,
        headed("Interest", COUPON),
        PRINCIPAL,
        TOTAL,
        ("PV of interest", &|line| (line.flow.interest * line.factor).into()),
        ("PV of principal", &|line| (line.flow.principal * line.factor).into()),
        headed("PV of total", PV),
        ("Accrued", &|line| valuation.projection.accrued_for(line.flow.paid, value_date).into()),
    ];
    flow_table(args, &valuation.cash_flows, valuation.margin, &columns)
}

fn resets(projection: &Projection, has_headers: bool) -> Value {
    let rows = projection.leg.coupons().iter().flat_map(|coupon| {
        projection.resets_of(coupon).map(|(reset, set)| {
            row![coupon.id, reset.reset_date, reset.start, reset.end, set.rate, set.rate + reset.margin]
        })
    });
    spill::table(
        has_headers,
        ["ID", "Reset date", "Effective", "Terminating", "Rate", "Rate with margin"],
        rows,
    )
}

const COUPON_HEADINGS: [&str; 7] =
    ["ID", "Effective", "Terminating", "Notional", "Compounded rate", "Rate with margin", "Interest"];

fn coupon_row(projection: &Projection, coupon: &Coupon) -> [Value; 7] {
    let flow = projection.flow(coupon);
    row![
        coupon.id,
        coupon.start,
        coupon.end,
        coupon.notional,
        flow.rate - coupon.margin,
        flow.rate,
        flow.interest
    ]
}

fn valued_coupons(valuation: &Valuation, value_date: Date, has_headers: bool) -> Result<Value> {
    let (projection, factors) = (&valuation.projection, valuation.cash_flows.factors(valuation.margin)?);
    let mut cells = memory::reserve((COUPON_HEADINGS.len() + 2) * (projection.leg.coupons().len() + 1))?;
    if has_headers {
        cells.extend(COUPON_HEADINGS.into_iter().chain(["PV of interest", "Accrued"]).map(Value::from));
    }
    for coupon in projection.leg.coupons() {
        let index = valuation.cash_flows.flows.partition_point(|flow| flow.paid < coupon.payment_date);
        let present_value = projection.flow(coupon).interest * factors[index];
        cells.extend(coupon_row(projection, coupon));
        cells.extend(row![present_value, projection.accrued(coupon, value_date)]);
    }
    Ok(spill::cells(COUPON_HEADINGS.len() + 2, cells))
}

/// The cash-flow tables without the columns that need a value date.
pub(super) fn history(args: &Arguments) -> Result<Value> {
    let ((terms, conventions), table, has_headers) =
        (deal::history(args)?, args.get(&HISTORY_TABLE)?, args.get_or_default(&HEADERS)?);
    let calendar = Calendar::default();
    let leg = terms.resolve(&calendar, None)?;
    let projection = Projection::of_history(&leg, conventions)?;
    Ok(match table {
        FlowTable::CashFlows => {
            let rows = projection
                .flows()
                .into_iter()
                .map(|flow| row![flow.paid, flow.interest, flow.principal, flow.total()]);
            spill::table(has_headers, ["Date", "Interest", "Principal", "Total"], rows)
        }
        FlowTable::Resets => resets(&projection, has_headers),
        FlowTable::Coupons => spill::table(
            has_headers,
            COUPON_HEADINGS,
            leg.coupons().iter().map(|coupon| coupon_row(&projection, coupon)),
        ),
    })
}

pub(super) fn dates(args: &Arguments) -> Result<Value> {
    let (today, calendar) = (deal::today(args)?, args.get(&HL)?);
    let (table, has_headers) = (args.get(&DATE_TABLE)?, args.get_or_default(&HEADERS)?);
    let leg = deal::dates_only(args)?.resolve(&calendar, today.date)?;
    if table == DateTable::Payments {
        let rows = leg.coupons().iter().map(|coupon| row![coupon.id, coupon.start, coupon.end]);
        return Ok(spill::table(has_headers, ["ID", "Effective", "Terminating"], rows));
    }
    let is_listed = |reset: &&Reset| table == DateTable::Resets || today.has_seen(reset.reset_date);
    let rows = leg.coupons().iter().flat_map(|coupon| {
        leg.resets_of(coupon)
            .iter()
            .filter(is_listed)
            .map(|reset| row![coupon.id, reset.reset_date, reset.start, reset.end])
    });
    Ok(spill::table(has_headers, ["ID", "Reset date", "Effective", "Terminating"], rows))
}
