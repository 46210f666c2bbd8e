//! Opens a workbook file, refusing one that is damaged, encrypted or too large before any costly work.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::package::Package;

const MIB: usize = 1 << 20;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 64 * MIB;

/// The most that a zipped workbook may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 256 * MIB;

/// The most files inside a zipped workbook.
pub const MAX_PARTS: usize = 10_000;

/// The most filled cells in a workbook.
pub const MAX_CELLS: usize = 5_000_000;

/// What every refusal of an unreadable file begins with.
pub const DAMAGED: &str = "the workbook is damaged";

pub const ENCRYPTED: &str = "the workbook is encrypted: save a copy without its password";

pub const DATES_1904: &str = "the workbook uses the 1904 date system, and Floater's functions would read every \
    date four years early: convert it to the 1900 system";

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
        let bytes = read_within_limit(path)?;
        if bytes.starts_with(COMPOUND_FILE_SIGNATURE) {
            let container = cfb::CompoundFile::open(Cursor::new(&bytes)).context(DAMAGED)?;
            ensure!(!container.exists("EncryptedPackage"), ENCRYPTED);
            return Ok(Self::Xls(bytes));
        }
        // An .xls file's first record, with no compound file around it, as Excel 4 and some other programs save it.
        if matches!(bytes[..], [0x09, 0x00 | 0x02 | 0x04 | 0x08, 4..=20, 0, ..]) {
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

fn read_within_limit(path: &Path) -> Result<Vec<u8>> {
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

pub fn mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes / MIB)
}

pub fn check_cell_count(cells: usize) -> Result<()> {
    if cells > MAX_CELLS { Err(too_many_cells()) } else { Ok(()) }
}

pub fn too_many_cells() -> anyhow::Error {
    anyhow!("the workbook has more than the limit of {} million cells", MAX_CELLS / 1_000_000)
}
