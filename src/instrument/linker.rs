//! South African inflation-linked bonds: a GCH bond at a real yield, scaled by the growth in CPI since its issue.

use once_cell::sync::Lazy;

use super::bond::{Bond, MARKET_PLACES, Pricing, government_bond};
use super::valued::{Instrument, Mark, Price};
use crate::cashflow::{CashFlows, Discounting};
use crate::error::Result;
use crate::market::rounding::round;
use crate::market::{Cpi, Market, Rate};
use crate::time::Date;

/// The code, the real coupon, the maturity and the base CPI. The bases are from National Treasury's 2025 notice, on
/// December 2024 = 100. The other terms are from secondary sources.
type Terms = (&'static str, f64, (i32, u32, u32), f64);
const TERMS: [Terms; 6] = [
    ("R210", 0.026, (2028, 3, 31), 39.186_184_138_111_1),
    ("I2033", 0.01875, (2033, 2, 28), 63.149_953_968_272_6),
    ("R202", 0.0345, (2033, 12, 7), 33.720_344_902_001_4),
    ("I2038", 0.0225, (2038, 1, 31), 53.835_029_750_955_1),
    ("I2046", 0.025, (2046, 3, 31), 57.118_587_096_838_9),
    ("I2050", 0.025, (2050, 12, 31), 53.884_587_259_734_2),
];

static LINKERS: Lazy<[(&str, Linker); TERMS.len()]> = Lazy::new(|| {
    TERMS.map(|(code, coupon, maturity, base_cpi)| {
        (code, Linker { bond: government_bond(coupon, maturity), base_cpi, has_built_in_base: true })
    })
});

pub(crate) fn built_in_linkers() -> &'static [(&'static str, Linker)] {
    &*LINKERS
}

/// The code may be in any case.
pub(crate) fn built_in_linker(code: &[u8]) -> Option<Linker> {
    LINKERS.iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(code)).map(|&(_, linker)| linker)
}

/// An inflation-linked bond.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Linker {
    /// Its terms in real money.
    pub bond: Bond,
    /// The reference CPI at which its index ratio is 1.
    pub base_cpi: f64,
    /// Such a base suits only a series in which December 2024 is 100.
    pub has_built_in_base: bool,
}

impl Linker {
    pub fn new(bond: Bond, base_cpi: f64) -> Self {
        Self { bond, base_cpi, has_built_in_base: false }
    }

    /// The same bond with a base that the user gives. A copy of the built-in base, even rounded, is still checked
    /// against the series.
    pub fn with_base(self, base_cpi: f64) -> Self {
        let is_same = (base_cpi / self.base_cpi - 1.0).abs() < 1e-3;
        Self { bond: self.bond, base_cpi, has_built_in_base: self.has_built_in_base && is_same }
    }

    /// The reference CPI over the base CPI. It is not rounded.
    pub fn index_ratio(&self, date: Date, cpi: &Cpi) -> Result<f64> {
        self.check_base(cpi)?;
        Ok(cpi.reference(date)? / self.base_cpi)
    }

    fn check_base(&self, cpi: &Cpi) -> Result<()> {
        if self.has_built_in_base { cpi.require_present_base() } else { Ok(()) }
    }

    pub fn at_yield(&self, settlement: Date, cpi: &Cpi, real_yield: Rate) -> Result<LinkerPricing> {
        let real = self.bond.settle(settlement)?.at_yield(real_yield);
        Ok(LinkerPricing { real, index_ratio: self.index_ratio(settlement, cpi)? })
    }

    /// Per 100 nominal, scaled and rounded. A clean price plus this is the all-in price.
    pub fn accrued(&self, settlement: Date, cpi: &Cpi) -> Result<f64> {
        let real = self.bond.settle(settlement)?.rounded_accrued(MARKET_PLACES);
        Ok(scaled(real, self.index_ratio(settlement, cpi)?))
    }

    /// The real yield, rounded to so many places of a percentage.
    pub fn yield_from_all_in(&self, settlement: Date, cpi: &Cpi, all_in: f64, places: u8) -> Result<Rate> {
        self.bond.settle(settlement)?.yield_from_all_in(all_in / self.index_ratio(settlement, cpi)?, places)
    }

