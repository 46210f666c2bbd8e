//! The floating-note pricer, with FINCAD's three examples on Floater's own functions.

use anyhow::Result;

use super::HOW_TO_USE;
use super::charts::{self, Axis};
use super::fincad::{self, Example, Spelling};
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Arguments, Book, Choices, Column, Kind, Place, Sheet, Table, warning};

const PRICE: Kind = Decimal(6);
const MONEY: Kind = Amount(2);

const ZERO_RATES: &str = "
    2027-03-23, 6.72%
    2027-06-21, 6.66%
    2027-09-21, 6.61%
    2027-12-21, 6.58%
    2028-06-21, 6.56%
    2028-12-21, 6.58%
    2029-06-21, 6.63%
    2029-12-21, 6.70%
    2030-06-21, 6.776%
    2030-12-23, 6.86%
    2031-06-23, 6.944%
    2031-12-22, 7.03%
    2033-12-21, 7.36%
    2036-12-22, 7.76%";

const FIXINGS: &str = "
    2026-01-15, 6.96%
    2026-02-16, 6.93%
    2026-03-16, 6.92%
    2026-04-15, 6.90%
    2026-05-15, 6.91%
    2026-06-15, 6.87%
    2026-07-15, 6.85%
    2026-08-17, 6.82%
    2026-09-15, 6.80%
    2026-10-15, 6.78%
    2026-11-16, 6.74%
    2026-12-15, 6.71%";

const MARGINS: &str = "0.5% \n 0.75% \n 1% \n 1.25% \n 1.5% \n 1.75% \n 2% \n 2.25% \n 2.5%";

pub fn book() -> Result<Book> {
    let market = market()?;
    let sheets = [
        pricer(&market)?,
        market,
        cash_flows()?,
        coupons()?,
        resets()?,
        ladder()?,
        example_with_flows(&fincad::FIRST, "FRN_P", "FRN_CF")?,
        example_with_flows(&fincad::SECOND, "FRN_DGEN_P", "FRN_DGEN_CF")?,
        third_example()?,
        fincad::data()?,
    ];
    Book::new("floating-note.xlsx", "Floating rate note pricer", sheets)
}

/// What settles the note's dates.
fn schedule() -> Arguments {
    Arguments::new(&[
        ("d_v", "ValueDate"),
        ("d_e", "EffectiveDate"),
        ("d_t", "Maturity"),
        ("freq_pay_reset", "PayReset"),
        ("d_rul_pay", "DateRule"),
        ("reset_mktdays", "ResetLag"),
        ("hl", "Holidays"),
    ])
}

/// The note, per 100.
fn note() -> Arguments {
    schedule().and(&[
        ("cmpd_meth", "Compounding"),
        ("acc_pay", "DayCount"),
        ("mgn_pay", "PayMargin"),
        ("mgn_reset", "ResetMargin"),
        ("fixed_reset_tbl", "Fixings"),
        ("intrp", "Interpolation"),
        ("df_crv_acc", "Curve"),
    ])
}

fn holding() -> Arguments {
    note().and(&[("npa", "Notional"), ("position", "Position")])
}

