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

    fn field(&self) -> Field {
        match self {
            Self::Rates { field, .. } => *field,
            Self::Factors(curve) => curve.field(),
        }
    }

    pub fn nodes(&self) -> &[Node] {
        match self {
            Self::Rates { nodes, .. } => nodes,
            Self::Factors(curve) => curve.nodes(),
        }
    }

    #[inline]
    pub fn walk(&self) -> ZeroWalk<'_> {
        let (basis, factors) = match self {
            Self::Rates { basis, .. } => (Some(*basis), None),
            Self::Factors(curve) => (None, Some((curve.walk(), NOWHERE))),
        };
        let last = (NOWHERE.date, NOWHERE);
        let segment = Segment { start: NOWHERE.date, end: NOWHERE, daily_rise: 0.0 };
        ZeroWalk { curve: self, nodes: self.nodes(), basis, segment, next: 0, factors, last }
    }
}

/// A node on a date that is never asked for.
const NOWHERE: Node = Node { date: Date::from_serial(i32::MIN), value: f64::NAN };

/// The straight line between two rates. It covers its end date, but not its start date.
#[derive(Clone, Copy, Debug)]
struct Segment {
    start: Date,
    end: Node,
    daily_rise: f64,
}

impl Segment {
    #[inline(always)]
    fn between(left: Node, right: Node) -> Self {
        let daily_rise = (right.value - left.value) / f64::from(right.date - left.date);
        Self { start: left.date, end: right, daily_rise }
    }
}

/// Reads a zero curve. It remembers where it is, so dates in order cost the same on a curve of any length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZeroWalk<'a> {
    curve: &'a ZeroCurve,
    nodes: &'a [Node],
    /// On a curve of rates: their basis, the segment of the date last asked for, and the index of its end.
    pub(super) basis: Option<RateBasis>,
    segment: Segment,
    next: usize,
    /// On a curve of factors: its own walk, and the factor at the origin last asked for.
    factors: Option<(Walk<'a>, Node)>,
    /// The origin last asked for, and the date with its growth. One period's end is the next one's start.
    last: (Date, Node),
}

impl ZeroWalk<'_> {
    /// What 1 at `origin` grows to by `date`.
    #[inline(always)]
    pub fn growth(&mut self, origin: Date, date: Date) -> Result<f64> {
        if self.last.1.date == date && self.last.0 == origin {
            return Ok(self.last.1.value);
        }
        let value = match self.basis {
            Some(basis) => {
                let growth = basis.growth(self.listed_rate(date)?, origin.years_to(date));
                require!(
                    growth > 0.0,
                    "{}: the rate for {date} leaves no discount factor; check {}.",
                    self.curve.field(),
                    Field::CurveBasis
                );
                growth
            }
            None => self.growth_on_factors(origin, date)?,
        };
        self.last = (origin, Node { date, value });
        Ok(value)
    }

    #[inline(always)]
    fn growth_on_factors(&mut self, origin: Date, date: Date) -> Result<f64> {
        let (ZeroCurve::Factors(curve), Some((walk, at_origin))) = (self.curve, &mut self.factors) else {
            unreachable!("a curve with no basis holds factors")
        };
        if at_origin.date != origin {
            *at_origin = Node { date: origin, value: factor(curve, walk, origin)? };
        }
        Ok(at_origin.value / walk.in_same_segment(date).map_or_else(|| factor(curve, walk, date), Ok)?)
    }

    /// The zero rate from `origin` to `date` in a basis. At the origin itself it is the first day's.
    #[inline(always)]
    pub fn rate(&mut self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        if self.basis == Some(wanted) {
            self.listed_rate(date)
        } else {
            self.converted_rate(origin, date, wanted)
        }
    }

    #[inline(never)]
    fn converted_rate(&mut self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        let date = if date == origin { date + 1 } else { date };
        Ok(wanted.rate(self.growth(origin, date)?, origin.years_to(date)))
    }

    /// On a curve of continuous rates, the forward rate from a date to a later one.
    #[inline(always)]
    pub(super) fn forward(&mut self, origin: Date, from: Date, to: Date) -> Result<Rate> {
        // The forward rate is the zero rate to `from`, plus its rise a day times the days from the origin to `to`.
        let at_start = self.listed_rate(from)?;
        let daily_rise = if to <= self.segment.end.date {
            self.segment.daily_rise
        } else {
            (self.listed_rate(to)? - at_start).0 / f64::from(to - from)
        };
        Ok(Rate(at_start.0 + daily_rise * f64::from(to - origin)))
    }

    #[inline(always)]
    fn listed_rate(&mut self, date: Date) -> Result<Rate> {
        if date > self.segment.end.date || date <= self.segment.start {
            match self.nodes.get(self.next..) {
                Some(&[left, right, ..]) if left.date < date && date <= right.date => {
                    (self.segment, self.next) = (Segment::between(left, right), self.next + 1);
                }
                _ => self.seek(date)?,
            }
        }
        let Segment { end, daily_rise, .. } = self.segment;
        Ok(Rate(end.value - daily_rise * f64::from(end.date - date)))
    }

    /// Moves to the segment that holds a date. Before the first node and after the last, it is a flat one.
    #[inline(never)]
    fn seek(&mut self, date: Date) -> Result<()> {
        let nodes = self.nodes;
        // A date is no more nodes away than it is days away, and on a daily curve it is just that many.
        let (from, last) = (self.next, nodes.len() - 1);
        let furthest = from.saturating_add_signed((date - nodes[from].date) as isize).min(last);
        let next = if nodes[furthest].date == date {
            furthest
        } else {
            let first = from.min(furthest);
            first + nodes[first..=from.max(furthest)].partition_point(|node| node.date < date)
        };
        self.next = next.min(last);
        self.segment = if next == 0 || next > last {
            check_reaches(self.curve.field(), nodes[last].date, date)?;
            Segment { start: date - 1, end: Node { date, ..nodes[self.next] }, daily_rise: 0.0 }
        } else {
            Segment::between(nodes[next - 1], nodes[next])
        };
        Ok(())
    }
}

#[inline(never)]
fn factor(curve: &Curve, walk: &mut Walk, date: Date) -> Result<f64> {
    match *curve.nodes() {
        [first, second, ..] if date < first.date => {
            let segments = f64::from(date - first.date) / f64::from(second.date - first.date);
            Ok(first.value * (second.value / first.value).powf(segments))
        }
        _ => walk.factor(date),
    }
}
