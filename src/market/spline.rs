//! The natural cubic spline through a curve's discount factors.

/// The spline's second derivative at each node, such as a day and its factor. It is zero at both ends.
pub(super) fn curvatures(nodes: &[(f64, f64)]) -> Vec<f64> {
    let width = |i: usize| nodes[i + 1].0 - nodes[i].0;
    let slope = |i: usize| (nodes[i + 1].1 - nodes[i].1) / width(i);
    let interior = 1..nodes.len().saturating_sub(1);
    // The equations are tridiagonal: eliminate forward, then substitute back.
    let mut upper = vec![0.0; nodes.len()];
    let mut curvature = vec![0.0; nodes.len()];
    for i in interior.clone() {
        let pivot = 2.0 * (width(i - 1) + width(i)) - width(i - 1) * upper[i - 1];
        upper[i] = width(i) / pivot;
        curvature[i] = (6.0 * (slope(i) - slope(i - 1)) - width(i - 1) * curvature[i - 1]) / pivot;
    }
    for i in interior.rev() {
        curvature[i] -= upper[i] * curvature[i + 1];
    }
    curvature
}

/// What the spline adds to the straight line, a `share` of the way along a segment of `width` days.
pub(super) fn cubic_term(left_curvature: f64, right_curvature: f64, width: f64, share: f64) -> f64 {
    let cubic = |weight: f64| weight * (weight * weight - 1.0);
    (cubic(1.0 - share) * left_curvature + cubic(share) * right_curvature) * width * width / 6.0
}
