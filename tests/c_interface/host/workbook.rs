//! The cells that formulas have filled, and the ways in which this Excel behaves.

use std::cell::RefCell;
use std::collections::HashMap;

use super::callback::{Request, Status};
use super::value::{Area, Cell, Sheet, Value, error};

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
    /// Functions that xlfRegister refuses.
    pub refused_names: Vec<&'static str>,
    pub has_1904_dates: bool,
    /// Each message box that was shown.
    pub alerts: Vec<String>,
    /// What the add-in asked during the last call into it.
    pub last_requests: Vec<Request>,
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

    /// A formula with its result. An array spills from one cell. Over a larger area, a single row or column is repeated,
    /// and the cells past a longer result show #N/A.
    pub fn show(&mut self, area: impl Into<Area>, formula: &str, result: &Value) {
        let area = area.into();
        self.formulas.extend(area.cells().map(|cell| (cell, formula.to_owned())));
        let (width, cells) = result.grid();
        let (height, width) = ((cells.len() / width) as i32, width as i32);
        let filled = if (area.rows, area.columns) == (1, 1) { area.first.block(height, width) } else { area };
        let index = |offset, length| if length == 1 { Some(0) } else { (offset < length).then_some(offset) };
        for cell in filled.cells() {
            let at =
                index(cell.row - area.first.row, height).zip(index(cell.column - area.first.column, width));
            let value = at.map(|(row, column)| cells[(row * width + column) as usize].clone());
            self.values.insert(cell, value.unwrap_or(Value::Error(error::NA)));
        }
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.formulas.clear();
    }

    pub fn values(&self, area: Area) -> Value {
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
