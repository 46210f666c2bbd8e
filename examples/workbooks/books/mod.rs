//! One module for each workbook. `fincad` holds the published examples, which two of them share.

mod bonds;
mod charts;
mod committee;
mod fincad;
mod legacy;
mod pricer;
mod rand_note;

use anyhow::Result;

use crate::layout::Book;

/// The second line of a workbook's first sheet.
const HOW_TO_USE: &str =
    "Type in the yellow cells. The grey word beside a cell is its name. Needs the Floater add-in.";

pub fn all() -> Result<[Book; 5]> {
    Ok([bonds::book()?, pricer::book()?, rand_note::book()?, committee::book()?, legacy::book()?])
}
