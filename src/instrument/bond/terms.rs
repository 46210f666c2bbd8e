//! A bond's terms, and where a settlement date falls among its coupons (section 3).

use crate::error::Field::{self, OtherCoupon, SettlementDate};
use crate::error::{Result, require};
use crate::market::Rate;
use crate::time::{Date, DayMonth};

/// When the register closes for a coupon. From then on the bond trades ex that coupon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BooksClosed {
    DaysBefore(i32),
    On([DayMonth; 2]),
}

/// A bond with two fixed coupons a year. No date of its ever moves for a holiday.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bond {
    pub maturity: Date,
    pub coupon: Rate,
    pub books_closed: BooksClosed,
    /// Per 100 nominal.
    pub redemption: f64,
    /// The coupon day in the maturity's month, and the other one.
    coupon_days: [DayMonth; 2],
}

/// A bond as it stands on a settlement date. The names in brackets are the specification's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settlement {
    pub bond: Bond,
    /// (S)
    pub date: Date,
    /// (LCD)
    pub last_coupon: Date,
    /// (NCD)
    pub next_coupon: Date,
    /// (BCD)
    pub books_closed: Date,
    /// Coupons after the next one (N).
    pub later_coupons: i32,
}

impl Bond {
    /// Without `other_coupon`, a month-end maturity pairs with the other month's end. 28 February counts as
    /// a month end, and stays the 28th in leap years.
    pub fn new(
        maturity: Date,
        coupon: Rate,
        books_closed: BooksClosed,
        other_coupon: Option<DayMonth>,
        redemption: f64,
    ) -> Result<Self> {
        let at_maturity = DayMonth::of(maturity);
        let coupon_days = match other_coupon {
            None => [at_maturity, half_a_year_from(maturity)],
            Some(DayMonth::LAST_OF_FEBRUARY) if maturity.ymd().is_last_of_february() => {
                [DayMonth::LAST_OF_FEBRUARY, half_a_year_from(maturity)]
            }
            Some(other) => {
                let days_apart = maturity - other.on_or_before(maturity);
                require!(
                    (170..=195).contains(&days_apart),
                    "{OtherCoupon}: {other} is not half a year from the maturity's {at_maturity}; give the other coupon's day and month."
                );
                [at_maturity, other]
            }
        };
        let bond = Self { maturity, coupon, books_closed, redemption, coupon_days };
        if let BooksClosed::On([first, second]) = books_closed {
            let is_in_its_period =
                |index| bond.books_closed_for(bond.coupon_date(index)) > bond.coupon_date(index + 1);
            require!(
                is_in_its_period(0) && is_in_its_period(1),
                "{}: {first} and {second} fall before the same coupon; give one date for each coupon.",
                Field::BooksClosed
            );
        }
        Ok(bond)
    }

    /// What GCH_BOND's `other_coupon` must be to describe this bond.
    pub fn other_coupon(&self) -> DayMonth {
        let [at_maturity, other] = self.coupon_days;
        if at_maturity == DayMonth::of(self.maturity) { other } else { at_maturity }
    }

    /// The coupon date so many half-years before maturity.
    pub fn coupon_date(&self, half_years: i32) -> Date {
        self.coupon_date_from(self.maturity.ymd().year, half_years)
    }

    fn coupon_date_from(&self, maturity_year: i32, half_years: i32) -> Date {
        let day = self.coupon_days[(half_years & 1) as usize];
        let is_late_in_year = day > self.coupon_days[0];
        day.in_year(maturity_year - (half_years >> 1) - i32::from(is_late_in_year))
    }

    pub fn books_closed_for(&self, coupon_date: Date) -> Date {
        match self.books_closed {
            BooksClosed::DaysBefore(days) => coupon_date - days,
            BooksClosed::On([first, second]) => {
                first.on_or_before(coupon_date).max(second.on_or_before(coupon_date))
            }
        }
    }

    /// Half the annual coupon, per 100 nominal (CPN).
    pub fn coupon_amount(&self) -> f64 {
        self.coupon.percent() / 2.0
    }

    /// On a coupon date the next coupon is half a year away. At maturity only the redemption is left.
    pub fn settle(&self, date: Date) -> Result<Settlement> {
        require!(
            date <= self.maturity,
            "{SettlementDate}: {date} is after the bond's maturity, {}; give an earlier date.",
            self.maturity
        );
        let year = self.maturity.ymd().year;
        let coupon_date = |half_years| self.coupon_date_from(year, half_years);
        // The estimate is at most one period out.
        let mut later_coupons = (self.maturity - date) * 8 / 1461;
        if later_coupons > 0 && coupon_date(later_coupons) <= date {
            later_coupons -= 1;
        } else if coupon_date(later_coupons + 1) > date {
            later_coupons += 1;
        }
        let (last_coupon, next_coupon) = (coupon_date(later_coupons + 1), coupon_date(later_coupons));
        let books_closed = self.books_closed_for(next_coupon);
        Ok(Settlement { bond: *self, date, last_coupon, next_coupon, books_closed, later_coupons })
    }
}

fn half_a_year_from(maturity: Date) -> DayMonth {
    const COMMON_YEAR: i32 = 2001;
    let DayMonth { month, day } = DayMonth::of(maturity);
    let is_month_end = day >= Date::clamped(COMMON_YEAR, month, 31).ymd().day;
    DayMonth::of(Date::clamped(COMMON_YEAR, (month + 5) % 12 + 1, if is_month_end { 31 } else { day }))
}

impl Settlement {
    /// (CUMEX)
    pub fn is_cum(&self) -> bool {
        self.date < self.books_closed
    }

    /// Negative when ex (DAYSACC).
    pub fn days_accrued(&self) -> i32 {
        self.date - if self.is_cum() { self.last_coupon } else { self.next_coupon }
    }

    /// What the buyer gets of the next coupon (CPN@NCD).
    pub fn next_coupon_amount(&self) -> f64 {
        if self.is_cum() { self.bond.coupon_amount() } else { 0.0 }
    }

    /// Unrounded, per 100 nominal (Equation 1).
    pub fn accrued(&self) -> f64 {
        f64::from(self.days_accrued()) * self.bond.coupon.percent() / 365.0
    }

    /// Half-years to the next coupon (BP). In its last half-year a bond is a money-market instrument, on act/365.
    #[inline(always)]
    pub fn broken_period(&self) -> f64 {
        let length =
            if self.later_coupons > 0 { f64::from(self.next_coupon - self.last_coupon) } else { 365.0 / 2.0 };
        f64::from(self.next_coupon - self.date) / length
    }
}
