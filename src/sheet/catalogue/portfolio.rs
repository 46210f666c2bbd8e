//! The functions that value a table of holdings.

use super::common::HEADERS;
use super::declare;
use crate::error::{Error, Result, require};
use crate::sheet::arguments::Arguments;
use crate::sheet::memory;
use crate::sheet::param::Param;
use crate::sheet::portfolio::{
    Book, CHANGE_HEADINGS, Change, FLOW_HEADINGS, Figure, RiskBuckets, Source, Tables, VALUE_FIGURES,
};
use crate::sheet::read::{Dates, HeadedTable, Optional, Reader, Switch, Tenor, Tenors, WordList};
use crate::sheet::{Value, spill};
use crate::time::Date;

/// An illustrative book of two lines.
const BOOK: &str = "d_v=2026-11-30; d_before=2026-11-27; headers=TRUE; \
    holdings=id,type,nominal,issue date,maturity,margin,reset rate|R2035,,5000000,,,,|NOTE27,jibar note,2000000,2025-01-15,2027-01-15,0.012,0.0675; \
    marks=id,yield,spread|R2035,0.085,|NOTE27,,0.01; marks_before=id,yield,spread|R2035,0.086,|NOTE27,,0.01; \
    curves=Date,JIBAR (NACQ)|2027-01-15,0.067|2031-11-30,0.074|2036-11-30,0.084";

macro_rules! list {
    ($then:ident) => { $then! { Portfolios;
        PORT_VALUE(D_V, HOLDINGS, MARKS, CURVES, FIXINGS, D_S, COLUMNS, HEADERS) {
            body: values,
            help: "Values a table of mixed holdings: a row for each line, with its prices, market value, any coupon that is \
                   ex, durations, the difference from a second source, and any problem.",
            example: [BOOK],
        }
        PORT_CF(D_V, HOLDINGS, MARKS, CURVES, FIXINGS, D_S, HEADERS) {
            body: cash_flows,
            help: "Every payment that a table of holdings has still to receive: id, date, interest, principal, and whether \
                   it is fixed or projected.",
            example: [BOOK],
        }
        PORT_RISK(D_V, HOLDINGS, MARKS, RISK_CURVES, FIXINGS, D_S, BUCKETS, HEADERS) {
            body: risk,
            help: "The change in each holding's value when zero rates rise by one basis point around each bucket, and when \
                   its own yield or spread does.",
            example: [BOOK, "buckets=1Y,5Y,10Y"],
        }
        PORT_PNL(D_V, HOLDINGS, MARKS, CURVES, FIXINGS, D_BEFORE, MARKS_BEFORE, CURVES_BEFORE, HOLDINGS_BEFORE, HEADERS) {
            body: change_in_value,
            help: "Why each holding's value has changed since an earlier date: time, fixings, the curve, its yield or \
                   spread, and trading, with the cash paid.",
            example: [BOOK],
        }
    }};
}
pub(crate) use list;
list!(declare);

/// How many lines' problems FRN_CHECK lists.
const PROBLEMS_LISTED: usize = 5;
const CURVES_HELP: &str = "Zero curves: curve, date, rate and basis; or date and a column for each, headed as in ZARONIA (NACC, %).";

static D_V: Param<Dates> = Param::required("d_v", "Valuation date, from which the curves run.", Dates);
static D_S: Param<Optional<Dates>> =
    Param::optional("d_s", "The settlement date that prices are for.", Dates, "d_v");
static D_BEFORE: Param<Dates> = Param::required("d_before", "The earlier valuation date.", Dates);
static HOLDINGS: Param<HeadedTable> = Param::required(
    "holdings",
    "A table with headings: id, nominal, type, and terms such as maturity, coupon and margin. A built-in code brings its terms.",
    HeadedTable,
);
static MARKS: Param<Optional<HeadedTable>> = Param::optional(
    "marks",
    "A table with headings: id, and yield, spread, clean or all_in. their_clean or their_all_in is a second source's price.",
    HeadedTable,
    "those columns of holdings",
);
static CURVES: Param<Optional<HeadedTable>> = Param::optional("curves", CURVES_HELP, HeadedTable, "none");
static RISK_CURVES: Param<HeadedTable> = Param::required("curves", CURVES_HELP, HeadedTable);
static FIXINGS: Param<Optional<HeadedTable>> = Param::optional(
    "fixings",
    "Histories of JIBAR, ZARONIA, CPI or another index: index, date and rate; or date and a column for each.",
    HeadedTable,
    "none",
);
static MARKS_BEFORE: Param<Optional<HeadedTable>> =
    Param::optional("marks_before", "The marks on d_before.", HeadedTable, "as today");
static CURVES_BEFORE: Param<Optional<HeadedTable>> =
    Param::optional("curves_before", "The curves on d_before.", HeadedTable, "as today");
static HOLDINGS_BEFORE: Param<Optional<HeadedTable>> =
    Param::optional("holdings_before", "The holdings on d_before.", HeadedTable, "as today");
static COLUMNS: Param<Optional<WordList<Switch<Figure>>>> = Param::optional(
    "columns",
    "The columns to give, by name, as a list or as one text such as \"id, clean, total\".",
    WordList(Switch::new(VALUE_FIGURES)),
    "all but currency",
);
static BUCKETS: Param<Optional<WordList<Tenors>>> = Param::optional(
    "buckets",
    "The buckets in rising order: terms such as 3M and 5Y, numbers of years, or dates.",
    WordList(Tenors),
    "3M, 6M, 1Y, 2Y, 3Y, 5Y, 7Y, 10Y, 15Y, 20Y, 30Y",
);

