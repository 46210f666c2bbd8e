//! Shifting a curve's zero rates, for risk. The curve itself is not changed: the shift is applied as it is read.

use super::curve::Curve;
use super::interpolation::{Node, needed_to};
use super::near_one;
use super::rate::{Rate, RateBasis};
use super::zero_curve::ZeroWalk;
use crate::error::{Error, Result};
use crate::time::{Date, distinct_in_order};

/// A rise in zero rates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bump {
    pub size: Rate,
    /// How the rates that rise are compounded.
    pub basis: RateBasis,
    /// With none, every rate rises alike.
    pub bucket: Option<Bucket>,
}

/// A triangle that is 1 on its date, and 0 on its neighbours' dates. On a side with no neighbour it stays at 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bucket {
    pub previous: Option<Date>,
    pub date: Date,
    pub next: Option<Date>,
}

impl Bump {
    /// The rise in the zero rate to a date.
    #[inline]
    pub fn size_on(&self, date: Date) -> Rate {
        let Some(Bucket { previous, date: peak, next }) = self.bucket else { return self.size };
        let foot = if date < peak { previous } else { next };
        Rate(
            self.size.0 * foot.map_or(1.0, |foot| (f64::from(date - foot) / f64::from(peak - foot)).max(0.0)),
        )
    }

    /// What a continuous bump adds to the logarithm of the growth between two dates.
    #[inline]
    fn exponent(&self, origin: Date, from: Date, to: Date) -> f64 {
        let from_origin = |date| self.size_on(date).interest(origin.years_to(date));
        from_origin(to) - from_origin(from)
    }
}

/// A zero rate, with the years over which it applies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub rate: Rate,
    /// What a bump adds to the rate.
    pub shift: Rate,
    pub basis: RateBasis,
    pub years: f64,
}

impl Spot {
    /// What 1 grows to, with a spread on the rate.
    #[inline]
    pub fn growth(self, spread: Rate) -> f64 {
        self.basis.growth(self.rate + (spread + self.shift), self.years)
    }
}

/// A curve as a market shows it: read from an origin, with any bump.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BumpedCurve<'a> {
    pub curve: ZeroWalk<'a>,
    pub origin: Date,
    pub bump: Option<Bump>,
    /// The last date that will be read, where that is known.
    pub last_needed: Option<Date>,
}

impl BumpedCurve<'_> {
    pub fn up_to(self, last_needed: Date) -> Self {
        Self { last_needed: Some(last_needed), ..self }
    }

    #[cold]
    fn refusal(&self, error: Error) -> Error {
        self.last_needed.into_iter().fold(error, |error, last| needed_to(last, error))
    }

    /// The zero rate to a date, in a basis.
    #[inline(always)]
    pub fn spot(&mut self, date: Date, basis: RateBasis) -> Result<Spot> {
        let (rate, years) = (
            self.curve.rate(self.origin, date, basis).map_err(|error| self.refusal(error))?,
            self.origin.years_to(date),
        );
        let shift = match self.bump.map(|bump| (bump.size_on(date), bump.basis)) {
            Some((size, bumped)) if bumped == basis => size,
            Some((size, bumped)) if years != 0.0 && size != Rate::ZERO => {
                let growth = bumped.growth(bumped.rate(basis.growth(rate, years), years) + size, years);
                basis.rate(growth, years) - rate
            }
            _ => Rate::ZERO,
        };
        Ok(Spot { rate, shift, basis, years })
    }

    /// What 1 grows to between two dates.
    #[inline(always)]
    pub fn growth(&mut self, from: Date, to: Date) -> Result<f64> {
        let extra = match self.bump {
            None => 1.0,
            Some(bump @ Bump { basis: RateBasis::Continuous, .. }) => {
                bump.exponent(self.origin, from, to).exp()
            }
            Some(Bump { basis, .. }) => {
                return Ok(
                    self.spot(to, basis)?.growth(Rate::ZERO) / self.spot(from, basis)?.growth(Rate::ZERO)
                );
            }
        };
        let at_start = self.curve.growth(self.origin, from).map_err(|error| self.refusal(error))?;
        Ok(extra * self.curve.growth(self.origin, to).map_err(|error| self.refusal(error))? / at_start)
    }

    /// Whether the rates and any bump are continuous, which [`Self::continuous_interest`] needs.
    #[inline(always)]
    pub fn is_continuous(&self) -> bool {
        matches!(self.curve.basis, Some(RateBasis::Continuous))
            && matches!(self.bump, None | Some(Bump { basis: RateBasis::Continuous, .. }))
    }

    /// The interest on 1 over a few days. A short series takes the place of [`Self::growth`]'s two exponentials.
    #[inline(always)]
    pub fn continuous_interest(&mut self, from: Date, to: Date) -> Result<f64> {
        let forward = self.curve.forward(self.origin, from, to).map_err(|error| self.refusal(error))?;
        let mut exponent = forward.interest(from.years_to(to));
        if let Some(bump) = &self.bump {
            exponent += bump.exponent(self.origin, from, to);
        }
        Ok(near_one::exp_m1(exponent))
    }

    /// The bumped discount factors on some dates, for a method that works on factors. It starts at the origin.
    pub fn factors_on(mut self, like: &Curve, dates: impl IntoIterator<Item = Date>) -> Result<Curve> {
        let dates =
            distinct_in_order(dates.into_iter().filter(|&date| date > self.origin).chain([self.origin]));
        let node = |date| Ok(Node { date, value: self.growth(self.origin, date)?.recip() });
        Ok(like.with_nodes(dates.into_iter().map(node).collect::<Result<_>>()?))
    }
}
