//! Where a table is: a file, or `BOOK.xlsx:Sheet`.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::workbook::address::unquoted_sheet;

const WORKBOOK_EXTENSIONS: [&str; 6] = ["xlsx", "xlsm", "xlsb", "xls", "xltx", "xltm"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: PathBuf,
    pub sheet: Option<String>,
}

/// A colon starts a sheet's name only after a workbook's extension, so `C:\marks.csv` is a file.
impl From<OsString> for Location {
    fn from(text: OsString) -> Self {
        let is_workbook = |path: &str| {
            let extension = Path::new(path).extension().unwrap_or_default();
            WORKBOOK_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        match text.to_str().and_then(|text| text.rsplit_once(':')).filter(|(path, _)| is_workbook(path)) {
            Some((path, sheet)) => Self { path: path.into(), sheet: Some(unquoted_sheet(sheet)) },
            None => Self { path: text.into(), sheet: None },
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.path.display())?;
        self.sheet.iter().try_for_each(|sheet| write!(out, ":{sheet}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drive_letter_is_no_sheet() {
        for (text, path, sheet) in [
            (r"C:\data\marks.csv", r"C:\data\marks.csv", None),
            (r"C:\data\book.xlsx", r"C:\data\book.xlsx", None),
            (r"C:book.xls", r"C:book.xls", None),
            (r"C:\data\book.XLSX:Nov marks", r"C:\data\book.XLSX", Some("Nov marks")),
            ("book.xlsb:'Nov marks'", "book.xlsb", Some("Nov marks")),
            ("marks 17:00.csv", "marks 17:00.csv", None),
        ] {
            let expected = Location { path: path.into(), sheet: sheet.map(String::from) };
            assert_eq!(Location::from(OsString::from(text)), expected);
        }
    }
}
