//! The FRB functions that price a bond by the market method.

use super::params::*;
use crate::error::Result;
use crate::instrument::Instrument;
use crate::instrument::frb::{FrbBond, issue_price};
use crate::market::Market;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::{D_S, PRICE_TYPE};
use crate::sheet::catalogue::flow_table::{self as column, flow_table};
use crate::sheet::{Value, slips};

pub(in crate::sheet) fn terms(args: &Arguments) -> Result<FrbBond> {
    let (coupons, current_coupon, benchmark) =
        (coupon_terms(args)?, args.get(&COUPON)?, args.get(&BENCHMARK)?);
    Ok(FrbBond {
        coupons,
        current_coupon,
        benchmark,
        contracted_spread: args.get(&CONTRACTED_SPRD)?,
        reset_frequency: args.get(&RESET_FREQ)?.unwrap_or(coupons.frequency),
        next_reset: args.get(&D_NEXT_RESET)?,
        stub_rate: args.get(&STUB_RATE)?.unwrap_or(benchmark),
    })
}

pub(super) fn price(args: &Arguments) -> Result<Value> {
    let (market, bond) = (Market::on(args.get(&D_S)?), terms(args)?);
    let (flows, spread) = (bond.cash_flows(&market)?, args.get(&DESIRED_SPRD)?);
    let all_in = flows.all_in(spread)?;
    args.get(&STAT)?.spill(|statistic| {
        Ok(Value::Number(match statistic {
            MarketStatistic::AllIn => all_in,
            MarketStatistic::Clean => all_in - flows.accrued,
            MarketStatistic::Accrued => flows.accrued,
            MarketStatistic::Duration => bond.curve_duration(&market, spread)?,
            MarketStatistic::SpreadDuration => flows.spread_duration(spread)?,
        }))
    })
}

pub(super) fn spread(args: &Arguments) -> Result<Value> {
    let market = Market::on(args.get(&D_S)?);
    let flows = terms(args)?.cash_flows(&market)?;
    let spread = flows.spread_at(args.get(&PRICE_TYPE)?.all_in(args.get(&PRICE)?, flows.accrued))?;
    args.warn(PRICE.name, || slips::price_far_from_par(spread));
    Ok(spread.into())
}

pub(super) fn cash_flows(args: &Arguments) -> Result<Value> {
    use column::{COUPON, COUPON_RATE, DATE, FACTOR, PRINCIPAL, PV, TOTAL};
    let (market, bond) = (Market::on(args.get(&D_S)?), terms(args)?);
    let (flows, (periods, _)) = (bond.cash_flows(&market)?, bond.coupons.after(market.settlement)?);
    let years: column::Column = ("Years", &|line| periods[line.index].years.into());
    flow_table(
        args,
        &flows,
        args.get(&DESIRED_SPRD)?,
        &[DATE, years, COUPON_RATE, COUPON, PRINCIPAL, TOTAL, FACTOR, PV],
    )
}

pub(super) fn price_at_issue(args: &Arguments) -> Result<Value> {
    let (benchmark, contracted, desired) =
        (args.get(&BENCHMARK)?, args.get(&CONTRACTED_SPRD)?, args.get(&DESIRED_SPRD)?);
    issue_price(benchmark, contracted, desired, args.get(&YEARS)?, args.get(&FREQ)?).map(Value::from)
}
