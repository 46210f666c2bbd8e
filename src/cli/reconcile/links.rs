//! Finds the cells of linked workbooks that a formula reads, but that the file does not hold.
//!
//! Excel stores the linked cells that had a value when it last read them. So one that is missing may be blank, or may
//! never have been read.

use formualizer::LiteralValue;

use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, SheetArea};
use crate::workbook::formula::references::used_size;
use crate::workbook::sheet::Sheet;

/// A linked cell that is missing.
pub struct Gap {
    cell: Address,
    /// Whether the file holds other cells of its range, as it does for a curve with blank rows at the end.
    pub is_among_values: bool,
}

impl Gap {
    pub fn reason(&self) -> String {
        format!(
            "it uses {}, which the file does not hold: update the links in Excel, fill that cell if it is blank, and save",
            self.cell
        )
    }
}

/// A gap in the ranges that a formula refers to. One in a range with no values at all is preferred.
pub fn gap(ranges: &[SheetArea], workbook: &Workbook) -> Option<Gap> {
    let linked = ranges.iter().filter(|range| workbook.is_link(range.sheet));
    linked
        .filter_map(|range| gap_in(&workbook.sheets()[range.sheet], range.area))
        .min_by_key(|gap| gap.is_among_values)
}

fn gap_in(sheet: &Sheet, area: Area) -> Option<Gap> {
    let is_held = |position| sheet.value(position) != LiteralValue::Empty;
    let missing = area.positions().find(|&position| !is_held(position))?;
    let (height, width) = used_size(&sheet.view(area));
    let mut used = (0..height).flat_map(|row| (0..width).map(move |column| area.first.offset(row, column)));
    Some(Gap { cell: Address::new(&sheet.name, missing), is_among_values: used.any(is_held) })
}
