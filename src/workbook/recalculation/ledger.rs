//! Enters each formula's result in the workbook, and keeps account of what now differs from the file.

use formualizer::{ExcelError, LiteralValue};

use super::findings::{Finding, FindingKind, Recalculation, SheetChanges};
use super::placement::Placement;
use super::stored::{Repeats, Source, agrees, is_identical};
use crate::Value;
use crate::workbook::Workbook;
use crate::workbook::address::{Address, Area, Position, SheetArea};
use crate::workbook::cell_map::CellMap;
use crate::workbook::formula::Reasons;
use crate::workbook::formula::values::{to_error, to_literal, to_value};
use crate::workbook::formula::warnings::Warnings;

/// A value to put in a cell before the workbook is calculated.
pub struct Input {
    pub sheet: usize,
    pub position: Position,
    pub value: Value,
}

pub struct Ledger<'a> {
    pub workbook: &'a mut Workbook,
    pub reasons: Reasons,
    source: Source,
    /// What the file stores in each cell that now holds something else.
    originals: CellMap<LiteralValue>,
    /// The cells that are stale, or were calculated from a stale one.
    doubtful: CellMap<()>,
    errors: CellMap<Cause>,
    changes: Vec<SheetChanges>,
    findings: Vec<Finding>,
    /// The formulas that were kept without knowing their inputs, as indices into `findings`.
    unreadable: Vec<usize>,
}

/// Why a cell holds an error.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Own,
    AnotherError,
    /// Its formula is kept, and is listed as that.
    Kept,
}

impl<'a> Ledger<'a> {
    pub fn new(workbook: &'a mut Workbook, source: Source, inputs: &[Input]) -> Self {
        let mut errors = CellMap::default();
        for (index, sheet) in workbook.sheets().iter().enumerate() {
            sheet.stored_errors().iter().for_each(|&position| errors.insert(index, position, Cause::Own));
        }
        let changes = workbook.sheets().iter().map(|_| SheetChanges::default()).collect();
        let (reasons, originals, doubtful, findings, unreadable) = Default::default();
        let mut ledger =
            Self { workbook, reasons, source, originals, doubtful, errors, changes, findings, unreadable };
        for Input { sheet, position, value } in inputs {
            let value = if *value == Value::Empty { LiteralValue::Empty } else { to_literal(value) };
            ledger.write(*sheet, *position, value, Cause::Own);
            ledger.changes[*sheet].inputs.insert(*position);
        }
        ledger
    }

    pub fn changed_cells(&self) -> usize {
        self.originals.len()
    }

    /// Enters the result of the formula at `own`.
    pub fn enter(&mut self, own: SheetArea, mut result: Placement, reads: &[SheetArea], repeats: Repeats) {
        let SheetArea { sheet, area } = own;
        let first = self.value(sheet, area.first);
        let has_excels_inputs = !reads.iter().any(|range| self.originals.has_any(*range));
        if repeats != Repeats::NotAtAll
            && has_excels_inputs
            && first != LiteralValue::Empty
            && self.source.can_compare(&first)
        {
            if let Some(reason) = self.failure(sheet, &result) {
                return self.keep(own, reason, Some(reads), ExcelError::new_value());
            }
            self.compare(sheet, &mut result, repeats);
        }
        if result.area != area {
            self.workbook.sheet_mut(sheet).set_array(result.area);
            self.changes[sheet].spills.insert(area.first, result.area);
        }
        let has_error = result.cells.iter().any(|(_, value)| matches!(value, LiteralValue::Error(_)));
        let follows = has_error && reads.iter().any(|range| self.errors.has_any(*range));
        for (position, value) in result.cells {
            self.write(sheet, position, value, if follows { Cause::AnotherError } else { Cause::Own });
        }
        if reads.iter().any(|range| self.doubtful.has_any(*range)) {
            self.doubt(SheetArea { sheet, area: result.area });
        }
    }

    /// Leaves a formula's stored values, or enters `error` if it has none. `inputs` is `None` if they are unknown.
    pub fn keep(&mut self, own: SheetArea, reason: String, inputs: Option<&[SheetArea]>, error: ExcelError) {
        let SheetArea { sheet, area } = own;
        if !self.source.can_keep(&self.value(sheet, area.first)) {
            let error = LiteralValue::Error(error.with_message(format!("No value is stored, and {reason}.")));
            return area
                .positions()
                .for_each(|position| self.write(sheet, position, error.clone(), Cause::Own));
        }
        let has_moved = |range: &SheetArea| self.originals.has_any(*range) || self.doubtful.has_any(*range);
        let is_stale = inputs.map_or(self.originals.len() > 0, |inputs| inputs.iter().any(has_moved));
        if is_stale {
            self.doubt(own);
        }
        for position in area.positions() {
            if self.errors.get(sheet, position).is_some() {
                self.errors.insert(sheet, position, Cause::Kept);
            }
        }
        self.unreadable.extend(inputs.is_none().then_some(self.findings.len()));
        self.findings.push(Finding { sheet, area, kind: FindingKind::Kept { reason, is_stale } });
    }

