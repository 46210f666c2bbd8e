//! A leg's amounts: fixings and forward rates, compounded into interest.

use super::{Coupon, Leg, Reset};
use crate::error::Result;
use crate::market::{Curve, Rate};
use crate::time::{Accrual, Date, DayCount};

/// What the interest of earlier resets earns until the coupon is paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compounding {
    /// The rate and the reset margin.
    Straight,
    /// The rate alone.
    Flat,
    /// Nothing.
    None,
}

/// Which side of the leg is valued.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Long,
    Short,
}

impl Position {
    fn sign(self) -> f64 {
        match self {
            Self::Long => 1.0,
            Self::Short => -1.0,
        }
    }
}

/// How rates become amounts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conventions {
    pub pay_day_count: DayCount,
    /// For forward rates and the discount margin.
    pub rate_day_count: DayCount,
    pub compounding: Compounding,
    /// Multiplies each fixing and forward before any margin is added.
    pub scale: f64,
    pub position: Position,
}

/// A reset period's scaled rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ResetRate {
    pub rate: Rate,
    /// The interest on 1 that the rate earns over the period.
    from_rate: f64,
    /// The interest on 1 that the reset margin earns.
    from_margin: f64,
}

/// What one coupon period pays. Amounts are signed by the position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CouponAmount {
    /// Before the pay margin.
    pub compounded_rate: Rate,
    pub interest: f64,
}

/// Everything paid on one date, signed by the position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub date: Date,
    pub interest: f64,
    pub principal: f64,
}

impl Flow {
    pub fn total(&self) -> f64 {
        self.interest + self.principal
    }
}

/// A leg with a rate for every reset.
pub(crate) struct Projection<'a> {
    pub leg: &'a Leg<'a>,
    pub(super) conventions: Conventions,
    pub(super) pay_accrual: Accrual<'a>,
    pub(super) rate_accrual: Accrual<'a>,
    /// What the curve grows 1 to over each of the leg's resets. Not a number where there is a fixing.
    growths: Vec<f64>,
}

impl<'a> Projection<'a> {
    /// For a leg whose rates are all known.
    pub fn of_history(leg: &'a Leg<'a>, conventions: Conventions) -> Result<Self> {
        Self::new(leg, conventions, leg.coupons[0].start)
    }

    /// Takes the rates that are not known from the curve. No span is measured from before `earliest`.
    pub fn on_curve(
        leg: &'a Leg<'a>,
        conventions: Conventions,
        earliest: Date,
        curve: &Curve,
    ) -> Result<Self> {
        let mut projection = Self::new(leg, conventions, earliest)?;
        project(&leg.resets, curve, &mut projection.growths)?;
        Ok(projection)
    }

    #[inline]
    fn new(leg: &'a Leg<'a>, conventions: Conventions, earliest: Date) -> Result<Self> {
        Ok(Self {
            leg,
            conventions,
            pay_accrual: leg.accrual(conventions.pay_day_count, earliest)?,
            rate_accrual: leg.accrual(conventions.rate_day_count, earliest)?,
            growths: vec![f64::NAN; leg.resets.len()],
        })
    }

    /// A coupon's resets, each with its rate.
    pub fn resets_of(&self, coupon: &Coupon) -> impl Iterator<Item = (&Reset, ResetRate)> {
        let growths = &self.growths[coupon.resets.clone()];
        self.leg
            .resets_of(coupon)
            .iter()
            .zip(growths)
            .map(|(reset, &growth)| (reset, self.rate(reset, growth)))
    }

    #[inline(always)]
    fn rate(&self, reset: &Reset, growth: f64) -> ResetRate {
        let Conventions { pay_day_count, rate_day_count, scale, .. } = self.conventions;
        let years = self.pay_accrual.years(reset.start, reset.end);
        let (rate, interest) = match reset.fixing {
            Some(rate) => (rate, rate.interest(years)),
            None if rate_day_count == pay_day_count => (forward(reset, growth, years), growth - 1.0),
            None => {
                let rate_years = self.rate_accrual.years(reset.start, reset.end);
                let rate = forward(reset, growth, rate_years);
                (rate, if rate_years == years { growth - 1.0 } else { rate.interest(years) })
            }
        };
        ResetRate {
            rate: Rate(scale * rate.0),
            from_rate: scale * interest,
            from_margin: reset.margin.interest(years),
        }
    }

    pub fn amount(&self, coupon: &Coupon) -> CouponAmount {
        let (compounded, years) = (self.compounded(coupon), self.pay_accrual.years(coupon.start, coupon.end));
        let only_rate =
            || self.resets_of(coupon).next().map_or(Rate::ZERO, |(reset, set)| set.rate + reset.margin);
        CouponAmount {
            compounded_rate: if years == 0.0 { only_rate() } else { Rate(compounded / years) },
            interest: self.interest(coupon, compounded, coupon.end),
        }
    }

