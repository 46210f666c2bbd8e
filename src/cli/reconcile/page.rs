//! A sheet of the report, written a row at a time. Text is only ever written as text.

use crate::Value;
use anyhow::Result;
use rust_xlsxwriter::{Color, Format, FormatAlign, Workbook, Worksheet};

use crate::cli::display::{self, EXCEL_DIGITS};
use crate::workbook::address::{SHEET_COLUMNS, SHEET_ROWS};

/// The characters of a cell's text that are kept, well within Excel's limit.
const MAX_TEXT: usize = 16_000;

const HEADING_COLOUR: Color = Color::RGB(0x1F_3864);

/// Excel's code for A4 paper.
const A4: u8 = 9;

/// The total width of columns that is still legible across one page.
const PAGE_WIDTH: u16 = 250;

pub struct Page<'a> {
    sheet: &'a mut Worksheet,
    row: u32,
    text: Format,
    number: Format,
    small_number: Format,
    date: Format,
}

pub fn text(text: impl ToString) -> Value {
    Value::Text(text.to_string())
}

impl<'a> Page<'a> {
    /// Adds a sheet with columns of these widths, which prints on landscape pages.
    pub fn new(report: &'a mut Workbook, name: &str, widths: &[u16]) -> Result<Self> {
        let sheet = report.add_worksheet().set_name(name)?;
        sheet
            .set_landscape()
            .set_paper_size(A4)
            .set_print_fit_to_pages(widths.iter().sum::<u16>().div_ceil(PAGE_WIDTH), 0)
            .set_footer("&L&A&RPage &P of &N");
        for (column, &width) in (0..).zip(widths) {
            sheet.set_column_width(column, width)?;
        }
        let number = Format::new().set_align(FormatAlign::Top);
        Ok(Self {
            sheet,
            row: 0,
            text: number
                .clone()
                .set_text_wrap()
                .set_align(FormatAlign::Left)
                .set_indent(1)
                .set_quote_prefix(),
            small_number: number.clone().set_num_format("0.000E+00"),
            date: number.clone().set_num_format("yyyy-mm-dd"),
            number,
        })
    }

    pub fn title(&mut self, title: &str) -> Result<()> {
        let format = Format::new().set_bold().set_font_size(14).set_font_color(HEADING_COLOUR);
        self.styled_row(&[title], &format)
    }

    /// A line of text that runs across the columns.
    pub fn line(&mut self, line: &str) -> Result<()> {
        self.styled_row(&[line], &Format::new().set_quote_prefix())
    }

    pub fn heading(&mut self, titles: &[&str]) -> Result<()> {
        let format =
            Format::new().set_bold().set_font_color(Color::White).set_background_color(HEADING_COLOUR);
        self.styled_row(titles, &format.set_align(FormatAlign::Center))
    }

    pub fn gap(&mut self) {
        self.row = (self.row + 1).min(SHEET_ROWS);
    }

    pub fn row(&mut self, values: impl IntoIterator<Item = Value>) -> Result<()> {
        if self.has_room()? {
            for (column, value) in (0..SHEET_COLUMNS as u16).zip(values) {
                self.cell(column, &value)?;
            }
        }
        self.gap();
        Ok(())
    }

    /// Fills the sheet with one list, whose headings filter it and stay in view.
    pub fn list(mut self, titles: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Result<()> {
        self.heading(titles)?;
        for row in rows {
            self.row(row)?;
        }
        self.sheet.autofilter(0, 0, self.row - 1, titles.len() as u16 - 1)?;
        self.sheet.set_freeze_panes(1, 2)?.set_repeat_rows(0, 0)?.set_repeat_columns(0, 1)?;
        if self.row == 1 {
            self.line("None.")?;
        }
        Ok(())
    }

    fn styled_row(&mut self, texts: &[&str], format: &Format) -> Result<()> {
        if self.has_room()? {
            for (column, text) in (0..).zip(texts) {
                self.sheet.write_string_with_format(self.row, column, clipped(text), format)?;
            }
        }
        self.gap();
        Ok(())
    }

    /// Whether another row fits. The sheet's last row is kept to say that some did not.
    fn has_room(&mut self) -> Result<bool> {
        let last_row = SHEET_ROWS - 1;
        if self.row >= last_row {
            self.sheet.write_string(last_row, 0, "The sheet is full: later rows are left out.")?;
        }
        Ok(self.row < last_row)
    }

    fn cell(&mut self, column: u16, value: &Value) -> Result<()> {
        let format = match value {
            Value::Empty => return Ok(()),
            Value::Date(_) => &self.date,
            Value::Number(number) if *number != 0.0 && number.abs() < 1e-4 => &self.small_number,
            Value::Number(_) => &self.number,
            other => {
                let shown = clipped(&display::cell(other, EXCEL_DIGITS));
                self.sheet.write_string_with_format(self.row, column, shown, &self.text)?;
                return Ok(());
            }
        };
        self.sheet.write_number_with_format(
            self.row,
            column,
            value.as_number().unwrap_or_default(),
            format,
        )?;
        Ok(())
    }
}

fn clipped(text: &str) -> String {
    match text.char_indices().nth(MAX_TEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
