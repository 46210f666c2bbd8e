//! An illustrative market, and compounding and discounting with no short cuts.

use chrono::{Datelike, NaiveDate};
use floater::Value;

use crate::reference::{
    Calendar, assert_all_close, dates, days, duration, figures, linear, plus_days, words,
};
use crate::support::{Args, assert_close, column, date, dated, row, table};

/// Continuously compounded zero rates.
pub const CURVE: [(&str, f64); 3] = [("2027-02-01", 0.066), ("2027-07-01", 0.069), ("2028-09-01", 0.075)];
pub const MARGIN: f64 = 0.012;
pub const SPREAD: f64 = 0.0095;

/// It differs from one day to the next by enough that a wrong day shows.
pub fn fixing(day: NaiveDate) -> f64 {
    0.06 + f64::from(day.num_days_from_ce() * 37 % 101) / 1e4
}

/// Every business day's fixing from September 2026, up to a date that is left out.
pub fn history(calendar: &Calendar, until: NaiveDate) -> Vec<Vec<Value>> {
    let days = date("2026-09-01").iter_days().take_while(|&day| day < until);
    days.filter(|&day| calendar.is_open(day)).map(|day| row![day, fixing(day)]).collect()
}

/// Which days' rates a period takes.
#[derive(Clone, Copy, Debug)]
pub struct Convention {
    pub lookback: i32,
    pub is_shifted: bool,
    pub lockout: usize,
    pub basis: f64,
    pub decimals: Option<i32>,
}

pub const ZARONIA: Convention =
    Convention { lookback: 5, is_shifted: false, lockout: 0, basis: 365.0, decimals: Some(6) };

impl Convention {
    pub fn given_to(&self, args: &Args) -> Args {
        args.with("lookback", self.lookback)
            .with("obs_shift", self.is_shifted)
            .with("lockout", self.lockout as i32)
    }

    /// For each business day of a period that is before `until`: the day observed, and the days that it counts for.
    pub fn observations(
        &self,
        calendar: &Calendar,
        [start, until, end]: [NaiveDate; 3],
    ) -> Vec<(NaiveDate, f64)> {
        let back = |day| calendar.advance(day, -self.lookback);
        let open: Vec<NaiveDate> =
            start.iter_days().take_while(|&day| day < end).filter(|&day| calendar.is_open(day)).collect();
        let observation = |(index, &day): (usize, &NaiveDate)| {
            let weight = if self.is_shifted {
                days(back(day), calendar.advance(back(day), 1).min(back(until)))
            } else {
                days(day, calendar.advance(day, 1).min(until))
            };
            (back(open[index.min(open.len() - 1 - self.lockout)]), weight)
        };
        open.iter().enumerate().filter(|&(_, &day)| day < until).map(observation).collect()
    }

    pub fn compound(&self, observations: &[(NaiveDate, f64)], rate_on: impl Fn(NaiveDate) -> f64) -> f64 {
        let growth: f64 =
            observations.iter().map(|&(day, weight)| 1.0 + rate_on(day) * weight / self.basis).product();
        (growth - 1.0) * self.basis / observations.iter().map(|(_, weight)| weight).sum::<f64>()
    }

    pub fn round(&self, rate: f64) -> f64 {
        self.decimals.map_or(rate, |places| (rate * 10_f64.powi(places)).round() / 10_f64.powi(places))
    }
}

/// How a period's reference rate is set.
#[derive(Clone, Copy)]
pub enum Reference {
    /// Plus this adjustment.
    Compounded(f64),
    Jibar(f64),
    /// The overnight curve's forward rate plus this adjustment.
    JibarToCome(f64),
}

/// A note with its dates listed.
pub struct Note {
    pub convention: Convention,
    pub calendar: Calendar,
    pub trade: NaiveDate,
    pub settlement: NaiveDate,
    /// The first day that has no fixing.
    pub unfixed: NaiveDate,
    /// The running period's start, then each period's end.
    pub period_dates: &'static str,
    /// For each period. The last holds for any that are left.
    pub references: Vec<Reference>,
    pub floor: f64,
    pub is_cum: bool,
}

impl Note {
    /// A ZARONIA note that trades cum and settles on the day.
    pub fn new(settlement: &str, period_dates: &'static str) -> Self {
        let settlement = date(settlement);
        Self {
            convention: ZARONIA,
            calendar: Calendar::south_africa(),
            trade: settlement,
            settlement,
            unfixed: settlement,
            period_dates,
            references: vec![Reference::Compounded(0.0)],
            floor: f64::MIN,
            is_cum: true,
        }
    }

