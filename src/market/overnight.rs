//! Compounding an overnight rate over a period, in arrears.

use super::bump::BumpedCurve;
use super::fixings::{Fixing, Fixings};
use super::index::Index;
use super::rate::Rate;
use super::rounding::round;
use crate::error::Field::Lockout;
use crate::error::{Result, require};
use crate::time::{Calendar, Date, Roll};

/// How the days' rates make up a period's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Averaging {
    Compound,
    Simple,
}

impl Averaging {
    /// The interest on 1 over two stretches in turn. Adding the 1 would cost the digits that decide a rounding tie.
    fn join(self, earlier: f64, later: f64) -> f64 {
        match self {
            Self::Compound => earlier + later + earlier * later,
            Self::Simple => earlier + later,
        }
    }
}

/// Which days' rates a period takes, and how the result is rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Observation {
    pub index: &'static Index,
    /// Business days.
    pub lookback: i32,
    /// Whether the weights and the day total move back with the rates.
    pub is_shifted: bool,
    /// How many business days at the end repeat the rate of the day before them.
    pub lockout: i32,
    /// Places of the rate as a decimal. A rate that is partly projected is never rounded.
    pub decimals: Option<u8>,
    pub averaging: Averaging,
    /// The least that each day's rate can be. It has no option value.
    pub daily_floor: Option<Rate>,
    /// How many business days in a row may lack a fixing, and take the last one before them.
    pub max_gap: i32,
}

impl Observation {
    /// Each day's own rate, compounded and not rounded.
    pub fn plain(index: &'static Index) -> Self {
        Self {
            index,
            lookback: 0,
            is_shifted: false,
            lockout: 0,
            decimals: None,
            averaging: Averaging::Compound,
            daily_floor: None,
            max_gap: 0,
        }
    }
}

/// Compounds fixings, and then projected rates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compounder<'a> {
    pub observation: Observation,
    pub calendar: &'a Calendar,
    pub fixings: &'a Fixings,
    /// The first day whose rate is projected, and the curve. Every earlier day needs its fixing.
    pub projection: Option<(Date, BumpedCurve<'a>)>,
}

/// A period's compounded rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compounded {
    pub rate: Rate,
    /// Whether every day's rate is a fixing.
    pub is_fixed: bool,
}

impl<'a> Compounder<'a> {
    /// The rate over a whole period, whose start is before its end.
    pub fn rate(&mut self, start: Date, end: Date) -> Result<Compounded> {
        self.rate_so_far(start, end, end)
    }

    /// The rate from a period's start to a later date within it. A lockout still counts from the period's end.
    pub fn rate_so_far(&mut self, start: Date, until: Date, end: Date) -> Result<Compounded> {
        let Observation { index, lookback, is_shifted, lockout, decimals, averaging, .. } = self.observation;
        let (shift, lag) = if is_shifted { (lookback, 0) } else { (0, lookback) };
        let first = if shift == 0 { start } else { self.observed_for(start, shift) };
        let (last, window_end) = (self.calendar.advance(until, -shift), self.calendar.advance(end, -shift));
        let first_observed = self.observed_for(first, lag);
        self.calendar.check_covers(first_observed)?;
        let locked = self.calendar.advance(window_end, -lockout);
        require!(
            locked > first,
            "{Lockout}: {lockout} days leave none of the period from {start} to set the rate; give fewer."
        );

        let unlocked_end = locked.min(last);
        let (mut interest, next_observed) = self.interest(first, first_observed, unlocked_end)?;
        if locked < last {
            let rate = self.rate_on(self.calendar.advance(next_observed, -1), next_observed)?;
            let daily = self.days(locked, last).map(|(day, next)| rate.interest(index.years(day, next)));
            interest = daily.fold(interest, |earlier, later| averaging.join(earlier, later));
        }
        let rate = Rate(interest / index.years(first, last));
        let is_fixed = self.projection.as_ref().is_none_or(|&(first_projected, _)| {
            next_observed <= self.calendar.advance(first_projected - 1, 1)
        });
        Ok(Compounded {
            rate: decimals.filter(|_| is_fixed).map_or(rate, |places| Rate(round(rate.0, places))),
            is_fixed,
        })
    }

    /// The day whose rate a day takes. A closed day looks back from the business day before it.
    #[inline(always)]
    fn observed_for(&self, day: Date, lookback: i32) -> Date {
        self.calendar.advance(self.calendar.adjust(day, Roll::Preceding), -lookback)
    }

