//! What every note that trades on a spread has in common: the spread from a price, and two durations.

use crate::error::{Result, require};
use crate::market::{Rate, solve_spread};

/// A note whose flows are resolved, ready to be priced at one spread after another.
pub(crate) trait SpreadPriced {
    /// Not a number where the spread is so negative that it leaves no discount factor.
    fn value_at(&self, spread: Rate) -> f64;

    fn accrued(&self) -> f64;

    /// `name` is the spread's, for the error.
    fn all_in(&self, spread: Rate, name: &str) -> Result<f64> {
        let value = self.value_at(spread);
        check_discounts(value.is_finite(), spread, name)?;
        Ok(value)
    }

    /// `name` is the price's, for the error.
    fn spread_from_all_in(&self, all_in: f64, name: &str) -> Result<Rate> {
        solve_spread(|spread| self.value_at(spread), Rate::ZERO, all_in, name)
    }

    fn spread_duration(&self, spread: Rate) -> Result<f64> {
        duration(|shift| Ok(self.value_at(spread + shift)))
    }
}

/// Refuses a spread so negative that no discount factor is left. `name` is the spread's.
pub(crate) fn check_discounts(has_factors: bool, spread: Rate, name: &str) -> Result<()> {
    require!(has_factors, "{name}: {spread} leaves no discount factor; give a spread nearer zero.");
    Ok(())
}

/// The share of its value that a note loses for each unit of a shift, from one basis point either way.
pub(crate) fn duration(value: impl Fn(Rate) -> Result<f64>) -> Result<f64> {
    const BUMP: Rate = Rate::BASIS_POINT;
    let duration = (value(-BUMP)? - value(BUMP)?) / (2.0 * BUMP.0 * value(Rate::ZERO)?);
    require!(
        duration.is_finite(),
        "stat: the note is worth nothing, so it has no duration; check its nominal and spreads."
    );
    Ok(duration)
}
