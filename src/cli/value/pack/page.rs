//! A sheet of the pack, written a row at a time for A4 paper. Text is only ever written as text.

use anyhow::Result;
use rust_xlsxwriter::{Chart, Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet};

use crate::Value;
use crate::cli::display::{self, EXCEL_DIGITS};
use crate::cli::wrapping::{clipped, wrapped_lines};

pub const NAVY: Color = Color::RGB(0x1F_3864);
pub const RED: Color = Color::RGB(0xC0_0000);
pub const GREEN: Color = Color::RGB(0x2E_7D32);
pub const RULE: Color = Color::RGB(0xD9_D9D9);

/// Excel's code for A4 paper.
const A4: u8 = 9;

/// Heights in points. The greatest is Excel's limit.
const LINE_HEIGHT: f64 = 15.0;
const ROW_PADDING: f64 = 2.0;
const SIGNATURE_HEIGHT: f64 = 34.0;
const MAX_HEIGHT: f64 = 409.0;

/// A chart's height, in rows and in the pixels of one row.
const CHART_ROWS: u32 = 17;
const ROW_PIXELS: u32 = 20;
const CHARACTER_PIXELS: u32 = 7;

/// A longer sheet goes to a temporary file as it is written, to keep memory small.
const ROWS_IN_MEMORY: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Paper {
    Portrait,
    Landscape,
}

/// How a column shows its cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Text,
    /// Small text of a fixed width, for checksums.
    Code,
    Date,
    Whole,
    /// Two decimals, for money, durations and basis points.
    Cents,
    Price,
    Percent,
    Factor,
}

impl Style {
    fn format(self) -> Format {
        let format = Format::new()
            .set_align(FormatAlign::Top)
            .set_border_bottom(FormatBorder::Thin)
            .set_border_bottom_color(RULE);
        let text =
            format.clone().set_text_wrap().set_align(FormatAlign::Left).set_indent(1).set_quote_prefix();
        let number = |pattern| format.clone().set_num_format(pattern).set_align(FormatAlign::Right);
        match self {
            Self::Text => text,
            Self::Code => {
                text.set_font_name("Courier New").set_font_size(8).set_align(FormatAlign::VerticalCenter)
            }
            Self::Date => number("yyyy-mm-dd").set_align(FormatAlign::Left).set_indent(1),
            Self::Whole => number("#,##0"),
            Self::Cents => number("#,##0.00"),
            Self::Price => number("0.00000"),
            Self::Percent => number("0.000%"),
            Self::Factor => number("0.00000000"),
        }
    }
}

/// A table's column: its heading, its style, and how many of the sheet's columns it spans.
pub struct Column {
    heading: String,
    style: Style,
    span: u16,
    format: Format,
}

impl Column {
    pub fn new(heading: impl Into<String>, style: Style) -> Self {
        Self { heading: heading.into(), style, span: 1, format: style.format() }
    }

    pub fn spanning(self, span: u16) -> Self {
        Self { span, ..self }
    }
}

pub struct Page<'a> {
    sheet: &'a mut Worksheet,
    widths: Vec<u16>,
    columns: Vec<Column>,
    row: u32,
    breaks: Vec<u32>,
}

