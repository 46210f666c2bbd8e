//! The FRB functions that follow the valuation committee's steps.

use super::params::BENCHMARK;
use crate::error::{Field, Result, require};
use crate::market::committee::{
    Decision, Evidence, OBSERVATION_HOURS, Order, Quote, Rule, Trade, benchmark, last_auctions,
};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{
    Choice, Content, Dates, FixingHistory, Hours, Integers, Numbers, Optional, Rates, Reader, Row, Selection,
    Statistics, TableField, TableKind, describe_dated,
};
use crate::sheet::slips;
use crate::sheet::text::{CountUnit, Notation};
use crate::sheet::{ArgumentKind, Cell, Input, Value};
use crate::time::Date;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finding {
    Spread,
    Rule,
    Date,
    Yield,
}

const FINDINGS: &[(Choice, Finding)] = &[
    (Choice::word("spread", &["desired_sprd"]), Finding::Spread),
    (Choice::word("rule", &[]), Finding::Rule),
    (Choice::word("date", &[]), Finding::Date),
    (Choice::word("yield", &[]), Finding::Yield),
];

pub(super) static D_V: Param<Dates> = Param::required("d_v", "Valuation date.", Dates);
pub(super) static CUTOFFS: Param<FixingHistory> = Param::required(
    "cutoffs",
    "Auction dates and their yields: weighted average yields for today's bonds, and cut-offs for the paper's.",
    FixingHistory::new(Field::Fixings),
);
pub(super) static COUNT: Param<Integers> = Param::or(
    "count",
    "How many auctions to average: 3 or 6 for India's bonds.",
    Integers(1..=52, CountUnit::new("auctions", &["auction"])),
    || 3,
);
pub(super) static D_BENCHMARK: Param<Dates> = Param::required(
    "d_benchmark",
    "When the benchmark was last fixed. Earlier trades and quotes do not count.",
    Dates,
);
pub(super) static POLLED_SPRD: Param<Optional<Rates>> = Param::optional(
    "polled_sprd",
    "The committee's polled spread, for when the market decides nothing.",
    Rates::SPREAD,
    "none",
);
pub(super) static TRADES: Param<Optional<Trades>> =
    Param::optional("trades", "The bond's trades: date, yield, volume in crore.", Trades, "none");
pub(super) static QUOTES: Param<Optional<Quotes>> = Param::optional(
    "quotes",
    "The bond's observed quotes: date, hour (12, 14 or 16), bid yield, offer yield, bid volume, offer volume in crore.",
    Quotes,
    "none",
);
pub(super) static DECISION_STAT: Param<Statistics<Finding>> = Param::or(
    "stat",
    "spread; rule, which says what decided; date, the day that did; yield; a list of them; or all.",
    Statistics::new(FINDINGS),
    || Selection::only(Finding::Spread),
);

fn order(row: &Row, yield_column: usize, volume_column: usize) -> Result<Order> {
    const VOLUMES: Numbers = Numbers::new(Notation::Amount, 1e-9..=1e5, "a volume in crore, above zero")
        .counting(CountUnit::new("crore", &["cr", "crore"]));
    Ok(Order {
        yield_to_maturity: row.read(yield_column, &Rates::USUAL)?,
        volume: row.read(volume_column, &VOLUMES)?,
    })
}

/// Any other time is refused: a 2 meant as 2 pm would otherwise hand the decision to a later rule unseen.
fn observation_hour(cell: Cell) -> Result<u8> {
    let given = Hours.read(&Input::Cell(cell))?;
    let hour = OBSERVATION_HOURS.into_iter().find(|&hour| (f64::from(hour) - given).abs() < 1e-6);
    hour.ok_or_else(|| cell.is_not("one of the committee's hours, 12, 14 or 16"))
}

/// A day may have many trades, even two alike, so each keeps its place in the table.
pub(super) struct Trades;

impl TableKind for Trades {
    type Record = (Trade, usize);
    type Key = (Date, usize);
    const FIELDS: &'static [TableField] = &[
        TableField::new("date", Content::Date, &["trade date"]),
        TableField::new("yield", Content::Rate, &["yield", "ytm"]),
        TableField::new("volume", Content::Amount, &["volume", "amount", "face value", "quantity", "size"]),
    ];

    fn record(&self, row: &Row) -> Result<Self::Record> {
        Ok((Trade { date: row.date(0)?, order: order(row, 1, 2)? }, row.position()))
    }

    fn key((trade, position): &Self::Record) -> Self::Key {
        (trade.date, *position)
    }
}

