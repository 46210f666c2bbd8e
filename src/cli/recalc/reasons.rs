//! Why each error cell holds its error. The engine stores an error's code and drops its reason.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::{Error, ErrorCode, Function, Value};
use anyhow::Result;
use formualizer::{ExcelError, RecalculateSummary};
use indicatif::WeakProgressBar;

use crate::cli::display;
use crate::workbook::address::Address;
use crate::workbook::cells;
use crate::workbook::formula::bridge::Host;
use crate::workbook::formula::values::{self, to_error};
use crate::workbook::manifest::Manifest;
use crate::workbook::package::Package;

#[derive(Default)]
struct Errors {
    /// The first error in the result of each cell's last failing call.
    by_caller: HashMap<Address, Error>,
    /// Each error in a table, at the cell that it spills into.
    spilled: HashMap<Address, Error>,
}

pub struct Reasons {
    errors: Mutex<Errors>,
    /// Weak, because the engine keeps its functions for ever and the spinner is erased when dropped.
    progress: WeakProgressBar,
}

impl Reasons {
    pub fn new(progress: WeakProgressBar) -> Self {
        Self { errors: Mutex::default(), progress }
    }

    /// A line for each error cell of the recalculated workbook, in reading order.
    pub fn list(
        &self,
        package: &Package,
        manifest: &Manifest,
        summary: &RecalculateSummary,
    ) -> Result<Vec<String>> {
        let engine_messages = engine_messages(summary);
        let mut lines = Vec::new();
        for worksheet in &manifest.worksheets {
            let part = package.text(&worksheet.part)?;
            if !part.contains(">#") {
                continue;
            }
            cells::for_each(&part, |cell| {
                let Some(code) = cell.value.filter(|_| cell.tag.attribute("t").as_deref() == Some("e"))
                else {
                    return Ok(());
                };
                let address = Address::new(&worksheet.name, cell.position);
                let mut bare = ExcelError::from_error_string(&code);
                let location = format!("{}!{}", worksheet.name, cell.position);
                bare.set_message(engine_messages.get(location.as_str()).map(|message| message.to_string()));
                let general = to_error(&bare);
                let error = self.reason(&address, general.code()).unwrap_or(general);
                lines.push(format!("{address}  {code}  {}", error.reason()));
                Ok(())
            })?;
        }
        Ok(lines)
    }

    fn record(&self, caller: Address, result: &Value) {
        let mut errors = self.errors();
        let mut first = None;
        for (row, cells) in display::rows(result).into_iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                let Value::Error(error) = cell else { continue };
                first.get_or_insert(error);
                if (row, column) != (0, 0) {
                    let address = Address::new(&caller.sheet, caller.position.offset(row, column));
                    errors.spilled.insert(address, error.clone());
                }
            }
        }
        errors.by_caller.extend(first.map(|error| (caller, error.clone())));
    }

    fn errors(&self) -> MutexGuard<'_, Errors> {
        self.errors.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Host for Reasons {
    fn call(&self, function: &'static Function, arguments: Vec<Value>, caller: Option<Address>) -> Value {
        let result = function.call(&arguments);
        self.progress.upgrade().inspect(|progress| progress.inc(1));
        let has_failed = values::cells(&result).iter().any(|cell| matches!(cell, Value::Error(_)));
        if let Some(caller) = caller.filter(|_| has_failed) {
            self.record(caller, &result);
        }
        result
    }

    fn reason(&self, cell: &Address, code: ErrorCode) -> Option<Error> {
        let errors = self.errors();
        let candidates = [errors.by_caller.get(cell), errors.spilled.get(cell)];
        candidates.into_iter().flatten().find(|error| error.code() == code).cloned()
    }
}

/// What the engine says of its own errors, such as an unknown function's name, by `Sheet!A1`.
fn engine_messages(summary: &RecalculateSummary) -> HashMap<&str, &str> {
    let errors = summary.error_summary.values();
    let located = errors.flat_map(|errors| errors.locations.iter().zip(&errors.messages));
    located.filter_map(|(location, message)| Some((location.as_str(), message.as_deref()?))).collect()
}