    /// Marks a kept formula as stale whatever its inputs, as one that calls TODAY is.
    pub fn outdate_last(&mut self, own: SheetArea) {
        if let Some(Finding { sheet, area, kind: FindingKind::Kept { is_stale, .. } }) =
            self.findings.last_mut()
            && (*sheet, *area) == (own.sheet, own.area)
        {
            *is_stale = true;
            self.doubt(own);
        }
    }

    /// Gives the workbook back the values that its file stores.
    pub fn undo(self) {
        for (sheet, position, value) in self.originals.iter() {
            self.workbook.sheet_mut(sheet).set(position, value);
        }
        (0..self.changes.len()).for_each(|sheet| self.workbook.sheet_mut(sheet).reset_arrays());
    }

    pub fn close(mut self, formulas: usize, warnings: Warnings) -> Recalculation {
        for &index in &self.unreadable {
            if let FindingKind::Kept { is_stale, .. } = &mut self.findings[index].kind {
                *is_stale = self.originals.len() > 0;
            }
        }
        for (sheet, position, &cause) in self.errors.iter().filter(|(.., cause)| **cause != Cause::Kept) {
            let address = self.address(sheet, position);
            // A linked workbook's own errors matter only where a formula reads them.
            if let (Value::Error(bare), false) =
                (to_value(self.value(sheet, position)), self.workbook.is_link(sheet))
            {
                let error = self.reasons.get(&address).unwrap_or(bare);
                let kind = FindingKind::Error { error, follows: cause == Cause::AnotherError };
                self.findings.push(Finding { sheet, area: Area::cell(position), kind });
            }
        }
        self.findings.sort_by_key(|finding| (finding.kind.rank(), finding.sheet, finding.area.first));
        for (sheet, position, _) in self.originals.iter() {
            self.changes[sheet].cells.insert(position);
        }
        Recalculation { formulas, changes: self.changes, findings: self.findings, warnings }
    }

    /// An error where Excel had a value from the same inputs shows a form that the engine lacks.
    fn failure(&self, sheet: usize, result: &Placement) -> Option<String> {
        result.cells.iter().filter(|_| self.source == Source::Excel).find_map(|(position, value)| {
            let (LiteralValue::Error(error), stored) = (value, self.value(sheet, *position)) else {
                return None;
            };
            let is_a_value = !matches!(stored, LiteralValue::Error(_) | LiteralValue::Empty);
            is_a_value.then(|| {
                format!("the formula engine gives {} where Excel stored {}", error.kind, to_value(stored))
            })
        })
    }

    /// Lists the cells that differ. Those that agree take Excel's last digits, so that later formulas get its inputs.
    fn compare(&mut self, sheet: usize, result: &mut Placement, repeats: Repeats) {
        for (position, value) in &mut result.cells {
            let stored = self.value(sheet, *position);
            if !self.source.can_compare(&stored) || is_identical(&stored, value) {
                continue;
            }
            if agrees(&stored, value, repeats) {
                *value = stored;
            } else {
                let kind =
                    FindingKind::Differs { stored: to_value(stored), calculated: to_value(value.clone()) };
                self.findings.push(Finding { sheet, area: Area::cell(*position), kind });
            }
        }
    }

    fn write(&mut self, sheet: usize, position: Position, value: LiteralValue, cause: Cause) {
        match &value {
            LiteralValue::Error(error) => {
                self.errors.insert(sheet, position, cause);
                self.reasons.insert(self.address(sheet, position), to_error(error));
            }
            _ => self.errors.remove(sheet, position),
        }
        let held = self.value(sheet, position);
        if !is_identical(&held, &value) {
            self.workbook.sheet_mut(sheet).set(position, &value);
            if self.originals.get(sheet, position).is_none() {
                self.originals.insert(sheet, position, held);
            }
        }
    }

    fn doubt(&mut self, SheetArea { sheet, area }: SheetArea) {
        area.positions().for_each(|position| self.doubtful.insert(sheet, position, ()));
    }

    fn value(&self, sheet: usize, position: Position) -> LiteralValue {
        self.workbook.sheets()[sheet].value(position)
    }

    fn address(&self, sheet: usize, position: Position) -> Address {
        Address::new(&self.workbook.sheets()[sheet].name, position)
    }
}
