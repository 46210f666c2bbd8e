//! FINCAD-style notes and floating legs.

mod closed_days;
mod compounding;
mod curves;
mod day_counts;
mod deals;
mod discount_margin;
mod equivalence;
mod fixings;
mod freestyle;
mod legacy;
mod principal;
mod published;
mod schedules;
mod statistics;
mod stubs;
