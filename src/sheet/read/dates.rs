//! Dates, as serials or as text.

use once_cell::unsync::OnceCell;

use crate::error::{Error, Result, require};
use crate::sheet::param::Reader;
use crate::sheet::text::{DayOrder, Moment, Notation, TextDate, parse_date, parse_number};
use crate::sheet::{ArgumentKind, Cell, Input, Text, Value};
use crate::time::Date;

const WANTED: &str = "a date such as 2005-08-26";

/// What the other cells of a column say about a date such as 04/01/2013. They are looked at only if one turns up.
pub(crate) struct DayOrders<'a> {
    order: OnceCell<Option<DayOrder>>,
    survey: &'a dyn Fn() -> Option<DayOrder>,
}

impl<'a> DayOrders<'a> {
    /// `survey` is [`Self::shown_by`] the column.
    pub fn new(survey: &'a dyn Fn() -> Option<DayOrder>) -> Self {
        Self { order: OnceCell::new(), survey }
    }

    /// The one order that these cells show. `None` if they show neither, or both.
    pub fn shown_by<'c>(cells: impl Iterator<Item = Cell<'c>>) -> Option<DayOrder> {
        let mut shown = cells.filter_map(|cell| match cell {
            Cell::Text(text) => match parse_date(&text.decoded()) {
                TextDate::Plain(_, order) => order,
                _ => None,
            },
            _ => None,
        });
        shown.next().filter(|&first| shown.all(|order| order == first))
    }

    pub fn settled(&self) -> Option<DayOrder> {
        *self.order.get_or_init(self.survey)
    }
}

/// `order` is asked only about text that reads two ways.
#[inline(always)]
pub(super) fn moment(cell: Cell, order: impl FnOnce() -> Option<DayOrder>) -> Result<Moment> {
    match cell {
        Cell::Number(serial) => from_serial(serial),
        Cell::Text(text) => from_text(text, order),
        _ => Err(cell.is_not(WANTED)),
    }
}

#[inline(always)]
fn from_serial(serial: f64) -> Result<Moment> {
    let date = Date::from_serial(serial as i32);
    require!(
        Date::SUPPORTED.contains(&date),
        "{} is not the serial of a date from 1901 to 2199; give {WANTED}.",
        Cell::Number(serial)
    );
    Ok(Moment { date, hours: (serial - f64::from(date.serial())) * 24.0 })
}

#[inline(never)]
fn from_text(text: Text, order: impl FnOnce() -> Option<DayOrder>) -> Result<Moment> {
    let (cell, text) = (Cell::Text(text), text.decoded());
    let moment = match parse_date(&text) {
        TextDate::Plain(moment, _) => moment,
        TextDate::TwoWays { day_first, month_first } => match order() {
            Some(DayOrder::DayFirst) => day_first,
            Some(DayOrder::MonthFirst) => month_first,
            None => {
                let (one, other) = (day_first.date, month_first.date);
                return Err(Error::unreadable(format!(
                    "{cell} could be {one} or {other}; type the one that you mean."
                )));
            }
        },
        TextDate::Faulty(fault) => return Err(Error::unreadable(format!("{cell} {fault}; give {WANTED}."))),
        // Five digits are a serial. Fewer are more likely a year, or a day and month, and a % or bp makes a rate.
        TextDate::NotADate => match parse_number(&text, Notation::Fraction) {
            Ok(serial) if serial >= 10_000.0 && !text.contains(['%', 'b', 'B']) => from_serial(serial)?,
            _ => return Err(cell.is_not(WANTED)),
        },
    };
    require!(
        Date::SUPPORTED.contains(&moment.date),
        "{cell} is out of range; give a date from 1901 to 2199."
    );
    Ok(moment)
}

/// Whether a cell is a date, perhaps one that reads two ways.
pub(crate) fn is_date(cell: Cell) -> bool {
    moment(cell, || Some(DayOrder::DayFirst)).is_ok()
}

/// A date. Any time of day is dropped.
pub(crate) struct Dates;

impl Reader for Dates {
    type Output = Date;
    const KIND: ArgumentKind = ArgumentKind::Date;

    #[inline]
    fn read(&self, input: &Input) -> Result<Date> {
        Ok(Moments.read(input)?.date)
    }

    fn read_entry(&self, cell: Cell, orders: &DayOrders) -> Result<Date> {
        Ok(moment(cell, || orders.settled())?.date)
    }

    fn describe(&self, date: &Date) -> Value {
        date.to_string().into()
    }
}

/// A date with its time of day.
pub(crate) struct Moments;

impl Reader for Moments {
    type Output = Moment;
    const KIND: ArgumentKind = ArgumentKind::Date;

    #[inline]
    fn read(&self, input: &Input) -> Result<Moment> {
        moment(input.single()?, || None)
    }

    fn describe(&self, &Moment { date, hours }: &Moment) -> Value {
        let minutes = (hours * 60.0 + 1e-6) as u32;
        if hours == 0.0 {
            date.to_string()
        } else {
            format!("{date} {:02}:{:02}", minutes / 60, minutes % 60)
        }
        .into()
    }
}
