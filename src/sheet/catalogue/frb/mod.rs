//! Indian floating rate bonds, and the quoted discount margins of other markets.

mod committee;
mod curve_method;
pub(in crate::sheet) mod market_method;
mod params;

use committee::{COUNT, CUTOFFS, D_BENCHMARK, D_V, DECISION_STAT, POLLED_SPRD, QUOTES, TRADES};
use params::{
    ACC, BENCHMARK, CONTRACTED_SPRD, COUPON, CURVE_STAT, D_NEXT_RESET, DESIRED_SPRD, FREQ, MONTH_END, PRICE,
    RESET_FREQ, SPRD_METH, STAT, STUB_RATE, YEARS, ZERO_CRV,
};

use super::common::{D_M, D_S, HEADERS, PRICE_TYPE};
use super::declare;

/// The inputs of the paper's calculator for the 2013 bond, with an illustrative price.
const BOND: &str = "d_s=2013-02-26; d_m=2013-09-10; coupon=0.0852; benchmark=0.0786; contracted_sprd=0.0045; desired_sprd=0.002; \
    d_next_reset=2013-09-10; price=104.15; years=7; headers=TRUE";
/// The paper's second table.
const ON_CURVE: &str = "d_s=2010-10-27; d_m=2013-07-27; coupon=0.05; contracted_sprd=0.01; desired_sprd=0.01; stat=all; \
    zero_crv=2011-01-27,0.0425|2011-07-27,0.045|2012-01-27,0.0465|2012-07-27,0.0488|2013-01-27,0.05|2013-07-27,0.0517";
const MARKET: &str = "d_v=2013-02-26; cutoffs=2013-01-23,0.0784|2013-02-06,0.0786|2013-02-20,0.0788; d_benchmark=2013-02-20; \
    benchmark=0.0786; polled_sprd=0.002; trades=2013-02-25,0.0811,10; quotes=2013-02-25,16,0.0814,0.0808,5,15; stat=all";

macro_rules! list {
    ($then:ident) => { $then! { IndianBonds;
        FRB_P(
            D_S, D_M, COUPON, BENCHMARK, CONTRACTED_SPRD, DESIRED_SPRD, FREQ, D_NEXT_RESET, ACC, STUB_RATE, STAT, MONTH_END,
            RESET_FREQ
        ) {
            body: market_method::price,
            help: "A floating rate bond's price per 100, accrued interest and durations by FIMMDA's market method, in which \
                   today's benchmark holds to maturity. Other markets call the desired spread the discount margin.",
            example: [BOND, "stat=all"],
        }
        FRB_SPRD(
            D_S, D_M, COUPON, BENCHMARK, CONTRACTED_SPRD, PRICE, FREQ, D_NEXT_RESET, ACC, STUB_RATE, PRICE_TYPE, MONTH_END,
            RESET_FREQ
        ) {
            body: market_method::spread,
            help: "A floating rate bond's desired spread, or quoted discount margin, from its price.",
            example: [BOND],
        }
        FRB_CF(
            D_S, D_M, COUPON, BENCHMARK, CONTRACTED_SPRD, DESIRED_SPRD, FREQ, D_NEXT_RESET, ACC, STUB_RATE, HEADERS, MONTH_END,
            RESET_FREQ
        ) {
            body: market_method::cash_flows,
            help: "The flows behind FRB_P, with their discount factors and present values.",
            example: [BOND],
        }
        FRB_CURVE_P(D_S, D_M, COUPON, CONTRACTED_SPRD, DESIRED_SPRD, ZERO_CRV, FREQ, SPRD_METH, CURVE_STAT, MONTH_END) {
            body: curve_method::price,
            help: "A floating rate bond's price per 100 by FIMMDA's curve method, with coupons and discounting from zero rates.",
            example: [ON_CURVE],
        }
        FRB_CURVE_CF(D_S, D_M, COUPON, CONTRACTED_SPRD, DESIRED_SPRD, ZERO_CRV, FREQ, SPRD_METH, HEADERS, MONTH_END) {
            body: curve_method::cash_flows,
            help: "The flows behind FRB_CURVE_P, with their zero rates, forward rates and present values.",
            example: [ON_CURVE, "headers=TRUE"],
        }
        FRB_ISSUE_P(BENCHMARK, CONTRACTED_SPRD, DESIRED_SPRD, YEARS, FREQ) {
            body: market_method::price_at_issue,
            help: "A floating rate bond's price per 100 at issue, or on any reset date.",
            example: [BOND],
        }
        FRB_BENCHMARK(D_V, CUTOFFS, COUNT) {
            body: committee::average_cutoff,
            help: "The current benchmark: the average of the last Treasury bill auction yields on or before a date. It is not rounded.",
            example: [MARKET],
        }
        FRB_DESIRED_SPRD(D_V, D_BENCHMARK, BENCHMARK, POLLED_SPRD, TRADES, QUOTES, DECISION_STAT) {
            body: committee::desired_spread,
            help: "The desired spread by the valuation committee's rules, and the rule that decided: trades, bids and offers, \
                   both together, one of those carried since the benchmark was fixed, or else the poll.",
            example: [MARKET],
        }
    }};
}
pub(crate) use list;
list!(declare);
