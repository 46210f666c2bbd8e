//! The regular coupon dates that act/act ISMA measures against, continued through any stub.

use super::{Cycle, Date, Frequency};

/// At least two dates, one regular period apart, in order.
#[derive(Clone, Debug)]
pub(crate) struct QuasiCoupons {
    dates: Vec<Date>,
    per_year: f64,
}

impl QuasiCoupons {
    pub fn new(dates: Vec<Date>, frequency: Frequency) -> Self {
        Self { dates, per_year: frequency.per_year() }
    }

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
        Self::new(dates, frequency)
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
