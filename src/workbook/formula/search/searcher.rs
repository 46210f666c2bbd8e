//! What the searches of one workbook have read and worked out.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use formualizer::eval::function::Function;
use formualizer::eval::traits::{ArgumentHandle, CalcValue, FunctionContext};
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use super::copies::{Copies, Window, is_array};
use super::exact;
use super::totals::{Total, is_total};
use crate::workbook::formula::native::{self, Outcome};

/// Searches the ranges of one workbook. It reads a cell once, so it does not see the cell change afterwards.
#[derive(Clone, Default)]
pub struct Searcher(Arc<Memory>);

#[derive(Default)]
struct Memory {
    copies: Mutex<Copies>,
    totals: Mutex<HashMap<Total<Window>, Result<f64, ExcelErrorKind>>>,
}

impl Searcher {
    /// One of Excel's functions, given an index if it searches.
    pub fn indexed(&self, function: &'static Arc<dyn Function>) -> Arc<dyn Function> {
        let (name, searcher) = (function.name(), self.clone());
        if is_total(name) {
            native::function(name, function.caps(), move |arguments, context| {
                searcher.total(name, arguments, context)
            })
        } else if exact::LOOKUPS.contains(&name) {
            native::function(name, function.caps(), move |arguments, context| {
                exact::look_up(&searcher.0.copies, name, arguments)
                    .unwrap_or_else(|| function.dispatch(arguments, context))
            })
        } else {
            function.clone()
        }
    }

    fn total<'b>(
        &self,
        name: &str,
        arguments: &[ArgumentHandle<'_, 'b>],
        context: &dyn FunctionContext<'b>,
    ) -> Outcome<'b> {
        let total = Total::read(name, arguments, context)?;
        let result = if total.ranges.iter().any(is_array) {
            let mut copies = Copies::default();
            total.load(&mut copies, |index, _| index.to_string()).calculate(&copies)
        } else {
            let copies = &mut self.0.copies.lock().unwrap_or_else(PoisonError::into_inner);
            let total = total.load(copies, |_, view| view.sheet_name().to_owned());
            let mut totals = self.0.totals.lock().unwrap_or_else(PoisonError::into_inner);
            *totals.entry(total).or_insert_with_key(|total| total.calculate(copies))
        };
        result.map(|number| CalcValue::Scalar(LiteralValue::Number(number))).map_err(ExcelError::new)
    }
}
