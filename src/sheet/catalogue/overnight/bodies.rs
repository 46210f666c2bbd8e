//! Reading an overnight-rate note from its arguments, and writing its results.

use super::params::*;
use crate::error::Result;
use crate::market::{Fixings, ZeroCurve};
use crate::pricing::listed::ListedDates;
use crate::pricing::overnight::{
    Basis, Compounder, Fallback, Index, Observation, OvernightNote, OvernightTerms,
};
use crate::sheet::Value;
use crate::sheet::catalogue::common::{HEADERS, check_order};
use crate::sheet::catalogue::spread_notes::*;
use crate::sheet::catalogue::zero_curves::{checked, given_basis, stated_basis, zero_curve};
use crate::sheet::param::Arguments;
use crate::sheet::read::{FixingHistory, Optional, Rates, Reader};
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::time::{Calendar, Date, Roll};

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
    let calendar = args.get(&INDEX_HL)?.unwrap_or_else(usual);
    args.warn(INDEX_HL.name, || {
        let index = INDICES.describe(&index);
        (!calendar.has_holidays()).then(|| {
            format!("there are no holidays, so {index} is taken to be published on every weekday; name its calendar, or list them.")
        })
    });
    Ok(calendar)
}

/// A reader that takes the index's column from a table of several histories.
fn history_of(index: Index) -> FixingHistory {
    let name = match index {
        Index::Zaronia => "zaronia",
        Index::Sofr => "sofr",
        Index::Sonia => "sonia",
    };
    FixingHistory { name: FIXINGS.name, index: Some(name) }
}

/// Warns of an odd fixing among those that the days from `start` to `end` observe.
fn check_fixings(
    args: &Arguments,
    fixings: &Fixings,
    observation: Observation,
    calendar: &Calendar,
    start: Date,
    end: Date,
) {
    args.warn(FIXINGS.name, || {
        let observed = |day| calendar.advance(calendar.adjust(day, Roll::Preceding), -observation.lookback);
        let usual = if observation.index == Index::Zaronia { Rates::RAND } else { Rates::USUAL };
        let days = fixings.between(observed(start), end).filter(|&(day, _)| calendar.is_business_day(day));
        slips::odd_fixings(days, &usual)
    });
}

pub(super) fn compounded_rate(args: &Arguments) -> Result<Value> {
    let (start, end, observation) = (args.get(&D_START)?, args.get(&D_END)?, observation(args)?);
    check_order((D_START.name, start), (D_END.name, end))?;
    let calendar = &calendar(args, observation.index)?;
    let fixings = &args.get_by(&ALL_FIXINGS, &history_of(observation.index))?;
    check_fixings(
        args,
        fixings,
        observation,
        calendar,
        start,
        calendar.advance(end, -1 - observation.lookback),
    );
    Ok(Compounder { observation, calendar, fixings, projection: None }.rate(start, end)?.rate.into())
}

pub(super) fn overnight_note(args: &Arguments) -> Result<OvernightTerms> {
    let index = args.get(&INDEX)?;
    let books_closed = args.get(&INDEX_BOOKS_CLOSED)?.unwrap_or(if index == Index::Zaronia { 5 } else { 0 });
    let dates = listed_dates(args, args.get(&INDEX_D_RUL)?, books_closed)?;
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, dates.trade)?;
    note(args, dates, calendar(args, index)?, curve, None)
}

pub(super) fn jibar_note(args: &Arguments) -> Result<OvernightTerms> {
    let dates = listed_dates(args, args.get(&D_RUL)?, args.get(&BOOKS_CLOSED)?)?;
    let (curve, basis) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, dates.trade)?;
    let jibar_curve = |listed| {
        let basis = stated_basis(&listed, JIBAR_CRV.name, given_basis(args, &CRV_BASIS)?)?.unwrap_or(basis);
        checked(args, listed, basis, JIBAR_CRV.name, dates.trade)
    };
    let fallback = Fallback {
        cessation: args.get(&D_CESSATION)?,
        adjustment: args.get(&ADJ_SPRD)?,
        set_rates: set_rates(args)?,
        jibar_curve: args.get(&JIBAR_CRV)?.map(jibar_curve).transpose()?,
    };
    note(args, dates, args.get(&HL)?, curve, Some(fallback))
}

fn note(
    args: &Arguments,
    dates: ListedDates,
    calendar: Calendar,
    curve: ZeroCurve,
    fallback: Option<Fallback>,
) -> Result<OvernightTerms> {
    let observation = observation(args)?;
    let history = Optional { reader: history_of(observation.index), ..FIXINGS.reader };
    Ok(OvernightTerms {
        dates,
        calendar,
        fallback,
        observation,
        margin: args.get(&ISSUE_SPRD)?,
        floor: args.get(&FLOOR)?,
        fixings: args.get_by(&FIXINGS, &history)?.unwrap_or_else(|| Fixings::new(FIXINGS.name, Vec::new())),
        curve,
    })
}

fn resolved(args: &Arguments, terms: &OvernightTerms) -> Result<OvernightNote> {
    let note = terms.resolve()?;
    let running = note.flows[0];
    if running.basis == Basis::Jibar {
        check_running_jibar(args, running.index_rate);
    } else {
        check_fixings(
            args,
            &terms.fixings,
            terms.observation,
            &terms.calendar,
            running.start,
            terms.dates.settlement,
        );
    }
    Ok(note)
}

pub(super) fn statistics(args: &Arguments, terms: OvernightTerms, quoted: Quoted) -> Result<Value> {
    quoted.statistics(args, &resolved(args, &terms)?, |spread| terms.curve_duration(spread))
}

pub(super) fn cash_flows(args: &Arguments, terms: OvernightTerms) -> Result<Value> {
    let note = resolved(args, &terms)?;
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
