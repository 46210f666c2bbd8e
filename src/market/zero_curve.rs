//! A curve of zero rates, or of discount factors standing in for one.

use std::borrow::Cow;

use super::curve::Curve;
use super::interpolation::{Interpolation, Node, Walk, check_reaches};
use super::rate::{Rate, RateBasis};
use crate::error::{Field, Result, require};
use crate::time::Date;

/// What a zero curve's figures are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CurveBasis {
    Rates(RateBasis),
    Factors,
}

/// A term structure that can be read from any origin near its start.
#[derive(Clone, Debug)]
pub(crate) enum ZeroCurve {
    /// At least one rate, in order of date. Linear between nodes, and flat before the first.
    Rates { field: Field, nodes: Vec<Node>, basis: RateBasis },
    /// Before its first node, the first segment's rate holds.
    Factors(Curve),
}

impl ZeroCurve {
    /// Factors that begin after `origin` are taken to be measured from it.
    pub fn from_factors(field: Field, mut nodes: Vec<Node>, origin: Date) -> Result<Self> {
        if let Some(first) = nodes.first().filter(|first| first.date > origin) {
            require!(
                first.value != 1.0,
                "{field}: the curve starts on {}, after {origin}; give a curve that starts on or before that date.",
                first.date
            );
            nodes.insert(0, Node { date: origin, value: 1.0 });
        }
        Curve::new(field, nodes, Interpolation::Exponential).map(Self::Factors)
    }

    /// For a method that interpolates zero rates and never factors: each factor after `origin` becomes a rate in
    /// the method's basis. A curve of rates is left as it is.
    pub fn as_rates(&self, origin: Date, basis: RateBasis) -> Result<Cow<'_, Self>> {
        let Self::Factors(curve) = self else { return Ok(Cow::Borrowed(self)) };
        let at_origin = factor(curve, &mut curve.walk(), origin)?;
        let as_rate = |&Node { date, value }| Node {
            date,
            value: basis.rate(at_origin / value, origin.years_to(date)).0,
        };
        let nodes: Vec<Node> = curve.nodes().iter().filter(|node| node.date > origin).map(as_rate).collect();
        Ok(if nodes.is_empty() {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(Self::Rates { field: curve.field(), nodes, basis })
        })
    }

    /// For a method that interpolates factors and never zero rates. A curve of factors is left as it is.
    #[inline]
    pub fn as_factors(&self, origin: Date) -> Result<Cow<'_, Curve>> {
        match self {
            Self::Factors(curve) => Ok(Cow::Borrowed(curve)),
            Self::Rates { field, .. } => {
                Curve::new(*field, self.factors_from(origin)?, Interpolation::Linear).map(Cow::Owned)
            }
        }
    }

    /// The discount factor from `origin` to itself and to each later node.
    pub fn factors_from(&self, origin: Date) -> Result<Vec<Node>> {
        let later = self.nodes().iter().map(|node| node.date).filter(|&date| date > origin);
        let mut walk = self.walk();
        let node = |date| Ok(Node { date, value: 1.0 / walk.growth(origin, date)? });
        [origin].into_iter().chain(later).map(node).collect()
    }

    pub fn nodes(&self) -> &[Node] {
        match self {
            Self::Rates { nodes, .. } => nodes,
            Self::Factors(curve) => curve.nodes(),
        }
    }

    #[inline]
    pub fn walk(&self) -> ZeroWalk<'_> {
        let source = match self {
            Self::Rates { field, nodes, basis } => {
                Source::Rates(RateWalk { field: *field, nodes, next: 0 }, *basis)
            }
            Self::Factors(curve) => Source::Factors { curve, walk: curve.walk(), at_origin: None },
        };
        ZeroWalk { source, last: None }
    }
}

/// Reads a zero curve. It remembers where it is, so dates in order cost the same on a curve of any length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZeroWalk<'a> {
    source: Source<'a>,
    /// The origin and date last asked for, and their growth. One period's end is the next one's start.
    last: Option<([Date; 2], f64)>,
}

