//! A curve's four interpolations, through points that are any numbers.

use super::interpolation::Interpolation;
use super::spline;
use crate::error::{Result, require};

/// At least one point of x and y, with x rising.
pub(crate) struct Points {
    points: Vec<(f64, f64)>,
    interpolation: Interpolation,
    /// Empty but for a spline.
    curvatures: Vec<f64>,
}

impl Points {
    pub fn new(points: Vec<(f64, f64)>, interpolation: Interpolation) -> Self {
        let is_spline = interpolation == Interpolation::CubicSpline;
        let curvatures = if is_spline { spline::curvatures(&points) } else { Vec::new() };
        Self { points, interpolation, curvatures }
    }

    /// Outside the points, linear interpolation gives the nearest end's y, and the others are refused.
    pub fn at(&self, x: f64) -> Result<f64> {
        let (first, last) = (self.points[0], self.points[self.points.len() - 1]);
        require!(
            self.interpolation == Interpolation::Linear || (first.0..=last.0).contains(&x),
            "{x} is outside the table, which runs from {} to {}; only linear interpolation goes beyond it.",
            first.0,
            last.0
        );
        let next = self.points.partition_point(|point| point.0 <= x);
        let left = self.points[next.saturating_sub(1)];
        let Some(&right) = self.points.get(next).filter(|_| left.0 < x) else { return Ok(left.1) };
        let (width, share) = (right.0 - left.0, (x - left.0) / (right.0 - left.0));
        let straight = |from: f64, to: f64| from + share * (to - from);
        let log = |y: f64| {
            require!(y > 0.0, "a y of {y} has no logarithm; interpolate linearly, or give positive figures.");
            Ok(y.ln())
        };
        Ok(match self.interpolation {
            Interpolation::Linear => straight(left.1, right.1),
            Interpolation::Exponential => straight(log(left.1)?, log(right.1)?).exp(),
            Interpolation::CubicSpline => {
                straight(left.1, right.1)
                    + spline::cubic_term(self.curvatures[next - 1], self.curvatures[next], width, share)
            }
            Interpolation::LinearSpot => {
                let rate =
                    |(x, y): (f64, f64)| -> Result<f64> { Ok((log(y)? - log(first.1)?) / (x - first.0)) };
                let from = rate(if next == 1 { right } else { left })?;
                first.1 * (straight(from, rate(right)?) * (x - first.0)).exp()
            }
        })
    }
}
