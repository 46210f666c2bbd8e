//! The market's method, in which today's benchmark holds for ever (paragraphs 13 to 15). Other markets call its
//! desired spread the quoted discount margin.

use super::Coupons;
use crate::error::{Error, Result};
use crate::market::{Rate, Segment, chained_factors};
use crate::pricing::spread::SpreadPriced;
use crate::time::{Date, Frequency};

/// A bond and the rates of the day.
#[derive(Clone, Debug)]
pub(crate) struct MarketTerms {
    pub coupons: Coupons,
    /// Paid up to the next reset. It includes the contracted spread.
    pub current_coupon: Rate,
    /// `None` is the next coupon date.
    pub next_reset: Option<Date>,
    pub benchmark: Rate,
    /// What discounts up to the next coupon, before the desired spread.
    pub stub_rate: Rate,
    pub contracted_spread: Rate,
}

/// What one coupon date pays.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MarketFlow {
    pub date: Date,
    /// From settlement.
    pub years: f64,
    pub rate: Rate,
    pub coupon: f64,
    pub principal: f64,
    /// The contracted spread's part of the coupon.
    from_spread: f64,
    segment: Segment,
}

/// A bond resolved into its flows.
pub(crate) struct MarketBond {
    pub flows: Vec<MarketFlow>,
    accrued: f64,
    years_to_reset: f64,
}

impl MarketTerms {
    pub fn resolve(&self) -> Result<MarketBond> {
        let dates = &self.coupons.dates;
        let next_reset = self.next_reset.unwrap_or(dates[0].date);
        let Some(reset) = dates.iter().find(|coupon| coupon.date == next_reset) else {
            return Err(Error::out_of_range(format!(
                "d_next_reset: {next_reset} is not a coupon date after d_s; give one, such as {}.",
                dates
                    .iter()
                    .min_by_key(|coupon| (coupon.date - next_reset).abs())
                    .map_or(next_reset, |coupon| coupon.date)
            )));
        };
        let flows = dates.iter().enumerate().map(|(index, coupon)| {
            let rate = if coupon.date <= next_reset {
                self.current_coupon
            } else {
                self.benchmark + self.contracted_spread
            };
            MarketFlow {
                date: coupon.date,
                years: coupon.years,
                rate,
                coupon: 100.0 * rate.interest(coupon.period),
                principal: self.coupons.principal_on(coupon.date),
                from_spread: 100.0 * self.contracted_spread.interest(coupon.period),
                segment: Segment::at_rate(
                    if index == 0 { self.stub_rate } else { self.benchmark },
                    coupon.unexpired,
                ),
            }
        });
        Ok(MarketBond {
            flows: flows.collect(),
            accrued: self.coupons.accrued(self.current_coupon),
            years_to_reset: reset.years,
        })
    }
}

impl MarketBond {
    /// Each flow with its discount factor.
    pub fn discounted(&self, desired_spread: Rate) -> impl Iterator<Item = (&MarketFlow, f64)> {
        self.flows.iter().zip(chained_factors(self.flows.iter().map(|flow| flow.segment), desired_spread))
    }

    /// The bond is held as two (paragraph 15): one that pays the contracted spread, at its Macaulay duration, and a
    /// floater worth the rest of the price, whose duration is the time to the next reset.
    pub fn duration(&self, desired_spread: Rate) -> f64 {
        let beyond_reset = self
            .discounted(desired_spread)
            .map(|(flow, factor)| flow.from_spread * factor * (flow.years - self.years_to_reset));
        self.years_to_reset + beyond_reset.sum::<f64>() / self.value_at(desired_spread)
    }
}

impl SpreadPriced for MarketBond {
    fn value_at(&self, spread: Rate) -> f64 {
        self.discounted(spread).map(|(flow, factor)| (flow.coupon + flow.principal) * factor).sum()
    }

    fn accrued(&self) -> f64 {
        self.accrued
    }
}

/// Paragraph 13's P0: the price on a reset date with so many whole periods to run.
pub(crate) fn issue_price(
    benchmark: Rate,
    contracted: Rate,
    desired: Rate,
    periods: u32,
    frequency: Frequency,
) -> f64 {
    let years = 1.0 / frequency.per_year();
    let (coupon, growth) = (
        100.0 * (benchmark + contracted).interest(years),
        Segment::at_rate(benchmark, years).growth_with(desired),
    );
    (0..periods).fold(100.0, |later_value, _| (later_value + coupon) / growth)
}
