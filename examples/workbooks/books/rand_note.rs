//! A JIBAR note by the BESA and money-market methods, and its move to ZARONIA.

use anyhow::Result;

use super::{HOW_TO_USE, settlement};
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Arguments, Book, Choices, Column, Kind, Place, Sheet, Table, style, warning};

const PRICE: Kind = Decimal(5);
const RATE: Kind = Percent(4);
const FACTOR: Kind = Decimal(7);

const JIBAR_QUOTES: &str = "
    deposit, ON,    6.590%
    deposit, 1M,    6.670%
    deposit, 3M,    6.750%
    FRA,     3x6,   6.690%
    FRA,     6x9,   6.610%
    FRA,     9x12,  6.560%
    FRA,     12x15, 6.550%
    FRA,     15x18, 6.570%
    swap,    2Y,    6.630%
    swap,    3Y,    6.720%
    swap,    4Y,    6.860%
    swap,    5Y,    7.010%";

const ZARONIA_QUOTES: &str = "
    deposit, ON,  6.555%
    OIS,     1M,  6.565%
    OIS,     3M,  6.590%
    OIS,     6M,  6.615%
    OIS,     9M,  6.630%
    OIS,     1Y,  6.650%
    OIS,     18M, 6.600%
    OIS,     2Y,  6.625%
    OIS,     3Y,  6.720%
    OIS,     4Y,  6.865%
    OIS,     5Y,  7.020%";

const FIXINGS: &str = "
    2026-11-09, 6.561% \n 2026-11-10, 6.558% \n 2026-11-11, 6.560% \n 2026-11-12, 6.563% \n 2026-11-13, 6.559%
    2026-11-16, 6.557% \n 2026-11-17, 6.561% \n 2026-11-18, 6.562% \n 2026-11-19, 6.558% \n 2026-11-20, 6.556%
    2026-11-23, 6.554% \n 2026-11-24, 6.557% \n 2026-11-25, 6.559% \n 2026-11-26, 6.561% \n 2026-11-27, 6.564%
    2026-11-30, 6.571% \n 2026-12-01, 6.560% \n 2026-12-02, 6.556% \n 2026-12-03, 6.555% \n 2026-12-04, 6.553%
    2026-12-07, 6.554% \n 2026-12-08, 6.552% \n 2026-12-09, 6.555% \n 2026-12-10, 6.557% \n 2026-12-11, 6.556%
    2026-12-14, 6.553% \n 2026-12-15, 6.558% \n 2026-12-17, 6.556% \n 2026-12-18, 6.555%";

pub fn book() -> Result<Book> {
    let (curves, fixings) = (curves()?, fixings()?);
    let (methods, zaronia) = (methods(&curves)?, zaronia(&curves, &fixings)?);
    let sheets = [methods, besa_flows()?, money_market_flows()?, zaronia, fallback_flows()?, curves, fixings];
    Book::new("rand-note.xlsx", "A rand floating rate note: BESA, money market and ZARONIA", sheets)
}

/// What BESA's functions and the fallback's share.
fn listed() -> Arguments {
    Arguments::new(&[
        ("d_s", "Settlement"),
        ("d_issue", "IssueDate"),
        ("d_m", "Maturity"),
        ("issue_sprd", "IssueSpread"),
        ("reset_rate", "ResetRate"),
        ("d_trade", "TradeDate"),
        ("freq", "CouponFrequency"),
        ("books_closed", "BooksClosed"),
        ("d_rul", "DateRule"),
        ("crv_basis", "\"DF\""),
    ])
}

fn besa() -> Arguments {
    listed().and(&[("zero_crv", "JibarCurve"), ("accrue_extra", "AccrueExtra")])
}

fn money_market() -> Arguments {
    Arguments::new(&[
        ("d_s", "Settlement"),
        ("d_m", "Maturity"),
        ("d_last_reset", "LastReset"),
        ("reset_rate", "ResetRate"),
        ("issue_sprd", "IssueSpread"),
        ("zero_crv", "JibarCurve"),
        ("freq", "CouponFrequency"),
        ("crv_basis", "\"DF\""),
    ])
}

fn fallback() -> Arguments {
    listed().and(&[
        ("adj_sprd", "AdjustmentSpread"),
        ("fixings", "ZaroniaFixings"),
        ("zero_crv", "ZaroniaCurve"),
        ("jibar_crv", "JibarCurve"),
        ("d_cessation", "Cessation"),
        ("lookback", "Lookback"),
        ("obs_shift", "ObservationShift"),
    ])
}