impl<'a> Page<'a> {
    /// Adds a sheet with columns of these widths and about so many rows, which prints one page wide.
    pub fn new(
        pack: &'a mut Workbook,
        name: &str,
        paper: Paper,
        widths: &[u16],
        rows: usize,
    ) -> Result<Self> {
        let sheet = if rows > ROWS_IN_MEMORY {
            pack.add_worksheet_with_constant_memory()?
        } else {
            pack.add_worksheet()
        };
        sheet.set_name(name)?.set_paper_size(A4).set_print_fit_to_pages(1, 0).set_screen_gridlines(false);
        sheet.set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3).set_footer("&L&F: &A&RPage &P of &N");
        if paper == Paper::Landscape {
            sheet.set_landscape();
        }
        for (column, &width) in (0..).zip(widths) {
            sheet.set_column_width(column, width)?;
        }
        Ok(Self { sheet, widths: widths.to_vec(), columns: Vec::new(), row: 0, breaks: Vec::new() })
    }

    pub fn name(&self) -> String {
        self.sheet.name()
    }

    /// The row that is written next, counted from 0.
    pub fn next_row(&self) -> u32 {
        self.row
    }

    pub fn fit_on_one_page(&mut self) {
        self.sheet.set_print_fit_to_pages(1, 1);
    }

    pub fn start_new_page(&mut self) -> Result<()> {
        self.breaks.push(self.row);
        self.sheet.set_page_breaks(&self.breaks)?;
        Ok(())
    }

    /// Puts the next row at the top of each later printed page.
    pub fn repeat_next_row(&mut self) -> Result<()> {
        self.sheet.set_repeat_rows(self.row, self.row)?;
        Ok(())
    }

    pub fn title(&mut self, title: &str) -> Result<()> {
        self.sheet.set_row_height(self.row, 24)?;
        self.unwrapped(title, &Format::new().set_bold().set_font_size(16).set_font_color(NAVY))
    }

    pub fn section(&mut self, title: &str) -> Result<()> {
        self.sheet.set_row_height(self.row, 26)?;
        self.unwrapped(title, &Format::new().set_bold().set_font_size(12).set_font_color(NAVY))
    }

    /// Text that wraps across the whole sheet.
    pub fn paragraph(&mut self, text: &str) -> Result<()> {
        self.across(text, Format::new(), 0.0)
    }

    pub fn banner(&mut self, text: &str, colour: Color) -> Result<()> {
        let format = Format::new().set_bold().set_font_color(Color::White).set_background_color(colour);
        self.across(text, format.set_align(FormatAlign::VerticalCenter).set_indent(1), 8.0)
    }

    pub fn gap(&mut self) {
        self.row += 1;
    }

    /// Starts a table with a row of headings.
    pub fn table(&mut self, columns: impl IntoIterator<Item = Column>) -> Result<()> {
        self.columns = columns.into_iter().collect();
        let headings: Vec<Value> = self.columns.iter().map(|column| column.heading.as_str().into()).collect();
        let restyle = |_, column: &Column| {
            let format =
                if column.style == Style::Code { Style::Text.format() } else { column.format.clone() };
            Some(format.set_bold().set_text_wrap().set_font_color(Color::White).set_background_color(NAVY))
        };
        self.write(&headings, restyle, 0.0)
    }

    /// Starts a table of so many rows, whose headings filter it and head each printed page.
    pub fn list(&mut self, columns: impl IntoIterator<Item = Column>, rows: usize) -> Result<()> {
        let headings = self.row;
        self.repeat_next_row()?;
        self.table(columns)?;
        self.sheet.autofilter(headings, 0, headings + rows as u32, self.columns.len() as u16 - 1)?;
        // Headings that are under a chart would freeze the whole window.
        if headings < CHART_ROWS {
            self.sheet.set_freeze_panes(headings + 1, 1)?;
        }
        Ok(())
    }

    pub fn row(&mut self, cells: &[Value]) -> Result<()> {
        self.write(cells, |_, _| None, 0.0)
    }

    /// A row in which one cell is bold and coloured.
    pub fn marked_row(&mut self, cells: &[Value], marked: usize, colour: Color) -> Result<()> {
        self.write(
            cells,
            |index, column| {
                (index == marked).then(|| column.format.clone().set_bold().set_font_color(colour))
            },
            0.0,
        )
    }

    pub fn total_row(&mut self, cells: &[Value]) -> Result<()> {
        self.write(
            cells,
            |_, column| Some(column.format.clone().set_bold().set_background_color(Color::RGB(0xF2_F2F2))),
            0.0,
        )
    }

    /// A tall row, to be filled in by hand.
    pub fn row_to_sign(&mut self, role: &str) -> Result<()> {
        let ruled = |_, column: &Column| {
            Some(column.format.clone().set_align(FormatAlign::Bottom).set_border_bottom_color(Color::Black))
        };
        self.write(&[role.into()], ruled, SIGNATURE_HEIGHT)
    }

    /// Puts a chart across the sheet at `row`, in room that [`Self::leave_room_for_chart`] left.
    pub fn place_chart(&mut self, row: u32, mut chart: Chart) -> Result<()> {
        let width: u32 = self.widths.iter().map(|&width| u32::from(width) * CHARACTER_PIXELS).sum();
        self.sheet.insert_chart_with_offset(
            row,
            0,
            chart.set_width(width).set_height((CHART_ROWS - 1) * ROW_PIXELS),
            0,
            ROW_PIXELS / 2,
        )?;
        Ok(())
    }

    /// Returns the first row of the room.
    pub fn leave_room_for_chart(&mut self) -> Result<u32> {
        let first = self.row;
        self.row += CHART_ROWS;
        (first..self.row).try_for_each(|row| self.sheet.set_row_height(row, LINE_HEIGHT).map(drop))?;
        Ok(first)
    }

    pub fn chart(&mut self, chart: Chart) -> Result<()> {
        let row = self.leave_room_for_chart()?;
        self.place_chart(row, chart)
    }

    fn unwrapped(&mut self, text: &str, format: &Format) -> Result<()> {
        self.sheet.write_string_with_format(self.row, 0, clipped(text), format)?;
        self.gap();
        Ok(())
    }

    fn across(&mut self, text: &str, format: Format, padding: f64) -> Result<()> {
        let (text, width) = (clipped(text), self.widths.iter().copied().map(usize::from).sum());
        let height = wrapped_lines(&text, width) as f64 * LINE_HEIGHT + ROW_PADDING + padding;
        self.sheet.set_row_height(self.row, height.min(MAX_HEIGHT))?;
        self.sheet.merge_range(
            self.row,
            0,
            self.row,
            self.widths.len() as u16 - 1,
            &text,
            &format.set_text_wrap().set_quote_prefix(),
        )?;
        self.gap();
        Ok(())
    }

    /// Writes a row of the table, and sets its height, since a program may not fit wrapped text by itself.
    fn write(
        &mut self,
        cells: &[Value],
        restyle: impl Fn(usize, &Column) -> Option<Format>,
        least_height: f64,
    ) -> Result<()> {
        let (row, mut first, mut lines) = (self.row, 0, 1);
        for (index, column) in self.columns.iter().enumerate() {
            let (cell, restyled) = (cells.get(index).unwrap_or(&Value::Empty), restyle(index, column));
            let (format, end) = (restyled.as_ref().unwrap_or(&column.format), first + column.span);
            if column.span > 1 {
                self.sheet.merge_range(row, first, row, end - 1, "", format)?;
            }
            if let Some(number) = cell.as_number() {
                self.sheet.write_number_with_format(row, first, number, format)?;
            } else {
                let text = clipped(&display::cell(cell, EXCEL_DIGITS));
                if column.style != Style::Code {
                    let width = self.widths[first.into()..end.into()].iter().copied().map(usize::from).sum();
                    lines = lines.max(wrapped_lines(&text, width));
                }
                self.sheet.write_string_with_format(row, first, text, format)?;
            }
            first = end;
        }
        if lines > 1 || least_height > 0.0 {
            self.sheet.set_row_height(
                row,
                (lines as f64 * LINE_HEIGHT + ROW_PADDING).clamp(least_height, MAX_HEIGHT),
            )?;
        }
        self.gap();
        Ok(())
    }
}

/// A sum as a cell. One that has no lines in it is not zero.
pub fn sum_cell(sum: Option<f64>) -> Value {
    sum.map_or("none".into(), Value::Number)
}

/// The width of a column that shows amounts as large as these to the cent, in bold.
pub fn width_for(amounts: impl Iterator<Item = f64>) -> u16 {
    let digits = amounts.map(f64::abs).sum::<f64>().max(1.0).log10() as u16 + 1;
    (digits + digits / 3 + 6).max(13)
}
