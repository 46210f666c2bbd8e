//! Listed floating rate notes by the Bond Exchange of South Africa's specification, whose section numbers these are.
//! Prices are per 100, and time is act/365.

use super::listed::ListedDates;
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
        let curve = market.view(&zero_rates, settlement);
        let (mut flows, mut spots) = (Vec::with_capacity(remaining.periods.len()), Vec::new());
        for (index, period) in remaining.periods.iter().enumerate() {
            let (start, end) = match self.late_payment {
                LatePayment::AccruesToPayment => (period.start, period.end),
                LatePayment::AccruesToSchedule => (period.scheduled_start, period.scheduled_end),
            };
            let fixing =
                if index == 0 { remaining.running_rate(market, self.first_rate, self.margin)? } else { None };
            // A running period that is set between the trade and settlement is projected from the trade date.
            let origin = if index == 0 { market.today.date } else { settlement };
            let jibar = fixing.map_or_else(|| forward(BumpedCurve { origin, ..curve }, start, end), Ok)?;
            let coupon =
                CashFlow::coupon(100.0, (start, end), start.years_to(end), jibar, jibar + self.margin);
            flows.push(CashFlow { paid: period.end, is_fixed: fixing.is_some(), ..coupon });
            spots.push(curve.spot(period.end, NACQ)?);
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

/// Equation 1.
fn forward(curve: BumpedCurve, start: Date, end: Date) -> Result<Rate> {
    let growth = |date| curve.spot(date, NACQ).map(|spot| spot.growth(Rate::ZERO));
    let at_start = growth(start)?;
    Ok(Rate::from_growth(growth(end)? / at_start, start.years_to(end)))
}
