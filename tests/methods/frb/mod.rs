//! Indian floating rate bonds, by A. V. Rajwade's paper and the valuation steps that FIMMDA publishes with it.

mod committee;
mod coupon_dates;
mod curve_method;
mod market_method;
