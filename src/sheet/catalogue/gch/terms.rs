//! A bond's terms: the arguments of GCH_BOND.

use crate::error::Result;
use crate::instrument::bond::{Bond, BooksClosed};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{Dates, Integers, Numbers, Optional, Rates, Reader, is_data, is_date};
use crate::sheet::text::{CountUnit, Notation, parse_day_month};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::DayMonth;

/// A cell that shows 100% holds 1, and a formula that points at a blank gives 0.
const REDEMPTIONS: Numbers =
    Numbers::new(Notation::PerHundred, 5.0..=1e15, "the amount per R100 nominal, such as 100");

pub(super) static MATURITY: Param<Dates> =
    Param::required("maturity", "The maturity date that pricing uses.", Dates);
pub(super) static COUPON: Param<Rates> =
    Param::required("coupon", "The annual coupon as a decimal, such as 10.5%.", Rates::NOT_NEGATIVE);
pub(super) static BOOKS_CLOSED: Param<BooksClosedTerms> = Param::or(
    "books_closed",
    "Days before each coupon that the books close, or two day-months such as 31-Jan;31-Jul.",
    BooksClosedTerms,
    || BooksClosed::DaysBefore(10),
);
pub(super) static OTHER_COUPON: Param<Optional<DayMonths>> = Param::optional(
    "other_coupon",
    "The second coupon's day and month, such as 31-Aug. 29-Feb means the last day of February.",
    DayMonths,
    "half a year from the maturity",
);
pub(super) static REDEMPTION: Param<Numbers> =
    Param::or("redemption", "What is repaid per R100 nominal.", REDEMPTIONS, || 100.0);

/// The bond that GCH_BOND's arguments describe.
pub(in crate::sheet) fn bond(args: &Arguments) -> Result<Bond> {
    let (maturity, coupon, books_closed) =
        (args.get(&MATURITY)?, args.get(&COUPON)?, args.get(&BOOKS_CLOSED)?);
    Bond::new(maturity, coupon, books_closed, args.get(&OTHER_COUPON)?, args.get(&REDEMPTION)?)
}

/// A day and month, as text or as a date in any year: typing 31-Aug into a cell makes a date of it.
pub(super) struct DayMonths;

impl Reader for DayMonths {
    type Output = DayMonth;
    const KIND: ArgumentKind = ArgumentKind::Date;

    fn read(&self, input: &Input) -> Result<DayMonth> {
        match input.single()? {
            cell if is_date(cell) => Dates.read(input).map(DayMonth::of),
            cell @ Cell::Text(text) => {
                parse_day_month(&text.decoded()).ok_or_else(|| cell.is_not("a day and month such as 31-Aug"))
            }
            cell => Err(cell.is_not("a day and month such as 31-Aug")),
        }
    }

    fn describe(&self, day: &DayMonth) -> Value {
        day.to_string().into()
    }
}

/// A number of days, or two day-months.
pub(super) struct BooksClosedTerms;

impl Reader for BooksClosedTerms {
    type Output = BooksClosed;
    const KIND: ArgumentKind = ArgumentKind::Text;

    fn read(&self, input: &Input) -> Result<BooksClosed> {
        match input.single()? {
            cell @ Cell::Text(text) if text.decoded().contains([';', ',', '&']) && !is_data(cell) => {
                let text = text.decoded();
                let days = text
                    .split_once([';', ',', '&'])
                    .and_then(|(one, other)| parse_day_month(one).zip(parse_day_month(other)));
                let (one, other) = days.ok_or_else(|| {
                    cell.is_not("a number of days, or two day-months such as 31-Jan;31-Jul")
                })?;
                Ok(BooksClosed::On([one, other]))
            }
            _ => Integers(0..=120, CountUnit::CALENDAR_DAYS).read(input).map(BooksClosed::DaysBefore),
        }
    }

    fn describe(&self, books_closed: &BooksClosed) -> Value {
        match books_closed {
            BooksClosed::DaysBefore(days) => Value::from(*days),
            BooksClosed::On([one, other]) => format!("{one};{other}").into(),
        }
    }
}
