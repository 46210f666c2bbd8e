//! FINCAD's statistics of a valued leg. Each is worked out only when it is asked for.

use super::periods::{Coupon, Leg};
use super::projection::Projection;
use super::valuation::FloatingLeg;
use crate::cashflow::{CashFlow, CashFlows};
use crate::error::Field::Statistic as Asked;
use crate::error::{Error, Result};
use crate::market::{Market, Rate, RateBasis, solve};
use crate::time::{Date, Frequency};

/// Something to know about a valued leg.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statistic {
    FairValue,
    Accrued,
    DirtyValue,
    DiscountMargin,
    Yield(Frequency),
    /// A simple yield on a year of so many days.
    MoneyMarketYield(u16),
    NextFlowDate,
    PreviousFlowDate,
    DaysToMaturity,
    YearsToMaturity,
    DaysToNextFlow,
    DaysAccrued,
    RemainingFlows,
    BasisPointValue,
    ModifiedDuration,
    Convexity,
    CurrentCoupon,
    CurrentReset,
    CurrentNotional,
    SpreadDuration,
}

/// The value of a statistic.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Figure {
    Number(f64),
    Date(Date),
}

const BUMP: Rate = Rate::BASIS_POINT;

/// A leg valued on a market, at a discount margin.
pub(crate) struct Valuation<'a> {
    terms: &'a FloatingLeg,
    market: &'a Market<'a>,
    pub projection: Projection<'a>,
    pub cash_flows: CashFlows,
    /// Zero on the curve as it stands.
    pub margin: Rate,
    /// The value with accrued interest.
    dirty: f64,
}

impl<'a> Valuation<'a> {
    /// `margin` gives the discount margin, and may solve it from the cash flows.
    #[inline]
    pub fn new(
        terms: &'a FloatingLeg,
        leg: &'a Leg<'a>,
        market: &'a Market<'a>,
        margin: impl FnOnce(&CashFlows) -> Result<Rate>,
    ) -> Result<Self> {
        let (projection, cash_flows) = terms.project(leg, market)?;
        let margin = margin(&cash_flows)?;
        Ok(Self { terms, market, projection, dirty: cash_flows.all_in(margin)?, cash_flows, margin })
    }

    pub fn statistic(&self, statistic: Statistic) -> Result<Figure> {
        let flows = &self.cash_flows.flows;
        let (today, next, maturity) = (self.market.settlement, flows[0].paid, flows[flows.len() - 1].paid);
        let (coupon, accrual) = (self.current_coupon(), &self.projection.pay_accrual);
        Ok(Figure::Number(match statistic {
            Statistic::FairValue => self.dirty - self.cash_flows.accrued,
            Statistic::Accrued => self.cash_flows.accrued,
            Statistic::DirtyValue => self.dirty,
            Statistic::DiscountMargin => self.margin.0,
            Statistic::Yield(frequency) => self.compounded_yield(frequency)?.0,
            Statistic::MoneyMarketYield(days_in_year) => self.money_market_yield(days_in_year.into())?.0,
            Statistic::NextFlowDate => return Ok(Figure::Date(next)),
            Statistic::PreviousFlowDate => return self.previous_flow_date().map(Figure::Date),
            Statistic::DaysToMaturity => (maturity - today).into(),
            Statistic::YearsToMaturity => self.years_to_flows()[flows.len() - 1],
            Statistic::DaysToNextFlow => (next - today).into(),
            Statistic::DaysAccrued => {
                accrual.days(coupon.start, today.clamp(coupon.start, coupon.end)).into()
            }
            Statistic::RemainingFlows => flows.len() as f64,
            Statistic::BasisPointValue => self.change(BUMP)?,
            Statistic::ModifiedDuration => -self.share_of_value(self.change(BUMP)?)? / BUMP.0,
            Statistic::Convexity => {
                self.share_of_value(self.change(BUMP)? + self.change(-BUMP)?)? / (BUMP.0 * BUMP.0)
            }
            Statistic::CurrentCoupon => self.projection.flow(coupon).rate.0,
            Statistic::CurrentReset => self.current_reset()?.0,
            Statistic::CurrentNotional => coupon.notional,
            Statistic::SpreadDuration => self.cash_flows.spread_duration(self.margin)?,
        }))
    }

