//! Why a holding's value moved: from the earlier market to today's, one piece at a time.

use super::holding::Holding;
use crate::cashflow::CashFlow;
use crate::error::Result;
use crate::instrument::Mark;
use crate::market::rounding::{consideration, round};
use crate::market::{Fixings, KnownRates, Market, Rate, Today};
use crate::time::Date;

/// The furthest that a period's rate is set before the period starts.
const LONGEST_LAG: i32 = 10;

/// Amounts to the cent. `total + cash - total_before` is the sum of the five causes, with nothing left over.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ValueChange {
    pub total_before: f64,
    /// It includes the cash.
    pub time: f64,
    pub fixings: f64,
    pub curve: f64,
    pub spread: f64,
    /// The change in nominal, at today's price.
    pub trading: f64,
    /// The coupons and principal paid in between, on the earlier nominal.
    pub cash: f64,
    pub total: f64,
}

/// `before` is `None` for a new line. `now` is `None` for one that matures by settlement, and has no nominal if it was sold. With
/// no mark of its own, it keeps its earlier yield or spread.
pub(crate) fn value_change(
    before: Option<(Holding, Mark)>,
    now: Option<(Holding, Option<Mark>)>,
    [today, settlement]: [Date; 2],
) -> Result<ValueChange> {
    let Some((before, mark_before)) = before else {
        let total = now
            .and_then(|(now, mark)| Some(now.value(mark?)))
            .transpose()?
            .map_or(0.0, |valued| valued.total());
        return Ok(ValueChange { trading: total, total, ..ValueChange::default() });
    };
    let (valued, flows) = (before.value(mark_before)?, before.flows()?);
    let latest = now.map_or(before.market, |(now, _)| now.market);
    let with_actual_fixings =
        Market { known_rates: latest.known_rates, fixings: latest.fixings, ..before.market };
    // What a live line pays between today and settlement is still in its total.
    let last_paid = if now.is_some() { today } else { settlement };
    let cash = cash_paid(Holding { market: with_actual_fixings, ..before }, &flows, last_paid)?;
    let total_before = valued.total();
    let cents = |amount: f64| round(amount, 2);
    let Some((now, mark)) = now else {
        return Ok(ValueChange {
            total_before,
            time: cents(cash - total_before),
            cash,
            ..ValueChange::default()
        });
    };

    let held = Mark::Rate(valued.price.rate);
    let on_today = Market { today: Today::whole_day(today), settlement, ..with_actual_fixings };
    let (known_rates, fixings) = expected_rates(&before.market, &on_today, &flows)?;
    let as_expected = Market { known_rates: &known_rates, fixings: &fixings, ..on_today };
    let total_of = |holding: Holding, mark| holding.value(mark).map(|valued| valued.total());
    let after_time = total_of(Holding { market: as_expected, ..before }, held)?;
    let after_fixings = total_of(Holding { market: on_today, ..before }, held)?;
    let (earlier_nominal, mark) = (Holding { nominal: before.nominal, ..now }, mark.unwrap_or(held));
    let (after_curve, after_spread) = (total_of(earlier_nominal, held)?, total_of(earlier_nominal, mark)?);
    let total = total_of(now, mark)?;
    Ok(ValueChange {
        total_before,
        time: cents(after_time + cash - total_before),
        fixings: cents(after_fixings - after_time),
        curve: cents(after_curve - after_fixings),
        spread: cents(after_spread - after_curve),
        trading: cents(total - after_spread),
        cash,
        total,
    })
}

/// What was really paid up to today. `flows` are the holding's as they were projected.
fn cash_paid(holding: Holding, flows: &[CashFlow], today: Date) -> Result<f64> {
    let mut cash = 0.0;
    for flow in flows.iter().take_while(|flow| flow.paid <= today) {
        let mut paid = *flow;
        if !flow.is_fixed {
            // On the eve of its payment, every rate in a coupon is set.
            let eve = flow.paid - 1;
            let mut market = Market { today: Today::whole_day(eve), settlement: eve, ..holding.market };
            // A lone rate is the running period's, and says nothing of this one.
            if matches!(market.known_rates, KnownRates::Single(_)) {
                market.known_rates = &KnownRates::None;
            }
            paid = Holding { market, ..holding }
                .flows()?
                .into_iter()
                .find(|set| set.paid == flow.paid)
                .unwrap_or(paid);
        }
        cash +=
            consideration(paid.interest, holding.nominal)? + consideration(paid.principal, holding.nominal)?;
    }
    Ok(round(cash, 2))
}

/// The fixings up to today as the earlier market foresaw them. `flows` are the holding's on that market.
fn expected_rates(before: &Market, today: &Market, flows: &[CashFlow]) -> Result<(KnownRates, Fixings)> {
    let (from, to) = (before.today.date, today.today.date);
    let oldest = flows.first().map_or(from, |flow| flow.start.min(from)) - 100;
    let period_from = |day: Date| flows.iter().rfind(|flow| flow.start <= day).or(flows.first());
    let projected = |day: Date| period_from(day).filter(|flow| !flow.is_fixed).map(|flow| flow.index_rate);
    let known_rates = match today.known_rates {
        KnownRates::History(history) => {
            let expected = |day, _| Ok(projected(day + LONGEST_LAG).filter(|_| day > from));
            KnownRates::History(history.replaced(oldest, to, expected)?)
        }
        _ => projected(to).map_or_else(|| before.known_rates.clone(), KnownRates::Single),
    };
    let overnight_forward = |day: Date, next: Date| {
        let (Some(curve), Some(flow)) = (before.curve.filter(|_| day > from), period_from(day)) else {
            return Ok(None);
        };
        let years = flow.years * f64::from(next - day) / f64::from((flow.end - flow.start).max(1));
        Ok(Some(Rate::from_growth(before.view(curve, from).growth(day, next)?, years)))
    };
    Ok((known_rates, today.fixings.replaced(oldest, to, overnight_forward)?))
}
