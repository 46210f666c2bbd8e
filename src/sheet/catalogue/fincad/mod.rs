//! FINCAD-style notes and floating legs, under Floater's names and under FINCAD's.

mod deal;
mod examples;
pub(super) mod functions;
mod input_tables;
pub(super) mod legacy;
mod params;
mod results;
mod switches;

pub(crate) use functions::notes;
pub(crate) use legacy::legacy_names;
