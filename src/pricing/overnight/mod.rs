//! Notes that pay a compounded overnight rate, from their issue or since JIBAR ceased.

mod compounding;
mod note;

pub(crate) use compounding::{Compounder, Index, Observation, Projector};
pub(crate) use note::{Basis, Fallback, OvernightNote, OvernightTerms};
