//! Where each month starts. chrono works the table out once, at compile time, so that making a coupon date or taking
//! one apart is a look-up.

use chrono::NaiveDate;

/// January 1900, counted in months from the start of year 0.
const FIRST_MONTH: i32 = 1900 * 12;
/// Up to 2201, a year past the last supported date.
const MONTH_COUNT: usize = 302 * 12;
/// Months and days in the 400 years after which the calendar repeats.
const CYCLE_MONTHS: i32 = 4_800;
const CYCLE_DAYS: i32 = 146_097;

static STARTS: [i32; MONTH_COUNT + 1] = {
    let mut starts = [0; MONTH_COUNT + 1];
    let mut index = 0;
    while index <= MONTH_COUNT {
        starts[index] = work_out_start(FIRST_MONTH + index as i32);
        index += 1;
    }
    starts
};

#[cold]
const fn work_out_start(month: i32) -> i32 {
    const SERIAL_ZERO: NaiveDate = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap();
    let first = NaiveDate::from_ymd_opt(month.div_euclid(12), month.rem_euclid(12) as u32 + 1, 1);
    first.expect("dates stay far inside chrono's range").signed_duration_since(SERIAL_ZERO).num_days() as i32
}

/// The serials of a month's first day and the next month's. Months are counted from the start of year 0.
#[inline]
pub(super) fn span(month: i32) -> (i32, i32) {
    let index = (month - FIRST_MONTH) as usize;
    if index < MONTH_COUNT {
        (STARTS[index], STARTS[index + 1])
    } else {
        (work_out_start(month), work_out_start(month + 1))
    }
}

/// The month that holds a serial, and the day of that month. No date strays before the year 1500.
#[inline]
pub(super) fn holding(serial: i32) -> (i32, u32) {
    // Months of the average length are never three days out, so this is the month or the one before it. Counting from
    // a cycle earlier keeps the division unsigned, which is the quicker.
    let days = u64::from((serial - STARTS[0] - 3 + CYCLE_DAYS) as u32);
    let estimate = FIRST_MONTH - CYCLE_MONTHS + (days * CYCLE_MONTHS as u64 / CYCLE_DAYS as u64) as i32;
    let (start, next) = span(estimate);
    let (month, start) = if serial < next { (estimate, start) } else { (estimate + 1, next) };
    (month, (serial - start) as u32 + 1)
}

#[cfg(test)]
mod tests {
    use chrono::{Datelike, Days};

    use super::*;

    #[test]
    fn agrees_with_chrono_inside_the_table_and_out() {
        let first = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap() - Days::new(146_000);
        for (serial, date) in (-146_000..400_000).zip(first.iter_days()) {
            assert_eq!(holding(serial), (date.year() * 12 + date.month0() as i32, date.day()), "{date}");
        }
    }
}