#[derive(Clone, Copy, Debug)]
enum Source<'a> {
    Rates(RateWalk<'a>, RateBasis),
    Factors { curve: &'a Curve, walk: Walk<'a>, at_origin: Option<Node> },
}

impl ZeroWalk<'_> {
    /// What 1 at `origin` grows to by `date`.
    #[inline(always)]
    pub fn growth(&mut self, origin: Date, date: Date) -> Result<f64> {
        if let Some((_, growth)) = self.last.filter(|&(dates, _)| dates == [origin, date]) {
            return Ok(growth);
        }
        let growth = match &mut self.source {
            Source::Rates(rates, basis) => {
                let growth = basis.growth(rates.on(date)?, origin.years_to(date));
                require!(
                    growth > 0.0,
                    "{}: the rate for {date} leaves no discount factor; check {}.",
                    rates.field,
                    Field::CurveBasis
                );
                growth
            }
            Source::Factors { curve, walk, at_origin } => {
                let start = match *at_origin {
                    Some(node) if node.date == origin => node,
                    _ => *at_origin.insert(Node { date: origin, value: factor(curve, walk, origin)? }),
                };
                start.value / factor(curve, walk, date)?
            }
        };
        self.last = Some(([origin, date], growth));
        Ok(growth)
    }

    /// The zero rate from `origin` to `date` in a basis. At the origin itself it is the first day's.
    #[inline(always)]
    pub fn rate(&mut self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        match &mut self.source {
            Source::Rates(rates, basis) if *basis == wanted => rates.on(date),
            _ => self.converted_rate(origin, if date == origin { date + 1 } else { date }, wanted),
        }
    }

    fn converted_rate(&mut self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        Ok(wanted.rate(self.growth(origin, date)?, origin.years_to(date)))
    }
}

#[derive(Clone, Copy, Debug)]
struct RateWalk<'a> {
    field: Field,
    nodes: &'a [Node],
    /// The index of the first node on or after the date last asked for.
    next: usize,
}

impl RateWalk<'_> {
    #[inline(always)]
    fn on(&mut self, date: Date) -> Result<Rate> {
        match self.nodes.get(self.next.wrapping_sub(1)..) {
            Some(&[left, right, ..]) if left.date < date && date <= right.date => {
                Ok(linear(left, right, date))
            }
            Some(&[_, left, right, ..]) if left.date < date && date <= right.date => {
                self.next += 1;
                Ok(linear(left, right, date))
            }
            _ => self.seek(date),
        }
    }

    #[inline(never)]
    fn seek(&mut self, date: Date) -> Result<Rate> {
        // A date is no more nodes away than it is days away, and on a daily curve it is just that many.
        let (nodes, from) = (self.nodes, self.next.min(self.nodes.len() - 1));
        let days = date - nodes[from].date;
        let furthest = from.saturating_add_signed(days as isize).min(nodes.len() - 1);
        self.next = if nodes[furthest].date == date {
            furthest
        } else {
            let first = from.min(furthest);
            first + nodes[first..=from.max(furthest)].partition_point(|node| node.date < date)
        };
        match (nodes[..self.next].last(), nodes.get(self.next)) {
            (Some(left), Some(right)) => Ok(linear(*left, *right, date)),
            (Some(last), None) => check_reaches(self.field, last.date, date).map(|()| Rate(last.value)),
            (None, _) => Ok(Rate(nodes[0].value)),
        }
    }
}

#[inline(always)]
fn linear(left: Node, right: Node, date: Date) -> Rate {
    let share_left = f64::from(right.date - date) / f64::from(right.date - left.date);
    Rate(right.value + share_left * (left.value - right.value))
}

#[inline(always)]
fn factor(curve: &Curve, walk: &mut Walk, date: Date) -> Result<f64> {
    match *curve.nodes() {
        [first, second, ..] if date < first.date => {
            let segments = f64::from(date - first.date) / f64::from(second.date - first.date);
            Ok(first.value * (second.value / first.value).powf(segments))
        }
        _ => walk.factor(date),
    }
}
