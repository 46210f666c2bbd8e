//! Conversions between the engine's references and areas of a sheet.

use formualizer::ReferenceType;
use formualizer::eval::engine::range_view::RangeView;

use crate::workbook::address::{Area, Position, SHEET_COLUMNS, SHEET_ROWS};

/// The engine's reference to an area.
pub fn to_reference(sheet: &str, Area { first, last }: Area) -> ReferenceType {
    let sheet = Some(sheet.to_owned());
    if first == last {
        return ReferenceType::cell(sheet, first.row + 1, first.column + 1);
    }
    let number = |index: u32| Some(index + 1);
    ReferenceType::range(
        sheet,
        number(first.row),
        number(first.column),
        number(last.row),
        number(last.column),
    )
}

/// The sheet, if it is given, and the area of a plain reference.
pub fn to_area(reference: &ReferenceType) -> Option<(Option<&str>, Area)> {
    match reference {
        ReferenceType::Cell { sheet, row, col, .. } => {
            Some((sheet.as_deref(), Area::cell(Position::from_one_based(*row, *col)?)))
        }
        ReferenceType::Range { sheet, start_row, start_col, end_row, end_col, .. } => {
            let first = Position::from_one_based(start_row.unwrap_or(1), start_col.unwrap_or(1))?;
            let last =
                Position::from_one_based(end_row.unwrap_or(SHEET_ROWS), end_col.unwrap_or(SHEET_COLUMNS))?;
            Some((sheet.as_deref(), Area::between(first, last)))
        }
        _ => None,
    }
}

/// The rows and columns of a range, without those past the last that its sheet uses.
pub fn used_size(view: &RangeView) -> (usize, usize) {
    let ((height, width), sheet) = (view.dims(), view.sheet());
    (
        height.min((sheet.nrows as usize).saturating_sub(view.start_row())),
        width.min(sheet.columns.len().saturating_sub(view.start_col())),
    )
}
