//! The South African bond calculator and blotter.

use anyhow::{Result, bail};
use floater::Value;

use super::{HOW_TO_USE, carry, linkers};
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Arguments, Book, Choices, Column, Kind, Place, Sheet, Table, style, warning};

const PRICE: Kind = Decimal(5);
const RAND: Kind = Amount(2);

const CLOSING_YIELDS: &str = "
    R188,  6.900%
    R2030, 7.450%
    R213,  7.605%
    R2032, 7.780%
    R2033, 7.905%
    R2035, 8.150%
    R209,  8.310%
    RI2036, 8.340%
    R2037, 8.495%
    R2038, 8.620%
    R2039, 8.715%
    R2040, 8.800%
    R214,  8.855%
    RI2041, 8.885%
    R2042, 8.910%
    R2044, 8.980%
    R2048, 8.970%
    R2053, 8.930%";

const TRADES: &str = "
    T-101, 2026-12-10, R188,   20000000, 6.915%
    T-102, 2026-12-14, R2030,  50000000, 7.470%
    T-103, 2026-12-15, R2035, -25000000, 8.175%
    T-104, 2026-12-17, R2032,  15000000, 7.795%
    T-105, 2026-12-17, R2048, -10000000, 8.985%
    T-106, 2026-12-18, R2037,  30000000, 8.505%
    T-107, 2026-12-18, R213,   -7500000, 7.610%
    T-108, 2026-12-21, R2040,  12000000, 8.800%
    T-109, 2026-12-21, R2053,  -5000000, 8.925%
    T-110, 2026-12-21, R2035,  10000000, 8.150%";

/// A cell that holds only spaces, of either kind, is blank.
const SETTLEMENT: &str = "IF(TRIM(SUBSTITUTE(TypedSettlement,\"\u{a0}\",\"\"))=\"\",\
    _xll.CAL_ADVANCE(TradeDate,SettlementDays,\"ZA\"),_xll.CAL_ADJUST(TypedSettlement,\"none\"))";
const CLOSED_DAY: &str = r#"IF(_xll.CAL_ADJUST(Settlement,"following","ZA")=Settlement,"","The settlement date is not a business day.")"#;

pub fn book() -> Result<Book> {
    let sheets = [
        calculator()?,
        blotter()?,
        closing_prices()?,
        cash_flows()?,
        workings()?,
        carry::sheet(live_bonds())?,
    ];
    let sheets = sheets.into_iter().chain(linkers::sheets()?);
    Book::new("sa-bonds.xlsx", "South African bond calculator and blotter", sheets)
}

fn live_bonds() -> Choices {
    Choices::first_column(CLOSING_YIELDS)
}

