//! The four tables of results, each one call, and their columns as other formulas take them.

use anyhow::Result;

use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text};
use crate::layout::{Arguments, Kind, Sheet};

pub const RANDS: Kind = Amount(2);
pub const BUCKETS: [&str; 11] = ["3M", "6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "15Y", "20Y", "30Y"];
/// The causes of a change in value, in the order of PORT_PNL's columns.
pub const CAUSES: [&str; 5] = ["Time", "Fixings", "Curve", "Spread", "Trading"];

/// A heading, with its column's kind and width.
type Heading = (&'static str, Kind, u8);

const ID: Heading = ("Id", Text, 12);
const PROBLEM: Heading = ("Problem", Text, 14);

/// PORT_VALUE takes each heading as a column's name.
const VALUES: [Heading; 17] = [
    ID,
    ("Type", Text, 19),
    ("Currency", Text, 11),
    ("Nominal", Amount(0), 13),
    ("All in", Decimal(5), 11),
    ("Clean", Decimal(5), 11),
    ("Accrued", Decimal(5), 10),
    ("Yield", Percent(3), 9),
    ("Spread", Percent(3), 9),
    ("Market value", RANDS, 16),
    ("Coupon due", RANDS, 14),
    ("Total", RANDS, 16),
    ("Mod duration", Decimal(3), 10),
    ("Spread duration", Decimal(3), 10),
    ("Price difference", Decimal(5), 11),
    ("Difference bp", Decimal(2), 11),
    PROBLEM,
];

fn risk_headings() -> Vec<Heading> {
    let figures = BUCKETS.into_iter().chain(["Total", "Spread risk"]).map(|heading| (heading, Amount(0), 10));
    [ID, ("Curve", Text, 12)].into_iter().chain(figures).chain([PROBLEM]).collect()
}

fn change_headings() -> Vec<Heading> {
    let figures = ["Total before"].into_iter().chain(CAUSES).chain(["Cash", "Total"]);
    [ID].into_iter().chain(figures.map(|heading| (heading, RANDS, 16))).chain([PROBLEM]).collect()
}

/// The column under a heading of the table that spills on a sheet.
fn column(sheet: &str, headings: &[Heading], heading: &str) -> String {
    let index = headings.iter().position(|it| it.0 == heading).expect("the table has this heading");
    format!("INDEX(_xlfn.ANCHORARRAY({sheet}!$B$8),0,{})", index + 1)
}

pub fn value_column(heading: &str) -> String {
    column("Values", &VALUES, heading)
}

pub fn risk_column(heading: &str) -> String {
    column("Risk", &risk_headings(), heading)
}

pub fn change_column(heading: &str) -> String {
    column("Change", &change_headings(), heading)
}

/// A sum, or `#N/A` if the lines are in several currencies. A line's error spoils it too.
pub fn total(figures: &str) -> String {
    format!("IF(ForeignLines=\"\",SUMPRODUCT({figures}),NA())")
}

pub fn today() -> Arguments {
    Arguments::new(&[
        ("d_v", "ValuationDate"),
        ("holdings", "Holdings"),
        ("marks", "Marks"),
        ("curves", "Curves"),
        ("fixings", "Fixings"),
    ])
}

fn sheet(
    tab: &str,
    (title, caption): (&str, &str),
    name: &str,
    call: &str,
    headings: &[Heading],
) -> Result<Sheet> {
    let widths = Vec::from_iter(headings.iter().map(|heading| heading.2));
    let columns = Vec::from_iter(headings.iter().map(|&(heading, kind, _)| (heading, kind)));
    let mut sheet =
        Sheet::new(tab, title, "One formula fills this sheet. There is nothing to type here.", &widths)?;
    sheet.spill_under("B4", ("In rands", caption), name, call, &columns)?;
    sheet.print_columns(headings.len())?;
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

pub fn values() -> Result<Sheet> {
    let columns = format!("\"{}\"", VALUES.map(|heading| heading.0).join(","));
    let caption = "Prices are per 100. The total includes a coupon that is ex and not yet paid. Differences are ours less the \
                   second source's. The Exceptions sheet gives each problem in full.";
    let call = today().and(&[("columns", &columns)]).call("PORT_VALUE")?;
    sheet("Values", ("Each line's value", caption), "LineValues", &call, &VALUES)
}

pub fn risk() -> Result<Sheet> {
    let caption = "The change in value when zero rates rise by one basis point around each bucket. A linker's risk is to its \
                   real yield. Spread risk is for a rise in the line's own yield or spread.";
    sheet("Risk", ("Each line's risk", caption), "LineRisks", &today().call("PORT_RISK")?, &risk_headings())
}

pub fn change() -> Result<Sheet> {
    let before = [
        ("d_before", "PreviousDate"),
        ("marks_before", "PreviousMarks"),
        ("curves_before", "PreviousCurves"),
        ("holdings_before", "PreviousHoldings"),
    ];
    let caption = "The total before, plus the five causes, less the cash received, is today's total. Lines that are gone come last.";
    let call = today().and(&before).call("PORT_PNL")?;
    sheet("Change", ("Why each line's value moved", caption), "LineChanges", &call, &change_headings())
}

pub fn cash_flows() -> Result<Sheet> {
    let headings =
        [ID, ("Date", Date, 14), ("Interest", RANDS, 18), ("Principal", RANDS, 18), ("Status", Text, 14)];
    let words = ("Payments to come", "A projected payment depends on rates or CPI that are not yet known.");
    let mut sheet = sheet("Cash flows", words, "Payments", &today().call("PORT_CF")?, &headings)?;
    sheet.worksheet.set_portrait();
    Ok(sheet)
}
