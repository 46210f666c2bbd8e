//! The reset periods within a note's coupon periods.

use super::date::Date;
use super::frequency::{Cycle, Frequency};
use super::schedule::{Period, Schedule};
use super::schedule_terms::DateRule;
use crate::error::{Result, require};

/// The most reset periods that a note may have.
const MAX_RESETS: usize = 100_000;
/// How far apart two date rules can put the same month's date.
const SAME_DATE_DAYS: i32 = 7;

/// Whether a stub is split into reset periods or takes one rate throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StubResets {
    Compounding,
    Single,
}

/// What fixes the reset dates. The frequency is no lower than the coupons'.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ResetTerms {
    pub frequency: Frequency,
    pub rule: DateRule,
    pub stubs: StubResets,
}

/// How a note's coupon periods divide into reset periods.
#[derive(Clone, Debug)]
pub(crate) struct ResetGrid {
    /// Every boundary of a reset period, adjusted and in order.
    pub boundaries: Vec<Date>,
    /// The position among them at which each coupon period starts, and then that at which the last one ends.
    /// `None` if the reset periods are the coupon periods.
    coupon_starts: Option<Vec<usize>>,
}

impl ResetGrid {
    /// The position among the boundaries at which the coupon period at this index starts.
    #[inline]
    pub fn start_of(&self, index: usize) -> usize {
        self.coupon_starts.as_ref().map_or(index, |starts| starts[index])
    }

    pub fn is_coupon_periods(&self) -> bool {
        self.coupon_starts.is_none()
    }
}

impl Schedule<'_> {
    pub fn reset_grid(&self, resets: ResetTerms) -> Result<ResetGrid> {
        let adjust = |date| self.calendar.adjust(date, resets.rule.roll);
        let same_roll = resets.rule.roll == self.terms.rule.roll;
        let splits_stubs =
            resets.stubs == StubResets::Compounding && (self.has_first_stub || self.has_last_stub);
        if same_roll
            && !splits_stubs
            && resets.frequency == self.terms.frequency
            && self.period_count() <= MAX_RESETS
        {
            return Ok(ResetGrid { boundaries: self.adjusted.clone(), coupon_starts: None });
        }
        let (mut boundaries, mut coupon_starts) = (vec![adjust(self.terms.start)], vec![0]);
        for (index, period) in self.periods_from(0).enumerate() {
            let inner = self.inner_resets(index, period, resets).into_iter().flatten();
            for date in inner.chain([period.scheduled_end]).map(adjust) {
                if boundaries.last() < Some(&date) {
                    boundaries.push(date);
                }
            }
            coupon_starts.push(boundaries.len() - 1);
        }
        require!(
            boundaries.len() - 1 <= MAX_RESETS,
            "the note has {} reset periods, over the limit of 100,000; shorten it or reset less often.",
            boundaries.len() - 1
        );
        Ok(ResetGrid { boundaries, coupon_starts: Some(coupon_starts) })
    }

    /// The dates that split a coupon period, if any do. They are counted back from its end, but forward
    /// from the start of a last stub.
    fn inner_resets(
        &self,
        index: usize,
        period: Period,
        resets: ResetTerms,
    ) -> Option<impl Iterator<Item = Date>> {
        let is_first_stub = self.has_first_stub && index == 0;
        let is_last_stub = self.has_last_stub && period.scheduled_end > self.anchor;
        let is_split = if is_first_stub || is_last_stub {
            resets.stubs == StubResets::Compounding
        } else {
            resets.frequency > self.terms.frequency
        };
        is_split.then(|| {
            let is_in_months = resets.frequency.is_in_months();
            let anchor = if is_last_stub || is_in_months { self.anchor } else { period.scheduled_end };
            // A regular coupon date stands for its month's reset, though only one rule may keep to month ends.
            let clearance = |is_odd_date: bool| if is_in_months && !is_odd_date { SAME_DATE_DAYS } else { 0 };
            Cycle::new(anchor, resets.frequency, resets.rule.end_of_month).between(
                period.scheduled_start + clearance(is_first_stub),
                period.scheduled_end - clearance(is_last_stub),
            )
        })
    }
}
