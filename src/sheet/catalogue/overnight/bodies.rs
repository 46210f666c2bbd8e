//! Reading an overnight-rate note from its arguments, and writing its results.

use super::params::*;
use crate::cashflow::CashFlows;
use crate::error::{Field, Result};
use crate::instrument::Instrument;
use crate::instrument::listed::{ListedDates, PaymentDelay};
use crate::instrument::overnight::{Fallback, OvernightNote};
use crate::market::{Compounder, FallbackWindow, Fixings, Index, Market, Observation, ZARONIA};
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::flow_table::{self as column, flow_table};
use crate::sheet::catalogue::listed::*;
use crate::sheet::catalogue::market_data::MarketData;
use crate::sheet::catalogue::quoted::{Quoted, for_nominal};
use crate::sheet::catalogue::zero_curves::{checked, given_basis, stated_basis, zero_curve};
use crate::sheet::read::{FixingHistory, Optional, Rates};
use crate::sheet::{Value, slips};
use crate::time::{Calendar, Date, Roll, check_order};

fn observation(args: &Arguments) -> Result<Observation> {
    let index = args.get_or_default(&INDEX)?;
    Ok(Observation {
        index,
        lookback: args.get(&LOOKBACK)?,
        is_shifted: args.get(&OBS_SHIFT)?,
        lockout: args.get(&LOCKOUT)?,
        decimals: args.get(&DECIMALS)?.map(|places| places as u8).or(index.decimals),
        averaging: args.get(&AVERAGING)?,
        daily_floor: args.get(&DAILY_FLOOR)?,
        max_gap: args.get(&MAX_GAP)?,
    })
}

fn calendar(args: &Arguments, index: &Index) -> Result<Calendar> {
    let calendar = args.get(&INDEX_HL)?.unwrap_or_else(index.calendar);
    args.warn(INDEX_HL.name, || {
        (!calendar.has_holidays() && !args.is_given(&FIX_HL)).then(|| {
            format!(
                "there are no holidays, so {} is taken to be published on every weekday; name its calendar, or list them.",
                index.name
            )
        })
    });
    Ok(calendar)
}

/// A reader that takes the index's column from a table of several histories.
fn history_of(index: &Index) -> FixingHistory {
    FixingHistory { field: Field::Fixings, index: Some(index.name) }
}

/// Warns of an odd fixing among those that are observed from a period's `start`, up to the fixing of `last`.
fn check_fixings(
    args: &Arguments,
    fixings: &Fixings,
    observation: Observation,
    calendar: &Calendar,
    (start, last): (Date, Date),
) {
    args.warn(FIXINGS.name, || {
        let first = calendar.advance(calendar.adjust(start, Roll::Preceding), -observation.lookback);
        let days = fixings.between(first, last).filter(|&(day, _)| calendar.is_business_day(day));
        slips::odd_fixings(days, &Rates::usually_over(observation.index.least_usual))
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
        (start, calendar.advance(end, -1 - observation.lookback)),
    );
    Ok(Compounder { observation, calendar, fixings, projection: None }.rate(start, end)?.rate.into())
}

pub(super) fn fallback_rate(args: &Arguments) -> Result<Value> {
    let (start, paid, months) = (args.get(&D_RESET)?, args.get(&D_PAY)?, args.get(&MONTHS)?);
    check_order((D_RESET.name, start), (D_PAY.name, paid))?;
    args.warn(MONTHS.name, || {
        let period = start.years_to(paid) * 12.0;
        ((period - f64::from(months)).abs() > 0.75).then(|| {
            format!("the tenor is {months}, but the period is about {period:.0} months; unless it is a stub, give its own tenor.")
        })
    });
    let (calendar, adjustment) = (&(ZARONIA.calendar)(), args.get(&ADJ_SPRD)?);
    let fixings = &args.get_by(&ALL_FIXINGS, &history_of(&ZARONIA))?;
    let window = FallbackWindow::new(start, paid, months, calendar);
    check_fixings(args, fixings, Observation::plain(&ZARONIA), calendar, (window.start, window.end - 1));
    Ok((window.rate(calendar, fixings)? + adjustment).into())
}

pub(in crate::sheet) fn index(args: &Arguments) -> Result<&'static Index> {
    args.get(&INDEX)
}