impl Reader for Trades {
    type Output = Vec<Trade>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Trade>> {
        Ok(self.read_table(input)?.into_iter().map(|(trade, _)| trade).collect())
    }

    fn describe(&self, trades: &Vec<Trade>) -> Value {
        describe_dated(trades.iter().map(|trade| trade.date))
    }
}

/// A side that was not quoted has both its cells blank.
pub(super) struct Quotes;

impl TableKind for Quotes {
    type Record = Quote;
    /// The date and the hour.
    type Key = (Date, u8);
    const FIELDS: &'static [TableField] = &[
        TableField::new("date", Content::Date, &[]),
        TableField::new("hour", Content::Anything, &["time"]),
        TableField::new("bid yield", Content::Rate, &["bid ytm"]).or_just(&["bid"]),
        TableField::new("offer yield", Content::Rate, &["offer ytm", "ask yield"]).or_just(&["offer", "ask"]),
        TableField::new("bid volume", Content::Amount, &["bid amount", "bid size", "bid quantity"]),
        TableField::new(
            "offer volume",
            Content::Amount,
            &["offer amount", "offer size", "ask volume", "ask size"],
        ),
    ];

    fn record(&self, row: &Row) -> Result<Quote> {
        let side = |column: usize| {
            let is_quoted = [column, column + 2].iter().any(|&column| !row.cell(column).is_empty_or_zero());
            is_quoted.then(|| order(row, column, column + 2)).transpose()
        };
        Ok(Quote { date: row.date(0)?, hour: observation_hour(row.cell(1))?, bid: side(2)?, offer: side(3)? })
    }

    fn key(quote: &Quote) -> Self::Key {
        (quote.date, quote.hour)
    }
}

impl Reader for Quotes {
    type Output = Vec<Quote>;
    const KIND: ArgumentKind = ArgumentKind::Table;

    fn read(&self, input: &Input) -> Result<Vec<Quote>> {
        self.read_table(input)
    }

    fn describe(&self, quotes: &Vec<Quote>) -> Value {
        describe_dated(quotes.iter().map(|quote| quote.date))
    }
}

pub(super) fn average_cutoff(args: &Arguments) -> Result<Value> {
    let date = args.get(&D_V)?;
    let auctions = last_auctions(&args.get(&CUTOFFS)?, date, args.get(&COUNT)? as usize)?;
    args.warn(CUTOFFS.name, || slips::distant_auctions(auctions.iter().map(|&(date, _)| date), date));
    args.warn(CUTOFFS.name, || slips::odd_fixings(auctions.iter().copied(), &Rates::USUAL));
    Ok(benchmark(&auctions).into())
}

pub(super) fn desired_spread(args: &Arguments) -> Result<Value> {
    let (today, fixed, benchmark, polled) =
        (args.get(&D_V)?, args.get(&D_BENCHMARK)?, args.get(&BENCHMARK)?, args.get(&POLLED_SPRD)?);
    require!(
        fixed <= today,
        "d_benchmark: {fixed} is after d_v, {today}; give the fixing that was current then."
    );
    let evidence = Evidence {
        trades: args.get(&TRADES)?.unwrap_or_default(),
        quotes: args.get(&QUOTES)?.unwrap_or_default(),
    };
    let Decision { spread, rule, date } = evidence.decide((fixed, benchmark), today, polled)?;
    let rule = match rule {
        Rule::Trades => "trades",
        Rule::BidsAndOffers => "bids and offers",
        Rule::Combined => "trades with bids and offers",
        Rule::Polled => "polled",
    };
    let carried = if date < today { ", carried" } else { "" };
    args.warn(TRADES.name, || {
        (!Rates::SPREAD.is_usual(spread) && Some(spread) != polled).then(|| {
            format!("the market's yields on {date} give a spread of {}; check them.", spread.rounded())
        })
    });
    args.get(&DECISION_STAT)?.spill(|finding| {
        Ok(match finding {
            Finding::Spread => spread.into(),
            Finding::Rule => format!("{rule}{carried}").into(),
            Finding::Date => date.into(),
            Finding::Yield => (benchmark + spread).into(),
        })
    })
}