    /// The coupon's interest as if its periods ended on the date.
    pub fn accrued(&self, coupon: &Coupon, date: Date) -> f64 {
        if date <= coupon.start {
            return 0.0;
        }
        let started = self.resets_of(coupon).take_while(|(reset, _)| reset.start < date);
        let compounded = started.fold(0.0, |so_far, (reset, set)| {
            let years = self.pay_accrual.years(reset.start, reset.end.min(date));
            self.compound(so_far, set.rate.interest(years), reset.margin.interest(years))
        });
        self.interest(coupon, compounded, coupon.end.min(date))
    }

    /// Each date's payments, in order.
    pub fn flows(&self) -> Vec<Flow> {
        let mut flows = Vec::with_capacity(self.leg.coupons.len() + self.leg.principal.len());
        let flow = |coupon: &Coupon, compounded| Flow {
            date: coupon.payment_date,
            interest: self.interest(coupon, compounded, coupon.end),
            principal: 0.0,
        };
        if self.leg.resets_once_a_coupon {
            let rates =
                self.leg.resets.iter().zip(&self.growths).map(|(reset, &growth)| self.rate(reset, growth));
            let coupons = self.leg.coupons.iter().zip(rates);
            flows.extend(coupons.map(|(coupon, only)| flow(coupon, only.from_rate + only.from_margin)));
        } else {
            flows.extend(self.leg.coupons.iter().map(|coupon| flow(coupon, self.compounded(coupon))));
        }
        let sign = self.conventions.position.sign();
        let principal = self.leg.principal.iter();
        flows.extend(principal.map(|payment| Flow {
            date: payment.date,
            interest: 0.0,
            principal: sign * payment.amount,
        }));
        // Coupons and principal are each in order, and most legs pay principal only at the end.
        if !flows[self.leg.coupons.len() - 1..].is_sorted_by_key(|flow| flow.date) {
            flows.sort_by_key(|flow| flow.date);
        }
        flows.dedup_by(|later, kept| {
            let is_same_day = later.date == kept.date;
            if is_same_day {
                kept.interest += later.interest;
                kept.principal += later.principal;
            }
            is_same_day
        });
        flows
    }

    /// The interest on 1 over all of a coupon's resets.
    fn compounded(&self, coupon: &Coupon) -> f64 {
        self.resets_of(coupon)
            .fold(0.0, |so_far, (_, set)| self.compound(so_far, set.from_rate, set.from_margin))
    }

    /// Adds one reset period to the interest so far.
    fn compound(&self, so_far: f64, from_rate: f64, from_margin: f64) -> f64 {
        let earned_on_interest = match self.conventions.compounding {
            Compounding::Straight => from_rate + from_margin,
            Compounding::Flat => from_rate,
            Compounding::None => 0.0,
        };
        so_far + from_rate + from_margin + so_far * earned_on_interest
    }

    /// Adds the pay margin up to `end`, and scales to the notional.
    #[inline(always)]
    fn interest(&self, coupon: &Coupon, compounded: f64, end: Date) -> f64 {
        let margin = if coupon.margin == Rate::ZERO {
            0.0
        } else {
            coupon.margin.interest(self.pay_accrual.years(coupon.start, end))
        };
        self.conventions.position.sign() * coupon.notional * (compounded + margin)
    }
}

/// Reads off a curve what 1 grows to over each reset that has no fixing.
fn project(resets: &[Reset], curve: &Curve, growths: &mut [f64]) -> Result<()> {
    let mut walk = curve.walk();
    // Where the last forward rate ended, with the factor there. No period starts on serial 0.
    let (mut reached, mut reached_factor) = (Date::from_serial(0), f64::NAN);
    for (reset, growth) in resets.iter().zip(growths) {
        if reset.fixing.is_none() {
            let at_start = if reached == reset.start { reached_factor } else { walk.factor(reset.start)? };
            (reached, reached_factor) = (reset.end, walk.factor(reset.end)?);
            *growth = at_start / reached_factor;
        }
    }
    Ok(())
}

/// The forward rate at which 1 grows to `growth` over a reset period of so many years.
#[inline]
fn forward(reset: &Reset, growth: f64, years: f64) -> Rate {
    // A 30/360 count gives the 30th to the 31st no length, though the curve grows on that day too.
    Rate::from_growth(growth, if years == 0.0 { f64::from(reset.end - reset.start) / 360.0 } else { years })
}