fn calculator() -> Result<Sheet> {
    let widths = [26, 17, 18, 2, 28, 17, 19];
    let mut sheet = Sheet::new("Calculator", "South African bond calculator", HOW_TO_USE, &widths)?;
    let bond = Arguments::new(&[("bond", "Bond"), ("d_s", "Settlement")]);
    let at_yield = bond.and(&[("yld", "Yield")]);
    let trade = at_yield.and(&[("nominal", "Nominal")]);

    let mut panel = sheet.panel("B4", "The trade (illustrative)")?;
    panel.switch("Bond", "Bond", live_bonds(), "R2035")?;
    panel.input("Yield to maturity", "Yield", Percent(3), "8.15%")?;
    panel.input("Nominal (R)", "Nominal", Amount(0), "10000000")?;
    panel.input("Trade date", "TradeDate", Date, "2026-12-21")?;
    panel.input("Business days to settle", "SettlementDays", Whole, "3")?;
    panel.input("Or type a settlement date", "TypedSettlement", Date, "")?;
    panel.result("Settlement date", "Settlement", Date, SETTLEMENT)?;
    panel.reason(
        "Settlement skips weekends and South African public holidays. A typed date is used as it is.",
    )?;
    panel.section("Yield from a price")?;
    panel.input("Price per R100", "QuotedPrice", PRICE, "104.25")?;
    panel.switch("That price is", "PriceType", Choices::words("GCH_IMPLY", "price_type")?, "clean")?;
    let quoted = bond.and(&[("price", "QuotedPrice"), ("price_type", "PriceType")]);
    panel.key("Yield to maturity", "ImpliedYield", Percent(5), &quoted.call("GCH_IMPLY")?)?;
    panel.reason("For the bond and settlement date above, compounded half-yearly.")?;
    panel.section("A bond that is not built in")?;
    panel.input("Maturity date", "OwnMaturity", Date, "2033-09-15")?;
    panel.input("Coupon", "OwnCoupon", Percent(3), "9.75%")?;
    panel.input("Days that books close early", "OwnBooksClosed", Whole, "10")?;
    panel.input("Yield to maturity", "OwnYield", Percent(3), "9.2%")?;
    let terms = "_xll.GCH_BOND(OwnMaturity,OwnCoupon,OwnBooksClosed)";
    let own = trade.and(&[("bond", terms), ("yld", "OwnYield")]);
    panel.key("All-in price", "OwnAllIn", PRICE, &format!("_xll.GCH_AIP({terms},Settlement,OwnYield)"))?;
    panel.result("All-in consideration (R)", "OwnConsideration", RAND, &own.call("GCH_CONSID")?)?;
    panel.reason("An illustrative bond, for the nominal and settlement date above.")?;

    let mut panel = sheet.panel("F4", "Price per R100")?;
    panel.key("All-in price", "AllIn", PRICE, &at_yield.call("GCH_AIP")?)?;
    panel.result("Clean price", "CleanPrice", PRICE, &at_yield.call("GCH_CLEAN")?)?;
    panel.result("Accrued interest", "Accrued", PRICE, &bond.call("GCH_ACCRINT")?)?;
    panel.result("Next coupon date", "NextCoupon", Date, &format!("INDEX({},1,1)", bond.call("GCH_CF")?))?;
    panel.result("Books close on", "BooksClose", Date, &format!("INDEX({},1,2)", bond.call("GCH_CF")?))?;
    panel.result(
        "The bond settles",
        "CumOrEx",
        Text,
        r#"IF(Settlement<BooksClose,"cum interest","ex interest")"#,
    )?;
    panel.reason("Accrued interest is negative once the books have closed.")?;
    panel.section("Consideration (R)")?;
    panel.key("All-in", "Consideration", RAND, &trade.stat("GCH_CONSID", "all_in")?)?;
    panel.result("Clean", "CleanConsideration", RAND, &trade.stat("GCH_CONSID", "clean")?)?;
    panel.result("Interest", "InterestConsideration", RAND, &trade.stat("GCH_CONSID", "interest")?)?;
    panel.reason("To the cent, from the rounded prices.")?;
    panel.section("Risk")?;
    for (label, name, kind, stat) in [
        ("Rands per point, per R1 million", "RandsPerPoint", RAND, "rands_per_point"),
        ("Modified duration", "ModifiedDuration", Decimal(4), "mod_duration"),
        ("Duration (years)", "MacaulayDuration", Decimal(4), "duration"),
        ("Convexity", "Convexity", Decimal(4), "convexity"),
        ("Delta", "BondDelta", Decimal(4), "delta"),
    ] {
        panel.result(label, name, kind, &at_yield.stat("GCH_RISK", stat)?)?;
    }
    panel.reason("A point is one basis point of yield.")?;
    let warnings = [
        warning("Settlement", CLOSED_DAY),
        warning("Consideration", &trade.check("GCH_CONSID")?),
        warning("ImpliedYield", &quoted.check("GCH_IMPLY")?),
        warning("OwnConsideration", &own.check("GCH_CONSID")?),
    ];
    sheet.warnings("Warnings", 'H', 2, &warnings)?;
    sheet.note(
        "B31:H32",
        "Prices follow the Bond Exchange of South Africa's Bond Pricing Formula Specifications (2005). The terms of the \
         built-in bonds are from secondary sources: check them on the Workings sheet before you settle a trade.",
    )?;
    Ok(sheet)
}

