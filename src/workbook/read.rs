//! Reads a workbook of any format.

use anyhow::Result;

use super::file::WorkbookFile;
use super::manifest::Manifest;
use super::{Workbook, binary, xlsx};

pub fn read(bytes: Vec<u8>) -> Result<Workbook> {
    match WorkbookFile::new(bytes)? {
        WorkbookFile::Xlsx(package) => xlsx::read(&package, &Manifest::read(&package)?),
        WorkbookFile::Xlsb(package) => binary::read_xlsb(&package),
        WorkbookFile::Xls(bytes) => binary::read_xls(bytes),
    }
}
