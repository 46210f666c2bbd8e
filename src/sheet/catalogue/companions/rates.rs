//! Converting between rates and discount factors, and reading forward rates off a curve.

use super::dates::{ACC, span};
use super::readers::Assuming;
use super::switches::{BASES, COMPOUNDINGS};
use crate::error::{Error, Field, Result};
use crate::market::{Curve, Interpolation, Quotation, QuoteBasis, RateBasis};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{DAY_COUNTS, DiscountFactors, FACTORS, INTERPOLATIONS, Numbers, Rates, Switch};
use crate::sheet::{Value, slips};
use crate::time::{Calendar, DayCount};

type Basis = Param<Switch<QuoteBasis>>;
type Days = Param<Switch<DayCount>>;

const BASIS_HELP: &str =
    "1 annual, 2 semi-annual, 3 quarterly, 4 monthly, 6 continuous, 7 simple, 8 discount.";

pub(super) static FREQ_TO: Basis = Param::required(
    "freq_to",
    "The result's compounding: 1 annual, 2 semi-annual, 3 quarterly, 4 monthly, 6 continuous.",
    COMPOUNDINGS,
);
pub(super) static FREQ_FROM: Basis =
    Param::required("freq_from", "The given rate's compounding, coded alike.", COMPOUNDINGS);
pub(super) static RATE_FROM: Param<Rates> =
    Param::required("rate_from", "The rate to convert.", Rates::USUAL);
pub(super) static RATE_BASIS_FROM: Basis = Param::required("rate_basis_from", BASIS_HELP, BASES);
pub(super) static ACC_FROM: Days = Param::required("acc_from", "The given rate's day count.", DAY_COUNTS);
pub(super) static RATE_BASIS_TO: Basis =
    Param::required("rate_basis_to", "The result's basis, coded alike.", BASES);
pub(super) static ACC_TO: Days = Param::required("acc_to", "The result's day count.", DAY_COUNTS);
pub(super) static RATE_ANN: Param<Rates> = Param::required("rate_ann", "The rate for a year.", Rates::USUAL);
pub(super) static RATE_BASIS: Basis = Param::required("rate_basis", BASIS_HELP, BASES);
pub(super) static ACC_RATE: Days = Param::required("acc_rate", "The rate's day count.", DAY_COUNTS);
pub(super) static DF: Param<Numbers> = Param::required("df", "The discount factor from d_e to d_t.", FACTORS);
pub(super) static DF_CRV: Param<Assuming<DiscountFactors>> = Param::required(
    "df_crv",
    "The curve: dates and discount factors.",
    Assuming(DiscountFactors, |_| {
        Some("the forward rate is inferred to be that of the factor on d_t over the one on d_e")
    }),
);
pub(super) static INTRP: Param<Switch<Interpolation>> = Param::required(
    "intrp",
    "Interpolation: 1 linear in discount factors, 2 cubic spline, 3 exponential, 4 linear in spot rates.",
    INTERPOLATIONS,
);

pub(super) fn quotation(
    args: &Arguments,
    basis: &'static Basis,
    day_count: &'static Days,
) -> Result<Quotation> {
    Ok(Quotation { basis: args.get(basis)?, day_count: args.get(day_count)? })
}

fn no_factor(name: &str) -> Error {
    Error::out_of_range(format!(
        "{name}: it leaves no discount factor over that time; check the rate and its basis."
    ))
}

fn factor_of(args: &Arguments, rate: &'static Param<Rates>, quotation: Quotation) -> Result<f64> {
    let (from, to) = span(args)?;
    quotation.factor(args.get(rate)?, from, to, &Calendar::default()).ok_or_else(|| no_factor(rate.name))
}

fn rate_of(args: &Arguments, factor: f64, quotation: Quotation) -> Result<Value> {
    let (from, to) = span(args)?;
    quotation.rate(factor, from, to, &Calendar::default()).map(Value::from).ok_or_else(|| {
        Error::out_of_range(format!(
            "d_t: too little time accrues from {from} to {to} to give a rate; give a later date."
        ))
    })
}

pub(super) fn recompound(args: &Arguments) -> Result<Value> {
    let (to, rate, from) = (args.get(&FREQ_TO)?, args.get(&RATE_FROM)?, args.get(&FREQ_FROM)?);
    from.factor(rate, 1.0)
        .and_then(|factor| to.rate(factor, 1.0))
        .map(Value::from)
        .ok_or_else(|| no_factor(RATE_FROM.name))
}

pub(super) fn requote(args: &Arguments) -> Result<Value> {
    let factor = factor_of(args, &RATE_FROM, quotation(args, &RATE_BASIS_FROM, &ACC_FROM)?)?;
    rate_of(args, factor, quotation(args, &RATE_BASIS_TO, &ACC_TO)?)
}

pub(super) fn factor_from_rate(args: &Arguments) -> Result<Value> {
    factor_of(args, &RATE_ANN, quotation(args, &RATE_BASIS, &ACC_RATE)?).map(Value::from)
}

pub(super) fn rate_from_factor(args: &Arguments) -> Result<Value> {
    rate_of(args, args.get(&DF)?, quotation(args, &RATE_BASIS, &ACC_RATE)?)
}

fn forward_by(args: &Arguments, quotation: Quotation) -> Result<Value> {
    let ((from, to), curve) = (span(args)?, Curve::new(Field::Curve, args.get(&DF_CRV)?, args.get(&INTRP)?)?);
    args.warn(DF_CRV.name, || slips::odd_factors(curve.nodes()));
    rate_of(args, curve.factor(to)? / curve.factor(from)?, quotation)
}

pub(super) fn simple_forward(args: &Arguments) -> Result<Value> {
    forward_by(args, Quotation { basis: QuoteBasis::Yield(RateBasis::Simple), day_count: args.get(&ACC)? })
}

pub(super) fn forward(args: &Arguments) -> Result<Value> {
    forward_by(args, quotation(args, &RATE_BASIS, &ACC_RATE)?)
}
