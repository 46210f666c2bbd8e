//! FINCAD's three swap curve functions.

use super::quotes::{Deposits, Swaps};
use super::rates::{ACC_RATE, RATE_BASIS, quotation};
use super::readers::Unused;
use super::switches::{BOOT_INTERPOLATIONS, BOOT_METHODS, CURVE_TABLES, EXTENSIONS, FORWARDS, QUOTES_USED};
use crate::error::{Error, Result, require};
use crate::market::{Forwards, Interpolation, Node, Rate, SwapCurve};
use crate::sheet::Value;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::{D_V, HL};
use crate::sheet::param::Param;
use crate::sheet::read::{Numbers, Optional, Rates, Switch};
use crate::sheet::spill::{self, row};
use crate::sheet::text::{CountUnit, Notation};

pub(super) static CASH_CRV: Param<Optional<Deposits>> = Param::optional(
    "cash_crv",
    "Deposits: start, end, rate, basis, day count, and 1 to use the row.",
    Deposits,
    "none",
);
pub(super) static FUT_CRV: Param<Unused> =
    Param::or("fut_crv", "Futures, which method_gen 2 leaves out.", Unused, || ());
pub(super) static SWP_CRV: Param<Optional<Swaps>> = Param::optional(
    "swp_crv",
    "Swaps: start, unadjusted end, par rate, the fixed leg's freq, day count and d_rul, and 1 to use the row.",
    Swaps,
    "none",
);
pub(super) static BOOT_SWAP: Param<Switch<Forwards>> =
    Param::required("boot_swap", "Forward rates between swaps: 1 constant, 5 quadratic.", FORWARDS);
pub(super) static BOOT_INTRP: Param<Switch<Interpolation>> =
    Param::required("boot_intrp", "Factors between rows: 1 linear, 3 exponential.", BOOT_INTERPOLATIONS);
pub(super) static METHOD_BOOT: Param<Switch<(Forwards, Interpolation)>> =
    Param::required("method_boot", "It must be 1: constant forwards, and linear in factors.", BOOT_METHODS);
pub(super) static FUT_SPLICE: Param<Unused> =
    Param::or("fut_splice", "How futures join the curve, which method_gen 2 does not need.", Unused, || ());
pub(super) static METHOD_GEN: Param<Switch<()>> =
    Param::required("method_gen", "It must be 2: cash and swaps.", QUOTES_USED);
pub(super) static MIN_YEARS: Param<Numbers> = Param::required(
    "min_years",
    "If the swaps end sooner, one more runs this many years from their start, at the first swap's rate, as FINCAD's does.",
    Numbers::new(Notation::PerHundred, 0.0..=300.0, "years from 0 to 300").counting(CountUnit::YEARS),
);
pub(super) static EXTEND_METHOD: Param<Switch<()>> = Param::or(
    "extend_method",
    "It must be 1, a constant swap rate, if min_years extends the curve.",
    EXTENSIONS,
    || (),
);
pub(super) static SPRD: Param<Rates> =
    Param::required("sprd", "A spread over the curve. It must be 0.", Rates::SPREAD);
pub(super) static SPRDTYPE: Param<Unused> =
    Param::or("sprdtype", "The kind of spread, which 0 does not need.", Unused, || ());
pub(super) static TABLE_TYPE: Param<Switch<()>> =
    Param::required("table_type", "It must be 3: date, discount factor and spot rate.", CURVE_TABLES);

pub(super) fn curve3(args: &Arguments) -> Result<Value> {
    extended(args, (args.get(&BOOT_SWAP)?, args.get(&BOOT_INTRP)?))
}

pub(super) fn curve2(args: &Arguments) -> Result<Value> {
    extended(args, args.get(&METHOD_BOOT)?)
}

pub(super) fn curve(args: &Arguments) -> Result<Value> {
    build(args, args.get(&METHOD_BOOT)?, 0.0)
}

fn extended(args: &Arguments, method: (Forwards, Interpolation)) -> Result<Value> {
    let (spread, ()) = (args.get(&SPRD)?, args.get(&TABLE_TYPE)?);
    require!(
        spread == Rate::ZERO,
        "sprd: no FINCAD figure is published for a spread such as {spread}; give 0."
    );
    build(args, method, args.get(&MIN_YEARS)?)
}

fn build(
    args: &Arguments,
    (forwards, interpolation): (Forwards, Interpolation),
    years: f64,
) -> Result<Value> {
    let (value_date, calendar, ()) = (args.get(&D_V)?, args.get(&HL)?, args.get(&METHOD_GEN)?);
    let deposits = &args.get(&CASH_CRV)?.map_or_else(Vec::new, |quotes| quotes.used);
    let swaps = &args.get(&SWP_CRV)?.map_or_else(Vec::new, |quotes| quotes.used);
    let (spot, calendar) = (quotation(args, &RATE_BASIS, &ACC_RATE)?, &calendar);
    calendar.check_covers(value_date)?;
    let mut curve =
        SwapCurve { value_date, deposits, swaps, extension: None, forwards, interpolation, calendar };
    let months = (years * 12.0 - 1e-9).ceil();
    curve.extension = curve.extension_to(months as i32)?;
    if let Some((added, last)) = curve.extension.zip(swaps.last()) {
        args.get_or_default(&EXTEND_METHOD)?;
        require!(
            months - years * 12.0 < 1e-9,
            "min_years: {years} ends in an odd period; give whole coupon periods."
        );
        args.warn(MIN_YEARS.name, || {
            (added.rate != last.rate).then(|| {
                format!(
                    "as in FINCAD, the extension to {} has the first swap's rate, {}, and not the last's, {}; quote a swap to that date.",
                    added.end, added.rate, last.rate
                )
            })
        });
    }
    let nodes = curve.nodes()?;
    // The value date's row repeats the next row's rate.
    let spot_rate = |node: &Node| {
        let Node { date, value } = if node.date == value_date { nodes[1] } else { *node };
        spill::cell(spot.rate(value, value_date, date, calendar).ok_or_else(|| {
            Error::out_of_range(format!(
                "acc_rate: no time accrues up to {date}, so it has no spot rate; count actual days."
            ))
        }))
    };
    Ok(spill::cells(3, nodes.iter().flat_map(|node| row![node.date, node.value, spot_rate(node)]).collect()))
}
