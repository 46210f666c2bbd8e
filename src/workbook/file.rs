//! Opens a workbook file, refusing one that is damaged, encrypted or too large before any costly work.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::limits::{DAMAGED, ENCRYPTED, MAX_FILE_BYTES, mebibytes};
use super::package::Package;

const ZIP_SIGNATURE: &[u8] = b"PK";
pub const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

/// A workbook's bytes, told apart by content and not by the file's name.
pub enum WorkbookFile {
    /// An .xlsx or .xlsm file.
    Xlsx(Package),
    Xlsb(Package),
    Xls(Vec<u8>),
}

impl WorkbookFile {
    pub fn open(path: &Path) -> Result<Self> {
        Self::new(read_within_limit(path)?)
    }

    pub fn new(bytes: Vec<u8>) -> Result<Self> {
        if bytes.starts_with(COMPOUND_FILE_SIGNATURE) {
            let container = cfb::CompoundFile::open(Cursor::new(&bytes)).context(DAMAGED)?;
            ensure!(!container.exists("EncryptedPackage"), ENCRYPTED);
            return Ok(Self::Xls(bytes));
        }
        if is_bare_xls(&bytes) {
            return Ok(Self::Xls(bytes));
        }
        ensure!(!bytes.is_empty(), "the file is empty");
        ensure!(bytes.starts_with(ZIP_SIGNATURE), "the file is not an Excel workbook");
        let package = Package::new(bytes)?;
        if package.has("xl/workbook.xml") {
            Ok(Self::Xlsx(package))
        } else if package.has("xl/workbook.bin") {
            Ok(Self::Xlsb(package))
        } else {
            bail!("the file is a zip archive, but not an Excel workbook")
        }
    }
}

/// Whether a file starts as a workbook does. A text file may start with `PK` too, but never with a control code next.
pub fn is_workbook(bytes: &[u8]) -> bool {
    let is_zip = matches!(bytes.strip_prefix(ZIP_SIGNATURE), Some([1..=7, ..]));
    is_zip || bytes.starts_with(COMPOUND_FILE_SIGNATURE) || is_bare_xls(bytes)
}

/// An .xls file's first record, with no compound file around it, as Excel 4 and some other programs save it.
fn is_bare_xls(bytes: &[u8]) -> bool {
    matches!(bytes, [0x09, 0x00 | 0x02 | 0x04 | 0x08, 4..=20, 0, ..])
}

pub fn read_within_limit(path: &Path) -> Result<Vec<u8>> {
    let too_large = || format!("the file is larger than the limit of {}", mebibytes(MAX_FILE_BYTES));
    let file = File::open(path).context("cannot open the file")?;
    let size = file.metadata().context("cannot open the file")?.len();
    ensure!(size <= MAX_FILE_BYTES as u64, too_large());
    // A pipe has no size to ask for.
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).context("cannot read the file")?;
    ensure!(bytes.len() <= MAX_FILE_BYTES, too_large());
    Ok(bytes)
}
