//! The regular coupon dates that act/act ISMA measures against, continued through any stub.

use super::{Cycle, Date, Frequency};
use crate::error::{Error, Result};

/// How far business-day rules and short months can take a regular period from its nominal length.
const DRIFT_DAYS: f64 = 7.0;

/// At least two dates, one regular period apart, in order.
#[derive(Clone, Debug)]
pub(crate) struct QuasiCoupons {
    dates: Vec<Date>,
    per_year: f64,
}

impl QuasiCoupons {
    /// A cycle's dates, each moved by `adjust`, far enough each way to hold `from` and `to`.
    pub fn of_cycle(
        cycle: Cycle,
        frequency: Frequency,
        from: Date,
        to: Date,
        adjust: impl Fn(Date) -> Date,
    ) -> Self {
        let indices = cycle.index_on_or_before(from) - 1..=cycle.index_on_or_before(to) + 2;
        let mut dates: Vec<Date> = indices.map(|index| adjust(cycle.date(index))).collect();
        dates.dedup();
        if let [only] = dates[..] {
            // A run of holidays has rolled every date onto one day.
            dates.push(only + 1);
        }
        Self { dates, per_year: frequency.per_year() }
    }

    /// Periods that fill a span exactly if any do, and otherwise periods counted back from its end. Without a
    /// frequency they are months if those fill it, and otherwise years.
    pub fn of_span(from: Date, to: Date, frequency: Option<Frequency>) -> Self {
        let filling = |frequency| {
            let cycles = [(to, false), (to, true), (from, false)]
                .map(|(anchor, ends)| Cycle::new(anchor, frequency, ends));
            let fills = |cycle: &Cycle| {
                [from, to].iter().all(|&date| cycle.date(cycle.index_on_or_before(date)) == date)
            };
            cycles.into_iter().find(fills).map(|cycle| (cycle, frequency))
        };
        let (cycle, frequency) = filling(frequency.unwrap_or(Frequency::Monthly)).unwrap_or_else(|| {
            let frequency = frequency.unwrap_or(Frequency::Annual);
            (Cycle::new(to, frequency, false), frequency)
        });
        Self::of_cycle(cycle, frequency, from, to, |date| date)
    }

    /// Reads the frequency off the boundaries of a list of periods, of which the first and last may be stubs.
    pub fn of_boundaries(boundaries: &[Date], from: Date) -> Result<Self> {
        let (frequency, regular) = Frequency::ALL
            .into_iter()
            .find_map(|frequency| Some((frequency, regular_part(boundaries, frequency)?)))
            .ok_or_else(|| {
                Error::out_of_range(
                    "act/act ISMA needs periods of one regular length; choose another day count.",
                )
            })?;
        let (first, last) = (regular[0], regular[regular.len() - 1]);
        let earliest = from.min(boundaries[0]);
        let before =
            Self::of_cycle(Cycle::new(first, frequency, false), frequency, earliest, first, |date| date);
        let end = boundaries[boundaries.len() - 1];
        let after = Self::of_cycle(Cycle::new(last, frequency, false), frequency, last, end, |date| date);
        let mut dates: Vec<Date> = before.dates.into_iter().filter(|&date| date < first).collect();
        dates.extend(regular);
        dates.extend(after.dates.into_iter().filter(|&date| date > last));
        Ok(Self { dates, per_year: frequency.per_year() })
    }

    /// Each part of the span counts as its share of the regular period that holds it.
    pub fn years(&self, from: Date, to: Date) -> f64 {
        let ((first, first_share), (last, last_share)) = (self.locate(from), self.locate(to));
        (last - first + (last_share - first_share)) / self.per_year
    }

    /// The number of the period that holds a date, and how much of that period has run.
    fn locate(&self, date: Date) -> (f64, f64) {
        let next = self.dates.partition_point(|&boundary| boundary <= date).clamp(1, self.dates.len() - 1);
        let (start, end) = (self.dates[next - 1], self.dates[next]);
        (next as f64, f64::from(date - start) / f64::from(end - start))
    }
}

/// The boundaries without any stub at either end, if every period left has the frequency's length.
fn regular_part(mut boundaries: &[Date], frequency: Frequency) -> Option<&[Date]> {
    let nominal = 365.25 / frequency.per_year();
    let is_regular =
        |pair: &[Date]| (f64::from(pair[1] - pair[0]) - nominal).abs() <= DRIFT_DAYS.min(nominal / 3.0);
    if !boundaries.windows(2).next().is_some_and(is_regular) {
        boundaries = boundaries.get(1..)?;
    }
    if !boundaries.windows(2).next_back().is_some_and(is_regular) {
        boundaries = boundaries.split_last()?.1;
    }
    (boundaries.len() >= 2 && boundaries.windows(2).all(is_regular)).then_some(boundaries)
}
