//! Finding the rate at which a price comes out.

use std::ops::RangeInclusive;

use super::rate::Rate;
use crate::error::Field::Price;
use crate::error::{Error, Result};

/// A step this small leaves the root good to the last few bits, since each secant step gains digits.
const LAST_STEP: f64 = 1e-13;
const SECANT_STEPS: usize = 20;
/// The first step away from the guess.
const PROBE: f64 = 1e-3;

/// Distressed paper that is close to its maturity trades at spreads of thousands of percent.
pub(crate) const WIDEST_SPREAD: Rate = Rate(100.0);
/// A price under this share of the value at no spread is taken for a slip of scale, such as 1.01 for 101, and is given
/// no spread over 100%.
const LEAST_DISTRESSED_SHARE: f64 = 0.02;

/// A root of `gap` near the guess. `gap` gives NaN wherever it has no value.
pub(crate) fn solve(mut gap: impl FnMut(f64) -> f64, guess: f64, bounds: RangeInclusive<f64>) -> Option<f64> {
    secant(&mut gap, guess, &bounds).or_else(|| {
        let (low, high) = bracket(&mut gap, guess, &bounds)?;
        Some(bisect(&mut gap, low, high))
    })
}

/// The spread at which `price` gives `target`.
pub(crate) fn solve_spread(mut price: impl FnMut(Rate) -> f64, target: f64) -> Result<Rate> {
    let mut gap = |spread| price(Rate(spread)) - target;
    if let Some(spread) = solve(&mut gap, 0.0, -1.0..=1.0) {
        return Ok(Rate(spread));
    }
    let is_distressed = target / (gap(0.0) + target) >= LEAST_DISTRESSED_SHARE;
    let spread = is_distressed.then(|| solve(&mut gap, 1.0, 1.0..=WIDEST_SPREAD.0)).flatten();
    spread.map(Rate).ok_or_else(|| {
        let widest = if is_distressed { WIDEST_SPREAD } else { Rate(1.0) };
        Error::out_of_range(format!(
            "{Price}: no spread between -100% and {widest} gives {target:?}; check its size and sign against the notional."
        ))
    })
}

/// Quick, and gives up as soon as it strays.
fn secant(gap: &mut impl FnMut(f64) -> f64, guess: f64, bounds: &RangeInclusive<f64>) -> Option<f64> {
    let (mut previous, mut previous_gap) = (guess, gap(guess));
    let mut present = guess + PROBE;
    let mut last_move = PROBE;
    for _ in 0..SECANT_STEPS {
        let present_gap = gap(present);
        let step = present_gap * (present - previous) / (present_gap - previous_gap);
        (previous, previous_gap) = (present, present_gap);
        present -= step;
        if !bounds.contains(&present) {
            return None;
        }
        // A tiny step just after a long one may only mean that the far point was huge.
        if present_gap == 0.0 || (step.abs() <= LAST_STEP && last_move <= PROBE) {
            return Some(present);
        }
        last_move = step.abs();
    }
    None
}

/// Two points whose gaps differ in sign, sought outwards from the guess on both sides.
fn bracket(gap: &mut impl FnMut(f64) -> f64, guess: f64, bounds: &RangeInclusive<f64>) -> Option<(f64, f64)> {
    let mut edges = [(guess, gap(guess)); 2];
    let mut reach = PROBE;
    while reach < 2.0 * (bounds.end() - bounds.start()) {
        for (edge, direction) in edges.iter_mut().zip([1.0, -1.0]) {
            let point = (guess + direction * reach).clamp(*bounds.start(), *bounds.end());
            let point_gap = gap(point);
            if point_gap != edge.1 && point_gap * edge.1 <= 0.0 {
                return Some((edge.0, point));
            }
            *edge = (point, point_gap);
        }
        reach *= 1.5;
    }
    None
}

fn bisect(gap: &mut impl FnMut(f64) -> f64, mut near: f64, mut far: f64) -> f64 {
    let near_gap = gap(near);
    for _ in 0..60 {
        let middle = near.midpoint(far);
        if gap(middle) * near_gap > 0.0 {
            near = middle;
        } else {
            far = middle;
        }
    }
    near.midpoint(far)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_root_that_the_secant_overshoots() {
        let root = solve(|x| (40.0 * (x - 0.7)).atan(), 0.0, -1.0..=1.0).unwrap();
        assert!((root - 0.7).abs() < 1e-14);
    }

    #[test]
    fn finds_the_root_of_a_very_steep_gap() {
        let root = solve(|x| (-200.0 * x).exp() - 1e20, 0.0, -1.0..=1.0).unwrap();
        assert!((root + 1e20_f64.ln() / 200.0).abs() < 1e-13);
    }

    #[test]
    fn gives_up_where_there_is_no_single_root() {
        assert_eq!(solve(|x| x * x + 1.0, 0.0, -1.0..=1.0), None);
        assert_eq!(solve(|x| x - 3.0, 0.0, -1.0..=1.0), None);
        assert_eq!(solve(|_| 0.0, 0.0, -1.0..=1.0), None);
    }
}
