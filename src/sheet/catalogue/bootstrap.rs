//! CRV_BOOTSTRAP: its table of quotes and its conventions.

use super::common::{D_V, HEADERS};
use super::declare;
use super::listed::HL;
use crate::error::{Error, Result, require};
use crate::market::bootstrap::{MAX_QUOTES, Quote, QuoteConventions, QuoteKind, Term};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{
    Choice, Content, DATE_RULES, DAY_COUNTS, Integers, PAYMENTS_A_YEAR, Rates, Reader, Row, Switch,
    TableField, TableKind, is_date,
};
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::sheet::text::{CountUnit, is_space};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::{DateRule, DayCount, Frequency, Roll};

macro_rules! list {
    ($then:ident) => { $then! { DatesAndCurves;
        CRV_BOOTSTRAP(D_V, QUOTES, FREQ, OIS_FREQ, ACC, D_RUL, SPOT_LAG, HL, HEADERS) {
            body: bootstrap,
            help: "A curve of dates and discount factors that reprices deposits, FRAs, par swaps and overnight swaps. The \
                   defaults are the rand market's.",
            example: ["d_v=2027-01-04; quotes=deposit,3M,0.0675|FRA,3x6,0.0668|swap,1Y,0.067"],
        }
    }};
}
pub(crate) use list;
list!(declare);

static QUOTES: Param<Quotes> = Param::required(
    "quotes",
    "Three columns: type (deposit, FRA, swap or OIS), term (ON, 1W, 91D, 3M, 3x6, 5Y, or an end date), and rate.",
    Quotes,
);
static FREQ: Param<Switch<Frequency>> =
    Param::or("freq", "A swap's fixed payments a year.", PAYMENTS_A_YEAR, || Frequency::Quarterly);
static OIS_FREQ: Param<Switch<Frequency>> =
    Param::or("ois_freq", "An overnight swap's fixed payments a year.", PAYMENTS_A_YEAR, || {
        Frequency::Annual
    });
static ACC: Param<Switch<DayCount>> =
    Param::or("acc", "The day count of every quoted rate.", DAY_COUNTS, || DayCount::Act365Fixed);
static D_RUL: Param<Switch<DateRule>> =
    Param::or("d_rul", "Business-day rule for every instrument.", DATE_RULES, || {
        DateRule::plain(Roll::ModifiedFollowing)
    });
static SPOT_LAG: Param<Integers> = Param::or(
    "spot_lag",
    "Business days from d_v to the instruments' start.",
    Integers(0..=10, CountUnit::BUSINESS_DAYS),
    || 0,
);

const INSTRUMENTS: Switch<QuoteKind> = Switch::new(&[
    (Choice::word("deposit", &["depo", "cash", "JIBAR"]), QuoteKind::Deposit),
    (Choice::word("FRA", &[]), QuoteKind::Fra),
    (Choice::word("swap", &["IRS", "par swap"]), QuoteKind::Swap),
    (Choice::word("OIS", &["overnight swap"]), QuoteKind::OvernightSwap),
]);

/// `ON`, `2D`, `1W`, `18M`, `5Y`, `1Y6M` or `3x6`. Days are business days up to `6D`, and calendar days from `7D`.
fn parse_term(text: &str) -> Option<Term> {
    let text = text.to_lowercase().replace(is_space, "");
    if matches!(text.as_str(), "on" | "o/n" | "overnight") {
        return Some(Term::Overnight);
    }
    let runs = text.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    let runs: Vec<&str> = runs.map(|run| str::from_utf8(run).ok()).collect::<Option<_>>()?;
    let count = |figure: &str| figure.parse::<u16>().ok().filter(|&count| count <= 3600);
    let from_spot = |months: Option<u16>| months.map(|end| Term::Months { start: 0, end });
    match runs[..] {
        [days, "d" | "day" | "days"] => {
            count(days).map(|days| if days < 7 { Term::BusinessDays(days) } else { Term::CalendarDays(days) })
        }
        [weeks, "w" | "wk" | "week" | "weeks"] => count(weeks).map(|weeks| Term::CalendarDays(7 * weeks)),
        [months, "m" | "month" | "months"] => from_spot(count(months)),
        [years, "y" | "yr" | "year" | "years"] => from_spot(count(years).map(|years| 12 * years)),
        [years, "y", months, "m"] => {
            from_spot(count(years).zip(count(months)).map(|(years, months)| 12 * years + months))
        }
        [start, "x" | "×" | "*", end] => Some(Term::Months { start: count(start)?, end: count(end)? }),
        _ => None,
    }
}

