//! Functions that search ranges, and that share the work of reading them: SUMIF and its like, and exact lookups.

mod column;
mod condition;
mod copies;
mod entry;
mod exact;
mod spelling;
mod totals;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use formualizer::eval::engine::range_view::RangeView;
use formualizer::eval::function::{FnCaps, Function};
use formualizer::eval::traits::{ArgumentHandle, CalcValue};
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use super::native::{self, Outcome, literal};
use crate::workbook::Workbook;
pub use copies::Reloaded;
use copies::{Copies, Window};
use totals::Total;
pub use totals::is_total;

/// `TOTAL("SUMIF", arguments…)`: our own SUMIF or one of its like.
pub const TOTAL: &str = "_FRN.TOTAL";

/// What the engine calls the sheet behind an array.
const ARRAY_SHEET: &str = "__tmp";

/// Searches the ranges of one workbook. It reads a cell once, so it does not see the cell change afterwards.
#[derive(Clone, Default)]
pub struct Searcher {
    memory: Arc<Mutex<Memory>>,
    is_forgetful: bool,
}

#[derive(Default)]
struct Memory {
    copies: Copies,
    totals: HashMap<Total<Window>, Result<f64, ExcelErrorKind>>,
}

impl Searcher {
    /// One that reads each total's ranges afresh.
    pub fn forgetful() -> Self {
        Self { is_forgetful: true, ..Self::default() }
    }

    /// The function [`TOTAL`].
    pub fn total_function(&self) -> Arc<dyn Function> {
        let searcher = self.clone();
        native::function(TOTAL, FnCaps::PURE, move |arguments, _| searcher.total(arguments))
    }

    /// One of the engine's functions, given an index if it is a lookup.
    pub fn indexed(&self, function: Arc<dyn Function>) -> Arc<dyn Function> {
        let (name, searcher) = (function.name(), self.clone());
        if !exact::LOOKUPS.contains(&name) {
            return function;
        }
        native::function(name, function.caps(), move |arguments, context| {
            exact::look_up(&searcher, name, arguments)
                .unwrap_or_else(|| function.dispatch(arguments, context))
        })
    }

    pub fn remembers_cells(&self) -> bool {
        !self.memory().copies.is_empty()
    }

    /// Brings the cells that it remembers up to date with `workbook`.
    pub fn reload(&self, workbook: &Workbook) -> Reloaded {
        let mut memory = self.memory();
        memory.totals.clear();
        memory.copies.reload(workbook)
    }

    fn total<'b>(&self, arguments: &[ArgumentHandle<'_, 'b>]) -> Outcome<'b> {
        let (name, arguments) = arguments.split_first().ok_or_else(ExcelError::new_value)?;
        let total = Total::read(&literal(name.value()).to_string(), arguments)?;
        if self.is_forgetful && total.is_stretched {
            // The engine does not know that the total reads those cells, and may not have calculated them yet.
            return Err(ExcelError::new_value().with_message("Give the amounts the size of the first range."));
        }
        let result = if self.is_forgetful || total.ranges.iter().any(is_array) {
            let mut copies = Copies::default();
            total.load(&mut copies, |place, _| place.to_string()).calculate(&copies)
        } else {
            let Memory { copies, totals } = &mut *self.memory();
            let total = total.load(copies, |_, view| view.sheet_name().to_owned());
            *totals.entry(total).or_insert_with_key(|total| total.calculate(copies))
        };
        result.map(|number| CalcValue::Scalar(LiteralValue::Number(number))).map_err(ExcelError::new)
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn is_array(view: &RangeView) -> bool {
    view.sheet_name() == ARRAY_SHEET
}
