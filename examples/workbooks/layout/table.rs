//! Tables. Each has a title, two rows of small print, and its headings in the fourth row.

use anyhow::{Result, ensure};
use floater::Value;
use rust_xlsxwriter::Format;
use rust_xlsxwriter::utility::column_number_to_name;

use super::sheet::{LAST_ROW, first_reason, quoted};
use super::{Choices, Input, Kind, Name, Place, Sheet, style};

/// The rows of a spill that are ruled and named. Its number formats run to the foot of the sheet.
const ROOM: usize = 2000;
const STRAY_ROW: &str = "A row under this table is left out: insert it above the last row.";

enum Content {
    Input(Option<Choices>),
    /// The table's own figures, which no formula takes as an input.
    Fixed,
    /// A formula for each row, in which `#` stands for the row's number.
    Formula(String),
    /// One formula that fills the column.
    Spill(String),
    /// The reason for the first error among the row's calls, or else a formula for the row's warnings.
    Reason(String),
}

pub struct Column {
    heading: &'static str,
    kind: Kind,
    content: Content,
    name: Option<String>,
    look: fn(Format) -> Format,
}

impl Column {
    fn new(heading: &'static str, kind: Kind, content: Content) -> Self {
        Self { heading, kind, content, name: None, look: style::ruled }
    }

    pub fn input(heading: &'static str, kind: Kind) -> Self {
        Self::new(heading, kind, Content::Input(None))
    }

    pub fn switch(heading: &'static str, choices: Choices) -> Self {
        Self::new(heading, Kind::Switch, Content::Input(Some(choices)))
    }

    pub fn fixed(heading: &'static str, kind: Kind) -> Self {
        Self::new(heading, kind, Content::Fixed)
    }

    /// In `formula`, `#` stands for the row's number.
    pub fn formula(heading: &'static str, kind: Kind, formula: impl Into<String>) -> Self {
        Self::new(heading, kind, Content::Formula(formula.into()))
    }

    pub fn spill(heading: &'static str, kind: Kind, formula: impl Into<String>) -> Self {
        Self::new(heading, kind, Content::Spill(formula.into()))
    }

    /// In `warnings`, `#` stands for the row's number.
    pub fn reason(warnings: impl Into<String>) -> Self {
        let look = |format: Format| style::ruled(style::alarm(format.set_font_size(9)));
        Self { look, ..Self::new("Error or warning", Kind::Text, Content::Reason(warnings.into())) }
    }

    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..self }
    }

    pub fn key(self) -> Self {
        Self { look: style::key, ..self }
    }
}

/// Columns side by side. Those that have values of their own come first.
pub struct Table<'a> {
    pub title: &'a str,
    pub caption: &'a str,
    pub columns: Vec<Column>,
    /// The values, a row to a line, with commas between them.
    pub rows: &'a str,
    /// Empty rows to fill in.
    pub spare: usize,
}

impl Sheet {
    pub fn table(&mut self, address: &str, table: Table) -> Result<()> {
        self.write_table(Place::parse(address)?, table, None, None)
    }

    /// A table of inputs that a function takes whole, by `name`.
    pub fn argument(&mut self, address: &str, name: &str, table: Table) -> Result<()> {
        self.write_table(Place::parse(address)?, table, Some(name), None)
    }

    /// The same with room for so many rows in all, for a history that is pasted in.
    pub fn long_argument(&mut self, address: &str, name: &str, table: Table, rows: usize) -> Result<()> {
        self.write_table(Place::parse(address)?, table, Some(name), Some(rows))
    }

    /// A formula that spills a table with its headings. Nothing may lie below it, so it can grow without end.
    pub fn spill(
        &mut self,
        address: &str,
        words: (&str, &str),
        name: &str,
        formula: &str,
        kinds: &[Kind],
    ) -> Result<()> {
        let (at, columns) = (Place::parse(address)?, Vec::from_iter(kinds.iter().map(|&kind| ("", kind))));
        let anchor = at.down(3);
        self.make_room(at, words, anchor, &columns)?;
        self.name_result(name, anchor, anchor);
        self.formula(anchor, formula, &style::band(kinds[0]).set_text_wrap())
    }

