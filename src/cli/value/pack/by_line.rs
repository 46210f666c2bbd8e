//! A sheet with a row for each line, for risk and for the change in value.

use std::collections::BTreeMap;

use anyhow::Result;
use rust_xlsxwriter::Workbook;

use super::page::{Column, Page, Paper, Style, sum_cell, width_for};
use crate::Value;
use crate::cli::value::line::TableRow;
use crate::cli::value::totals::Total;

pub struct ByLine<'a> {
    pub name: &'static str,
    pub headings: Vec<String>,
    /// The columns before this one hold text.
    pub first_figure: usize,
    pub style: Style,
    pub rows: &'a [TableRow],
    pub totals: BTreeMap<&'a str, Total>,
}

impl ByLine<'_> {
    /// A line with no figures gives its reason. Warnings are left to the exceptions.
    pub fn write(&self, pack: &mut Workbook) -> Result<()> {
        let problem = self.headings.len() - 1;
        let has_currencies = self.totals.keys().any(|currency| !currency.is_empty());
        let has_reasons = self.totals.values().any(|total| total.left_out > 0);
        let column = |index: usize| {
            let width = width_for(self.rows.iter().filter_map(|row| row.cells[index].as_number()));
            let (style, width) = match self.style {
                _ if index < self.first_figure => (Style::Text, 16),
                Style::Whole => (self.style, width - 3),
                _ => (self.style, width),
            };
            (Column::new(&self.headings[index], style), width)
        };
        let extras = [(has_currencies, "Currency", 11), (has_reasons, "Problem", 50)];
        let extras = extras
            .into_iter()
            .filter(|(is_shown, ..)| *is_shown)
            .map(|(_, heading, width)| (Column::new(heading, Style::Text), width));
        let (columns, widths): (Vec<Column>, Vec<u16>) = (0..problem).map(column).chain(extras).unzip();

        let mut page = Page::new(pack, self.name, Paper::Landscape, &widths, self.rows.len())?;
        page.title(self.name)?;
        page.list(columns, self.rows.len())?;
        for row in self.rows {
            let mut cells = row.cells[..problem].to_vec();
            cells.extend(has_currencies.then(|| row.currency.as_str().into()));
            cells.extend(cells[self.first_figure].as_number().is_none().then(|| row.problem().into()));
            page.row(&cells)?;
        }
        page.gap();
        for (currency, total) in &self.totals {
            let mut cells = vec![Value::Empty; self.first_figure];
            cells[0] = total.label(&format!("Total {currency}")).into();
            cells.extend(total.sums().map(sum_cell));
            page.total_row(&cells)?;
        }
        Ok(())
    }
}
