//! The GCH functions that spill a table about one bond, or about the built-in ones.

use super::params::{BOND, DETAIL_NOMINAL, NOMINAL, YLD};
use super::terms::BooksClosedTerms;
use crate::cashflow::CashFlows;
use crate::error::Result;
use crate::instrument::Instrument;
use crate::instrument::bond::{Bond, MARKET_PLACES, built_in_bonds};
use crate::market::{Market, Rate};
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::{D_S, HEADERS};
use crate::sheet::catalogue::flow_table::{Column, DATE, flow_table};
use crate::sheet::read::Reader;
use crate::sheet::spill::{self, row};
use crate::time::DayMonth;

/// In the order of the specification's Example 1, with its symbols.
pub(super) fn detail(args: &Arguments) -> Result<Value> {
    let (bond, date, yld, nominal) =
        (args.get(&BOND)?, args.get(&D_S)?, args.get(&YLD)?, args.get(&DETAIL_NOMINAL)?);
    let settlement = bond.settle(date)?;
    let pricing = settlement.at_yield(yld);
    let consideration = pricing.consideration(nominal)?;
    let mut coupon_dates = [settlement.last_coupon, settlement.next_coupon];
    coupon_dates.sort_by_key(|&date| DayMonth::of(date));
    let coupon_day = |index: usize| DayMonth::of(coupon_dates[index]).to_string();
    let books_closed_day =
        |index: usize| DayMonth::of(bond.books_closed_for(coupon_dates[index])).to_string();
    Ok(spill::labelled([
        ("Yield to maturity (Y)", yld.into()),
        ("Settlement date (S)", date.into()),
        ("Maturity date (M)", bond.maturity.into()),
        ("Coupon (C)", bond.coupon.into()),
        ("First coupon day", coupon_day(0).into()),
        ("Second coupon day", coupon_day(1).into()),
        ("First books-closed day", books_closed_day(0).into()),
        ("Second books-closed day", books_closed_day(1).into()),
        ("Redemption amount (R)", bond.redemption.into()),
        ("Price decimal places (PROUND)", i32::from(MARKET_PLACES).into()),
        ("Last coupon date (LCD)", settlement.last_coupon.into()),
        ("Next coupon date (NCD)", settlement.next_coupon.into()),
        ("Books-closed date (BCD)", settlement.books_closed.into()),
        ("Coupons after the next (N)", settlement.later_coupons.into()),
        ("Cum 1, ex 0 (CUMEX)", i32::from(settlement.is_cum()).into()),
        ("Days accrued (DAYSACC)", settlement.days_accrued().into()),
        ("Coupon amount (CPN)", bond.coupon_amount().into()),
        ("Coupon payable next (CPN@NCD)", settlement.next_coupon_amount().into()),
        ("Half-year discount factor (F)", pricing.factor.into()),
        ("Broken period (BP)", pricing.broken_period.into()),
        ("Broken-period discount factor (BPF)", pricing.broken_factor.value.into()),
        ("First differential (dBPF)", pricing.broken_factor.first.into()),
        ("Second differential (d2BPF)", pricing.broken_factor.second.into()),
        ("Unrounded accrued interest", settlement.accrued().into()),
        ("Rounded accrued interest (ACCRINT)", settlement.rounded_accrued(MARKET_PLACES).into()),
        ("Unrounded all-in price", pricing.all_in.value.into()),
        ("Unrounded clean price", pricing.clean().into()),
        ("Rounded clean price (CP)", pricing.rounded_clean(MARKET_PLACES).into()),
        ("Rounded all-in price (AIP)", pricing.rounded_all_in(MARKET_PLACES).into()),
        ("First differential (dCPN)", pricing.coupons.first.into()),
        ("Second differential (d2CPN)", pricing.coupons.second.into()),
        ("First differential (dR)", pricing.redemption.first.into()),
        ("Second differential (d2R)", pricing.redemption.second.into()),
        ("First differential (dAIP)", pricing.all_in.first.into()),
        ("Second differential (d2AIP)", pricing.all_in.second.into()),
        ("Nominal", nominal.into()),
        ("Interest consideration", consideration.interest.into()),
        ("All-in consideration", consideration.all_in.into()),
        ("Clean consideration", consideration.clean.into()),
        ("Delta", pricing.delta().into()),
        ("Rands per point", pricing.rands_per_point().into()),
        ("Modified duration", pricing.modified_duration().into()),
        ("Duration", pricing.duration().into()),
        ("Second differential by yield", pricing.second_differential().into()),
        ("Convexity", pricing.convexity().into()),
    ]))
}

pub(super) fn cash_flows(args: &Arguments) -> Result<Value> {
    let (bond, nominal) = (args.get(&BOND)?, args.get(&NOMINAL)?);
    payments(args, &bond, &bond.cash_flows(&Market::on(args.get(&D_S)?))?, nominal, &[])
}

/// A bond's flows for a nominal, with any extra columns after the total.
pub(super) fn payments(
    args: &Arguments,
    bond: &Bond,
    flows: &CashFlows,
    nominal: f64,
    extras: &[Column],
) -> Result<Value> {
    let hundreds = nominal / 100.0;
    let columns: [Column; _] = [
        DATE,
        ("Books closed", &|line| bond.books_closed_for(line.flow.paid).into()),
        ("Coupon", &|line| (line.flow.interest * hundreds).into()),
        ("Redemption", &|line| (line.flow.principal * hundreds).into()),
        ("Total", &|line| (line.flow.interest * hundreds + line.flow.principal * hundreds).into()),
    ];
    flow_table(args, flows, Rate::ZERO, &[&columns, extras].concat())
}

pub(super) fn terms(args: &Arguments) -> Result<Value> {
    let terms = terms_row(&super::terms::bond(args)?);
    Ok(spill::cells(terms.len(), terms.into()))
}

pub(super) fn built_in(args: &Arguments) -> Result<Value> {
    let rows = built_in_bonds().iter().map(|(code, bond)| {
        let [maturity, coupon, books_closed, other_coupon, redemption] = terms_row(bond);
        row![*code, maturity, coupon, books_closed, other_coupon, redemption]
    });
    Ok(spill::table(
        args.get(&HEADERS)?,
        ["Code", "Maturity", "Coupon", "Books closed", "Other coupon", "Redemption"],
        rows,
    ))
}

fn terms_row(bond: &Bond) -> [Value; 5] {
    let books_closed = BooksClosedTerms.describe(&bond.books_closed);
    row![bond.maturity, bond.coupon, books_closed, bond.other_coupon().to_string(), bond.redemption]
}
