//! Discounting at a margin over a curve's simple forward rates.

use super::{Curve, Node, Rate};
use crate::error::{Result, require};
use crate::time::Date;

/// One stretch of time over which money grows at a simple rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// What 1 grows to before any margin.
    pub growth: f64,
    /// The accrual that the margin earns.
    pub years: f64,
}

impl Segment {
    pub fn at_rate(rate: Rate, years: f64) -> Self {
        Self { growth: 1.0 + rate.interest(years), years }
    }

    /// Not a number where the margin is so negative that nothing is left to grow.
    pub fn growth_with(self, margin: Rate) -> f64 {
        let growth = self.growth + margin.interest(self.years);
        if growth > 0.0 { growth } else { f64::NAN }
    }
}

/// The discount factor from the start of the first segment to the end of each, with a margin on every rate.
pub(crate) fn chained_factors(
    segments: impl IntoIterator<Item = Segment>,
    margin: Rate,
) -> impl Iterator<Item = f64> {
    segments.into_iter().scan(1.0, move |growth, segment| {
        *growth *= segment.growth_with(margin);
        Some(1.0 / *growth)
    })
}

/// A curve made ready to take one margin after another.
pub(crate) struct MarginCurve {
    segments: Vec<Segment>,
    curve: Curve,
}

impl MarginCurve {
    /// The curve's nodes are the grid: the margin is added to the simple forward between each and the next.
    pub fn new(mut curve: Curve, years: impl Fn(Date, Date) -> f64) -> Self {
        let segment = |pair: &[Node]| Segment {
            growth: pair[0].value / pair[1].value,
            years: years(pair[0].date, pair[1].date),
        };
        let segments = curve.nodes().windows(2).map(segment).collect();
        curve.refill(0, std::iter::once(1.0));
        Self { segments, curve }
    }

    /// Replaces the accrual that the margin earns up to the grid's second date.
    pub fn set_first_years(&mut self, years: f64) {
        self.segments[0].years = years;
    }

    pub fn at(&mut self, margin: Rate) -> Result<&Curve> {
        self.curve.refill(1, chained_factors(self.segments.iter().copied(), margin));
        require!(
            self.curve.nodes().last().is_some_and(|node| node.value.is_normal()),
            "a margin of {margin} leaves no discount factor on {}; give a margin nearer zero.",
            self.curve.name()
        );
        Ok(&self.curve)
    }

    pub fn into_curve(mut self, margin: Rate) -> Result<Curve> {
        self.at(margin)?;
        Ok(self.curve)
    }
}