fn pricer(market: &Sheet) -> Result<Sheet> {
    let widths = [24, 19, 14, 2, 24, 14, 15, 2, 24, 14, 15];
    let mut sheet = Sheet::new("Pricer", "Floating rate note pricer", HOW_TO_USE, &widths)?;
    let words = |switch| Choices::words("FRN_DM_P", switch);

    let mut panel = sheet.panel("B4", "The note (illustrative)")?;
    panel.input("Effective date", "EffectiveDate", Date, "2025-10-15")?;
    panel.input("Maturity date", "Maturity", Date, "2031-10-15")?;
    panel.switch("Pays / resets", "PayReset", words("freq_pay_reset")?, "Q/M")?;
    panel.input("Margin on each reset", "ResetMargin", Percent(3), "1.25%")?;
    panel.input("Margin on each coupon", "PayMargin", Percent(3), "0%")?;
    panel.switch("Compounding", "Compounding", words("cmpd_meth")?, "straight")?;
    panel.switch("Day count", "DayCount", words("acc_pay")?, "act/365 fixed")?;
    panel.switch("Business-day rule", "DateRule", words("d_rul_pay")?, "modified following")?;
    panel.input("Reset lag (business days)", "ResetLag", Whole, "0")?;
    panel.section("The holding")?;
    panel.input("Notional", "Notional", Amount(0), "25000000")?;
    panel.switch("Position", "Position", words("position")?, "long")?;
    panel.section("The market (illustrative)")?;
    panel.input("Value date", "ValueDate", Date, "2026-12-21")?;
    panel.input("Discount margin", "DiscountMargin", Percent(3), "1.4%")?;
    panel.switch("Interpolation", "Interpolation", words("intrp")?, "exponential")?;
    panel.section("Discount margin from a price")?;
    panel.input("All-in price per 100", "QuotedPrice", PRICE, "101.25")?;
    let implied = note().and(&[("dirty_price", "QuotedPrice")]).call("FRN_DM_SPRD")?;
    panel.key("Discount margin", "ImpliedMargin", Percent(4), &implied)?;
    panel.reason("The curve, past resets and holidays are on the Market sheet.")?;

    let margin = [("discount_margin", "DiscountMargin")];
    let per_100 = |stat| note().and(&margin).stat("FRN_DM_P", stat);
    let held = |stat| holding().and(&margin).stat("FRN_DM_P", stat);
    let mut panel = sheet.panel("F4", "Price per 100")?;
    panel.key("All-in price", "AllIn", PRICE, &per_100("value with accrued")?)?;
    panel.result("Clean price", "CleanPrice", PRICE, &per_100("fair value")?)?;
    panel.result("Accrued interest", "Accrued", PRICE, &per_100("accrued interest")?)?;
    panel.result("Yield, quarterly", "QuarterlyYield", Percent(4), &per_100("quarterly yield")?)?;
    panel.result("Current coupon", "CurrentCoupon", Percent(4), &per_100("current coupon")?)?;
    panel.result("Next payment", "NextPayment", Date, &per_100("next cash flow date")?)?;
    panel.reason("At the discount margin. The reason for any error appears here.")?;

    let mut panel = sheet.panel("J4", "Value and risk of the holding")?;
    panel.key("Value with accrued", "HoldingValue", MONEY, &held("value with accrued")?)?;
    panel.result("Accrued interest", "HoldingAccrued", MONEY, &held("accrued interest")?)?;
    panel.result(
        "Value on the curve alone",
        "CurveValue",
        MONEY,
        &holding().stat("FRN_P", "value with accrued")?,
    )?;
    panel.result("Basis point value", "BasisPointValue", MONEY, &held("basis point value")?)?;
    panel.result("Modified duration", "ModifiedDuration", Decimal(4), &held("modified duration")?)?;
    panel.result("Spread duration", "SpreadDuration", Decimal(4), &held("spread duration")?)?;
    panel.reason("Basis point value: the change if every zero rate rises by 0.01%.")?;

    let warnings = [
        market.stray_row_warning(),
        warning("INDEX(Curve,1,1)", r#"_xll.FRN_CHECK("CRV_FROM_ZERO",ValueDate,ZeroRates,CurveBasis)"#),
        warning("HoldingValue", &holding().and(&margin).check("FRN_DM_P")?),
    ];
    sheet.warnings("Warnings", 'L', 2, &warnings)?;

    let size = (386, 280);
    let dates = Axis { cells: "Coupons!$D$8:$D$500", format: "yyyy" };
    let rates = Axis { cells: "Coupons!$G$8:$G$500", format: "0.0%" };
    let margins = Axis { cells: "Ladder!$B$8:$B$16", format: "0.0%" };
    let prices = Axis { cells: "Ladder!$D$8:$D$16", format: "0" };
    let mut coupons = charts::line("Projected coupon rate", dates, rates, size);
    // Multiples of this fall in the first days of January, from 2000 to 2199.
    coupons.x_axis().set_major_unit(365.28);
    let ladder = charts::line("Clean price against discount margin", margins, prices, size);
    for (address, chart) in [("F14", coupons), ("J14", ladder)] {
        let Place { row, column } = Place::parse(address)?;
        sheet.worksheet.insert_chart(row, column, &chart)?;
    }
    Ok(sheet)
}

fn market() -> Result<Sheet> {
    let subtitle = "Illustrative rates for a rand note. Replace them with your own, in any order.";
    let mut sheet =
        Sheet::new("Market", "Market data", subtitle, &[18, 13, 12, 2, 16, 18, 2, 16, 14, 2, 24])?;
    let mut panel = sheet.panel("B4", "Zero rates are")?;
    let bases = Choices::of(&["simple", "NACA", "NACS", "NACQ", "NACM", "NACC", "DF"]);
    panel.switch("Compounded as", "CurveBasis", bases, "NACQ")?;
    let pair = |first, second| vec![Column::input(first, Date), Column::input(second, Percent(3))];

    let (title, caption) = ("Zero curve", "It must reach the note's maturity.");
    let columns = pair("Date", "Zero rate");
    sheet.argument("B7", "ZeroRates", Table { title, caption, columns, rows: ZERO_RATES, spare: 11 })?;

    let caption = "From the zero curve. The note is projected and discounted on these.";
    let formula = "_xll.CRV_FROM_ZERO(ValueDate,ZeroRates,CurveBasis)";
    sheet.spill_under(
        "F7",
        ("Discount factors", caption),
        "Curve",
        formula,
        &[("Date", Date), ("Discount factor", Decimal(9))],
    )?;

    let (title, caption) =
        ("Past resets", "Without the margin. The Resets sheet lists the dates that need one.");
    let columns = pair("Reset date", "Rate");
    sheet.argument("I7", "Fixings", Table { title, caption, columns, rows: FIXINGS, spare: 13 })?;

    let (title, caption) = ("Holidays", "ZA is South Africa's calendar. Add dates to it, or replace it.");
    let columns = vec![Column::input("Calendar or date", Date)];
    sheet.argument("L7", "Holidays", Table { title, caption, columns, rows: "ZA", spare: 24 })?;
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

fn note_table(table_type: &str) -> Result<String> {
    holding().and(&[("table_type", &format!("\"{table_type}\""))]).table("FRN_CF")
}

fn cash_flows() -> Result<Sheet> {
    let widths = [14, 16, 16, 16, 16, 16, 16, 16];
    let mut sheet = Sheet::new("Cash flows", "Cash flows", "For the holding on the Pricer sheet.", &widths)?;
    let caption = "Present values are on the curve alone, without the discount margin. They add up to the Pricer's CurveValue.";
    let kinds = [Date, MONEY, MONEY, MONEY, MONEY, MONEY, MONEY, MONEY];
    sheet.spill(
        "B4",
        ("Payments still to come", caption),
        "CashFlows",
        &note_table("cash flows")?,
        &kinds,
    )?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn coupons() -> Result<Sheet> {
    let widths = [6, 14, 14, 15, 19, 19, 15, 15, 15];
    let mut sheet = Sheet::new("Coupons", "Coupons", "For the holding on the Pricer sheet.", &widths)?;
    let caption =
        "Each coupon's resets compounded, with their margin, and then with the coupon's own margin.";
    let kinds = [Whole, Date, Date, Amount(0), Percent(4), Percent(4), MONEY, MONEY, MONEY];
    sheet.spill("B4", ("Coupon periods", caption), "Coupons", &note_table("coupons")?, &kinds)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn resets() -> Result<Sheet> {
    let widths = [5, 13, 13, 13, 2, 5, 13, 13, 13, 11, 18];
    let mut sheet = Sheet::new("Resets", "Resets", "ID is the coupon that a reset belongs to.", &widths)?;
    let words = ("Resets that need a rate", "Give each of these reset dates a rate on the Market sheet.");
    let active = schedule().and(&[("table_type", "\"active resets\"")]).table("FRN_TABLES")?;
    sheet.spill("B4", words, "ActiveResets", &active, &[Whole, Date, Date, Date])?;
    let words =
        ("Every reset of the unpaid coupons", "A rate that is not yet set is the curve's forward rate.");
    sheet.spill(
        "G4",
        words,
        "Resets",
        &note_table("resets")?,
        &[Whole, Date, Date, Date, Percent(4), Percent(4)],
    )?;
    sheet.worksheet.set_portrait();
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn ladder() -> Result<Sheet> {
    let subtitle = "The note at other discount margins.";
    let mut sheet = Sheet::new("Ladder", "Price ladder", subtitle, &[17, 14, 14, 17, 40])?;
    let at_margin = |stat| note().and(&[("discount_margin", "B#")]).stat("FRN_DM_P", stat);
    let columns = vec![
        Column::input("Discount margin", Percent(3)).named("LadderMargins"),
        Column::formula("All-in price", PRICE, at_margin("value with accrued")?).named("LadderPrices"),
        Column::formula("Clean price", PRICE, at_margin("fair value")?),
        Column::formula("Spread duration", Decimal(4), at_margin("spread duration")?),
        Column::reason(note().and(&[("discount_margin", "B#")]).check("FRN_DM_P")?).named("LadderWarnings"),
    ];
    let (title, caption) = ("Prices per 100", "The Pricer's second chart plots these.");
    sheet.table("B4", Table { title, caption, columns, rows: MARGINS, spare: 0 })?;
    Ok(sheet)
}

/// Example 1 or 2, with two of its printed columns beside the spill.
fn example_with_flows(example: &Example, price: &str, flows: &str) -> Result<Sheet> {
    let widths = [24, 15, 19, 2, 13, 10, 11, 11, 14, 15, 12, 10, 2, 11, 12];
    let mut sheet = example.sheet(&widths)?.with_stacked_tables();
    let mut panel = sheet.panel("B4", "Inputs")?;
    let deal = example.inputs(&mut panel, Spelling::Words)?;
    let name = |name| example.name(name);
    panel.section("Results")?;
    panel.key("Value with accrued", &name("Value"), MONEY, &deal.stat(price, "value with accrued")?)?;
    panel.result("Accrued interest", &name("Accrued"), MONEY, &deal.stat(price, "accrued interest")?)?;
    let printed: Vec<String> =
        fincad::rows(example.cash_flows).map(|row| format!("{},{}", row[3], row[6])).collect();
    let last = 7 + printed.len();
    let misses = |ours, theirs| format!("(({ours}8:{ours}{last}-{theirs}8:{theirs}{last})^2>0.25)");
    let differences = format!("SUMPRODUCT({}+{})", misses('I', 'O'), misses('L', 'P'));
    panel.result(
        "Rounds to the printed",
        &name("Agrees"),
        Text,
        &format!(r#"IF({differences}=0,"yes","no")"#),
    )?;
    panel.reason(fincad::RECOVERED)?;
    sheet.warnings(&name("Warnings"), 'M', 2, &[warning(&name("Value"), &deal.check(price)?)])?;

    let money = Amount(0);
    let (words, kinds) = (
        ("Floater's cash flows", "The input tables are on the Example data sheet."),
        [Date, money, money, money, money, money, money, money],
    );
    sheet.spill("F4", words, &name("CashFlows"), &deal.table(flows)?, &kinds)?;
    let columns = vec![Column::fixed("Total", money), Column::fixed("PV of total", money)];
    let rows = &printed.join("\n");
    sheet.table("O4", Table { title: "FINCAD's", caption: "As printed.", columns, rows, spare: 0 })?;
    Ok(sheet)
}

fn third_example() -> Result<Sheet> {
    let example = &fincad::THIRD;
    let mut sheet = example.sheet(&[23, 15, 19, 2, 36, 15, 19])?;
    let deal = example.inputs(&mut sheet.panel("B4", "Inputs")?, Spelling::Words)?;
    let mut panel = sheet.panel("F4", "Results")?;
    for case in fincad::third_cases(&mut panel, &deal, ["FRN_DM_P", "FRN_DM_SPRD"])? {
        panel.key(case.label, case.name, case.kind, &case.formula)?;
    }
    panel.reason(&format!("FINCAD prints {}.", fincad::THIRD_PRINTED.join(", then ")))?;
    let check = deal.and(&[("discount_margin", "Ex3_FirstMargin")]).check("FRN_DM_P")?;
    sheet.warnings(&example.name("Warnings"), 'H', 2, &[warning("Ex3_FirstPrice", &check)])?;
    Ok(sheet)
}
