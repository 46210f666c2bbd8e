//! Refuses a workbook past recalculation's own limits before any costly work.
//!
//! This skims sheets as Excel writes them, without parsing their XML. What it misses is refused later, more slowly.

use anyhow::{Context, Result, ensure};
use memchr::memmem;
use quick_xml::escape::unescape;

use crate::workbook::address::{Address, Area, Position};
use crate::workbook::file::DAMAGED;
use crate::workbook::formula::syntax::{self, MAX_NESTING};
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;

/// The most cells, filled or not, between each sheet's A1 and its last cell, over all sheets.
pub const MAX_SPANNED_CELLS: usize = 50_000_000;

const CELL_START: &str = "<c r=\"";

/// Opening brackets and operators. In XML, `&` also starts each escaped `<` and `>`.
const DEEPENING_MARKS: &[u8] = b"({+-*/^&=>%:@#";

pub fn check(package: &Package, manifest: &Manifest) -> Result<()> {
    let mut spanned = 0_usize;
    for worksheet in &manifest.worksheets {
        let part = package.text(&worksheet.part).context(DAMAGED)?;
        let mut span = Area::cell(declared_end(&part).unwrap_or_default()).including(Position::default());
        for (position, cell) in skim(&part) {
            span = span.including(position);
            check_levels(cell).with_context(|| Address::new(&worksheet.name, position).to_string())?;
        }
        spanned = spanned.saturating_add(span.height().saturating_mul(span.width()));
        ensure!(spanned <= MAX_SPANNED_CELLS, too_wide_a_span());
    }
    Ok(())
}

pub fn too_wide_a_span() -> String {
    let millions = MAX_SPANNED_CELLS / 1_000_000;
    format!(
        "the sheets span more than the limit of {millions} million cells: delete the rows and columns past the data"
    )
}

/// The last cell of the range that a sheet says it uses.
fn declared_end(part: &str) -> Option<Position> {
    let (head, _) = part.split_once("<sheetData")?;
    let (range, _) = head.split_once("<dimension ref=\"")?.1.split_once('"')?;
    Some(Area::parse(range)?.last)
}

/// Each cell, with the XML from its address to the next cell.
fn skim(part: &str) -> impl Iterator<Item = (Position, &str)> {
    let starts = || memmem::find_iter(part.as_bytes(), CELL_START);
    starts().zip(starts().skip(1).chain([part.len()])).filter_map(|(start, end)| {
        let (address, rest) = part[start + CELL_START.len()..end].split_once('"')?;
        Some((Position::parse(address)?, rest))
    })
}

/// Parses a cell's formula if it has enough operators and brackets to be too deep.
fn check_levels(cell: &str) -> Result<()> {
    let formula = || {
        let (own, _) = Some(cell).filter(|cell| cell.len() > MAX_NESTING)?.split_once("</c>")?;
        let text = own.split_once("</f>")?.0.split_once("<f")?.1.split_once('>')?.1;
        let marks = text.bytes().filter(|byte| DEEPENING_MARKS.contains(byte)).count();
        // CDATA and comments are left to the XML parser.
        unescape(text).ok().filter(|_| marks >= MAX_NESTING && !text.contains('<'))
    };
    formula().map_or(Ok(()), |text| syntax::parse(&text).map(drop))
}
