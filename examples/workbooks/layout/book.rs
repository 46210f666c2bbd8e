//! A workbook, from its sheets to its finished bytes.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook};

use super::{Input, Name, Sheet};

#[allow(dead_code, reason = "the tests retype the inputs and compare the results")]
pub struct Book {
    pub file: &'static str,
    pub inputs: Vec<Input>,
    pub names: Vec<Name>,
    /// The defined names of what it calculates.
    pub results: Vec<String>,
    workbook: Workbook,
    needs_values: bool,
}

impl Book {
    pub fn new(file: &'static str, title: &str, sheets: impl IntoIterator<Item = Sheet>) -> Result<Self> {
        let mut workbook = Workbook::new();
        // A fixed date, so that the same code gives the same bytes.
        let created = ExcelDateTime::from_ymd(2026, 12, 21)?;
        let properties = DocProperties::new().set_title(title).set_author("Floater");
        workbook.set_properties(&properties.set_creation_datetime(&created));
        let (mut inputs, mut names, mut results) = (Vec::new(), Vec::new(), Vec::new());
        for sheet in sheets {
            for name in &sheet.names {
                workbook.define_name(&name.name, &format!("={}", name.reference()))?;
            }
            workbook.push_worksheet(sheet.worksheet);
            inputs.extend(sheet.inputs);
            names.extend(sheet.names);
            results.extend(sheet.results);
        }
        Ok(Self { file, inputs, names, results, workbook, needs_values: true })
    }

    /// Keeps the values that the sheets stored, in place of Floater's.
    pub fn with_its_own_values(self) -> Self {
        Self { needs_values: false, ..self }
    }

    /// The file to ship. `frn` is the command line, which calculates the stored values.
    pub fn finish(&mut self, mut frn: Command) -> Result<Vec<u8>> {
        let draft = self.workbook.save_to_buffer()?;
        if !self.needs_values {
            return Ok(draft);
        }
        let folder = tempfile::tempdir()?;
        let [input, output] = ["draft.xlsx", "finished.xlsx"].map(|name| folder.path().join(name));
        fs::write(&input, draft)?;
        let run = frn.arg("recalc").arg(&input).arg("-o").arg(&output).output()?;
        ensure!(run.status.success(), "{}", String::from_utf8_lossy(&[run.stdout, run.stderr].concat()));
        Ok(fs::read(output)?)
    }
}
