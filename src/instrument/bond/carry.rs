//! A carry, or buy/sell-back: a bond bought on one date and sold back on a later one, at a simple repo rate.

use super::{MARKET_PLACES, Settlement};
use crate::error::Field::{ForwardDate, Price, Repo, SettlementDate};
use crate::error::{Error, Result, require};
use crate::market::{Rate, solve};
use crate::time::Date;

/// A carry's two legs, before its repo rate is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carry {
    first_leg: Settlement,
    second_leg: Settlement,
    /// The first leg's rounded all-in price.
    all_in: f64,
}

impl Settlement {
    /// A carry whose first leg settles here, at the given yield.
    pub fn carry_to(&self, forward: Date, yield_to_maturity: Rate) -> Result<Carry> {
        let (start, last_closing) = (self.date, self.bond.books_closed_for(self.bond.maturity));
        require!(
            forward >= start,
            "{ForwardDate}: {forward} is before {SettlementDate}, {start}; check both dates."
        );
        require!(
            forward < last_closing,
            "{ForwardDate}: the bond's books close for its redemption on {last_closing}, so it cannot be sold back on {forward}; give an earlier date."
        );
        let all_in = self.at_yield(yield_to_maturity).rounded_all_in(MARKET_PLACES);
        Ok(Carry { first_leg: *self, second_leg: self.bond.settle(forward)?, all_in })
    }
}

impl Carry {
    /// The second leg's all-in price, unrounded.
    pub fn forward(&self, repo: Rate) -> Result<f64> {
        let price = self.grown_less_coupons(repo);
        require!(price > 0.0, "{Repo}: {repo} leaves no forward price; check the rate and both dates.");
        Ok(price)
    }

    /// The second leg's yield, rounded as it is quoted.
    pub fn forward_yield(&self, repo: Rate) -> Result<Rate> {
        self.second_leg.yield_from_all_in(self.forward(repo)?, MARKET_PLACES)
    }

    /// The all-in price at that rounded yield, at which the second leg is booked.
    pub fn booked(&self, repo: Rate) -> Result<f64> {
        Ok(self.second_leg.at_yield(self.forward_yield(repo)?).rounded_all_in(MARKET_PLACES))
    }

    pub fn implied_repo(&self, forward_price: f64) -> Result<Rate> {
        let date = self.second_leg.date;
        require!(
            date > self.first_leg.date,
            "{ForwardDate}: {date} is also {SettlementDate}, so no interest is earned; give a later date."
        );
        solve(|repo| self.grown_less_coupons(Rate(repo)) - forward_price, 0.07, -1.0..=1.0).map(Rate).ok_or_else(|| {
            Error::out_of_range(format!(
                "{Price}: no repo rate between -100% and 100% gives {forward_price:?}; give the all-in price per R100 nominal."
            ))
        })
    }

    /// A coupon that is paid during the carry earns the repo rate. One that is paid after it is discounted.
    fn grown_less_coupons(&self, repo: Rate) -> f64 {
        let (start, end) = (self.first_leg.date, self.second_leg.date);
        let growth = |from: Date, to| 1.0 + repo.interest(from.years_to(to));
        let weight = |due| if due <= end { growth(due, end) } else { 1.0 / growth(end, due) };
        let coupons: f64 = self.coupon_dates().map(weight).sum();
        self.all_in * growth(start, end) - self.first_leg.bond.coupon_amount() * coupons
    }

    /// The coupons that go to the first leg's buyer, because their books close during the carry.
    fn coupon_dates(&self) -> impl Iterator<Item = Date> {
        let (first, second) = (&self.first_leg, &self.second_leg);
        let dates = (second.later_coupons..=first.later_coupons).map(|index| first.bond.coupon_date(index));
        dates.filter(|&due| (first.date + 1..=second.date).contains(&first.bond.books_closed_for(due)))
    }
}
