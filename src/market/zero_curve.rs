//! A curve of zero rates, or of discount factors standing in for one.

use std::borrow::Cow;

use super::curve::Curve;
use super::interpolation::{Interpolation, Node, check_reaches};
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
        let at_origin = factor(curve, origin)?;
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
        let node = |date| Ok(Node { date, value: 1.0 / self.growth(origin, date)? });
        [origin].into_iter().chain(later).map(node).collect()
    }

    pub fn nodes(&self) -> &[Node] {
        match self {
            Self::Rates { nodes, .. } => nodes,
            Self::Factors(curve) => curve.nodes(),
        }
    }

    /// What 1 at `origin` grows to by `date`.
    pub fn growth(&self, origin: Date, date: Date) -> Result<f64> {
        match self {
            Self::Rates { field, nodes, basis } => {
                let growth = basis.growth(linear_rate(*field, nodes, date)?, origin.years_to(date));
                require!(
                    growth > 0.0,
                    "{field}: the rate for {date} leaves no discount factor; check {}.",
                    Field::CurveBasis
                );
                Ok(growth)
            }
            Self::Factors(curve) => Ok(factor(curve, origin)? / factor(curve, date)?),
        }
    }

    /// The zero rate from `origin` to `date` in a basis. At the origin itself it is the first day's.
    pub fn rate(&self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        match self {
            Self::Rates { field, nodes, basis } if *basis == wanted => linear_rate(*field, nodes, date),
            _ => {
                let date = if date == origin { date + 1 } else { date };
                Ok(wanted.rate(self.growth(origin, date)?, origin.years_to(date)))
            }
        }
    }
}

fn linear_rate(field: Field, nodes: &[Node], date: Date) -> Result<Rate> {
    let (earlier, later) = nodes.split_at(nodes.partition_point(|node| node.date < date));
    Ok(Rate(match (earlier.last(), later.first()) {
        (Some(left), Some(right)) => {
            let share_left = f64::from(right.date - date) / f64::from(right.date - left.date);
            right.value + share_left * (left.value - right.value)
        }
        (Some(last), None) => check_reaches(field, last.date, date).map(|()| last.value)?,
        (None, _) => nodes[0].value,
    }))
}

fn factor(curve: &Curve, date: Date) -> Result<f64> {
    match *curve.nodes() {
        [first, second, ..] if date < first.date => {
            let segments = f64::from(date - first.date) / f64::from(second.date - first.date);
            Ok(first.value * (second.value / first.value).powf(segments))
        }
        _ => curve.factor(date),
    }
}
