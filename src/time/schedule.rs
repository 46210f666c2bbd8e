//! Coupon periods, and the reset periods within them.

use super::{Calendar, CouponDates, Cycle, Date, Frequency, QuasiCoupons, Roll};
use crate::error::{Error, Result, require};

/// The most reset periods that a note may have.
const MAX_RESETS: usize = 100_000;
/// How far apart two date rules can put the same month's date.
const SAME_DATE_DAYS: i32 = 7;

/// A business-day convention, with or without the end-of-month rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DateRule {
    pub roll: Roll,
    pub end_of_month: bool,
}

impl DateRule {
    pub const fn plain(roll: Roll) -> Self {
        Self { roll, end_of_month: false }
    }

    pub const fn end_of_month(roll: Roll) -> Self {
        Self { roll, end_of_month: true }
    }
}

/// Which odd periods a note may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stubs {
    /// The count back from maturity must land on the start.
    Refused,
    /// Without a first coupon date, whatever the count leaves over is a short first period.
    Allowed { first_coupon: Option<Date>, last_regular_coupon: Option<Date> },
}

impl Stubs {
    /// No dates are given, so any odd period is a short first one.
    pub const AS_THEY_FALL: Self = Self::Allowed { first_coupon: None, last_regular_coupon: None };
}

/// Whether a stub is split into reset periods or takes one rate throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StubResets {
    Compounding,
    Single,
}

/// What fixes a note's coupon dates. `start` is before `maturity`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ScheduleTerms {
    pub start: Date,
    pub maturity: Date,
    pub frequency: Frequency,
    pub rule: DateRule,
    pub stubs: Stubs,
}

/// What fixes the reset dates. The frequency is no lower than the coupons'.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ResetTerms {
    pub frequency: Frequency,
    pub rule: DateRule,
    pub stubs: StubResets,
}

/// One coupon period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub scheduled_start: Date,
    pub scheduled_end: Date,
    /// The scheduled start, moved to a business day.
    pub start: Date,
    /// The scheduled end, moved to a business day. The coupon is paid then.
    pub end: Date,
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
    /// The position among the boundaries at which the coupon period at this place starts.
    #[inline]
    pub fn start_of(&self, place: usize) -> usize {
        self.coupon_starts.as_ref().map_or(place, |starts| starts[place])
    }

    pub fn is_coupon_periods(&self) -> bool {
        self.coupon_starts.is_none()
    }
}

/// A note's coupon periods: at least one, in order, and none of them empty.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a> {
    terms: ScheduleTerms,
    calendar: &'a Calendar,
    /// The last regular coupon date, from which every other is counted.
    anchor: Date,
    has_first_stub: bool,
    has_last_stub: bool,
    /// The start, and then each coupon date, before any move to a business day.
    scheduled: Vec<Date>,
    /// The same dates on business days. They rise.
    adjusted: Vec<Date>,
}

impl<'a> Schedule<'a> {
    pub fn new(terms: ScheduleTerms, calendar: &'a Calendar) -> Result<Self> {
        let anchor = terms.anchor()?;
        let cycle = Cycle::new(anchor, terms.frequency, terms.rule.end_of_month);
        let (first, has_first_stub) = terms.first_coupon_index(cycle, calendar)?;
        let mut scheduled = Vec::with_capacity(first.unsigned_abs() as usize + 3);
        scheduled.push(terms.start);
        scheduled.extend((first..1).map(|index| cycle.date(index)));
        if anchor < terms.maturity {
            scheduled.push(terms.maturity);
        }
        let roll = terms.rule.roll;
        let mut adjusted: Vec<Date> = scheduled.iter().map(|&date| calendar.adjust(date, roll)).collect();
        if !adjusted.is_sorted_by(|earlier, later| earlier < later) {
            // A period that the holidays leave empty joins the next.
            let mut dates: Vec<(Date, Date)> = scheduled.into_iter().zip(adjusted).collect();
            dates.dedup_by(|(_, later), (_, kept)| later <= kept);
            (scheduled, adjusted) = dates.into_iter().unzip();
        }
        let last = adjusted[adjusted.len() - 1];
        require!(
            adjusted.len() > 1,
            "the start and the maturity both move to the business day {last}; give a later maturity."
        );
        let has_last_stub = anchor < terms.maturity && calendar.adjust(cycle.date(1), roll) != last;
        Ok(Self { terms, calendar, anchor, has_first_stub, has_last_stub, scheduled, adjusted })
    }

