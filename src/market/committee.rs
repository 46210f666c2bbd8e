//! The steps of FIMMDA's valuation committee: the benchmark, and the desired spread. Volumes are in crore.

use super::fixings::{Blank, Fixing, Fixings};
use super::rate::Rate;
use crate::error::Field::{self, PolledSpread};
use crate::error::{Error, Result};
use crate::time::Date;

const FEWEST_DEALS: usize = 3;
const TRADED_VOLUME: f64 = 25.0;
const QUOTED_VOLUME: f64 = 15.0;
const COMBINED_VOLUME: f64 = 30.0;
const WIDEST_QUOTE: Rate = Rate(0.001);
/// When the screen is read.
pub(crate) const OBSERVATION_HOURS: [u8; 3] = [12, 14, 16];
/// Keeps a figure that is exactly on a threshold from missing it in binary.
const TOLERANCE: f64 = 1e-9;

/// The last so many auctions on or before a date, oldest first.
pub(crate) fn last_auctions(auctions: &Fixings, date: Date, count: usize) -> Result<Vec<(Date, Rate)>> {
    let (held, field) = (auctions.up_to(date), Field::Fixings);
    let Some(first) = held.len().checked_sub(count) else {
        return Err(Error::not_available(format!(
            "{field}: {count} auctions on or before {date} are needed, and the table has {}; add the earlier ones.",
            held.len()
        )));
    };
    let with_rate = |&Fixing { date, rate }| {
        let blank = |row: Blank| {
            row.error(format!("{field}: {row} ({date}) has no rate; give it, or delete the row."))
        };
        Ok((date, rate.map_err(blank)?))
    };
    held[first..].iter().map(with_rate).collect()
}

/// The benchmark: the average of the auctions' yields.
pub(crate) fn benchmark(auctions: &[(Date, Rate)]) -> Rate {
    Rate(auctions.iter().map(|(_, rate)| rate.0).sum::<f64>() / auctions.len() as f64)
}

/// A trade, a bid or an offer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Order {
    pub yield_to_maturity: Rate,
    pub volume: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trade {
    pub date: Date,
    pub order: Order,
}

/// The screen at one time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quote {
    pub date: Date,
    /// One of the observation hours.
    pub hour: u8,
    pub bid: Option<Order>,
    pub offer: Option<Order>,
}

impl Quote {
    /// Its bid and offer, if it has both and they are close enough to count.
    fn both_sides(&self) -> Option<[Order; 2]> {
        let (bid, offer) = self.bid.zip(self.offer)?;
        ((bid.yield_to_maturity - offer.yield_to_maturity).0.abs() <= WIDEST_QUOTE.0 + TOLERANCE)
            .then_some([bid, offer])
    }
}

/// What the market showed of a bond. Each list is in order of time.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub trades: Vec<Trade>,
    pub quotes: Vec<Quote>,
}

/// The rules that give a spread, in the committee's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Trades,
    BidsAndOffers,
    Combined,
    /// No day meets the thresholds.
    Polled,
}

/// A desired spread, with the rule and the day that gave it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decision {
    pub date: Date,
    pub rule: Rule,
    pub spread: Rate,
}

impl Evidence {
    /// The latest market yield is carried until the benchmark is next fixed. With none, the polled spread serves.
    pub fn decide(
        &self,
        (benchmark_date, benchmark): (Date, Rate),
        value_date: Date,
        polled: Option<Rate>,
    ) -> Result<Decision> {
        let from_market = (0..=value_date - benchmark_date).map(|days| value_date - days).find_map(|date| {
            let trades: Vec<Order> =
                on_day(&self.trades, date, |trade| trade.date).iter().map(|trade| trade.order).collect();
            let quotes = on_day(&self.quotes, date, |quote| quote.date);
            // The same orders may stand on the screen all day, so only one sighting adds to the trades: the last
            // that is enough.
            let combined = || {
                let mut sightings = quotes.iter().rev().filter_map(Quote::both_sides);
                sightings.find_map(|sides| weighted_yield(&[&trades[..], &sides].concat(), COMBINED_VOLUME))
            };
            let (rule, yield_to_maturity) = (weighted_yield(&trades, TRADED_VOLUME)
                .map(|rate| (Rule::Trades, rate)))
            .or_else(|| Some((Rule::BidsAndOffers, quoted_yield(quotes)?)))
            .or_else(|| Some((Rule::Combined, combined()?)))?;
            Some(Decision { date, rule, spread: yield_to_maturity - benchmark })
        });
        let from_poll = polled.map(|spread| Decision { date: value_date, rule: Rule::Polled, spread });
        from_market.or(from_poll).ok_or_else(|| {
            Error::not_available(format!(
                "{PolledSpread}: no day since {benchmark_date} meets the committee's thresholds; give the polled spread."
            ))
        })
    }
}

fn on_day<T>(rows: &[T], date: Date, date_of: impl Fn(&T) -> Date) -> &[T] {
    &rows[rows.partition_point(|row| date_of(row) < date)..rows.partition_point(|row| date_of(row) <= date)]
}

/// The average by volume, if there are enough orders and enough volume.
fn weighted_yield(orders: &[Order], least_volume: f64) -> Option<Rate> {
    let volume: f64 = orders.iter().map(|order| order.volume).sum();
    let weighted: f64 = orders.iter().map(|order| order.volume * order.yield_to_maturity.0).sum();
    (orders.len() >= FEWEST_DEALS && volume >= least_volume - TOLERANCE).then(|| Rate(weighted / volume))
}

/// The average of the three mid yields, if each observation had a close enough bid and offer, large enough together.
fn quoted_yield(quotes: &[Quote]) -> Option<Rate> {
    let mid = |hour: u8| {
        let [bid, offer] = quotes.iter().find(|quote| quote.hour == hour)?.both_sides()?;
        (bid.volume + offer.volume >= QUOTED_VOLUME - TOLERANCE)
            .then(|| bid.yield_to_maturity.0.midpoint(offer.yield_to_maturity.0))
    };
    Some(Rate(OBSERVATION_HOURS.into_iter().map(mid).sum::<Option<f64>>()? / OBSERVATION_HOURS.len() as f64))
}
