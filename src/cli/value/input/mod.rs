//! Reading each input table from its file.

mod delimited;
mod encoding;
mod limits;
mod location;
mod worksheet;

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::Value;
use crate::cli::checksum::sha256;
use crate::sheet::portfolio::Source;
use crate::workbook::file::{is_workbook, read_within_limit};
use crate::workbook::{self, Workbook};
pub use location::Location;

/// What the pack records of an input.
pub struct Provenance {
    pub role: &'static str,
    pub label: String,
    /// That of the very bytes that were read.
    pub checksum: String,
    pub warning: Option<&'static str>,
}

pub struct InputTable {
    label: String,
    /// The name of a curve or index that the table does not name.
    default_name: String,
    cells: Value,
}

impl InputTable {
    pub fn source(&self) -> Source<'_> {
        Source::of_file(&self.label, &self.default_name, &self.cells)
    }
}

/// Reads tables, and keeps a record of their files.
#[derive(Default)]
pub struct Loader {
    files: Vec<Provenance>,
    /// The last workbook and its checksum, since the next table is often another of its sheets.
    open: Option<(PathBuf, String, Workbook)>,
}

impl Loader {
    /// `role` says what the tables are for, such as `Marks`.
    pub fn load_all(&mut self, locations: &[Location], role: &'static str) -> Result<Vec<InputTable>> {
        locations.iter().map(|location| self.load(location, role)).collect()
    }

    pub fn load(&mut self, location: &Location, role: &'static str) -> Result<InputTable> {
        self.read(location, role).with_context(|| location.to_string())
    }

    /// Frees the open workbook, and returns the record of the files.
    pub fn finish(self) -> Vec<Provenance> {
        self.files
    }

    fn read(&mut self, location: &Location, role: &'static str) -> Result<InputTable> {
        let stem = location.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (path, checksum, workbook) = match self.open.take().filter(|(path, ..)| *path == location.path) {
            Some(open) => open,
            None => {
                let bytes = read_within_limit(&location.path)?;
                let checksum = sha256(&bytes);
                if location.sheet.is_none() && !is_workbook(&bytes) {
                    let (label, cells) =
                        (location.to_string(), delimited::read(&encoding::decode(&bytes)?)?.into());
                    self.files.push(Provenance { role, label: label.clone(), checksum, warning: None });
                    return Ok(InputTable { label, default_name: stem, cells });
                }
                (location.path.clone(), checksum, workbook::read(bytes)?)
            }
        };
        let sheet = worksheet::choose(&workbook, location.sheet.as_deref(), role)?;
        let (label, cells) = (format!("{}:{}", path.display(), sheet.name), worksheet::read(sheet)?.into());
        let is_unnamed =
            sheet.name.trim_end_matches(|last: char| last.is_ascii_digit() || last == ' ') == "Sheet";
        let default_name = if is_unnamed { stem } else { sheet.name.clone() };
        let warning = worksheet::warning(&workbook, sheet);
        self.files.push(Provenance { role, label: label.clone(), checksum: checksum.clone(), warning });
        self.open = Some((path, checksum, workbook));
        Ok(InputTable { label, default_name, cells })
    }
}
