//! FINCAD-style notes and floating legs, under Floater's names and under FINCAD's.

pub(in crate::sheet) mod deal;
mod examples;
pub(crate) mod functions;
mod input_tables;
pub(crate) mod legacy;
mod params;
mod results;
mod switches;
