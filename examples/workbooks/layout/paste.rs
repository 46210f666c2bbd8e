//! Long tables that are pasted in. Their empty rows take their look from their columns, so the file holds no cell for them.

use anyhow::Result;
use rust_xlsxwriter::Format;

use super::{Kind, Place, Sheet, style};

impl Sheet {
    /// Gives `rows` rows from `first` the look of inputs, and a name.
    pub(super) fn paste_area(&mut self, name: &str, first: Place, kinds: &[Kind], rows: usize) -> Result<()> {
        for (index, kind) in kinds.iter().enumerate() {
            self.worksheet.set_column_format(first.right(index).column, &kind.format())?;
        }
        let last = first.down(rows - 1).right(kinds.len() - 1);
        self.name(name, first, last);
        self.format_when(first, last, "TRUE", style::input(Format::new()))
    }

    /// A table whose headings are part of its name, so that an export can be pasted whole over it.
    ///
    /// `cells` has the headings in its first row, and `rows` is the room under them.
    pub fn export(
        &mut self,
        address: &str,
        (title, caption): (&str, &str),
        name: &str,
        (kinds, cells): (&[Kind], &[Vec<String>]),
        rows: usize,
    ) -> Result<()> {
        let at = Place::parse(address)?;
        let headings = at.down(3);
        self.put(at, title, &style::heading())?;
        self.merge(at.down(1), at.down(2).right(kinds.len() - 1), caption, &style::note())?;
        self.paste_area(name, headings.down(1), kinds, rows)?;
        if let Some(name) = self.names.last_mut() {
            name.first = headings;
        }
        self.watch_under(headings, headings.down(rows).right(kinds.len() - 1), None);
        for (row, cells) in cells.iter().enumerate() {
            for (index, (text, &kind)) in cells.iter().zip(kinds).enumerate() {
                let cell = headings.down(row).right(index);
                match row {
                    0 => self.put(cell, text.as_str(), &style::band(kind).set_text_wrap())?,
                    _ if text.is_empty() => {}
                    _ => self.put(cell, kind.value(text)?, &kind.format())?,
                }
            }
        }
        Ok(())
    }
}