    /// The next coupon to be paid.
    fn current_coupon(&self) -> &Coupon {
        &self.projection.leg.coupons[0]
    }

    fn previous_flow_date(&self) -> Result<Date> {
        self.projection.leg.previous_payment.ok_or_else(|| {
            let start = self.current_coupon().start;
            Error::not_available(format!(
                "{Asked}: the note starts on {start}, so it has no previous cash flow; leave out 11."
            ))
        })
    }

    /// The rate of the reset period that is running, or else of the first to come.
    fn current_reset(&self) -> Result<Rate> {
        let mut resets =
            self.projection.leg.coupons.iter().flat_map(|coupon| self.projection.resets_of(coupon));
        let running = resets.find(|(reset, _)| reset.end > self.market.settlement);
        running.map(|(_, set)| set.rate).ok_or_else(|| {
            Error::not_available(format!("{Asked}: every reset period has ended; leave out 21."))
        })
    }

    fn change(&self, shift: Rate) -> Result<f64> {
        Ok(self.terms.shifted_value(self.projection.leg, self.market, self.margin, shift)? - self.dirty)
    }

    fn share_of_value(&self, amount: f64) -> Result<f64> {
        self.cash_flows.share_of_value(amount, self.dirty)
    }

    /// The time to each flow by the pay day count. 30/360 days do not add up across a 31st, so there the time to the
    /// next flow is its period less the days accrued, and each later period is added to that.
    fn years_to_flows(&self) -> Vec<f64> {
        let (accrual, today) = (&self.projection.pay_accrual, self.market.settlement);
        if !accrual.has_thirty_day_months() {
            return self.cash_flows.flows.iter().map(|flow| accrual.years(today, flow.paid)).collect();
        }
        let mut from = self.current_coupon().start.min(today);
        let mut years = -accrual.years(from, today);
        let to_flow = |flow: &CashFlow| {
            years += accrual.years(from, flow.paid);
            from = flow.paid;
            years
        };
        self.cash_flows.flows.iter().map(to_flow).collect()
    }

    /// The flows' internal rate against the value, with time by the pay day count.
    fn compounded_yield(&self, frequency: Frequency) -> Result<Rate> {
        let continuous = self.yield_from_value(self.years_to_flows(), RateBasis::Continuous)?;
        Ok(RateBasis::Compounded(frequency).rate(continuous.0.exp(), 1.0))
    }

    fn money_market_yield(&self, days_in_year: f64) -> Result<Rate> {
        let years = self
            .cash_flows
            .flows
            .iter()
            .map(|flow| f64::from(flow.paid - self.market.settlement) / days_in_year);
        self.yield_from_value(years, RateBasis::Simple)
    }

    fn yield_from_value(&self, years: impl IntoIterator<Item = f64>, basis: RateBasis) -> Result<Rate> {
        let timed: Vec<(f64, f64)> =
            years.into_iter().zip(self.cash_flows.flows.iter().map(CashFlow::total)).collect();
        let discounted = |rate, &(years, amount): &(f64, f64)| {
            let growth = basis.growth(Rate(rate), years);
            if growth > 0.0 { amount / growth } else { f64::NAN }
        };
        let gap = |rate| timed.iter().map(|flow| discounted(rate, flow)).sum::<f64>() - self.dirty;
        // The rate that the last flow is discounted at is close to the answer.
        let last = self.cash_flows.flows.len() - 1;
        let guess = Some(basis.rate(1.0 / self.cash_flows.factors(self.margin)?[last], timed[last].0).0)
            .filter(|rate| rate.abs() < 1.0);
        solve(gap, guess.unwrap_or(0.0), -1.0..=10.0).map(Rate).ok_or_else(|| {
            Error::out_of_range(format!(
                "{Asked}: no yield discounts these cash flows to their value; leave out 4 to 9."
            ))
        })
    }
}
