//! The FRB functions that price a bond by the curve method.

use super::params::*;
use crate::cashflow::CashFlows;
use crate::error::{Error, Field, Result};
use crate::instrument::Instrument;
use crate::instrument::frb::CurveBond;
use crate::market::{CurveBasis, Rate, RateBasis};
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::D_S;
use crate::sheet::catalogue::flow_table::{self as column, flow_table};
use crate::sheet::catalogue::market_data::MarketData;
use crate::sheet::catalogue::zero_curves::checked;
use crate::sheet::read::{CURVE_BASES, Reader};
use crate::time::Frequency;

/// The bond's cash flows, and the desired spread.
fn priced(args: &Arguments) -> Result<(CashFlows, Rate)> {
    let (settlement, coupons) = (args.get(&D_S)?, coupon_terms(args)?);
    let (current_coupon, contracted_spread) = (args.get(&COUPON)?, args.get(&CONTRACTED_SPRD)?);
    let (spread, method) = (args.get(&DESIRED_SPRD)?, args.get(&SPRD_METH)?);
    let (listed, simple) = (args.get(&ZERO_CRV)?, CurveBasis::Rates(RateBasis::Simple));
    let usable = [simple, CurveBasis::Rates(RateBasis::Compounded(Frequency::SemiAnnual))];
    if let Some(basis) = listed.basis_in_heading.filter(|basis| !usable.contains(basis)) {
        return Err(Error::unreadable(format!(
            "zero_crv: the heading says {}; give rates that are simple under a year, and semi-annual from a year on.",
            CURVE_BASES.describe(&basis)
        )));
    }
    let data =
        MarketData::new(settlement, settlement, checked(args, listed, simple, Field::Curve, settlement)?);
    Ok((CurveBond { coupons, current_coupon, contracted_spread, method }.cash_flows(&data.market())?, spread))
}

pub(super) fn price(args: &Arguments) -> Result<Value> {
    let (flows, spread) = priced(args)?;
    let all_in = flows.all_in(spread)?;
    args.get(&CURVE_STAT)?.spill(|statistic| {
        Ok(Value::Number(match statistic {
            CurveStatistic::AllIn => all_in,
            CurveStatistic::Clean => all_in - flows.accrued,
            CurveStatistic::Accrued => flows.accrued,
            CurveStatistic::FirstCoupon => CurveBond::price_from_first_coupon(&flows, spread)?,
        }))
    })
}

pub(super) fn cash_flows(args: &Arguments) -> Result<Value> {
    use column::{COUPON, COUPON_RATE, DATE, FACTOR, FORWARD_RATE, PRINCIPAL, PV, TOTAL};
    let (flows, spread) = priced(args)?;
    let spots = flows.discounting.spots();
    let years: column::Column = ("Years", &|line| spots[line.index].years.into());
    let zero_rate: column::Column = ("Zero rate", &|line| spots[line.index].rate.into());
    let columns = [DATE, years, zero_rate, FORWARD_RATE, COUPON_RATE, COUPON, PRINCIPAL, TOTAL, FACTOR, PV];
    flow_table(args, &flows, spread, &columns)
}
