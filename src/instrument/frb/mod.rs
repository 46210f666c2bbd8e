//! Indian floating rate bonds by FIMMDA's paper, whose paragraph numbers these are. Prices are per 100.

mod coupons;
mod curve_method;
mod market_method;

pub(crate) use coupons::CouponTerms;
pub(crate) use curve_method::{CurveBond, SpreadMethod};
pub(crate) use market_method::{FrbBond, issue_price};
