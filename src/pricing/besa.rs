//! Listed floating rate notes by the Bond Exchange of South Africa's specification, whose section numbers these are.
//! Prices are per 100, and time is act/365.

use super::listed::{ListedDates, SetRates};
use super::spread::{SpreadPriced, duration};
use crate::error::{Error, Result};
use crate::market::{Rate, RateBasis, ZeroCurve};
use crate::time::{Calendar, Date, Frequency, Period};

/// The basis of the zero rates and the trading spread, however often the note pays.
const NACQ: RateBasis = RateBasis::Compounded(Frequency::Quarterly);

/// What an issuer does about a coupon date that is not a business day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LatePayment {
    /// Interest runs to the day that it is paid.
    AccruesToPayment,
    /// Interest stops on the scheduled date, and the extra days belong to the next period.
    AccruesToSchedule,
}

/// A note and a trade in it.
#[derive(Clone, Debug)]
pub(crate) struct BesaTerms {
    pub dates: ListedDates,
    pub issue_spread: Rate,
    pub set_rates: SetRates,
    pub late_payment: LatePayment,
}

/// A zero rate, with the years over which it applies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub rate: Rate,
    years: f64,
}

impl Spot {
    fn growth(self, shift: Rate) -> f64 {
        NACQ.growth(self.rate + shift, self.years)
    }
}

#[derive(Clone, Copy, Debug)]
enum Reference {
    Set(Rate),
    /// Equation 1, between the period's two ends.
    Forward(Spot, Spot),
}

/// One period that is still to be paid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BesaPeriod {
    pub start: Date,
    pub end: Date,
    pub payment_date: Date,
    /// To the payment date.
    pub spot: Spot,
    reference: Reference,
}

/// What a period pays the buyer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BesaFlow {
    pub period: BesaPeriod,
    pub reference_rate: Rate,
    pub coupon_rate: Rate,
    pub coupon: f64,
    pub principal: f64,
}

impl BesaFlow {
    /// (Section 3.6)
    pub fn discount_factor(&self, trading_spread: Rate) -> f64 {
        1.0 / self.period.spot.growth(trading_spread)
    }

    fn present_value(&self, trading_spread: Rate) -> f64 {
        (self.coupon + self.principal) * self.discount_factor(trading_spread)
    }
}

/// A note resolved against a curve.
pub(crate) struct BesaNote {
    settlement: Date,
    issue_spread: Rate,
    is_ex: bool,
    periods: Vec<BesaPeriod>,
    /// One for each period.
    pub flows: Vec<BesaFlow>,
}

impl BesaTerms {
    pub fn resolve(&self, calendar: &Calendar, curve: ZeroCurve) -> Result<BesaNote> {
        let remaining = self.dates.remaining(calendar)?;
        let settlement = self.dates.settlement;
        let curve = curve.into_rates(settlement, NACQ)?;
        let spot = |origin: Date, date| {
            Ok(Spot { rate: curve.rate(origin, date, NACQ)?, years: origin.years_to(date) })
        };
        let resolve = |(index, period): (usize, &Period)| {
            let (start, end) = match self.late_payment {
                LatePayment::AccruesToPayment => (period.start, period.end),
                LatePayment::AccruesToSchedule => (period.scheduled_start, period.scheduled_end),
            };
            let forward =
                |origin| Ok::<_, Error>(Reference::Forward(spot(origin, start)?, spot(origin, end)?));
            let reference = match index {
                0 => remaining
                    .running_rate(self.dates.trade, &self.set_rates, self.issue_spread)?
                    .map_or_else(|| forward(self.dates.trade), |rate| Ok(Reference::Set(rate)))?,
                _ => forward(settlement)?,
            };
            Ok(BesaPeriod {
                start,
                end,
                payment_date: period.end,
                spot: spot(settlement, period.end)?,
                reference,
            })
        };
        let periods = remaining.periods.iter().enumerate().map(resolve).collect::<Result<_>>()?;
        let (issue_spread, is_ex) = (self.issue_spread, remaining.is_ex);
        let note = BesaNote { settlement, issue_spread, is_ex, periods, flows: Vec::new() };
        Ok(BesaNote { flows: note.shifted_flows(Rate::ZERO).collect(), ..note })
    }
}

impl BesaNote {
    fn shifted_flows(&self, shift: Rate) -> impl Iterator<Item = BesaFlow> {
        self.periods.iter().enumerate().map(move |(index, &period)| {
            let years = period.start.years_to(period.end);
            let reference_rate = match period.reference {
                Reference::Set(rate) => rate,
                Reference::Forward(start, end) => {
                    Rate::from_growth(end.growth(shift) / start.growth(shift), years)
                }
            };
            let coupon_rate = reference_rate + self.issue_spread;
            let coupon = if index == 0 && self.is_ex { 0.0 } else { 100.0 * coupon_rate.interest(years) };
            let principal = if index + 1 == self.periods.len() { 100.0 } else { 0.0 };
            BesaFlow { period, reference_rate, coupon_rate, coupon, principal }
        })
    }

    /// Every zero rate moves, and with them the coupons that are not yet set (section 4.1).
    pub fn curve_duration(&self, spread: Rate) -> Result<f64> {
        duration(|shift| Ok(self.shifted_flows(shift).map(|flow| flow.present_value(spread + shift)).sum()))
    }
}

impl SpreadPriced for BesaNote {
    fn value_at(&self, spread: Rate) -> f64 {
        self.flows.iter().map(|flow| flow.present_value(spread)).sum()
    }

    /// (Section 3.7)
    fn accrued(&self) -> f64 {
        let BesaFlow { period, coupon_rate, .. } = self.flows[0];
        let from = if self.is_ex { period.end } else { period.start };
        100.0 * coupon_rate.interest(from.years_to(self.settlement))
    }
}
