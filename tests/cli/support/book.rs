//! Workbooks written a cell at a time, with the stored values that a test chooses.

use chrono::NaiveDate;
use rust_xlsxwriter::{Format, Formula, IntoExcelData, Workbook, Worksheet};

use super::archive;

/// The zero-based row and column of an address such as `B3`.
pub fn place(address: &str) -> (u32, u16) {
    let (letters, digits) = address.split_at(address.find(|it: char| it.is_ascii_digit()).unwrap());
    (digits.parse::<u32>().unwrap() - 1, rust_xlsxwriter::utility::column_name_to_number(letters))
}

/// Excel's number for a date such as `2005-08-26`.
pub fn serial(date: &str) -> f64 {
    let epoch = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap();
    (date.parse::<NaiveDate>().unwrap() - epoch).num_days() as f64
}

/// A workbook whose methods write to the sheet that was last chosen.
pub struct Book {
    workbook: Workbook,
    sheet: String,
}

impl Book {
    pub fn new(first_sheet: &str) -> Self {
        let mut book = Self { workbook: Workbook::new(), sheet: String::new() };
        book.on(first_sheet);
        book
    }

    /// Chooses a sheet, which is added if it is new.
    pub fn on(&mut self, sheet: &str) -> &mut Self {
        if self.workbook.worksheet_from_name(sheet).is_err() {
            self.workbook.add_worksheet().set_name(sheet).unwrap();
        }
        self.sheet = sheet.to_owned();
        self
    }

    pub fn worksheet(&mut self) -> &mut Worksheet {
        self.workbook.worksheet_from_name(&self.sheet).unwrap()
    }

    pub fn name(&mut self, name: &str, meaning: &str) -> &mut Self {
        self.workbook.define_name(name, meaning).unwrap();
        self
    }

    pub fn put(&mut self, address: &str, value: impl IntoExcelData) -> &mut Self {
        let (row, column) = place(address);
        self.worksheet().write(row, column, value).unwrap();
        self
    }

    pub fn date(&mut self, address: &str, date: &str) -> &mut Self {
        let (row, column) = place(address);
        self.worksheet().write_with_format(row, column, serial(date), &date_format()).unwrap();
        self
    }

    /// A formula whose stored value is 0.
    pub fn formula(&mut self, address: &str, text: &str) -> &mut Self {
        self.stored(address, text, 0)
    }

    pub fn stored(&mut self, address: &str, text: &str, value: impl ToString) -> &mut Self {
        self.put(address, Formula::new(text).set_result(value.to_string()))
    }

    /// An array formula from `address`, over as many cells as `rows` has stored values for.
    pub fn array(&mut self, kind: Array, address: &str, text: &str, rows: &[Vec<f64>]) -> &mut Self {
        let (top, left) = place(address);
        let (bottom, right) = (top + rows.len() as u32 - 1, left + rows[0].len() as u16 - 1);
        let formula = Formula::new(text).set_result(rows[0][0].to_string());
        let sheet = self.worksheet();
        match kind {
            Array::Fixed => sheet.write_array_formula(top, left, bottom, right, formula),
            Array::Spilled => sheet.write_dynamic_array_formula(top, left, bottom, right, formula),
        }
        .unwrap();
        for (row, values) in (top..).zip(rows) {
            for (column, &value) in (left..).zip(values).filter(|(column, _)| (row, *column) != (top, left)) {
                sheet.write(row, column, value).unwrap();
            }
        }
        self
    }

    /// The file without the request to calculate it on opening, so that its stored values count as Excel's.
    pub fn excel_bytes(&mut self) -> Vec<u8> {
        archive::edited(&self.bytes(), archive::WORKBOOK, r#" fullCalcOnLoad="1""#, "")
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        self.workbook.save_to_buffer().unwrap()
    }
}

#[derive(Clone, Copy)]
pub enum Array {
    /// Entered over a range with Ctrl+Shift+Enter.
    Fixed,
    /// A dynamic array.
    Spilled,
}

pub fn date_format() -> Format {
    Format::new().set_num_format("dd-mmm-yyyy")
}