    fn growth(&self, from: NaiveDate, to: NaiveDate, shift: f64) -> f64 {
        let exponent = |day| (linear(&CURVE, day) + shift) * days(self.trade, day) / 365.0;
        (exponent(to) - exponent(from)).exp()
    }

    /// A period's coupon rate up to a date in it, with the curve shifted.
    fn coupon_rate(&self, index: usize, until: NaiveDate, shift: f64) -> f64 {
        let ends = dates(self.period_dates);
        let (start, end) = (ends[index], ends[index + 1]);
        let forward =
            |from, to| (self.growth(from, to, shift) - 1.0) * self.convention.basis / days(from, to);
        let reference = match self.references[index.min(self.references.len() - 1)] {
            Reference::Jibar(rate) => rate,
            Reference::JibarToCome(adjustment) => forward(start, end) + adjustment,
            Reference::Compounded(adjustment) => {
                let observations = self.convention.observations(&self.calendar, [start, until, end]);
                let rate = self.convention.compound(&observations, |day| {
                    if day < self.unfixed { fixing(day) } else { forward(day, self.calendar.advance(day, 1)) }
                });
                let is_fixed = observations.iter().all(|&(day, _)| day < self.unfixed);
                adjustment + if is_fixed { self.convention.round(rate) } else { rate }
            }
        };
        reference.max(self.floor) + MARGIN
    }

    fn present_values(&self, spread: f64, shift: f64) -> Vec<f64> {
        let (ends, mut factor) = (dates(self.period_dates), 1.0);
        let value = |(index, period): (usize, &[NaiveDate])| {
            let (from, end) = (period[0].max(self.settlement), period[1]);
            factor /= self.growth(from, end, shift) + spread * days(from, end) / self.convention.basis;
            let interest = self.coupon_rate(index, end, shift) * days(period[0], end) / self.convention.basis;
            100.0
                * factor
                * (interest * f64::from(index > 0 || self.is_cum) + f64::from(index + 2 == ends.len()))
        };
        ends.windows(2).enumerate().map(value).collect()
    }

    pub fn accrued(&self) -> f64 {
        let ends = dates(self.period_dates);
        let (from, until) = if self.is_cum { (ends[0], self.settlement) } else { (ends[1], ends[1]) };
        if from == self.settlement {
            return 0.0;
        }
        100.0 * self.coupon_rate(0, until, 0.0) * days(from, self.settlement) / self.convention.basis
    }

    /// The terms with this trade and market.
    pub fn args(&self, terms: &Args) -> Args {
        terms
            .with("d_s", self.settlement)
            .with("d_trade", if self.trade < self.settlement { self.trade.into() } else { Value::Empty })
            .with("issue_sprd", MARGIN)
            .with("trade_sprd", SPREAD)
            .with("fixings", table(history(&self.calendar, self.unfixed)))
            .with("zero_crv", dated(&CURVE))
            .with("crv_basis", "NACC")
            .with("headers", true)
    }

    /// Every statistic, the table, and the spread from the price. `family` is `RFR_FRN` or `FALLBACK_FRN`.
    #[track_caller]
    pub fn assert_matches(&self, family: &str, terms: &Args) {
        let args = self.args(terms);
        let value = |spread, shift| self.present_values(spread, shift).iter().sum::<f64>();
        let (all_in, accrued) = (value(SPREAD, 0.0), self.accrued());
        let statistics = column(&args.with("stat", "all").call(&format!("{family}_P")), 1);
        assert_all_close(&statistics[..4], &[all_in, all_in - accrued, accrued, SPREAD], 1e-10);
        let durations =
            [duration(|shift| value(SPREAD, shift)), duration(|shift| value(SPREAD + shift, 0.0))];
        assert_all_close(&statistics[4..], &durations, 1e-8);
        assert_close(args.with("all_in", all_in).number(&format!("{family}_SPRD")), SPREAD, 1e-10);

        let flows = args.call(&format!("{family}_CF"));
        assert_eq!(format!("{} {}", &words(&flows, "Start")[..10], words(&flows, "End")), self.period_dates);
        assert_all_close(&figures(&flows, "PV"), &self.present_values(SPREAD, 0.0), 1e-10);
    }

    /// The same note when the settlement day's own fixing is in the table.
    pub fn with_todays_fixing(self) -> Self {
        Self { unfixed: plus_days(self.settlement, 1), ..self }
    }
}
