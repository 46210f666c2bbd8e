//! Compounding an overnight rate over a period, in arrears.

use crate::error::{Result, require};
use crate::market::{Fixings, Rate, ZeroCurve};
use crate::pricing::rounding::round;
use crate::time::{Calendar, Date, Roll};

/// An overnight rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Index {
    Zaronia,
    Sofr,
    Sonia,
}

impl Index {
    /// Act/360 for SOFR, and act/365 for the others.
    pub fn years(self, from: Date, to: Date) -> f64 {
        f64::from(to - from) / if self == Self::Sofr { 360.0 } else { 365.0 }
    }
}

/// Which days' rates a period takes, and how the result is rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Observation {
    pub index: Index,
    /// Business days.
    pub lookback: i32,
    /// Whether the weights and the day total move back with the rates.
    pub is_shifted: bool,
    /// How many business days at the end repeat the rate of the day before them.
    pub lockout: i32,
    /// Places of the rate as a decimal. A rate that is partly projected is never rounded.
    pub decimals: Option<u8>,
}

/// A curve, for the days that are not fixed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projector<'a> {
    pub curve: &'a ZeroCurve,
    pub origin: Date,
    /// Added to every continuously compounded rate.
    pub shift: Rate,
}

impl Projector<'_> {
    /// What 1 grows to between two dates.
    pub fn growth(&self, from: Date, to: Date) -> Result<f64> {
        let shifted =
            if self.shift == Rate::ZERO { 1.0 } else { self.shift.interest(from.years_to(to)).exp() };
        Ok(shifted * self.curve.growth(self.origin, to)? / self.curve.growth(self.origin, from)?)
    }
}

/// Compounds fixings, and then projected rates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compounder<'a> {
    pub observation: Observation,
    pub calendar: &'a Calendar,
    pub fixings: &'a Fixings,
    /// The first day whose rate is projected, and the curve. Every earlier day needs its fixing.
    pub projection: Option<(Date, Projector<'a>)>,
}

/// A period's compounded rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compounded {
    pub rate: Rate,
    /// Whether every day's rate is a fixing.
    pub is_fixed: bool,
}

/// The interest on 1 over two stretches in turn. Adding the 1 would cost the digits that decide a rounding tie.
fn compound(earlier: f64, later: f64) -> f64 {
    earlier + later + earlier * later
}

impl<'a> Compounder<'a> {
    /// The rate over a whole period, whose start is before its end.
    pub fn rate(&self, start: Date, end: Date) -> Result<Compounded> {
        self.rate_so_far(start, end, end)
    }

    /// The rate from a period's start to a later date within it. A lockout still counts from the period's end.
    pub fn rate_so_far(&self, start: Date, until: Date, end: Date) -> Result<Compounded> {
        let Observation { index, lookback, is_shifted, lockout, decimals } = self.observation;
        let (shift, lag) = if is_shifted { (lookback, 0) } else { (0, lookback) };
        let first = if shift == 0 { start } else { self.observed_for(start, shift) };
        let [last, window_end] = [until, end].map(|date| self.calendar.advance(date, -shift));
        self.calendar.check_covers(self.observed_for(first, lag), "hl")?;
        let locked = self.calendar.advance(window_end, -lockout);
        require!(
            locked > first,
            "lockout: {lockout} days leave none of the period from {start} to set the rate; give fewer."
        );

        let unlocked_end = locked.min(last);
        let last_observed = self.calendar.advance(unlocked_end, -1 - lag);
        let mut interest = self.interest(first, unlocked_end, lag)?;
        if locked < last {
            let rate = self.rate_on(last_observed)?;
            let daily = self.days(locked, last).map(|(day, next)| rate.interest(index.years(day, next)));
            interest = daily.fold(interest, compound);
        }
        let (rate, is_fixed) =
            (Rate(interest / index.years(first, last)), self.projector(last_observed).is_none());
        Ok(Compounded {
            rate: decimals.filter(|_| is_fixed).map_or(rate, |places| Rate(round(rate.0, places))),
            is_fixed,
        })
    }

    /// The day whose rate a day takes. A closed day looks back from the business day before it.
    fn observed_for(&self, day: Date, lookback: i32) -> Date {
        self.calendar.advance(self.calendar.adjust(day, Roll::Preceding), -lookback)
    }

    /// Each business day from `first`, with the next one or else `end`.
    fn days(&self, first: Date, end: Date) -> impl Iterator<Item = (Date, Date)> {
        let with_next = move |day: Date| (day < end).then(|| (day, self.calendar.advance(day, 1).min(end)));
        std::iter::successors(with_next(first), move |&(_, next)| with_next(next))
    }

    /// The interest on 1 when each day earns the rate of `lag` business days before.
    ///
    /// A projected rate earned for as many days as it is quoted for grows 1 by a ratio of two discount factors.
    /// Over a run of such days the ratios cancel but for the ends, so the curve is read only where a run breaks.
    fn interest(&self, first: Date, end: Date, lag: i32) -> Result<f64> {
        let (mut interest, mut day, mut observed) = (0.0, first, self.observed_for(first, lag));
        while day < end {
            let run_start = observed;
            if let Some(projector) = self.projector(observed) {
                (day, observed) = self.end_of_run(day, observed, end);
                if observed > run_start {
                    interest = compound(interest, projector.growth(run_start, observed)? - 1.0);
                    continue;
                }
            }
            let next = self.calendar.advance(day, 1).min(end);
            let years = self.observation.index.years(day, next);
            interest = compound(interest, self.rate_on(observed)?.interest(years));
            (day, observed) = (next, self.calendar.advance(observed, 1));
        }
        Ok(interest)
    }

    /// The first day from `day` on that is not as long as the day that it observes, with that observed day.
    fn end_of_run(&self, mut day: Date, mut observed: Date, end: Date) -> (Date, Date) {
        if day == observed {
            let last = self.calendar.adjust(end, Roll::Preceding);
            return (last, last);
        }
        loop {
            let (next, next_observed) = (self.calendar.advance(day, 1), self.calendar.advance(observed, 1));
            if next > end || next - day != next_observed - observed {
                return (day, observed);
            }
            (day, observed) = (next, next_observed);
        }
    }

    /// The curve, if a day's rate comes from it.
    fn projector(&self, day: Date) -> Option<Projector<'a>> {
        self.projection.filter(|&(first_projected, _)| day >= first_projected).map(|(_, projector)| projector)
    }

    fn rate_on(&self, day: Date) -> Result<Rate> {
        let Some(projector) = self.projector(day) else { return self.fixings.required_on(day) };
        let next = self.calendar.advance(day, 1);
        Ok(Rate::from_growth(projector.growth(day, next)?, self.observation.index.years(day, next)))
    }
}
