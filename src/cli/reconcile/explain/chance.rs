//! Tells a cause from a coincidence.
//!
//! Among hundreds of trials, one may land on the stored figure by luck, above all if that figure is rounded or the
//! tolerance is wide. The chance of that is the share of the figures near the stored one that some trial would match as well.

use super::change::Edit;
use super::stored::step;
use super::trials::{Trial, Trials};
use crate::Value;
use crate::workbook::formula::values::figure;

/// So many broken cells are not all matched by luck, however few digits each has.
const CONVINCING_CELLS: usize = 3;

/// If more holidays than this would each do, as in a count of business days, then none is a cause.
const MOST_HOLIDAYS: usize = 3;

/// Where we have no figure, the share of theirs that counts as near it.
const NEAR: f64 = 0.01;

/// Trials that are judged together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Setting,
    ValueDate,
    Holiday,
    Pair,
}

impl Family {
    fn of(trial: &Trial) -> Self {
        match trial.changes[..] {
            [single] => match single.edit {
                Edit::DaysEarlier(..) => Self::ValueDate,
                Edit::AddHoliday(_) | Edit::RemoveHoliday(_) => Self::Holiday,
                _ => Self::Setting,
            },
            _ => Self::Pair,
        }
    }

    /// The greatest chance of luck that is accepted. One wrong setting is by far the likeliest cause to begin with.
    fn limit(self) -> f64 {
        if self == Self::Setting { 0.1 } else { 0.01 }
    }
}

/// The trials that agree, and are unlikely to do so by luck.
pub fn causes<'t>(tried: &'t [Trial], trials: &Trials) -> Vec<&'t Trial> {
    let agreeing = || tried.iter().filter(|trial| trial.agrees);
    let holidays = agreeing().filter(|trial| Family::of(trial) == Family::Holiday).count();
    let is_cause = |trial: &&Trial| match Family::of(trial) {
        Family::Holiday if holidays > MOST_HOLIDAYS => false,
        family => luck(trial, coarseness(trial, trials), tried, trials) <= family.limit(),
    };
    agreeing().filter(is_cause).collect()
}

/// Whether a trial that matches the stored figure only when rounded to `step` is unlikely to do so by luck.
pub fn is_cause_when_rounded(trial: &Trial, step: f64, tried: &[Trial], trials: &Trials) -> bool {
    luck(trial, step, tried, trials) <= Family::Pair.limit()
}

/// The distance between the figures that the formula can give.
fn coarseness(trial: &Trial, trials: &Trials) -> f64 {
    let ours = &trials.largest.ours;
    // A date or a count is exact. A setting or a holiday explains one, but some value date or pair would fit any.
    let is_exact = !trials.is_wrapped || matches!(ours, Value::Date(_));
    let is_explanatory = matches!(Family::of(trial), Family::Setting | Family::Holiday);
    if trials.comparison.breaks.len() >= CONVINCING_CELLS || (is_exact && is_explanatory) {
        return 0.0;
    }
    [figure(ours), trial.figure].into_iter().flatten().map(step).reduce(f64::min).unwrap_or(0.0)
}

fn luck(trial: &Trial, step: f64, tried: &[Trial], trials: &Trials) -> f64 {
    let Some((theirs, own)) = figure(&trials.largest.theirs).zip(trial.figure) else {
        // A table's size is evidence. The text that a formula picks, such as "ok", is not.
        return if trials.is_wrapped { 1.0 } else { 0.0 };
    };
    let gap = trials.largest.difference().map_or(NEAR * theirs.abs(), f64::abs);
    let family = tried.iter().filter(|other| Family::of(other) == Family::of(trial));
    let mut near: Vec<f64> =
        family.filter_map(|it| it.figure).filter(|it| (it - theirs).abs() < gap).collect();
    near.sort_by(f64::total_cmp);
    near.dedup();
    let miss = (own - theirs).abs().max(step / 2.0);
    if miss == 0.0 { 0.0 } else { near.len().max(1) as f64 * miss / gap }
}
