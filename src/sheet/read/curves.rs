//! Curves: tables of a date and a discount factor or a zero rate.

use std::ops::RangeInclusive;

use super::conventions::CURVE_BASES;
use super::dates::is_date;
use super::fields::{Content, Fit, TableField};
use super::limits::check_size;
use super::numbers::Numbers;
use super::rates::Rates;
use super::reader::Reader;
use super::rows::{Row, Rows};
use super::table::{Plain, Reading, TableKind, read_any};
use crate::error::{Error, Field, Result, require};
use crate::market::{CurveBasis, Node, ZeroCurve};
use crate::sheet::input::{Cell, Input};
use crate::sheet::kind::ArgumentKind;
use crate::sheet::text::{Heading, Notation};
use crate::sheet::value::Value;
use crate::time::Date;

/// Negative rates lift a factor above 1, but only a percentage or a price gets past this.
const LARGEST_FACTOR: f64 = 4.0;
/// A curve whose every figure is below this holds rates, and one with a figure near 1 holds factors.
const LARGEST_RATE: f64 = 0.25;
const NEARLY_ONE: f64 = 0.75;

const FACTOR_BOUNDS: RangeInclusive<f64> = 1e-100..=LARGEST_FACTOR;
pub(crate) const FACTORS: Numbers =
    Numbers::new(Notation::Fraction, FACTOR_BOUNDS, "a discount factor such as 0.95");
/// A zero curve may hold rates or factors.
pub(crate) const ZERO_FIGURES: Rates =
    Rates::new(*Rates::USUAL.bounds.start()..=LARGEST_FACTOR, 0.0..LARGEST_FACTOR);

const NODE_DATE: TableField =
    TableField::new("date", Content::Date, &["maturity", "maturity date", "end date", "node date"]);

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

impl TableKind for DiscountFactors {
    type Record = Node;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[
        NODE_DATE,
        TableField::new("discount factor", Content::Rate, &["df", "dfs", "factor", "factors"])
            .or_just(&["discount"]),
    ];
    const PLAIN: Option<Plain<Node>> = Some(Plain { figures: FACTOR_BOUNDS, records: |nodes| nodes });

    #[inline]
    fn record(&self, row: &Row) -> Result<Node> {
        Ok(Node { date: row.date(0)?, value: row.read(1, &FACTORS)? })
    }

    fn key(node: &Node) -> Date {
        node.date
    }
}

impl Reader for DiscountFactors {
    type Output = Vec<Node>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Node>> {
        let nodes =
            self.read_table(input).or_else(|error| SwapCurveResult::nodes(input).unwrap_or(Err(error)))?;
        check_not_rates(&nodes)?;
        Ok(nodes)
    }

    fn describe(&self, nodes: &Vec<Node>) -> Value {
        describe_dated(nodes.iter().map(|node| node.date))
    }
}

/// What FINCAD's curve functions give: dates, discount factors and spot rates, with no headings.
struct SwapCurveResult;

impl SwapCurveResult {
    /// `None` unless the first row of figures is a date, a factor of 1 and a rate. Any other three columns could be two
    /// curves side by side.
    fn nodes(input: &Input) -> Option<Result<Vec<Node>>> {
        let Input::Range(range) = *input else { return None };
        check_size(range).ok().filter(|()| range.width == 3)?;
        let first = (0..range.height).find(|&row| is_date(range.cell(row, 0)))?;
        let is_result = FACTORS.of(range.cell(first, 1)).is_ok_and(|factor| factor == 1.0)
            && !FACTORS.of(range.cell(first, 2)).is_ok_and(|figure| figure >= NEARLY_ONE);
        is_result.then(|| Self.read_table(input))
    }
}

impl TableKind for SwapCurveResult {
    type Record = Node;
    type Key = Date;
    const FIELDS: &'static [TableField] =
        &[NODE_DATE, DiscountFactors::FIELDS[1], TableField::new("spot rate", Content::Rate, &[])];

    fn record(&self, row: &Row) -> Result<Node> {
        DiscountFactors.record(row)
    }

    fn key(node: &Node) -> Date {
        node.date
    }
}

/// A zero curve as it was given: at least one node, and what the table says of its basis.
pub(crate) struct ListedCurve {
    pub nodes: Vec<Node>,
    pub basis_in_heading: Option<CurveBasis>,
    pub basis_in_title: Option<CurveBasis>,
}

/// A curve's dates with zero rates or discount factors. Its heading or another argument says which.
pub(crate) struct ZeroNodes {
    /// The basis whose column is wanted from a table that has several.
    pub wanted: Option<CurveBasis>,
}

