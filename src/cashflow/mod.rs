//! Cash flows, the rules that discount them, and each measure of them. Nothing here knows of any instrument's terms.

mod discounting;
mod flow;
mod margin_curve;
mod measures;

pub(crate) use discounting::{Discounting, Segment};
pub(crate) use flow::CashFlow;
pub(crate) use margin_curve::MarginCurve;
pub(crate) use measures::{CashFlows, duration};
