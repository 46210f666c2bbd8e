//! Rates, curves and fixings. Nothing here knows of any instrument.

mod curve;
mod fixings;
mod margin;
mod near_one;
mod rate;
mod solver;
mod spline;
mod zero_curve;

pub(crate) use curve::{Curve, GRACE_DAYS, Interpolation, Node};
pub(crate) use fixings::{Blank, Fixing, Fixings, JIBAR_CESSATION, ListedRate, SetRate};
pub(crate) use margin::{MarginCurve, Segment, chained_factors};
pub(crate) use rate::Rate;
pub(crate) use solver::{WIDEST_SPREAD, solve, solve_spread};
pub(crate) use zero_curve::{CurveBasis, RateBasis, ZeroCurve};