/// The terms of a note that was issued on an overnight rate.
pub(in crate::sheet) fn overnight_terms(args: &Arguments) -> Result<OvernightNote> {
    let index = args.get(&INDEX)?;
    let books_closed = args.get(&INDEX_BOOKS_CLOSED)?.unwrap_or(index.books_closed);
    let dates = listed_dates(args, args.get(&INDEX_D_RUL)?, books_closed, calendar(args, index)?)?;
    let (observation, margin, floor) = (observation(args)?, args.get(&ISSUE_SPRD)?, args.get(&FLOOR)?);
    let (last_lockout, fixing_calendar) = (args.get(&LAST_LOCKOUT)?, args.get(&FIX_HL)?);
    let delay =
        PaymentDelay { business_days: args.get(&PAY_DELAY)?, spares_maturity: last_lockout.is_some() };
    let dates = ListedDates { delay, ..dates };
    Ok(OvernightNote { dates, observation, last_lockout, fixing_calendar, margin, floor, fallback: None })
}

/// The terms of a note that was issued on JIBAR.
pub(in crate::sheet) fn fallback_terms(args: &Arguments) -> Result<OvernightNote> {
    let dates = listed_dates(args, args.get(&D_RUL)?, args.get(&BOOKS_CLOSED)?, args.get(&HL)?)?;
    let (cessation, adjustment, first_rate) =
        (args.get(&D_CESSATION)?, args.get(&ADJ_SPRD)?, args.get(&FIRST_RATE)?);
    let (observation, margin, floor) = (observation(args)?, args.get(&ISSUE_SPRD)?, args.get(&FLOOR)?);
    Ok(OvernightNote {
        dates,
        observation,
        last_lockout: None,
        fixing_calendar: None,
        margin,
        floor,
        fallback: Some(Fallback { cessation, adjustment, first_rate }),
    })
}

fn market_data(args: &Arguments, note: &OvernightNote) -> Result<MarketData> {
    let (trade, settlement) = trade_and_settlement(args)?;
    let (curve, basis) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, trade)?;
    let jibar_curve = |listed| {
        let basis = stated_basis(&listed, JIBAR_CRV.name, given_basis(args, &CRV_BASIS)?)?.unwrap_or(basis);
        checked(args, listed, basis, Field::ForwardCurve, trade)
    };
    Ok(MarketData {
        known_rates: args.get_or_default(&RESET_RATE)?.unwrap_or_default(),
        forward_curve: args.get_or_default(&JIBAR_CRV)?.map(jibar_curve).transpose()?,
        fixings: args
            .get_by(&FIXINGS, &Optional { reader: history_of(note.observation.index), ..FIXINGS.reader })?,
        ..MarketData::new(trade, settlement, curve)
    })
}

/// Warns of an odd rate in the running period.
pub(in crate::sheet) fn check_flows(
    args: &Arguments,
    note: &OvernightNote,
    market: &Market,
    flows: &CashFlows,
) {
    let running = flows.flows[0];
    match note.jibar_terms(running.start) {
        Some(_) => check_running_jibar(args, running.index_rate),
        None => check_fixings(
            args,
            market.fixings,
            note.observation,
            note.fixing_calendar(),
            (running.start, market.settlement),
        ),
    }
}

pub(super) fn statistics(args: &Arguments, note: OvernightNote, quoted: Quoted) -> Result<Value> {
    let data = market_data(args, &note)?;
    let (market, flows) = (data.market(), note.cash_flows(&data.market())?);
    check_flows(args, &note, &market, &flows);
    quoted.listed_statistics(args, &note, &market, &flows)
}

pub(super) fn cash_flows(args: &Arguments, note: OvernightNote) -> Result<Value> {
    use column::{COUPON, COUPON_RATE, DATE, DAYS, END, FACTOR, FORWARD_RATE, PRINCIPAL, PV, START, TOTAL};
    let data = market_data(args, &note)?;
    let flows = note.cash_flows(&data.market())?;
    check_flows(args, &note, &data.market(), &flows);
    let index = note.observation.index.name;
    let basis: column::Column =
        ("Basis", &|line| note.jibar_terms(line.flow.start).map_or(index, |_| "JIBAR").into());
    let status: column::Column =
        ("Status", &|line| if line.flow.is_fixed { "fixed" } else { "projected" }.into());
    let index_rate = column::headed("Index rate", FORWARD_RATE);
    let mut columns =
        vec![START, END, DAYS, basis, status, index_rate, COUPON_RATE, COUPON, PRINCIPAL, TOTAL, FACTOR, PV];
    if note.dates.delay.business_days > 0 {
        columns.push(column::headed("Payment date", DATE));
    }
    flow_table(args, &for_nominal(args, flows)?, args.get(&TRADE_SPRD)?, &columns)
}
