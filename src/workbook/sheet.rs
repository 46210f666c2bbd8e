//! One sheet's stored values and formulas.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use formualizer::eval::arrow_store::{ArrowSheet, OverlayValue};
use formualizer::eval::engine::range_view::RangeView;
use formualizer::{DateSystem, LiteralValue};

use super::address::{Area, Position};
use super::cells::Cell;

/// Storage is taken this many rows at a time, so that a stray far cell costs little.
const ROWS_PER_CHUNK: usize = 256;

/// The rows of an .xls sheet. A range this tall stands for whole columns.
const WHOLE_COLUMN_ROWS: usize = 65_536;

/// A valueless array of up to this many cells is indexed cell by cell, which is quick however many there are.
const SMALL_ARRAY_CELLS: usize = 64;

/// How a formula's result is laid over its cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// An ordinary formula, in one cell.
    Single,
    /// An array formula entered over a fixed range.
    Fixed,
    /// A dynamic array, whose range is the size of its result.
    Spilled,
}

impl Layout {
    /// That of the formula in a worksheet part's cell.
    pub fn of(cell: &Cell) -> Self {
        match cell.formula.as_ref().and_then(|formula| formula.array) {
            None => Self::Single,
            Some(_) if cell.tag.attribute("cm").is_some() => Self::Spilled,
            Some(_) => Self::Fixed,
        }
    }
}

pub struct Formula {
    /// The text without its `=`.
    pub text: Arc<str>,
    /// The cell that the text was written for, which for a shared formula is the first of its group.
    pub written_for: Position,
    pub area: Area,
    pub layout: Layout,
}

pub struct Sheet {
    pub name: String,
    pub formulas: Vec<Formula>,
    values: ArrowSheet,
    filled_cells: usize,
    last_row_by_column: Vec<u32>,
    arrays: HashMap<Position, Area>,
    /// The (column, row) of each cell that a formula fills, but that was saved without a value.
    valueless: BTreeSet<(u32, u32)>,
    large_valueless_arrays: Vec<Area>,
}

impl Sheet {
    pub fn new(name: String, cells: Vec<(Position, LiteralValue)>, formulas: Vec<Formula>) -> Self {
        let height = cells.iter().map(|(position, _)| position.row as usize + 1).max().unwrap_or(0);
        let width = cells.iter().map(|(position, _)| position.column as usize + 1).max().unwrap_or(0);
        let mut sheet = Self {
            values: ArrowSheet::new_sparse(&name, width, height, ROWS_PER_CHUNK),
            name,
            formulas: Vec::new(),
            filled_cells: cells.len(),
            last_row_by_column: vec![0; width],
            arrays: HashMap::new(),
            valueless: BTreeSet::new(),
            large_valueless_arrays: Vec::new(),
        };
        for (position, value) in cells {
            sheet.store(position, &value);
        }
        for formula in &formulas {
            sheet.index(formula);
        }
        Self { formulas, ..sheet }
    }

    pub fn value(&self, position: Position) -> LiteralValue {
        self.view(Area::cell(position)).get_cell(0, 0)
    }

    pub fn filled_cells(&self) -> usize {
        self.filled_cells
    }

    /// The values of `area`. Whole columns end at their last filled row.
    pub fn view(&self, area: Area) -> RangeView<'_> {
        let Area { first, mut last } = area;
        if area.height() >= WHOLE_COLUMN_ROWS {
            let columns = self.last_row_by_column.iter().skip(first.column as usize).take(area.width());
            last.row = columns.max().map_or(first.row, |&filled| filled.clamp(first.row, last.row));
        }
        self.values.range_view(
            first.row as usize,
            first.column as usize,
            last.row as usize,
            last.column as usize,
        )
    }

    /// The range that the array formula at `anchor` filled.
    pub fn array_at(&self, anchor: Position) -> Option<Area> {
        self.arrays.get(&anchor).copied()
    }

    /// A formula in `area` that was saved without a value, and so must not be read as a blank.
    pub fn valueless_formula_in(&self, area: Area) -> Option<Position> {
        if self.valueless.is_empty() {
            return None;
        }
        let in_column =
            |column| self.valueless.range((column, area.first.row)..=(column, area.last.row)).next();
        let single = (area.first.column..=area.last.column).find_map(in_column);
        let array =
            || self.large_valueless_arrays.iter().find(|array| array.overlaps(area)).map(|array| array.first);
        single.map(|&(column, row)| Position { row, column }).or_else(array)
    }

    fn store(&mut self, position: Position, value: &LiteralValue) {
        let (row, column) = (position.row as usize, position.column as usize);
        let value = OverlayValue::from_literal_value(value, DateSystem::Excel1900);
        self.values.set_sparse_overlay_value(row, column, value);
        self.last_row_by_column[column] = self.last_row_by_column[column].max(position.row);
    }

    fn index(&mut self, formula: &Formula) {
        let Area { first, last } = formula.area;
        if formula.layout != Layout::Single {
            self.arrays.insert(first, formula.area);
        }
        if self.value(first) == LiteralValue::Empty {
            self.valueless.insert((first.column, first.row));
        }
        if first != last && self.value(last) == LiteralValue::Empty {
            self.valueless.insert((last.column, last.row));
            if formula.area.height().saturating_mul(formula.area.width()) > SMALL_ARRAY_CELLS {
                return self.large_valueless_arrays.push(formula.area);
            }
            self.valueless.extend(formula.area.positions().map(|cell| (cell.column, cell.row)));
        }
    }
}
