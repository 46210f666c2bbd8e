//! Yield from price (section 7).

use std::ops::RangeInclusive;

use super::{MARKET_PLACES, Pricing, Settlement};
use crate::error::Field::{Price, SettlementDate};
use crate::error::{Error, Result, require};
use crate::market::rounding::{rounded_units, scale};
use crate::market::{Rate, solve};

/// The yields that the specification allows, as decimals (MinY and MaxY).
pub(crate) const YIELD_RANGE: RangeInclusive<f64> = -0.67..=2.0;
const FIRST_GUESS: Rate = Rate(0.1);
const ITERATION_LIMIT: usize = 5;

impl Settlement {
    /// The yield whose unrounded all-in price is `all_in`, rounded to so many places of a percentage.
    pub fn yield_from_all_in(&self, all_in: f64, places: u8) -> Result<Rate> {
        require!(
            self.date < self.bond.maturity,
            "{SettlementDate}: on its maturity, {}, a bond is worth its redemption at any yield; give an earlier date.",
            self.date
        );
        let found =
            self.by_baileys_method(all_in, places.max(MARKET_PLACES)).or_else(|| self.by_search(all_in));
        let Some(found) = found else {
            return Err(Error::out_of_range(format!(
                "{Price}: no yield between -67% and 200% gives an all-in price of {all_in:?}; give the price per R100 nominal."
            )));
        };
        Ok(Rate(rounded_units(found.percent(), places) / scale(places + 2)))
    }

    /// Done when both ends of the range around the new trial round alike.
    fn by_baileys_method(&self, all_in: f64, places: u8) -> Option<Rate> {
        let mut trial = FIRST_GUESS;
        for _ in 0..=ITERATION_LIMIT {
            let next = self.at_yield(trial).next_trial(all_in);
            if !YIELD_RANGE.contains(&next.0) {
                return None;
            }
            let opposite = next + (next - trial);
            if rounded_units(trial.percent(), places) == rounded_units(opposite.percent(), places) {
                return Some(next);
            }
            trial = next;
        }
        None
    }

    /// The logarithm of the price is nearly straight in the yield. Each limit is widened a little, so that a
    /// yield that is exactly on it is found.
    fn by_search(&self, all_in: f64) -> Option<Rate> {
        let bounds = YIELD_RANGE.start() - 1e-9..=YIELD_RANGE.end() + 1e-9;
        solve(|trial| (self.at_yield(Rate(trial)).all_in.value / all_in).ln(), FIRST_GUESS.0, bounds)
            .map(Rate)
    }
}

impl Pricing {
    /// One step of Bailey's method, taken in the discount factor.
    fn next_trial(&self, target: f64) -> Rate {
        let price = self.all_in;
        let miss = price.value - target;
        let factor = self.factor - miss / (price.first - miss * price.second / (2.0 * price.first));
        Rate(2.0 / factor - 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::instrument::bond::built_in_bond;

    /// The iterations of the specification's Example 2: the R186 at 95.123456789 on 26 August 2005.
    #[test]
    fn baileys_method_takes_the_published_steps() {
        let settlement = built_in_bond(b"R186").unwrap().settle("2005-08-26".into()).unwrap();
        let target = 95.123_456_789;
        let mut trial = FIRST_GUESS;
        for (factor, all_in, first, second, miss, next, opposite) in [
            (
                0.952_380_952_4,
                106.239_565_78,
                1_998.792_166_2,
                57_984.112_556,
                11.116_108_994,
                11.342_419_77,
                12.684_84,
            ),
            (
                0.946_331_551_52,
                95.139_828_01,
                1_681.740_421_7,
                47_229.418_148,
                0.016_371_219,
                11.344_594_12,
                11.346_77,
            ),
            (
                0.946_321_815_50,
                95.123_456_79,
                1_681.280_670_5,
                47_213.938_653,
                0.000_000_000_1,
                11.344_594_12,
                11.344_59,
            ),
        ] {
            let pricing = settlement.at_yield(trial);
            let following = pricing.next_trial(target);
            for (got, printed, half_last_place) in [
                (pricing.factor, factor, 5e-11),
                (pricing.all_in.value, all_in, 5e-9),
                (pricing.all_in.first, first, 5e-8),
                (pricing.all_in.second, second, 5e-7),
                (pricing.all_in.value - target, miss, 5e-10),
                (following.percent(), next, 5e-9),
                (2.0 * following.percent() - trial.percent(), opposite, 5e-6),
            ] {
                assert!((got - printed).abs() <= half_last_place, "{got} is not {printed}");
            }
            trial = following;
        }
        assert_eq!(settlement.by_baileys_method(target, 5), Some(trial));
    }
}