    /// A spill under headings of the sheet's own. Its name covers its room, so other formulas can take it.
    pub fn spill_under(
        &mut self,
        address: &str,
        words: (&str, &str),
        name: &str,
        formula: &str,
        columns: &[(&str, Kind)],
    ) -> Result<()> {
        let at = Place::parse(address)?;
        let anchor = at.down(4);
        self.make_room(at, words, anchor, columns)?;
        self.name_result(name, anchor, at.down(ROOM).right(columns.len() - 1));
        self.formula(anchor, formula, &columns[0].1.format())
    }

    fn make_room(
        &mut self,
        at: Place,
        (title, caption): (&str, &str),
        anchor: Place,
        columns: &[(&str, Kind)],
    ) -> Result<()> {
        self.put(at, title, &style::heading())?;
        self.reason(at.down(1), at.down(2).right(columns.len() - 1), &[anchor], caption)?;
        for (index, &(heading, kind)) in columns.iter().enumerate() {
            self.worksheet.set_column_format(at.right(index).column, &kind.format())?;
            self.put(at.down(3).right(index), heading, &style::band(kind).set_text_wrap())?;
        }
        let (first, last) = (at.down(4), at.down(ROOM).right(columns.len() - 1));
        let is_filled = format!("${}{}<>\"\"", column_number_to_name(first.column), first.row + 1);
        self.format_when(first, last, &is_filled, style::ruled(Format::new()))
    }

    /// An array formula over a fixed range, which stores the table's values whatever Floater would make of it.
    pub fn stored_array(&mut self, address: &str, name: &str, formula: &str, table: Table) -> Result<()> {
        let (at, rows) = (Place::parse(address)?, split(table.rows));
        let (first, kind) = (at.down(4), table.columns[0].kind);
        let last = first.down(rows.len() - 1).right(table.columns.len() - 1);
        let (formula, format) = (kind.storing(formula, &rows[0][0])?, style::ruled(kind.format()));
        self.write_headings(at, &table, None)?;
        // This fills the range with zeros, so the values go in afterwards.
        self.worksheet.write_array_formula_with_format(
            first.row,
            first.column,
            last.row,
            last.column,
            formula,
            &format,
        )?;
        for (row, cells) in rows.iter().enumerate() {
            for (index, column) in table.columns.iter().enumerate().skip(usize::from(row == 0)) {
                let (value, format) = (column.kind.value(&cells[index])?, style::ruled(column.kind.format()));
                self.put(first.down(row).right(index), value, &format)?;
            }
        }
        self.name_result(name, first, last);
        Ok(())
    }

    /// The same with a formula in each cell, made from its row and column, counted from zero, and its kind.
    pub fn stored_cells(
        &mut self,
        address: &str,
        name: &str,
        formula: impl Fn(usize, usize, Kind) -> String,
        table: Table,
    ) -> Result<()> {
        let (at, rows) = (Place::parse(address)?, split(table.rows));
        self.write_headings(at, &table, None)?;
        for (row, cells) in rows.iter().enumerate() {
            for (index, &Column { kind, .. }) in table.columns.iter().enumerate() {
                let (cell, stored) =
                    (at.down(4 + row).right(index), kind.storing(&formula(row, index, kind), &cells[index])?);
                self.worksheet.write_with_format(
                    cell.row,
                    cell.column,
                    stored,
                    &style::ruled(kind.format()),
                )?;
            }
        }
        self.name_result(name, at.down(4), at.down(3 + rows.len()).right(table.columns.len() - 1));
        Ok(())
    }

    /// The caption gives way to a warning while `overflow` counts any cell.
    fn write_headings(&mut self, at: Place, table: &Table, overflow: Option<&str>) -> Result<()> {
        self.put(at, table.title, &style::heading())?;
        let (first, last, caption) = (at.down(1), at.down(2).right(table.columns.len() - 1), table.caption);
        match overflow.map(|count| format!("IF({count}>0,{},{})", quoted(STRAY_ROW), quoted(caption))) {
            Some(formula) => self.small_print(first, last, &formula, caption)?,
            None => self.merge(first, last, caption, &style::note())?,
        }
        for (index, column) in table.columns.iter().enumerate() {
            self.put(at.down(3).right(index), column.heading, &style::band(column.kind).set_text_wrap())?;
        }
        Ok(())
    }

