//! South African money-market floating rate notes.

use super::common::{D_M, D_S, HEADERS, check_order};
use super::declare;
use super::spread_notes::{
    BASIS_HELP, FREQ, HL, ISSUE_SPRD, JIBAR, Quoted, SPRD_STAT, STAT, ZERO_CRV, check_running_jibar,
};
use super::zero_curves::zero_curve;
use crate::error::Result;
use crate::market::{CurveBasis, RateBasis, ZeroCurve, chained_factors};
use crate::pricing::money_market::{MoneyMarketFlow, MoneyMarketNote, MoneyMarketTerms};
use crate::sheet::Value;
use crate::sheet::param::{Arguments, Param};
use crate::sheet::read::{CURVE_BASES, Dates, Numbers, RateOrHistory, Spreads, Switch};
use crate::sheet::slips;
use crate::sheet::spill::{self, row};
use crate::time::Roll;

const NOTE: &str = "d_s=2026-03-02; d_m=2027-01-15; d_last_reset=2026-01-15; reset_rate=0.0675; issue_sprd=0.009; \
    market_sprd=0.006; zero_crv=2026-04-15,0.067|2027-01-15,0.068; nominal=1000000; all_in=1012000; headers=TRUE";

macro_rules! money_market_notes {
    ($then:ident) => { $then! { SouthAfricanNotes;
        MMS_FRN_P(D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, MARKET_SPRD, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, STAT) {
            body: |args| statistics(args, Quoted::AtSpread(&MARKET_SPRD)),
            help: "A money-market note's value, accrued interest and durations from its market spread, by the Money Market \
                   Subcommittee's method.",
            example: [NOTE, "stat=all"],
        }
        MMS_FRN_SPRD(D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, ALL_IN, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, SPRD_STAT) {
            body: |args| statistics(args, Quoted::AtPrice(&ALL_IN)),
            help: "A money-market note's market spread from its all-in value.",
            example: [NOTE],
        }
        MMS_FRN_CF(D_S, D_M, D_LAST_RESET, RESET_RATE, ISSUE_SPRD, MARKET_SPRD, ZERO_CRV, NOMINAL, FREQ, CRV_BASIS, HL, HEADERS) {
            body: cash_flows,
            help: "The periods behind MMS_FRN_P, with the columns of the specification's tables.",
            example: [NOTE],
        }
    }};
}
pub(crate) use money_market_notes;
money_market_notes!(declare);

static D_LAST_RESET: Param<Dates> =
    Param::required("d_last_reset", "The last reset date, or the issue date, on or before d_s.", Dates);
static RESET_RATE: Param<RateOrHistory> = Param::required(
    "reset_rate",
    "The JIBAR set on that date, without the margin; or JIBAR's history: date, rate.",
    JIBAR,
);
static MARKET_SPRD: Param<Spreads> =
    Param::required("market_sprd", "The spread over the forward rates at which the note trades.", Spreads);
static ALL_IN: Param<Numbers> =
    Param::required("all_in", "The all-in value of the whole nominal.", Numbers::PRICE);
static NOMINAL: Param<Numbers> = Param::or("nominal", "Nominal amount.", Numbers::AMOUNT, || 100.0);
static CRV_BASIS: Param<Switch<CurveBasis>> =
    Param::or("crv_basis", BASIS_HELP, CURVE_BASES, || CurveBasis::Rates(RateBasis::Simple));

fn note(args: &Arguments) -> Result<(MoneyMarketNote, ZeroCurve)> {
    let (settlement, maturity, last_reset) = (args.get(&D_S)?, args.get(&D_M)?, args.get(&D_LAST_RESET)?);
    let calendar = args.get(&HL)?;
    let terms = MoneyMarketTerms {
        settlement,
        maturity,
        last_reset,
        reset_rate: args.get(&RESET_RATE)?.on(calendar.adjust(last_reset, Roll::Preceding))?,
        issue_spread: args.get(&ISSUE_SPRD)?,
        nominal: args.get(&NOMINAL)?,
        frequency: args.get(&FREQ)?,
    };
    check_order((D_LAST_RESET.name, last_reset), (D_M.name, maturity))?;
    let (curve, _) = zero_curve(args, &ZERO_CRV, &CRV_BASIS, settlement)?;
    let curve = curve.into_rates(settlement, RateBasis::Simple)?;
    let note = terms.resolve(&calendar, &curve)?;
    check_running_jibar(args, terms.reset_rate);
    args.warn(D_M.name, || slips::jibar_after_cessation(note.flows.iter().map(|flow| flow.start)));
    let cure = "this method has no d_rul, so price a note that pays on month ends with BESA_FRN_P";
    args.warn(D_M.name, || slips::lost_month_ends(&terms.schedule(), cure));
    Ok((note, curve))
}

fn statistics(args: &Arguments, quoted: Quoted) -> Result<Value> {
    let (note, _) = note(args)?;
    quoted.statistics(args, &note, |spread| note.curve_duration(spread))
}

fn cash_flows(args: &Arguments) -> Result<Value> {
    let (note, curve) = note(args)?;
    let ((spread, _), settlement) =
        (Quoted::AtSpread(&MARKET_SPRD).read(args, &note)?, note.terms.settlement);
    let factors = note.segments().zip(chained_factors(note.segments(), spread));
    let rows = note.flows.iter().zip(factors).map(
        |(&MoneyMarketFlow { start, end, rate, interest, principal }, (segment, factor))| {
            let (from, total) = (start.max(settlement), interest + principal);
            let zero_rate = |date| curve.rate(settlement, date, RateBasis::Simple);
            Ok(row![
                start,
                end,
                start.years_to(end),
                zero_rate(from)?,
                zero_rate(end)?,
                1.0 / curve.growth(settlement, from)?,
                rate,
                interest,
                principal,
                total,
                1.0 / segment.growth_with(spread),
                factor,
                total * factor
            ])
        },
    );
    #[rustfmt::skip]
    let headings = [
        "Start", "End", "Term", "Zero rate at start", "Zero rate at end", "Discount factor at start", "Forward rate",
        "Interest", "Notional", "Total", "Period DF", "Zero DF", "PV",
    ];
    Ok(spill::table(args.get(&HEADERS)?, headings, rows.collect::<Result<Vec<_>>>()?))
}
