//! FINCAD's curve from deposits and par swaps. docs/fincad-companions.md gives the method, and what confirms each step.

use super::curve::Curve;
use super::interpolation::{Interpolation, Node};
use super::par_swap::ParSwap;
use super::quotation::Quotation;
use super::rate::{Rate, RateBasis};
use super::solver::solve;
use crate::error::Field::{Deposits, Extension, Swaps};
use crate::error::{Error, Field, Result, require};
use crate::time::{Calendar, Cycle, Date, Frequency};

/// Every forward rate here compounds yearly, on act/365.
const YEARLY: RateBasis = RateBasis::Compounded(Frequency::Annual);

/// A cash deposit. Its dates never move, and its start is before its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Deposit {
    pub start: Date,
    pub end: Date,
    pub rate: Rate,
    pub quotation: Quotation,
}

/// How the forward rate runs from one swap's end to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forwards {
    Constant,
    Quadratic,
}

/// The quotes, each kind with its end dates rising, and how to join them.
pub(crate) struct SwapCurve<'a> {
    pub value_date: Date,
    pub deposits: &'a [Deposit],
    pub swaps: &'a [ParSwap],
    /// One more swap after the last.
    pub extension: Option<ParSwap>,
    pub forwards: Forwards,
    pub interpolation: Interpolation,
    pub calendar: &'a Calendar,
}

/// A swap with its coupon dates and accruals.
struct FixedLeg {
    swap: ParSwap,
    coupons: Vec<(Date, f64)>,
    /// The input to blame.
    source: Field,
}

