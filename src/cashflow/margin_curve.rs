//! FINCAD's discount margin, which is added to a curve's simple forward rate between each reset date and the next.

use super::flow::CashFlow;
use crate::error::Field::Spread;
use crate::error::{Result, require};
use crate::market::{Curve, Rate};
use crate::time::Date;

/// A curve made ready to take one margin after another.
#[derive(Clone)]
pub(crate) struct MarginCurve {
    /// The curve at the dates between which the margin applies.
    grid: Curve,
    /// The time over which the margin accrues up to each date after the first.
    years: Vec<f64>,
    settlement: Date,
    /// For each flow, the curve's own discount factor over the factor that the grid interpolates. Empty where the
    /// grid's dates are just settlement and each flow's, as most notes' are.
    shape: Vec<f64>,
}

impl MarginCurve {
    /// It keeps the shape of `curve` between the grid's dates, so that a margin of zero gives the value on the curve.
    #[inline]
    pub fn new(
        curve: &Curve,
        grid: Curve,
        years: Vec<f64>,
        settlement: Date,
        flows: &[CashFlow],
    ) -> Result<Self> {
        let is_on_grid = grid.first_date() == settlement
            && years.len() == flows.len()
            && grid.nodes()[1..].iter().zip(flows).all(|(node, flow)| node.date == flow.paid);
        let shape = if is_on_grid { Vec::new() } else { shape(curve, &grid, settlement, flows)? };
        Ok(Self { grid, years, settlement, shape })
    }

    /// Calls `each` with the `amount` of every flow, discounted at the margin. Returns the factor on the settlement date.
    #[inline(always)]
    pub(super) fn for_each(
        &self,
        flows: &[CashFlow],
        margin: Rate,
        amount: impl Fn(&CashFlow) -> f64,
        mut each: impl FnMut(f64),
    ) -> Result<f64> {
        if self.shape.is_empty() {
            self.at(margin, flows.iter(), |flow, factor| each(amount(flow) * factor))?;
            return Ok(1.0);
        }
        let mut nodes = self.grid.nodes().to_vec();
        nodes[0].value = 1.0;
        self.at(margin, nodes[1..].iter_mut(), |node, factor| node.value = factor)?;
        let curve = self.grid.with_nodes(nodes);
        let mut walk = curve.walk();
        let at_settlement = walk.factor(self.settlement)?;
        for (flow, shape) in flows.iter().zip(&self.shape) {
            each(amount(flow) * shape * walk.factor(flow.paid)?);
        }
        Ok(at_settlement)
    }

    /// Calls `each` with an item and the factor at the margin, for each of the grid's dates after the first.
    #[inline(always)]
    fn at<T>(
        &self,
        margin: Rate,
        items: impl Iterator<Item = T>,
        mut each: impl FnMut(T, f64),
    ) -> Result<()> {
        let mut growth = 1.0;
        for (([left, right], &years), item) in self.grid.nodes().array_windows().zip(&self.years).zip(items) {
            growth *= (left.value / right.value + margin.interest(years)).max(0.0);
            each(item, 1.0 / growth);
        }
        require!(
            growth.recip().is_normal(),
            "{Spread}: a margin of {margin} leaves no discount factor on {}; give a margin nearer zero.",
            self.grid.field()
        );
        Ok(())
    }
}

#[inline(never)]
fn shape(curve: &Curve, grid: &Curve, settlement: Date, flows: &[CashFlow]) -> Result<Vec<f64>> {
    let (mut own, mut on_grid) = (curve.walk(), grid.walk());
    let (own_today, grid_today) = (own.factor(settlement)?, on_grid.factor(settlement)?);
    let ratio = |flow: &CashFlow| {
        Ok((own.factor(flow.paid)? / own_today) / (on_grid.factor(flow.paid)? / grid_today))
    };
    flows.iter().map(ratio).collect()
}
