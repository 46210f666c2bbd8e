//! Reading a bond: by its code, or by its terms.

use super::params::{BOOKS_CLOSED, COUPON, MATURITY, OTHER_COUPON, REDEMPTION};
use crate::error::{Error, Result};
use crate::pricing::gch::{Bond, BooksClosed, built_in_bond};
use crate::sheet::input::Range;
use crate::sheet::param::Reader;
use crate::sheet::read::{
    Dates, DayOrders, Each, Many, Shape, Wholes, check_row_count, check_size, is_data, is_date,
};
use crate::sheet::text::{Key, parse_day_month};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::DayMonth;

const TERM_COUNT: usize = 5;
const CODES: Each<Codes> =
    Each { reader: Codes, headings: &["bond", "code", "instrument", "stock", "name", "maturity"] };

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
            cell @ Cell::Text(text) if !is_data(cell) => {
                let text = text.decoded();
                let days = text
                    .split_once([';', ',', '&'])
                    .and_then(|(one, other)| parse_day_month(one).zip(parse_day_month(other)));
                let (one, other) = days.ok_or_else(|| {
                    cell.is_not("a number of days, or two day-months such as 31-Jan;31-Jul")
                })?;
                Ok(BooksClosed::On([one, other]))
            }
            _ => Wholes(0..=120).read(input).map(BooksClosed::DaysBefore),
        }
    }

    fn describe(&self, books_closed: &BooksClosed) -> Value {
        match books_closed {
            BooksClosed::DaysBefore(days) => Value::from(*days),
            BooksClosed::On([one, other]) => format!("{one};{other}").into(),
        }
    }
}

/// A built-in bond.
struct Codes;

impl Reader for Codes {
    type Output = Bond;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    #[inline]
    fn read(&self, input: &Input) -> Result<Bond> {
        match input.single()? {
            cell @ Cell::Text(text) => built_in_bond(Key::of(text).as_bytes()).ok_or_else(|| {
                Error::not_available(format!(
                    "{cell} is not a built-in bond; GCH_BONDS() lists them, and GCH_BOND describes any other."
                ))
            }),
            cell => Err(cell.is_not("a code such as R186, or a row of maturity and coupon")),
        }
    }

    fn describe(&self, bond: &Bond) -> Value {
        let Bond { coupon, maturity, redemption, .. } = bond;
        let books_closed = match bond.books_closed {
            BooksClosed::DaysBefore(days) => format!("{days} days before each coupon"),
            BooksClosed::On([one, other]) => format!("on {one} and {other}"),
        };
        let other = bond.other_coupon();
        format!("{coupon} to {maturity}, other coupon {other}, books close {books_closed}, redeems at {redemption}").into()
    }
}

/// A bond from cells in GCH_BOND's order, or from a code with nothing beside it.
fn from_cells<'a>(mut cells: impl Iterator<Item = Cell<'a>>, orders: &DayOrders) -> Result<Bond> {
    let terms: [Input; TERM_COUNT] =
        std::array::from_fn(|_| cells.next().map_or(Input::OMITTED, Input::Cell));
    if !cells.all(Cell::is_empty) {
        return Err(Error::unreadable("more than five terms are given; give them in GCH_BOND's order."));
    }
    let [maturity, coupon, books_closed, other_coupon, redemption] = &terms;
    let first = maturity.single()?;
    if !is_date(first) && terms[1..].iter().all(Input::is_empty) {
        return Codes.read(maturity);
    }
    Bond::new(
        Dates.read_entry(first, orders).map_err(|error| error.at(MATURITY.name))?,
        COUPON.read(coupon)?,
        BOOKS_CLOSED.read(books_closed)?,
        OTHER_COUPON.read(other_coupon)?,
        REDEMPTION.read(redemption)?,
    )
}

fn read_range(range: Range) -> Result<Many<Bond>> {
    check_size(range)?;
    let survey = || DayOrders::shown_by((0..range.height).map(|row| range.cell(row, 0)));
    let orders = DayOrders::new(&survey);
    let row = |row| (0..range.width).map(move |column| range.cell(row, column));
    if range.width == 1 || range.height == 1 {
        let terms = range.cells().skip(CODES.heading_count(range.cells().take_while(|&cell| !is_data(cell))));
        let is_terms = terms.clone().next().is_some_and(is_date);
        return if is_terms {
            from_cells(terms, &orders).map(Many::One)
        } else {
            CODES.read(&Input::Range(range))
        };
    }
    let column = |column| (0..range.height).map(move |row| range.cell(row, column));
    if range.width == 2 && is_date(range.cell(0, 1)) && !column(0).any(is_data) {
        // One bond's terms, with their labels beside them.
        return from_cells(column(1), &orders).map(Many::One);
    }
    let skipped = CODES.heading_count(column(0).take_while(|&cell| !is_data(cell)));
    let shape =
        Shape { is_row: false, filled: range.height - skipped, selected: range.full_height() - skipped };
    check_row_count(shape.filled)?;
    if shape.selected == 1 {
        return from_cells(row(skipped), &orders).map(Many::One);
    }
    let bond = |index| (!row(index).all(Cell::is_empty)).then(|| from_cells(row(index), &orders));
    Ok(Many::List(shape, (skipped..range.height).map(bond).collect()))
}

/// One bond or a list of them.
pub(super) struct Bonds;

impl Reader for Bonds {
    type Output = Many<Bond>;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    #[inline]
    fn read(&self, input: &Input) -> Result<Many<Bond>> {
        match input {
            Input::Cell(_) => Codes.read(input).map(Many::One),
            Input::Range(range) => read_range(*range),
        }
    }

    fn describe(&self, bonds: &Many<Bond>) -> Value {
        CODES.describe(bonds)
    }
}

/// One bond.
pub(super) struct OneBond;

impl Reader for OneBond {
    type Output = Bond;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    fn read(&self, input: &Input) -> Result<Bond> {
        match Bonds.read(input)? {
            Many::One(bond) => Ok(bond),
            Many::List(_, entries) => match &entries[..] {
                [Some(only)] => only.clone(),
                _ => Err(Error::unreadable(format!("{} bonds are given; give one.", entries.len()))),
            },
        }
    }

    fn describe(&self, bond: &Bond) -> Value {
        Codes.describe(bond)
    }
}
