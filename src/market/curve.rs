//! A curve of discount factors.

use super::interpolation::{Interpolant, Interpolation, Node, Walk, daily_forward, grown};
use super::rate::Rate;
use super::spline;
use crate::error::{Field, Result, require};
use crate::time::{Date, Frequency};

/// Positive discount factors on at least two dates, in order.
#[derive(Clone, Debug)]
pub(crate) struct Curve(Interpolant);

impl Curve {
    /// The nodes' dates must rise. `field` is what errors call the curve.
    pub fn new(field: Field, nodes: Vec<Node>, interpolation: Interpolation) -> Result<Self> {
        require!(
            nodes.len() >= 2,
            "{field}: a curve needs at least two dates; add the value date and the maturity."
        );
        Ok(Self::fitted(field, nodes, interpolation))
    }

    #[inline]
    fn fitted(field: Field, nodes: Vec<Node>, interpolation: Interpolation) -> Self {
        let curvatures = match interpolation {
            Interpolation::CubicSpline => spline::curvatures(
                &nodes.iter().map(|node| (node.date.serial().into(), node.value)).collect::<Vec<_>>(),
            ),
            _ => Vec::new(),
        };
        Self(Interpolant { field, nodes, interpolation, curvatures })
    }

    /// A curve like this one, through at least two other nodes.
    #[inline]
    pub fn with_nodes(&self, nodes: Vec<Node>) -> Self {
        Self::fitted(self.0.field, nodes, self.0.interpolation)
    }

    /// Gives the last node another factor.
    pub fn set_last_factor(&mut self, factor: f64) {
        let mut nodes = std::mem::take(&mut self.0.nodes);
        if let Some(last) = nodes.last_mut() {
            last.value = factor;
        }
        *self = self.with_nodes(nodes);
    }

    /// The curve with `shift` added to each node's zero rate. The rates run from the first node, and compound at
    /// `frequency` over the time that `years` gives.
    pub fn with_zero_rates_shifted(
        &self,
        shift: Rate,
        frequency: Frequency,
        years: impl Fn(Date, Date) -> f64,
    ) -> Self {
        let (origin, per_year) = (self.0.nodes[0], frequency.per_year());
        let shifted = |node: &Node| {
            let periods = per_year * years(origin.date, node.date);
            if periods == 0.0 {
                return node.value;
            }
            // Scaling the factor keeps the digits that a convexity needs, which a trip through the rate would lose.
            let growth_a_period = (origin.value / node.value).powf(periods.recip());
            node.value * (-periods * (shift.0 / per_year / growth_a_period).ln_1p()).exp()
        };
        self.with_nodes(self.0.nodes.iter().map(|node| Node { value: shifted(node), ..*node }).collect())
    }

    /// The curve's first node, and a node for each of `dates`, which are later and in order.
    pub fn resampled(&self, dates: &[Date]) -> Result<Self> {
        let mut nodes: Vec<Node> =
            [self.first_date()].iter().chain(dates).map(|&date| Node { date, ..self.0.nodes[0] }).collect();
        let unfilled = match self.0.interpolation {
            Interpolation::Exponential => self.fill_exponentially(&mut nodes[1..]),
            _ => &mut nodes[1..],
        };
        let mut walk = self.walk();
        for node in unfilled {
            node.value = walk.factor(node.date)?;
        }
        Self::new(self.0.field, nodes, self.0.interpolation)
    }

    /// Fills the nodes a segment at a time, which takes fewer steps than a walk. Returns those that are past the last
    /// segment.
    fn fill_exponentially<'a>(&self, mut nodes: &'a mut [Node]) -> &'a mut [Node] {
        for [left, right] in self.0.nodes.array_windows() {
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

    pub fn field(&self) -> Field {
        self.0.field
    }

    pub fn nodes(&self) -> &[Node] {
        &self.0.nodes
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.0.nodes
    }

    pub fn first_date(&self) -> Date {
        self.0.nodes[0].date
    }

    pub fn last_date(&self) -> Date {
        self.0.nodes[self.0.nodes.len() - 1].date
    }

    /// One factor. For several, [`Self::walk`] is quicker.
    pub fn factor(&self, date: Date) -> Result<f64> {
        self.walk().factor(date)
    }

    #[inline]
    pub fn walk(&self) -> Walk<'_> {
        Walk::new(&self.0)
    }
}
