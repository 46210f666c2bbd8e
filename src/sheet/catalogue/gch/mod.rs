//! South African bonds by the GCH formula, with their carries, and inflation-linked bonds.

mod blotter;
mod bond;
mod carry;
mod inflation;
mod linker;
mod params;
mod prices;
mod tables;
pub(in crate::sheet) mod terms;

use carry::*;
use inflation::*;
use params::*;
use terms::*;

use super::common::{D_S, HEADERS, PRICE_TYPE};
use super::declare;

/// The specification's Examples 1 and 2.
const R186: &str = "bond=R186; d_s=2005-08-26; yld=0.075; price=95.123456789; nominal=1500000";
/// A carry over a books-closed date, from QuantSA's tests.
const CARRY: &str =
    "bond=R186; d_s=2006-06-08; d_forward=2006-06-29; yld=0.0715; repo=0.065; forward_price=135.91926582";
/// The Bond Exchange's example of the R189.
const R189: &str = "bond=2013-03-31,0.0625; d_s=2005-10-10; date=2005-10-10; yld=0.027; price=165.58012; \
    cpi=2005-06-01,127.4|2005-07-01,128.5; base_cpi=95.6838709677419";

macro_rules! list {
    ($then:ident) => { $then! { SouthAfricanBonds;
        GCH_AIP(BONDS, DATES, YIELDS, PROUND) {
            body: prices::all_in,
            help: "A South African bond's all-in price per R100 from its yield: the rounded clean price plus the rounded \
                   accrued interest.",
            example: [R186],
        }
        GCH_CLEAN(BONDS, DATES, YIELDS, PROUND) {
            body: prices::clean,
            help: "A South African bond's clean price per R100 from its yield.",
            example: [R186],
        }
        GCH_ACCRINT(BONDS, DATES, PROUND) {
            body: prices::accrued,
            help: "A South African bond's accrued interest per R100. It is negative once the books have closed.",
            example: [R186],
        }
        GCH_IMPLY(BONDS, DATES, PRICES, PRICE_TYPE, YROUND) {
            body: prices::implied_yield,
            help: "A South African bond's yield from its price, as a decimal compounded half-yearly.",
            example: [R186],
        }
        GCH_CONSID(BONDS, DATES, YIELDS, NOMINALS, CONSIDERATIONS) {
            body: prices::consideration,
            help: "What a trade in a South African bond settles for, to the cent.",
            example: [R186, "stat=all"],
        }
        GCH_RISK(BONDS, DATES, YIELDS, RISKS) {
            body: prices::risk,
            help: "A South African bond's delta, rands per point, durations and convexity.",
            example: [R186, "stat=all"],
        }
        GCH_DETAIL(BOND, D_S, YLD, DETAIL_NOMINAL) {
            body: tables::detail,
            help: "Every input and intermediate result of the GCH formula, as a label and a value.",
            example: [R186],
        }
        GCH_CF(BOND, D_S, NOMINAL, HEADERS) {
            body: tables::cash_flows,
            help: "What the buyer of a South African bond receives: date, books-closed date, coupon, redemption, total.",
            example: [R186, "d_s=2025-06-13; headers=TRUE"],
        }
        GCH_BOND(MATURITY, COUPON, BOOKS_CLOSED, OTHER_COUPON, REDEMPTION) {
            body: tables::terms,
            help: "Checks a bond's terms, and gives them as a row that any GCH function takes for its bond.",
            example: ["maturity=2035-02-28; coupon=0.08875"],
        }
        GCH_BONDS(HEADERS) {
            body: tables::built_in,
            help: "The built-in bonds: code, maturity, coupon, books closed, other coupon, redemption. The terms are from \
                   secondary sources.",
            example: ["headers=TRUE"],
        }
        GCH_CARRY(BONDS, DATES, FORWARD_DATES, YIELDS, REPOS, CARRY_STAT) {
            body: carry::forward,
            help: "The second leg of a carry (buy/sell-back) in a South African bond: its all-in price, yield or booked price.",
            example: [CARRY, "stat=all"],
        }
        GCH_IMPLIED_REPO(BONDS, DATES, FORWARD_DATES, YIELDS, FORWARD_PRICES) {
            body: carry::implied_repo,
            help: "The simple repo rate at which a South African bond carries to a forward all-in price.",
            example: [CARRY],
        }
        ILB_P(LINKERS, DATES, REAL_YLDS, CPI, BASE_CPIS, LINKER_STAT) {
            body: inflation::price,
            help: "A South African inflation-linked bond's price per R100, index ratio and risk, from its real yield.",
            example: [R189, "stat=all"],
        }
        ILB_IMPLY(LINKERS, DATES, PRICES, CPI, BASE_CPIS, PRICE_TYPE, YROUND) {
            body: inflation::implied_yield,
            help: "A South African inflation-linked bond's real yield from its price, which includes the index ratio.",
            example: [R189],
        }
        ILB_CF(LINKER, D_S, CPI, BASE_CPI, NOMINAL, INFLATION, HEADERS) {
            body: inflation::cash_flows,
            help: "What the buyer of an inflation-linked bond receives: GCH_CF's columns, the index ratio, and whether its \
                   CPI is published or projected.",
            example: [R189, "inflation=0.045; headers=TRUE"],
        }
        CPI_REFERENCE(CPI_DATES, CPI) {
            body: inflation::reference,
            help: "South Africa's reference CPI for a date: between the indices of four and three months before.",
            example: [R189],
        }
    }};
}
pub(crate) use list;
list!(declare);
