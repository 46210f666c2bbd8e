//! Listed floating rate notes by the Bond Exchange of South Africa's specification, whose section numbers these are.
//! Prices are per 100, and time is act/365.

use super::listed::{ListedDates, Remaining};
use super::valued::Instrument;
use crate::cashflow::{CashFlow, CashFlows, Discounting};
use crate::error::Result;
use crate::market::{BumpedCurve, Market, Rate, RateBasis};
use crate::time::{Date, Frequency};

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

#[derive(Clone, Debug)]
pub(crate) struct BesaNote {
    pub dates: ListedDates,
    pub margin: Rate,
    /// The first period's rate, margin included.
    pub first_rate: Option<Rate>,
    pub late_payment: LatePayment,
}

impl Instrument for BesaNote {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (remaining, settlement) = (self.dates.remaining(market)?, market.settlement);
        let zero_rates = market.required_curve()?.as_rates(settlement, NACQ)?;
        let mut curve = market.view(&zero_rates, settlement).up_to(remaining.repaid);
        let count = remaining.periods.len();
        let (mut flows, mut spots) = (Vec::with_capacity(count), Vec::with_capacity(count));
        // What 1 grows to by the end of the period before, which is this one's start.
        let mut at_start = None;
        for period in &remaining.periods {
            let (start, end) = match self.late_payment {
                LatePayment::AccruesToPayment => (period.start, period.end),
                LatePayment::AccruesToSchedule => (period.scheduled_start, period.scheduled_end),
            };
            let (years, spot) = (start.years_to(end), curve.spot(period.end, NACQ)?);
            let at_end = if end == period.end { spot.growth(Rate::ZERO) } else { growth(&mut curve, end)? };
            let (jibar, is_fixed) = match at_start.replace(at_end) {
                // Equation 1.
                Some(at_start) => (Rate::from_growth(at_end / at_start, years), false),
                None => self.running_jibar(&remaining, market, curve, (start, end))?,
            };
            let coupon = CashFlow::coupon(100.0, (start, end), years, jibar, jibar + self.margin);
            flows.push(CashFlow { paid: period.end, is_fixed, ..coupon });
            spots.push(spot);
        }
        // Section 3.7.
        let accrued_from = if remaining.is_ex { flows[0].end } else { flows[0].start };
        let accrued = 100.0 * flows[0].rate.interest(accrued_from.years_to(settlement));
        Ok(CashFlows::bullet(flows, 100.0, remaining.is_ex, accrued, Discounting::Spots(spots)))
    }

    /// Section 4.1.
    fn risk_basis(&self) -> RateBasis {
        NACQ
    }
}

impl BesaNote {
    /// The running period's rate, and whether it is fixed. One that is set between the trade and settlement is
    /// projected from the trade date.
    fn running_jibar(
        &self,
        remaining: &Remaining,
        market: &Market,
        curve: BumpedCurve,
        (start, end): (Date, Date),
    ) -> Result<(Rate, bool)> {
        if let Some(fixing) = remaining.running_rate(market, self.first_rate, self.margin)? {
            return Ok((fixing, true));
        }
        let curve = &mut BumpedCurve { origin: market.today.date, ..curve };
        let at_start = growth(curve, start)?;
        Ok((Rate::from_growth(growth(curve, end)? / at_start, start.years_to(end)), false))
    }
}

fn growth(curve: &mut BumpedCurve, date: Date) -> Result<f64> {
    Ok(curve.spot(date, NACQ)?.growth(Rate::ZERO))
}
