//! A leg's dated periods.

use std::ops::Range;

use crate::error::Result;
use crate::market::Rate;
use crate::time::{Accrual, Calendar, CouponDates, Date, DayCount, ListedPeriods, Schedule};

/// A period over which one rate applies: ISDA's compounding period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reset {
    pub reset_date: Date,
    pub start: Date,
    pub end: Date,
    pub margin: Rate,
    /// `None` leaves the rate to the curve.
    pub fixing: Option<Rate>,
}

/// A period for which one amount of interest is paid: ISDA's calculation period.
#[derive(Clone, Debug)]
pub(crate) struct Coupon {
    pub id: f64,
    pub start: Date,
    pub end: Date,
    pub payment_date: Date,
    pub notional: f64,
    pub margin: Rate,
    /// Its part of the leg's resets.
    pub resets: Range<usize>,
}

/// A payment that does not depend on any rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Principal {
    pub date: Date,
    pub amount: f64,
}

/// Where the leg's coupon dates come from, paid or not.
#[derive(Clone, Debug)]
pub(super) enum Origin<'a> {
    Generated(Schedule<'a>),
    Listed(ListedPeriods),
}

/// What a leg has still to pay, as seen by its holder. It has at least one coupon.
#[derive(Clone, Debug)]
pub(crate) struct Leg<'a> {
    pub(super) origin: Origin<'a>,
    pub(super) calendar: &'a Calendar,
    /// Every boundary of a reset period, past ones too, in order. A discount margin applies between each and the next.
    pub(super) boundaries: Vec<Date>,
    /// In order of payment.
    pub(super) coupons: Vec<Coupon>,
    pub(super) resets: Vec<Reset>,
    /// Whether the coupons and resets pair off, as most notes' do, which makes the flows quicker to work out.
    pub(super) resets_once_a_coupon: bool,
    /// Whether each rate belongs to the start of its period, with no lag. A closed start is then set on the business
    /// day before, and a rate may be given under either date.
    pub(super) is_set_at_start: bool,
    /// In order of date.
    pub(super) principal: Vec<Principal>,
    /// The last coupon date that has passed, or else the start if that has.
    pub(super) previous_payment: Option<Date>,
}

impl<'a> Leg<'a> {
    pub fn coupons(&self) -> &[Coupon] {
        &self.coupons
    }

    pub fn resets_of(&self, coupon: &Coupon) -> &[Reset] {
        &self.resets[coupon.resets.clone()]
    }

    /// A day count that can measure any span from `earliest` to the leg's end.
    pub(super) fn accrual(&self, day_count: DayCount, earliest: Date) -> Result<Accrual<'a>> {
        Accrual::new(day_count, self.calendar, self.coupon_dates(), earliest)
    }

    pub(super) fn coupon_dates(&self) -> &dyn CouponDates {
        match &self.origin {
            Origin::Generated(schedule) => schedule,
            Origin::Listed(periods) => periods,
        }
    }
}
