//! South African money-market floating rate notes.

use super::common::{D_M, D_S, HEADERS, PRICE_TYPE};
use super::declare;
use super::flow_table::{self as column, flow_table};
use super::listed::{BASIS_HELP, FREQ, HL, ISSUE_SPRD, JIBAR, ZERO_CRV, check_running_jibar};
use super::market_data::MarketData;
use super::quoted::{Quoted, SPRD_STAT, STAT};
use super::zero_curves::zero_curve;
use crate::cashflow::CashFlows;
use crate::error::{Result, require};
use crate::instrument::Instrument;
use crate::instrument::money_market::MoneyMarketNote;
use crate::market::{CurveBasis, RateBasis};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::{CURVE_BASES, Dates, Numbers, RateOrHistory, Spreads, Switch};
use crate::sheet::{Value, slips, spill};
use crate::time::check_order;

const NOTE: &str = "d_s=2026-03-02; d_m=2027-01-15; d_last_reset=2026-01-15; reset_rate=0.0675; issue_sprd=0.009; \
    market_sprd=0.006; zero_crv=2026-04-15,0.067|2027-01-15,0.068; nominal=1000000; all_in=1012000; headers=TRUE";

macro_rules! list {
    ($then:ident) => { $then! { SouthAfricanNotes;
        MMS_FRN_P(D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, MARKET_SPRD, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, STAT) {
            body: |args| statistics(args, Quoted::AtSpread(&MARKET_SPRD)),
            help: "A money-market note's value, accrued interest and durations from its market spread, by the Money Market \
                   Subcommittee's method.",
            example: [NOTE, "stat=all"],
        }
        MMS_FRN_SPRD(
            D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, ALL_IN, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, SPRD_STAT, PRICE_TYPE
        ) {
            body: |args| statistics(args, Quoted::AtPrice(&ALL_IN)),
            help: "A money-market note's market spread from its all-in or clean value.",
            example: [NOTE],
        }
        MMS_FRN_CF(D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, MARKET_SPRD, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, HEADERS) {
            body: cash_flows,
            help: "The periods behind MMS_FRN_P, with the columns of the specification's tables.",
            example: [NOTE],
        }
    }};
}
pub(crate) use list;
list!(declare);

static D_LAST_RESET: Param<Dates> =
    Param::required("d_last_reset", "The last reset date, or the issue date, on or before d_s.", Dates);
static RESET_RATE: Param<RateOrHistory> = Param::required(
    "reset_rate",
    "The JIBAR set on that date, without the margin; or JIBAR's history: date, rate.",
    JIBAR,
);
static MARKET_SPRD: Param<Spreads> =
    Param::required("market_sprd", "The spread over the forward rates at which the note trades.", Spreads);
static ALL_IN: Param<Numbers> = Param::required(
    "all_in",
    "The value of the whole nominal: all-in, unless price_type is clean.",
    Numbers::PRICE,
);
static NOMINAL: Param<Numbers> = Param::or("nominal", "Nominal amount.", Numbers::AMOUNT, || 100.0);
static CRV_BASIS: Param<Switch<CurveBasis>> =
    Param::or("crv_basis", BASIS_HELP, CURVE_BASES, || CurveBasis::Rates(RateBasis::Simple));

pub(in crate::sheet) fn terms(args: &Arguments) -> Result<MoneyMarketNote> {
    let note = MoneyMarketNote {
        maturity: args.get(&D_M)?,
        start: args.get(&D_LAST_RESET)?,
        calendar: args.get(&HL)?,
        margin: args.get(&ISSUE_SPRD)?,
        nominal: args.get(&NOMINAL)?,
        frequency: args.get(&FREQ)?,
    };
    check_order((D_LAST_RESET.name, note.start), (D_M.name, note.maturity))?;
    let cure = "this method has no d_rul, so price a note that pays on month ends with BESA_FRN_P";
    args.warn(D_M.name, || slips::lost_month_ends(&note.schedule(), cure));
    Ok(note)
}

/// Warns of an odd running rate, and of resets after JIBAR ends.
pub(in crate::sheet) fn check_flows(args: &Arguments, flows: &CashFlows) {
    check_running_jibar(args, flows.flows[0].index_rate);
    args.warn(D_M.name, || slips::jibar_after_cessation(flows.flows.iter().map(|flow| flow.start)));
}

fn valued(args: &Arguments) -> Result<(MoneyMarketNote, MarketData, CashFlows)> {
    let (settlement, note, known_rates) = (args.get(&D_S)?, terms(args)?, args.get(&RESET_RATE)?);
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, settlement)?;
    let (given, last_reset) = (note.start, note.dates_from(settlement)?[0]);
    require!(
        given == last_reset,
        "d_last_reset: the note has reset since {given}, on {last_reset}; give that date and its rate."
    );
    let data = MarketData { known_rates, ..MarketData::new(settlement, settlement, curve) };
    let flows = note.cash_flows(&data.market())?;
    check_flows(args, &flows);
    Ok((note, data, flows))
}

fn statistics(args: &Arguments, quoted: Quoted) -> Result<Value> {
    let (note, data, flows) = valued(args)?;
    quoted.statistics(args, &note, &data.market(), &flows)
}

fn cash_flows(args: &Arguments) -> Result<Value> {
    use column::{COUPON, END, FACTOR, FORWARD_RATE, PRINCIPAL, PV, START, TOTAL, headed};
    let (_, MarketData { settlement, curve, .. }, flows) = valued(args)?;
    let curve = curve.as_rates(settlement, RateBasis::Simple)?;
    let zero_rate = |date| spill::cell(curve.walk().rate(settlement, date, RateBasis::Simple));
    let from = |line: &column::Line| line.flow.start.max(settlement);
    let columns: [column::Column; _] = [
        START,
        END,
        ("Term", &|line| line.flow.years.into()),
        ("Zero rate at start", &|line| zero_rate(from(line))),
        ("Zero rate at end", &|line| zero_rate(line.flow.end)),
        ("Discount factor at start", &|line| {
            spill::cell(curve.walk().growth(settlement, from(line)).map(f64::recip))
        }),
        FORWARD_RATE,
        headed("Interest", COUPON),
        headed("Notional", PRINCIPAL),
        TOTAL,
        ("Period DF", &|line| line.period_factor.into()),
        headed("Zero DF", FACTOR),
        PV,
    ];
    flow_table(args, &flows, args.get(&MARKET_SPRD)?, &columns)
}
