//! Tables of a date and one figure: discount factors, zero rates and fixings.

use std::ops::RangeInclusive;

use super::{CurveBasis, Numbers, Plain, Rates, Row, TableLayout};
use crate::error::{Error, Result, require};
use crate::market::{Fixing, Fixings, ListedRate, Node, Rate, ZeroCurve};
use crate::sheet::param::Reader;
use crate::sheet::text::Notation;
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::Date;

/// Negative rates lift a factor above 1, but only a percentage or a price gets past this.
const LARGEST_FACTOR: f64 = 4.0;
/// A curve whose every figure is below this holds rates, and one with a figure near 1 holds factors.
const LARGEST_RATE: f64 = 0.25;
const NEARLY_ONE: f64 = 0.75;

const FACTOR_BOUNDS: RangeInclusive<f64> = 1e-100..=LARGEST_FACTOR;
const FACTORS: Numbers = Numbers::new(Notation::Fraction, FACTOR_BOUNDS, "a discount factor such as 0.95");

/// "12 rows, 2003-04-30 to 2014-04-30", for FRN_EXPLAIN.
pub(crate) fn describe_dated(dates: impl Iterator<Item = Date> + Clone) -> Value {
    match (dates.clone().count(), dates.clone().min(), dates.max()) {
        (1, Some(only), _) => format!("1 row, {only}").into(),
        (count, Some(first), Some(last)) => format!("{count} rows, {first} to {last}").into(),
        _ => "no rows".into(),
    }
}

/// Rates in a column of factors would give a price, and a wrong one. They show as figures that are all small, but
/// perhaps for a 1 on the first day, or as percentages that are all large and do not fall.
fn check_not_rates(nodes: &[Node]) -> Result<()> {
    let Some((first, last)) = nodes.first().zip(nodes.last()) else { return Ok(()) };
    let is_anchored =
        first.value == 1.0 && nodes.get(1).is_some_and(|next| first.date.years_to(next.date) < 5.0);
    let are_decimals = nodes[usize::from(is_anchored)..].iter().all(|node| node.value <= LARGEST_RATE);
    let are_percentages =
        last.value >= first.value && nodes.iter().all(|node| node.value > 1.0 + LARGEST_RATE);
    require!(
        !(are_decimals || are_percentages),
        "figures such as {} are rates; give discount factors (CRV_FROM_ZERO makes them).",
        last.value
    );
    Ok(())
}

/// A curve's dates and discount factors.
pub(crate) struct DiscountFactors;

impl TableLayout for DiscountFactors {
    type Record = Node;
    type Key = Date;
    const COLUMNS: &'static [&'static str] = &["date", "discount factor"];
    const PLAIN: Option<Plain<Node>> =
        Some(Plain { figures: FACTOR_BOUNDS, record: |date, value| Node { date, value } });

    fn record(&self, row: &Row) -> Result<Node> {
        Ok(Node { date: row.date(0)?, value: FACTORS.of(row.cell(1))? })
    }

    fn key(node: &Node) -> Date {
        node.date
    }
}

impl Reader for DiscountFactors {
    type Output = Vec<Node>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Node>> {
        let nodes = self.read_table(input)?;
        check_not_rates(&nodes)?;
        Ok(nodes)
    }

    fn describe(&self, nodes: &Vec<Node>) -> Value {
        describe_dated(nodes.iter().map(|node| node.date))
    }
}

/// A curve's dates with zero rates or discount factors. Another argument says which.
pub(crate) struct ZeroNodes;

impl TableLayout for ZeroNodes {
    type Record = Node;
    type Key = Date;
    const COLUMNS: &'static [&'static str] = &["date", "zero rate"];

    fn record(&self, row: &Row) -> Result<Node> {
        let figure = Rates(*Rates::USUAL.0.start()..=LARGEST_FACTOR);
        Ok(Node { date: row.date(0)?, value: figure.of(row.cell(1))?.0 })
    }

    fn key(node: &Node) -> Date {
        node.date
    }
}

impl Reader for ZeroNodes {
    type Output = Vec<Node>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Node>> {
        let nodes = self.read_table(input)?;
        if nodes.is_empty() {
            return Err(Error::unreadable("the table has headings only; give at least one date and rate."));
        }
        Ok(nodes)
    }

    fn describe(&self, nodes: &Vec<Node>) -> Value {
        DiscountFactors.describe(nodes)
    }
}

impl CurveBasis {
    /// Checks that the figures are of this kind. `name` is the curve's, and `origin` the first date it is read from.
    pub fn curve(self, name: &'static str, nodes: Vec<Node>, origin: Date) -> Result<ZeroCurve> {
        let check_each = |check: &dyn Fn(Cell) -> Result<f64>| {
            let at_node =
                |node: &Node| check(Cell::Number(node.value)).map_err(|error| error.at(node.date).at(name));
            nodes.iter().try_for_each(|node| at_node(node).map(drop))
        };
        match self {
            Self::Factors => {
                check_each(&|cell| FACTORS.of(cell))?;
                check_not_rates(&nodes).map_err(|error| error.at(name))?;
                ZeroCurve::from_factors(name, nodes, origin)
            }
            Self::Rates(basis) => {
                require!(
                    !(NEARLY_ONE..=1.0).contains(&nodes[0].value),
                    "{name}: {} looks like a discount factor or a percentage; give zero rates as decimals, or set crv_basis to DF.",
                    nodes[0].value
                );
                check_each(&|cell| Rates::USUAL.of(cell).map(|rate| rate.0))?;
                Ok(ZeroCurve::Rates { name, nodes, basis })
            }
        }
    }
}

/// A row of a history.
#[derive(Debug, PartialEq)]
pub(crate) struct HistoryRow {
    date: Date,
    rate: ListedRate,
}

/// Dated rates as they were given.
pub(crate) struct History(pub Vec<HistoryRow>);

impl History {
    /// A date with no rate is a fault if it is before `unpublished`, from when a rate may be still to come.
    pub fn fixings(self, name: &'static str, unpublished: Date) -> Result<Fixings> {
        let mut fixings = Vec::with_capacity(self.0.len());
        for HistoryRow { date, rate } in self.0 {
            match rate {
                Ok(rate) => fixings.push(Fixing { date, rate }),
                Err(row) if date < unpublished => {
                    return Err(Error::not_available(format!(
                        "{name}: {row} ({date}) has no rate; give it, or delete the row."
                    )));
                }
                Err(_) => {}
            }
        }
        Ok(Fixings::new(name, fixings))
    }
}

/// The history of a rate.
pub(crate) struct FixingHistory;

impl TableLayout for FixingHistory {
    type Record = HistoryRow;
    type Key = Date;
    const COLUMNS: &'static [&'static str] = &["date", "rate"];
    const PLAIN: Option<Plain<HistoryRow>> = Some(Plain {
        figures: Rates::USUAL.0,
        record: |date, rate| HistoryRow { date, rate: Ok(Rate(rate)) },
    });

    fn record(&self, row: &Row) -> Result<HistoryRow> {
        Ok(HistoryRow { date: row.date(0)?, rate: row.rate(1)? })
    }

    fn key(row: &HistoryRow) -> Date {
        row.date
    }
}

impl Reader for FixingHistory {
    type Output = History;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<History> {
        self.read_table(input).map(History)
    }

    fn describe(&self, history: &History) -> Value {
        describe_dated(history.0.iter().map(|row| row.date))
    }
}
