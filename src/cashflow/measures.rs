//! What a buyer receives, and its price, spread and durations.

use super::discounting::Discounting;
use super::flow::CashFlow;
use crate::error::Field::{Spread, Statistic};
use crate::error::{Result, require};
use crate::market::{Rate, solve_spread};

const BUMP: Rate = Rate::BASIS_POINT;

/// What a buyer on a market's settlement date receives.
#[derive(Clone)]
pub(crate) struct CashFlows {
    /// At least one, in order of payment.
    pub flows: Vec<CashFlow>,
    /// Negative for a note that trades ex.
    pub accrued: f64,
    /// The first coupon, if it is ex. The seller gets it, so it is not among the flows.
    pub ex_coupon: f64,
    pub discounting: Discounting,
}

impl CashFlows {
    /// Coupons, with the redemption added to the last. A buyer of a note that trades ex does not get the first coupon.
    pub fn bullet(
        mut flows: Vec<CashFlow>,
        redemption: f64,
        is_ex: bool,
        accrued: f64,
        discounting: Discounting,
    ) -> Self {
        let ex_coupon =
            flows.first_mut().filter(|_| is_ex).map_or(0.0, |first| std::mem::take(&mut first.interest));
        if let Some(last) = flows.last_mut() {
            last.principal = redemption;
        }
        Self { flows, accrued, ex_coupon, discounting }
    }

    /// The value with accrued interest.
    pub fn all_in(&self, spread: Rate) -> Result<f64> {
        self.value_of(spread, CashFlow::total)
    }

    /// The present value of some amount of each flow.
    #[inline(always)]
    pub fn value_of(&self, spread: Rate, amount: impl Fn(&CashFlow) -> f64) -> Result<f64> {
        let mut sum = 0.0;
        let at_settlement = self.discounting.for_each(&self.flows, spread, amount, |value| sum += value)?;
        require!(sum.is_finite(), "{Spread}: {spread} leaves no discount factor; give a spread nearer zero.");
        Ok(sum / at_settlement)
    }

    /// The discount factor from settlement to each flow.
    pub fn factors(&self, spread: Rate) -> Result<Vec<f64>> {
        let mut factors = Vec::with_capacity(self.flows.len());
        let at_settlement =
            self.discounting.for_each(&self.flows, spread, |_| 1.0, |factor| factors.push(factor))?;
        factors.iter_mut().for_each(|factor| *factor /= at_settlement);
        Ok(factors)
    }

    /// The spread that gives an all-in value.
    pub fn spread_at(&self, all_in: f64) -> Result<Rate> {
        solve_spread(|spread| self.all_in(spread).unwrap_or(f64::NAN), all_in)
    }

    /// FINCAD takes it from a rise of one basis point, and the other methods from one basis point either way.
    pub fn spread_duration(&self, spread: Rate) -> Result<f64> {
        if !matches!(self.discounting, Discounting::Margin(_)) {
            return duration(|shift| self.all_in(spread + shift));
        }
        let value = self.all_in(spread)?;
        Ok(-self.share_of_value(self.all_in(spread + BUMP)? - value, value)? / BUMP.0)
    }

    /// The duration when every projected rate moves, and the discounting moves with them.
    pub fn forward_duration(&self, spread: Rate) -> Result<f64> {
        duration(|shift| {
            let moved = |flow: &CashFlow| {
                if flow.is_fixed { 0.0 } else { flow.notional * shift.interest(flow.years) }
            };
            self.value_of(spread + shift, |flow| flow.interest + moved(flow) + flow.principal)
        })
    }

    /// Refuses a value that is only the rounding error of flows that cancel.
    pub fn share_of_value(&self, amount: f64, value: f64) -> Result<f64> {
        let gross: f64 = self.flows.iter().map(|flow| flow.total().abs()).sum();
        require!(
            value.abs() > gross * 1e-12,
            "{Statistic}: the leg is worth nothing, so it has no duration or convexity; ask for the basis point value."
        );
        Ok(amount / value)
    }
}

/// The share of its value that a note loses for each unit of a shift, from one basis point either way.
pub(crate) fn duration(value: impl Fn(Rate) -> Result<f64>) -> Result<f64> {
    let duration = (value(-BUMP)? - value(BUMP)?) / (2.0 * BUMP.0 * value(Rate::ZERO)?);
    require!(
        duration.is_finite(),
        "{Statistic}: the note is worth nothing, so it has no duration; check its nominal and spreads."
    );
    Ok(duration)
}
