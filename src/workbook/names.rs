//! Defined names.

use std::collections::BTreeMap;

use super::address::unquoted_sheet;

/// A name for a range, a constant or a formula.
#[derive(Clone)]
pub struct DefinedName {
    pub name: String,
    /// The sheet that the name belongs to, if not the whole workbook. A linked workbook's has `[1]` or `[1]Sheet`.
    pub scope: Option<String>,
    pub formula: String,
}

/// A workbook's defined names, which Excel matches in any case.
#[derive(Clone, Default)]
pub struct Names(BTreeMap<(String, Option<String>), DefinedName>);

impl Names {
    pub fn define(&mut self, scope: Option<&str>, name: &str, formula: String) {
        let defined = DefinedName { name: name.to_owned(), scope: scope.map(str::to_owned), formula };
        self.0.insert(key(scope, name), defined);
    }

    /// What `Name` or `Sheet!Name` means in a formula on `sheet`: a sheet's own name hides the workbook's.
    pub fn find(&self, text: &str, sheet: Option<&str>) -> Option<&DefinedName> {
        let on_sheet = |sheet: Option<&str>, name: &str| {
            self.0.get(&key(sheet, name)).or_else(|| self.0.get(&key(None, name)))
        };
        match text.rsplit_once('!') {
            None => on_sheet(sheet, text),
            Some(("[0]", name)) => on_sheet(None, name),
            Some((link, name)) if link.contains('[') => self.0.get(&key(Some(&unquoted_sheet(link)), name)),
            Some((sheet, name)) => on_sheet(Some(&unquoted_sheet(sheet)), name),
        }
    }

    /// The names in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = &DefinedName> {
        self.0.values()
    }
}

fn key(scope: Option<&str>, name: &str) -> (String, Option<String>) {
    (name.to_lowercase(), scope.map(str::to_lowercase))
}
