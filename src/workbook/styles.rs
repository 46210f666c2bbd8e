//! Which cell styles show a number as a date.

use std::collections::HashMap;

use anyhow::Result;
use formualizer::common::numfmt::{FormatClass, NumberFormat};

use super::xml::Xml;

/// Whether each of a workbook's cell styles has a date format.
#[derive(Default)]
pub struct DateStyles(Vec<bool>);

impl DateStyles {
    pub fn parse(part: &str) -> Result<Self> {
        let (mut xml, root) = Xml::root(part)?;
        let (mut custom, mut styles) = (HashMap::new(), Vec::new());
        while let Some(list) = xml.next_in(&root)? {
            match list.name() {
                "numFmts" => {
                    while let Some(format) = xml.find_in(&list, "numFmt")? {
                        let parsed = NumberFormat::parse(&format.required("formatCode")?);
                        custom.extend(format.number("numFmtId").map(|id: u16| (id, parsed)));
                    }
                }
                "cellXfs" => {
                    while let Some(style) = xml.find_in(&list, "xf")? {
                        let id = style.number("numFmtId").unwrap_or(0);
                        let class = custom.get(&id).or(NumberFormat::builtin(id)).map(NumberFormat::class);
                        styles.push(matches!(class, Some(FormatClass::Date | FormatClass::DateTime)));
                    }
                }
                _ => xml.skip(&list)?,
            }
        }
        Ok(Self(styles))
    }

    /// Whether the style that a cell's `s` attribute gives is a date's.
    pub fn is_date(&self, style: Option<usize>) -> bool {
        self.0.get(style.unwrap_or(0)) == Some(&true)
    }
}