impl SwapCurve<'_> {
    /// The swap that makes the curve reach `months` after the swaps' start, if they end sooner. It has the last swap's
    /// terms but the first swap's rate, because FINCAD's has.
    pub fn extension_to(&self, months: i32) -> Result<Option<ParSwap>> {
        let reach = |start, end_of_month| Cycle::new(start, Frequency::Monthly, end_of_month).date(months);
        let Some((first, last)) = self.swaps.first().zip(self.swaps.last()) else {
            require!(
                self.deposits.last().is_none_or(|deposit| reach(self.value_date, false) <= deposit.end),
                "{Extension}: there is no swap to extend the curve with; give 0, or add swaps."
            );
            return Ok(None);
        };
        let end = reach(last.start, last.rule.end_of_month);
        require!(
            end <= *Date::SUPPORTED.end(),
            "{Extension}: the curve would end after 2199; give fewer years."
        );
        Ok((end > last.end).then_some(ParSwap { end, rate: first.rate, ..*last }))
    }

    /// At least two nodes, of which the first is the value date and 1.
    pub fn nodes(&self) -> Result<Vec<Node>> {
        let quoted = self.swaps.iter().map(|&swap| (swap, Swaps));
        let leg = |(swap, source): (ParSwap, _)| {
            Ok(FixedLeg {
                swap,
                coupons: swap.coupons(self.calendar).map_err(|error| error.at(source))?,
                source,
            })
        };
        let legs = quoted
            .chain(self.extension.map(|swap| (swap, Extension)))
            .map(leg)
            .collect::<Result<Vec<_>>>()?;
        let cash = self.cash_nodes().map_err(|error| error.at(Deposits))?;
        require!(
            cash.len() > 1 || !legs.is_empty(),
            "{Deposits}: no deposit or swap is in use; give at least one."
        );
        let mut nodes = cash.clone();
        let constant = |leg| self.add_swap(&mut nodes, leg, |forward, _| forward);
        let forwards = legs.iter().map(constant).collect::<Result<Vec<f64>>>()?;
        match self.forwards {
            Forwards::Constant => Ok(nodes),
            Forwards::Quadratic => self.with_quadratic_forwards(cash, &legs, &forwards),
        }
    }

    fn cash_nodes(&self) -> Result<Vec<Node>> {
        let mut nodes = vec![Node { date: self.value_date, value: 1.0 }];
        for (index, &Deposit { start, end, rate, quotation }) in self.deposits.iter().enumerate() {
            let last = nodes[nodes.len() - 1].date;
            // FINCAD runs the first deposit's rate from the value date, even if the deposit starts later.
            let from = if index == 0 { start.min(self.value_date) } else { start };
            self.check_start("deposit", from, end, last)?;
            let factor = quotation.factor(rate, from, end, self.calendar).ok_or_else(|| {
                Error::out_of_range(format!(
                    "the rate of {rate} to {end} leaves no discount factor; check its basis."
                ))
            })?;
            nodes.push(Node { date: end, value: self.factors(&nodes, [from])?[0] * factor });
            if start > from {
                nodes.insert(1, Node { date: start, value: self.factors(&nodes, [start])?[0] });
            }
        }
        Ok(nodes)
    }

    fn check_start(&self, kind: &str, start: Date, end: Date, last: Date) -> Result<()> {
        require!(
            start >= self.value_date,
            "the {kind} to {end} starts on {start}, before the value date; check both dates."
        );
        require!(
            start <= last,
            "the {kind} to {end} starts on {start}, beyond the curve so far, which ends on {last}; add a deposit to that start."
        );
        Ok(())
    }

    /// The factors on dates within the curve so far.
    fn factors(&self, nodes: &[Node], dates: impl IntoIterator<Item = Date>) -> Result<Vec<f64>> {
        if let [only] = nodes {
            return Ok(dates.into_iter().map(|_| only.value).collect());
        }
        let curve = Curve::new(Deposits, nodes.to_vec(), self.interpolation)?;
        let mut walk = curve.walk();
        dates.into_iter().map(|date| walk.factor(date)).collect()
    }

    /// Adds a node for each of a swap's coupon dates past the curve's end, and returns the unknown that prices it at par.
    /// `forward` gives a step's rate from that unknown, and from where the step's middle lies between 0 and 1.
    fn add_swap(
        &self,
        nodes: &mut Vec<Node>,
        leg: &FixedLeg,
        forward: impl Fn(f64, f64) -> f64,
    ) -> Result<f64> {
        let (ParSwap { start, end, rate, .. }, source, last) = (leg.swap, leg.source, nodes[nodes.len() - 1]);
        self.check_start("swap", start, end, last.date).map_err(|error| error.at(source))?;
        let (inside, beyond) =
            leg.coupons.split_at(leg.coupons.partition_point(|&(date, _)| date <= last.date));
        require!(
            !beyond.is_empty(),
            "{source}: the swap to {end} ends inside the curve, which already runs to {}; leave out one of the two quotes.",
            last.date
        );
        let known = self.factors(nodes, [start].into_iter().chain(inside.iter().map(|&(date, _)| date)))?;
        let known_annuity: f64 =
            inside.iter().zip(&known[1..]).map(|(&(_, years), factor)| years * factor).sum();
        let forward = &forward;
        let steps = |unknown: f64| {
            beyond.iter().enumerate().scan(last, move |node, (step, &(date, years))| {
                let rate = Rate(forward(unknown, (step as f64 + 0.5) / beyond.len() as f64));
                *node = Node { date, value: node.value / YEARLY.growth(rate, node.date.years_to(date)) };
                Some((*node, years))
            })
        };
        let over_par = |unknown| {
            let add = |(annuity, _), (node, years): (Node, f64)| (annuity + years * node.value, node.value);
            let (annuity, at_end) = steps(unknown).fold((known_annuity, last.value), add);
            rate.interest(annuity) + at_end - known[0]
        };
        let is_sound =
            |&unknown: &f64| steps(unknown).all(|(node, _)| node.value.is_normal() && node.value > 0.0);
        let unknown = solve(over_par, rate.0, -1.0..=1.0).filter(is_sound).ok_or_else(|| {
            Error::out_of_range(format!(
                "{source}: no forward rate between -100% and 100% fits the swap at {rate} to {end}; check it against the shorter ones."
            ))
        })?;
        nodes.extend(steps(unknown).map(|(node, _)| node));
        Ok(unknown)
    }

    /// Builds on the deposits again, with a parabola of forward rates for each swap. Neighbouring parabolas meet at a
    /// weighted mean of the two swaps' `constant` forwards, and the last one ends level.
    fn with_quadratic_forwards(
        &self,
        mut nodes: Vec<Node>,
        legs: &[FixedLeg],
        constant: &[f64],
    ) -> Result<Vec<Node>> {
        require!(
            nodes.len() > 1,
            "{Deposits}: quadratic forwards start from a deposit's rate; give at least one."
        );
        let last_deposit = nodes[nodes.len() - 1];
        let mut opening =
            YEARLY.rate(last_deposit.value.recip(), self.value_date.years_to(last_deposit.date)).0;
        let days = |index: usize| {
            let previous = index.checked_sub(1).map_or(self.value_date, |previous| legs[previous].swap.end);
            f64::from(legs[index].swap.end - previous)
        };
        for (index, leg) in legs.iter().enumerate() {
            let Some(next) = constant.get(index + 1) else {
                self.add_swap(&mut nodes, leg, |level, x| level + (opening - level) * (1.0 - x).powi(2))?;
                break;
            };
            let (own_days, next_days) = (days(index), days(index + 1));
            let closing = (constant[index] * next_days + next * own_days) / (own_days + next_days);
            self.add_swap(&mut nodes, leg, |middle, x| {
                opening + (closing - opening) * x + 4.0 * x * (1.0 - x) * (middle - opening.midpoint(closing))
            })?;
            opening = closing;
        }
        Ok(nodes)
    }
}
