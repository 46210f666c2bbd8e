//! Workbook files, and their formulas outside Excel. Nothing here knows of finance.

pub mod address;
pub mod binary;
pub mod cell_map;
pub mod cells;
pub mod edit;
pub mod escapes;
pub mod file;
pub mod formula;
pub mod limits;
pub mod manifest;
pub mod names;
pub mod package;
pub mod recalculation;
pub mod sheet;
pub mod styles;
mod tables;
pub mod xlsx;
pub mod xml;

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, ensure};

use file::WorkbookFile;
use manifest::Manifest;
use names::Names;
use sheet::Sheet;
use tables::ExcelTable;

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
}

impl Workbook {
    pub fn read(path: &Path) -> Result<Self> {
        match WorkbookFile::open(path)? {
            WorkbookFile::Xlsx(package) => xlsx::read(&package, &Manifest::read(&package)?),
            WorkbookFile::Xlsb(package) => binary::read_xlsb(&package),
            WorkbookFile::Xls(bytes) => binary::read_xls(bytes),
        }
    }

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

    fn new(names: Names) -> Self {
        Self { names, ..Self::default() }
    }

    fn add_sheet(&mut self, sheet: Sheet) -> Result<()> {
        let earlier = self.index_by_name.insert(sheet.name.to_lowercase(), self.sheets.len());
        ensure!(earlier.is_none(), "two sheets are called {}", sheet.name);
        self.sheets.push(sheet);
        Ok(())
    }
}
