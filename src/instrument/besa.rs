//! Listed floating rate notes by the Bond Exchange of South Africa's specification, whose section numbers these are.
//! Prices are per 100, and time is act/365.

use super::listed::{ListedDates, Remaining};
use super::valued::Instrument;
use crate::cashflow::{CashFlow, CashFlows, Discounting};
use crate::error::Result;
use crate::market::{BumpedCurve, Market, Rate, RateBasis};
use crate::time::{Date, Frequency, Period};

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
        let (periods, running) = (&remaining.periods, self.running_jibar(&remaining, market, curve)?);
        // Each step has its own loop, in which the processor works on several periods at once.
        let mut spots = Vec::with_capacity(periods.len());
        for period in periods {
            spots.push(curve.spot(period.end, NACQ)?);
        }
        let growths: Vec<f64> = match self.late_payment {
            LatePayment::AccruesToPayment => spots.iter().map(|spot| spot.growth(Rate::ZERO)).collect(),
            LatePayment::AccruesToSchedule => periods
                .iter()
                .map(|period| growth(&mut curve, period.scheduled_end))
                .collect::<Result<_>>()?,
        };
        let flow = |period: &Period, jibar: Rate| {
            let (start, end) = self.accrual(period);
            let coupon =
                CashFlow::coupon(100.0, (start, end), start.years_to(end), jibar, jibar + self.margin);
            CashFlow { paid: period.end, ..coupon }
        };
        let mut flows = Vec::with_capacity(periods.len());
        flows.push(CashFlow { is_fixed: running.1, ..flow(&periods[0], running.0) });
        flows.extend(periods[1..].iter().zip(growths.array_windows()).map(|(period, [at_start, at_end])| {
            // Equation 1.
            let (start, end) = self.accrual(period);
            flow(period, Rate::from_growth(at_end / at_start, start.years_to(end)))
        }));
        // Section 3.7.
        let accrued_from = if remaining.is_ex { flows[0].end } else { flows[0].start };
        let accrued = 100.0 * flows[0].rate.interest(accrued_from.years_to(settlement));
        Ok(CashFlows::bullet(flows, 100.0, remaining.is_ex, accrued, Discounting::Spots(spots)))
    }

    /// Section 4.1.
    fn risk_basis(&self) -> RateBasis {
        NACQ
    }

    fn issue_date(&self) -> Option<Date> {
        Some(self.dates.schedule.start)
    }
}

impl BesaNote {
    /// The dates between which a period earns interest.
    #[inline(always)]
    fn accrual(&self, period: &Period) -> (Date, Date) {
        match self.late_payment {
            LatePayment::AccruesToPayment => (period.start, period.end),
            LatePayment::AccruesToSchedule => (period.scheduled_start, period.scheduled_end),
        }
    }

    /// The running period's rate, and whether it is fixed. One that is set between the trade and settlement is
    /// projected from the trade date.
    fn running_jibar(
        &self,
        remaining: &Remaining,
        market: &Market,
        curve: BumpedCurve,
    ) -> Result<(Rate, bool)> {
        if let Some(fixing) = remaining.running_rate(market, self.first_rate, self.margin)? {
            return Ok((fixing, true));
        }
        let curve = &mut BumpedCurve { origin: market.today.date, ..curve };
        let (start, end) = self.accrual(&remaining.periods[0]);
        let at_start = growth(curve, start)?;
        Ok((Rate::from_growth(growth(curve, end)? / at_start, start.years_to(end)), false))
    }
}

fn growth(curve: &mut BumpedCurve, date: Date) -> Result<f64> {
    Ok(curve.spot(date, NACQ)?.growth(Rate::ZERO))
}
