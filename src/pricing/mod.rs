//! One module for each method. Terms resolve into dated flows, and the flows are priced. Nothing here
//! knows of cells.

pub(crate) mod besa;
pub(crate) mod bootstrap;
pub(crate) mod frb;
pub(crate) mod gch;
pub(crate) mod leg;
pub(crate) mod listed;
pub(crate) mod money_market;
pub(crate) mod overnight;
mod rounding;
pub(crate) mod spread;
