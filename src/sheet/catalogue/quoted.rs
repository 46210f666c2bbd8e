//! A note's statistics, at a spread or at a price.

use crate::cashflow::CashFlows;
use crate::error::Result;
use crate::instrument::Instrument;
use crate::market::Market;
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{Choice, Numbers, Selection, Spreads, Statistics};
use crate::sheet::{Value, slips};

/// Something to know about a priced note.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statistic {
    AllIn,
    Clean,
    Accrued,
    Spread,
    CurveDuration,
    SpreadDuration,
}

const STATISTICS: &[(Choice, Statistic)] = &[
    (Choice::word("all_in", &["dirty"]), Statistic::AllIn),
    (Choice::word("clean", &[]), Statistic::Clean),
    (Choice::word("accrued", &["accrued interest"]), Statistic::Accrued),
    (Choice::word("spread", &["trade_sprd", "market_sprd", "discount margin"]), Statistic::Spread),
    (Choice::word("curve_duration", &[]), Statistic::CurveDuration),
    (Choice::word("spread_duration", &[]), Statistic::SpreadDuration),
];
const STAT_HELP: &str =
    "all_in, clean, accrued, spread, curve_duration or spread_duration; a list of them; or all.";

pub(super) static ALL_IN: Param<Numbers> =
    Param::required("all_in", "The all-in price per 100.", Numbers::PER_HUNDRED);

pub(super) static STAT: Param<Statistics<Statistic>> =
    Param::or("stat", STAT_HELP, Statistics::new(STATISTICS), || Selection::only(Statistic::AllIn));
pub(super) static SPRD_STAT: Param<Statistics<Statistic>> =
    Param::or("stat", STAT_HELP, Statistics::new(STATISTICS), || Selection::only(Statistic::Spread));

/// The argument at which a note is priced.
#[derive(Clone, Copy)]
pub(super) enum Quoted {
    AtSpread(&'static Param<Spreads>),
    AtPrice(&'static Param<Numbers>),
}

impl Quoted {
    /// `flows` are the note's on that market.
    pub fn statistics(
        self,
        args: &Arguments,
        note: &dyn Instrument,
        market: &Market,
        flows: &CashFlows,
    ) -> Result<Value> {
        let (selection, spread, all_in) = match self {
            Self::AtSpread(param) => {
                let (selection, spread) = (args.get(&STAT)?, args.get(param)?);
                (selection, spread, flows.all_in(spread)?)
            }
            Self::AtPrice(param) => {
                let (selection, all_in) = (args.get(&SPRD_STAT)?, args.get(param)?);
                let spread = flows.spread_at(all_in)?;
                args.warn(param.name, || slips::price_far_from_par(spread));
                (selection, spread, all_in)
            }
        };
        selection.spill(|statistic| {
            Ok(Value::Number(match statistic {
                Statistic::AllIn => all_in,
                Statistic::Clean => all_in - flows.accrued,
                Statistic::Accrued => flows.accrued,
                Statistic::Spread => spread.0,
                Statistic::CurveDuration => note.curve_duration(market, spread)?,
                Statistic::SpreadDuration => flows.spread_duration(spread)?,
            }))
        })
    }
}
