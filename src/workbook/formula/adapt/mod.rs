//! Rewrites a formula so that the engine reads its operands as Excel does.

mod adapter;
mod helpers;
mod nodes;
mod signature;

pub use adapter::{NAMED_FORMULA, adapt};
pub use helpers::helpers;
pub use signature::{Parameter, Signature};
