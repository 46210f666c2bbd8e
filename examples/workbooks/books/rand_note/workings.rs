//! The switches that choose the method and the market data.

use anyhow::Result;

use super::calls;
use crate::layout::Kind::{Date, Text};
use crate::layout::{Place, Sheet, style, trimmed};

/// A cell's entry if it is one of two words, in any case, and otherwise `#N/A`.
fn one_of(cell: &str, [first, second]: [&str; 2]) -> String {
    let entry = trimmed(cell);
    format!(r#"IF({entry}="{first}","{first}",IF({entry}="{second}","{second}",NA()))"#)
}

/// The index that each unpaid period of a JIBAR note is on. It takes a flat curve and no fixings, so it needs no market
/// data, and is `#N/A` once a ZARONIA period is under way.
fn periods() -> Result<String> {
    let flat = [("zero_crv", "CHOOSE({1,2},DATE(2199,12,31),0.07)"), ("reset_rate", "0.07")];
    let terms = [("issue_sprd", "0"), ("trade_sprd", "0"), ("adj_sprd", "0"), ("lookback", "0")];
    calls::schedule().and(&flat).and(&terms).and(&[("d_cessation", "Cessation")]).call("FALLBACK_FRN_CF")
}

pub fn sheet() -> Result<Sheet> {
    let subtitle = "How the other sheets choose a method and its market data. There is nothing to type here.";
    let mut sheet = Sheet::new("Workings", "Workings", subtitle, &[52, 32, 20])?;
    let periods = periods()?;
    let mut panel = sheet.panel("B4", "The method")?;
    panel.result("The note's index", "NoteIndex", Text, &one_of("NoteType", ["JIBAR", "ZARONIA"]))?;
    let start = format!(
        r#"IF(ISNA(INDEX({periods},1,1)),"n/a",IF(INDEX({periods},1,4)="JIBAR",INDEX({periods},1,1),"n/a"))"#
    );
    let start = format!(r#"IF(NoteIndex="JIBAR",{start},"n/a")"#);
    panel.result("Start of the running period, if it is on JIBAR", "JibarPeriodStart", Date, &start)?;
    let falls_back = format!(r#"IFERROR(OR(INDEX({periods},0,4)="ZARONIA"),TRUE)"#);
    let method = format!(r#"IF(NoteIndex="ZARONIA","ZARONIA",IF({falls_back},"fallback","BESA"))"#);
    panel.key("Method: fallback if any reset is after JIBAR's end", "Method", Text, &method)?;
    panel.result("A price is typed", "IsAtPrice", Text, &format!(r#"{}<>"""#, trimmed("DealPrice")))?;
    let spread = format!(r#"SUBSTITUTE(LOWER({}),"bp","")&"bp""#, trimmed("SpreadBp"));
    panel.result("The typed spread, with its unit", "SpreadText", Text, &spread)?;

    panel.section("The market data")?;
    let published = format!(r#"{}="published""#, one_of("CurveSource", ["quotes", "published"]));
    panel.result("The curves are the published ones", "UsesPublished", Text, &published)?;
    // Each table has two headings.
    panel.result(
        "There is a JIBAR curve",
        "HasJibarCurve",
        Text,
        "OR(NOT(UsesPublished),COUNTA(JibarZeros)>2)",
    )?;
    panel.result("There is a history of JIBAR", "HasJibarHistory", Text, "COUNTA(JibarFixings)>2")?;
    let is_current =
        "IFERROR(ABS(_xll.CAL_ADVANCE(LastReset,0)-JibarPeriodStart)<=7,ISERROR(JibarPeriodStart))";
    panel.result(
        "The last reset is within a week of the period's start",
        "ResetIsCurrent",
        Text,
        is_current,
    )?;

    panel.section("The comparison sheets")?;
    panel.result(
        "BESA's method applies",
        "BesaApplies",
        Text,
        "AND(NOT(ISTEXT(JibarPeriodStart)),HasJibarCurve)",
    )?;
    let applies = r#"AND(BesaApplies,ResetIsCurrent,OR(ResetRate<>"",NOT(HasJibarHistory)))"#;
    panel.result("The money-market method applies", "MmsApplies", Text, applies)?;
    let accepted = r#"IF(IFERROR(Method="fallback",FALSE),"is priced on JIBAR, which ends","")"#;
    panel.result("They warn, as expected, that a reset", "AcceptedWarning", Text, accepted)?;

    let at = Place::parse("B21")?;
    sheet.put(at, "The last reset and its rate, as a table", &style::ruled(Text.format()))?;
    for (cell, name, kind) in [(at.right(1), "LastReset", Date), (at.right(2), "ResetRate", calls::RATE)] {
        sheet.formula(cell, &format!(r#"IF({name}="","",{name})"#), &style::ruled(kind.format()))?;
    }
    sheet.name("DatedReset", at.right(1), at.right(2));
    Ok(sheet)
}
