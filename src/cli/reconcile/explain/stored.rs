//! Causes that lie in how a figure was stored: with the other sign, or rounded.

use super::trials::Trials;
use crate::Value;
use crate::cli::display::counted;
use crate::cli::reconcile::compare::Comparer;
use crate::cli::reconcile::findings::Break;
use crate::workbook::formula::values::map_cells;

/// The decimals to which a figure may have been rounded, in the order that they are tried.
const DECIMALS: [i32; 11] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 1, 0];

/// To under two decimals, a figure must keep four digits. A price of 100 is more likely par than a rounded 100.38.
const LEAST_COARSE_UNITS: f64 = 1000.0;

/// Allows for a half that binary arithmetic has left just over.
const HALF: f64 = 0.500_001;

pub fn has_other_sign(trials: &Trials) -> bool {
    let negate =
        |cell: &Value| if let Value::Number(number) = cell { Value::Number(-number) } else { cell.clone() };
    let negated = map_cells(trials.comparer.ours, negate);
    let comparer = Comparer { ours: &negated, ..trials.comparer };
    trials.comparison.breaks.iter().all(|found| numbers(found).is_some() && !comparer.still_breaks(found))
}

/// The decimals to which every break is our figure rounded. 100.38 may be 100.380, so `usual` is tried first.
pub fn common_decimals(breaks: &[Break], usual: Option<i32>) -> Option<i32> {
    let fits_all = |&decimals: &i32| {
        breaks
            .iter()
            .all(|found| numbers(found).is_some_and(|(theirs, ours)| rounds_to(ours, theirs, decimals)))
    };
    let is_telling = |&decimals: &i32| {
        breaks.iter().filter_map(numbers).any(|(theirs, _)| keeps_enough_digits(theirs, decimals))
    };
    usual.into_iter().chain(DECIMALS).filter(is_telling).find(fits_all)
}

/// Whether each of several breaks is our figure rounded to its own decimals, as a table's amounts and rates may be.
pub fn is_rounded_cell_by_cell(breaks: &[Break]) -> bool {
    let is_rounded = |(theirs, ours)| DECIMALS.iter().any(|&decimals| rounds_to(ours, theirs, decimals));
    let is_telling = |(theirs, ours)| decimals_between(ours, theirs).is_some();
    breaks.iter().all(|found| numbers(found).is_some_and(is_rounded))
        && breaks.iter().filter_map(numbers).filter(|&pair| is_telling(pair)).count() * 2 > breaks.len()
}

/// The decimals to which `ours` rounds to give `theirs`.
pub fn decimals_between(ours: f64, theirs: f64) -> Option<i32> {
    DECIMALS.into_iter().find(|&it| keeps_enough_digits(theirs, it) && rounds_to(ours, theirs, it))
}

pub fn describe_rounding(decimals: i32) -> String {
    match decimals {
        0 => "ours is rounded to a whole number".to_owned(),
        _ => format!("ours is rounded to {}", counted(decimals as usize, "decimal")),
    }
}

/// The unit of a figure's last decimal: 0.01 for 100.38, and 1 for a whole number.
pub fn step(figure: f64) -> f64 {
    10_f64.powi(-decimals(figure))
}

fn decimals(figure: f64) -> i32 {
    figure.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32)
}

fn rounds_to(ours: f64, theirs: f64, places: i32) -> bool {
    (ours - theirs).abs() * 10_f64.powi(places) <= HALF && decimals(theirs) <= places
}

fn keeps_enough_digits(theirs: f64, decimals: i32) -> bool {
    theirs != 0.0 && (decimals >= 2 || theirs.abs() * 10_f64.powi(decimals) >= LEAST_COARSE_UNITS)
}

/// Their number and ours.
fn numbers(found: &Break) -> Option<(f64, f64)> {
    match (&found.theirs, &found.ours) {
        (Value::Number(theirs), Value::Number(ours)) => Some((*theirs, *ours)),
        _ => None,
    }
}
