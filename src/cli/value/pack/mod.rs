//! The committee's pack: a workbook of values only, which opens with no add-in and prints on A4.

mod by_line;
mod change;
mod charts;
mod front;
mod holdings;
mod market;
mod page;
mod price_test;
mod risk;

use anyhow::Result;
use rust_xlsxwriter::{DocProperties, Workbook};

use super::checks::Check;
use super::exceptions::Exception;
use super::valuation::Valuation;
use crate::cli::progress;

/// The pack as the bytes of an .xlsx file. A sheet with nothing to show is left out, and the checks say why.
pub fn write(valuation: &Valuation, exceptions: &[Exception], checks: &[Check]) -> Result<Vec<u8>> {
    let _progress = progress::spinner("Writing the pack");
    let mut pack = Workbook::new();
    pack.set_properties(
        &DocProperties::new().set_title(format!("Portfolio valuation on {}", valuation.date)),
    );
    front::sign_off(&mut pack, valuation, exceptions, checks)?;
    front::all_exceptions(&mut pack, exceptions)?;
    holdings::write(&mut pack, valuation)?;
    price_test::write(&mut pack, valuation)?;
    if let Some(measured) = &valuation.risk {
        risk::write(&mut pack, measured)?;
    }
    if let Some(earlier) = &valuation.earlier {
        change::write(&mut pack, earlier, valuation.date)?;
    }
    market::curves(&mut pack, valuation)?;
    market::fixings(&mut pack, valuation)?;
    Ok(pack.save_to_buffer()?)
}
