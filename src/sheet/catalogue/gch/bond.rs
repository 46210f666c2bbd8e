//! Reading a bond: by its code, or by its terms.

use std::marker::PhantomData;

use super::terms::{BOOKS_CLOSED, COUPON, MATURITY, OTHER_COUPON, REDEMPTION};
use crate::error::{Error, Result};
use crate::instrument::bond::{Bond, BooksClosed, built_in_bond};
use crate::instrument::linker::{Linker, built_in_linker, built_in_linkers};
use crate::sheet::input::Range;
use crate::sheet::read::{
    ColumnSearch, Content, Direction, Each, Layout, Lines, Many, Rates, Reader, Row, Rows, Shape, TableField,
    check_row_count, check_size, has_only_words, is_data, is_date,
};
use crate::sheet::text::{Heading, Key};
use crate::sheet::{ArgumentKind, Cell, Input, Value};

/// GCH_BOND's arguments, and then a code, which serves for a row with no terms.
const FIELDS: [TableField; 6] = [
    TableField::new("maturity", Content::Date, &["maturity", "redemption date"]),
    TableField::new("coupon", Content::Rate, &["coupon rate", "cpn"]).or_just(&["rate"]),
    TableField::new("books closed", Content::Anything, &["books close", "books closed days"]),
    TableField::new("other coupon", Content::Anything, &[]),
    TableField::new("redemption", Content::Amount, &["redemption amount"]),
    TableField::new("code", Content::Anything, &["bond code"]).or_just(&[
        "bond",
        "instrument",
        "security",
        "stock",
    ]),
];
const CODE: usize = 5;
const TOO_MANY_TERMS: &str = "more than five terms are given; give them in GCH_BOND's order.";

/// The kind of bond that a function prices: a nominal one, or a linker. Each refuses the other's codes.
pub(super) trait BondKind: Copy + Sync + 'static {
    fn from_code(code: Cell) -> Result<Self>;

    /// `code` is any code that stands beside the terms.
    fn from_terms(bond: Bond, code: Cell) -> Result<Self>;

    fn bond(&self) -> &Bond;

    /// A built-in linker's.
    fn base_cpi(&self) -> Option<f64> {
        None
    }

    /// A warning, if the terms are those of a built-in bond of the other kind.
    fn wrong_kind(&self) -> Option<String>;
}

/// The error for a cell that is not even text.
pub(super) fn not_a_code(cell: Cell, example: &str) -> Error {
    cell.is_not(&format!("a code such as {example}, or a row of maturity and coupon"))
}

impl BondKind for Bond {
    #[inline]
    fn from_code(code: Cell) -> Result<Self> {
        let Cell::Text(text) = code else { return Err(not_a_code(code, "R186")) };
        let key = Key::of(text);
        built_in_bond(key.as_bytes()).ok_or_else(|| {
            Error::not_available(match built_in_linker(key.as_bytes()) {
                Some(_) => format!(
                    "{code} is an inflation-linked bond; price it with ILB_P and the other ILB functions."
                ),
                None => format!(
                    "{code} is not a built-in bond; GCH_BONDS() lists them, and GCH_BOND describes any other."
                ),
            })
        })
    }

    fn from_terms(bond: Bond, _: Cell) -> Result<Self> {
        Ok(bond)
    }

    #[inline]
    fn bond(&self) -> &Bond {
        self
    }

    fn wrong_kind(&self) -> Option<String> {
        let is_it =
            |linker: &Linker| (linker.bond.maturity, linker.bond.coupon) == (self.maturity, self.coupon);
        let (code, _) = built_in_linkers().iter().find(|(_, linker)| is_it(linker))?;
        Some(format!(
            "these are the terms of the {code}, an inflation-linked bond, so the result leaves out CPI; use ILB_P."
        ))
    }
}

/// A built-in bond.
struct Codes<B>(PhantomData<B>);

impl<B: BondKind> Codes<B> {
    const ONE: Self = Self(PhantomData);
    const EACH: Each<Self> = Each::new(Self::ONE);
}

impl<B: BondKind> Reader for Codes<B> {
    type Output = B;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    #[inline]
    fn read(&self, input: &Input) -> Result<B> {
        B::from_code(input.single()?)
    }

    fn describe(&self, terms: &B) -> Value {
        let bond @ Bond { coupon, maturity, redemption, .. } = terms.bond();
        let books_closed = match bond.books_closed {
            BooksClosed::DaysBefore(days) => format!("{days} days before each coupon"),
            BooksClosed::On([one, other]) => format!("on {one} and {other}"),
        };
        let other = bond.other_coupon();
        let base = terms.base_cpi().map(|base| format!(", base CPI {base}")).unwrap_or_default();
        format!("{coupon} to {maturity}, other coupon {other}, books close {books_closed}, redeems at {redemption}{base}").into()
    }

    fn warning(&self, terms: &B) -> Option<String> {
        let odd_coupon = Rates::USUAL.warning(&terms.bond().coupon);
        odd_coupon.map(|warning| format!("coupon: {warning}")).or_else(|| terms.wrong_kind())
    }
}

/// A bond from its terms, or from a code with nothing beside it.
fn from_row<B: BondKind>(row: &Row) -> Result<B> {
    let has_terms = (1..CODE).any(|field| !row.cell(field).is_empty());
    if !is_date(row.cell(0)) && !has_terms {
        return B::from_code(row.cell(if row.cell(0).is_empty() { CODE } else { 0 }));
    }
    let bond = Bond::new(
        MATURITY.read_entry(row.cell(0), row.style(0))?,
        COUPON.read_entry(row.cell(1), row.style(1))?,
        BOOKS_CLOSED.read_entry(row.cell(2), row.style(2))?,
        OTHER_COUPON.read_entry(row.cell(3), row.style(3))?,
        REDEMPTION.read_entry(row.cell(4), row.style(4))?,
    )?;
    B::from_terms(bond, row.cell(CODE))
}

