//! A workbook's sheets, names, tables and settings, whatever file they came from.

use std::collections::HashMap;

use anyhow::{Result, ensure};

use super::names::Names;
use super::sheet::Sheet;
use super::tables::ExcelTable;

/// The stored values and formulas of a workbook.
#[derive(Default)]
pub struct Workbook {
    sheets: Vec<Sheet>,
    index_by_name: HashMap<String, usize>,
    /// By their names in lower case.
    tables: HashMap<String, ExcelTable>,
    pub names: Names,
    /// Whether Excel was set to calculate only when asked, so that stored values may be out of date.
    pub is_calculated_manually: bool,
    /// Whether the file asks to be calculated on opening, as those do that a library has written.
    pub asks_for_calculation: bool,
    /// Whether Excel was set to round each stored value to the digits that its cell shows.
    pub has_precision_as_displayed: bool,
    /// Whether `frn recalc` wrote the file, so that its stored values are our own.
    pub is_our_copy: bool,
}

impl Workbook {
    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    pub fn sheet(&self, name: &str) -> Option<&Sheet> {
        self.sheet_index(name).map(|index| &self.sheets[index])
    }

    pub fn sheet_index(&self, name: &str) -> Option<usize> {
        self.index_by_name.get(&name.to_lowercase()).copied()
    }

    pub fn sheet_mut(&mut self, index: usize) -> &mut Sheet {
        &mut self.sheets[index]
    }

    /// Whether a sheet holds the cached cells of a linked workbook.
    pub fn is_link(&self, index: usize) -> bool {
        self.sheets[index].name.starts_with('[')
    }

    pub fn table(&self, name: &str) -> Option<&ExcelTable> {
        self.tables.get(&name.to_lowercase())
    }

    pub(super) fn new(names: Names) -> Self {
        Self { names, ..Self::default() }
    }

    pub(super) fn add_table(&mut self, table: ExcelTable) {
        self.tables.insert(table.name.to_lowercase(), table);
    }

    pub(super) fn add_sheet(&mut self, sheet: Sheet) -> Result<()> {
        let earlier = self.index_by_name.insert(sheet.name.to_lowercase(), self.sheets.len());
        ensure!(earlier.is_none(), "two sheets are called {}", sheet.name);
        self.sheets.push(sheet);
        Ok(())
    }
}
