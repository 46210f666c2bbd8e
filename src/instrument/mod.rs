//! The instruments, each as its terms alone. An instrument and a market give cash flows. Nothing here knows of cells.

pub(crate) mod besa;
pub(crate) mod bond;
pub(crate) mod frb;
pub(crate) mod government_notes;
pub(crate) mod leg;
pub(crate) mod linker;
pub(crate) mod listed;
pub(crate) mod money_market;
pub(crate) mod ncd;
pub(crate) mod overnight;
mod valued;

pub(crate) use valued::{Instrument, Mark, Price};
