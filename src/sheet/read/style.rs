//! How a column is written: its order of day and month, its decimal mark and its unit. Each is decided once for the
//! whole column, and only if a cell needs it.

use std::ops::RangeInclusive;

use once_cell::unsync::OnceCell;

use super::lines::Run;
use crate::error::{Error, Result};
use crate::market::Node;
use crate::sheet::input::Cell;
use crate::sheet::text::{DayOrders, DecimalMark, Notation, Scale, has_rate_unit, parse_date, parse_number};

/// Under a heading such as `Rate (%)`, a larger figure is a percentage. A smaller one may be a cell formatted as one.
const LARGEST_DECIMAL: f64 = 0.3;

/// What the bare figures hold in a column whose heading says % or bp.
#[derive(Clone, Copy, Debug)]
struct RateStyle {
    /// Whether 6.72 stands for 6.72%. If not, the column holds decimals and the heading only describes its format.
    is_scaled: bool,
    /// Whether some figures are clearly in the other style. They are refused.
    has_strays: bool,
}

/// The style of one column.
#[derive(Default)]
pub(crate) struct Style<'a> {
    /// `None` for a cell that stands alone.
    column: Option<Run<'a>>,
    scale: Option<Scale>,
    day_orders: OnceCell<DayOrders>,
    month_orders: OnceCell<DayOrders>,
    decimal_mark: OnceCell<Option<DecimalMark>>,
    rates: OnceCell<RateStyle>,
}

impl<'a> Style<'a> {
    /// `scale` is from the column's heading.
    pub fn new(column: Run<'a>, scale: Option<Scale>) -> Self {
        Self { column: Some(column), scale, ..Self::default() }
    }

    fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        self.column.into_iter().flat_map(Run::cells)
    }

    fn texts(&self) -> impl Iterator<Item = std::borrow::Cow<'a, str>> {
        self.cells().filter_map(Cell::as_text)
    }

    /// The orders of day, month and year that suit every date in the column.
    pub fn day_orders(&self) -> DayOrders {
        let survey =
            || self.texts().map(|text| parse_date(&text).orders()).fold(DayOrders::ANY, DayOrders::and);
        *self.day_orders.get_or_init(survey)
    }

    /// The orders in which every date in the column is the first of a month, as exports write months. Read the other
    /// way, they would all be in January. One date alone shows nothing.
    pub fn month_orders(&self) -> DayOrders {
        let dates = || self.texts().map(|text| parse_date(&text));
        *self.month_orders.get_or_init(|| match dates().nth(1) {
            Some(_) => dates().map(|date| date.orders_on_a_first()).fold(DayOrders::ANY, DayOrders::and),
            None => DayOrders::ANY,
        })
    }

    /// `None` if no cell shows one.
    pub fn decimal_mark(&self) -> Option<DecimalMark> {
        let marks = self.texts().filter_map(|text| DecimalMark::shown_by(&text));
        *self
            .decimal_mark
            .get_or_init(|| marks.reduce(|one, other| if one == other { one } else { DecimalMark::Mixed }))
    }

    /// An amount in full, where the heading says that it is in thousands or millions.
    pub fn amount(&self, figure: f64) -> f64 {
        if let Some(Scale::Amount(zeros)) = self.scale { shifted(figure, zeros) } else { figure }
    }

    /// A rate as a decimal. `figure` is the cell's number.
    #[inline]
    pub fn rate(&self, cell: Cell, figure: f64) -> Result<f64> {
        let Some(Scale::Rate(places)) = self.scale else { return Ok(figure) };
        if figure == 0.0 || cell.as_text().is_some_and(|text| has_rate_unit(&text)) {
            return Ok(figure);
        }
        let RateStyle { is_scaled, has_strays } = *self.rates.get_or_init(|| self.survey_rates());
        if has_strays && is_scaled != (figure.abs() > LARGEST_DECIMAL) {
            return Err(stray(cell, is_scaled));
        }
        Ok(if is_scaled { shifted(figure, -places) } else { figure })
    }

    /// [`Self::rate`] for a whole column, which `read` gives if all its figures are numbers within some bounds. Returns
    /// `None` if any rate is outside `bounds`, or if the figures are not all plainly in one style.
    pub fn rates_in_bulk(
        &self,
        bounds: RangeInclusive<f64>,
        read: &dyn Fn(RangeInclusive<f64>) -> Option<Vec<Node>>,
    ) -> Option<Vec<Node>> {
        let Some(Scale::Rate(places)) = self.scale else { return read(bounds) };
        let (least, most) = bounds.into_inner();
        if matches!(self.cells().next()?, Cell::Number(first) if first <= LARGEST_DECIMAL) {
            return read(least.max(-LARGEST_DECIMAL)..=most.min(LARGEST_DECIMAL));
        }
        let mut nodes = read(LARGEST_DECIMAL.next_up()..=most.min(0.99) * 10_f64.powi(places))?;
        nodes.iter_mut().for_each(|node| node.value = shifted(node.value, -places));
        Some(nodes)
    }

    fn survey_rates(&self) -> RateStyle {
        let bare = |cell: Cell| match cell {
            Cell::Number(figure) => Some(figure),
            _ => parse_number(&cell.as_text().filter(|text| !has_rate_unit(text))?, Notation::Fraction).ok(),
        };
        let (mut small_count, mut large_count) = (0, 0);
        let (mut top_small, mut bottom_large, mut top_large) = (0.0_f64, f64::INFINITY, 0.0_f64);
        for size in self.cells().filter_map(bare).map(f64::abs).filter(|&size| size > 0.0) {
            if size <= LARGEST_DECIMAL {
                (small_count, top_small) = (small_count + 1, top_small.max(size));
            } else {
                (large_count, bottom_large, top_large) =
                    (large_count + 1, bottom_large.min(size), top_large.max(size));
            }
        }
        // A history in percent can run from 0.05 to 5, but by small steps. A wide gap shows two styles in one column.
        let gap = bottom_large / top_small;
        let (is_scaled, has_strays) = match small_count {
            0 => (true, false),
            _ if small_count > large_count && top_large < 1.0 => (false, false),
            _ if small_count > large_count => (gap < 8.0, gap >= 8.0),
            _ => (gap < 20.0 || large_count > small_count, gap >= 20.0),
        };
        RateStyle { is_scaled, has_strays }
    }
}

#[cold]
fn stray(cell: Cell, is_scaled: bool) -> Error {
    let others = if is_scaled { "are in the heading's unit" } else { "are decimals" };
    Error::out_of_range(format!(
        "{cell} is out of line with the column's other rates, which {others}; write it as they are, or as text with its % or bp."
    ))
}

/// Moves the decimal point, so that 6.72 gives the very same double as 0.0672.
#[inline]
fn shifted(figure: f64, places: i32) -> f64 {
    const DIGITS: i32 = 10;
    const POWERS: [f64; 15] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    let digits = (figure * POWERS[DIGITS as usize] + 0.5_f64.copysign(figure)) as i64 as f64;
    if digits.abs() < 1e15 && digits / POWERS[DIGITS as usize] == figure {
        digits / POWERS[(DIGITS - places) as usize]
    } else {
        figure * 10_f64.powi(places)
    }
}