/// The rows of a table of bonds: by its headings where they name the terms, and otherwise in GCH_BOND's order.
fn table_of_bonds(lines: Lines) -> Result<Rows> {
    let fit = |field: usize, heading: &Heading| FIELDS[field].fit(heading);
    let search = ColumnSearch { fields: &FIELDS, is_word: |_| false, fit: &fit };
    let mut layout = Layout::find(lines, search.is_word, &|heading| search.knows(heading));
    // Results line up with the rows, so a row is left out only for being a heading, or above one.
    let is_heading = |&line: &usize| has_only_words(lines.cell(line, 0)) && !lines.cells(line).any(is_data);
    let last_heading = (0..layout.records.start).rfind(is_heading).max(layout.heading_line);
    layout.records = last_heading.map_or(0, |line| line + 1)..lines.count();
    let named = search.by_heading(&layout);
    let is_in_order =
        named[..CODE].iter().zip(0..).all(|(column, field)| column.is_none_or(|column| column == field));
    let has_extras = layout.records.clone().any(|line| !lines.cells(line).skip(CODE).all(Cell::is_empty));
    if is_in_order && !has_extras && named[CODE].is_none_or(|column| column == 0) {
        return Ok(in_order(layout, 0));
    }
    match named[..2] {
        [Some(_), Some(_)] => Ok(Rows::new(layout, named)),
        _ if is_in_order => Err(Error::unreadable(TOO_MANY_TERMS)),
        _ => Err(Error::unreadable(
            "the headings do not show both the maturity and the coupon; give those two columns.",
        )),
    }
}

/// Terms in GCH_BOND's order, from the given column on.
fn in_order(layout: Layout, first: usize) -> Rows {
    let width = layout.lines.width();
    let column = |field| Some(first + field).filter(|&column| field < CODE && column < width);
    Rows::new(layout, (0..FIELDS.len()).map(column).collect())
}

/// One bond's terms in a single row or column, after any heading. Returns `None` for a list of codes.
fn lone_bond<B: BondKind>(range: Range) -> Option<Result<B>> {
    let first = range.cells().position(|cell| !cell.is_empty() && !has_only_words(cell))?;
    is_date(range.at(first)).then(|| {
        if !range.cells().skip(first + CODE).all(Cell::is_empty) {
            return Err(Error::unreadable(TOO_MANY_TERMS));
        }
        let lines =
            Lines { range, direction: if range.height == 1 { Direction::Down } else { Direction::Across } };
        let layout = Layout { lines, records: 0..1, heading_line: None, headings: Vec::new() };
        from_row(&in_order(layout, first).at(0))
    })
}

fn read_range<B: BondKind>(range: Range) -> Result<Many<B>> {
    check_size(range)?;
    if range.width == 1 || range.height == 1 {
        return lone_bond(range)
            .map_or_else(|| Codes::EACH.read(&Input::Range(range)), |bond| bond.map(Many::One));
    }
    let column = |column| (0..range.height).map(move |row| range.cell(row, column));
    let is_term_sheet = range.width == 2 && column(1).any(is_date) && !column(0).any(is_data);
    let direction = if is_term_sheet { Direction::Across } else { Direction::Down };
    let rows = table_of_bonds(Lines { range, direction })?;
    let headings = rows.layout.records.start;
    if is_term_sheet {
        return from_row(&rows.at(1)).map(Many::One);
    }
    if range.full_height() == headings + 1 && range.height > headings {
        return from_row(&rows.at(headings)).map(Many::One);
    }
    check_row_count(range.height - headings)?;
    let is_blank = |line| rows.at(line).cells().all(Cell::is_empty);
    let first_entry = (headings..range.height).find(|&line| !is_blank(line)).unwrap_or(headings);
    let shape =
        Shape { is_row: false, filled: range.height, selected: range.full_height(), headings, first_entry };
    Ok(Many::List(
        shape,
        (0..range.height).map(|line| (!is_blank(line)).then(|| from_row(&rows.at(line)))).collect(),
    ))
}

/// One bond or a list of them.
pub(super) struct Bonds<B>(PhantomData<B>);

impl<B> Bonds<B> {
    pub const READER: Self = Self(PhantomData);
}

impl<B: BondKind> Reader for Bonds<B> {
    type Output = Many<B>;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    #[inline]
    fn read(&self, input: &Input) -> Result<Many<B>> {
        match input {
            Input::Cell(_) => Codes::ONE.read(input).map(Many::One),
            Input::Range(range) => read_range(*range),
        }
    }

    fn describe(&self, bonds: &Many<B>) -> Value {
        Codes::EACH.describe(bonds)
    }

    fn warning(&self, bonds: &Many<B>) -> Option<String> {
        Codes::EACH.warning(bonds)
    }
}

/// One bond.
pub(super) struct OneBond<B>(PhantomData<B>);

impl<B> OneBond<B> {
    pub const READER: Self = Self(PhantomData);
}

impl<B: BondKind> Reader for OneBond<B> {
    type Output = B;
    const KIND: ArgumentKind = ArgumentKind::Bond;

    fn read(&self, input: &Input) -> Result<B> {
        match Bonds::<B>::READER.read(input)? {
            Many::One(bond) => Ok(bond),
            list => match list.entries() {
                [Some(only)] => only.clone(),
                entries => Err(Error::unreadable(format!("{} bonds are given; give one.", entries.len()))),
            },
        }
    }

    fn describe(&self, bond: &B) -> Value {
        Codes::ONE.describe(bond)
    }

    fn warning(&self, bond: &B) -> Option<String> {
        Codes::ONE.warning(bond)
    }
}