const STATISTICS: [(&str, &str, Kind, &str); 5] = [
    ("All-in price", "AllIn", PRICE, "all_in"),
    ("Clean price", "Clean", PRICE, "clean"),
    ("Accrued interest", "Accrued", PRICE, "accrued"),
    ("Curve duration", "CurveDuration", Decimal(4), "curve_duration"),
    ("Spread duration", "SpreadDuration", Decimal(4), "spread_duration"),
];

/// The warnings about the quotes behind the curve `JibarCurve` or `ZaroniaCurve`.
fn quote_warning(index: &str) -> String {
    warning(
        &format!("INDEX({index}Curve,1,1)"),
        &format!(r#"_xll.FRN_CHECK("CRV_BOOTSTRAP",TradeDate,{index}Quotes)"#),
    )
}

fn methods(curves: &Sheet) -> Result<Sheet> {
    let widths = [28, 19, 16, 2, 27, 13, 16, 13];
    let mut sheet =
        Sheet::new("Note", "A rand note by the BESA and money-market methods", HOW_TO_USE, &widths)?;
    let mut panel = sheet.panel("B4", "The note (illustrative)")?;
    panel.input("Issue date", "IssueDate", Date, "2025-11-17")?;
    panel.input("Maturity date", "Maturity", Date, "2028-11-17")?;
    panel.switch("Coupons", "CouponFrequency", Choices::words("BESA_FRN_P", "freq")?, "quarterly")?;
    panel.input("Issue spread over JIBAR", "IssueSpread", Percent(3), "1.2%")?;
    panel.input("Last reset date", "LastReset", Date, "2026-11-17")?;
    panel.input("JIBAR set on that date", "ResetRate", Percent(3), "6.775%")?;
    panel.section("Terms that only BESA's method uses")?;
    panel.input("Days that books close early", "BooksClosed", Whole, "10")?;
    panel.switch(
        "Business-day rule",
        "DateRule",
        Choices::of(&["following", "modified following"]),
        "following",
    )?;
    panel.switch("Late coupon earns extra days", "AccrueExtra", Choices::of(&["yes", "no"]), "yes")?;
    panel.section("The trade (illustrative)")?;
    panel.input("Trading spread", "TradingSpread", Percent(3), "1.05%")?;
    panel.input("Or a quoted all-in price", "QuotedPrice", PRICE, "101")?;
    settlement(&mut panel)?;
    panel.reason("Both methods take the JIBAR curve from the Curves sheet.")?;

    let top = Place::parse("F4")?;
    for (index, heading) in ["Per R100", "BESA", "Money market", "Difference"].into_iter().enumerate() {
        sheet.put(top.right(index), heading, &style::band(if index == 0 { Text } else { PRICE }))?;
    }
    let (listed, short) = (besa().and(&[("trade_sprd", "TradingSpread")]), money_market());
    let mut lines = Vec::new();
    for (label, name, kind, stat) in STATISTICS {
        let money_market = short.and(&[("market_sprd", "TradingSpread")]).stat("MMS_FRN_P", stat)?;
        lines.push((label, name, kind, [listed.stat("BESA_FRN_P", stat)?, money_market]));
    }
    let price = [("all_in", "QuotedPrice")];
    let spreads = [besa().and(&price).call("BESA_FRN_SPRD")?, short.and(&price).call("MMS_FRN_SPRD")?];
    lines.push(("Spread at the quoted price", "Spread", RATE, spreads));
    for (row, (label, name, kind, formulas)) in (1..).zip(&lines) {
        let (at, look) = (top.down(row), if row == 1 { style::key } else { style::ruled });
        sheet.put(at, *label, &look(Text.format()))?;
        for ((cell, method), formula) in
            [(at.right(1), "Besa"), (at.right(2), "Mms")].into_iter().zip(formulas)
        {
            sheet.formula(cell, formula, &look(kind.format()))?;
            sheet.name_result(&format!("{method}{name}"), cell, cell);
        }
        sheet.formula(at.right(3), &format!("Besa{name}-Mms{name}"), &look(kind.format()))?;
    }
    let watched =
        [(1, 1), (1, 2), (lines.len(), 1), (lines.len(), 2)].map(|(row, column)| top.down(row).right(column));
    let (below, names) =
        (top.down(lines.len() + 1), "These cells are named BesaAllIn, MmsAllIn, BesaClean and so on.");
    sheet.reason(below, below.down(1).right(3), &watched, names)?;
    let of_besa = warning("BesaAllIn", &listed.check("BESA_FRN_P")?);
    let of_mms = warning("MmsAllIn", &short.and(&[("market_sprd", "TradingSpread")]).check("MMS_FRN_P")?);
    let unless_the_same = format!(r#"IF({of_mms}={of_besa},"",{of_mms})"#);
    let warnings = [curves.stray_row_warning(), quote_warning("Jibar"), of_besa, unless_the_same];
    sheet.warnings("Warnings", 'I', 3, &warnings)?;
    sheet.note(
        "F14:I23",
        "BESA's method is for listed notes. It adds the trading spread to each zero rate, and the note trades ex \
         interest once its books close. It follows the Bond Exchange of South Africa's Floating Rate Note Pricing \
         Specification (2006).\n\n\
         The money-market method adds the spread to each period's forward rate, and has no ex period. It follows the \
         Money Market Subcommittee's Floating Rate Note Pricing Specification (2012).\n\n\
         Both project JIBAR to maturity, although its last fixing is on 31 December 2026. The ZARONIA sheet values the \
         same note with its later resets on the fallback.",
    )?;
    Ok(sheet)
}

fn flows_sheet(name: &str, title: &str, widths: &[u8]) -> Result<Sheet> {
    let mut sheet = Sheet::new(name, title, "For the note on the first sheet, per R100.", widths)?;
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

const ADDS_UP: &str = "The present values add up to the all-in price.";

fn besa_flows() -> Result<Sheet> {
    let widths = [13, 13, 14, 7, 11, 13, 10, 11, 11, 11, 12, 11];
    let mut sheet = flows_sheet("BESA flows", "Cash flows by BESA's method", &widths)?;
    let formula = besa().and(&[("trade_sprd", "TradingSpread")]).table("BESA_FRN_CF")?;
    let kinds = [Date, Date, Date, Whole, RATE, RATE, PRICE, Amount(5), PRICE, RATE, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "BesaFlows", &formula, &kinds)?;
    Ok(sheet)
}

fn money_market_flows() -> Result<Sheet> {
    let widths = [13, 13, 9, 11, 11, 13, 10, 10, 11, 11, 11, 11, 11];
    let mut sheet = flows_sheet("Money-market flows", "Cash flows by the money-market method", &widths)?;
    let formula = money_market().and(&[("market_sprd", "TradingSpread")]).table("MMS_FRN_CF")?;
    let kinds = [Date, Date, PRICE, RATE, RATE, FACTOR, RATE, PRICE, Amount(5), PRICE, FACTOR, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "MmsFlows", &formula, &kinds)?;
    Ok(sheet)
}

fn zaronia(curves: &Sheet, fixings: &Sheet) -> Result<Sheet> {
    let subtitle = "Resets after JIBAR's last fixing pay compounded ZARONIA plus the adjustment spread and the issue spread.";
    let mut sheet =
        Sheet::new("ZARONIA", "The same note after JIBAR", subtitle, &[32, 14, 19, 2, 32, 14, 21])?;
    let mut panel = sheet.panel("B4", "The fallback")?;
    panel.input("JIBAR's last fixing", "Cessation", Date, "2026-12-31")?;
    panel.input("Adjustment spread", "AdjustmentSpread", RATE, "0.1619%")?;
    panel.input("Lookback (business days)", "Lookback", Whole, "5")?;
    panel.switch("Observation shift", "ObservationShift", Choices::of(&["yes", "no"]), "no")?;
    panel.input("Trading spread over ZARONIA", "ZaroniaSpread", Percent(3), "1.22%")?;
    panel.section("ZARONIA since the last reset")?;
    let so_far = "_xll.RFR_RATE(LastReset,TradeDate,ZaroniaFixings,\"ZARONIA\",Lookback,ObservationShift)";
    let so_far = format!(r#"IF(_xll.CAL_YEARFRAC(LastReset,TradeDate,"act/365")>0,{so_far},"none yet")"#);
    panel.result("Compounded to the trade date", "ZaroniaSoFar", RATE, &so_far)?;
    panel.reason("Before any spread, from the Fixings sheet.")?;
    sheet.note(
        "B16:D19",
        "The adjustment spread is the one reported for three-month JIBAR, and the trading spread is illustrative. Take \
         the fallback's terms from the note's own documents. The price is discounted over the ZARONIA curve.",
    )?;

    let mut panel = sheet.panel("F4", "Per R100, on the fallback")?;
    let note = fallback().and(&[("trade_sprd", "ZaroniaSpread")]);
    for (label, name, kind, stat) in STATISTICS {
        let (name, formula) = (format!("Fallback{name}"), note.stat("FALLBACK_FRN_P", stat)?);
        if stat == "all_in" {
            panel.key(label, &name, kind, &formula)
        } else {
            panel.result(label, &name, kind, &formula)
        }?;
    }
    panel.reason("The Fallback flows sheet shows which basis each period is on.")?;
    panel.section("Against the JIBAR price")?;
    panel.result("All-in price less BESA's", "FallbackLessBesa", PRICE, "FallbackAllIn-BesaAllIn")?;
    let spread = fallback().and(&[("all_in", "BesaAllIn")]).call("FALLBACK_FRN_SPRD")?;
    panel.key("Spread that keeps BESA's price", "EquivalentSpread", RATE, &spread)?;
    panel.reason("The trading spread over ZARONIA at which the move changes nothing.")?;
    let warnings = [
        curves.stray_row_warning(),
        fixings.stray_row_warning(),
        quote_warning("Zaronia"),
        warning("FallbackAllIn", &note.check("FALLBACK_FRN_P")?),
    ];
    sheet.warnings("FallbackWarnings", 'H', 2, &warnings)?;
    Ok(sheet)
}

fn fallback_flows() -> Result<Sheet> {
    let widths = [13, 13, 7, 12, 13, 11, 11, 10, 11, 11, 12, 11];
    let mut sheet = flows_sheet("Fallback flows", "Cash flows on the fallback", &widths)?;
    let formula = fallback().and(&[("trade_sprd", "ZaroniaSpread")]).table("FALLBACK_FRN_CF")?;
    let kinds = [Date, Date, Whole, Text, Text, RATE, RATE, PRICE, Amount(5), PRICE, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "FallbackFlows", &formula, &kinds)?;
    Ok(sheet)
}

fn curves() -> Result<Sheet> {
    let subtitle = "Illustrative quotes, bootstrapped at the trade date.";
    let widths = [11, 9, 10, 2, 14, 16, 4, 11, 9, 10, 2, 14, 16];
    let mut sheet = Sheet::new("Curves", "JIBAR and ZARONIA curves", subtitle, &widths)?;
    for (index, name, rows, [quotes, curve]) in
        [("JIBAR", "Jibar", JIBAR_QUOTES, ["B4", "F4"]), ("ZARONIA", "Zaronia", ZARONIA_QUOTES, ["I4", "M4"])]
    {
        let types = Column::switch("Type", Choices::of(&["deposit", "FRA", "swap", "OIS"]));
        let columns = vec![types, Column::input("Term", Text), Column::input("Rate", Percent(3))];
        let (title, caption) =
            (&*format!("{index} quotes"), "Swaps pay quarterly and overnight swaps yearly, act/365.");
        let spare = 24 - rows.trim().lines().count();
        sheet.argument(quotes, &format!("{name}Quotes"), Table { title, caption, columns, rows, spare })?;
        let words = (&*format!("{index} curve"), "It reprices each quote.");
        let formula = format!("_xll.CRV_BOOTSTRAP(TradeDate,{name}Quotes)");
        let columns = [("Date", Date), ("Discount factor", Decimal(9))];
        sheet.spill_under(curve, words, &format!("{name}Curve"), &formula, &columns)?;
    }
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn fixings() -> Result<Sheet> {
    let subtitle = "Illustrative rates, not the published ones.";
    let mut sheet = Sheet::new("Fixings", "ZARONIA fixings", subtitle, &[24, 24])?;
    let columns = vec![Column::input("Date", Date), Column::input("ZARONIA", Percent(3))];
    let (title, caption) =
        ("Daily rates", "One for each business day. For more room, insert rows above the last.");
    sheet.argument("B4", "ZaroniaFixings", Table { title, caption, columns, rows: FIXINGS, spare: 46 })?;
    sheet.worksheet.set_portrait().set_print_fit_to_pages(1, 1);
    sheet.keep_headings(7)?;
    Ok(sheet)
}
