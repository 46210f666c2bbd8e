//! IPMT, PPMT, CUMIPMT and CUMPRINC. The engine's are wrong for payments in advance or a fraction of a period.

use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, LiteralValue};

use crate::workbook::formula::native::{Outcome, numbers};

pub fn one_period<'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let [rate, period, periods, present, future, timing] = numbers(arguments, 4)?;
    if period < 1.0 || period >= periods + 1.0 || rate <= -1.0 {
        return Err(ExcelError::new_num());
    }
    let loan = Loan { rate, periods, present, future, is_in_advance: timing != 0.0 };
    Ok(loan.paid(period, period, builtin.name() == "IPMT"))
}

pub fn several_periods<'b>(
    builtin: &dyn Function,
    arguments: &[ArgumentHandle],
    _: &dyn FunctionContext<'b>,
) -> Outcome<'b> {
    let [rate, periods, present, first, last, timing] = numbers(arguments, 6)?;
    let are_periods = 1.0 <= first && first <= last && last <= periods;
    if !(rate > 0.0 && present > 0.0 && are_periods && [0.0, 1.0].contains(&timing)) {
        return Err(ExcelError::new_num());
    }
    let loan = Loan { rate, periods, present, future: 0.0, is_in_advance: timing == 1.0 };
    Ok(loan.paid(first.ceil(), last.trunc(), builtin.name() == "CUMIPMT"))
}

struct Loan {
    rate: f64,
    periods: f64,
    present: f64,
    future: f64,
    is_in_advance: bool,
}

impl Loan {
    /// The interest or the principal in the payments from `first` to `last`.
    fn paid<'b>(&self, first: f64, last: f64, is_interest: bool) -> CalcValue<'b> {
        let timing = if self.is_in_advance { 1.0 + self.rate } else { 1.0 };
        // The principal in each payment is that of the one before, with a period's interest.
        let first_principal = -(self.present + self.future) / self.annuity(self.periods) / timing;
        let payment = first_principal - self.present * self.rate / timing;
        // A first payment in advance is all principal.
        let (first, opening) = if self.is_in_advance && first == 1.0 { (2.0, payment) } else { (first, 0.0) };
        let count = last - first + 1.0;
        let principal = first_principal * (1.0 + self.rate).powf(first - 1.0) * self.annuity(count);
        let amount = if is_interest { payment * count - principal } else { opening + principal };
        CalcValue::Scalar(LiteralValue::Number(amount + 0.0))
    }

    /// What 1 a period grows to by the last of `count` periods.
    fn annuity(&self, count: f64) -> f64 {
        if self.rate == 0.0 || count == 1.0 {
            count
        } else {
            (count * self.rate.ln_1p()).exp_m1() / self.rate
        }
    }
}
