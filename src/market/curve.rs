//! A curve of discount factors.

use super::{Rate, near_one, spline};
use crate::error::{Error, Result, require};
use crate::time::{Date, Frequency};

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

    /// The curve with `shift` added to each node's zero rate. The rates run from the first node, and compound at
    /// `frequency` over the time that `years` gives.
    pub fn with_zero_rates_shifted(
        &self,
        shift: Rate,
        frequency: Frequency,
        years: impl Fn(Date, Date) -> f64,
    ) -> Self {
        let (origin, per_year) = (self.nodes[0], frequency.per_year());
        let shifted = |node: &Node| {
            let periods = per_year * years(origin.date, node.date);
            if periods == 0.0 {
                return node.value;
            }
            // Scaling the factor keeps the digits that a convexity needs, which a trip through the rate would lose.
            let growth_a_period = (origin.value / node.value).powf(periods.recip());
            node.value * (-periods * (shift.0 / per_year / growth_a_period).ln_1p()).exp()
        };
        let mut curve = self.clone();
        curve.refill(0, self.nodes.iter().map(shifted));
        curve
    }

    /// The curve's first node, and a node for each of `dates`, which are later and in order.
    pub fn resampled(&self, dates: &[Date]) -> Result<Self> {
        let mut nodes: Vec<Node> =
            [self.first_date()].iter().chain(dates).map(|&date| Node { date, ..self.nodes[0] }).collect();
        let unfilled = match self.interpolation {
            Interpolation::Exponential => self.fill_exponentially(&mut nodes[1..]),
            _ => &mut nodes[1..],
        };
        let mut walk = self.walk();
        for node in unfilled {
            node.value = walk.factor(node.date)?;
        }
        Self::new(self.name, nodes, self.interpolation)
    }

    /// What a walk would give, a segment at a time, which takes fewer steps. Returns the nodes that are left because
    /// no segment holds them.
    fn fill_exponentially<'a>(&self, mut nodes: &'a mut [Node]) -> &'a mut [Node] {
        for [left, right] in self.nodes.array_windows() {
            if nodes.first().is_some_and(|node| node.date < right.date) {
                let forward = daily_forward(*left, *right);
                while let Some(node) = nodes.first_mut().filter(|node| node.date < right.date) {
                    node.value = grown(*left, forward, node.date);
                    nodes = &mut nodes[1..];
                }
            }
        }
        nodes
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.nodes
    }

    pub fn first_date(&self) -> Date {
        self.nodes[0].date
    }

    pub fn last_date(&self) -> Date {
        self.nodes[self.nodes.len() - 1].date
    }

    /// One factor. For several, [`Self::walk`] is quicker.
    pub fn factor(&self, date: Date) -> Result<f64> {
        self.walk().factor(date)
    }

    #[inline]
    pub fn walk(&self) -> Walk<'_> {
        Walk { curve: self, ahead: &self.nodes, logarithms: None }
    }
}

/// What the logarithm of the factor gains each day between two nodes.
#[inline(always)]
fn daily_forward(left: Node, right: Node) -> f64 {
    near_one::ln_ratio(right.value, left.value) * f64::from(right.date - left.date).recip()
}

#[inline(always)]
fn grown(from: Node, daily_forward: f64, date: Date) -> f64 {
    from.value * near_one::exp(daily_forward * f64::from(date - from.date))
}

/// Reads factors off a curve. It keeps its place, so dates in order cost one pass and one logarithm a segment.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    curve: &'a Curve,
    /// The nodes from the last one that is not after the date last asked for.
    ahead: &'a [Node],
    /// The start of the segment last interpolated, and the figures that it took logarithms to find.
    logarithms: Option<(Date, (f64, f64))>,
}

impl Walk<'_> {
    #[inline(always)]
    pub fn factor(&mut self, date: Date) -> Result<f64> {
        match self.ahead {
            [_, next, ..] if next.date == date => {
                self.ahead = &self.ahead[1..];
                Ok(next.value)
            }
            _ => {
                // Seeking on a copy lets a caller's loop keep its place in registers.
                let mut walk = *self;
                let factor = walk.seek(date);
                *self = walk;
                factor
            }
        }
    }

    #[inline(never)]
    fn seek(&mut self, date: Date) -> Result<f64> {
        // The next date is seldom far on, so stepping to it beats a search.
        const MOST_STEPS: usize = 4;
        let holds = |[left, right]: &[Node; 2]| left.date <= date && date < right.date;
        self.ahead = match self.ahead.array_windows().take(MOST_STEPS + 1).position(holds) {
            Some(steps) => &self.ahead[steps..],
            None => {
                let nodes = &self.curve.nodes[..];
                &nodes[nodes.partition_point(|node| node.date <= date).saturating_sub(1)..]
            }
        };
        match *self.ahead {
            [node, ..] if node.date == date => Ok(node.value),
            [left, right, ..] if left.date < date => self.interpolate(left, right, date),
            _ => self.extrapolate(date),
        }
    }

    #[inline(always)]
    fn interpolate(&mut self, left: Node, right: Node, date: Date) -> Result<f64> {
        let (days, width) = (f64::from(date - left.date), f64::from(right.date - left.date));
        let straight = |from: f64, to: f64| from + days / width * (to - from);
        Ok(match self.curve.interpolation {
            Interpolation::Linear => straight(left.value, right.value),
            Interpolation::Exponential => {
                grown(left, self.once_a_segment(left, || (daily_forward(left, right), 0.0)).0, date)
            }
            Interpolation::LinearSpot => {
                let origin = self.curve.nodes[0];
                let daily_rate =
                    |node: Node| (node.value / origin.value).ln() / f64::from(node.date - origin.date);
                let first = if left.date == origin.date { right } else { left };
                let (from, to) = self.once_a_segment(left, || (daily_rate(first), daily_rate(right)));
                origin.value * (straight(from, to) * f64::from(date - origin.date)).exp()
            }
            Interpolation::CubicSpline => {
                let curvatures = &self.curve.curvatures[self.curve.nodes.len() - self.ahead.len()..];
                let factor = straight(left.value, right.value)
                    + spline::bulge(curvatures[0], curvatures[1], width, days / width);
                require!(
                    factor > 0.0,
                    "{}: the spline falls below zero on {date}; add nodes or choose another intrp.",
                    self.curve.name
                );
                factor
            }
        })
    }

    #[inline]
    fn once_a_segment(&mut self, left: Node, rates: impl FnOnce() -> (f64, f64)) -> (f64, f64) {
        match self.logarithms {
            Some((start, known)) if start == left.date => known,
            _ => self.logarithms.insert((left.date, rates())).1,
        }
    }

    /// Continues the last segment's forward rate for a few days. There is no going back before the first node.
    #[cold]
    fn extrapolate(&self, date: Date) -> Result<f64> {
        let (name, nodes) = (self.curve.name, &self.curve.nodes);
        let (left, right) = (nodes[nodes.len() - 2], nodes[nodes.len() - 1]);
        if date < nodes[0].date {
            return Err(Error::out_of_range(format!(
                "{name}: the curve starts on {}, after {date}; add a row for that date, such as the value date with 1.",
                nodes[0].date
            )));
        }
        check_reaches(name, right.date, date)?;
        let segments = f64::from(date - right.date) / f64::from(right.date - left.date);
        Ok(right.value * (right.value / left.value).powf(segments))
    }
}
