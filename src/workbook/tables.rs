//! Excel tables, and the cells that a reference like `Notes[[#This Row],[Margin]]` means.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use formualizer::parse::parser::{SpecialItem, TableRowSpecifier, TableSpecifier};

use super::address::{Area, Position};
use super::escapes;
use super::manifest::Worksheet;
use super::package::Package;
use super::xml::Xml;

pub struct ExcelTable {
    pub name: String,
    pub sheet: String,
    pub area: Area,
    pub is_filtered: bool,
    has_header: bool,
    has_totals: bool,
    columns: Vec<String>,
}

/// The tables on one sheet. One that cannot be read matters only to the formulas that use it.
pub fn read(package: &Package, worksheet: &Worksheet) -> Vec<ExcelTable> {
    let relationships = package.relationships(&worksheet.part).unwrap_or_default();
    let parts = relationships.values().filter(|related| related.kind == "table");
    parts.flat_map(|related| ExcelTable::parse(&package.text(&related.part)?, &worksheet.name)).collect()
}

impl ExcelTable {
    fn parse(part: &str, sheet: &str) -> Result<Self> {
        let (mut xml, root) = Xml::root(part)?;
        let mut columns = Vec::new();
        while let Some(column) = xml.find_in(&root, "tableColumn")? {
            columns.push(escapes::decode(column.required("name")?.into_owned()).to_lowercase());
        }
        Ok(Self {
            name: root.required("displayName")?.into_owned(),
            sheet: sheet.to_owned(),
            area: Area::parse(&root.required("ref")?).context("a table has no range")?,
            is_filtered: part.contains("filterColumn "),
            has_header: root.number("headerRowCount") != Some(0),
            has_totals: root.number("totalsRowCount").is_some_and(|rows: u32| rows > 0),
            columns,
        })
    }

    /// The cells that `specifier` picks for a formula in row `own_row`.
    pub fn select(&self, specifier: &TableSpecifier, own_row: u32) -> Option<Area> {
        let parts = match specifier {
            TableSpecifier::Combination(parts) => parts.iter().map(Box::as_ref).collect(),
            single => vec![single],
        };
        let (mut rows, mut columns) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                TableSpecifier::Column(name) => columns.push(self.column(name)?),
                TableSpecifier::ColumnRange(from, to) => {
                    columns.extend([self.column(from)?, self.column(to)?])
                }
                band => rows.extend(<[u32; 2]>::from(self.rows(band, own_row)?.into_inner())),
            }
        }
        let (top, bottom) = span(&rows).unwrap_or(self.data_rows().into_inner());
        let (left, right) = span(&columns).unwrap_or((self.area.first.column, self.area.last.column));
        Some(Area::between(Position { row: top, column: left }, Position { row: bottom, column: right }))
    }

    fn column(&self, name: &str) -> Option<u32> {
        let name = name.to_lowercase();
        let index = self.columns.iter().position(|column| *column == name)?;
        Some(self.area.first.column + index as u32)
    }

    fn rows(&self, band: &TableSpecifier, own_row: u32) -> Option<RangeInclusive<u32>> {
        use TableSpecifier::{All, Data, Headers, Row, SpecialItem as Special, Totals};
        let (top, bottom) = (self.area.first.row, self.area.last.row);
        match band {
            All | Special(SpecialItem::All) => Some(top..=bottom),
            Data | Special(SpecialItem::Data) => Some(self.data_rows()),
            Headers | Special(SpecialItem::Headers) => self.has_header.then_some(top..=top),
            Totals | Special(SpecialItem::Totals) => self.has_totals.then_some(bottom..=bottom),
            Row(TableRowSpecifier::Current) | Special(SpecialItem::ThisRow) => {
                self.data_rows().contains(&own_row).then_some(own_row..=own_row)
            }
            _ => None,
        }
    }

    fn data_rows(&self) -> RangeInclusive<u32> {
        self.area.first.row + u32::from(self.has_header)
            ..=self.area.last.row.saturating_sub(self.has_totals.into())
    }
}

/// The least and greatest of some numbers.
fn span(numbers: &[u32]) -> Option<(u32, u32)> {
    Some((*numbers.iter().min()?, *numbers.iter().max()?))
}
