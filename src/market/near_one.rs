//! Logarithms and exponentials for the short steps between a curve's nodes.
//!
//! A note needs dozens of them. Over a short step a few terms of a series are as exact as the
//! library's functions, and quicker. Longer steps go to the library.

/// ln(`to` / `from`), for positive numbers.
#[inline(always)]
pub(super) fn ln_ratio(to: f64, from: f64) -> f64 {
    let z = (to - from) / (to + from);
    if z.abs() > 1.0 / 32.0 {
        return (to / from).ln();
    }
    // Twice the inverse hyperbolic tangent. The first term left out is under 1e-19 of the sum.
    let (z2, z4) = (z * z, z * z * (z * z));
    2.0 * (z + z
        * z2
        * (1.0 / 3.0 + z2 * (1.0 / 5.0) + z4 * (1.0 / 7.0 + z2 * (1.0 / 9.0) + z4 * (1.0 / 11.0))))
}

#[inline(always)]
pub(super) fn exp(x: f64) -> f64 {
    if x.abs() > 1.0 / 16.0 {
        return x.exp();
    }
    // The first term left out is under 1e-18.
    let (x2, x4) = (x * x, x * x * (x * x));
    let low = 1.0 / 2.0 + x * (1.0 / 6.0) + x2 * (1.0 / 24.0 + x * (1.0 / 120.0));
    let high = 1.0 / 720.0 + x * (1.0 / 5_040.0) + x2 * (1.0 / 40_320.0 + x * (1.0 / 362_880.0));
    1.0 + (x + x2 * (low + x4 * high))
}

/// The exponential less 1. The series is for a few days' interest.
#[inline(always)]
pub(super) fn exp_m1(x: f64) -> f64 {
    if x.abs() > 1.0 / 512.0 {
        return x.exp_m1();
    }
    // The first term left out is under 1e-19.
    x + x * x * (1.0 / 2.0 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x * (1.0 / 120.0))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_series_agrees_with_the_library_on_both_sides_of_its_limit() {
        for x in (-4_096..=4_096).map(|step| f64::from(step) / 32_768.0) {
            assert!((exp(x) / x.exp() - 1.0).abs() <= f64::EPSILON, "exp({x})");
            assert!((exp_m1(x) - x.exp_m1()).abs() <= 2.0 * f64::EPSILON * x.abs(), "exp({x}) - 1");
            assert!(
                (ln_ratio(1.0 + x, 1.0) - x.ln_1p()).abs() <= 2.0 * f64::EPSILON * x.abs(),
                "ln(1 + {x})"
            );
        }
    }
}
