//! The bodies of the FINCAD family: statistics and tables of a leg.

use super::deal::{self, Deal};
use super::params::{
    DATE_TABLE, DIRTY_PRICE, DISCOUNT_MARGIN, DM_STAT, HEADERS, HISTORY_TABLE, HL, SPRD_STAT, STAT,
    TABLE_TYPE,
};
use super::switches::{DateTable, FlowTable};
use crate::error::Result;
use crate::market::Rate;
use crate::pricing::leg::{Coupon, Discounting, Figure, Projection, Reset, Statistic, Valuation};
use crate::sheet::Value;
use crate::sheet::param::Arguments;
use crate::sheet::read::Selection;
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::time::Calendar;

pub(super) fn price(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Discounting::OnCurve, args.get(&STAT)?)
}

pub(super) fn price_at_margin(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Discounting::AtMargin(args.get(&DISCOUNT_MARGIN)?), args.get(&DM_STAT)?)
}

pub(super) fn margin_at_price(args: &Arguments, deal: Deal) -> Result<Value> {
    statistics(args, deal, Discounting::ToDirtyPrice(args.get(&DIRTY_PRICE)?), args.get(&SPRD_STAT)?)
}

fn valued(
    args: &Arguments,
    deal: Deal,
    discounting: Discounting,
    result: impl FnOnce(&Valuation) -> Result<Value>,
) -> Result<Value> {
    let (today, calendar, conventions) = (deal::today(args)?, args.get(&HL)?, deal.conventions(args)?);
    let (curves, leg) = (deal::curves(args, today.date)?, deal.leg(args, &calendar, today)?);
    result(&Valuation::new(&leg, conventions, &curves, today.date, discounting)?)
}

fn statistics(
    args: &Arguments,
    deal: Deal,
    discounting: Discounting,
    wanted: Selection<Statistic>,
) -> Result<Value> {
    let wanted = if args.function.is_legacy() { wanted.into_column() } else { wanted };
    valued(args, deal, discounting, |valuation| {
        args.warn(DIRTY_PRICE.name, || match (discounting, valuation.statistic(Statistic::DiscountMargin)) {
            (Discounting::ToDirtyPrice(_), Ok(Figure::Number(margin))) => {
                slips::price_far_from_par(Rate(margin))
            }
            _ => None,
        });
        wanted.spill(|statistic| {
            Ok(match valuation.statistic(statistic)? {
                Figure::Number(number) => number.into(),
                Figure::Date(date) => date.into(),
            })
        })
    })
}

pub(super) fn cash_flows(args: &Arguments, deal: Deal) -> Result<Value> {
    let (table, has_headers) = (args.get(&TABLE_TYPE)?, args.get(&HEADERS)?);
    valued(args, deal, Discounting::OnCurve, |valuation| match table {
        FlowTable::CashFlows => valued_flows(valuation, has_headers),
        FlowTable::Resets => Ok(resets(&valuation.projection, has_headers)),
        FlowTable::Coupons => valued_coupons(valuation, has_headers),
    })
}

fn valued_flows(valuation: &Valuation, has_headers: bool) -> Result<Value> {
    let rows = valuation.flows.iter().zip(valuation.factors()?).zip(valuation.accrued_by_flow()).map(
        |((flow, factor), accrued)| {
            let [interest, principal, total] = [flow.interest, flow.principal, flow.total()];
            row![
                flow.date,
                interest,
                principal,
                total,
                interest * factor,
                principal * factor,
                total * factor,
                accrued
            ]
        },
    );
    let headings = [
        "Date",
        "Interest",
        "Principal",
        "Total",
        "PV of interest",
        "PV of principal",
        "PV of total",
        "Accrued",
    ];
    Ok(spill::table(has_headers, headings, rows))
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
    let amount = projection.amount(coupon);
    let rate = amount.compounded_rate;
    row![coupon.id, coupon.start, coupon.end, coupon.notional, rate, rate + coupon.margin, amount.interest]
}

fn valued_coupons(valuation: &Valuation, has_headers: bool) -> Result<Value> {
    let (projection, factors) = (&valuation.projection, valuation.factors()?);
    let mut cells = Vec::new();
    if has_headers {
        cells.extend(COUPON_HEADINGS.into_iter().chain(["PV of interest", "Accrued"]).map(Value::from));
    }
    for coupon in projection.leg.coupons() {
        let present_value =
            projection.amount(coupon).interest * factors[valuation.flow_index(coupon.payment_date)];
        cells.extend(coupon_row(projection, coupon));
        cells.extend(row![present_value, projection.accrued(coupon, valuation.value_date)]);
    }
    Ok(spill::cells(COUPON_HEADINGS.len() + 2, cells))
}

/// The cash-flow tables without the columns that need a value date.
pub(super) fn history(args: &Arguments) -> Result<Value> {
    let ((terms, conventions), table, has_headers) =
        (deal::history(args)?, args.get(&HISTORY_TABLE)?, args.get(&HEADERS)?);
    let calendar = Calendar::default();
    let leg = terms.resolve(&calendar, None)?;
    let projection = Projection::of_history(&leg, conventions)?;
    Ok(match table {
        FlowTable::CashFlows => {
            let rows = projection
                .flows()
                .into_iter()
                .map(|flow| row![flow.date, flow.interest, flow.principal, flow.total()]);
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
    let (table, has_headers) = (args.get(&DATE_TABLE)?, args.get(&HEADERS)?);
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
