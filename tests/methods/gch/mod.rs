//! South African bonds by the GCH formula.

mod carries;
mod columns;
mod considerations;
mod coupon_dates;
mod linkers;
mod prices;
mod properties;
mod published;

use floater::Value;

use crate::support::{Args, date, rows};

fn trade(bond: impl Into<Value>, settlement: &str, yld: f64) -> Args {
    Args::default().with("bond", bond).with("d_s", date(settlement)).with("yld", yld)
}

/// The arguments of GCH_BOND.
fn terms(maturity: &str, coupon: f64) -> Args {
    Args::default().with("maturity", date(maturity)).with("coupon", coupon)
}

/// The row of GCH_DETAIL that has this label, or this symbol in brackets.
#[track_caller]
fn detail(trade: &Args, name: &str) -> Value {
    let is_named = |label: String| label == name || label.ends_with(&format!("({name})"));
    let row = rows(&trade.call("GCH_DETAIL")).into_iter().find(|row| is_named(row[0].to_string()));
    row.unwrap_or_else(|| panic!("GCH_DETAIL has no row for {name}"))[1].clone()
}

fn unrounded_all_in(trade: &Args) -> f64 {
    trade.with("pround", 12).number("GCH_AIP")
}
