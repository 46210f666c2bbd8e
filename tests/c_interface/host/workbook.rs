//! The cells that formulas have filled, and the ways in which this Excel behaves.

use std::cell::RefCell;
use std::collections::HashMap;

use super::callback::{Request, Status};
use super::value::{Area, Cell, Sheet, Value};

/// Excel gives either kind of reference for a cell of the sheet that it is calculating.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ReferenceStyle {
    #[default]
    Local,
    WithSheetId,
}

#[derive(Default)]
pub struct Workbook {
    pub style: ReferenceStyle,
    /// Requests that fail, each with its status.
    pub refusals: Vec<(Request, Status)>,
    /// What xlfCaller gives in place of the cell, as for a call from a macro.
    pub other_caller: Option<Value>,
    values: HashMap<Cell, Value>,
    formulas: HashMap<Cell, String>,
}

thread_local! {
    static WORKBOOK: RefCell<Workbook> = RefCell::default();
}

pub fn with_workbook<T>(work: impl FnOnce(&mut Workbook) -> T) -> T {
    WORKBOOK.with_borrow_mut(work)
}

impl Workbook {
    /// How an area reaches a formula on the sheet `current`.
    pub fn reference(&self, area: Area, current: Sheet) -> Value {
        if self.style == ReferenceStyle::Local && area.first.sheet == current {
            Value::LocalReference(area)
        } else {
            Value::Reference(area)
        }
    }

    /// A constant, typed over whatever was there.
    pub fn type_value(&mut self, cell: Cell, value: Value) {
        self.formulas.remove(&cell);
        self.values.insert(cell, value);
    }

    /// A formula with its result. An array spills from the first cell, and a single value fills the area.
    pub fn show(&mut self, area: impl Into<Area>, formula: &str, result: &Value) {
        let area = area.into();
        self.formulas.extend(area.cells().map(|cell| (cell, formula.to_owned())));
        if let Value::Array(columns, cells) = result {
            let spill = area.first.block((cells.len() / columns) as i32, *columns as i32);
            self.values.extend(spill.cells().zip(cells.iter().cloned()));
        } else {
            self.values.extend(area.cells().map(|cell| (cell, result.clone())));
        }
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.formulas.clear();
    }

    pub(super) fn values(&self, area: Area) -> Value {
        let value = |cell| self.values.get(&cell).cloned().unwrap_or(Value::Nil);
        match (area.rows, area.columns) {
            (1, 1) => value(area.first),
            (_, columns) => Value::array(columns as usize, area.cells().map(value)),
        }
    }

    pub(super) fn formula(&self, cell: Cell) -> Option<&str> {
        self.formulas.get(&cell).map(String::as_str)
    }
}
