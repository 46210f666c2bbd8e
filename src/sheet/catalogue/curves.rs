//! Functions for reading and converting curves.

use super::common::{D_V, INTRP};
use super::declare;
use super::zero_curves::zero_curve;
use crate::error::{Field, Result, require};
use crate::market::{Curve, CurveBasis};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{CURVE_BASES, Dates, DiscountFactors, Each, Switch, ZeroNodes};
use crate::sheet::spill::{self, row};
use crate::sheet::{Value, slips};

macro_rules! list {
    ($then:ident) => { $then! { DatesAndCurves;
        CRV_DF(DF_CRV, DATES, INTRP) {
            body: discount_factors,
            help: "A curve's discount factor on a date, or on each of a row or column of dates.",
            example: ["df_crv=2027-01-04,1|2028-01-04,0.93|2029-01-04,0.86; dates=2027-07-05|2028-07-04; intrp=exponential"],
        }
        CRV_FROM_ZERO(D_V, ZERO_CRV, CRV_BASIS) {
            body: from_zero_rates,
            help: "A curve of dates and discount factors from zero rates, starting with the value date and 1. Time is act/365.",
            example: ["d_v=2027-01-04; zero_crv=2028-01-04,0.07|2029-01-04,0.0725; crv_basis=NACQ"],
        }
    }};
}
pub(crate) use list;
list!(declare);

static DATES: Param<Each<Dates>> =
    Param::required("dates", "A date, or a row or column of dates.", Each::new(Dates));
static DF_CRV: Param<DiscountFactors> =
    Param::required("df_crv", "The curve: dates and discount factors.", DiscountFactors);
static ZERO_CRV: Param<ZeroNodes> = Param::required("zero_crv", "Dates and zero rates.", ZeroNodes::ANY);
static CRV_BASIS: Param<Switch<CurveBasis>> = Param::required(
    "crv_basis",
    "How the rates compound: simple, NACA, NACS, NACQ, NACM or NACC. DF rebases discount factors. Leave it empty if the heading says.",
    CURVE_BASES,
);

fn discount_factors(args: &Arguments) -> Result<Value> {
    let curve = Curve::new(Field::Curve, args.get(&DF_CRV)?, args.get(&INTRP)?)?;
    args.warn(DF_CRV.name, || slips::odd_factors(curve.nodes()));
    let mut walk = curve.walk();
    args.get(&DATES)?.map(DATES.name, |date| walk.factor(date).map(Value::from))
}

fn from_zero_rates(args: &Arguments) -> Result<Value> {
    let value_date = args.get(&D_V)?;
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, value_date)?;
    let nodes = curve.factors_from(value_date)?;
    require!(nodes.len() > 1, "zero_crv: no date is after d_v, {value_date}; check both.");
    Ok(spill::table(false, ["Date", "Discount factor"], nodes.iter().map(|node| row![node.date, node.value])))
}
