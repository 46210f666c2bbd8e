//! Excel's own calendar, from serial 0 to the year 9999. It has a 0 January 1900 and a 29 February 1900.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};

use super::{Date, Ymd};

/// One of Excel's dates, which may lie outside the dates that Floater prices on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ExcelSerial(i32);

impl ExcelSerial {
    const ALL: RangeInclusive<i32> = 0..=2_958_465;
    /// From here on, Excel's serials are the real calendar's.
    const FIRST_OF_MARCH_1900: i32 = 61;

    pub fn new(serial: i32) -> Option<Self> {
        Self::ALL.contains(&serial).then_some(Self(serial))
    }

    /// As Excel's DATE: a year under 1900 counts from 1900, and spare months and days carry over.
    pub fn from_parts(year: i32, month: i32, day: i32) -> Option<Self> {
        let year = if year < 1900 { year + 1900 } else { year };
        let months = year * 12 + month - 1;
        let first = Date::from_ymd(months.div_euclid(12), months.rem_euclid(12) as u32 + 1, 1)?.serial();
        Self::new(first - i32::from(first < Self::FIRST_OF_MARCH_1900) + day - 1)
    }

    pub fn serial(self) -> i32 {
        self.0
    }

    /// As Excel's YEAR, MONTH and DAY.
    pub fn ymd(self) -> Ymd {
        match self.0 {
            ..=31 => Ymd { year: 1900, month: 1, day: self.0 as u32 },
            32..Self::FIRST_OF_MARCH_1900 => Ymd { year: 1900, month: 2, day: self.0 as u32 - 31 },
            _ => {
                let date = NaiveDate::from(Date::from_serial(self.0));
                Ymd { year: date.year(), month: date.month(), day: date.day() }
            }
        }
    }
}

impl From<Date> for ExcelSerial {
    fn from(date: Date) -> Self {
        Self(date.serial())
    }
}
