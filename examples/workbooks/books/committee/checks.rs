//! The checks that stand between the committee's pack and its signatures.

use anyhow::Result;
use rust_xlsxwriter::Format;

use crate::layout::Kind::Text;
use crate::layout::{Place, Sheet, quoted, style};

pub const NONE_FAILED: &str = "None.";

struct Check {
    name: &'static str,
    rule: &'static str,
    /// Formulas for what breaks the rule. Each gives text or a column of it, which is empty where all is well.
    findings: Vec<String>,
}

fn when(test: &str, finding: &str) -> String {
    format!(r#"IF({test},{finding},"")"#)
}

/// The address of each cell of a column that fails a test, in which `#` stands for the cell.
///
/// A cell that Excel cannot read as a number is left to Floater, which reads it, warns of it or refuses it.
fn cells_where(column: &str, test: &str) -> String {
    let (sheet, cells) = column.split_once('!').unwrap_or_default();
    let address = format!(r#""{sheet}!{}"&ROW({column})"#, &cells[1..2]);
    when(&format!(r#"IFERROR(({column}<>"")*{},0)"#, test.replace('#', column)), &address)
}

fn bonds(column: char) -> String {
    format!("Bonds!${column}$8:${column}$14")
}

fn checks(inputs: &[&Sheet]) -> [Check; 10] {
    let too_wide = "(ABS(#)>=SpreadLimit)";
    let far_from_benchmark = "(ABS(#-MEDIAN(BenchmarkRates))>=RateLimit)";
    let evidence = |column| format!("Evidence!${column}$8:${column}$42");
    let cutoffs = |column| {
        cells_where(&format!("Benchmarks!${column}$8:${column}$33"), "(ABS(#-MEDIAN(#))>=RateLimit)")
    };
    // A side that was not quoted may hold 0.
    let quotes = |column| cells_where(&evidence(column), &format!("(#*1<>0)*{far_from_benchmark}"));
    let unset =
        |limit| when(&format!("NOT(ISNUMBER({limit}))"), &quoted(&format!("{limit} is not a number")));
    let benchmarks_where = |test: &str| when(&format!("IFERROR({test},FALSE)"), "BenchmarkNames");
    [
        Check {
            name: "Every bond priced",
            rule: "Each bond has a price. The Prices, Spreads and Benchmarks sheets give the reason for an error.",
            findings: vec![when("NOT(ISNUMBER(CleanPrices))", r#""Prices!E"&ROW(CleanPrices)"#)],
        },
        Check {
            name: "Each bond listed once",
            rule: "Each bond has a name of its own, and a row on Bonds, Spreads, Prices and Sign-off.",
            findings: vec![
                when(r#"(BondNames="")+(COUNTIF(BondNames,BondNames)>1)"#, r#""Bonds!B"&ROW(BondNames)"#),
                when(
                    "OR(ROWS(Maturities)<>ROWS(BondNames),ROWS(Maturities)<>ROWS(CleanPrices),\
                     ROWS(Maturities)<>ROWS('Sign-off'!$B$8:$B$14))",
                    &quoted("the four sheets differ in their rows"),
                ),
            ],
        },
        Check {
            name: "Rows under a table",
            rule: "Nothing is typed under a table, where it would be left out. Insert rows above the last instead.",
            findings: Vec::from_iter(
                inputs.iter().map(|sheet| when(&sheet.has_stray_rows(), &quoted(&sheet.worksheet.name()))),
            ),
        },
        Check {
            name: "Evidence for listed bonds",
            rule: "Each trade and quote is for a bond on the Bonds sheet.",
            findings: vec![when("StrayRows>0", r#"StrayRows&" on the Evidence sheet""#)],
        },
        Check {
            name: "Size of spreads",
            rule: "Each contracted, polled and desired spread is under the limit. Type 0.35%, since 0.35 is 35%.",
            findings: vec![
                unset("SpreadLimit"),
                cells_where(&bonds('E'), too_wide),
                cells_where(&bonds('I'), too_wide),
                cells_where("Spreads!$F$8:$F$14", too_wide),
            ],
        },
        Check {
            name: "Size of rates",
            rule: "Each coupon and yield is within the limit of the median benchmark, and each cut-off of its bill's median.",
            findings: vec![
                unset("RateLimit"),
                cells_where(&bonds('H'), far_from_benchmark),
                cells_where(&evidence('D'), far_from_benchmark),
                quotes('K'),
                quotes('L'),
                cutoffs('J'),
                cutoffs('M'),
            ],
        },
        Check {
            name: "Bills match the benchmark",
            rule: "Each benchmark is on 364-day or 182-day bills, and its name gives that bill and its auctions, as in \
                   182 DTB - 3.",
            findings: vec![benchmarks_where(
                r#"(BenchmarkBills<>364)*(BenchmarkBills<>182)+(TRIM(BenchmarkNames)<>BenchmarkBills&" DTB - "&BenchmarkCounts)"#,
            )],
        },
        Check {
            name: "Latest auction",
            rule: "Each benchmark was fixed in the last 14 days.",
            findings: vec![when("IFERROR(BenchmarkAge>14,FALSE)", r#"BenchmarkAge&" days old""#)],
        },
        Check {
            name: "Consecutive auctions",
            rule: "The auctions in each average span no more than a fortnight each, with a week's grace in all.",
            findings: vec![benchmarks_where("BenchmarkDates-FirstAuctions>14*(BenchmarkCounts-1)+7")],
        },
        Check {
            name: "No warnings",
            rule: "Floater gives no error or warning on the Benchmarks, Spreads or Prices sheet.",
            findings: Vec::from(
                [
                    ("BenchmarkWarnings", "Benchmarks!G"),
                    ("SpreadWarnings", "Spreads!I"),
                    ("PriceWarnings", "Prices!J"),
                ]
                .map(|(name, column)| when(&format!(r#"{name}<>"""#), &format!(r#""{column}"&ROW({name})"#))),
            ),
        },
    ]
}

/// `inputs` are the sheets whose tables are typed in.
pub fn sheet(inputs: &[&Sheet]) -> Result<Sheet> {
    let subtitle = "The pack is ready to sign when every check passes.";
    let mut sheet = Sheet::new("Checks", "Checks", subtitle, &[30, 10, 60, 50])?;
    let (top, checks) = (Place::parse("B4")?, checks(inputs));
    for (index, heading) in ["Check", "Result", "Rule", "What breaks it"].into_iter().enumerate() {
        sheet.put(top.right(index), heading, &style::band(Text))?;
    }
    let look = style::ruled(style::paragraph());
    for (at, check) in (1..).map(|row| top.down(row)).zip(&checks) {
        let (result, findings) = (at.right(1), at.right(3));
        sheet.two_lines(at.row + 1)?;
        sheet.put(at, check.name, &look)?;
        sheet.formula(result, &format!(r#"IF(IFERROR({findings}="",FALSE),"pass","FAIL")"#), &look)?;
        sheet.put(at.right(2), check.rule, &look)?;
        let joined = format!(r#"_xlfn.TEXTJOIN(", ",TRUE,{})"#, check.findings.join(","));
        sheet.array_formula(findings, &joined, &style::alarm(look.clone()))?;
    }
    let (first, last) = (top.down(1), top.down(checks.len()));
    for (index, name) in [(0, "CheckNames"), (1, "CheckResults"), (3, "CheckFindings")] {
        sheet.name_result(name, first.right(index), last.right(index));
    }
    let has_failed = format!(r#"{}<>"pass""#, first.right(1));
    sheet.format_when(first.right(1), last.right(1), &has_failed, style::alarm(Format::new().set_bold()))?;

    let summary = last.down(1);
    let failed = when(r#"CheckResults<>"pass""#, r#"CheckNames&": "&IFERROR(CheckFindings,"an error")&".""#);
    let failed =
        format!(r#"IF(ReadyToSign="yes",{},_xlfn.TEXTJOIN(" ",TRUE,{failed}))"#, quoted(NONE_FAILED));
    sheet.put(summary, "Failed checks", &style::key(Text.format()))?;
    sheet.array_formula(summary.right(1), &failed, &Text.format())?;
    sheet.name_result("FailedChecks", summary.right(1), summary.right(1));

    let mut panel = sheet.panel(&summary.down(2).to_string(), "The committee's limits")?;
    panel.limit("Size of a spread", "SpreadLimit", "2%")?;
    panel.limit("Distance of a rate", "RateLimit", "3%")?;
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}
