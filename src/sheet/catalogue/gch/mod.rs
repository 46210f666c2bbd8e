//! South African bonds by the GCH formula.

mod blotter;
mod bond;
mod params;
mod prices;
mod tables;
mod terms;

use params::*;
use terms::*;

use super::common::{D_S, HEADERS, PRICE_TYPE};
use super::declare;

/// The specification's Examples 1 and 2.
const R186: &str = "bond=R186; d_s=2005-08-26; yld=0.075; price=95.123456789; nominal=1500000";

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
    }};
}
pub(crate) use list;
list!(declare);
