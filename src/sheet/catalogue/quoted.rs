//! A note's statistics, at a spread or at a price.

use super::common::PRICE_TYPE;
use crate::cashflow::CashFlows;
use crate::error::Result;
use crate::instrument::Instrument;
use crate::market::rounding::cents;
use crate::market::{Market, Rate};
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
    Consideration,
    CleanConsideration,
    InterestConsideration,
    RandsPerPoint,
}

const STATISTICS: &[(Choice, Statistic)] = &[
    (Choice::word("all_in", &["dirty"]), Statistic::AllIn),
    (Choice::word("clean", &[]), Statistic::Clean),
    (Choice::word("accrued", &["accrued interest"]), Statistic::Accrued),
    (Choice::word("spread", &["trade_sprd", "market_sprd", "discount margin"]), Statistic::Spread),
    (Choice::word("curve_duration", &[]), Statistic::CurveDuration),
    (Choice::word("spread_duration", &[]), Statistic::SpreadDuration),
    (Choice::word("consideration", &["all in consideration"]), Statistic::Consideration),
    (Choice::word("clean_consideration", &[]), Statistic::CleanConsideration),
    (Choice::word("interest_consideration", &["accrued consideration"]), Statistic::InterestConsideration),
    (Choice::word("rands_per_point", &["rand per point", "RPP"]), Statistic::RandsPerPoint),
];
/// Those that need no nominal.
const PRICES_AND_DURATIONS: &[(Choice, Statistic)] = STATISTICS.split_at(6).0;
const LISTED_STAT_HELP: &str = "all_in, clean, accrued, spread, curve_duration, spread_duration; for the nominal, \
    consideration, clean_consideration, interest_consideration, rands_per_point; a list of them; or all.";
const STAT_HELP: &str =
    "all_in, clean, accrued, spread, curve_duration or spread_duration; a list of them; or all.";

pub(super) static ALL_IN: Param<Numbers> =
    Param::required("all_in", "The price per 100: all-in, unless price_type is clean.", Numbers::PER_HUNDRED);

pub(super) static STAT: Param<Statistics<Statistic>> =
    Param::or("stat", STAT_HELP, Statistics::new(PRICES_AND_DURATIONS), || Selection::only(Statistic::AllIn));
pub(super) static SPRD_STAT: Param<Statistics<Statistic>> =
    Param::or("stat", STAT_HELP, Statistics::new(PRICES_AND_DURATIONS), || {
        Selection::only(Statistic::Spread)
    });
pub(super) static LISTED_STAT: Param<Statistics<Statistic>> =
    Param::or("stat", LISTED_STAT_HELP, Statistics::new(STATISTICS), || Selection::only(Statistic::AllIn));
pub(super) static LISTED_SPRD_STAT: Param<Statistics<Statistic>> =
    Param::or("stat", LISTED_STAT_HELP, Statistics::new(STATISTICS), || Selection::only(Statistic::Spread));
pub(super) static NOMINAL: Param<Numbers> = Param::or(
    "nominal",
    "The nominal for the considerations and rands per point, negative for a sale. If it is given, all lists them too.",
    Numbers::AMOUNT,
    || 1e6,
);
pub(super) static FLOWS_NOMINAL: Param<Numbers> =
    Param::or("nominal", "The nominal for which the flows are shown.", Numbers::AMOUNT, || 100.0);

/// The argument at which a note is priced.
#[derive(Clone, Copy)]
pub(super) enum Quoted {
    AtSpread(&'static Param<Spreads>),
    AtPrice(&'static Param<Numbers>),
}

impl Quoted {
    /// The statistics of a note whose flows are for its whole nominal. `flows` are the note's on that market.
    pub fn statistics(
        self,
        args: &Arguments,
        note: &dyn Instrument,
        market: &Market,
        flows: &CashFlows,
    ) -> Result<Value> {
        let selection = args.get(if matches!(self, Self::AtSpread(_)) { &STAT } else { &SPRD_STAT })?;
        self.spill(args, selection, 100.0, note, market, flows)
    }

    /// The same for a note that is priced per 100, with the amounts for a trade of `nominal`.
    pub fn listed_statistics(
        self,
        args: &Arguments,
        note: &dyn Instrument,
        market: &Market,
        flows: &CashFlows,
    ) -> Result<Value> {
        let stat = if matches!(self, Self::AtSpread(_)) { &LISTED_STAT } else { &LISTED_SPRD_STAT };
        let selection = match args.get(stat)? {
            Selection::All(_) if !args.is_given(&NOMINAL) => Selection::All(PRICES_AND_DURATIONS),
            selection => selection,
        };
        self.spill(args, selection, args.get(&NOMINAL)?, note, market, flows)
    }

    fn spill(
        self,
        args: &Arguments,
        selection: Selection<Statistic>,
        nominal: f64,
        note: &dyn Instrument,
        market: &Market,
        flows: &CashFlows,
    ) -> Result<Value> {
        let (spread, all_in) = match self {
            Self::AtSpread(param) => {
                let spread = args.get(param)?;
                (spread, flows.all_in(spread)?)
            }
            Self::AtPrice(param) => {
                let all_in = args.get(&PRICE_TYPE)?.all_in(args.get(param)?, flows.accrued);
                let spread = flows.spread_at(all_in)?;
                args.warn(param.name, || slips::price_far_from_par(spread));
                (spread, all_in)
            }
        };
        let cents = |price| cents(price, nominal);
        selection.spill(|statistic| {
            Ok(Value::Number(match statistic {
                Statistic::AllIn => all_in,
                Statistic::Clean => all_in - flows.accrued,
                Statistic::Accrued => flows.accrued,
                Statistic::Spread => spread.0,
                Statistic::CurveDuration => note.curve_duration(market, spread)?,
                Statistic::SpreadDuration => flows.spread_duration(spread)?,
                Statistic::Consideration => cents(all_in)? / 100.0,
                Statistic::CleanConsideration => (cents(all_in)? - cents(flows.accrued)?) / 100.0,
                Statistic::InterestConsideration => cents(flows.accrued)? / 100.0,
                Statistic::RandsPerPoint => {
                    flows.spread_duration(spread)? * Rate::BASIS_POINT.0 * all_in * nominal / 100.0
                }
            }))
        })
    }
}

/// Flows per 100 as they are for the nominal of a function's table.
pub(super) fn for_nominal(args: &Arguments, mut flows: CashFlows) -> Result<CashFlows> {
    let scale = args.get(&FLOWS_NOMINAL)? / 100.0;
    for flow in &mut flows.flows {
        flow.interest *= scale;
        flow.principal *= scale;
    }
    Ok(flows)
}
