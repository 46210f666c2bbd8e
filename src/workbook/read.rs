//! Reads a workbook of any format.

use std::path::Path;

use anyhow::Result;

use super::file::WorkbookFile;
use super::manifest::Manifest;
use super::{Workbook, binary, xlsx};

pub fn read(path: &Path) -> Result<Workbook> {
    match WorkbookFile::open(path)? {
        WorkbookFile::Xlsx(package) => xlsx::read(&package, &Manifest::read(&package)?),
        WorkbookFile::Xlsb(package) => binary::read_xlsb(&package),
        WorkbookFile::Xls(bytes) => binary::read_xls(bytes),
    }
}
