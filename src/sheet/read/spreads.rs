//! The spread at which a note trades, which for distressed paper can be over 100%.

use super::Rates;
use crate::error::Result;
use crate::market::{Rate, WIDEST_SPREAD};
use crate::sheet::param::Reader;
use crate::sheet::{ArgumentKind, Cell, Input, Value};

/// A spread of 100% or more is read only where it cannot be a percentage typed as a plain number, as 1.25 would be.
/// So it is text with its unit, such as `"125%"`, or it has more than four decimals, as a solved spread does.
pub(crate) struct Spreads;

impl Spreads {
    #[cold]
    fn distressed(cell: Cell) -> Option<Rate> {
        let spread = Rates(1.0..=WIDEST_SPREAD.0).of(cell).ok()?;
        let has_unit = matches!(cell, Cell::Text(text) if text.decoded().contains(['%', 'b', 'B']));
        let basis_points = spread.0 * 1e4;
        (has_unit || (basis_points - basis_points.round()).abs() > 1e-6).then_some(spread)
    }
}

impl Reader for Spreads {
    type Output = Rate;
    const KIND: ArgumentKind = ArgumentKind::Rate;

    #[inline]
    fn read(&self, input: &Input) -> Result<Rate> {
        let cell = input.single()?;
        Rates::USUAL.of(cell).or_else(|refusal| Self::distressed(cell).ok_or(refusal))
    }

    fn describe(&self, spread: &Rate) -> Value {
        Rates::USUAL.describe(spread)
    }
}
