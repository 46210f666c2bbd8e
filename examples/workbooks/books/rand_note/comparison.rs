//! A JIBAR note by the BESA and money-market methods, and on the fallback, each at a spread of its own.

use anyhow::Result;

use super::calls::{self, FACTOR, PRICE, RATE, besa, fallback, money_market};
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Choices, Kind, Place, Sheet, style, warning};

/// When each method has nothing to say of the note on the Desk sheet.
const NO_BESA: &str = "NOT(BesaApplies)";
const NO_MMS: &str = "NOT(MmsApplies)";
const NO_FALLBACK: &str = r#"NoteIndex="ZARONIA""#;

fn unless(test: &str, formula: &str) -> String {
    format!(r#"IF({test},"n/a",{formula})"#)
}

/// The warnings for a result that is a figure.
fn warning_for(result: &str, check: &str) -> String {
    warning(result, &format!(r#"IF(ISNUMBER({result}),{check},"")"#))
}

const STATISTICS: [(&str, &str, Kind, &str); 5] = [
    ("All-in price", "AllIn", PRICE, "all_in"),
    ("Clean price", "Clean", PRICE, "clean"),
    ("Accrued interest", "Accrued", PRICE, "accrued"),
    ("Curve duration", "CurveDuration", Decimal(4), "curve_duration"),
    ("Spread duration", "SpreadDuration", Decimal(4), "spread_duration"),
];

pub fn methods(curves: &Sheet) -> Result<Sheet> {
    let widths = [28, 19, 16, 2, 27, 13, 16, 13];
    let subtitle = "For comparison, as if JIBAR went on. The Desk sheet has the note's terms, and the price to trade at.";
    let mut sheet =
        Sheet::new("Note", "A JIBAR note by the BESA and money-market methods", subtitle, &widths)?;
    let mut panel = sheet.panel("B4", "The note, from the Desk sheet")?;
    panel.echo("Issue date", "IssueDate", Date, "")?;
    panel.echo("Maturity date", "Maturity", Date, "")?;
    panel.echo("Coupons", "CouponFrequency", Text, "quarterly")?;
    panel.echo("Issue spread over JIBAR", "IssueSpread", Percent(3), "")?;
    panel.echo("Last reset date", "LastReset", Date, "")?;
    panel.echo("JIBAR set on that date", "ResetRate", Percent(3), "")?;
    panel.section("Terms that only BESA's method uses")?;
    panel.echo("Days that books close early", "BooksClosed", Whole, "10")?;
    panel.echo("Business-day rule", "DateRule", Text, "following")?;
    panel.switch("Late coupon earns extra days", "AccrueExtra", Choices::of(&["yes", "no"]), "yes")?;
    panel.section("The comparison (illustrative)")?;
    panel.input("Trading spread", "TradingSpread", Percent(3), "1.05%")?;
    panel.input("Or a quoted all-in price", "QuotedPrice", PRICE, "101")?;
    panel.echo("Trade date", "TradeDate", Date, "")?;
    panel.echo("Business days to settle", "SettlementDays", Whole, "")?;
    panel.echo("Settlement date", "Settlement", Date, "")?;
    panel.reason("The figures are n/a for a ZARONIA note, after the note has fallen back, or with no JIBAR curve. The money-market method also needs the last reset.")?;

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
        for ((cell, method, test), formula) in
            [(at.right(1), "Besa", NO_BESA), (at.right(2), "Mms", NO_MMS)].into_iter().zip(formulas)
        {
            sheet.formula(cell, &unless(test, formula), &look(kind.format()))?;
            sheet.name_result(&format!("{method}{name}"), cell, cell);
        }
        sheet.formula(
            at.right(3),
            &unless(NO_MMS, &format!("Besa{name}-Mms{name}")),
            &look(kind.format()),
        )?;
    }
    let watched =
        [(1, 1), (1, 2), (lines.len(), 1), (lines.len(), 2)].map(|(row, column)| top.down(row).right(column));
    let (below, names) =
        (top.down(lines.len() + 1), "These cells are named BesaAllIn, MmsAllIn, BesaClean and so on.");
    sheet.reason(below, below.down(1).right(3), &watched, names)?;
    let of_besa = warning_for("BesaAllIn", &listed.check("BESA_FRN_P")?);
    let of_mms = warning_for("MmsAllIn", &short.and(&[("market_sprd", "TradingSpread")]).check("MMS_FRN_P")?);
    let unless_the_same = format!(r#"IF({of_mms}={of_besa},"",{of_mms})"#);
    let warnings = [curves.stray_row_warning(), calls::quote_warning("Jibar"), of_besa, unless_the_same];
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
    let mut sheet = Sheet::new(
        name,
        title,
        "For comparison, per R100. The Cash flows sheet has the trade's own.",
        widths,
    )?;
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

const ADDS_UP: &str = "The present values add up to the all-in price.";

pub fn besa_flows() -> Result<Sheet> {
    let widths = [13, 13, 14, 7, 11, 13, 10, 11, 11, 11, 12, 11];
    let mut sheet = flows_sheet("BESA flows", "Cash flows by BESA's method", &widths)?;
    let formula = unless(NO_BESA, &besa().and(&[("trade_sprd", "TradingSpread")]).table("BESA_FRN_CF")?);
    let kinds = [Date, Date, Date, Whole, RATE, RATE, PRICE, Amount(5), PRICE, RATE, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "BesaFlows", &formula, &kinds)?;
    Ok(sheet)
}

pub fn money_market_flows() -> Result<Sheet> {
    let widths = [13, 13, 9, 11, 11, 13, 10, 10, 11, 11, 11, 11, 11];
    let mut sheet = flows_sheet("Money-market flows", "Cash flows by the money-market method", &widths)?;
    let formula =
        unless(NO_MMS, &money_market().and(&[("market_sprd", "TradingSpread")]).table("MMS_FRN_CF")?);
    let kinds = [Date, Date, PRICE, RATE, RATE, FACTOR, RATE, PRICE, Amount(5), PRICE, FACTOR, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "MmsFlows", &formula, &kinds)?;
    Ok(sheet)
}

pub fn zaronia(curves: &Sheet, fixings: &Sheet) -> Result<Sheet> {
    let subtitle = "Resets after JIBAR's last fixing pay compounded ZARONIA plus the adjustment spread and the issue spread.";
    let mut sheet =
        Sheet::new("ZARONIA", "The same note after JIBAR", subtitle, &[32, 14, 19, 2, 32, 14, 21])?;
    let mut panel = sheet.panel("B4", "The fallback")?;
    panel.input("JIBAR's last fixing", "Cessation", Date, "2026-12-31")?;
    panel.echo("Adjustment spread", "AdjustmentSpread", RATE, "")?;
    panel.echo("Lookback (business days)", "Lookback", Whole, "5")?;
    panel.echo("Observation shift", "ObservationShift", Text, "no")?;
    panel.input("Trading spread over ZARONIA", "ZaroniaSpread", Percent(3), "1.22%")?;
    panel.section("ZARONIA since the last reset")?;
    let so_far = "_xll.RFR_RATE(LastReset,TradeDate,ZaroniaFixings,\"ZARONIA\",Lookback,ObservationShift)";
    let so_far = format!(r#"IF(_xll.CAL_YEARFRAC(LastReset,TradeDate,"act/365")>0,{so_far},"none yet")"#);
    let so_far = unless(&format!(r#"OR({NO_FALLBACK},LastReset="")"#), &so_far);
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
        let (name, formula) =
            (format!("Fallback{name}"), unless(NO_FALLBACK, &note.stat("FALLBACK_FRN_P", stat)?));
        if stat == "all_in" {
            panel.key(label, &name, kind, &formula)
        } else {
            panel.result(label, &name, kind, &formula)
        }?;
    }
    panel.reason("The Fallback flows sheet shows which basis each period is on.")?;
    panel.section("Against the JIBAR price")?;
    panel.result(
        "All-in price less BESA's",
        "FallbackLessBesa",
        PRICE,
        &unless(NO_BESA, "FallbackAllIn-BesaAllIn"),
    )?;
    let spread = fallback().and(&[("all_in", "BesaAllIn")]).call("FALLBACK_FRN_SPRD")?;
    panel.key("Spread that keeps BESA's price", "EquivalentSpread", RATE, &unless(NO_BESA, &spread))?;
    panel.reason("The trading spread over ZARONIA at which the move changes nothing.")?;
    let warnings = [
        curves.stray_row_warning(),
        fixings.stray_row_warning(),
        calls::quote_warning("Zaronia"),
        warning_for("FallbackAllIn", &note.check("FALLBACK_FRN_P")?),
    ];
    sheet.warnings("FallbackWarnings", 'H', 2, &warnings)?;
    Ok(sheet)
}

pub fn fallback_flows() -> Result<Sheet> {
    let widths = [13, 13, 7, 12, 13, 11, 11, 10, 11, 11, 12, 11];
    let mut sheet = flows_sheet("Fallback flows", "Cash flows on the fallback", &widths)?;
    let formula =
        unless(NO_FALLBACK, &fallback().and(&[("trade_sprd", "ZaroniaSpread")]).table("FALLBACK_FRN_CF")?);
    let kinds = [Date, Date, Whole, Text, Text, RATE, RATE, PRICE, Amount(5), PRICE, FACTOR, PRICE];
    sheet.spill("B4", ("Coupon periods", ADDS_UP), "FallbackFlows", &formula, &kinds)?;
    Ok(sheet)
}
