//! The order of the search, and its limit for a workbook.

use super::change::Change;
use super::trials::{Trial, Trials};
use super::{candidates, chance, pairs, size, stored};
use crate::cli::reconcile::findings::Explanation;
use crate::workbook::formula::values::figure;

/// The trials that a workbook may spend on single changes, and again on pairs.
const TRIALS: isize = 100_000;

/// Each break adds to those, so that a rare cause is still looked for after thousands of a common one.
const SINGLES_FOR_EACH_BREAK: isize = 5;
const PAIRS_FOR_EACH_BREAK: isize = 1;

/// Once half the trials of single changes are spent, a break that one of so many recent causes fits is searched no further.
const RECENT_CAUSES: usize = 32;

/// Explains the breaks of one workbook.
pub struct Search {
    singles_left: isize,
    pairs_left: isize,
    /// The latest first.
    recent: Vec<Vec<Change>>,
    /// The decimals of the last figure that was found to be rounded.
    decimals: Option<i32>,
}

impl Search {
    pub fn bounded() -> Self {
        Self { singles_left: TRIALS, pairs_left: TRIALS, recent: Vec::new(), decimals: None }
    }

    pub fn thorough() -> Self {
        Self { singles_left: isize::MAX / 2, pairs_left: isize::MAX / 2, ..Self::bounded() }
    }

    pub fn explain(&mut self, trials: &mut Trials) -> Explanation {
        self.singles_left += SINGLES_FOR_EACH_BREAK;
        self.pairs_left += PAIRS_FOR_EACH_BREAK;
        let area = trials.comparer.formula.area;
        let (first_row, _) = trials.comparer.offset(trials.comparison.breaks[0].cell.position);
        let mut explanation = Explanation {
            margin_bp: size::margin_bp(trials),
            per_hundred: size::per_hundred(trials),
            first_row: (area.first != area.last).then_some(first_row + 1),
            ..Explanation::default()
        };
        let in_storage = self.causes_in_storage(trials);
        self.search(trials, &mut explanation, !in_storage.is_empty());
        explanation.causes.extend(in_storage);
        explanation
    }

    fn causes_in_storage(&mut self, trials: &Trials) -> Vec<String> {
        let breaks = &trials.comparison.breaks;
        let decimals = stored::common_decimals(breaks, self.decimals);
        self.decimals = decimals.or(self.decimals);
        let by_cell =
            || stored::is_rounded_cell_by_cell(breaks).then(|| "ours is rounded as each cell is".to_owned());
        let sign = stored::has_other_sign(trials).then(|| "the sign is reversed".to_owned());
        sign.into_iter().chain(decimals.map(stored::describe_rounding).or_else(by_cell)).collect()
    }

    /// Tries single changes, and then pairs if nothing smaller explains the break.
    fn search(&mut self, trials: &mut Trials, explanation: &mut Explanation, is_explained: bool) {
        let mut recent = Vec::new();
        if self.singles_left < TRIALS / 2 || self.pairs_left <= 0 {
            recent = self.recent.iter().filter_map(|changes| trials.run(changes)).collect();
        }
        let fits_already = is_explained || !chance::causes(&recent, trials).is_empty();
        if self.singles_left <= 0 || (self.singles_left < TRIALS / 2 && fits_already) {
            (explanation.causes, explanation.is_shortened) = (self.keep(&recent, trials), true);
            return;
        }

        let (row, column) = trials.comparer.offset(trials.largest.cell.position);
        let (candidates, before) = (candidates::singles(trials.calls, row + column), trials.count);
        let singles: Vec<Trial> = candidates.iter().filter_map(|&change| trials.run(&[change])).collect();
        self.singles_left -= (trials.count - before) as isize;
        explanation.causes = self.keep(&singles, trials);
        if is_explained || singles.iter().any(|trial| trial.agrees) {
            return;
        }

        explanation.causes = with_rounding(&singles, trials);
        if self.pairs_left <= 0 {
            explanation.causes.extend(self.keep(&recent, trials));
            explanation.is_shortened = true;
            return;
        }
        let before = trials.count;
        let pairs = pairs::run(trials, &candidates, &singles);
        self.pairs_left -= (trials.count - before) as isize;
        explanation.causes.extend(self.keep(&pairs, trials));
    }

    /// The causes among some trials, in words. They are remembered for later breaks.
    fn keep(&mut self, tried: &[Trial], trials: &Trials) -> Vec<String> {
        let mut causes = chance::causes(tried, trials);
        // A pair is no cause where one change will do.
        let fewest = causes.iter().map(|cause| cause.changes.len()).min();
        causes.retain(|cause| Some(cause.changes.len()) == fewest);
        self.recent.retain(|changes| causes.iter().all(|cause| cause.changes != *changes));
        self.recent.splice(..0, causes.iter().map(|cause| cause.changes.clone()));
        self.recent.truncate(RECENT_CAUSES);
        causes.iter().map(|cause| describe(cause, trials)).collect()
    }
}

/// The single changes that explain a formula's one figure if it was also stored rounded.
fn with_rounding(singles: &[Trial], trials: &Trials) -> Vec<String> {
    let is_one_figure = trials.comparison.breaks.len() == 1 && trials.comparison.agreeing_cells == 0;
    let Some(theirs) = figure(&trials.largest.theirs).filter(|_| is_one_figure) else { return Vec::new() };
    let cause = |trial: &Trial| {
        let decimals = stored::decimals_between(trial.figure?, theirs)?;
        chance::is_cause_when_rounded(trial, 10_f64.powi(-decimals), singles, trials)
            .then(|| format!("{} and {}", describe(trial, trials), stored::describe_rounding(decimals)))
    };
    singles.iter().filter_map(cause).collect()
}

fn describe(trial: &Trial, trials: &Trials) -> String {
    Vec::from_iter(trial.changes.iter().map(|change| change.describe(trials.calls))).join(" and ")
}
