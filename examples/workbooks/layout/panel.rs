//! A panel: three columns that give a label, a value and the value's defined name.

use anyhow::Result;
use rust_xlsxwriter::{Format, FormatAlign};

use super::{Choices, Input, Kind, Place, Sheet, quoted, style};

pub struct Panel<'a> {
    sheet: &'a mut Sheet,
    next: Place,
    /// The calls since the last reason.
    calls: Vec<Place>,
}

impl Sheet {
    pub fn panel(&mut self, address: &str, title: &str) -> Result<Panel<'_>> {
        let mut panel = Panel { sheet: self, next: Place::parse(address)?, calls: Vec::new() };
        panel.band(title)?;
        Ok(panel)
    }
}

impl Panel<'_> {
    /// Starts another panel below.
    pub fn section(&mut self, title: &str) -> Result<()> {
        self.next = self.next.down(1);
        self.band(title)
    }

    pub fn input(&mut self, label: &str, name: &str, kind: Kind, value: &str) -> Result<()> {
        self.entry(label, name, (kind, None), value)
    }

    pub fn switch(&mut self, label: &str, name: &str, choices: Choices, value: &str) -> Result<()> {
        self.entry(label, name, (Kind::Switch, Some(choices)), value)
    }

    /// A percentage that the sheet's own formulas compare with, so it must be typed as a number.
    pub fn limit(&mut self, label: &str, name: &str, value: &str) -> Result<()> {
        let (cell, kind) = (self.line(label, name, style::ruled)?, Kind::Percent(2));
        self.sheet.name(name, cell, cell);
        self.sheet.put(cell, kind.value(value)?, &style::input(kind.format()))
    }

    pub fn result(&mut self, label: &str, name: &str, kind: Kind, formula: &str) -> Result<()> {
        self.calculated(label, name, kind, formula, style::ruled)
    }

    /// Repeats a named cell of another sheet, with `blank` in place of an empty one.
    pub fn echo(&mut self, label: &str, name: &str, kind: Kind, blank: &str) -> Result<()> {
        let cell = self.line(label, name, style::ruled)?;
        let value = if kind == Kind::Text { format!(r#"{name}&"""#) } else { name.to_owned() };
        let formula = format!(r#"IF({name}="",{},{value})"#, quoted(blank));
        self.sheet.formula(cell, &formula, &style::ruled(to_the_right(kind.format())))
    }

    /// A result that stands out.
    pub fn key(&mut self, label: &str, name: &str, kind: Kind, formula: &str) -> Result<()> {
        self.calculated(label, name, kind, formula, style::key)
    }

    /// A formula that stores `value`, whatever Floater would make of it.
    pub fn stored(&mut self, label: &str, name: &str, kind: Kind, formula: &str, value: &str) -> Result<()> {
        let cell = self.line(label, name, style::key)?;
        let formula = kind.storing(formula, value)?;
        self.sheet.worksheet.write_with_format(cell.row, cell.column, formula, &style::key(kind.format()))?;
        self.sheet.name_result(name, cell, cell);
        Ok(())
    }

    /// Two lines for the reason why a result above is an error. They say `otherwise` while none is.
    pub fn reason(&mut self, otherwise: &str) -> Result<()> {
        let (first, calls) = (self.next, std::mem::take(&mut self.calls));
        self.next = first.down(2);
        self.sheet.reason(first, first.down(1).right(2), &calls, otherwise)
    }

    fn band(&mut self, title: &str) -> Result<()> {
        for (column, text) in [title, "", ""].into_iter().enumerate() {
            self.sheet.put(self.next.right(column), text, &style::band(Kind::Text))?;
        }
        self.next = self.next.down(1);
        Ok(())
    }

    /// Writes a label and a name, and gives the cell between them.
    fn line(&mut self, label: &str, name: &str, look: fn(Format) -> Format) -> Result<Place> {
        let at = self.next;
        self.next = at.down(1);
        self.sheet.put(at, label, &look(Kind::Text.format()))?;
        self.sheet.put(at.right(2), name, &style::name())?;
        Ok(at.right(1))
    }

    fn entry(&mut self, label: &str, name: &str, column: (Kind, Option<Choices>), value: &str) -> Result<()> {
        let first = self.line(label, name, style::ruled)?;
        self.sheet.name(name, first, first);
        let (sheet, rows) = (self.sheet.worksheet.name(), vec![vec![value.to_owned()]]);
        let input = Input { sheet, first, columns: vec![column], rows, room: 1, is_one_argument: false };
        self.sheet.input(input, to_the_right)
    }

    fn calculated(
        &mut self,
        label: &str,
        name: &str,
        kind: Kind,
        formula: &str,
        look: fn(Format) -> Format,
    ) -> Result<()> {
        let cell = self.line(label, name, look)?;
        self.sheet.name_result(name, cell, cell);
        if formula.contains("_xll.") {
            self.calls.push(cell);
        }
        self.sheet.formula(cell, formula, &look(to_the_right(kind.format())))
    }
}

/// Words line up with the figures above and below them.
fn to_the_right(format: Format) -> Format {
    format.set_align(FormatAlign::Right).set_indent(0)
}