fn blotter() -> Result<Sheet> {
    let subtitle = "Illustrative trades. A sale has a negative nominal. Add yours in the empty rows.";
    let widths = [9, 13, 9, 14, 9, 13, 12, 12, 10, 17, 15, 12, 26];
    let mut sheet = Sheet::new("Blotter", "Bond blotter", subtitle, &widths)?;
    let row = |heading, kind, formula: &str| {
        Column::formula(heading, kind, format!(r#"IF(COUNTBLANK($C#:$F#)=4,"",{formula})"#))
    };
    let columns = vec![
        Column::input("Ref", Text),
        Column::input("Trade date", Date),
        Column::switch("Bond", live_bonds()),
        Column::input("Nominal (R)", Amount(0)),
        Column::input("Yield", Percent(3)),
        row("Settlement", Date, r#"_xll.CAL_ADVANCE(C#,SettlementDays,"ZA")"#).named("BlotterSettlements"),
        row("All-in price", PRICE, "_xll.GCH_AIP(D#,G#,F#)").named("BlotterPrices"),
        row("Clean price", PRICE, "_xll.GCH_CLEAN(D#,G#,F#)"),
        row("Accrued", PRICE, "_xll.GCH_ACCRINT(D#,G#)"),
        row("Consideration (R)", RAND, "_xll.GCH_CONSID(D#,G#,F#,E#)").named("BlotterConsiderations"),
        row("Interest (R)", RAND, r#"_xll.GCH_CONSID(D#,G#,F#,E#,"interest")"#).named("BlotterInterest"),
        row("Rands per point", RAND, r#"K#*_xll.GCH_RISK(D#,G#,F#,"mod_duration")/10000"#)
            .named("BlotterRisk"),
        Column::reason(r#"IF(COUNTBLANK($C#:$F#)=4,"",_xll.FRN_CHECK("GCH_CONSID",D#,G#,F#,E#))"#)
            .named("BlotterWarnings"),
    ];
    let caption =
        "Trades settle on the Calculator's cycle. Rands per point is the loss if the yield rises by 0.01%.";
    sheet.table("B4", Table { title: "Trades", caption, columns, rows: TRADES, spare: 25 })?;
    let total = Place::parse("J4")?;
    sheet.put(total, "Net", &style::key(Text.format()))?;
    let totals = [
        ("NetConsideration", "BlotterConsiderations"),
        ("NetInterest", "BlotterInterest"),
        ("NetRisk", "BlotterRisk"),
    ];
    let has_stray_rows = sheet.has_stray_rows();
    for (cell, (name, column)) in (1..).map(|index| total.right(index)).zip(totals) {
        sheet.formula(
            cell,
            &format!("IF({has_stray_rows},NA(),SUM({column}))"),
            &style::key(RAND.format()),
        )?;
        sheet.name_result(name, cell, cell);
    }
    let check = total.right(totals.len() + 1);
    let formula = format!(r#"IF({has_stray_rows},"Failed: rows under a table","")"#);
    sheet.formula(check, &formula, &style::alarm(Text.format()))?;
    sheet.name_result("BlotterCheck", check, check);
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn closing_prices() -> Result<Sheet> {
    let subtitle = "Illustrative yields, for the Calculator's settlement date.";
    let mut sheet =
        Sheet::new("Closing prices", "Closing prices", subtitle, &[11, 11, 13, 13, 13, 13, 16, 13, 30])?;
    let at_yields =
        Arguments::new(&[("bond", "ClosingBonds"), ("d_s", "Settlement"), ("yld", "ClosingYields")]);
    let columns = vec![
        Column::switch("Bond", live_bonds()).named("ClosingBonds"),
        Column::input("Yield", Percent(3)).named("ClosingYields"),
        Column::spill("All-in price", PRICE, at_yields.call("GCH_AIP")?).named("ClosingPrices"),
        Column::spill("Clean price", PRICE, at_yields.call("GCH_CLEAN")?),
        // Row by row, because a function that is given only one column takes a gap in it for an omission.
        Column::formula("Accrued", PRICE, r#"IF(COUNTBLANK(B#:C#)=2,"",_xll.GCH_ACCRINT(B#,Settlement))"#),
        Column::spill("Modified duration", Decimal(4), at_yields.stat("GCH_RISK", "mod_duration")?),
        Column::spill(
            "Rands per point, per R1 million",
            RAND,
            at_yields.stat("GCH_RISK", "rands_per_point")?,
        ),
        Column::spill("Convexity", Decimal(4), at_yields.stat("GCH_RISK", "convexity")?),
        Column::reason(r#"IF(COUNTBLANK(B#:C#)=2,"",_xll.FRN_CHECK("GCH_AIP",B#,Settlement,C#))"#)
            .named("ClosingWarnings"),
    ];
    let caption =
        "One formula at the top of a column prices every bond. A bad row spoils only its own cells.";
    sheet
        .table("B4", Table { title: "Government bonds", caption, columns, rows: CLOSING_YIELDS, spare: 8 })?;
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn cash_flows() -> Result<Sheet> {
    let subtitle = "For the Calculator's bond, nominal and settlement date.";
    let mut sheet = Sheet::new("Cash flows", "Cash flows", subtitle, &[15, 15, 18, 18, 18])?;
    let words = ("What the buyer receives (R)", "Coupon dates are not moved for weekends or holidays.");
    let formula = "_xll.GCH_CF(Bond,Settlement,Nominal,TRUE)";
    sheet.spill("B4", words, "CashFlows", formula, &[Date, Date, RAND, RAND, RAND])?;
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}

/// Each row of GCH_DETAIL needs its own number format, which is judged from the function's example.
fn workings() -> Result<Sheet> {
    let subtitle = "Each step of the pricing formula, for the Calculator's trade.";
    let mut sheet = Sheet::new("Workings", "Workings", subtitle, &[52, 24])?;
    let example = floater::function("GCH_DETAIL").map(|function| function.call(&function.example()));
    let Some(Value::Table(example)) = example else { bail!("GCH_DETAIL's example is no table") };
    let (top, anchor) = (Place::parse("B4")?, Place::parse("B7")?);
    sheet.reason(top, top.down(1).right(1), &[anchor], "The symbols in brackets are the specification's.")?;
    sheet.put(top.down(2), "Step", &style::band(Text))?;
    sheet.put(top.down(2).right(1), "Value", &style::band(Whole))?;
    for (index, row) in example.rows().enumerate() {
        let label = row[0].to_string();
        let kind = match &row[1] {
            Value::Date(_) => Date,
            _ if label.ends_with("(Y)") || label.ends_with("(C)") => Percent(5),
            _ if label.ends_with("consideration") || label == "Nominal" => RAND,
            _ if label.starts_with("Rounded") || label.contains("amount") || label.contains("payable") => {
                PRICE
            }
            Value::Number(number) if number.fract() != 0.0 => Decimal(8),
            _ => Whole,
        };
        sheet.put(anchor.down(index), "", &style::ruled(Text.format()))?;
        sheet.put(anchor.down(index).right(1), "", &style::ruled(kind.format()))?;
    }
    sheet.formula(anchor, "_xll.GCH_DETAIL(Bond,Settlement,Yield,Nominal)", &style::ruled(Text.format()))?;
    sheet.name_result("Workings", anchor, anchor);
    sheet.worksheet.set_portrait().set_print_fit_to_pages(1, 1);
    sheet.keep_headings(6)?;
    Ok(sheet)
}
