//! A sheet of the report, written a row at a time. Text is only ever written as text.

use anyhow::Result;
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet};

use crate::Value;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::cli::wrapping::{clipped, wrapped_lines};
use crate::workbook::address::{SHEET_COLUMNS, SHEET_ROWS};

const HEADING_COLOUR: Color = Color::RGB(0x1F_3864);
const RULE_COLOUR: Color = Color::RGB(0xBF_BFBF);

/// Excel's code for A4 paper.
const A4: u8 = 9;

/// The total width of columns that is still legible across one page.
const PAGE_WIDTH: u16 = 215;

/// Heights in points. The greatest is Excel's limit.
const LINE_HEIGHT: f64 = 15.0;
const ROW_PADDING: f64 = 3.0;
const SIGNATURE_HEIGHT: f64 = 36.0;
const MAX_HEIGHT: f64 = 409.0;

/// How a figure under each size is shown, so that it fits a column. The cell holds it in full.
const FIGURE_FORMATS: [(f64, &str); 5] =
    [(1e-4, "0.000E+00"), (10.0, "0.0########"), (1e3, "0.00######"), (1e6, "#,##0.00##"), (1e9, "#,##0.00")];

pub struct Page<'a> {
    sheet: &'a mut Worksheet,
    widths: Vec<u16>,
    row: u32,
    text: Format,
    number: Format,
    /// For each of `FIGURE_FORMATS`.
    figures: [Format; FIGURE_FORMATS.len()],
    whole: Format,
    date: Format,
}

pub fn text(text: impl ToString) -> Value {
    Value::Text(text.to_string())
}

impl<'a> Page<'a> {
    /// Adds a sheet with columns of these widths, which prints on landscape pages. A width of 0 hides a column.
    pub fn new(report: &'a mut Workbook, name: &str, widths: &[u16]) -> Result<Self> {
        let sheet = report.add_worksheet().set_name(name)?;
        sheet
            .set_landscape()
            .set_paper_size(A4)
            .set_margins(0.4, 0.4, 0.5, 0.7, 0.3, 0.35)
            .set_screen_gridlines(false)
            .set_print_fit_to_pages(widths.iter().sum::<u16>().div_ceil(PAGE_WIDTH), 0)
            .set_footer(concat!("&L&A&CFloater ", env!("CARGO_PKG_VERSION"), "&RPage &P of &N"));
        for (column, &width) in (0..).zip(widths) {
            sheet.set_column_width(column, width)?;
        }
        let number = Format::new()
            .set_align(FormatAlign::Top)
            .set_border_bottom(FormatBorder::Thin)
            .set_border_bottom_color(RULE_COLOUR);
        Ok(Self {
            sheet,
            widths: widths.to_vec(),
            row: 0,
            text: number
                .clone()
                .set_text_wrap()
                .set_align(FormatAlign::Left)
                .set_indent(1)
                .set_quote_prefix(),
            figures: FIGURE_FORMATS.map(|(_, pattern)| number.clone().set_num_format(pattern)),
            whole: number.clone().set_num_format("#,##0"),
            date: number.clone().set_num_format("yyyy-mm-dd"),
            number,
        })
    }

    pub fn title(&mut self, title: &str) -> Result<()> {
        let format = Format::new().set_bold().set_font_size(14).set_font_color(HEADING_COLOUR);
        self.write(vec![text(title)], Some(&format), true, LINE_HEIGHT * 1.5)
    }

    /// A paragraph that runs across the columns.
    pub fn line(&mut self, line: &str) -> Result<()> {
        let format = Format::new().set_quote_prefix().set_text_wrap().set_align(FormatAlign::Top);
        self.write(vec![text(line)], Some(&format), true, 0.0)
    }

    pub fn heading(&mut self, titles: &[&str]) -> Result<()> {
        let format = heading_format().set_align(FormatAlign::Center);
        self.write(titles.iter().map(text).collect(), Some(&format), false, 0.0)
    }

    /// A gap, and then the heading of some wide rows.
    pub fn section(&mut self, titles: &[&str]) -> Result<()> {
        self.gap();
        let format = heading_format().set_align(FormatAlign::Left).set_indent(1);
        self.write(titles.iter().map(text).collect(), Some(&format), true, 0.0)
    }

