//! Compounded overnight rates, the notes that pay them, and JIBAR notes that fall back to ZARONIA.

pub(in crate::sheet) mod bodies;
mod params;

use bodies::{cash_flows, compounded_rate, fallback_rate, fallback_terms, overnight_terms, statistics};
use params::*;

use super::common::{D_M, D_S, HEADERS, PRICE_TYPE};
use super::declare;
use super::listed::*;
use super::quoted::{ALL_IN, FLOWS_NOMINAL, LISTED_SPRD_STAT, LISTED_STAT, NOMINAL, Quoted};

const WEEK: &str = "d_start=2027-01-18; d_end=2027-01-25; \
    fixings=2027-01-11,0.0661|2027-01-12,0.0662|2027-01-13,0.0661|2027-01-14,0.0663|2027-01-15,0.0664";
const MONTH: &str = "d_start=2027-02-03; d_pay=2027-03-03; adj_sprd=0.001; months=1; fixings=\
    2027-02-01,0.0661|2027-02-02,0.0662|2027-02-03,0.0661|2027-02-04,0.0663|2027-02-05,0.0664|\
    2027-02-08,0.0662|2027-02-09,0.0661|2027-02-10,0.066|2027-02-11,0.0661|2027-02-12,0.0663|\
    2027-02-15,0.0662|2027-02-16,0.0662|2027-02-17,0.0661|2027-02-18,0.066|2027-02-19,0.0662|\
    2027-02-22,0.0661|2027-02-23,0.0661|2027-02-24,0.0662|2027-02-25,0.0663|2027-02-26,0.0665";
const NOTE: &str = "d_s=2027-01-18; d_issue=2027-01-18; d_m=2028-01-18; issue_sprd=0.012; trade_sprd=0.01; \
    zero_crv=2027-04-19,0.066|2028-04-18,0.065; all_in=100.25; headers=TRUE";
const JIBAR_NOTE: &str =
    "d_issue=2024-11-16; d_m=2027-11-16; adj_sprd=0.001619; reset_rate=0.0675; all_in=101.5";

macro_rules! list {
    ($then:ident) => { $then! { OvernightNotes;
        RFR_RATE(
            D_START, D_END, ALL_FIXINGS, INDEX, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, INDEX_HL, AVERAGING, DAILY_FLOOR, MAX_GAP
        ) {
            body: compounded_rate,
            help: "An overnight rate compounded daily, or averaged, over a period, from its fixings, before any margin.",
            example: [WEEK],
        }
        RFR_FRN_P(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, FIXINGS, ZERO_CRV, D_TRADE, FREQ, INDEX_BOOKS_CLOSED, D_F_CPN, D_L_CPN,
            INDEX_D_RUL, INDEX, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, INDEX_HL, LISTED_STAT,
            AVERAGING, DAILY_FLOOR, MAX_GAP, PAY_DELAY, LAST_LOCKOUT, FIX_HL, NOMINAL
        ) {
            body: |args| statistics(args, overnight_terms(args)?, Quoted::AtSpread(&TRADE_SPRD)),
            help: "A ZARONIA, SOFR or SONIA note's price per 100, accrued interest and durations from its discount margin.",
            example: [WEEK, NOTE, "stat=all"],
        }
        RFR_FRN_SPRD(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, ALL_IN, FIXINGS, ZERO_CRV, D_TRADE, FREQ, INDEX_BOOKS_CLOSED, D_F_CPN, D_L_CPN,
            INDEX_D_RUL, INDEX, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, INDEX_HL, LISTED_SPRD_STAT,
            AVERAGING, DAILY_FLOOR, MAX_GAP, PAY_DELAY, LAST_LOCKOUT, FIX_HL, PRICE_TYPE, NOMINAL
        ) {
            body: |args| statistics(args, overnight_terms(args)?, Quoted::AtPrice(&ALL_IN)),
            help: "A ZARONIA, SOFR or SONIA note's discount margin from its all-in or clean price.",
            example: [WEEK, NOTE],
        }
        RFR_FRN_CF(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, FIXINGS, ZERO_CRV, D_TRADE, FREQ, INDEX_BOOKS_CLOSED, D_F_CPN, D_L_CPN,
            INDEX_D_RUL, INDEX, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, INDEX_HL, HEADERS,
            AVERAGING, DAILY_FLOOR, MAX_GAP, PAY_DELAY, LAST_LOCKOUT, FIX_HL, FLOWS_NOMINAL
        ) {
            body: |args| cash_flows(args, overnight_terms(args)?),
            help: "The periods behind RFR_FRN_P, with their rates, flows and present values.",
            example: [WEEK, NOTE],
        }
        FALLBACK_RATE(D_RESET, D_PAY, ALL_FIXINGS, ADJ_SPRD, MONTHS) {
            body: fallback_rate,
            help: "ISDA's rate for a JIBAR reset that has fallen back, as a swap pays it: ZARONIA compounded over the \
                   tenor, plus the spread. The rule is inferred: no published figure confirms it.",
            example: [MONTH],
        }
        FALLBACK_FRN_P(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, ADJ_SPRD, RESET_RATE, FIXINGS, ZERO_CRV, JIBAR_CRV, D_CESSATION, D_TRADE,
            FREQ, BOOKS_CLOSED, D_F_CPN, FIRST_RATE, D_RUL, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, HL,
            LISTED_STAT, AVERAGING, DAILY_FLOOR, MAX_GAP, NOMINAL
        ) {
            body: |args| statistics(args, fallback_terms(args)?, Quoted::AtSpread(&TRADE_SPRD)),
            help: "The price per 100, accrued interest and durations of a JIBAR note whose resets after JIBAR ceases pay \
                   compounded ZARONIA plus an adjustment spread. It is discounted over the ZARONIA curve.",
            example: [NOTE, JIBAR_NOTE, "stat=all"],
        }
        FALLBACK_FRN_SPRD(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, ALL_IN, ADJ_SPRD, RESET_RATE, FIXINGS, ZERO_CRV, JIBAR_CRV, D_CESSATION, D_TRADE,
            FREQ, BOOKS_CLOSED, D_F_CPN, FIRST_RATE, D_RUL, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, HL,
            LISTED_SPRD_STAT, AVERAGING, DAILY_FLOOR, MAX_GAP, PRICE_TYPE, NOMINAL
        ) {
            body: |args| statistics(args, fallback_terms(args)?, Quoted::AtPrice(&ALL_IN)),
            help: "The discount margin over ZARONIA of a JIBAR note that falls back, from its all-in or clean price.",
            example: [NOTE, JIBAR_NOTE],
        }
        FALLBACK_FRN_CF(
            D_S, D_ISSUE, D_M, ISSUE_SPRD, TRADE_SPRD, ADJ_SPRD, RESET_RATE, FIXINGS, ZERO_CRV, JIBAR_CRV, D_CESSATION, D_TRADE,
            FREQ, BOOKS_CLOSED, D_F_CPN, FIRST_RATE, D_RUL, LOOKBACK, OBS_SHIFT, LOCKOUT, DECIMALS, FLOOR, CRV_BASIS, HL,
            HEADERS, AVERAGING, DAILY_FLOOR, MAX_GAP, FLOWS_NOMINAL
        ) {
            body: |args| cash_flows(args, fallback_terms(args)?),
            help: "The periods behind FALLBACK_FRN_P, with the basis that each is on, its rates, flows and present value.",
            example: [NOTE, JIBAR_NOTE],
        }
    }};
}
pub(crate) use list;
list!(declare);
