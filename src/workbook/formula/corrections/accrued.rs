//! ACCRINT. The engine's takes one year fraction, where Excel's goes by coupon periods.

use chrono::{Datelike, Months, NaiveDate};
use formualizer::common::try_serial_to_date_for;
use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{DateSystem, ExcelError, LiteralValue};

use crate::workbook::formula::native::{Outcome, number, numbers};

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Us30,
    ActualActual,
    Actual360,
    Actual365,
    European30,
}

/// In the order of Excel's codes.
const BASES: [Basis; 5] =
    [Basis::Us30, Basis::ActualActual, Basis::Actual360, Basis::Actual365, Basis::European30];

pub fn accrued_interest<'b>(
    _: &dyn Function,
    arguments: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let [issue, first_coupon, settlement, rate, _, frequency, basis, _] = numbers(arguments, 6)?;
    let par = number(arguments, 4)?.unwrap_or(1_000.0);
    let is_from_issue = number(arguments, 7)?.is_none_or(|method| method != 0.0);
    let date = |serial: f64| try_serial_to_date_for(DateSystem::Excel1900, serial.trunc());
    let (issue, first_coupon, settlement) = (date(issue)?, date(first_coupon)?, date(settlement)?);
    let frequency = frequency.trunc();
    let is_valid = rate > 0.0 && par > 0.0 && issue < settlement && [1.0, 2.0, 4.0].contains(&frequency);
    let basis = BASES.get(basis as usize).filter(|_| is_valid && basis >= 0.0);
    let coupons = basis.map(|&basis| Coupons { first: first_coupon, frequency, basis });
    let periods = coupons.and_then(|it| it.accrued_periods(issue, settlement, is_from_issue));
    Ok(CalcValue::Scalar(LiteralValue::Number(
        par * rate / frequency * periods.ok_or_else(ExcelError::new_num)?,
    )))
}

struct Coupons {
    first: NaiveDate,
    frequency: f64,
    basis: Basis,
}

impl Coupons {
    /// Inferred from values that Excel stored.
    ///
    /// Excel counts from the start of the first coupon's period, backwards if settlement is earlier, and then adds
    /// each period back to the issue date. Without `is_from_issue` it leaves out the whole periods among those.
    fn accrued_periods(&self, issue: NaiveDate, settlement: NaiveDate, is_from_issue: bool) -> Option<f64> {
        let mut index = -1;
        while is_from_issue && self.date(index + 1)? < settlement {
            index += 1;
        }
        let mut periods = self.days(issue.max(self.date(index)?), settlement) / self.length(-1)?;
        while self.date(index)? > issue {
            index -= 1;
            periods += if self.date(index)? >= issue {
                f64::from(is_from_issue)
            } else {
                self.days(issue, self.date(index + 1)?) / self.length(index)?
            };
        }
        Some(periods)
    }

    /// The coupon date `index` periods after the first. A first coupon at a month's end puts all of them there.
    fn date(&self, index: i32) -> Option<NaiveDate> {
        let months = Months::new(index.unsigned_abs() * 12 / self.frequency as u32);
        let date = if index < 0 {
            self.first.checked_sub_months(months)
        } else {
            self.first.checked_add_months(months)
        }?;
        if is_month_end(self.first) { date.with_day(date.num_days_in_month().into()) } else { Some(date) }
    }

    /// The days in the period that starts at coupon `index`.
    fn length(&self, index: i32) -> Option<f64> {
        Some(match self.basis {
            Basis::ActualActual => self.days(self.date(index)?, self.date(index + 1)?),
            Basis::Actual365 => 365.0 / self.frequency,
            _ => 360.0 / self.frequency,
        })
    }

    fn days(&self, start: NaiveDate, end: NaiveDate) -> f64 {
        let ends_february = |date: NaiveDate| date.month() == 2 && is_month_end(date);
        let (start_day, end_day) = match self.basis {
            Basis::European30 => (start.day().min(30), end.day().min(30)),
            Basis::Us30 => {
                let ends_on_30 =
                    end.day() == 31 && start.day() >= 30 || ends_february(start) && ends_february(end);
                (
                    if ends_february(start) { 30 } else { start.day().min(30) },
                    if ends_on_30 { 30 } else { end.day() },
                )
            }
            _ => return (end - start).num_days() as f64,
        };
        let count =
            |date: NaiveDate, day: u32| f64::from(date.year()) * 360.0 + f64::from(date.month() * 30 + day);
        count(end, end_day) - count(start, start_day)
    }
}

fn is_month_end(date: NaiveDate) -> bool {
    date.day() == u32::from(date.num_days_in_month())
}
