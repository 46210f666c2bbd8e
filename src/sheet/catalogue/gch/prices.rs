//! The GCH functions that give a figure for each row of a blotter.

use super::blotter::Blotter;
use super::params::{Amount, CONSIDERATIONS, NOMINALS, PRICES, PROUND, RISKS, YIELDS, YROUND};
use crate::error::Result;
use crate::instrument::bond::{Consideration, Pricing};
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::PRICE_TYPE;

pub(super) fn all_in(args: &Arguments) -> Result<Value> {
    price(args, Pricing::rounded_all_in)
}

pub(super) fn clean(args: &Arguments) -> Result<Value> {
    price(args, Pricing::rounded_clean)
}

fn price(args: &Arguments, rounded: impl Fn(&Pricing, u8) -> f64) -> Result<Value> {
    let (blotter, yields, places) = (Blotter::read(args)?, args.get(&YIELDS)?, args.get(&PROUND)? as u8);
    blotter.spill(&[(YIELDS.name, &yields)], |settlement, row| {
        Ok(rounded(&settlement.at_yield(yields.at(row, YIELDS.name)?), places))
    })
}

pub(super) fn accrued(args: &Arguments) -> Result<Value> {
    let (blotter, places) = (Blotter::read(args)?, args.get(&PROUND)? as u8);
    blotter.spill(&[], |settlement, _| Ok(settlement.rounded_accrued(places)))
}

pub(super) fn implied_yield(args: &Arguments) -> Result<Value> {
    let (blotter, prices) = (Blotter::read(args)?, args.get(&PRICES)?);
    let (price_type, places) = (args.get(&PRICE_TYPE)?, args.get(&YROUND)? as u8);
    blotter.spill(&[(PRICES.name, &prices)], |settlement, row| {
        let all_in = price_type.all_in(prices.at(row, PRICES.name)?, settlement.accrued());
        Ok(settlement.yield_from_all_in(all_in, places)?.0)
    })
}

pub(super) fn consideration(args: &Arguments) -> Result<Value> {
    let (blotter, yields, nominals) = (Blotter::read(args)?, args.get(&YIELDS)?, args.get(&NOMINALS)?);
    blotter.spill_statistics(
        &[(YIELDS.name, &yields), (NOMINALS.name, &nominals)],
        &args.get(&CONSIDERATIONS)?,
        |settlement, row| {
            settlement.at_yield(yields.at(row, YIELDS.name)?).consideration(nominals.at(row, NOMINALS.name)?)
        },
        |consideration: &Consideration, amount| match amount {
            Amount::AllIn => Ok(consideration.all_in),
            Amount::Clean => Ok(consideration.clean),
            Amount::Interest => Ok(consideration.interest),
        },
    )
}

pub(super) fn risk(args: &Arguments) -> Result<Value> {
    let (blotter, yields) = (Blotter::read(args)?, args.get(&YIELDS)?);
    blotter.spill_statistics(
        &[(YIELDS.name, &yields)],
        &args.get(&RISKS)?,
        |settlement, row| Ok(settlement.at_yield(yields.at(row, YIELDS.name)?)),
        |pricing: &Pricing, risk| Ok(risk.of(pricing)),
    )
}
