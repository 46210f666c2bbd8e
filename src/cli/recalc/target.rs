//! The cells that a name on the command line means.

use anyhow::{Context, Result, bail};
use formualizer::ReferenceType;

use crate::workbook::address::{SheetArea, quoted_sheet};
use crate::workbook::formula::references::to_area;
use crate::workbook::manifest::Manifest;
use crate::workbook::names::{DefinedName, Names};

/// The most names that a refusal offers.
const NAMES_OFFERED: usize = 40;

/// The cells of a defined name, or of an address that has its sheet. `B3#` is taken as `B3`.
pub fn locate(name: &str, manifest: &Manifest) -> Result<SheetArea> {
    let defined = find_name(name, &manifest.names)?;
    let target = defined.map_or(name, |defined| &defined.formula);
    let reference = ReferenceType::from_string(without_spill_mark(target)).ok();
    let (sheet, area) = match reference.as_ref().and_then(to_area) {
        Some((Some(sheet), area)) => (sheet, area),
        _ if defined.is_some() => bail!("it stands for {target}, not for a cell"),
        _ => {
            bail!("the workbook has no such name{}; a cell may be given as Sheet!B3", offer(&manifest.names))
        }
    };
    let index = manifest.worksheets.iter().position(|it| it.name.to_lowercase() == sheet.to_lowercase());
    Ok(SheetArea { sheet: index.with_context(|| format!("the workbook has no sheet {sheet}"))?, area })
}

/// The cell of a spill reference, as it is typed or as Excel saves it.
fn without_spill_mark(reference: &str) -> &str {
    let saved = || reference.strip_prefix("_xlfn.ANCHORARRAY(")?.strip_suffix(')');
    reference.strip_suffix('#').or_else(saved).unwrap_or(reference)
}

/// The workbook's own name, or else that of the only sheet that has it.
fn find_name<'a>(name: &str, names: &'a Names) -> Result<Option<&'a DefinedName>> {
    if let Some(defined) = names.find(name, None) {
        return Ok(Some(defined));
    }
    let on_sheets: Vec<_> = names.iter().filter(|it| it.name.to_lowercase() == name.to_lowercase()).collect();
    if let [DefinedName { scope: Some(sheet), .. }, _, ..] = on_sheets[..] {
        bail!("several sheets have that name: say which, as in {}!{name}", quoted_sheet(sheet));
    }
    Ok(on_sheets.first().copied())
}

fn offer(names: &Names) -> String {
    let own = names.iter().map(|defined| defined.name.as_str()).filter(|name| !name.starts_with("_xl"));
    let listed: Vec<&str> = own.take(NAMES_OFFERED).collect();
    if listed.is_empty() { String::new() } else { format!(" (its names include {})", listed.join(", ")) }
}
