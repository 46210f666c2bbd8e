//! How far apart two figures may be and still agree.

use std::fmt;

use anyhow::{Result, ensure};

use crate::cli::display::{self, EXCEL_DIGITS};

#[derive(clap::Args, Clone, Copy)]
pub struct Tolerance {
    /// The difference that passes per 100 of value; a value under 100 counts as 100
    #[arg(long = "tolerance", value_name = "PER_100", default_value = "1e-7", value_parser = amount)]
    pub per_hundred: f64,

    /// A difference that passes whatever the value, for figures stored rounded; it applies to rates too
    #[arg(long = "absolute-tolerance", value_name = "AMOUNT", default_value = "0", value_parser = amount)]
    pub absolute: f64,
}

impl Tolerance {
    /// Whether `difference` passes for a figure of so many `hundreds`.
    pub fn passes(self, difference: f64, hundreds: f64) -> bool {
        difference.abs() <= (self.per_hundred * hundreds).max(self.absolute)
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} per 100", display::number(self.per_hundred, EXCEL_DIGITS))?;
        if self.absolute > 0.0 {
            write!(out, ", or {} outright", display::number(self.absolute, EXCEL_DIGITS))?;
        }
        Ok(())
    }
}

/// How many hundreds a figure counts as for the tolerance: 10,000 for a million, and 1 for anything up to 100.
pub fn hundreds(figure: f64) -> f64 {
    (figure.abs() / 100.0).max(1.0)
}

fn amount(text: &str) -> Result<f64> {
    let amount: f64 = text.parse()?;
    ensure!(amount.is_finite() && amount >= 0.0, "a tolerance is a number, zero or more");
    Ok(amount)
}
