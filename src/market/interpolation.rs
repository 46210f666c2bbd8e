//! Reading discount factors between and beyond a curve's nodes.

use super::{near_one, spline};
use crate::error::{Error, Field, Result, require};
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
pub(super) fn check_reaches(field: Field, last: Date, date: Date) -> Result<()> {
    require!(
        date - last <= GRACE_DAYS,
        "{field}: the curve ends on {last}, more than {GRACE_DAYS} days before {date}; {EXTEND} that date."
    );
    Ok(())
}

const EXTEND: &str = "extend it to";

/// Makes the refusal of a short curve name the last date that is needed, so that one extension cures it.
#[cold]
pub(crate) fn needed_to(last: Date, error: Error) -> Error {
    match error.reason().split_once(EXTEND) {
        Some((fault, _)) => {
            Error::new(error.code(), format!("{fault}{EXTEND} {last}, the last date needed."))
        }
        None => error,
    }
}

/// Nodes, and how to go between them.
#[derive(Clone, Debug)]
pub(super) struct Interpolant {
    /// What errors call the curve.
    pub field: Field,
    pub nodes: Vec<Node>,
    pub interpolation: Interpolation,
    /// Empty but for a spline.
    pub curvatures: Vec<f64>,
}

/// What the logarithm of the factor gains each day between two nodes.
#[inline(always)]
pub(super) fn daily_forward(left: Node, right: Node) -> f64 {
    near_one::ln_ratio(right.value, left.value) * f64::from(right.date - left.date).recip()
}

#[inline(always)]
pub(super) fn grown(from: Node, daily_forward: f64, date: Date) -> f64 {
    from.value * near_one::exp(daily_forward * f64::from(date - from.date))
}

/// Reads factors off a curve. It remembers where it is, so dates in order cost one pass and one logarithm a segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Walk<'a> {
    curve: &'a Interpolant,
    /// The nodes from the last one that is not after the date last asked for.
    ahead: &'a [Node],
    /// The start of the segment last interpolated, and the figures that it took logarithms to find.
    logarithms: Option<(Date, (f64, f64))>,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(super) fn new(curve: &'a Interpolant) -> Self {
        Self { curve, ahead: &curve.nodes, logarithms: None }
    }

    #[inline(always)]
    pub fn factor(&mut self, date: Date) -> Result<f64> {
        match self.ahead {
            [_, next, ..] if next.date == date => {
                self.ahead = &self.ahead[1..];
                Ok(next.value)
            }
            _ => {
                // Seeking on a copy lets a caller's loop keep the walk in registers.
                let mut walk = *self;
                let factor = walk.seek(date);
                *self = walk;
                factor
            }
        }
    }

    /// The factor on an exponential curve, if the date is inside the segment that was last interpolated.
    #[inline(always)]
    pub(super) fn in_same_segment(&self, date: Date) -> Option<f64> {
        let (&[left, right, ..], Some((start, (forward, _)))) = (self.ahead, self.logarithms) else {
            return None;
        };
        let is_inside = start == left.date && left.date < date && date < right.date;
        (is_inside && self.curve.interpolation == Interpolation::Exponential)
            .then(|| grown(left, forward, date))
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
                    + spline::cubic_term(curvatures[0], curvatures[1], width, days / width);
                require!(
                    factor > 0.0,
                    "{}: the spline falls below zero on {date}; add nodes or choose another {}.",
                    self.curve.field,
                    Field::Interpolation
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
        let (field, nodes) = (self.curve.field, &self.curve.nodes);
        let (left, right) = (nodes[nodes.len() - 2], nodes[nodes.len() - 1]);
        if date < nodes[0].date {
            return Err(Error::out_of_range(format!(
                "{field}: the curve starts on {}, after {date}; add a row for that date, such as the value date with 1.",
                nodes[0].date
            )));
        }
        check_reaches(field, right.date, date)?;
        let segments = f64::from(date - right.date) / f64::from(right.date - left.date);
        Ok(right.value * (right.value / left.value).powf(segments))
    }
}
