//! Readers that only FINCAD's date, rate and curve functions need.

use crate::error::Result;
use crate::sheet::read::{Choice, Dates, Reader};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::{Date, ExcelSerial};

/// A reader, and what is inferred about the values that it reads.
pub(super) struct Assuming<R: Reader>(pub R, pub fn(&R::Output) -> Option<&'static str>);

impl<R: Reader> Reader for Assuming<R> {
    type Output = R::Output;
    const KIND: ArgumentKind = R::KIND;

    fn read(&self, input: &Input) -> Result<R::Output> {
        self.0.read(input)
    }

    fn describe(&self, output: &R::Output) -> Value {
        self.0.describe(output)
    }

    fn choices(&self) -> Vec<Choice> {
        self.0.choices()
    }

    fn inferred(&self, input: &Input, output: &R::Output) -> Option<String> {
        let notes = Vec::from_iter(
            self.0.inferred(input, output).into_iter().chain(self.1(output).map(String::from)),
        );
        (!notes.is_empty()).then(|| notes.join("; "))
    }

    fn warning(&self, output: &R::Output) -> Option<String> {
        self.0.warning(output)
    }
}

/// An argument that only keeps FINCAD's order.
pub(super) struct Unused;

impl Reader for Unused {
    type Output = ();
    const KIND: ArgumentKind = ArgumentKind::Any;

    fn read(&self, _: &Input) -> Result<()> {
        Ok(())
    }

    fn describe(&self, (): &()) -> Value {
        "not used".into()
    }
}

/// A date, or any other serial that Excel's YEAR takes.
pub(super) struct Serials;

impl Reader for Serials {
    type Output = ExcelSerial;
    const KIND: ArgumentKind = ArgumentKind::Date;

    fn read(&self, input: &Input) -> Result<ExcelSerial> {
        let serial = match input.single()? {
            Cell::Number(number) if number >= 0.0 => ExcelSerial::new(number as i32),
            _ => None,
        };
        serial.map_or_else(|| Dates.read(input).map(ExcelSerial::from), Ok)
    }

    fn describe(&self, serial: &ExcelSerial) -> Value {
        let parts = serial.ymd();
        format!("{}-{:02}-{:02}", parts.year, parts.month, parts.day).into()
    }

    fn warning(&self, serial: &ExcelSerial) -> Option<String> {
        Some(Date::from_serial(serial.serial()))
            .filter(|date| Date::SUPPORTED.contains(date))
            .and_then(|date| Dates.warning(&date))
    }
}