    pub fn gap(&mut self) {
        self.row = (self.row + 1).min(SHEET_ROWS);
    }

    pub fn row(&mut self, values: impl IntoIterator<Item = Value>) -> Result<()> {
        self.write(values.into_iter().take(SHEET_COLUMNS as usize).collect(), None, false, 0.0)
    }

    /// A row whose last cell runs across the remaining columns.
    pub fn wide_row(&mut self, values: impl IntoIterator<Item = Value>) -> Result<()> {
        self.write(values.into_iter().collect(), None, true, 0.0)
    }

    /// A ruled line for each person, with room for a name, a signature and a date.
    pub fn lines_to_sign(&mut self, roles: &[&str]) -> Result<()> {
        self.gap();
        let format = Format::new().set_border_bottom(FormatBorder::Thin).set_indent(1);
        for role in roles {
            let mut cells = vec![Value::Empty; self.widths.len()];
            cells[0] = text(format!("{role} (name)"));
            cells[2] = text("Signature");
            cells[self.widths.len() - 2] = text("Date");
            self.write(cells, Some(&format), false, SIGNATURE_HEIGHT)?;
        }
        Ok(())
    }

    /// Fills the sheet with one list, whose headings filter it and stay in view.
    pub fn list(mut self, titles: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Result<()> {
        self.sheet.set_header("&L&B&A").set_margins(0.4, 0.4, 0.7, 0.7, 0.35, 0.35);
        self.heading(titles)?;
        for row in rows {
            self.row(row)?;
        }
        self.sheet.autofilter(0, 0, self.row - 1, titles.len() as u16 - 1)?;
        self.sheet.set_freeze_panes(1, 2)?.set_repeat_rows(0, 0)?.set_repeat_columns(0, 1)?;
        if self.row == 1 {
            self.row([text("None.")])?;
        }
        Ok(())
    }

    /// Writes a row and sets its height, since a program that opens the file may not fit wrapped text by itself.
    fn write(
        &mut self,
        values: Vec<Value>,
        format: Option<&Format>,
        is_wide: bool,
        least_height: f64,
    ) -> Result<()> {
        if self.has_room()? {
            let mut lines = 1;
            for (column, value) in values.iter().enumerate() {
                let is_merged = is_wide && column + 1 == values.len() && values.len() < self.widths.len();
                let last = if is_merged { self.widths.len() - 1 } else { column };
                if let (Value::Text(text), Some(widths @ [1..=u16::MAX, ..])) =
                    (value, self.widths.get(column..=last))
                {
                    lines = lines.max(wrapped_lines(text, widths.iter().sum::<u16>().into()));
                }
                self.cell(column as u16, last as u16, value, format)?;
            }
            let height = (lines as f64 * LINE_HEIGHT + ROW_PADDING).clamp(least_height, MAX_HEIGHT);
            self.sheet.set_row_height(self.row, height)?;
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

    fn cell(&mut self, column: u16, last_column: u16, value: &Value, format: Option<&Format>) -> Result<()> {
        let format = format.unwrap_or(match value {
            Value::Date(_) => &self.date,
            Value::Number(number) => match FIGURE_FORMATS.iter().position(|(limit, _)| number.abs() < *limit)
            {
                Some(_) if number.fract() == 0.0 => &self.whole,
                Some(index) => &self.figures[index],
                None => &self.number,
            },
            _ => &self.text,
        });
        if last_column > column {
            self.sheet.merge_range(self.row, column, self.row, last_column, "", format)?;
        }
        match value.as_number() {
            Some(number) => self.sheet.write_number_with_format(self.row, column, number, format)?,
            None => {
                let shown = clipped(&display::cell(value, EXCEL_DIGITS));
                self.sheet.write_string_with_format(self.row, column, shown, format)?
            }
        };
        Ok(())
    }
}

fn heading_format() -> Format {
    let format = Format::new().set_bold().set_font_color(Color::White).set_background_color(HEADING_COLOUR);
    format.set_text_wrap().set_align(FormatAlign::Top)
}
