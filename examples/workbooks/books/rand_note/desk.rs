//! The trade: a note's terms, a nominal and a spread or price, and what they come to by the method that the dates call for.

use anyhow::Result;

use super::calls::{self, FACTOR, PRICE, RATE};
use crate::books::charts::{self, Axis};
use crate::books::{HOW_TO_USE, settlement};
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Arguments, Choices, Kind, Place, Sheet, quoted, style, trimmed, warning};

const RANDS: Kind = Amount(2);

/// One formula for the three methods. `call` gets a method's arguments, and the start of its functions' names.
fn by_method(call: impl Fn(Arguments, &str) -> Result<String>) -> Result<String> {
    let call = |arguments: Arguments, family| call(arguments.and(&[("nominal", "Nominal")]), family);
    Ok(format!(
        r#"IF(Method="ZARONIA",{},IF(Method="fallback",{},{}))"#,
        call(calls::overnight(), "RFR_FRN")?,
        call(calls::fallback(), "FALLBACK_FRN")?,
        call(calls::besa(), "BESA_FRN")?
    ))
}

/// The same at the typed price if there is one, and otherwise at the typed spread. `call` gets a function's name.
fn at_the_quote(call: impl Fn(Arguments, &str) -> Result<String>) -> Result<String> {
    let price = [("all_in", "DealPrice"), ("price_type", "PriceType")];
    let at_price = by_method(|note, family| call(note.and(&price), &format!("{family}_SPRD")))?;
    let at_spread =
        by_method(|note, family| call(note.and(&[("trade_sprd", "SpreadText")]), &format!("{family}_P")))?;
    // An empty nominal would take the functions' default.
    Ok(format!(r#"IF({}="",NA(),IF(IsAtPrice,{at_price},{at_spread}))"#, trimmed("Nominal")))
}

fn figure(stat: &str) -> Result<String> {
    at_the_quote(|note, function| note.stat(function, stat))
}

/// `market` has the sheets whose tables are typed in.
pub fn sheet(market: &[&Sheet]) -> Result<Sheet> {
    let widths = [27, 17, 15, 2, 26, 15, 14, 2, 28, 16, 18];
    let mut sheet = Sheet::new("Desk", "A rand floating rate note", HOW_TO_USE, &widths)?;
    headline(&mut sheet)?;
    terms(&mut sheet)?;
    trade(&mut sheet)?;
    results(&mut sheet)?;
    warnings(&mut sheet, market)?;
    grey_out_unused(&mut sheet)?;
    let across = Axis { cells: "'Cash flows'!$D$8:$D$207", format: "mmm yy" };
    let up = Axis { cells: "'Cash flows'!$I$8:$I$207", format: "0.00%" };
    let chart = charts::line("Coupon rates, fixed and projected", across, up, (400, 218));
    let at = Place::parse("F21")?;
    sheet.worksheet.insert_chart(at.row, at.column, &chart)?;
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

fn headline(sheet: &mut Sheet) -> Result<()> {
    let basis = r#"IF(Method="BESA","JIBAR. Every reset is on JIBAR, so this is BESA's method.",IF(Method="fallback","ZARONIA. This JIBAR note's later resets fall back to ZARONIA.","ZARONIA."))"#;
    let priced = format!(
        r#""All-in "&FIXED(AllIn,5)&", or R"&FIXED(ABS(Consideration),2)&IF(Consideration<0," to receive"," to pay")&" on "&TEXT(Settlement,"d mmm yyyy")&", at "&FIXED(DealSpreadBp,2)&" bp over "&{basis}"#
    );
    let reasons = [
        ("ISERROR(NoteIndex)", quoted("pick JIBAR or ZARONIA as the note's index.")),
        ("ISERROR(UsesPublished)", quoted("pick quotes or published for the curves.")),
        (&format!(r#"{}="""#, trimmed("Nominal")), quoted("type a nominal.")),
        (r#"AND(NOT(IsAtPrice),SpreadText="bp")"#, quoted("type a spread or a price.")),
        ("ISERROR(Settlement)", "_xll.FRN_WHY(Settlement)".to_owned()),
    ];
    let unpriced = reasons
        .iter()
        .rev()
        .fold("_xll.FRN_WHY(AllIn)".to_owned(), |rest, (test, reason)| format!("IF({test},{reason},{rest})"));
    let formula = format!(r#"IF(ISERROR(AllIn),"No price: "&{unpriced},{priced})"#);
    sheet.headline("Headline", Place::parse("B4")?, Place::parse("L4")?, &formula, "ISERROR(AllIn)")
}

fn terms(sheet: &mut Sheet) -> Result<()> {
    let mut panel = sheet.panel("B6", "The note (illustrative)")?;
    panel.switch("Index", "NoteType", Choices::of(&["JIBAR", "ZARONIA"]), "JIBAR")?;
    panel.input("Issue date", "IssueDate", Date, "2025-11-17")?;
    panel.input("Maturity date", "Maturity", Date, "2028-11-17")?;
    panel.switch("Coupons", "CouponFrequency", Choices::words("BESA_FRN_P", "freq")?, "quarterly")?;
    panel.input("Margin over the index", "IssueSpread", Percent(3), "1.2%")?;
    panel.input("First coupon date, if long", "FirstCoupon", Date, "")?;
    panel.input("Days that books close early", "BooksClosed", Whole, "")?;
    panel.switch("Business-day rule", "DateRule", Choices::words("BESA_FRN_P", "d_rul")?, "")?;
    panel.reason("Left blank, the last two are 10 days and following for JIBAR, and 5 days and modified following for ZARONIA.")?;
    panel.section("A JIBAR note")?;
    panel.input("Last reset date", "LastReset", Date, "2026-11-17")?;
    panel.input("JIBAR set on that date", "ResetRate", Percent(3), "6.775%")?;
    panel.input("Fallback's adjustment spread", "AdjustmentSpread", RATE, "0.1619%")?;
    panel.section("ZARONIA coupons, and the fallback's")?;
    panel.input("Lookback (business days)", "Lookback", Whole, "5")?;
    panel.switch("Observation shift", "ObservationShift", Choices::of(&["yes", "no"]), "no")?;
    panel.input("Lockout (business days)", "Lockout", Whole, "0")?;
    panel.switch("Averaging", "Averaging", Choices::words("RFR_FRN_P", "averaging")?, "compound")?;
    panel.input("Floor on a period's rate", "RateFloor", Percent(3), "")?;
    panel.input("Floor on each day's rate", "DailyFloor", Percent(3), "")?;
    panel.input("Business days paid late", "PaymentDelay", Whole, "0")
}

fn trade(sheet: &mut Sheet) -> Result<()> {
    let mut panel = sheet.panel("F6", "The trade (illustrative)")?;
    panel.input("Nominal (negative to sell)", "Nominal", Amount(0), "10000000")?;
    panel.input("Spread in basis points", "SpreadBp", Decimal(2), "122")?;
    panel.input("Or a price per R100", "DealPrice", PRICE, "")?;
    panel.switch("That price is", "PriceType", Choices::words("BESA_FRN_SPRD", "price_type")?, "all_in")?;
    settlement(&mut panel)?;
    panel.reason("A price takes the spread's place. Clear it to go back to the spread.")?;
    panel.section("The curves")?;
    panel.switch("From", "CurveSource", Choices::of(&["quotes", "published"]), "quotes")?;
    panel.switch("Published rates are", "PublishedBasis", Choices::words("RFR_FRN_P", "crv_basis")?, "NACC")
}

fn results(sheet: &mut Sheet) -> Result<()> {
    let mut panel = sheet.panel("J6", "Price per R100")?;
    panel.key("All-in price", "AllIn", PRICE, &figure("all_in")?)?;
    panel.result("Clean price", "CleanPrice", PRICE, &figure("clean")?)?;
    panel.result("Accrued interest", "Accrued", PRICE, &figure("accrued")?)?;
    panel.result(
        "Spread in basis points",
        "DealSpreadBp",
        Decimal(2),
        &format!("10000*{}", figure("spread")?),
    )?;
    panel.section("Settlement, in rands")?;
    panel.key("Consideration", "Consideration", RANDS, &figure("consideration")?)?;
    panel.result("Clean consideration", "CleanConsideration", RANDS, &figure("clean_consideration")?)?;
    panel.result("Interest", "InterestConsideration", RANDS, &figure("interest_consideration")?)?;
    panel.section("Risk")?;
    panel.key("Rands per point of spread", "RandsPerPoint", RANDS, &figure("rands_per_point")?)?;
    panel.result("Rands per point of the curve", "CurveRisk", RANDS, "Consideration*CurveDuration/10000")?;
    panel.result("Spread duration", "SpreadDuration", Decimal(4), &figure("spread_duration")?)?;
    panel.result("Curve duration", "CurveDuration", Decimal(4), &figure("curve_duration")?)?;
    panel.reason("Rands per point are what the holding loses on a rise of one basis point.")?;
    panel.section("Tie to the Cash flows sheet")?;
    let value = "IF(ISERROR(INDEX(CashFlows,1,1)),INDEX(CashFlows,1,1),SUM(INDEX(CashFlows,0,13)))";
    panel.result("Present value of the flows", "FlowsValue", RANDS, value)?;
    // The consideration is rounded to the cent, and the flows are not.
    panel.result(
        "It is the consideration",
        "FlowsTie",
        Text,
        r#"IF(ABS(FlowsValue-Consideration)<0.01,"yes","NO")"#,
    )
}

fn warnings(sheet: &mut Sheet, market: &[&Sheet]) -> Result<()> {
    let when = |test: &str, text: &str| format!(r#"IF(IFERROR({test},FALSE),{},"")"#, quoted(text));
    let mut warnings = Vec::from_iter(market.iter().map(|sheet| sheet.stray_row_warning()));
    let quotes = |index| format!(r#"IF(IFERROR(UsesPublished,TRUE),"",{})"#, calls::quote_warning(index));
    warnings.extend([
        when(
            "AND(NOT(IsAtPrice),DealSpreadBp<>0,ABS(DealSpreadBp)<5)",
            "The spread is under 5 basis points: for 1.22%, type 122.",
        ),
        when(
            "AND(NOT(UsesPublished),COUNTA(ZaroniaZeros,JibarZeros)>4)",
            "The published curves are not in use: set the curves to published.",
        ),
        when(r#"AND(Method="fallback",PaymentDelay*1<>0)"#, "A JIBAR note keeps its payment dates, so the days paid late are not used."),
        when(
            r#"AND(Method="fallback",ROUND(AdjustmentSpread*1,8)=0.001619,ABS(MEDIAN(INDEX(CashFlows,0,4))-91)>30)"#,
            "The adjustment spread is three-month JIBAR's, and this note is not quarterly.",
        ),
        quotes("Jibar"),
        quotes("Zaronia"),
        warning("AllIn", &at_the_quote(|note, function| note.check(function))?),
    ]);
    sheet.warnings("DeskWarnings", 'L', 2, &warnings)
}

/// Greys the inputs that the price does not depend on.
fn grey_out_unused(sheet: &mut Sheet) -> Result<()> {
    for (first, last, is_unused) in [
        ("C19", "C20", "OR(ISTEXT(JibarPeriodStart),HasJibarHistory)"),
        ("C21", "C21", r#"Method<>"fallback""#),
        ("C24", "C29", r#"Method="BESA""#),
        ("C30", "C30", r#"Method<>"ZARONIA""#),
        ("G8", "G8", "IsAtPrice"),
        ("G10", "G10", "NOT(IsAtPrice)"),
        ("G19", "G19", "NOT(UsesPublished)"),
    ] {
        sheet.format_when(Place::parse(first)?, Place::parse(last)?, is_unused, style::unused())?;
    }
    Ok(())
}

/// A method's table in the Cash flows sheet's columns. BESA's has no index or status, and only a late payer's has its dates.
fn rearranged(family: &str, call: &str) -> String {
    let column = |number: usize| format!("INDEX(_xlpm.flows,0,{number})");
    let (start, end) = (column(1), column(2));
    let middle = match family {
        "BESA_FRN" => {
            let status = format!(r#"IF({start}<=_xll.CAL_ADVANCE(TradeDate,0),"fixed","projected")"#);
            [
                column(3),
                column(4),
                quoted("JIBAR"),
                status,
                column(5),
                column(6),
                column(7),
                column(8),
                column(9),
            ]
        }
        _ => {
            let paid = "INDEX(_xlpm.flows,0,IF(COLUMNS(_xlpm.flows)>12,13,2))".to_owned();
            [paid, column(3), column(4), column(5), column(6), column(7), column(8), column(9), column(10)]
        }
    };
    let all = format!("{start},{end},{},{},{}", middle.join(","), column(11), column(12));
    format!("_xlfn.LET(_xlpm.flows,{call},CHOOSE({{1,2,3,4,5,6,7,8,9,10,11,12,13}},{all}))")
}

pub fn cash_flows() -> Result<Sheet> {
    let widths = [13, 13, 13, 7, 11, 12, 10, 10, 15, 17, 17, 11, 17];
    let mut sheet = Sheet::new(
        "Cash flows",
        "The trade's cash flows",
        "In rands, for the nominal on the Desk sheet.",
        &widths,
    )?;
    // A solved spread may be above 100%, which a function takes only with its unit.
    let spread = [("trade_sprd", r#"IF(ABS(DealSpreadBp)<10000,DealSpreadBp/10000,DealSpreadBp&"bp")"#)];
    let flows =
        by_method(|note, family| Ok(rearranged(family, &note.and(&spread).call(&format!("{family}_CF"))?)))?;
    let columns = [
        ("Start", Date),
        ("End", Date),
        ("Paid", Date),
        ("Days", Whole),
        ("Index", Text),
        ("Status", Text),
        ("Index rate", RATE),
        ("Coupon rate", RATE),
        ("Coupon", RANDS),
        ("Principal", RANDS),
        ("Total", RANDS),
        ("Discount factor", FACTOR),
        ("Present value", RANDS),
    ];
    let words = (
        "Coupon periods",
        "The present values add up to the consideration. A coupon that is ex shows as a dash.",
    );
    sheet.spill_under("B4", words, "CashFlows", &format!("IF(ISERROR(AllIn),AllIn,{flows})"), &columns)?;
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}
