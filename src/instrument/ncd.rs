//! Treasury bills and negotiable certificates of deposit: one payment at maturity, at a simple yield on act/365.

use super::valued::{Instrument, Mark, Price};
use crate::cashflow::{CashFlow, CashFlows, Discounting, Segment};
use crate::error::Field::{IssueDate, MaturityDate, SettlementDate, Yield};
use crate::error::{Result, require};
use crate::market::{Market, Rate};
use crate::time::{Date, check_order};

/// A certificate of deposit, or a bill. Every amount is for the whole nominal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ncd {
    pub maturity: Date,
    /// The issue date, and the simple rate from then to maturity. A bill has none.
    pub interest: Option<(Date, Rate)>,
    pub nominal: f64,
}

impl Ncd {
    pub fn maturity_value(&self) -> f64 {
        self.nominal + self.accrued(self.maturity)
    }

    pub fn accrued(&self, settlement: Date) -> f64 {
        self.interest.map_or(0.0, |(issue, rate)| self.nominal * rate.interest(issue.years_to(settlement)))
    }

    /// It is not rounded.
    pub fn all_in(&self, settlement: Date, yld: Rate) -> Result<f64> {
        Ok(self.maturity_value() / self.growth(settlement, yld)?)
    }

    pub fn clean(&self, settlement: Date, yld: Rate) -> Result<f64> {
        Ok(self.all_in(settlement, yld)? - self.accrued(settlement))
    }

    /// The yield as a bill is quoted: the discount for a year, as a share of the maturity value.
    pub fn discount_rate(&self, settlement: Date, yld: Rate) -> Result<Rate> {
        Ok(Rate(yld.0 / self.growth(settlement, yld)?))
    }

    fn growth(&self, settlement: Date, yld: Rate) -> Result<f64> {
        let growth = 1.0 + yld.interest(self.years_left(settlement)?);
        require!(growth > 0.0, "{Yield}: {yld} leaves no discount factor; give a yield nearer zero.");
        Ok(growth)
    }

    /// Refuses a settlement date outside the instrument's life.
    fn years_left(&self, settlement: Date) -> Result<f64> {
        let maturity = self.maturity;
        require!(
            settlement <= maturity,
            "{SettlementDate}: {settlement} is after {MaturityDate}, {maturity}; give an earlier date."
        );
        if let Some((issue, _)) = self.interest {
            check_order((IssueDate, issue), (MaturityDate, maturity))?;
            require!(
                issue <= settlement,
                "{SettlementDate}: {settlement} is before {IssueDate}, {issue}; check both dates."
            );
        }
        Ok(settlement.years_to(maturity))
    }
}

/// The payment is discounted at the whole yield, so the spread is the yield.
impl Instrument for Ncd {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (settlement, maturity) = (market.settlement, self.maturity);
        let discounting =
            Discounting::Chained(vec![Segment::at_rate(Rate::ZERO, self.years_left(settlement)?)]);
        let (start, rate) = self.interest.unwrap_or((settlement, Rate::ZERO));
        let coupon =
            CashFlow::coupon(self.nominal, (start, maturity), start.years_to(maturity), Rate::ZERO, rate);
        let flows = vec![CashFlow { is_fixed: true, ..coupon }];
        Ok(CashFlows::bullet(flows, self.nominal, false, self.accrued(settlement), discounting))
    }

    fn price(&self, market: &Market, mark: Mark) -> Result<Price> {
        let (settlement, accrued) = (market.settlement, self.accrued(market.settlement));
        let years = self.years_left(settlement)?;
        let implied = |all_in: f64| {
            require!(years > 0.0, "{SettlementDate}: on its maturity it has no yield; give an earlier date.");
            Ok((all_in, Rate::from_growth(self.maturity_value() / all_in, years)))
        };
        let (all_in, rate) = match mark {
            Mark::Rate(yld) => (self.all_in(settlement, yld)?, yld),
            Mark::Clean(clean) => implied(clean + accrued)?,
            Mark::AllIn(all_in) => implied(all_in)?,
        };
        let clean = if let Mark::Clean(clean) = mark { clean } else { all_in - accrued };
        Ok(Price { all_in, clean, accrued, rate, ex_coupon: 0.0, flows: None })
    }

    fn follows_curve(&self) -> bool {
        false
    }

    fn curve_duration(&self, market: &Market, yld: Rate) -> Result<f64> {
        Ok(self.years_left(market.settlement)? / self.growth(market.settlement, yld)?)
    }

    fn issue_date(&self) -> Option<Date> {
        self.interest.map(|(issue, _)| issue)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flows_agree_with_a_sum_by_hand() {
        let interest = Some(("2006-01-01".into(), Rate(0.0925)));
        let (ncd, date) =
            (Ncd { maturity: "2006-06-30".into(), interest, nominal: 3e6 }, "2006-02-25".into());
        let value = 3e6 * (1.0 + 0.0925 * 180.0 / 365.0) / (1.0 + 0.085 * 125.0 / 365.0);
        let flows = ncd.cash_flows(&Market::on(date)).unwrap();
        assert!((flows.spread_at(value).unwrap().0 - 0.085).abs() < 1e-12);
        assert!((flows.accrued - 41_815.07).abs() < 0.005);
    }
}
