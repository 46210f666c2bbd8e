//! One formula at a time, calculated by formualizer from cells that we supply.

mod adapt;
mod bridge;
pub mod calls;
mod context;
mod conversions;
mod corrections;
mod evaluator;
mod functions;
mod native;
mod obstacle;
mod parts;
#[cfg(test)]
mod patches;
mod prepared;
pub mod references;
mod resolve;
mod search;
pub mod syntax;
pub mod values;
pub mod warnings;

pub use bridge::Reasons;
pub use evaluator::{Evaluation, Evaluator};
pub use functions::AddIn;
pub use obstacle::Obstacle;
pub use prepared::Prepared;
