//! FINCAD's discount margin, which is added to a curve's simple forward rate between each reset date and the next.

use super::flow::CashFlow;
use crate::error::Field::Spread;
use crate::error::{Result, require};
use crate::market::{Curve, Node, Rate};
use crate::time::Date;

/// A curve made ready to take one margin after another.
pub(crate) struct MarginCurve {
    /// The curve at the dates between which the margin applies.
    grid: Curve,
    /// The time over which the margin accrues up to each date after the first.
    years: Vec<f64>,
    settlement: Date,
    /// For each flow, the curve's own discount factor over the factor that the grid interpolates. Empty where
    /// settlement and every flow are on the grid.
    shape: Vec<f64>,
}

impl MarginCurve {
    pub fn new(grid: Curve, years: Vec<f64>, settlement: Date) -> Self {
        Self { grid, years, settlement, shape: Vec::new() }
    }

    /// Keeps the curve's own shape between the grid's dates, so that a margin of zero gives the value on the curve.
    #[inline(never)]
    pub fn keep_shape_of(&mut self, curve: &Curve, flows: &[CashFlow]) -> Result<()> {
        let (mut own, mut on_grid) = (curve.walk(), self.grid.walk());
        let (own_today, grid_today) = (own.factor(self.settlement)?, on_grid.factor(self.settlement)?);
        let ratio = |flow: &CashFlow| {
            Ok((own.factor(flow.paid)? / own_today) / (on_grid.factor(flow.paid)? / grid_today))
        };
        self.shape = flows.iter().map(ratio).collect::<Result<_>>()?;
        Ok(())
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
        let curve = self.at(margin)?;
        let mut walk = curve.walk();
        let at_settlement = walk.factor(self.settlement)?;
        for (index, flow) in flows.iter().enumerate() {
            each(amount(flow) * self.shape.get(index).unwrap_or(&1.0) * walk.factor(flow.paid)?);
        }
        Ok(at_settlement)
    }

    fn at(&self, margin: Rate) -> Result<Curve> {
        let mut growth = 1.0;
        let node = |([left, right], &years): (&[Node; 2], &f64)| {
            growth *= (left.value / right.value + margin.interest(years)).max(0.0);
            Node { date: right.date, value: 1.0 / growth }
        };
        let mut nodes = Vec::with_capacity(self.years.len() + 1);
        nodes.push(Node { date: self.grid.first_date(), value: 1.0 });
        nodes.extend(self.grid.nodes().array_windows().zip(&self.years).map(node));
        require!(
            growth.recip().is_normal(),
            "{Spread}: a margin of {margin} leaves no discount factor on {}; give a margin nearer zero.",
            self.grid.field()
        );
        Ok(self.grid.with_nodes(nodes))
    }
}
