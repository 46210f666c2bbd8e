//! Tries two changes together.

use super::change::{Change, Edit};
use super::trials::{Trial, Trials};
use crate::workbook::formula::values::figure;

/// The pairs that are tried for one break, besides two switches set alike.
const MOST_PAIRS: usize = 600;

/// Only the first statistics are confused with each other: clean, accrued and dirty.
const LAST_LIKELY_STATISTIC: u32 = 3;

/// `candidates` are all the single changes, and `singles` the trials of those that made a difference.
pub fn run(trials: &mut Trials, candidates: &[Change], singles: &[Trial]) -> Vec<Trial> {
    let alike = set_alike(candidates);
    let mut tried: Vec<Trial> = alike.iter().filter_map(|pair| trials.run(pair)).collect();
    // Where two day counts set alike will do, every mixture of their near namesakes would only hide that.
    if tried.iter().any(|trial| trial.agrees) {
        return tried;
    }
    let classes = classes(singles);
    for (one, other) in likeliest(&classes, trials) {
        let mut pairs =
            one.iter().flat_map(|one| other.iter().map(|other| [one.changes[0], other.changes[0]]));
        let Some(first) = pairs.next().and_then(|pair| trials.run(&pair)) else { continue };
        let agrees = first.agrees;
        tried.push(first);
        if agrees {
            tried.extend(pairs.filter_map(|pair| trials.run(&pair)));
        }
    }
    tried
}

/// Two switches given the same setting, as when one cell feeds both day counts.
fn set_alike(candidates: &[Change]) -> Vec<[Change; 2]> {
    let switches = Vec::from_iter(candidates.iter().filter(|it| matches!(it.edit, Edit::Choose(_))));
    let is_alike = |one: &Change, other: &Change| {
        one.argument != other.argument && one.call == other.call && one.edit == other.edit
    };
    each_pair(&switches)
        .filter(|(one, other)| is_alike(one, other))
        .map(|(one, other)| [**one, **other])
        .collect()
}

/// Sorts the likely changes into those of one argument that give one result, as most kinds of 30/360 do.
fn classes(singles: &[Trial]) -> Vec<Vec<&Trial>> {
    let mut classes: Vec<Vec<&Trial>> = Vec::new();
    for trial in singles.iter().filter(|trial| is_likely(trial.changes[0])) {
        let is_its_own = |class: &&mut Vec<&Trial>| {
            class[0].changes[0].argument == trial.changes[0].argument && class[0].result == trial.result
        };
        match classes.iter_mut().find(is_its_own) {
            Some(class) => class.push(trial),
            None => classes.push(vec![trial]),
        }
    }
    classes
}

fn is_likely(change: Change) -> bool {
    match change.edit {
        Edit::Choose(choice) if change.argument == "stat" => {
            choice.code().is_some_and(|code| code <= LAST_LIKELY_STATISTIC)
        }
        Edit::Choose(_) | Edit::AddAccrued | Edit::DeductAccrued | Edit::DaysEarlier(..) => true,
        _ => false,
    }
}

/// The pairs whose two effects, added or multiplied, come nearest to the difference.
fn likeliest<'c, 't>(
    classes: &'c [Vec<&'t Trial>],
    trials: &Trials,
) -> Vec<(&'c Vec<&'t Trial>, &'c Vec<&'t Trial>)> {
    let miss = |one: &Trial, other: &Trial| {
        let (theirs, ours) = (figure(&trials.largest.theirs)?, figure(&trials.largest.ours)?);
        let (one, other) = (one.figure?, other.figure?);
        Some((one + other - ours - theirs).abs().min((one * other / ours - theirs).abs()))
    };
    let mut pairs: Vec<_> = each_pair(classes)
        .filter(|(one, other)| one[0].changes[0].argument != other[0].changes[0].argument)
        .map(|(one, other)| (miss(one[0], other[0]).unwrap_or(f64::INFINITY), (one, other)))
        .collect();
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
    pairs.into_iter().take(MOST_PAIRS).map(|(_, pair)| pair).collect()
}

fn each_pair<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(index, one)| items[index + 1..].iter().map(move |other| (one, other)))
}
