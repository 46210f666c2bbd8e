//! Day counts: the fraction of a year between two dates.

use std::ops::RangeInclusive;

use super::date::{is_leap_year, leap_days};
use super::leap_periods::LeapPeriods;
use super::{Calendar, Cycle, Date, Frequency, QuasiCoupons, Ymd};
use crate::error::Result;

/// A day-count convention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DayCount {
    /// Also "act/365F" and "English".
    Act365Fixed,
    /// Also "money market" and "French".
    Act360,
    /// Over 366 if the period holds 29 February. Whole years are counted back from the end.
    Act365Actual,
    /// Also "bond basis".
    Thirty360Isda,
    /// Also "Eurobond basis".
    Thirty360European,
    /// An end on the 31st becomes the next 1st.
    Thirty360EuropeanPlus,
    /// Also "act/act ICMA": measured against the regular coupon periods.
    ActActIsma,
    /// Days in leap years over 366, and the rest over 365.
    ActActIsda,
    /// Also "30/360 US".
    Thirty360Sia,
    /// Also "30/360 PSA".
    Thirty360Bma,
    /// Any 31st or last of February is the 30th.
    Thirty360German,
    /// German, except that a maturity in February stays as it is.
    Thirty360EuropeanIsda,
    /// Business days over 252.
    Business252,
    /// Over 366 if the coupon period ends in a leap year or, for yearly coupons, if it holds 29 February.
    Act365Leap,
    /// Over 365, and 29 February does not count.
    NoLeap365,
}

impl DayCount {
    pub fn has_thirty_day_months(self) -> bool {
        use DayCount::*;
        matches!(
            self,
            Thirty360Isda
                | Thirty360European
                | Thirty360EuropeanPlus
                | Thirty360Sia
                | Thirty360Bma
                | Thirty360German
                | Thirty360EuropeanIsda
        )
    }
}

/// A note's coupon dates, for the day counts that depend on them.
pub(crate) trait CouponDates {
    /// The start and then each coupon date, on the days between which interest accrues.
    fn boundaries(&self) -> &[Date];

    fn frequency(&self) -> Frequency;

    /// The regular coupon dates from `earliest` or the note's start, whichever is earlier, to its maturity.
    fn quasi_coupons(&self, earliest: Date) -> Result<QuasiCoupons>;
}

/// What a day count needs to know of the note.
#[derive(Clone, Debug)]
enum Context {
    None,
    /// For act/act ISMA.
    QuasiCoupons(QuasiCoupons),
    /// For act/365L.
    LeapPeriods(LeapPeriods),
    /// For 30E/360 ISDA.
    Maturity(Date),
}

/// A day count together with what it needs to know: holidays for bus/252, and the note's dates for some others.
#[derive(Clone, Debug)]
pub(crate) struct Accrual<'a> {
    day_count: DayCount,
    calendar: &'a Calendar,
    context: Context,
}

impl<'a> Accrual<'a> {
    /// For any span from `earliest` to a note's maturity.
    #[inline]
    pub fn new(
        day_count: DayCount,
        calendar: &'a Calendar,
        dates: &dyn CouponDates,
        earliest: Date,
    ) -> Result<Self> {
        let context = match day_count {
            DayCount::ActActIsma => Context::QuasiCoupons(dates.quasi_coupons(earliest)?),
            DayCount::Act365Leap => Context::LeapPeriods(LeapPeriods::new(
                dates.boundaries(),
                dates.frequency() == Frequency::Annual,
            )),
            DayCount::Thirty360EuropeanIsda => {
                dates.boundaries().last().copied().map_or(Context::None, Context::Maturity)
            }
            _ => Context::None,
        };
        Ok(Self { day_count, calendar, context })
    }

    /// For a span that belongs to no schedule. The frequency matters to act/act ISMA and act/365L only. Without one,
    /// act/365L takes a span of exactly a year for a yearly coupon.
    pub fn of_span(
        day_count: DayCount,
        calendar: &'a Calendar,
        from: Date,
        to: Date,
        frequency: Option<Frequency>,
    ) -> Self {
        let context = match day_count {
            DayCount::ActActIsma => Context::QuasiCoupons(QuasiCoupons::of_span(from, to, frequency)),
            DayCount::Act365Leap => {
                let is_a_year = [false, true]
                    .into_iter()
                    .any(|ends| Cycle::new(from, Frequency::Annual, ends).date(1) == to);
                let is_yearly = frequency.map_or(is_a_year, |frequency| frequency == Frequency::Annual);
                Context::LeapPeriods(LeapPeriods::new(&[from, to], is_yearly))
            }
            _ => Context::None,
        };
        Self { day_count, calendar, context }
    }

    /// As [`Self::of_span`], but act/act ISMA always counts whole years back from `to`, as FINCAD's does.
    pub fn yearly(day_count: DayCount, calendar: &'a Calendar, from: Date, to: Date) -> Self {
        Self::of_span(
            day_count,
            calendar,
            from,
            to,
            (day_count == DayCount::ActActIsma).then_some(Frequency::Annual),
        )
    }

