//! A book's curves and fixings as they were read, for a report to list. A faulty one is left out.

use super::book::Book;
use super::curves::NamedCurve;
use super::fixings::History;
use crate::market::{CurveBasis, KnownRates};
use crate::sheet::read::CURVE_BASES;
use crate::time::Date;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Rate,
    DiscountFactor,
    IndexLevel,
}

/// A curve or a history.
pub(crate) struct MarketSeries {
    /// A curve's has its basis, as in `ZARONIA (NACC)`.
    pub name: String,
    pub unit: Unit,
    pub points: Vec<(Date, f64)>,
}

impl Book {
    pub fn curves_as_read(&self) -> Vec<MarketSeries> {
        let series = |named: &NamedCurve| {
            let (curve, basis, _) = named.read.as_ref().ok()?;
            Some(MarketSeries {
                name: format!("{} ({})", named.name, CURVE_BASES.choice(*basis)?.name()),
                unit: if *basis == CurveBasis::Factors { Unit::DiscountFactor } else { Unit::Rate },
                points: curve.nodes().iter().map(|node| (node.date, node.value)).collect(),
            })
        };
        self.curves.iter().filter_map(series).collect()
    }

    /// The fixings from `first` to the valuation date.
    pub fn fixings_since(&self, first: Date) -> Vec<MarketSeries> {
        let series = |history: &History| {
            let (unit, mut points): (_, Vec<_>) = match (&history.rates, &history.cpi) {
                (Ok(KnownRates::History(fixings)), _) => {
                    let listed = fixings.up_to(self.value_date).iter();
                    (
                        Unit::Rate,
                        listed.filter_map(|fixing| Some((fixing.date, fixing.rate.ok()?.0))).collect(),
                    )
                }
                (_, Ok(cpi)) => (
                    Unit::IndexLevel,
                    cpi.months().iter().map(|&(month, level)| (month.first_day(), level)).collect(),
                ),
                _ => return None,
            };
            points.retain(|(date, _)| (first..=self.value_date).contains(date));
            Some(MarketSeries { name: history.name.clone(), unit, points })
        };
        self.histories.iter().filter_map(series).collect()
    }
}
