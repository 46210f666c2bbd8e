//! The floating leg behind every FINCAD-style function.
//!
//! Generated or freestyle terms resolve into a [`Leg`] of dated periods. Known rates and a curve turn that
//! into a [`Projection`] of amounts, and discounting turns that into a [`Valuation`].

mod amortisation;
mod freestyle;
mod generated;
mod known_rates;
mod projection;
mod statistics;
mod valuation;

use std::ops::Range;

pub(crate) use amortisation::{Amortisation, AmortisationRow, RowDating};
pub(crate) use freestyle::{FreestyleTerms, PayRow, ResetRow};
pub(crate) use generated::{GeneratedTerms, Notional};
pub(crate) use known_rates::{KnownRates, ResetTableRow};
pub(crate) use projection::{Compounding, Conventions, Position, Projection};
pub(crate) use statistics::{Figure, Statistic};
pub(crate) use valuation::{Curves, Discounting, Valuation};

use crate::error::Result;
use crate::market::Rate;
use crate::time::{Accrual, Calendar, CouponDates, Date, DayCount, ListedPeriods, Schedule};

/// The moment of a valuation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Today {
    pub date: Date,
    /// False before the hour at which the day's rate is set.
    pub is_past_reset_time: bool,
}

impl Today {
    /// Whether a rate that is set on the given date can be known by now.
    pub fn has_seen(self, reset_date: Date) -> bool {
        reset_date < self.date || (reset_date == self.date && self.is_past_reset_time)
    }
}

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
enum Origin<'a> {
    Generated(Schedule<'a>),
    Listed(ListedPeriods),
}

/// What a leg has still to pay, as seen by its holder. It has at least one coupon.
#[derive(Clone, Debug)]
pub(crate) struct Leg<'a> {
    origin: Origin<'a>,
    calendar: &'a Calendar,
    /// Every boundary of a reset period, past ones too, in order. A discount margin applies between each and the next.
    boundaries: Vec<Date>,
    /// In order of payment.
    coupons: Vec<Coupon>,
    resets: Vec<Reset>,
    /// Whether the coupons and resets pair off, as most notes' do, which makes the flows quicker to work out.
    resets_once_a_coupon: bool,
    /// Whether each rate belongs to the start of its period, with no lag. A closed start is then set on the business
    /// day before, and a rate may be given under either date.
    is_set_at_start: bool,
    /// In order of date.
    principal: Vec<Principal>,
    /// The last coupon date that has passed, or else the start if that has.
    previous_payment: Option<Date>,
}

impl<'a> Leg<'a> {
    pub fn coupons(&self) -> &[Coupon] {
        &self.coupons
    }

    pub fn resets_of(&self, coupon: &Coupon) -> &[Reset] {
        &self.resets[coupon.resets.clone()]
    }

    /// A day count that can measure any span from `earliest` to the leg's end.
    fn accrual(&self, day_count: DayCount, earliest: Date) -> Result<Accrual<'a>> {
        Accrual::new(day_count, self.calendar, self.coupon_dates(), earliest)
    }

    fn coupon_dates(&self) -> &dyn CouponDates {
        match &self.origin {
            Origin::Generated(schedule) => schedule,
            Origin::Listed(periods) => periods,
        }
    }

    /// Whether every payment is known to fall on a boundary of a reset period.
    fn pays_on_boundaries(&self) -> bool {
        self.resets_once_a_coupon && matches!(self.origin, Origin::Generated(_))
    }
}
