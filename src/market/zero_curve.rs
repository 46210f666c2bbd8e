//! A curve of zero rates, or of discount factors standing in for one.

use super::curve::check_reaches;
use super::{Curve, Interpolation, Node, Rate};
use crate::error::{Result, require};
use crate::time::{Date, Frequency};

/// How a zero rate compounds. Time is actual days over 365.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RateBasis {
    Simple,
    /// NACA, NACS, NACQ or NACM: nominal annual, compounded at the frequency.
    Compounded(Frequency),
    /// NACC.
    Continuous,
}

impl RateBasis {
    /// What 1 grows to.
    pub fn growth(self, rate: Rate, years: f64) -> f64 {
        match self {
            Self::Simple => 1.0 + rate.interest(years),
            Self::Compounded(frequency) => {
                (1.0 + rate.0 / frequency.per_year()).powf(frequency.per_year() * years)
            }
            Self::Continuous => rate.interest(years).exp(),
        }
    }

    /// The rate at which 1 grows to `growth`.
    pub fn rate(self, growth: f64, years: f64) -> Rate {
        match self {
            Self::Simple => Rate::from_growth(growth, years),
            Self::Compounded(frequency) => {
                Rate(frequency.per_year() * (growth.ln() / (frequency.per_year() * years)).exp_m1())
            }
            Self::Continuous => Rate(growth.ln() / years),
        }
    }
}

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
    Rates { name: &'static str, nodes: Vec<Node>, basis: RateBasis },
    /// Log-linear, with the first segment's rate before the first node.
    Factors(Curve),
}

impl ZeroCurve {
    /// Factors that begin after `origin` are taken to be measured from it.
    pub fn from_factors(name: &'static str, mut nodes: Vec<Node>, origin: Date) -> Result<Self> {
        if let Some(first) = nodes.first().filter(|first| first.date > origin) {
            require!(
                first.value != 1.0,
                "{name}: the curve starts on {}, after {origin}; give a curve that starts on or before that date.",
                first.date
            );
            nodes.insert(0, Node { date: origin, value: 1.0 });
        }
        Curve::new(name, nodes, Interpolation::Exponential).map(Self::Factors)
    }

    /// For a method that interpolates zero rates and never factors: each factor after `origin` becomes a rate in
    /// the method's basis. A curve of rates is left as it is.
    pub fn into_rates(self, origin: Date, basis: RateBasis) -> Result<Self> {
        let Self::Factors(curve) = &self else { return Ok(self) };
        let at_origin = factor(curve, origin)?;
        let as_rate = |&Node { date, value }| Node {
            date,
            value: basis.rate(at_origin / value, origin.years_to(date)).0,
        };
        let nodes: Vec<Node> = curve.nodes().iter().filter(|node| node.date > origin).map(as_rate).collect();
        Ok(if nodes.is_empty() { self } else { Self::Rates { name: curve.name(), nodes, basis } })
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
            Self::Rates { name, nodes, basis } => {
                let growth = basis.growth(linear_rate(name, nodes, date)?, origin.years_to(date));
                require!(
                    growth > 0.0,
                    "{name}: the rate for {date} leaves no discount factor; check crv_basis."
                );
                Ok(growth)
            }
            Self::Factors(curve) => Ok(factor(curve, origin)? / factor(curve, date)?),
        }
    }

    /// The zero rate from `origin` to `date` in a basis. At the origin itself it is the first day's.
    pub fn rate(&self, origin: Date, date: Date, wanted: RateBasis) -> Result<Rate> {
        match self {
            Self::Rates { name, nodes, basis } if *basis == wanted => linear_rate(name, nodes, date),
            _ => {
                let date = if date == origin { date + 1 } else { date };
                Ok(wanted.rate(self.growth(origin, date)?, origin.years_to(date)))
            }
        }
    }
}

fn linear_rate(name: &str, nodes: &[Node], date: Date) -> Result<Rate> {
    let (earlier, later) = nodes.split_at(nodes.partition_point(|node| node.date < date));
    Ok(Rate(match (earlier.last(), later.first()) {
        (Some(left), Some(right)) => {
            let share_left = f64::from(right.date - date) / f64::from(right.date - left.date);
            right.value + share_left * (left.value - right.value)
        }
        (Some(last), None) => check_reaches(name, last.date, date).map(|()| last.value)?,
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
