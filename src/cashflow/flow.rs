//! One payment, with the period and the rate that earn it.

use crate::market::Rate;
use crate::time::Date;

/// What is paid on one date.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CashFlow {
    pub start: Date,
    pub end: Date,
    pub paid: Date,
    /// Whether none of the rate is projected.
    pub is_fixed: bool,
    pub notional: f64,
    /// The period's length by its day count.
    pub years: f64,
    /// The fixing or the forward rate, before any margin.
    pub index_rate: Rate,
    /// The coupon rate.
    pub rate: Rate,
    pub interest: f64,
    pub principal: f64,
}

impl CashFlow {
    /// Simple interest at a projected rate, paid at the period's end.
    #[inline]
    pub fn coupon(
        notional: f64,
        (start, end): (Date, Date),
        years: f64,
        index_rate: Rate,
        rate: Rate,
    ) -> Self {
        let interest = notional * rate.interest(years);
        Self {
            start,
            end,
            paid: end,
            is_fixed: false,
            notional,
            years,
            index_rate,
            rate,
            interest,
            principal: 0.0,
        }
    }

    /// A payment of principal alone.
    pub fn repayment(paid: Date, principal: f64) -> Self {
        Self { is_fixed: true, principal, ..Self::coupon(0.0, (paid, paid), 0.0, Rate::ZERO, Rate::ZERO) }
    }

    pub fn total(&self) -> f64 {
        self.interest + self.principal
    }
}