struct Quotes;

impl TableKind for Quotes {
    type Record = Quote;
    type Key = (Term, QuoteKind);
    const FIELDS: &'static [TableField] = &[
        TableField::new("type", Content::Anything, &["instrument"]),
        TableField::new("term", Content::Anything, &["tenor"]).or_just(&["maturity", "end date"]),
        TableField::new("rate", Content::Rate, &["mid", "quote", "par rate"]),
    ];
    const DATE_FIELD: usize = 1;

    fn is_word(cell: Cell) -> bool {
        INSTRUMENTS.find(cell).is_some()
            || matches!(cell, Cell::Text(text) if parse_term(&text.decoded()).is_some())
    }

    fn record(&self, row: &Row) -> Result<Quote> {
        let instrument = INSTRUMENTS.read(&Input::Cell(row.cell(0)))?;
        let term = match row.cell(1) {
            cell if is_date(cell) => Some(Term::Until(row.date(1)?)),
            Cell::Text(text) => parse_term(&text.decoded()),
            _ => None,
        };
        let term =
            term.ok_or_else(|| row.cell(1).is_not("a term such as ON, 1W, 3M, 3x6 or 5Y, or an end date"))?;
        if instrument == QuoteKind::Fra && !matches!(term, Term::Months { start: 1.., .. }) {
            return Err(row.cell(1).is_not("a FRA's start and end in months, such as 3x6"));
        }
        Ok(Quote { kind: instrument, term, rate: row.read(2, &Rates::USUAL)? })
    }

    fn key(quote: &Quote) -> Self::Key {
        (quote.term, quote.kind)
    }
}

impl Reader for Quotes {
    type Output = Vec<Quote>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Quote>> {
        let quotes = self.read_table(input)?;
        if quotes.is_empty() {
            return Err(Error::unreadable("the table has no rates; give at least one quote."));
        }
        require!(
            quotes.len() <= MAX_QUOTES,
            "{} quotes are over the limit of {MAX_QUOTES}; give fewer.",
            quotes.len()
        );
        Ok(quotes)
    }

    fn describe(&self, quotes: &Vec<Quote>) -> Value {
        let count = |instrument| quotes.iter().filter(|quote| quote.kind == instrument).count();
        let counts = INSTRUMENTS
            .choices
            .iter()
            .map(|(choice, instrument)| format!("{} {}", count(*instrument), choice.name()));
        counts.collect::<Vec<_>>().join(", ").into()
    }
}

fn bootstrap(args: &Arguments) -> Result<Value> {
    let conventions = QuoteConventions {
        value_date: args.get(&D_V)?,
        swap_frequency: args.get(&FREQ)?,
        overnight_swap_frequency: args.get(&OIS_FREQ)?,
        day_count: args.get(&ACC)?,
        rule: args.get(&D_RUL)?,
        spot_lag: args.get(&SPOT_LAG)?,
        calendar: args.get(&HL)?,
    };
    conventions.calendar.check_covers(conventions.value_date)?;
    let nodes = conventions.bootstrap(&args.get(&QUOTES)?).map_err(|error| error.at(QUOTES.name))?;
    args.warn(QUOTES.name, || slips::odd_factors(&nodes));
    Ok(spill::table(
        args.get(&HEADERS)?,
        ["Date", "Discount factor"],
        nodes.iter().map(|node| row![node.date, node.value]),
    ))
}
