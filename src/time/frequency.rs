//! How often something recurs, and the dates on which it does.

use super::Date;

/// From the least often to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Frequency {
    Annual,
    SemiAnnual,
    Quarterly,
    Monthly,
    Biweekly,
    Weekly,
    Daily,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Months(i32),
    Days(i32),
}

impl Frequency {
    pub const ALL: [Self; 7] = [
        Self::Annual,
        Self::SemiAnnual,
        Self::Quarterly,
        Self::Monthly,
        Self::Biweekly,
        Self::Weekly,
        Self::Daily,
    ];

    fn step(self) -> Step {
        match self {
            Self::Annual => Step::Months(12),
            Self::SemiAnnual => Step::Months(6),
            Self::Quarterly => Step::Months(3),
            Self::Monthly => Step::Months(1),
            Self::Biweekly => Step::Days(14),
            Self::Weekly => Step::Days(7),
            Self::Daily => Step::Days(1),
        }
    }

    pub fn is_in_months(self) -> bool {
        matches!(self.step(), Step::Months(_))
    }

    #[inline]
    pub fn per_year(self) -> f64 {
        match self {
            Self::Annual => 1.0,
            Self::SemiAnnual => 2.0,
            Self::Quarterly => 4.0,
            Self::Monthly => 12.0,
            Self::Biweekly => 26.0,
            Self::Weekly => 52.0,
            Self::Daily => 365.0,
        }
    }
}

/// Unadjusted dates at a frequency. Each is counted from the anchor, never from its neighbour, so a
/// short month does not pull the later dates back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cycle {
    anchor: Date,
    anchor_month: i32,
    day_of_month: u32,
    step: Step,
}

impl Cycle {
    /// `end_of_month` acts only when the anchor is its month's last day.
    pub fn new(anchor: Date, frequency: Frequency, end_of_month: bool) -> Self {
        let parts = anchor.ymd();
        let day_of_month = if end_of_month && parts.is_month_end() { 31 } else { parts.day };
        Self { anchor, anchor_month: parts.month_number(), day_of_month, step: frequency.step() }
    }

    /// The date so many periods after the anchor, or before it if negative.
    #[inline]
    pub fn date(&self, index: i32) -> Date {
        match self.step {
            Step::Days(days) => self.anchor + index * days,
            Step::Months(months) => Date::in_month(self.anchor_month + index * months, self.day_of_month),
        }
    }

    /// The index of the latest date on or before the given one.
    pub fn index_on_or_before(&self, date: Date) -> i32 {
        match self.step {
            Step::Days(days) => (date - self.anchor).div_euclid(days),
            Step::Months(months) => {
                let index = (date.ymd().month_number() - self.anchor_month).div_euclid(months);
                index - i32::from(self.date(index) > date)
            }
        }
    }

    /// The index of a date, if it is one of the cycle's.
    pub fn index_of(&self, date: Date) -> Option<i32> {
        Some(self.index_on_or_before(date)).filter(|&index| self.date(index) == date)
    }

    /// The dates strictly between two others.
    pub fn between(self, start: Date, end: Date) -> impl Iterator<Item = Date> {
        (self.index_on_or_before(start) + 1..)
            .map(move |index| self.date(index))
            .take_while(move |&date| date < end)
    }
}