    /// For a deposit, whose one period ends at its maturity.
    pub fn of_deposit(day_count: DayCount, calendar: &'a Calendar, start: Date, maturity: Date) -> Self {
        match day_count {
            DayCount::Thirty360EuropeanIsda => {
                Self { day_count, calendar, context: Context::Maturity(maturity) }
            }
            _ => Self::of_span(day_count, calendar, start, maturity, None),
        }
    }

    /// For a span within a cycle of coupon dates that never move for holidays. The span ends at the maturity.
    pub fn of_cycle(
        day_count: DayCount,
        calendar: &'a Calendar,
        cycle: Cycle,
        frequency: Frequency,
        span: RangeInclusive<Date>,
    ) -> Self {
        let (from, maturity) = span.into_inner();
        let context = match day_count {
            DayCount::ActActIsma => {
                Context::QuasiCoupons(QuasiCoupons::of_cycle(cycle, frequency, from, maturity, |date| date))
            }
            DayCount::Act365Leap => {
                let indices = cycle.index_on_or_before(from)..=cycle.index_on_or_before(maturity - 1) + 1;
                let boundaries: Vec<Date> = indices.map(|index| cycle.date(index)).collect();
                Context::LeapPeriods(LeapPeriods::new(&boundaries, frequency == Frequency::Annual))
            }
            DayCount::Thirty360EuropeanIsda => Context::Maturity(maturity),
            _ => Context::None,
        };
        Self { day_count, calendar, context }
    }

    pub fn has_thirty_day_months(&self) -> bool {
        self.day_count.has_thirty_day_months()
    }

    /// The fraction of a year. It is negative if `to` is the earlier date.
    #[inline]
    pub fn years(&self, from: Date, to: Date) -> f64 {
        match self.day_count {
            DayCount::Act365Fixed => from.years_to(to),
            DayCount::Act360 => f64::from(to - from) / 360.0,
            _ if to < from => -self.years_forward(to, from),
            _ => self.years_forward(from, to),
        }
    }

    fn years_forward(&self, from: Date, to: Date) -> f64 {
        match &self.context {
            Context::QuasiCoupons(quasi_coupons) => return quasi_coupons.years(from, to),
            Context::LeapPeriods(periods) => return periods.years(from, to),
            Context::None | Context::Maturity(_) => {}
        }
        let days_in_year = match self.day_count {
            DayCount::Act365Actual => return act_365_actual(from, to),
            DayCount::ActActIsda => return act_act_isda(from, to),
            DayCount::NoLeap365 => 365.0,
            DayCount::Business252 => 252.0,
            _ => 360.0,
        };
        f64::from(self.days(from, to)) / days_in_year
    }

    /// The days that the convention counts up to `to`, which is no earlier than `from`.
    pub fn days(&self, from: Date, to: Date) -> i32 {
        match self.day_count {
            _ if from == to => 0,
            DayCount::Business252 => self.calendar.business_days(from, to),
            DayCount::NoLeap365 => to - from - leap_days(from, to),
            thirty if thirty.has_thirty_day_months() => {
                let ends_at_maturity = matches!(self.context, Context::Maturity(maturity) if maturity == to);
                thirty_360_days(thirty, from.ymd(), to.ymd(), ends_at_maturity)
            }
            _ => to - from,
        }
    }
}

fn thirty_360_days(day_count: DayCount, from: Ymd, to: Ymd, ends_at_maturity: bool) -> i32 {
    use DayCount::*;
    let fills_february =
        matches!(day_count, Thirty360Sia | Thirty360Bma | Thirty360German | Thirty360EuropeanIsda);
    let start = if fills_february && from.is_last_of_february() { 30 } else { from.day.min(30) };
    let end = match day_count {
        Thirty360German if to.is_last_of_february() => 30,
        Thirty360EuropeanIsda if to.is_last_of_february() && !ends_at_maturity => 30,
        Thirty360Sia if from.is_last_of_february() && to.is_last_of_february() => 30,
        Thirty360European | Thirty360German | Thirty360EuropeanIsda => to.day.min(30),
        // The 31st and the next 1st are the same day in a year of 30-day months.
        Thirty360EuropeanPlus => to.day,
        _ if start == 30 => to.day.min(30),
        _ => to.day,
    };
    30 * (to.month_number() - from.month_number()) + end as i32 - start as i32
}

fn year_length(year: i32) -> f64 {
    if is_leap_year(year) { 366.0 } else { 365.0 }
}

fn act_365_actual(from: Date, to: Date) -> f64 {
    let anniversaries = Cycle::new(to, Frequency::Annual, false);
    let first = anniversaries.index_on_or_before(from - 1) + 1;
    let broken_end = anniversaries.date(first);
    let days_in_year = if leap_days(from, broken_end) > 0 { 366.0 } else { 365.0 };
    f64::from(-first) + f64::from(broken_end - from) / days_in_year
}

fn act_act_isda(from: Date, to: Date) -> f64 {
    let year_and_share = |date: Date| {
        let year = date.ymd().year;
        (year, f64::from(date - Date::clamped(year, 1, 1)) / year_length(year))
    };
    let ((first_year, first_share), (last_year, last_share)) = (year_and_share(from), year_and_share(to));
    f64::from(last_year - first_year) + (last_share - first_share)
}
