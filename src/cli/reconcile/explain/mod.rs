//! Why a formula breaks: the smallest changes to its calls that make it agree.
//!
//! Every change comes from a short list that is fixed before the stored value is looked at. Nothing is solved for.

mod candidates;
mod chance;
mod change;
mod holidays;
mod pairs;
mod search;
mod size;
mod stored;
mod trials;

pub use search::Search;
pub use trials::Trials;
