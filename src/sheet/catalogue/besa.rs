//! Listed South African floating rate notes, by BESA's method.

use super::common::{D_M, D_S, HEADERS, PRICE_TYPE};
use super::declare;
use super::flow_table::{self as column, flow_table};
use super::listed::*;
use super::market_data::MarketData;
use super::quoted::{ALL_IN, FLOWS_NOMINAL, LISTED_SPRD_STAT, LISTED_STAT, NOMINAL, Quoted, for_nominal};
use super::zero_curves::zero_curve;
use crate::cashflow::CashFlows;
use crate::error::Result;
use crate::instrument::Instrument;
use crate::instrument::besa::{BesaNote, LatePayment};
use crate::sheet::arguments::Arguments;
use crate::sheet::param::Param;
use crate::sheet::read::YesNo;
use crate::sheet::{Value, slips};
use crate::time::Roll;

const NOTE: &str = "d_s=2026-03-02; d_issue=2024-01-15; d_m=2027-01-15; issue_sprd=0.012; trade_sprd=0.01; reset_rate=0.0675; \
    zero_crv=2026-04-15,0.067|2027-01-15,0.0665; all_in=101.2; headers=TRUE";

macro_rules! list {
    ($then:ident) => { $then! { SouthAfricanNotes;
        BESA_FRN_P(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, LISTED_STAT, NOMINAL
        ) {
            body: |args| statistics(args, Quoted::AtSpread(&TRADE_SPRD)),
            help: "A listed JIBAR note's price per 100, accrued interest and durations from its trading spread, by BESA's method.",
            example: [NOTE, "stat=all"],
        }
        BESA_FRN_SPRD(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, ALL_IN, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, LISTED_SPRD_STAT, PRICE_TYPE, NOMINAL
        ) {
            body: |args| statistics(args, Quoted::AtPrice(&ALL_IN)),
            help: "A listed JIBAR note's trading spread from its all-in or clean price, by BESA's method.",
            example: [NOTE],
        }
        BESA_FRN_CF(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, RESET_RATE, ZERO_CRV, D_TRADE, FREQ, BOOKS_CLOSED, D_F_CPN,
            FIRST_RATE, D_RUL, ACCRUE_EXTRA, CRV_BASIS, HL, HEADERS, FLOWS_NOMINAL
        ) {
            body: cash_flows,
            help: "The periods behind BESA_FRN_P, with their rates, flows and present values.",
            example: [NOTE],
        }
    }};
}
pub(crate) use list;
list!(declare);

static ACCRUE_EXTRA: Param<YesNo> = Param::or(
    "accrue_extra",
    "TRUE if a coupon that is paid late earns the extra days. FALSE if interest stops on the scheduled date.",
    YesNo,
    || true,
);

pub(in crate::sheet) fn terms(args: &Arguments) -> Result<BesaNote> {
    Ok(BesaNote {
        dates: listed_dates(args, args.get(&D_RUL)?, args.get(&BOOKS_CLOSED)?, args.get(&HL)?)?,
        margin: args.get(&ISSUE_SPRD)?,
        first_rate: args.get(&FIRST_RATE)?,
        late_payment: if args.get(&ACCRUE_EXTRA)? {
            LatePayment::AccruesToPayment
        } else {
            LatePayment::AccruesToSchedule
        },
    })
}

/// Warns of an odd running rate, and of resets after JIBAR ends.
pub(in crate::sheet) fn check_flows(args: &Arguments, note: &BesaNote, flows: &CashFlows) {
    check_running_jibar(args, flows.flows[0].index_rate);
    let fixing_days = flows.flows.iter().map(|flow| note.dates.calendar.adjust(flow.start, Roll::Preceding));
    args.warn(D_M.name, || slips::jibar_after_cessation(fixing_days.clone()));
}

fn valued(args: &Arguments) -> Result<(BesaNote, MarketData, CashFlows)> {
    let ((trade, settlement), note) = (trade_and_settlement(args)?, terms(args)?);
    let known_rates = args.get(&RESET_RATE)?.unwrap_or_default();
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, settlement)?;
    let data = MarketData { known_rates, ..MarketData::new(trade, settlement, curve) };
    let flows = note.cash_flows(&data.market())?;
    check_flows(args, &note, &flows);
    Ok((note, data, flows))
}

fn statistics(args: &Arguments, quoted: Quoted) -> Result<Value> {
    let (note, data, flows) = valued(args)?;
    quoted.listed_statistics(args, &note, &data.market(), &flows)
}

fn cash_flows(args: &Arguments) -> Result<Value> {
    use column::{
        COUPON, COUPON_RATE, DATE, DAYS, END, FACTOR, FORWARD_RATE, PRINCIPAL, PV, START, TOTAL, headed,
    };
    let flows = for_nominal(args, valued(args)?.2)?;
    let zero_rate: column::Column =
        ("Zero rate (NACQ)", &|line| flows.discounting.spots()[line.index].rate.into());
    let (paid, reference_rate) = (headed("Payment date", DATE), headed("Reference rate", FORWARD_RATE));
    let columns = [
        START,
        END,
        paid,
        DAYS,
        reference_rate,
        COUPON_RATE,
        COUPON,
        PRINCIPAL,
        TOTAL,
        zero_rate,
        FACTOR,
        PV,
    ];
    flow_table(args, &flows, args.get(&TRADE_SPRD)?, &columns)
}