impl ZeroNodes {
    pub const ANY: Self = Self { wanted: None };
}

impl TableKind for ZeroNodes {
    type Record = Node;
    type Key = Date;
    const FIELDS: &'static [TableField] = &[
        NODE_DATE,
        TableField::new("zero rate", Content::Rate, &["zero", "zero coupon rate", "spot", "spot rate"])
            .or_just(&["rate", "rates", "yield", "value"]),
    ];
    const PLAIN: Option<Plain<Node>> = Some(Plain { figures: ZERO_FIGURES.bounds, records: |nodes| nodes });

    /// Unless factors are asked for, a column of rates is preferred to one of factors.
    fn fit(&self, field: usize, heading: &Heading) -> Option<Fit> {
        let fit = Self::FIELDS[field].fit(heading);
        let is_another_rate = ["forward", "fwd", "par"].iter().any(|word| heading.mentions(word));
        match heading.basis {
            _ if field == 0 => fit,
            _ if is_another_rate => None,
            Some(basis) if Some(basis) == self.wanted => Some(Fit::Asked),
            Some(CurveBasis::Factors) => Some(Fit::Possible),
            Some(_) => Some(Fit::Named),
            None => fit,
        }
    }

    #[inline]
    fn record(&self, row: &Row) -> Result<Node> {
        Ok(Node { date: row.date(0)?, value: row.read(1, &ZERO_FIGURES)?.0 })
    }

    fn key(node: &Node) -> Date {
        node.date
    }
}

impl Reader for ZeroNodes {
    type Output = ListedCurve;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<ListedCurve> {
        let listed = |nodes, rows: Option<&Rows>| ListedCurve {
            nodes,
            basis_in_heading: rows.and_then(|rows| rows.heading(1)?.basis),
            basis_in_title: rows.and_then(|rows| rows.layout.basis_in_titles()),
        };
        let curve = read_any(input, &[&Reading(self, listed)]).or_else(|error| -> Result<_> {
            let nodes = SwapCurveResult::nodes(input).unwrap_or(Err(error))?;
            Ok(ListedCurve { nodes, basis_in_heading: None, basis_in_title: Some(CurveBasis::Factors) })
        })?;
        if curve.nodes.is_empty() {
            return Err(Error::unreadable("the table has headings only; give at least one date and rate."));
        }
        Ok(curve)
    }

    fn describe(&self, curve: &ListedCurve) -> Value {
        let rows = DiscountFactors.describe(&curve.nodes);
        match curve.basis_in_heading.or(curve.basis_in_title) {
            Some(basis) => format!(
                "{rows} (the table says {}, which replaces any default basis)",
                CURVE_BASES.describe(&basis)
            )
            .into(),
            None => rows,
        }
    }
}

impl ListedCurve {
    /// Checks that the figures suit the basis. `field` is the curve's, and `origin` the first date it is read from.
    /// `takes_factors` is whether the function could be told that they are discount factors.
    pub fn on_basis(
        self,
        basis: CurveBasis,
        field: Field,
        origin: Date,
        takes_factors: &dyn Fn() -> bool,
    ) -> Result<ZeroCurve> {
        let nodes = self.nodes;
        let check_each = |bounds: RangeInclusive<f64>, refusal: &dyn Fn(Cell) -> Result<()>| {
            // Counting has no early exit, so it runs several nodes at a time.
            let is_stray = |node: &&Node| (node.value < *bounds.start()) | (node.value > *bounds.end());
            let stray = nodes
                .iter()
                .filter(is_stray)
                .count()
                .checked_sub(1)
                .and_then(|_| nodes.iter().find(is_stray));
            stray.map_or(Ok(()), |node| {
                refusal(Cell::Number(node.value)).map_err(|error| error.at(node.date).at(field))
            })
        };
        match basis {
            CurveBasis::Factors => {
                check_each(FACTOR_BOUNDS, &|cell| FACTORS.of(cell).map(drop))?;
                check_not_rates(&nodes).map_err(|error| error.at(field))?;
                ZeroCurve::from_factors(field, nodes, origin)
            }
            CurveBasis::Rates(basis) => {
                require!(
                    !(NEARLY_ONE..=1.0).contains(&nodes[0].value),
                    "{field}: {} looks like a discount factor or a percentage; give zero rates as decimals{}.",
                    nodes[0].value,
                    if takes_factors() { ", or set crv_basis to DF" } else { "" }
                );
                check_each(Rates::USUAL.bounds, &|cell| Rates::USUAL.of(cell).map(drop))?;
                Ok(ZeroCurve::Rates { field, nodes, basis })
            }
        }
    }
}
