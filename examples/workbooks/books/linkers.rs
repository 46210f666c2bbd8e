//! The bond workbook's sheets for inflation-linked bonds.
//!
//! They have a settlement date of their own, so that any date on the Calculator can be priced without its CPI.

use anyhow::Result;

use crate::layout::Kind::{self, Amount, Date, Decimal, Percent, Text};
use crate::layout::{Arguments, Choices, Column, Sheet, Table, warning};

const PRICE: Kind = Decimal(5);
const RAND: Kind = Amount(2);
const BUILT_IN: [&str; 6] = ["R210", "I2033", "R202", "I2038", "I2046", "I2050"];

const CPI: &str = "
    2024-12-31, 100.0
    2025-01-31, 100.3
    2025-02-28, 101.1
    2025-03-31, 101.5
    2025-04-30, 101.8
    2025-05-31, 102.0
    2025-06-30, 102.3
    2025-07-31, 103.1
    2025-08-31, 103.2
    2025-09-30, 103.3
    2025-10-31, 103.5
    2025-11-30, 103.5
    2025-12-31, 103.7
    2026-01-31, 104.0
    2026-02-28, 104.7
    2026-03-31, 105.2
    2026-04-30, 105.6
    2026-05-31, 105.8
    2026-06-30, 106.1
    2026-07-31, 106.9
    2026-08-31, 107.0
    2026-09-30, 107.3
    2026-10-31, 107.5
    2026-11-30, 107.6";

pub fn sheets() -> Result<[Sheet; 3]> {
    let cpi = cpi()?;
    Ok([calculator(&cpi)?, cash_flows()?, cpi])
}

fn linker() -> Arguments {
    Arguments::new(&[("bond", "Linker"), ("d_s", "LinkerSettlement"), ("cpi", "CpiHistory")])
}

/// The nominal times a price, to the cent. ROUND could miss a half cent, so GCH_CONSID does the sum, on a bond that
/// redeems at that price on the settlement date, and so is worth it at any yield.
fn consideration(price: &str) -> Arguments {
    let bond = format!("_xll.GCH_BOND(LinkerSettlement,0,,,{price})");
    Arguments::new(&[
        ("bond", &bond),
        ("d_s", "LinkerSettlement"),
        ("yld", "0.1"),
        ("nominal", "LinkerNominal"),
    ])
}

