//! One sheet's stored values and formulas.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use formualizer::eval::arrow_store::{ArrowSheet, OverlayValue};
use formualizer::eval::engine::range_view::RangeView;
use formualizer::{DateSystem, LiteralValue};

use super::address::{Area, Position};
use super::cells::Cell;

/// Storage is taken this many rows at a time, so that a stray far cell costs little.
const ROWS_PER_CHUNK: usize = 256;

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
    /// In reading order.
    pub formulas: Vec<Formula>,
    pub hidden_rows: HashSet<u32>,
    /// Whether a filter is in use, and so is taken to be what hides the rows.
    pub is_filtered: bool,
    /// Merged cells and tables.
    pub closed_to_spills: Vec<Area>,
    values: ArrowSheet,
    filled_cells: usize,
    stored_errors: Vec<Position>,
    arrays: HashMap<Position, Area>,
    /// The (column, row) of each cell that a formula fills, but that was saved without a value.
    valueless: BTreeSet<(u32, u32)>,
    large_valueless_arrays: Vec<Area>,
}

impl Sheet {
    #[cfg(test)]
    pub fn new(name: String, cells: Vec<(Position, LiteralValue)>, formulas: Vec<Formula>) -> Self {
        Self::with_shared_text(
            name,
            cells.into_iter().map(|(at, value)| (at, to_stored(&value))).collect(),
            formulas,
        )
    }

    /// The same from values whose text may be shared, so that a long text in many cells is held once.
    pub fn with_shared_text(
        name: String,
        cells: Vec<(Position, OverlayValue)>,
        mut formulas: Vec<Formula>,
    ) -> Self {
        let used = cells.iter().map(|(position, _)| *position).chain(formulas.iter().map(|it| it.area.last));
        let height = used.map(|position| position.row as usize + 1).max().unwrap_or(0);
        let mut sheet = Self {
            values: ArrowSheet::new_sparse(&name, 0, height, ROWS_PER_CHUNK),
            name,
            formulas: Vec::new(),
            hidden_rows: HashSet::new(),
            is_filtered: false,
            closed_to_spills: Vec::new(),
            filled_cells: cells.len(),
            stored_errors: Vec::new(),
            arrays: HashMap::new(),
            valueless: BTreeSet::new(),
            large_valueless_arrays: Vec::new(),
        };
        for (position, value) in cells {
            sheet.stored_errors.extend(matches!(value, OverlayValue::Error(_)).then_some(position));
            sheet.values.set_sparse_overlay_value(position.row as usize, position.column as usize, value);
        }
        formulas.sort_by_key(|formula| formula.area.first);
        formulas.iter().for_each(|formula| sheet.note_if_valueless(formula));
        sheet.formulas = formulas;
        sheet.reset_arrays();
        sheet
    }

    pub fn value(&self, position: Position) -> LiteralValue {
        self.view(Area::cell(position)).get_cell(0, 0)
    }

    pub fn filled_cells(&self) -> usize {
        self.filled_cells
    }

    /// The rows from the first to the last that is in use.
    pub fn height(&self) -> usize {
        self.values.nrows as usize
    }

    /// The columns from the first to the last that holds a value.
    pub fn width(&self) -> usize {
        self.values.columns.len()
    }

    /// The cells that hold an error in the file.
    pub fn stored_errors(&self) -> &[Position] {
        &self.stored_errors
    }

    /// The formulas whose first cells are in `area`.
    pub fn formulas_in(&self, area: Area) -> impl Iterator<Item = &Formula> {
        let from = &self.formulas[self.formulas.partition_point(|formula| formula.area.first < area.first)..];
        let in_its_rows = from.iter().take_while(move |formula| formula.area.first <= area.last);
        in_its_rows.filter(move |formula| area.contains(formula.area.first))
    }

    pub fn formula_at(&self, position: Position) -> Option<&Formula> {
        self.formulas_in(Area::cell(position)).next()
    }

    pub fn view(&self, Area { first, last }: Area) -> RangeView<'_> {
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

    /// The range of the array formula that fills a cell.
    pub fn array_over(&self, position: Position) -> Option<Area> {
        self.arrays.values().copied().find(|array| array.contains(position))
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

    pub fn set(&mut self, position: Position, value: &LiteralValue) {
        self.values.set_sparse_overlay_value(
            position.row as usize,
            position.column as usize,
            to_stored(value),
        );
    }

    /// Gives a spill its new range.
    pub fn set_array(&mut self, area: Area) {
        self.values.ensure_row_capacity(area.last.row as usize + 1);
        self.arrays.insert(area.first, area);
    }

    /// Gives each array formula the range that the file stores.
    pub fn reset_arrays(&mut self) {
        let arrays = self.formulas.iter().filter(|formula| formula.layout != Layout::Single);
        self.arrays = arrays.map(|formula| (formula.area.first, formula.area)).collect();
    }

    fn note_if_valueless(&mut self, formula: &Formula) {
        let Area { first, last } = formula.area;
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

pub fn to_stored(value: &LiteralValue) -> OverlayValue {
    match value {
        LiteralValue::Date(_) | LiteralValue::DateTime(_) | LiteralValue::Time(_) => {
            value.as_serial_number().map_or(OverlayValue::Empty, OverlayValue::Number)
        }
        _ => OverlayValue::from_literal_value(value, DateSystem::Excel1900),
    }
}
