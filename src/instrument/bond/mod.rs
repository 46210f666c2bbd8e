//! South African bonds by the Gilt Clearing House formula, as the Bond Exchange specified it in 2005.
//! Section and equation numbers are that specification's.

mod built_in;
mod carry;
mod consideration;
mod formula;
mod implied_yield;
mod terms;
mod valuation;

pub(crate) use built_in::{built_in_bond, built_in_bonds, government_bond};
pub(crate) use carry::Carry;
pub(crate) use consideration::Consideration;
pub(crate) use formula::Pricing;
pub(crate) use implied_yield::YIELD_RANGE;
pub(crate) use terms::{Bond, BooksClosed, Settlement};

/// The decimal places of a settlement price, and of a quoted yield in percent.
pub(crate) const MARKET_PLACES: u8 = 5;
