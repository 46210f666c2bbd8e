//! The market's method, in which today's benchmark holds for ever (paragraphs 13 to 15). Other markets call its
//! desired spread the quoted discount margin.

use super::coupons::{CouponPeriod, CouponTerms};
use crate::cashflow::{CashFlows, Discounting, Segment};
use crate::error::Field::{BondPricer, NextReset, ResetFrequency, SettlementDate, Spread, Years};
use crate::error::{Error, Result, require};
use crate::instrument::valued::Instrument;
use crate::market::{Market, Rate};
use crate::time::{Date, Frequency};

/// A bond, with the benchmark that it is quoted on. The method reads no curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrbBond {
    pub coupons: CouponTerms,
    /// It includes the contracted spread.
    pub current_coupon: Rate,
    /// Resets are counted back from maturity.
    pub reset_frequency: Frequency,
    /// The date up to which the current coupon is paid, where that is not the next reset by the frequency.
    pub next_reset: Option<Date>,
    pub benchmark: Rate,
    /// What discounts up to the next coupon, before the desired spread.
    pub stub_rate: Rate,
    pub contracted_spread: Rate,
}

impl Instrument for FrbBond {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (periods, elapsed) = self.coupons.after(market.settlement)?;
        let last_fixed = self.last_fixed(&periods)?;
        let flow = |(index, period): (usize, &CouponPeriod)| match index <= last_fixed {
            true => period.flow(self.current_coupon - self.contracted_spread, self.current_coupon, true),
            false => period.flow(self.benchmark, self.benchmark + self.contracted_spread, false),
        };
        let segment = |(index, period): (usize, &CouponPeriod)| {
            Segment::at_rate(if index == 0 { self.stub_rate } else { self.benchmark }, period.unexpired)
        };
        let discounting = Discounting::Chained(periods.iter().enumerate().map(segment).collect());
        let accrued = 100.0 * self.current_coupon.interest(elapsed);
        Ok(CashFlows::bullet(
            periods.iter().enumerate().map(flow).collect(),
            100.0,
            false,
            accrued,
            discounting,
        ))
    }

    fn follows_curve(&self) -> bool {
        false
    }

    /// The bond is held as two (paragraph 15): one that pays the contracted spread, at its Macaulay duration, and a
    /// floater worth the rest of the price, whose duration is the time to the next reset.
    fn curve_duration(&self, market: &Market, desired_spread: Rate) -> Result<f64> {
        let (flows, (periods, _)) = (self.cash_flows(market)?, self.coupons.after(market.settlement)?);
        let to_reset = periods[self.last_fixed(&periods)?].years;
        let beyond_reset = periods.iter().zip(flows.factors(desired_spread)?).map(|(period, factor)| {
            100.0 * self.contracted_spread.interest(period.length) * factor * (period.years - to_reset)
        });
        Ok(to_reset + beyond_reset.sum::<f64>() / flows.all_in(desired_spread)?)
    }
}

impl FrbBond {
    /// The index of the last period that pays the current coupon.
    fn last_fixed(&self, periods: &[CouponPeriod]) -> Result<usize> {
        let (resets, coupons) = (self.reset_frequency.per_year(), self.coupons.frequency.per_year());
        require!(
            resets <= coupons,
            "{ResetFrequency}: {resets} resets a year are more than the bond's {coupons} coupons; give fewer."
        );
        let Some(date) = self.next_reset else {
            return Ok((periods.len() - 1) % (coupons / resets) as usize);
        };
        periods.iter().position(|period| period.date == date).ok_or_else(|| {
            let nearest = periods.iter().map(|period| period.date).min_by_key(|&other| (other - date).abs());
            Error::out_of_range(format!(
                "{NextReset}: {date} is not a coupon date after {SettlementDate}; give one, such as {}.",
                nearest.unwrap_or(date)
            ))
        })
    }
}

/// Paragraph 13's P0: the price on a reset date with so many years to run.
pub(crate) fn issue_price(
    benchmark: Rate,
    contracted: Rate,
    desired: Rate,
    years: f64,
    frequency: Frequency,
) -> Result<f64> {
    let (periods, length) = ((years * frequency.per_year()).round(), 1.0 / frequency.per_year());
    require!(
        periods >= 1.0 && (years * frequency.per_year() - periods).abs() < 1e-9,
        "{Years}: {years} is not one or more whole coupon periods; use {BondPricer} between coupon dates."
    );
    let coupon = 100.0 * (benchmark + contracted).interest(length);
    let growth = 1.0 + benchmark.interest(length) + desired.interest(length);
    let price = (0..periods as u32).fold(100.0, |later_value, _| (later_value + coupon) / growth);
    require!(
        growth > 0.0 && price.is_finite(),
        "{Spread}: {desired} leaves no discount factor; give a spread nearer zero."
    );
    Ok(price)
}
