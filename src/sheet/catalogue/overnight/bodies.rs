//! Reading an overnight-rate note from its arguments, and writing its results.

use super::params::*;
use crate::error::Result;
use crate::market::Fixings;
use crate::pricing::listed::ListedDates;
use crate::pricing::overnight::{Basis, Compounder, Fallback, Index, Observation, OvernightTerms};
use crate::sheet::Value;
use crate::sheet::catalogue::common::{HEADERS, check_order};
use crate::sheet::catalogue::spread_notes::*;
use crate::sheet::param::{Arguments, Reader};
use crate::sheet::spill::{self, row};
use crate::time::Calendar;

fn observation(args: &Arguments) -> Result<Observation> {
    let index = args.get(&INDEX)?;
    Ok(Observation {
        index,
        lookback: args.get(&LOOKBACK)?,
        is_shifted: args.get(&OBS_SHIFT)?,
        lockout: args.get(&LOCKOUT)?,
        decimals: args.get(&DECIMALS)?.map(|places| places as u8).or((index == Index::Zaronia).then_some(6)),
    })
}

fn calendar(args: &Arguments, index: Index) -> Result<Calendar> {
    let usual = || if index == Index::Zaronia { Calendar::south_africa() } else { Calendar::default() };
    Ok(args.get(&INDEX_HL)?.unwrap_or_else(usual))
}

pub(super) fn compounded_rate(args: &Arguments) -> Result<Value> {
    let (start, end, observation) = (args.get(&D_START)?, args.get(&D_END)?, observation(args)?);
    check_order((D_START.name, start), (D_END.name, end))?;
    let calendar = &calendar(args, observation.index)?;
    let unneeded = calendar.advance(end, -observation.lookback - observation.lockout);
    let fixings = &args.get(&ALL_FIXINGS)?.fixings(ALL_FIXINGS.name, unneeded)?;
    Ok(Compounder { observation, calendar, fixings, projection: None }.rate(start, end)?.rate.into())
}

pub(super) fn overnight_note(args: &Arguments) -> Result<OvernightTerms> {
    let index = args.get(&INDEX)?;
    let books_closed = args.get(&INDEX_BOOKS_CLOSED)?.unwrap_or(if index == Index::Zaronia { 5 } else { 0 });
    note(args, listed_dates(args, args.get(&INDEX_D_RUL)?, books_closed)?, calendar(args, index)?, None)
}

pub(super) fn jibar_note(args: &Arguments) -> Result<OvernightTerms> {
    let (dates, basis) =
        (listed_dates(args, args.get(&D_RUL)?, args.get(&BOOKS_CLOSED)?)?, args.get(&CRV_BASIS)?);
    let fallback = Fallback {
        cessation: args.get(&D_CESSATION)?,
        adjustment: args.get(&ADJ_SPRD)?,
        set_rates: set_rates(args)?,
        jibar_curve: args
            .get(&JIBAR_CRV)?
            .map(|nodes| basis.curve(JIBAR_CRV.name, nodes, dates.trade))
            .transpose()?,
    };
    note(args, dates, args.get(&HL)?, Some(fallback))
}

fn note(
    args: &Arguments,
    dates: ListedDates,
    calendar: Calendar,
    fallback: Option<Fallback>,
) -> Result<OvernightTerms> {
    Ok(OvernightTerms {
        dates,
        calendar,
        fallback,
        observation: observation(args)?,
        margin: args.get(&ISSUE_SPRD)?,
        floor: args.get(&FLOOR)?,
        fixings: match args.get(&FIXINGS)? {
            Some(history) => history.fixings(FIXINGS.name, dates.trade)?,
            None => Fixings::new(FIXINGS.name, Vec::new()),
        },
        curve: args.get(&CRV_BASIS)?.curve(ZERO_CRV.name, args.get(&ZERO_CRV)?, dates.trade)?,
    })
}

pub(super) fn statistics(args: &Arguments, terms: OvernightTerms, quoted: Quoted) -> Result<Value> {
    quoted.statistics(args, &terms.resolve()?, |spread| terms.curve_duration(spread))
}

pub(super) fn cash_flows(args: &Arguments, terms: OvernightTerms) -> Result<Value> {
    let note = terms.resolve()?;
    let (spread, _) = Quoted::AtSpread(&TRADE_SPRD).read(args, &note)?;
    let rows = note.discounted(spread).map(|(flow, factor)| {
        let basis = if flow.basis == Basis::Jibar {
            "JIBAR".into()
        } else {
            INDICES.describe(&terms.observation.index)
        };
        let (status, total) =
            (if flow.is_fixed { "fixed" } else { "projected" }, flow.coupon + flow.principal);
        row![
            flow.start,
            flow.end,
            flow.end - flow.start,
            basis,
            status,
            flow.index_rate,
            flow.coupon_rate,
            flow.coupon,
            flow.principal,
            total,
            factor,
            total * factor
        ]
    });
    #[rustfmt::skip]
    let headings = [
        "Start", "End", "Days", "Basis", "Status", "Index rate", "Coupon rate", "Coupon", "Principal", "Total",
        "Discount factor", "PV",
    ];
    Ok(spill::table(args.get(&HEADERS)?, headings, rows))
}
