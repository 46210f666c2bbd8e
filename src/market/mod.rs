//! The market that an instrument is valued on: curves, fixings and indices. Nothing here knows of any instrument.

pub(crate) mod bootstrap;
mod bump;
pub(crate) mod committee;
mod curve;
mod fixings;
mod index;
mod interpolation;
mod known_rates;
mod near_one;
mod overnight;
mod par_swap;
mod points;
mod quotation;
mod rate;
pub(crate) mod rounding;
mod snapshot;
mod solver;
mod spline;
mod swap_curve;
mod zero_curve;

pub(crate) use bump::{Bump, BumpedCurve, Spot};
pub(crate) use curve::Curve;
pub(crate) use fixings::{Blank, Fixing, Fixings, ListedRate};
pub(crate) use index::{Index, JIBAR_CESSATION, SOFR, SONIA, ZARONIA};
pub(crate) use interpolation::{GRACE_DAYS, Interpolation, Node};
pub(crate) use known_rates::{KnownRates, ResetTableRow};
pub(crate) use overnight::{Compounder, Observation};
pub(crate) use par_swap::ParSwap;
pub(crate) use points::Points;
pub(crate) use quotation::{Quotation, QuoteBasis};
pub(crate) use rate::{Rate, RateBasis};
pub(crate) use snapshot::{Market, Today};
pub(crate) use solver::{WIDEST_SPREAD, solve, solve_spread};
pub(crate) use swap_curve::{Deposit, Forwards, SwapCurve};
pub(crate) use zero_curve::{CurveBasis, ZeroCurve};
