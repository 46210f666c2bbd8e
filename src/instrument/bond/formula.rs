//! Price from yield, and its derivatives (sections 3, 4 and 6).

use std::ops::{Add, Mul};

use super::Settlement;
use crate::market::Rate;
use crate::market::rounding::{round, rounded_units, scale};

/// A function of the half-year discount factor F, with its first two derivatives by F.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Differentials {
    pub value: f64,
    pub first: f64,
    pub second: f64,
}

impl Add for Differentials {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            first: self.first + other.first,
            second: self.second + other.second,
        }
    }
}

impl Mul<f64> for Differentials {
    type Output = Self;

    fn mul(self, amount: f64) -> Self {
        Self { value: self.value * amount, first: self.first * amount, second: self.second * amount }
    }
}

/// A bond priced at a yield, with every intermediate result. Nothing is rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pricing {
    pub settlement: Settlement,
    /// The discount factor for half a year (F).
    pub factor: f64,
    /// Half-years to the next coupon (BP).
    pub broken_period: f64,
    /// The discount factor to the next coupon (BPF, dBPF, d2BPF).
    pub broken_factor: Differentials,
    /// The coupons after the next one, valued on its date (dCPN, d2CPN).
    pub coupons: Differentials,
    /// The redemption, valued on the next coupon date (dR, d2R).
    pub redemption: Differentials,
    /// Per 100 nominal (AIP, dAIP, d2AIP).
    pub all_in: Differentials,
}

impl Settlement {
    /// The yield is nominal, compounded half-yearly.
    ///
    /// It is inlined so that a caller who wants only the price does not pay for the differentials.
    #[inline(always)]
    pub fn at_yield(&self, yield_to_maturity: Rate) -> Pricing {
        self.at_factor(1.0 / (1.0 + yield_to_maturity.0 / 2.0))
    }

    #[inline(always)]
    fn at_factor(&self, factor: f64) -> Pricing {
        let broken_period = self.broken_period();
        let broken_factor = self.broken_factor(broken_period, factor);
        let (annuity, to_maturity) = annuity(self.later_coupons.unsigned_abs(), factor);
        let (coupons, redemption) = (annuity * self.bond.coupon_amount(), to_maturity * self.bond.redemption);
        let next_coupon = Differentials { value: self.next_coupon_amount(), ..Differentials::default() };
        let at_next_coupon = next_coupon + coupons + redemption;
        let all_in = product(broken_factor, at_next_coupon);
        Pricing { settlement: *self, factor, broken_period, broken_factor, coupons, redemption, all_in }
    }

    /// In its last half-year a bond is discounted simply, as a money-market instrument.
    #[inline(always)]
    fn broken_factor(&self, period: f64, factor: f64) -> Differentials {
        if self.later_coupons > 0 {
            return power(factor.powf(period), period, factor);
        }
        let value = factor / (factor + period * (1.0 - factor));
        let first = period * (value / factor).powi(2);
        Differentials { value, first, second: 2.0 * first * (period * value - factor) / (factor * factor) }
    }

    /// (Equation 2)
    pub fn rounded_accrued(&self, places: u8) -> f64 {
        round(self.accrued(), places)
    }
}

/// The derivatives of a `value` that varies as F to the `exponent`.
fn power(value: f64, exponent: f64, factor: f64) -> Differentials {
    let first = exponent * value / factor;
    Differentials { value, first, second: first * (exponent - 1.0) / factor }
}

/// F + F² + … + Fⁿ, and Fⁿ, by doubling the count of terms. The closed forms of Equations 3, 7 and 8 divide by powers
/// of 1 − F and so lose their digits near a zero yield; sums and products of positive terms lose none.
#[inline(always)]
fn annuity(count: u32, factor: f64) -> (Differentials, Differentials) {
    let (mut sum, mut last) =
        (Differentials::default(), Differentials { value: 1.0, ..Differentials::default() });
    for bit in (0..u32::BITS - count.leading_zeros()).rev() {
        (sum, last) = (sum + product(sum, last), product(last, last));
        if count >> bit & 1 == 1 {
            last = product(last, Differentials { value: factor, first: 1.0, second: 0.0 });
            sum = sum + last;
        }
    }
    (sum, last)
}

/// Equations 11 and 12 are the product rule.
fn product(left: Differentials, right: Differentials) -> Differentials {
    Differentials {
        value: left.value * right.value,
        first: left.first * right.value + left.value * right.first,
        second: left.second * right.value + 2.0 * left.first * right.first + left.value * right.second,
    }
}

impl Pricing {
    /// (Equation 4)
    pub fn clean(&self) -> f64 {
        self.all_in.value - self.settlement.accrued()
    }

    /// (Equation 5)
    pub fn rounded_clean(&self, places: u8) -> f64 {
        round(self.clean(), places)
    }

    /// The rounded clean price plus the rounded accrued interest (Equation 6).
    #[inline(always)]
    pub fn rounded_all_in(&self, places: u8) -> f64 {
        self.all_in_units(places) / scale(places)
    }

    #[inline(always)]
    pub(super) fn all_in_units(&self, places: u8) -> f64 {
        rounded_units(self.clean(), places) + rounded_units(self.settlement.accrued(), places)
    }

    /// The change in price for one percentage point of yield.
    pub fn delta(&self) -> f64 {
        -self.factor * self.factor / 200.0 * self.all_in.first
    }

    /// The loss on R1 million nominal for one basis point of yield.
    pub fn rands_per_point(&self) -> f64 {
        -self.delta() * 100.0
    }

    /// In years.
    pub fn modified_duration(&self) -> f64 {
        -100.0 * self.delta() / self.all_in.value
    }

    /// In years.
    pub fn duration(&self) -> f64 {
        self.modified_duration() / self.factor
    }

    /// The change in delta for one percentage point of yield.
    pub fn second_differential(&self) -> f64 {
        (self.all_in.first * self.factor.powi(3) / 2.0 + self.all_in.second * self.factor.powi(4) / 4.0)
            / 10_000.0
    }

    pub fn convexity(&self) -> f64 {
        10_000.0 * self.second_differential() / self.all_in.value
    }
}
