//! Pairing the lines of an earlier valuation with today's, and each pair's change in value as a row of cells.

use std::collections::{HashMap, VecDeque};

use super::book::Book;
use super::line::Line;
use crate::error::{Error, Result, require};
use crate::market::KnownRates;
use crate::portfolio::{Holding, ValueChange, value_change};
use crate::sheet::Value;

pub(crate) const CHANGE_HEADINGS: [&str; 10] =
    ["Id", "Total before", "Time", "Fixings", "Curve", "Spread", "Trading", "Cash", "Total", "Problem"];

/// Two valuations of a portfolio.
pub(crate) struct Change<'a> {
    before: &'a Book,
    now: &'a Book,
    /// Today's lines in order, and then those that are gone.
    pairs: Vec<(Option<&'a Line>, Option<&'a Line>)>,
}

impl<'a> Change<'a> {
    /// Lines are paired by id. Those that share one are paired in order.
    pub fn new(before: &'a Book, now: &'a Book) -> Result<Self> {
        let (earlier, today) = (before.settlement, now.settlement);
        require!(
            earlier <= today,
            "d_before: {earlier} is after the valuation date, {today}; check both dates."
        );
        let mut unpaired: HashMap<String, VecDeque<usize>> = HashMap::new();
        for (index, line) in before.lines.iter().enumerate() {
            unpaired.entry(line.id.to_uppercase()).or_default().push_back(index);
        }
        let mut earlier_of = |line: &Line| unpaired.get_mut(&line.id.to_uppercase())?.pop_front();
        let mut pairs: Vec<_> = now
            .lines
            .iter()
            .map(|line| (earlier_of(line).map(|index| &before.lines[index]), Some(line)))
            .collect();
        let mut gone: Vec<usize> = unpaired.into_values().flatten().collect();
        gone.sort_unstable();
        pairs.extend(gone.into_iter().map(|index| (Some(&before.lines[index]), None)));
        Ok(Self { before, now, pairs })
    }

    pub fn line_count(&self) -> usize {
        self.pairs.len()
    }

    /// The cells under [`CHANGE_HEADINGS`].
    pub fn row(&self, index: usize) -> Vec<Value> {
        let (book, line) = self.latest(index);
        let (figures, problem) = match self.change(index) {
            Ok((ValueChange { total_before, time, fixings, curve, spread, trading, cash, total }, note)) => {
                let valued = book.valued(line).ok().filter(|_| self.pairs[index].1.is_some());
                let problem = [book.problem(line, None, valued.as_ref()), note.into()].join(" ");
                (
                    [total_before, time, fixings, curve, spread, trading, cash, total].map(Value::from),
                    problem.trim().to_owned(),
                )
            }
            Err(error) => (std::array::from_fn(|_| error.clone().into()), error.reason().to_owned()),
        };
        [line.id.as_str().into()].into_iter().chain(figures).chain([problem.into()]).collect()
    }

    /// The currency of a pair's lines.
    #[cfg(feature = "cli")]
    pub fn currency(&self, index: usize) -> &str {
        &self.latest(index).1.currency
    }

    /// Today's line, or the earlier one if it is gone.
    fn latest(&self, index: usize) -> (&'a Book, &'a Line) {
        match self.pairs[index] {
            (_, Some(line)) => (self.now, line),
            (line, None) => (self.before, line.expect("a pair has at least one line")),
        }
    }

    /// Returns the change, with a warning or `""`.
    fn change(&self, index: usize) -> Result<(ValueChange, &'static str)> {
        let ((earlier, current), (book, line)) = (self.pairs[index], self.latest(index));
        let dates = [self.now.value_date, self.now.settlement];
        let was_issued = |line: &&Line| {
            line.terms
                .as_ref()
                .ok()
                .and_then(|(terms, _)| terms.instrument().issue_date())
                .is_none_or(|issue| issue <= self.before.settlement)
        };
        let mut last_payment = None;
        let before = earlier.filter(was_issued).map(|line| {
            let mut held = || {
                let holding = self.before.holding(line)?;
                last_payment = holding.flows()?.last().map(|flow| flow.paid);
                let mark = self.before.mark(line)?;
                holding.value(mark).map(|_| (holding, mark))
            };
            held().map_err(|error: Error| {
                self.before.worded(line, &error.at(format_args!("on {}", self.before.value_date)))
            })
        });
        let before = before.transpose()?;
        if before.is_some() && last_payment.is_none() {
            return Ok((ValueChange::default(), ""));
        }
        let worded = |error: Error| book.worded(line, &error);
        if last_payment.is_some_and(|last| last <= self.now.settlement) {
            return Ok((value_change(before, None, dates).map_err(worded)?, ""));
        }
        let holding = self.now.holding(line).map_err(worded);
        let (holding, mark) = match current {
            Some(line) => (holding?, Some(self.now.mark(line).map_err(worded)?)),
            None => (Holding { nominal: 0.0, ..holding? }, self.now.listed_mark(line).map_err(worded)?),
        };
        let change = value_change(before, Some((holding, mark)), dates).map_err(worded)?;
        let given_rate = |line: Option<&Line>| match line?.reset_rate {
            Some(KnownRates::Single(rate)) => Some(rate),
            _ => None,
        };
        let note = if mark.is_none() {
            "The line is gone and has no mark today, so it is sold at its earlier yield or spread."
        } else if change.cash != 0.0
            && given_rate(earlier).is_some()
            && given_rate(earlier) == given_rate(current)
        {
            "The note has reset in between, but has one reset_rate for both dates; give the earlier holdings, or use fixings."
        } else {
            ""
        };
        Ok((change, note))
    }
}