    /// Each business day from `first`, with the next one or else `end`.
    fn days(&self, first: Date, end: Date) -> impl Iterator<Item = (Date, Date)> {
        let with_next = move |day: Date| (day < end).then(|| (day, self.calendar.advance(day, 1).min(end)));
        std::iter::successors(with_next(first), move |&(_, next)| with_next(next))
    }

    /// The interest on 1 from `day` to `end`, when `day` earns the rate of `observed` and each later business day the
    /// next rate. Also returns the day that would be observed next.
    ///
    /// A projected rate earned for as many days as it is quoted for grows 1 by a ratio of two discount factors.
    /// The ratios cancel but for the two ends. That growth is then corrected for each odd day, whose rate is earned
    /// for more or fewer days than it is quoted for because of a holiday.
    fn interest(&mut self, mut day: Date, mut observed: Date, end: Date) -> Result<(f64, Date)> {
        let (calendar, Observation { index, averaging, daily_floor, .. }) = (self.calendar, self.observation);
        let has_runs = averaging == Averaging::Compound && daily_floor.is_none();
        let (mut interest, mut rows) = (0.0, None);
        while day < end && !(has_runs && self.curve_for(observed).is_some()) {
            let (next, next_observed) = (calendar.advance(day, 1).min(end), calendar.advance(observed, 1));
            // Most days' fixings are on the row after the day before's.
            let rate = match rows.get_or_insert_with(|| self.fixings.starting(observed)).first() {
                Some(&Fixing { date, rate: Ok(rate) })
                    if date == observed && self.curve_for(date).is_none() =>
                {
                    rows = rows.map(|rows| &rows[1..]);
                    rate.at_least(daily_floor)
                }
                _ => {
                    rows = rows.filter(|_| self.curve_for(observed).is_some());
                    self.rate_on(observed, next_observed)?
                }
            };
            interest = averaging.join(interest, rate.interest(index.years(day, next)));
            (day, observed) = (next, next_observed);
        }
        let Some((_, curve)) = self.projection.as_mut().filter(|_| day < end) else {
            return Ok((interest, observed));
        };
        let mut walk = *curve;
        let (correction, next_observed) = if walk.is_continuous() {
            odd_day_correction(calendar, [day, observed, end], move |from, to| {
                walk.continuous_interest(from, to)
            })?
        } else {
            odd_day_correction(calendar, [day, observed, end], move |from, to| {
                Ok(walk.growth(from, to)? - 1.0)
            })?
        };
        let growth = curve.growth(observed, next_observed)? * correction;
        Ok((Averaging::Compound.join(interest, growth - 1.0), next_observed))
    }

    /// The curve, if a day's rate comes from it.
    #[inline(always)]
    fn curve_for(&mut self, day: Date) -> Option<&mut BumpedCurve<'a>> {
        self.projection
            .as_mut()
            .filter(|(first_projected, _)| day >= *first_projected)
            .map(|(_, curve)| curve)
    }

    /// The rate from a business day to the next.
    #[inline(never)]
    fn rate_on(&mut self, day: Date, next: Date) -> Result<Rate> {
        let Observation { index, daily_floor, max_gap, .. } = self.observation;
        let rate = match self.curve_for(day) {
            Some(curve) => Rate::from_growth(curve.growth(day, next)?, index.years(day, next)),
            None => self.fixings.on_or_last(day, self.calendar, max_gap)?,
        };
        Ok(rate.at_least(daily_floor))
    }
}

/// The factor that corrects the curve's growth for the odd days from `day` to `end`, as [`Compounder::interest`]
/// describes. Also returns the day that would be observed next.
///
/// `quoted` gives the curve's interest on 1 from one business day to the next.
#[inline(never)]
fn odd_day_correction(
    calendar: &Calendar,
    [mut day, mut observed, end]: [Date; 3],
    mut quoted: impl FnMut(Date, Date) -> Result<f64>,
) -> Result<(f64, Date)> {
    let (mut as_earned, mut as_quoted) = (1.0, 1.0);
    while day < end {
        let (run, [next, next_observed]) = calendar.advance_in_step(day, observed, end - day);
        (day, observed) = (day + run, observed + run);
        if day < end {
            let interest = quoted(observed, next_observed)?;
            let weight = f64::from(next.min(end) - day) / f64::from(next_observed - observed);
            as_earned *= 1.0 + interest * weight;
            as_quoted *= 1.0 + interest;
            (day, observed) = (next, next_observed);
        }
    }
    Ok((as_earned / as_quoted, observed))
}
