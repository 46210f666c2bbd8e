//! Coupon periods that are listed date by date. Their frequency and their stubs are read off the dates.

use std::cmp::Ordering;

use super::{Calendar, CouponDates, Cycle, Date, Frequency, QuasiCoupons, Roll, distinct_in_order};
use crate::error::{Error, Result};

/// How far business-day rules and short months can take a regular period from its nominal length.
const DRIFT_DAYS: f64 = 7.0;

/// The boundaries of at least one coupon period, in order.
#[derive(Clone, Debug)]
pub(crate) struct ListedPeriods(Vec<Date>);

impl ListedPeriods {
    pub fn new(boundaries: impl IntoIterator<Item = Date>) -> Self {
        Self(distinct_in_order(boundaries))
    }

    /// The frequency, and the boundaries without a first or last period that is far from its length.
    fn roughly_regular(&self) -> Option<(Frequency, &[Date])> {
        Frequency::ALL.into_iter().find_map(|frequency| Some((frequency, regular_part(&self.0, frequency)?)))
    }
}

impl CouponDates for ListedPeriods {
    fn boundaries(&self) -> &[Date] {
        &self.0
    }

    /// Where the periods have no one length, it is the frequency nearest to their median.
    fn frequency(&self) -> Frequency {
        if let Some((frequency, _)) = self.roughly_regular() {
            return frequency;
        }
        let mut lengths: Vec<i32> = self.0.array_windows().map(|&[start, end]| end - start).collect();
        lengths.sort_unstable();
        let median = f64::from(lengths[lengths.len() / 2]);
        let distance = |frequency: &Frequency| (median / nominal_days(*frequency)).ln().abs();
        let nearest = Frequency::ALL.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.unwrap_or(Frequency::Annual)
    }

    fn quasi_coupons(&self, earliest: Date) -> Result<QuasiCoupons> {
        let (frequency, mut regular) = self.roughly_regular().ok_or_else(|| {
            Error::out_of_range("act/act ISMA needs periods of one regular length; choose another day count.")
        })?;
        let (start, end) = (self.0[0], self.0[self.0.len() - 1]);
        let weekends = Calendar::default();
        let pattern = Pattern::behind(regular, frequency, &weekends);
        if let Some(pattern) = pattern {
            // A stub that is only a few days short or long shows as an end that the pattern cannot give.
            let is_odd = |date| pattern.fit(date) == Fit::Odd;
            if regular[0] == start && is_odd(start) {
                regular = &regular[1..];
            }
            if regular.len() > 1 && regular[regular.len() - 1] == end && is_odd(end) {
                regular = &regular[..regular.len() - 1];
            }
        }
        let pattern_at = |date| {
            let cycle = Cycle::new(date, frequency, false);
            pattern.unwrap_or(Pattern { cycle, roll: Roll::Unadjusted, weekends: &weekends })
        };
        let (first, last) = (regular[0], regular[regular.len() - 1]);
        let mut dates = pattern_at(first).continued(first, earliest.min(start) - 1);
        dates.extend(regular);
        dates.extend(pattern_at(last).continued(last, end + 1));
        Ok(QuasiCoupons::new(distinct_in_order(dates), frequency))
    }
}

fn nominal_days(frequency: Frequency) -> f64 {
    365.25 / frequency.per_year()
}

/// The boundaries without any stub at either end, if every period left has the frequency's length.
fn regular_part(mut boundaries: &[Date], frequency: Frequency) -> Option<&[Date]> {
    let nominal = nominal_days(frequency);
    let is_regular =
        |pair: &[Date]| (f64::from(pair[1] - pair[0]) - nominal).abs() <= DRIFT_DAYS.min(nominal / 3.0);
    if !boundaries.windows(2).next().is_some_and(is_regular) {
        boundaries = boundaries.get(1..)?;
    }
    if !boundaries.windows(2).next_back().is_some_and(is_regular) {
        boundaries = boundaries.split_last()?.1;
    }
    (boundaries.len() >= 2 && boundaries.windows(2).all(is_regular)).then_some(boundaries)
}

