//! One discount curve from deposits, FRAs, par swaps and overnight swaps.
//!
//! On one curve a floating leg is worth its notional at the start less its notional at the end. So every quote
//! says the same thing: a bond that pays the quoted rate over the instrument's periods is worth par at its start.

use super::curve::Curve;
use super::interpolation::{Interpolation, Node};
use super::rate::Rate;
use super::solver::solve;
use crate::error::{Error, Field, Result, require};
use crate::time::{
    Accrual, Calendar, Cycle, Date, DateRule, DayCount, Frequency, Roll, Schedule, ScheduleTerms, Stubs,
    distinct_in_order,
};

/// The most quotes that a curve may have.
pub(crate) const MAX_QUOTES: usize = 500;

/// What a rate is quoted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum QuoteKind {
    Deposit,
    Fra,
    Swap,
    OvernightSwap,
}

/// How long an instrument runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Term {
    /// From the value date itself to the next business day.
    Overnight,
    BusinessDays(u16),
    CalendarDays(u16),
    /// Both are counted from the spot date. Only a forward instrument, such as a 3x6, starts after it.
    Months {
        start: u16,
        end: u16,
    },
    Until(Date),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quote {
    pub kind: QuoteKind,
    pub term: Term,
    pub rate: Rate,
}

/// What all of a curve's instruments share.
#[derive(Clone, Debug)]
pub(crate) struct QuoteConventions {
    pub value_date: Date,
    /// Business days from the value date to the instruments' start.
    pub spot_lag: i32,
    pub calendar: Calendar,
    pub rule: DateRule,
    pub day_count: DayCount,
    pub swap_frequency: Frequency,
    pub overnight_swap_frequency: Frequency,
}

/// A quote as a bond of 1 that is worth par on its start date.
struct ParBond {
    rate: Rate,
    start: Date,
    end: Date,
    /// Each payment date with its accrual.
    coupons: Vec<(Date, f64)>,
}

/// The value of 1 a year, paid over these periods.
fn annuity(coupons: &[(Date, f64)], curve: &Curve) -> Result<f64> {
    let mut walk = curve.walk();
    coupons.iter().map(|&(date, years)| Ok(years * walk.factor(date)?)).sum()
}

impl QuoteConventions {
    /// A factor for the value date and for every date on which an instrument starts or pays. Forward rates are flat
    /// between maturities. With all of those dates listed, the quotes reprice under any interpolation.
    pub fn bootstrap(&self, quotes: &[Quote]) -> Result<Vec<Node>> {
        let mut bonds = quotes.iter().map(|quote| self.par_bond(quote)).collect::<Result<Vec<_>>>()?;
        bonds.sort_by_key(|bond| bond.end);
        let nodes =
            bonds.iter().try_fold(vec![Node { date: self.value_date, value: 1.0 }], with_next_node)?;
        let dates =
            bonds.iter().flat_map(|bond| bond.coupons.iter().map(|&(date, _)| date).chain([bond.start]));
        let dates = distinct_in_order(dates.filter(|&date| date > self.value_date));
        Ok(log_linear(nodes)?.resampled(&dates)?.into_nodes())
    }

    fn par_bond(&self, quote: &Quote) -> Result<ParBond> {
        let (start, maturity) = self.span(quote.term);
        let end = self.calendar.adjust(maturity, self.rule.roll);
        require!(
            self.calendar.adjust(start, self.rule.roll) < end && Date::SUPPORTED.contains(&end),
            "the quote of {} would run from {start} to {end}; give a term that ends after its start and by 2199.",
            quote.rate
        );
        let frequency = match quote.kind {
            QuoteKind::Deposit | QuoteKind::Fra => None,
            QuoteKind::Swap => Some(self.swap_frequency),
            QuoteKind::OvernightSwap => Some(self.overnight_swap_frequency),
        };
        let Some(frequency) = frequency else {
            let start = self.calendar.adjust(start, self.rule.roll);
            let years = Accrual::of_deposit(self.day_count, &self.calendar, start, end).years(start, end);
            return Ok(ParBond { rate: quote.rate, start, end, coupons: vec![(end, years)] });
        };
        // A swap keeps to month ends if it starts on one, not because its maturity happens to be one.
        let rule =
            DateRule { end_of_month: self.rule.end_of_month && start.ymd().is_month_end(), ..self.rule };
        let terms = ScheduleTerms { start, maturity, frequency, rule, stubs: Stubs::AS_THEY_FALL };
        let schedule = Schedule::new(terms, &self.calendar)?;
        let accrual = Accrual::new(self.day_count, &self.calendar, &schedule, start)?;
        let coupons = schedule
            .periods_from(0)
            .map(|period| (period.end, accrual.years(period.start, period.end)))
            .collect();
        Ok(ParBond { rate: quote.rate, start: schedule.start_of(0), end, coupons })
    }

    /// The start and the maturity, before any move to a business day.
    fn span(&self, term: Term) -> (Date, Date) {
        let today = self.calendar.adjust(self.value_date, Roll::Following);
        let spot = self.calendar.advance(today, self.spot_lag);
        match term {
            Term::Overnight => (today, self.calendar.advance(today, 1)),
            Term::BusinessDays(days) => (spot, self.calendar.advance(spot, days.into())),
            Term::CalendarDays(days) => (spot, spot + i32::from(days)),
            Term::Months { start, end } => {
                let months = Cycle::new(spot, Frequency::Monthly, self.rule.end_of_month);
                (months.date(start.into()), months.date(end.into()))
            }
            Term::Until(date) => (spot, date),
        }
    }
}

fn log_linear(nodes: Vec<Node>) -> Result<Curve> {
    Curve::new(Field::Curve, nodes, Interpolation::Exponential)
}

/// Adds the node at a bond's maturity that prices it at par.
fn with_next_node(mut nodes: Vec<Node>, bond: &ParBond) -> Result<Vec<Node>> {
    let last = nodes[nodes.len() - 1];
    require!(
        last.date < bond.end,
        "two quotes end on {}, and a curve can match only one; leave out the other.",
        bond.end
    );
    let factor = |forward: f64| last.value * (-forward * last.date.years_to(bond.end)).exp();
    nodes.push(Node { date: bond.end, ..last });
    let mut curve = log_linear(nodes)?;
    // The new node moves only the coupons after the last one.
    let (settled, open) = bond.coupons.split_at(bond.coupons.partition_point(|&(date, _)| date <= last.date));
    let settled = annuity(settled, &curve)?;
    let mut over_par = |forward| -> Result<f64> {
        curve.set_last_factor(factor(forward));
        let value = bond.rate.interest(settled + annuity(open, &curve)?) + curve.factor(bond.end)?;
        Ok(value / curve.factor(bond.start)? - 1.0)
    };
    let premium = |forward| over_par(forward).unwrap_or(f64::NAN);
    let forward = solve(premium, bond.rate.0, -1.0..=1.0).ok_or_else(|| {
        Error::out_of_range(format!(
            "no forward rate between -100% and 100% fits the quote of {} to {}; check it against the shorter ones.",
            bond.rate, bond.end
        ))
    })?;
    curve.set_last_factor(factor(forward));
    Ok(curve.into_nodes())
}
