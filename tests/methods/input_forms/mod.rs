//! Cells as people keep them give the same result as clean ones, for every argument of every function.

mod dates;
mod defaults;
mod headings;
mod holidays;
mod lists;
mod numbers;
mod slot;
mod switches;
mod tables;
mod wording;