/// How well a pattern explains a listed date. The number is what the date counts against the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fit {
    Exact = 0,
    /// The pattern gives the date if a holiday moved it. A listed leg does not say what its holidays are.
    AfterHoliday = 2,
    Odd = 3,
}

/// A cycle and a business-day rule that could have generated the listed dates.
#[derive(Clone, Copy)]
struct Pattern<'a> {
    cycle: Cycle,
    roll: Roll,
    weekends: &'a Calendar,
}

impl<'a> Pattern<'a> {
    /// The pattern that best explains the dates. `None` if they follow no cycle, as third Wednesdays do not.
    fn behind(dates: &[Date], frequency: Frequency, weekends: &'a Calendar) -> Option<Self> {
        const ROLLS: [Roll; 4] =
            [Roll::Unadjusted, Roll::ModifiedFollowing, Roll::Following, Roll::Preceding];
        let inner = &dates[1..dates.len() - 1];
        // Among patterns that fit equally well the first wins, so the likeliest anchors come first.
        let listed = inner.iter().rev().take(3).chain([&dates[dates.len() - 1], &dates[0]]);
        let anchors =
            [0, -1, -2, 1, 2].into_iter().flat_map(|days| listed.clone().map(move |&date| date + days));
        let cycles = anchors.flat_map(|anchor| [false, true].map(|ends| Cycle::new(anchor, frequency, ends)));
        let (mut best, mut least_misfit) = (None, u32::MAX);
        for pattern in cycles.flat_map(|cycle| ROLLS.map(|roll| Self { cycle, roll, weekends })) {
            let add =
                |sum: u32, &date| Some(sum + pattern.fit(date) as u32).filter(|&sum| sum < least_misfit);
            if let Some(misfit) = dates.iter().try_fold(0, add) {
                (best, least_misfit) = (Some(pattern), misfit);
            }
        }
        best.filter(|best| {
            4 * inner.iter().filter(|&&date| best.fit(date) == Fit::Odd).count() <= inner.len()
        })
    }

    fn nearest_index(self, date: Date) -> i32 {
        let before = self.cycle.index_on_or_before(date);
        before + i32::from(self.cycle.date(before + 1) - date < date - self.cycle.date(before))
    }

    fn fit(self, date: Date) -> Fit {
        let scheduled = self.cycle.date(self.nearest_index(date));
        if self.weekends.adjust(scheduled, self.roll) == date {
            return Fit::Exact;
        }
        let is_at_month_end = !date.shares_month_with(self.weekends.advance(scheduled, 1).max(date));
        let (from, to) = match (date.cmp(&scheduled), self.roll) {
            (Ordering::Greater, Roll::Following | Roll::ModifiedFollowing) => (scheduled, date),
            (Ordering::Less, Roll::Preceding) => (date + 1, scheduled + 1),
            (Ordering::Less, Roll::ModifiedFollowing) if is_at_month_end => (date + 1, scheduled + 1),
            _ => return Fit::Odd,
        };
        // Any one weekday could be a holiday. The ZA calendar knows the longer breaks, at Easter and Christmas.
        let could_be_closed = self.weekends.business_days(from, to) <= 1
            || Calendar::south_africa().business_days(from, to) == 0;
        if could_be_closed && self.weekends.is_business_day(date) { Fit::AfterHoliday } else { Fit::Odd }
    }

    /// The pattern's dates beyond a listed one, in the direction of `limit` and far enough to pass it.
    fn continued(self, listed: Date, limit: Date) -> Vec<Date> {
        let (own, at_limit) = (self.nearest_index(listed), self.cycle.index_on_or_before(limit));
        let indices = if limit < listed { at_limit - 1..own } else { own + 1..at_limit + 3 };
        indices.map(|index| self.weekends.adjust(self.cycle.date(index), self.roll)).collect()
    }
}