    /// The periods from the one at this place on.
    #[inline]
    pub fn periods_from(&self, place: usize) -> impl ExactSizeIterator<Item = Period> {
        let dates = self.scheduled[place..].array_windows().zip(self.adjusted[place..].array_windows());
        dates.map(|(&[scheduled_start, scheduled_end], &[start, end])| Period {
            scheduled_start,
            scheduled_end,
            start,
            end,
        })
    }

    pub fn period_count(&self) -> usize {
        self.adjusted.len() - 1
    }

    /// The day on which the period at this place starts, and the one before it is paid.
    pub fn start_of(&self, place: usize) -> Date {
        self.adjusted[place]
    }

    pub fn last_payment(&self) -> Date {
        self.start_of(self.period_count())
    }

    /// How many periods are paid on or before a date.
    pub fn paid_by(&self, date: Date) -> usize {
        self.adjusted[1..].partition_point(|&end| end <= date)
    }

    /// How many periods are scheduled to end on or before a date.
    pub fn scheduled_by(&self, date: Date) -> usize {
        self.scheduled[1..].partition_point(|&end| end <= date)
    }

    pub fn first_scheduled_coupon(&self) -> Date {
        self.scheduled[1]
    }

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
        for (place, period) in self.periods_from(0).enumerate() {
            let inner = self.inner_resets(place, period, resets).into_iter().flatten();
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
        place: usize,
        period: Period,
        resets: ResetTerms,
    ) -> Option<impl Iterator<Item = Date>> {
        let is_first_stub = self.has_first_stub && place == 0;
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

impl CouponDates for Schedule<'_> {
    fn boundaries(&self) -> &[Date] {
        &self.adjusted
    }

    fn frequency(&self) -> Frequency {
        self.terms.frequency
    }

    fn quasi_coupons(&self, earliest: Date) -> Result<QuasiCoupons> {
        let ScheduleTerms { start, maturity, frequency, rule, .. } = self.terms;
        let cycle = Cycle::new(self.anchor, frequency, rule.end_of_month);
        let adjust = |date| self.calendar.adjust(date, rule.roll);
        Ok(QuasiCoupons::of_cycle(cycle, frequency, earliest.min(start), maturity, adjust))
    }
}

impl ScheduleTerms {
    fn anchor(&self) -> Result<Date> {
        let Stubs::Allowed { last_regular_coupon: Some(date), .. } = self.stubs else {
            return Ok(self.maturity);
        };
        require!(
            self.start < date && date <= self.maturity,
            "d_l_cpn: {date} is outside the note's life, {} to {}; give its last regular coupon date.",
            self.start,
            self.maturity
        );
        Ok(date)
    }

    /// The first coupon's place in the cycle, and whether the period before it is a stub.
    fn first_coupon_index(&self, cycle: Cycle, calendar: &Calendar) -> Result<(i32, bool)> {
        let landing = |date: Date| {
            let (index, business_day) =
                (cycle.index_on_or_before(date), calendar.adjust(date, self.rule.roll));
            let lands = |&index: &i32| calendar.adjust(cycle.date(index), self.rule.roll) == business_day;
            [index, index + 1].into_iter().find(lands).ok_or((cycle.date(index), cycle.date(index + 1)))
        };
        let at_start = landing(self.start);
        let first = match (self.stubs, at_start) {
            (Stubs::Allowed { first_coupon: Some(date), .. }, _) if date != self.start => {
                require!(
                    self.start < date && date <= cycle.date(0),
                    "d_f_cpn: {date} must be after the start, {}, and no later than {}; give the first coupon date.",
                    self.start,
                    cycle.date(0)
                );
                let cure = "give one of those dates (an odd last period needs a function that takes d_l_cpn)";
                landing(date).map_err(|nearest| off_cycle("d_f_cpn", date, nearest, cure))?
            }
            (_, Ok(index)) => index + 1,
            (Stubs::Allowed { .. }, Err(_)) => cycle.index_on_or_before(self.start) + 1,
            (Stubs::Refused, Err(nearest)) => {
                let cure = "use FRN_DGEN_P for an odd period, or an end-of-month rule for month ends";
                return Err(off_cycle("d_e", self.start, nearest, cure));
            }
        };
        Ok((first, at_start != Ok(first - 1)))
    }
}

fn off_cycle(argument: &str, date: Date, (before, after): (Date, Date), cure: &str) -> Error {
    Error::out_of_range(format!(
        "{argument}: counting back from the last regular coupon gives {before} and {after}, not {date}; {cure}."
    ))
}
