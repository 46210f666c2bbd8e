//! Reading words, numbers and dates as people type them.

mod count;
mod date;
mod heading;
mod key;
mod number;
mod plain;
mod time_of_day;

pub(crate) use count::{CountUnit, without_unit};
pub(crate) use date::{
    DayOrders, Moment, TextDate, month_of_six_digits, parse_date, parse_day_month, parse_month,
};
pub(crate) use heading::{Heading, Scale, holds_figure, is_placeholder, is_source_line};
pub(crate) use key::Key;
pub(crate) use number::{
    DecimalMark, Notation, NumberFault, has_rate_unit, parse_number, parse_styled_number,
};
pub(crate) use plain::is_space;
pub(crate) use time_of_day::parse_time;
