//! What `xl/workbook.xml` says: the sheets, the defined names and the settings.

use anyhow::{Context, Result, ensure};

use super::limits::{DAMAGED, DATES_1904};
use super::names::Names;
use super::package::Package;
use super::xml::Xml;

const WORKBOOK_PART: &str = "xl/workbook.xml";

pub struct Worksheet {
    pub name: String,
    pub part: String,
}

#[derive(Default)]
pub struct Manifest {
    /// The sheets that have cells, so no chart sheets.
    pub worksheets: Vec<Worksheet>,
    pub names: Names,
    /// The parts that cache other workbooks' cells. Formulas call the first `[1]`.
    pub link_parts: Vec<Option<String>>,
    pub shared_strings_part: Option<String>,
    pub styles_part: Option<String>,
    pub is_calculated_manually: bool,
    pub asks_for_calculation: bool,
    pub has_precision_as_displayed: bool,
    has_1904_dates: bool,
}

impl Manifest {
    /// Reads the manifest, refusing a workbook that counts its dates from 1904.
    pub fn read(package: &Package) -> Result<Self> {
        let manifest = Self::parse(package).context(DAMAGED)?;
        ensure!(!manifest.has_1904_dates, DATES_1904);
        Ok(manifest)
    }

    fn parse(package: &Package) -> Result<Self> {
        let relationships = package.relationships(WORKBOOK_PART)?;
        let related = |id: &str| relationships.get(id).with_context(|| format!("it lacks the part {id}"));
        let part_of_kind = |kind: &str| {
            let found = relationships.values().find(|it| it.kind == kind && package.has(&it.part));
            found.map(|it| it.part.clone())
        };
        let mut manifest = Self {
            shared_strings_part: part_of_kind("sharedStrings"),
            styles_part: part_of_kind("styles"),
            ..Self::default()
        };
        let mut every_sheet = Vec::new();

        let text = package.text(WORKBOOK_PART)?;
        let (mut xml, root) = Xml::root(&text)?;
        while let Some(tag) = xml.next_in(&root)? {
            match tag.name() {
                "workbookPr" => manifest.has_1904_dates |= tag.flag("date1904"),
                "calcPr" => {
                    manifest.is_calculated_manually = tag.attribute("calcMode").as_deref() == Some("manual");
                    manifest.asks_for_calculation = tag.flag("fullCalcOnLoad");
                    manifest.has_precision_as_displayed =
                        matches!(tag.attribute("fullPrecision").as_deref(), Some("0" | "false"));
                }
                "externalReference" => {
                    let link = tag.attribute("id").and_then(|id| relationships.get(id.as_ref()));
                    manifest.link_parts.push(link.map(|link| link.part.clone()));
                }
                "extLst" => xml.skip(&tag)?,
                "sheet" => {
                    let name = tag.required("name")?.into_owned();
                    every_sheet.push(name.clone());
                    // A sheet of Excel 5 macro code has an empty identifier.
                    let id = tag.attribute("id").unwrap_or_default();
                    if !id.is_empty() && related(&id)?.kind == "worksheet" {
                        manifest.worksheets.push(Worksheet { name, part: related(&id)?.part.clone() });
                    }
                }
                "definedName" => {
                    let scope = tag.number::<usize>("localSheetId").map(|index| every_sheet.get(index));
                    // No formula can use a name of a sheet that is gone.
                    if scope != Some(None) {
                        let scope = scope.flatten().map(String::as_str);
                        manifest.names.define(scope, &tag.required("name")?, xml.text(&tag)?);
                    }
                }
                _ => {}
            }
        }
        Ok(manifest)
    }
}
