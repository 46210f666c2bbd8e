//! A curve of discount factors.

use super::spline;
use crate::error::{Error, Result, require};
use crate::time::Date;

/// How far past its last node a curve may be continued. It covers a maturity that rolls off a holiday.
pub(crate) const GRACE_DAYS: i32 = 10;

/// How factors between two nodes are found. Time is in actual days.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interpolation {
    Linear,
    /// A natural cubic spline through the factors.
    CubicSpline,
    /// Also "log-linear" and "flat forward".
    Exponential,
    /// Linear in continuously compounded rates from the first node, and flat up to the second.
    LinearSpot,
}

/// A point on a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Node {
    pub date: Date,
    pub value: f64,
}

/// Refuses a date too far past a curve's last node.
pub(super) fn check_reaches(name: &str, last: Date, date: Date) -> Result<()> {
    require!(
        date - last <= GRACE_DAYS,
        "{name}: the curve ends on {last}, more than {GRACE_DAYS} days before {date}; extend it to that date."
    );
    Ok(())
}

/// Positive discount factors on at least two dates, in order.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// What errors call the curve.
    name: &'static str,
    nodes: Vec<Node>,
    interpolation: Interpolation,
    /// Empty but for a spline.
    curvatures: Vec<f64>,
}

impl Curve {
    /// The nodes' dates must rise.
    pub fn new(name: &'static str, nodes: Vec<Node>, interpolation: Interpolation) -> Result<Self> {
        require!(
            nodes.len() >= 2,
            "{name}: a curve needs at least two dates; add the value date and the maturity."
        );
        let mut curve = Self { name, nodes, interpolation, curvatures: Vec::new() };
        curve.fit();
        Ok(curve)
    }

    fn fit(&mut self) {
        if self.interpolation == Interpolation::CubicSpline {
            self.curvatures = spline::curvatures(&self.nodes);
        }
    }

    /// Gives the nodes from `first` on new factors, keeping their dates.
    pub fn refill(&mut self, first: usize, factors: impl Iterator<Item = f64>) {
        for (node, factor) in self.nodes[first..].iter_mut().zip(factors) {
            node.value = factor;
        }
        self.fit();
    }

    /// The curve's first node, and a node for each of `dates`, which are later and in order.
    pub fn resampled(&self, dates: &[Date]) -> Result<Self> {
        let mut walk = self.walk();
        let mut nodes = Vec::with_capacity(dates.len() + 1);
        nodes.push(self.nodes[0]);
        for &date in dates {
            nodes.push(Node { date, value: walk.factor(date)? });
        }
        Self::new(self.name, nodes, self.interpolation)
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn first_date(&self) -> Date {
        self.nodes[0].date
    }

    /// One factor. For several, [`Self::walk`] is quicker.
    pub fn factor(&self, date: Date) -> Result<f64> {
        self.walk().factor(date)
    }

    pub fn walk(&self) -> Walk<'_> {
        Walk { curve: self, segment: 0, logarithms: None }
    }
}

/// Reads factors off a curve. It keeps its place, so dates in order cost one pass and one logarithm a segment.
pub(crate) struct Walk<'a> {
    curve: &'a Curve,
    /// The index of the node on the left of the date last asked for.
    segment: usize,
    /// What the interpolation needs of the present segment's two nodes, once it has been asked for.
    logarithms: Option<(f64, f64)>,
}

impl Walk<'_> {
    #[inline]
    pub fn factor(&mut self, date: Date) -> Result<f64> {
        let (left, right) = self.seek(date);
        if date == right.date {
            Ok(right.value)
        } else if date == left.date {
            Ok(left.value)
        } else if left.date < date && date < right.date {
            self.interpolate(left, right, date)
        } else {
            self.extrapolate(left, right, date)
        }
    }

    /// Moves to the segment that holds the date, or else the one at the nearer end.
    #[inline]
    fn seek(&mut self, date: Date) -> (Node, Node) {
        let nodes = &self.curve.nodes[..];
        let holds = |segment: usize| {
            nodes.get(segment + 1).is_some_and(|right| nodes[segment].date <= date && date <= right.date)
        };
        if !holds(self.segment) {
            self.segment = if holds(self.segment + 1) {
                self.segment + 1
            } else {
                nodes.partition_point(|node| node.date < date).clamp(1, nodes.len() - 1) - 1
            };
            self.logarithms = None;
        }
        (nodes[self.segment], nodes[self.segment + 1])
    }

    fn interpolate(&mut self, left: Node, right: Node, date: Date) -> Result<f64> {
        let width = f64::from(right.date - left.date);
        let share = f64::from(date - left.date) / width;
        let straight = |from: f64, to: f64| from + share * (to - from);
        Ok(match self.curve.interpolation {
            Interpolation::Linear => straight(left.value, right.value),
            Interpolation::Exponential => {
                let (from, to) =
                    *self.logarithms.get_or_insert_with(|| (0.0, (right.value / left.value).ln()));
                left.value * straight(from, to).exp()
            }
            Interpolation::LinearSpot => {
                let origin = self.curve.nodes[0];
                let daily_rate =
                    |node: Node| (node.value / origin.value).ln() / f64::from(node.date - origin.date);
                let first = if self.segment == 0 { right } else { left };
                let (from, to) =
                    *self.logarithms.get_or_insert_with(|| (daily_rate(first), daily_rate(right)));
                origin.value * (straight(from, to) * f64::from(date - origin.date)).exp()
            }
            Interpolation::CubicSpline => {
                let curvatures = &self.curve.curvatures[self.segment..];
                let factor = straight(left.value, right.value)
                    + spline::bulge(curvatures[0], curvatures[1], width, share);
                require!(
                    factor > 0.0,
                    "{}: the spline falls below zero on {date}; add nodes or choose another intrp.",
                    self.curve.name
                );
                factor
            }
        })
    }

    /// Continues the last segment's forward rate for a few days. There is no going back before the first node.
    #[cold]
    fn extrapolate(&self, left: Node, right: Node, date: Date) -> Result<f64> {
        let name = self.curve.name;
        if date < left.date {
            return Err(Error::out_of_range(format!(
                "{name}: the curve starts on {}, after {date}; add a row for that date, such as the value date with 1.",
                left.date
            )));
        }
        check_reaches(name, right.date, date)?;
        let segments = f64::from(date - right.date) / f64::from(right.date - left.date);
        Ok(right.value * (right.value / left.value).powf(segments))
    }
}
