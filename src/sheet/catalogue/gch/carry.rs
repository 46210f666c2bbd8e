//! Carries: a bond's forward price from a repo rate, and the repo rate from a forward price.

use super::blotter::Blotter;
use super::params::YIELDS;
use crate::error::Result;
use crate::instrument::bond::Carry;
use crate::market::Rate;
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{Dates, Each, Numbers, Rates, Selection, Statistics};
use crate::sheet::{Choice, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Figure {
    Forward,
    Yield,
    Booked,
}

const FIGURES: &[(Choice, Figure)] = &[
    (Choice::word("forward", &["all_in"]), Figure::Forward),
    (Choice::word("yield", &["forward yield", "yld"]), Figure::Yield),
    (Choice::word("booked", &[]), Figure::Booked),
];

pub(super) static FORWARD_DATES: Param<Each<Dates>> =
    Param::required("d_forward", "The second leg's settlement date, or a column of them.", Each::new(Dates));
pub(super) static REPOS: Param<Each<Rates>> = Param::required(
    "repo",
    "The simple repo rate on act/365, such as 6.75%, or a column of them.",
    Each::new(Rates::RAND),
);
pub(super) static FORWARD_PRICES: Param<Each<Numbers>> = Param::required(
    "forward_price",
    "The second leg's all-in price per R100 nominal, or a column of them.",
    Each::new(Numbers::PER_HUNDRED),
);
pub(super) static CARRY_STAT: Param<Statistics<Figure>> = Param::or(
    "stat",
    "forward (the unrounded all-in price), yield, or booked (the price at that rounded yield); a list of them; or all.",
    Statistics::new(FIGURES),
    || Selection::only(Figure::Forward),
);

pub(super) fn forward(args: &Arguments) -> Result<Value> {
    let (blotter, dates) = (Blotter::read(args)?, args.get(&FORWARD_DATES)?);
    let (yields, repos) = (args.get(&YIELDS)?, args.get(&REPOS)?);
    blotter.spill_statistics(
        &[(FORWARD_DATES.name, &dates), (YIELDS.name, &yields), (REPOS.name, &repos)],
        &args.get(&CARRY_STAT)?,
        |settlement, row| {
            let carry =
                settlement.carry_to(dates.at(row, FORWARD_DATES.name)?, yields.at(row, YIELDS.name)?)?;
            Ok((carry, repos.at(row, REPOS.name)?))
        },
        |&(carry, repo): &(Carry, Rate), figure| match figure {
            Figure::Forward => carry.forward(repo),
            Figure::Yield => Ok(carry.forward_yield(repo)?.0),
            Figure::Booked => carry.booked(repo),
        },
    )
}

pub(super) fn implied_repo(args: &Arguments) -> Result<Value> {
    let (blotter, dates) = (Blotter::read(args)?, args.get(&FORWARD_DATES)?);
    let (yields, prices) = (args.get(&YIELDS)?, args.get(&FORWARD_PRICES)?);
    blotter.spill(
        &[(FORWARD_DATES.name, &dates), (YIELDS.name, &yields), (FORWARD_PRICES.name, &prices)],
        |settlement, row| {
            let carry =
                settlement.carry_to(dates.at(row, FORWARD_DATES.name)?, yields.at(row, YIELDS.name)?)?;
            let repo = carry.implied_repo(prices.at(row, FORWARD_PRICES.name)?)?;
            args.warn(FORWARD_PRICES.name, || {
                (repo < Rate::ZERO || !Rates::RAND.is_usual(repo)).then(|| {
                    "it implies a repo rate outside 1% to 30%; check that it is the all-in price.".into()
                })
            });
            Ok(repo.0)
        },
    )
}
