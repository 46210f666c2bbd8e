//! Holdings of any instrument: their value, their risk by bucket, and the change in their value. Nothing here knows of
//! any one instrument.

mod change;
mod holding;
mod risk;

pub(crate) use change::{ValueChange, value_change};
pub(crate) use holding::{Holding, Valued};
pub(crate) use risk::buckets;
