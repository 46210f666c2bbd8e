//! Portfolios: each line against its own function, risk against bumped inputs, and the change in value.

mod book;
mod change;
mod lines;
mod risk;
mod tables;
