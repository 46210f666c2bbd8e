//! Copies of the ranges that formulas search, so that a cell is read and indexed once however many search it.

use std::collections::HashMap;

use formualizer::eval::engine::range_view::RangeView;

use super::column::Column;
use super::entry::Entry;
use crate::workbook::formula::references::used_size;

/// Where a range lies among the copies, as far as its sheet has cells.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Window {
    sheet: usize,
    top: usize,
    left: usize,
    height: usize,
    width: usize,
}

#[derive(Default)]
pub struct Copies {
    sheets: Vec<Vec<Column>>,
    sheet_by_name: HashMap<String, usize>,
}

impl Copies {
    /// Copies what is new of `view`, as part of the sheet called `sheet`.
    pub fn load(&mut self, sheet: &str, view: &RangeView) -> Window {
        let (top, left) = (view.start_row(), view.start_col());
        let (height, width) = used_size(view);
        let sheet = *self.sheet_by_name.entry(sheet.to_owned()).or_insert(self.sheets.len());
        self.sheets.resize_with(self.sheet_by_name.len(), Vec::new);
        let columns = &mut self.sheets[sheet];
        columns.resize_with(columns.len().max(left + width), Column::default);
        for (across, column) in columns[left..left + width].iter_mut().enumerate() {
            column.load(top..top + height, |row| Entry::new(view.get_cell(row - top, across)));
        }
        Window { sheet, top, left, height, width }
    }

    pub fn block(&self, Window { sheet, top, left, height, width }: Window) -> Block<'_> {
        let columns = &self.sheets[sheet][left..left + width];
        let end = columns.iter().map(Column::end).max().unwrap_or(0);
        Block { columns, top, height: height.min(end.saturating_sub(top)) }
    }
}

/// Whether a view is of an array, and not of a sheet's cells.
pub fn is_array(view: &RangeView) -> bool {
    view.sheet_name() == "__tmp"
}

/// A range's cells, counted from its first. Those past its height and width are blank.
pub struct Block<'a> {
    columns: &'a [Column],
    top: usize,
    height: usize,
}

impl Block<'_> {
    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn entry(&self, row: usize, column: usize) -> &Entry {
        let column = self.columns.get(column).filter(|_| row < self.height);
        column.map_or(&Entry::Blank, |column| column.entry(self.top + row))
    }

    /// The rows of the first column that could equal `wanted`, in order, and the most that there can be.
    pub fn rows_like<'s>(&'s self, wanted: &Entry) -> (impl Iterator<Item = usize> + use<'s>, usize) {
        let rows = self.columns.first().map(|column| column.rows_like(wanted));
        let within = rows.into_iter().flat_map(|rows| rows.range(self.top..self.top + self.height));
        (within.map(|row| row - self.top), rows.map_or(0, |rows| rows.len()))
    }
}
