//! A worksheet: its title, page set-up, names, notes and single cells.

use anyhow::{Context, Result};
use floater::Value;
use rust_xlsxwriter::{ConditionalFormatFormula, Format, Worksheet};

use super::{Input, Name, Place, style};

/// The last row of a sheet, counted from zero.
pub(super) const LAST_ROW: u32 = 1_048_575;
const A4: u8 = 9;
const GUTTER: f64 = 1.5;

pub struct Sheet {
    pub worksheet: Worksheet,
    pub(super) names: Vec<Name>,
    pub(super) inputs: Vec<Input>,
    pub(super) results: Vec<String>,
    /// For each table of inputs, a formula that counts the filled cells under it. `None` if tables lie under others.
    pub(super) overflows: Option<Vec<String>>,
}

impl Sheet {
    /// A landscape sheet, one page wide. `widths` start at column B, and row 4 is the first that is free.
    pub fn new(name: &str, title: &str, subtitle: &str, widths: &[u8]) -> Result<Self> {
        let mut worksheet = Worksheet::new();
        worksheet.set_name(name)?.set_screen_gridlines(false).set_column_width(0, GUTTER)?;
        for (column, &width) in (1..).zip(widths) {
            worksheet.set_column_width(column, width)?;
        }
        worksheet.set_row_height(0, 30)?.set_row_height(2, 9)?.set_freeze_panes(2, 0)?;
        worksheet.write_with_format(0, 1, title, &style::title())?;
        worksheet.write_with_format(1, 1, subtitle, &style::subtitle())?;
        worksheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0);
        worksheet.set_margins(0.4, 0.4, 0.5, 0.7, 0.3, 0.35).set_footer("&L&8&F: &A&R&8Page &P of &N");
        Ok(Self {
            worksheet,
            names: Vec::new(),
            inputs: Vec::new(),
            results: Vec::new(),
            overflows: Some(Vec::new()),
        })
    }

    /// For a sheet on which one table lies under another, so that what is under a table is no stray row.
    pub fn with_stacked_tables(self) -> Self {
        Self { overflows: None, ..self }
    }

    /// A test of whether anything has been typed under one of the sheet's tables, where no formula would see it.
    pub fn has_stray_rows(&self) -> String {
        format!("{}>0", self.overflows.as_deref().unwrap_or_default().join("+"))
    }

    /// Keeps a row of headings, counted from one, in view and on each printed page.
    pub fn keep_headings(&mut self, row: u32) -> Result<()> {
        self.worksheet.set_freeze_panes(row, 0)?.set_repeat_rows(row - 1, row - 1)?;
        Ok(())
    }

    /// Makes a row, counted from one, tall enough for two lines.
    pub fn two_lines(&mut self, row: u32) -> Result<()> {
        self.worksheet.set_row_height(row - 1, 31)?;
        Ok(())
    }

    /// Prints only so many columns from column B, so that long text in the last does not shrink the page.
    pub fn print_columns(&mut self, columns: usize) -> Result<()> {
        self.worksheet.set_print_area(0, 0, LAST_ROW, columns as u16)?;
        Ok(())
    }

    /// The sentence that a sheet leads with, which is red while `is_bad`.
    pub fn headline(
        &mut self,
        name: &str,
        first: Place,
        last: Place,
        formula: &str,
        is_bad: &str,
    ) -> Result<()> {
        self.worksheet.set_row_height(first.row, 38)?.set_row_height(first.row + 1, 9)?;
        self.merge(first, last, "", &style::headline())?;
        self.worksheet.write_formula_with_format(first.row, first.column, formula, &style::headline())?;
        self.name_result(name, first, first);
        self.format_when(first, first, is_bad, style::alarm(Format::new()))
    }

    /// Small print over a range such as `B20:H22`.
    pub fn note(&mut self, range: &str, text: &str) -> Result<()> {
        let (first, last) = range.split_once(':').context("a range has a colon")?;
        self.merge(Place::parse(first)?, Place::parse(last)?, text, &style::note())
    }

    pub fn merge(&mut self, first: Place, last: Place, text: &str, format: &Format) -> Result<()> {
        self.worksheet.merge_range(first.row, first.column, last.row, last.column, text, format)?;
        Ok(())
    }

    pub fn put(&mut self, at: Place, value: impl Into<Value>, format: &Format) -> Result<()> {
        let Place { row, column } = at;
        match value.into() {
            Value::Text(text) => self.worksheet.write_string_with_format(row, column, text, format),
            other => match other.as_number() {
                Some(number) => self.worksheet.write_number_with_format(row, column, number, format),
                None => self.worksheet.write_blank(row, column, format),
            },
        }?;
        Ok(())
    }

    /// An add-in's call is stored as a dynamic array, or Excel would put an `@` before it.
    pub fn formula(&mut self, at: Place, formula: &str, format: &Format) -> Result<()> {
        if formula.contains("_xll.") {
            return self.array_formula(at, formula, format);
        }
        self.worksheet.write_formula_with_format(at.row, at.column, formula, format)?;
        Ok(())
    }

    /// A formula that takes its ranges whole.
    pub fn array_formula(&mut self, at: Place, formula: &str, format: &Format) -> Result<()> {
        self.worksheet.write_dynamic_formula_with_format(at.row, at.column, formula, format)?;
        Ok(())
    }

    /// Small print that gives way, in red, to the reason for the first error among `watched`.
    pub fn reason(&mut self, first: Place, last: Place, watched: &[Place], otherwise: &str) -> Result<()> {
        self.small_print(first, last, &first_reason(watched, &quoted(otherwise)), otherwise)
    }

    /// A line in red under the subtitle, as far as a column, which is empty while every one of `warnings` is.
    ///
    /// Each warning is a formula for some text.
    pub fn warnings(&mut self, name: &str, last_column: char, lines: u8, warnings: &[String]) -> Result<()> {
        let (first, format) = (Place::parse("B3")?, style::alarm(style::note()));
        self.worksheet.set_row_height(first.row, 13 * lines)?;
        self.merge(first, Place::parse(&format!("{last_column}3"))?, "", &format)?;
        let formula = format!(r#"_xlfn.TEXTJOIN(" ",TRUE,{})"#, warnings.join(","));
        self.worksheet.write_formula_with_format(first.row, first.column, &*formula, &format)?;
        self.name_result(name, first, first);
        Ok(())
    }

    /// A warning for another sheet to show, while anything is typed under one of this sheet's tables.
    pub fn stray_row_warning(&self) -> String {
        let warning = format!(
            "A row under a table on the {} sheet is left out: insert it above the table's last row.",
            self.worksheet.name()
        );
        format!(r#"IF({},{},"")"#, self.has_stray_rows(), quoted(&warning))
    }

    /// A formula in small print, which is red unless it gives its `usual` text.
    pub fn small_print(&mut self, first: Place, last: Place, formula: &str, usual: &str) -> Result<()> {
        self.merge(first, last, "", &style::note())?;
        self.worksheet.write_formula_with_format(first.row, first.column, formula, &style::note())?;
        self.format_when(first, first, &format!("{first}<>{}", quoted(usual)), style::alarm(Format::new()))
    }

    pub fn format_when(&mut self, first: Place, last: Place, rule: &str, format: Format) -> Result<()> {
        let rule = ConditionalFormatFormula::new().set_rule(rule).set_format(format);
        self.worksheet.add_conditional_format(first.row, first.column, last.row, last.column, &rule)?;
        Ok(())
    }

    pub fn name(&mut self, name: &str, first: Place, last: Place) {
        self.names.push(Name { name: name.to_owned(), sheet: self.worksheet.name(), first, last });
    }

    pub fn name_result(&mut self, name: &str, first: Place, last: Place) {
        self.name(name, first, last);
        self.results.push(name.to_owned());
    }

    /// Writes a block of inputs, with its empty rows.
    pub(super) fn input(&mut self, input: Input, adjust: impl Fn(Format) -> Format) -> Result<()> {
        for (index, (kind, choices)) in input.columns.iter().enumerate() {
            let (top, format) = (input.first.right(index), style::input(adjust(kind.format())));
            for row in 0..input.room {
                let text = input.rows.get(row).map_or("", |cells| &cells[index]);
                self.put(top.down(row), kind.value(text)?, &format)?;
            }
            if let Some(choices) = choices {
                let (bottom, list) = (top.down(input.room - 1), choices.validation()?);
                self.worksheet.add_data_validation(top.row, top.column, bottom.row, top.column, &list)?;
            }
        }
        self.inputs.push(input);
        Ok(())
    }
}

/// A formula for FRN_WHY of the first of `cells` that holds an error. `otherwise` is a formula too.
pub(super) fn first_reason(cells: &[Place], otherwise: &str) -> String {
    let reason = |rest, cell| format!("IF(ISERROR({cell}),_xll.FRN_WHY({cell}),{rest})");
    cells.iter().rev().fold(otherwise.to_owned(), reason)
}

/// Text as a formula holds it.
pub fn quoted(text: &str) -> String {
    assert!(text.len() <= 255, "Excel allows no longer a text in a formula: {text}");
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// A cell's text without stray spaces, non-breaking ones included.
pub fn trimmed(cell: &str) -> String {
    format!(r#"TRIM(SUBSTITUTE({cell},_xlfn.UNICHAR(160)," "))"#)
}

/// The warnings that `check` gives for a result. An error's reason has its own place, under the result.
pub fn warning(result: &str, check: &str) -> String {
    format!(r#"IF(ISERROR({result}),"",{check})"#)
}
