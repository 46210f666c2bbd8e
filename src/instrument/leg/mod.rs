//! The floating leg behind every FINCAD-style function.
//!
//! A [`FloatingLeg`]'s generated or freestyle dates resolve into a [`Leg`] of periods. A market turns that into a
//! [`Projection`] of amounts and into cash flows, and a [`Valuation`] gives FINCAD's statistics of them.

mod amortisation;
mod freestyle;
mod generated;
mod known_rates;
mod periods;
mod projection;
mod statistics;
mod valuation;

pub(crate) use amortisation::{Amortisation, AmortisationRow, RowDating};
pub(crate) use freestyle::{FreestyleTerms, PayRow, ResetRow};
pub(crate) use generated::{GeneratedTerms, Notional};
pub(crate) use periods::{Coupon, Leg, Principal, Reset};
pub(crate) use projection::{Compounding, Conventions, Projection, Side};
pub(crate) use statistics::{Figure, Statistic, Valuation};
pub(crate) use valuation::{FloatingLeg, LegDates};
