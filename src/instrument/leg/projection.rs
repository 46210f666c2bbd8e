//! A leg's amounts: fixings and forward rates, compounded into interest.

use super::periods::{Coupon, Leg, Reset};
use crate::cashflow::CashFlow;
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
pub(crate) enum Side {
    Long,
    Short,
}

impl Side {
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
    pub side: Side,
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

/// Where a reset's rate comes from.
#[derive(Clone, Copy, Debug)]
enum Source {
    Fixing(Rate),
    /// What the curve grows 1 to over the period.
    Growth(f64),
}

/// A leg with a rate for every reset.
pub(crate) struct Projection<'a> {
    pub leg: &'a Leg<'a>,
    pub(super) conventions: Conventions,
    pub(super) pay_accrual: Accrual<'a>,
    pub(super) rate_accrual: Accrual<'a>,
    /// One for each of the leg's resets.
    sources: Vec<Source>,
}

impl<'a> Projection<'a> {
    /// For a leg whose rates are all known.
    pub fn of_history(leg: &'a Leg<'a>, conventions: Conventions) -> Result<Self> {
        let sources = leg.resets.iter().filter_map(|reset| reset.fixing.map(Source::Fixing)).collect();
        Self::new(leg, conventions, leg.coupons[0].start, sources)
    }

    /// Takes the rates that are not known from the curve. No span is measured from before `earliest`.
    pub(super) fn on_curve(
        leg: &'a Leg<'a>,
        conventions: Conventions,
        earliest: Date,
        curve: &Curve,
    ) -> Result<Self> {
        Self::new(leg, conventions, earliest, sources(&leg.resets, curve)?)
    }

    #[inline]
    fn new(leg: &'a Leg<'a>, conventions: Conventions, earliest: Date, sources: Vec<Source>) -> Result<Self> {
        Ok(Self {
            leg,
            conventions,
            pay_accrual: leg.accrual(conventions.pay_day_count, earliest)?,
            rate_accrual: leg.accrual(conventions.rate_day_count, earliest)?,
            sources,
        })
    }

    /// A coupon's resets, each with its rate.
    pub fn resets_of(&self, coupon: &Coupon) -> impl Iterator<Item = (&Reset, ResetRate)> {
        let resets = self.leg.resets_of(coupon).iter().zip(&self.sources[coupon.resets.clone()]);
        resets.map(|(reset, &source)| (reset, self.rate(reset, source)))
    }

    #[inline(always)]
    fn rate(&self, reset: &Reset, source: Source) -> ResetRate {
        let Conventions { pay_day_count, rate_day_count, scale, .. } = self.conventions;
        let years = self.pay_accrual.years(reset.start, reset.end);
        let (rate, interest) = match source {
            Source::Fixing(rate) => (rate, rate.interest(years)),
            Source::Growth(growth) if rate_day_count == pay_day_count => {
                (forward(reset, growth, years), growth - 1.0)
            }
            Source::Growth(growth) => {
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

    /// What one coupon period pays, signed by the side.
    pub fn flow(&self, coupon: &Coupon) -> CashFlow {
        let is_fixed = self.leg.resets_of(coupon).iter().all(|reset| reset.fixing.is_some());
        let reset_margin = self.leg.resets_of(coupon).first().map_or(Rate::ZERO, |reset| reset.margin);
        self.flow_of(coupon, self.compounded(coupon), reset_margin, is_fixed)
    }

    /// `compounded` is the interest on 1 over the coupon's resets.
    #[inline(always)]
    fn flow_of(&self, coupon: &Coupon, compounded: f64, reset_margin: Rate, is_fixed: bool) -> CashFlow {
        let years = self.pay_accrual.years(coupon.start, coupon.end);
        let rate = if years == 0.0 { self.first_rate(coupon) } else { Rate(compounded / years) };
        let notional = self.conventions.side.sign() * coupon.notional;
        CashFlow {
            paid: coupon.payment_date,
            is_fixed,
            interest: notional * (compounded + coupon.margin.interest(years)),
            ..CashFlow::coupon(
                notional,
                (coupon.start, coupon.end),
                years,
                rate - reset_margin,
                rate + coupon.margin,
            )
        }
    }

    /// The rate of a coupon period that its day count gives no length.
    #[cold]
    fn first_rate(&self, coupon: &Coupon) -> Rate {
        self.resets_of(coupon).next().map_or(Rate::ZERO, |(reset, set)| set.rate + reset.margin)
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
        let margin = coupon.margin.interest(self.pay_accrual.years(coupon.start, coupon.end.min(date)));
        self.conventions.side.sign() * coupon.notional * (compounded + margin)
    }

    /// The accrued part of the interest that is paid on one date.
    pub fn accrued_for(&self, paid: Date, date: Date) -> f64 {
        let from = self.leg.coupons.partition_point(|coupon| coupon.payment_date < paid);
        let coupons = self.leg.coupons[from..].iter().take_while(|coupon| coupon.payment_date == paid);
        coupons.map(|coupon| self.accrued(coupon, date)).sum()
    }

    /// Each date's payments, in order.
    pub fn flows(&self) -> Vec<CashFlow> {
        let Leg { coupons, resets, principal, .. } = self.leg;
        let mut flows = Vec::with_capacity(coupons.len() + principal.len());
        if self.leg.resets_once_a_coupon {
            flows.extend(coupons.iter().zip(resets).zip(&self.sources).map(|((coupon, reset), &source)| {
                let only = self.rate(reset, source);
                self.flow_of(coupon, only.from_rate + only.from_margin, reset.margin, reset.fixing.is_some())
            }));
        } else {
            flows.extend(coupons.iter().map(|coupon| self.flow(coupon)));
        }
        let sign = self.conventions.side.sign();
        for payment in principal {
            match flows.last_mut() {
                Some(last) if last.paid == payment.date => last.principal += sign * payment.amount,
                _ => flows.push(CashFlow::repayment(payment.date, sign * payment.amount)),
            }
        }
        // Most legs pay principal only with the last coupon.
        if flows.is_sorted_by(|earlier, later| earlier.paid < later.paid) {
            return flows;
        }
        flows.sort_by_key(|flow| flow.paid);
        flows.dedup_by(|later, kept| {
            let is_same_day = later.paid == kept.paid;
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
}

/// Each reset's fixing, or else its growth on the curve.
fn sources(resets: &[Reset], curve: &Curve) -> Result<Vec<Source>> {
    let (mut walk, mut sources) = (curve.walk(), Vec::with_capacity(resets.len()));
    // Where the last forward rate ended, with the factor there.
    let mut reached: Option<(Date, f64)> = None;
    for reset in resets {
        sources.push(match reset.fixing {
            Some(rate) => Source::Fixing(rate),
            None => {
                let at_start = match reached {
                    Some((date, factor)) if date == reset.start => factor,
                    _ => walk.factor(reset.start)?,
                };
                let at_end = walk.factor(reset.end)?;
                reached = Some((reset.end, at_end));
                Source::Growth(at_start / at_end)
            }
        });
    }
    Ok(sources)
}

/// The forward rate at which 1 grows to `growth` over a reset period of so many years.
#[inline]
fn forward(reset: &Reset, growth: f64, years: f64) -> Rate {
    // A 30/360 count gives the 30th to the 31st no length, though the curve grows on that day too.
    Rate::from_growth(growth, if years == 0.0 { f64::from(reset.end - reset.start) / 360.0 } else { years })
}
