//! The specifications' rules for discounting at a spread. They really differ, so each keeps its own.

use super::flow::CashFlow;
use super::margin_curve::MarginCurve;
use crate::error::Field::Spread;
use crate::error::{Result, require};
use crate::market::{Rate, RateBasis, Spot};
use crate::time::Frequency;

/// One stretch of time over which money grows at a simple rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// What 1 grows to before any spread.
    pub growth: f64,
    /// The time over which the spread accrues.
    pub years: f64,
}

impl Segment {
    pub fn at_rate(rate: Rate, years: f64) -> Self {
        Self { growth: 1.0 + rate.interest(years), years }
    }
}

/// How flows are discounted. Each list has one entry for each flow.
#[derive(Clone)]
pub(crate) enum Discounting {
    /// The spread is added to each flow's zero rate: BESA, GCH, and FIMMDA's curve method.
    Spots(Vec<Spot>),
    /// The spread grows on its own, and is then added to the zero rate's growth: FIMMDA's third table.
    SpotsWithSeparateSpread(Vec<Spot>),
    /// A linker's: the spread is a real yield, so each flow is also divided by the index's growth from settlement.
    Real { spots: Vec<Spot>, index_growth: Vec<f64> },
    /// The spread is added to the simple rate from each flow to the next: the money market, overnight notes, and
    /// FIMMDA's market method.
    Chained(Vec<Segment>),
    /// FINCAD's discount margin.
    Margin(MarginCurve),
    /// FINCAD's value on a curve, which takes no spread.
    OnCurve { factors: Vec<f64>, at_settlement: f64 },
}

impl Discounting {
    /// Each flow's zero rate, under the rules that discount by one. Under the others it is empty.
    pub fn spots(&self) -> &[Spot] {
        if let Self::Spots(spots) | Self::SpotsWithSeparateSpread(spots) = self { spots } else { &[] }
    }

    /// Calls `each` with the discounted `amount` of every flow, in order. Returns the factor on the settlement date, by
    /// which those values are to be divided.
    #[inline(always)]
    pub(super) fn for_each(
        &self,
        flows: &[CashFlow],
        spread: Rate,
        amount: impl Fn(&CashFlow) -> f64,
        mut each: impl FnMut(f64),
    ) -> Result<f64> {
        let mut grow = |flow, growth: f64| {
            require!(
                growth > 0.0,
                "{Spread}: {spread} leaves no discount factor; give a spread nearer zero."
            );
            each(amount(flow) * (1.0 / growth));
            Ok(())
        };
        match self {
            Self::Spots(spots) => {
                flows.iter().zip(spots).try_for_each(|(flow, spot)| grow(flow, spot.growth(spread)))?
            }
            Self::SpotsWithSeparateSpread(spots) => {
                for (flow, spot) in flows.iter().zip(spots) {
                    let basis = if spot.years <= 0.5 {
                        RateBasis::Simple
                    } else {
                        RateBasis::Compounded(Frequency::SemiAnnual)
                    };
                    grow(flow, spot.growth(Rate::ZERO) + basis.growth(spread, spot.years) - 1.0)?;
                }
            }
            Self::Real { spots, index_growth } => {
                for ((flow, spot), index_growth) in flows.iter().zip(spots).zip(index_growth) {
                    grow(flow, spot.growth(spread) * index_growth)?;
                }
            }
            Self::Chained(segments) => {
                let mut growth = 1.0;
                for (flow, segment) in flows.iter().zip(segments) {
                    growth *= (segment.growth + spread.interest(segment.years)).max(0.0);
                    grow(flow, growth)?;
                }
            }
            Self::Margin(curve) => return curve.for_each(flows, spread, amount, each),
            Self::OnCurve { factors, at_settlement } => {
                flows.iter().zip(factors).for_each(|(flow, &factor)| each(amount(flow) * factor));
                return Ok(*at_settlement);
            }
        }
        Ok(1.0)
    }
}