fn calculator(cpi: &Sheet) -> Result<Sheet> {
    let subtitle = "Priced from a real yield and the CPI sheet, whose figures are illustrative.";
    let mut sheet = Sheet::new("Linkers", "Inflation-linked bonds", subtitle, &[26, 17, 22, 2, 28, 17, 22])?;
    let at_yield = linker().and(&[("yld", "RealYield")]);

    let mut panel = sheet.panel("B4", "The trade (illustrative)")?;
    panel.switch("Bond", "Linker", Choices::of(&BUILT_IN), "I2038")?;
    panel.input("Real yield", "RealYield", Percent(3), "4.25%")?;
    panel.input("Nominal (R)", "LinkerNominal", Amount(0), "10000000")?;
    panel.input("Settlement date", "LinkerSettlement", Date, "2026-12-24")?;
    panel.section("Real yield from a price")?;
    panel.input("Price per R100", "LinkerPrice", PRICE, "164.5")?;
    panel.switch("That price is", "LinkerPriceType", Choices::words("ILB_IMPLY", "price_type")?, "clean")?;
    let quoted = linker().and(&[("price", "LinkerPrice"), ("price_type", "LinkerPriceType")]);
    panel.key("Real yield", "ImpliedRealYield", Percent(5), &quoted.call("ILB_IMPLY")?)?;
    panel.reason("For the bond and settlement date above. The price includes the index ratio.")?;
    panel.section("A linker that is not built in")?;
    panel.input("Maturity date", "OwnLinkerMaturity", Date, "2035-06-30")?;
    panel.input("Real coupon", "OwnRealCoupon", Percent(3), "4.5%")?;
    panel.input("Base CPI", "OwnBaseCpi", Decimal(5), "96.45")?;
    panel.input("Real yield", "OwnRealYield", Percent(3), "4.9%")?;
    let terms = "_xll.GCH_BOND(OwnLinkerMaturity,OwnRealCoupon)";
    let own = linker().and(&[("bond", terms), ("yld", "OwnRealYield"), ("base_cpi", "OwnBaseCpi")]);
    panel.key("All-in price", "OwnLinkerAllIn", PRICE, &own.call("ILB_P")?)?;
    let amount = consideration("OwnLinkerAllIn").call("GCH_CONSID")?;
    panel.result("All-in consideration (R)", "OwnLinkerConsideration", RAND, &amount)?;
    panel.reason(
        "An illustrative bond, for the nominal and date above. Its base CPI must be on the CPI sheet's base.",
    )?;

    let mut panel = sheet.panel("F4", "Price per R100")?;
    panel.key("All-in price", "LinkerAllIn", PRICE, &at_yield.call("ILB_P")?)?;
    panel.result("Clean price", "LinkerClean", PRICE, &at_yield.stat("ILB_P", "clean")?)?;
    panel.result("Accrued interest", "LinkerAccrued", PRICE, &at_yield.stat("ILB_P", "accrued")?)?;
    panel.result(
        "Reference CPI",
        "ReferenceCpi",
        PRICE,
        "_xll.CPI_REFERENCE(LinkerSettlement,CpiHistory)",
    )?;
    panel.result("Index ratio", "IndexRatio", Decimal(8), &at_yield.stat("ILB_P", "index_ratio")?)?;
    panel.reason("The reference CPI lies between the indices of four and three months before settlement.")?;
    panel.section("Consideration (R)")?;
    panel.key("All-in", "LinkerConsideration", RAND, &consideration("LinkerAllIn").call("GCH_CONSID")?)?;
    panel.reason("The nominal times the all-in price, to the cent.")?;
    panel.section("Risk to the real yield")?;
    for (label, name, kind, stat) in [
        ("Rands per point, per R1 million", "LinkerRandsPerPoint", RAND, "rands_per_point"),
        ("Modified duration", "LinkerDuration", Decimal(4), "mod_duration"),
        ("Convexity", "LinkerConvexity", Decimal(4), "convexity"),
    ] {
        panel.result(label, name, kind, &at_yield.stat("ILB_P", stat)?)?;
    }
    panel.reason("A point is one basis point of real yield.")?;
    panel.section("For the Linker flows sheet")?;
    panel.input("Inflation after the last CPI", "Inflation", Percent(2), "3.5%")?;
    let warnings = [
        warning("LinkerAllIn", &at_yield.check("ILB_P")?),
        warning("ImpliedRealYield", &quoted.check("ILB_IMPLY")?),
        warning("OwnLinkerAllIn", &own.check("ILB_P")?),
        cpi.stray_row_warning(),
    ];
    sheet.warnings("LinkerWarnings", 'H', 2, &warnings)?;
    sheet.note(
        "B27:H28",
        "The built-in base CPIs are from National Treasury's 2025 notice, on December 2024 = 100. The bonds' other terms \
         are from secondary sources: check them before you settle a trade.",
    )?;
    Ok(sheet)
}

fn cash_flows() -> Result<Sheet> {
    let subtitle = "For the bond, nominal, settlement date and inflation on the Linkers sheet.";
    let mut sheet = Sheet::new("Linker flows", "Linker cash flows", subtitle, &[15, 15, 16, 18, 18, 14, 13])?;
    let words = ("What the buyer receives (R)", "Each payment is scaled by the index ratio on its date.");
    let flows = linker().and(&[("nominal", "LinkerNominal"), ("inflation", "Inflation")]);
    let kinds = [Date, Date, RAND, RAND, RAND, Decimal(8), Text];
    sheet.spill("B4", words, "LinkerFlows", &flows.table("ILB_CF")?, &kinds)?;
    sheet.warnings("LinkerFlowWarnings", 'H', 2, &[warning("LinkerFlows", &flows.check("ILB_CF")?)])?;
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn cpi() -> Result<Sheet> {
    let subtitle = "Illustrative figures. Replace them with Statistics South Africa's.";
    let mut sheet = Sheet::new("CPI", "Consumer price index", subtitle, &[24, 24, 14])?;
    let columns = vec![Column::input("Month", Date), Column::input("Index", Decimal(1))];
    let caption = "The base is December 2024 = 100. Any day of a month stands for it.";
    sheet.argument(
        "B4",
        "CpiHistory",
        Table { title: "Headline CPI", caption, columns, rows: CPI, spare: 60 },
    )?;
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}