    /// A formula that counts the filled cells under a table's own columns, if it has any.
    fn overflow(
        &mut self,
        headings: Place,
        table: &Table,
        room: usize,
        argument: Option<&str>,
    ) -> Option<String> {
        let own = table
            .columns
            .iter()
            .filter(|column| matches!(column.content, Content::Input(_) | Content::Fixed));
        let last = headings.down(room).right(own.count().checked_sub(1)?);
        self.watch_under(headings, last, argument)
    }

    /// Adds to the sheet's stray rows a count of the filled cells under a table, and gives that formula.
    ///
    /// It takes one range from another, because a range that began under the table would move down past an inserted row.
    pub(super) fn watch_under(
        &mut self,
        headings: Place,
        last: Place,
        argument: Option<&str>,
    ) -> Option<String> {
        let [inside, to_the_foot] = [last, Place { row: LAST_ROW, ..last }].map(|last| {
            Name { name: String::new(), sheet: self.worksheet.name(), first: headings, last }.reference()
        });
        let count = format!("(COUNTA({to_the_foot})-COUNTA({inside}))");
        // A name that has been stretched, as over whole columns, takes in the rows below.
        let count =
            argument.map_or(count.clone(), |name| format!("IF(ROWS({name})<ROWS({inside}),{count},0)"));
        self.overflows.as_mut()?.push(count.clone());
        Some(count)
    }

    fn write_table(
        &mut self,
        at: Place,
        table: Table,
        argument: Option<&str>,
        reach: Option<usize>,
    ) -> Result<()> {
        let (first, rows) = (at.down(4), split(table.rows));
        let room = rows.len() + table.spare;
        let overflow = self.overflow(at.down(3), &table, reach.unwrap_or(room), argument);
        // A name over whole columns takes in the caption, which therefore must not depend on that name.
        self.write_headings(at, &table, overflow.as_deref().filter(|_| argument.is_none()))?;
        let (mut inputs, mut calls) = (Vec::new(), Vec::new());
        for (index, column) in table.columns.into_iter().enumerate() {
            let (top, format) = (first.right(index), (column.look)(column.kind.format()));
            for (row, cell) in (0..room).map(|row| (row, top.down(row))) {
                match &column.content {
                    Content::Input(_) => {}
                    Content::Fixed => self.put(cell, column.kind.value(&rows[row][index])?, &format)?,
                    Content::Formula(text) => {
                        self.formula(cell, &text.replace('#', &(cell.row + 1).to_string()), &format)?;
                    }
                    Content::Spill(text) if row == 0 => self.formula(cell, text, &format)?,
                    Content::Spill(_) => self.put(cell, Value::Empty, &format)?,
                    Content::Reason(warnings) => {
                        let calls: Vec<Place> = calls.iter().map(|top: &Place| top.down(row)).collect();
                        let warnings = warnings.replace('#', &(cell.row + 1).to_string());
                        self.formula(cell, &first_reason(&calls, &warnings), &format)?;
                    }
                }
            }
            match (&column.name, &column.content) {
                (Some(name), Content::Input(_)) => self.name(name, top, top.down(room - 1)),
                (Some(name), _) => self.name_result(name, top, top.down(room - 1)),
                (None, _) => {}
            }
            match column.content {
                Content::Input(choices) => {
                    ensure!(inputs.len() == index, "the inputs of {} come first", table.title);
                    inputs.push((column.kind, choices));
                }
                Content::Formula(text) | Content::Spill(text) if text.contains("_xll.") => calls.push(top),
                _ => {}
            }
        }
        if inputs.is_empty() {
            return Ok(());
        }
        match (argument, reach) {
            (Some(name), Some(rows)) => {
                self.paste_area(name, first, &Vec::from_iter(inputs.iter().map(|input| input.0)), rows)?;
            }
            (Some(name), None) => self.name(name, first, first.down(room - 1).right(inputs.len() - 1)),
            (None, _) => {}
        }
        let (sheet, is_one_argument) = (self.worksheet.name(), argument.is_some());
        self.input(Input { sheet, first, columns: inputs, rows, room, is_one_argument }, |format| format)
    }
}

fn split(rows: &str) -> Vec<Vec<String>> {
    let cells = |line: &str| line.split(',').map(|cell| cell.trim().to_owned()).collect();
    rows.trim().lines().map(cells).collect()
}
