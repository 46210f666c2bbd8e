//! Treasury bills and negotiable certificates of deposit.

use super::common::D_S;
use super::declare;
use crate::error::{Error, Result};
use crate::instrument::ncd::Ncd;
use crate::market::Rate;
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{Choice, Dates, Numbers, Optional, Rates, Selection, Statistics};

macro_rules! list {
    ($then:ident) => { $then! { SouthAfricanBonds;
        NCD_P(D_S, D_M, YLD, D_ISSUE, RATE, NOMINAL, STAT) {
            body: statistics,
            help: "The value of a negotiable certificate of deposit from its yield. With no rate it is a Treasury bill.",
            example: ["d_s=2026-12-29; d_m=2027-06-15; yld=0.071; d_issue=2026-06-15; rate=0.0745; nominal=1000000; stat=all"],
        }
    }};
}
pub(crate) use list;
list!(declare);

/// A year, and a few days for a maturity that was moved to a business day.
const LONGEST_USUAL_DAYS: i32 = 372;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Figure {
    AllIn,
    Accrued,
    Clean,
    MaturityValue,
    DiscountRate,
}

const FIGURES: &[(Choice, Figure)] = &[
    (Choice::word("all_in", &["dirty"]), Figure::AllIn),
    (Choice::word("accrued", &["accrued interest"]), Figure::Accrued),
    (Choice::word("clean", &[]), Figure::Clean),
    (Choice::word("maturity_value", &[]), Figure::MaturityValue),
    (Choice::word("discount_rate", &[]), Figure::DiscountRate),
];

static D_M: Param<Dates> = Param::required("d_m", "Maturity date, on which it is paid.", Dates);
static YLD: Param<Rates> = Param::required(
    "yld",
    "The simple yield on act/365, such as 7.2%. It is not the discount rate.",
    Rates::RAND,
);
static D_ISSUE: Param<Optional<Dates>> =
    Param::optional("d_issue", "A certificate's issue date, from which interest runs.", Dates, "none");
static RATE: Param<Optional<Rates>> = Param::optional(
    "rate",
    "A certificate's simple interest rate, paid at maturity.",
    Rates::NOT_NEGATIVE,
    "none: a Treasury bill",
);
static NOMINAL: Param<Numbers> = Param::or("nominal", "Nominal amount in rand.", Numbers::AMOUNT, || 100.0);
static STAT: Param<Statistics<Figure>> = Param::or(
    "stat",
    "all_in, accrued, clean, maturity_value or discount_rate; a list of them; or all. None is rounded.",
    Statistics::new(FIGURES),
    || Selection::only(Figure::AllIn),
);

pub(in crate::sheet) fn terms(args: &Arguments) -> Result<Ncd> {
    let (maturity, issue) = (args.get(&D_M)?, args.get(&D_ISSUE)?);
    let interest = match (issue, args.get(&RATE)?.filter(|&rate| rate != Rate::ZERO)) {
        (None, Some(_)) => {
            return Err(Error::unreadable(format!(
                "{}: a certificate's interest runs from its issue date; give it, or leave out {} for a bill.",
                D_ISSUE.name, RATE.name
            )));
        }
        (issue, rate) => issue.zip(rate),
    };
    args.warn(RATE.name, || {
        (issue.is_some() && interest.is_none()).then(|| {
            "there is an issue date but no rate, so this is priced as a bill; give a certificate's rate."
                .into()
        })
    });
    args.warn(D_M.name, || {
        interest.filter(|&(issue, _)| maturity - issue > LONGEST_USUAL_DAYS).map(|_| {
            "a certificate of over a year usually pays interest before maturity; this one is priced as paying it all at the end."
                .into()
        })
    });
    Ok(Ncd { maturity, interest, nominal: args.get(&NOMINAL)? })
}

fn statistics(args: &Arguments) -> Result<Value> {
    let (settlement, ncd, yld) = (args.get(&D_S)?, terms(args)?, args.get(&YLD)?);
    let all_in = ncd.all_in(settlement, yld)?;
    args.get(&STAT)?.spill(|figure| {
        Ok(Value::Number(match figure {
            Figure::AllIn => all_in,
            Figure::Accrued => ncd.accrued(settlement),
            Figure::Clean => ncd.clean(settlement, yld)?,
            Figure::MaturityValue => ncd.maturity_value(),
            Figure::DiscountRate => ncd.discount_rate(settlement, yld)?.0,
        }))
    })
}
