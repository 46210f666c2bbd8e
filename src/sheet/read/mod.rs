//! The readers: one for each kind of argument, shared by every function that takes that kind.
//!
//! A table is read in four steps. `layout` finds its headings and records, `fields` chooses a column for each field,
//! `rows` reads a cell in its column's `style`, and `table` puts the records in order.

mod choice;
mod content;
mod conventions;
mod cpi;
mod curves;
mod dates;
mod fields;
mod fixings;
mod holidays;
mod layout;
mod limits;
mod lines;
mod list;
mod months;
mod numbers;
mod pairing;
mod rates;
mod reader;
mod rows;
mod statistics;
mod style;
mod switch;
mod table;
mod words;

pub use choice::Choice;
pub(super) use content::{is_data, stands_for_a_figure};
pub(super) use conventions::{
    CURVE_BASES, DATE_RULES, DAY_COUNTS, FREQUENCIES, FrequencyPairs, INTERPOLATIONS, PAYMENTS_A_YEAR,
};
pub(super) use cpi::{CpiTable, INDEX_LEVELS, cpi_month};
pub(super) use curves::{DiscountFactors, FACTORS, ListedCurve, ZERO_FIGURES, ZeroNodes, describe_dated};
pub(super) use dates::{Dates, Moments, is_date, is_recent_date};
pub(super) use fields::{ColumnSearch, Content, TableField, field_names, is_extra};
pub(super) use fixings::{FixingHistory, RateOrHistory, lone_rate};
pub(super) use holidays::Holidays;
pub(super) use layout::Layout;
pub(super) use limits::{check_row_count, check_size};
pub(super) use lines::{Direction, Lines};
pub(super) use list::{Each, Many, has_only_words};
pub(super) use numbers::{Hours, Integers, Numbers};
pub(super) use pairing::{Entries, Pairing, Place, Shape};
pub(super) use rates::{Rates, Spreads};
pub(super) use reader::{Optional, Reader};
pub(super) use rows::{Row, Rows, in_plain_form};
pub(super) use statistics::{Selection, Statistics};
pub(super) use style::Style;
pub(super) use switch::{Switch, YesNo};
pub(super) use table::{Reading, TableKind, read_any};
pub(super) use words::{HeadedTable, Tenor, Tenors, WordList};
