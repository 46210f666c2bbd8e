//! The page to sign: the verdict, the checks, the dates and limits, and the totals.

use anyhow::Result;
use rust_xlsxwriter::{Format, FormatBorder};

use super::checks::Check;
use super::inputs::VALUATION_DATE;
use super::results::{RANDS, total, value_column};
use crate::books::HOW_TO_USE;
use crate::layout::Kind::{Date, Decimal, Text, Whole};
use crate::layout::{Place, Sheet, style};

const UNCHECKED: &str = "It cannot be checked.";

pub fn sheet(checks: &[Check]) -> Result<Sheet> {
    let widths = [30, 15, 15, 2, 30, 22, 18];
    let mut sheet = Sheet::new("Sign-off", "Month-end valuation of a rand book", HOW_TO_USE, &widths)?;
    let at = Place::parse("B4")?;
    let verdict = r#"IF(ReadyToSign="yes","Ready to sign: every check passes.","Not ready to sign. Checks that fail: "&(ROWS(CheckResults)-COUNTIF(CheckResults,"pass"))&". The Exceptions sheet gives the reasons.")"#;
    sheet.headline("Verdict", at, at.right(6), verdict, r#"ReadyToSign<>"yes""#)?;
    table_of_checks(&mut sheet, Place::parse("B6")?, checks)?;

    let mut panel = sheet.panel("B15", "This valuation")?;
    panel.input("Valuation date", "ValuationDate", Date, VALUATION_DATE)?;
    panel.input("Previous valuation", "PreviousDate", Date, "2026-10-30")?;
    panel.input("Tolerance in basis points", "ToleranceBp", Decimal(1), "5")?;
    panel.input("A mark's age allowed, in days", "MarkAge", Whole, "3")?;
    panel.result("Floater's version", "Version", Text, "_xll.FRN_VERSION()")?;
    let is_ready = r#"IF(COUNTIF(CheckResults,"pass")=ROWS(CheckResults),"yes","no")"#;
    panel.key("Ready to sign", "ReadyToSign", Text, is_ready)?;

    let mut panel = sheet.panel("F15", "The book, in rands")?;
    panel.result("Lines", "LineCount", Whole, &format!("COUNTA({})", value_column("Id")))?;
    panel.result("Lines valued", "LinesValued", Whole, &format!("COUNT({})", value_column("Total")))?;
    let compared = format!("COUNT({})", value_column("Difference bp"));
    panel.result("Lines with a second price", "LinesCompared", Whole, &compared)?;
    panel.result("Market value", "MarketValue", RANDS, &total(&value_column("Market value")))?;
    panel.result("Coupons that are ex", "CouponsDue", RANDS, &total(&value_column("Coupon due")))?;
    panel.key("Total", "TotalValue", RANDS, &total(&value_column("Total")))?;

    let line = Format::new().set_font_size(9).set_font_color(style::GREY).set_border_top(FormatBorder::Thin);
    sheet.worksheet.set_row_height(21, 48)?;
    for (first, last, words) in
        [("B23", "D23", "Prepared by, and date"), ("F23", "H23", "Approved by, and date")]
    {
        sheet.merge(Place::parse(first)?, Place::parse(last)?, words, &line)?;
    }
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

/// A merged cell cannot hold an array formula, so each finding is worked out in a hidden column beside the page.
fn table_of_checks(sheet: &mut Sheet, top: Place, checks: &[Check]) -> Result<()> {
    for (index, heading) in ["Check", "Rule", "", "", "What breaks it", "", "Result"].into_iter().enumerate()
    {
        sheet.put(top.right(index), heading, &style::band(Text))?;
    }
    let look = style::ruled(style::paragraph());
    for (at, check) in (1..).map(|row| top.down(row)).zip(checks) {
        let (shown, result, findings) = (at.right(4), at.right(6), at.right(8));
        sheet.worksheet.set_row_height(at.row, 38)?;
        sheet.put(at, check.name, &look)?;
        sheet.merge(
            at.right(1),
            at.right(3),
            check.rule,
            &look.clone().set_font_size(9).set_font_color(style::GREY),
        )?;
        let joined =
            format!(r#"IFERROR(_xlfn.TEXTJOIN(", ",TRUE,{}),"{UNCHECKED}")"#, check.findings.join(","));
        // With no table of values, the first check gives the reason and the others have nothing to go on.
        let joined = if at == top.down(1) {
            joined
        } else {
            format!(r#"IF(ISERROR(INDEX(LineValues,1,1)),"{UNCHECKED}",{joined})"#)
        };
        sheet.array_formula(findings, &joined, &Text.format())?;
        sheet.merge(shown, shown.right(1), "", &look)?;
        sheet.formula(shown, &findings.to_string(), &style::alarm(look.clone()))?;
        sheet.name_result(check.cell, shown, shown);
        sheet.formula(result, &format!(r#"IF({findings}="","pass","FAIL")"#), &look)?;
    }
    let (first, last) = (top.down(1).right(6), top.down(checks.len()).right(6));
    sheet.name_result("CheckResults", first, last);
    sheet.worksheet.set_column_hidden(top.right(8).column)?;
    sheet.format_when(first, last, &format!(r#"{first}<>"pass""#), style::alarm(Format::new().set_bold()))
}