/// The table in an argument, if there is one.
fn table<'a, R: Reader>(args: &'a Arguments, param: &'static Param<R>) -> Result<Option<Source<'a>>> {
    let input = args.cells(param)?;
    Ok((!input.is_all_zero()).then_some(Source { label: param.name, default_name: "", input }))
}

fn holdings<'a>(args: &'a Arguments) -> Result<Source<'a>> {
    Ok(Source { label: HOLDINGS.name, default_name: "", input: args.cells(&HOLDINGS)? })
}

fn book<R: Reader>(args: &Arguments, curves: &'static Param<R>) -> Result<Book> {
    let value_date = args.get(&D_V)?;
    let book = Book::read(&Tables {
        value_date,
        settlement: args.get_or_default(&D_S)?.unwrap_or(value_date),
        holdings: holdings(args)?,
        marks: table(args, &MARKS)?.as_slice(),
        fallback_marks: &[],
        second_source: &[],
        curves: table(args, curves)?.as_slice(),
        fixings: table(args, &FIXINGS)?.as_slice(),
    })?;
    for (label, heading) in book.ignored_headings.iter().take(4 * PROBLEMS_LISTED) {
        args.warn(label, || Some(format!("the heading {heading} is not known, so its column is ignored.")));
    }
    args.warn("problem", || {
        let problems =
            (0..book.line_count()).map(|index| book.value_row(index, &[Figure::Total, Figure::Problem]));
        let warned =
            problems.filter(|cells| cells[0].as_number().is_some()).map(|cells| cells[1].to_string());
        Some(warned.filter(|problem| !problem.is_empty()).take(PROBLEMS_LISTED).collect::<Vec<_>>().join(" "))
            .filter(|all| !all.is_empty())
    });
    Ok(book)
}

fn spilled<H: Into<Value>>(
    args: &Arguments,
    headings: impl IntoIterator<Item = H>,
    rows: impl Iterator<Item = impl IntoIterator<Item = Value>>,
) -> Result<Value> {
    let headings: Vec<Value> = headings.into_iter().map(Into::into).collect();
    let width = headings.len();
    let mut cells = memory::reserve((width * (rows.size_hint().0 + 1)).min(MOST_CELLS))?;
    if args.get(&HEADERS)? {
        cells.extend(headings);
    }
    for row in rows {
        cells.try_reserve(width).map_err(|_| memory::exhausted())?;
        cells.extend(row);
        require!(
            cells.len() <= MOST_CELLS,
            "holdings: the result would have over two million cells, which is the limit; value fewer lines in one call."
        );
    }
    Ok(spill::cells(width, cells))
}

/// Enough for every column of 100,000 lines.
const MOST_CELLS: usize = 2_000_000;

fn values(args: &Arguments) -> Result<Value> {
    let (figures, book) = (args.get(&COLUMNS)?.unwrap_or_else(Figure::usual), book(args, &CURVES)?);
    let rows = (0..book.line_count()).map(|index| book.value_row(index, &figures));
    spilled(args, figures.iter().map(|figure| figure.heading()), rows)
}

fn cash_flows(args: &Arguments) -> Result<Value> {
    let book = book(args, &CURVES)?;
    spilled(args, FLOW_HEADINGS, (0..book.line_count()).flat_map(|index| book.flow_rows(index)))
}

fn risk(args: &Arguments) -> Result<Value> {
    let (buckets, book) = (buckets(args, args.get(&D_V)?)?, book(args, &RISK_CURVES)?);
    spilled(args, buckets.headings(), (0..book.line_count()).map(|index| book.risk_row(index, &buckets)))
}

fn buckets(args: &Arguments, value_date: Date) -> Result<RiskBuckets> {
    let Some(tenors) = args.get(&BUCKETS)? else { return Ok(RiskBuckets::usual(value_date)) };
    let labelled = |tenor| match tenor {
        Tenor::Months(months) => RiskBuckets::of_months(value_date, months),
        Tenor::Days(days) => (value_date + days, Tenors.describe(&tenor).to_string()),
        Tenor::Until(date) => (date, date.to_string()),
    };
    let buckets: Vec<(Date, String)> = tenors.into_iter().map(labelled).collect();
    match buckets.array_windows().find(|[earlier, later]| earlier.0 >= later.0) {
        Some([(_, earlier), (_, later)]) => Err(Error::out_of_range(format!(
            "buckets: {later} comes after {earlier} in the list; give them in rising order, once each."
        ))),
        None => Ok(RiskBuckets::new(buckets)),
    }
}

fn change_in_value(args: &Arguments) -> Result<Value> {
    let (now, value_date) = (book(args, &CURVES)?, args.get(&D_BEFORE)?);
    let (marks, marks_before, holdings_before) =
        (table(args, &MARKS)?, table(args, &MARKS_BEFORE)?, table(args, &HOLDINGS_BEFORE)?);
    // Earlier holdings may bring their own marks, which then come before today's.
    let (marks, fallback_marks) = match (marks_before, holdings_before) {
        (None, Some(_)) => (None, marks),
        (before, _) => (before.or(marks), None),
    };
    let before = Book::read(&Tables {
        value_date,
        settlement: value_date,
        holdings: holdings_before.unwrap_or(holdings(args)?),
        marks: marks.as_slice(),
        fallback_marks: fallback_marks.as_slice(),
        second_source: &[],
        curves: table(args, &CURVES_BEFORE)?.or(table(args, &CURVES)?).as_slice(),
        fixings: table(args, &FIXINGS)?.as_slice(),
    })?;
    let change = Change::new(&before, &now)?;
    spilled(args, CHANGE_HEADINGS, (0..change.line_count()).map(|index| change.row(index)))
}
