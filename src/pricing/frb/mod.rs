//! Indian floating rate bonds by FIMMDA's paper, whose paragraph numbers these are. Prices are per 100.

mod committee;
mod coupons;
mod curve_method;
mod market_method;

pub(crate) use committee::{
    Evidence, OBSERVATION_HOURS, Order, Quote, Rule, Trade, benchmark, last_auctions,
};
pub(crate) use coupons::Coupons;
pub(crate) use curve_method::{CurveFlow, CurveTerms, SpreadMethod};
pub(crate) use market_method::{MarketBond, MarketTerms, issue_price};
