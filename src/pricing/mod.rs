//! One module for each method. Terms resolve into dated flows, and the flows are priced. Nothing here
//! knows of cells.

pub(crate) mod gch;
pub(crate) mod leg;
mod rounding;
