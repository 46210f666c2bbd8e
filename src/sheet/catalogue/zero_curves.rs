//! Reading a zero curve together with its basis.

use crate::error::{Error, Field, Result};
use crate::market::{CurveBasis, ZeroCurve};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{CURVE_BASES, ListedCurve, Reader, Switch, ZeroNodes};
use crate::sheet::slips;
use crate::time::Date;

/// The JSE's curve has a row for each of some 15,000 days. A curve that someone typed has far fewer than this.
const DAILY_CURVE_ROWS: usize = 1_000;

/// Returns the curve and the basis that it was read on. `origin` is the first date that it is read from.
pub(super) fn zero_curve(
    args: &Arguments,
    curve: &'static Param<ZeroNodes>,
    basis: &'static Param<Switch<CurveBasis>>,
    origin: Date,
) -> Result<(ZeroCurve, CurveBasis)> {
    let given = given_basis(args, basis)?;
    let listed = args.get_by(curve, &ZeroNodes { wanted: given })?;
    let chosen = stated_basis(&listed, curve.name, given)?.map_or_else(
        || {
            args.warn(basis.name, || {
                (listed.nodes.len() > DAILY_CURVE_ROWS).then(|| {
                    "it is omitted, but a daily curve such as the JSE's is usually NACC; give the basis."
                        .into()
                })
            });
            args.get(basis)
        },
        Ok,
    )?;
    Ok((checked(args, listed, chosen, Field::Curve, origin)?, chosen))
}

pub(super) fn given_basis(
    args: &Arguments,
    basis: &'static Param<Switch<CurveBasis>>,
) -> Result<Option<CurveBasis>> {
    args.is_given(basis).then(|| args.get(basis)).transpose()
}

/// The basis that the call or else the table states. A heading that contradicts the call is an error.
pub(super) fn stated_basis(
    curve: &ListedCurve,
    name: &str,
    given: Option<CurveBasis>,
) -> Result<Option<CurveBasis>> {
    match (given, curve.basis_in_heading) {
        (Some(given), Some(headed)) if given != headed => Err(Error::unreadable(format!(
            "crv_basis: it is {}, but the heading of {name} says {}; leave crv_basis out, or correct one of them.",
            CURVE_BASES.describe(&given),
            CURVE_BASES.describe(&headed)
        ))),
        (given, headed) => Ok(given.or(headed).or(curve.basis_in_title)),
    }
}

/// Puts a listed curve on its basis, and warns of a node that is out of line and of a stale curve.
pub(super) fn checked(
    args: &Arguments,
    curve: ListedCurve,
    basis: CurveBasis,
    field: Field,
    origin: Date,
) -> Result<ZeroCurve> {
    if args.warnings.is_some() {
        slips::of_curve(&curve.nodes, basis, origin)
            .iter()
            .for_each(|warning| args.warn(field, || warning.clone()));
    }
    curve.on_basis(basis, field, origin, &|| args.signature.argument_for(Field::CurveBasis).is_some())
}