    /// The real flows, each scaled by the index ratio on its date, which is its notional over 100. Past its last month
    /// the index grows at `inflation`. The accrued interest and the discounting are still the real bond's.
    pub fn projected_flows(&self, settlement: Date, cpi: &Cpi, inflation: Rate) -> Result<CashFlows> {
        let mut cash_flows = self.bond.cash_flows(&Market::on(settlement))?;
        self.check_base(cpi)?;
        for flow in &mut cash_flows.flows {
            let ratio = cpi.projected_reference(flow.paid, inflation)? / self.base_cpi;
            flow.notional *= ratio;
            flow.interest *= ratio;
            flow.principal *= ratio;
            flow.is_fixed = cpi.reaches(flow.paid);
        }
        cash_flows.ex_coupon *= cash_flows.flows[0].notional / 100.0;
        Ok(cash_flows)
    }
}

/// A linker's spread is its real yield. A flow whose CPI is not yet published is held at the last published index.
impl Instrument for Linker {
    fn cash_flows(&self, market: &Market) -> Result<CashFlows> {
        let (settlement, cpi) = (market.settlement, market.required_cpi()?);
        let CashFlows { flows, accrued, ex_coupon, discounting } =
            self.projected_flows(settlement, cpi, Rate::ZERO)?;
        let ratio = self.index_ratio(settlement, cpi)?;
        let index_growth = flows.iter().map(|flow| flow.notional / 100.0 / ratio).collect();
        let discounting = Discounting::Real { spots: discounting.spots().to_vec(), index_growth };
        Ok(CashFlows { flows, accrued: accrued * ratio, ex_coupon, discounting })
    }

    fn price(&self, market: &Market, mark: Mark) -> Result<Price> {
        let (settlement, cpi) = (self.bond.settle(market.settlement)?, market.required_cpi()?);
        let ratio = self.index_ratio(settlement.date, cpi)?;
        let mut price = settlement.price(mark, ratio)?;
        if price.ex_coupon != 0.0 {
            // The coupon is indexed to the day on which it is paid.
            let reference = cpi.projected_reference(settlement.next_coupon, Rate::ZERO)?;
            price.ex_coupon = self.bond.coupon_amount() * (reference / self.base_cpi);
        }
        Ok(price)
    }

    fn follows_curve(&self) -> bool {
        false
    }

    fn curve_duration(&self, market: &Market, real_yield: Rate) -> Result<f64> {
        self.bond.curve_duration(market, real_yield)
    }
}

/// A linker priced at a real yield. Its prices are per 100 nominal, and are rounded as they settle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinkerPricing {
    /// The durations and the convexity are this bond's. Its delta and rands per point scale by the index ratio.
    pub real: Pricing,
    pub index_ratio: f64,
}

impl LinkerPricing {
    pub fn all_in(&self) -> f64 {
        scaled(self.real.rounded_all_in(MARKET_PLACES), self.index_ratio)
    }

    pub fn accrued(&self) -> f64 {
        scaled(self.real.settlement.rounded_accrued(MARKET_PLACES), self.index_ratio)
    }

    pub fn clean(&self) -> f64 {
        round(self.all_in() - self.accrued(), MARKET_PLACES)
    }
}

/// The market scales the rounded real figure, and rounds again.
fn scaled(real: f64, index_ratio: f64) -> f64 {
    round(real * index_ratio, MARKET_PLACES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::time::YearMonth;

    /// The Bond Exchange's example of the R189, at 165.58012. The later months are illustrative.
    #[test]
    fn the_flows_and_the_consideration_agree_with_the_published_price() {
        let linker = Linker::new(government_bond(0.0625, (2013, 3, 31)), 95.683_870_967_741_9);
        let months = [(6, 127.4), (7, 128.5), (11, 130.0), (12, 131.0)];
        let cpi = Cpi::new(&months.map(|(month, index)| (YearMonth::new(2005, month), Ok(index))));
        let market = Market { cpi: Some(&cpi), ..Market::on("2005-10-10".into()) };
        let flows = linker.cash_flows(&market).unwrap();
        assert!((flows.all_in(Rate(0.027)).unwrap() - 165.58012).abs() < 2e-5);
        assert!((flows.accrued - 0.22856).abs() < 1e-5);
        assert_eq!([flows.flows[0].is_fixed, flows.flows[1].is_fixed], [true, false]);

        let all_in = linker.price(&market, Mark::Rate(Rate(0.027))).unwrap().all_in;
        // The amount, 20,697.515, is a tie.
        assert_eq!(crate::market::rounding::consideration(all_in, -12_500.0).unwrap(), -20_697.52);
    }
}
