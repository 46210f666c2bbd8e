//! A valuation committee's pack for the seven Indian floating rate bonds in FIMMDA's paper.

mod checks;

use anyhow::Result;
use rust_xlsxwriter::{Format, FormatBorder};

use super::HOW_TO_USE;
use crate::layout::Kind::{Amount, Date, Decimal, Percent, Text, Whole};
use crate::layout::{Arguments, Book, Choices, Column, Kind, Place, Sheet, Table, style, trimmed};

const PRICE: Kind = Decimal(4);
const RATE: Kind = Percent(4);

/// The paper's bonds. The coupons and polled spreads are illustrative, but for the first bond's.
const BONDS: &str = "
    FRB 2013,    2004-09-10, 2013-09-10, 0.45%, 364 DTB - 3, 2013-09-10, 8.52%, 0.20%,
    FRB 2014,    2003-05-20, 2014-05-20, 0.14%, 364 DTB - 3, 2013-05-20, 8.40%, 0.25%,
    FRB 2015 I,  2004-07-02, 2015-07-02, 0.19%, 364 DTB - 3, 2013-07-02, 8.27%, 0.30%,
    FRB 2015 II, 2004-08-10, 2015-08-10, 0.50%, 364 DTB - 3, 2013-08-10, 8.51%, 0.30%,
    FRB 2016,    2004-05-07, 2016-05-07, 0.04%, 364 DTB - 3, 2013-05-07, 8.36%, 0.35%,
    FRB 2017,    2002-07-02, 2017-07-02, 0.34%, 364 DTB - 6, 2013-07-02, 8.38%, 0.40%,
    FRB 2020,    2009-12-21, 2020-12-21, 0.00%, 182 DTB - 3, 2013-06-21, 8.15%, 0.50%,";

const CUTOFFS_364: &str = "
    2012-11-28, 8.09%
    2012-12-12, 8.04%
    2012-12-26, 8.01%
    2013-01-09, 7.90%
    2013-01-23, 7.84%
    2013-02-06, 7.86%
    2013-02-20, 7.88%";

const CUTOFFS_182: &str = "
    2012-12-05, 8.15%
    2012-12-19, 8.14%
    2013-01-02, 8.10%
    2013-01-16, 8.01%
    2013-01-30, 7.95%
    2013-02-13, 7.98%";

const TRADES: &str = "
    FRB 2014,    2013-02-26, 8.09%, 10
    FRB 2014,    2013-02-26, 8.11%, 15
    FRB 2014,    2013-02-26, 8.10%, 5
    FRB 2015 II, 2013-02-26, 8.18%, 10
    FRB 2016,    2013-02-19, 8.25%, 10
    FRB 2016,    2013-02-19, 8.24%, 10
    FRB 2016,    2013-02-19, 8.26%, 10
    FRB 2017,    2013-02-26, 8.35%, 5
    FRB 2020,    2013-02-22, 8.45%, 25
    FRB 2020,    2013-02-22, 8.47%, 10
    FRB 2020,    2013-02-22, 8.44%, 15";

const QUOTES: &str = "
    FRB 2015 I,  2013-02-26, 12, 8.19%, 8.12%, 10, 10
    FRB 2015 I,  2013-02-26, 14, 8.18%, 8.12%, 10, 15
    FRB 2015 I,  2013-02-26, 16, 8.18%, 8.10%, 15, 10
    FRB 2015 II, 2013-02-26, 16, 8.21%, 8.14%, 5,  15
    FRB 2017,    2013-02-26, 12, 8.45%, 8.25%, 10, 10";

/// Marks evidence whose bond is not on the Bonds sheet.
const STRAY: &str = "NO SUCH BOND";

const BENCHMARKS: &str = "364 DTB - 3, 364, 3 \n 364 DTB - 6, 364, 6 \n 182 DTB - 3, 182, 3";

pub fn book() -> Result<Book> {
    let (evidence, benchmarks, bonds) = (evidence()?, benchmarks()?, bonds()?);
    let checks = checks::sheet(&[&evidence, &benchmarks, &bonds])?;
    let sheets = [sign_off()?, checks, prices()?, spreads()?, evidence, benchmarks, bonds, cash_flows()?];
    Book::new("valuation-committee.xlsx", "Valuation committee pack: Indian floating rate bonds", sheets)
}

/// A table with a row for each bond. Every one of them is at B4, so a bond has the same row on each sheet.
fn by_bond(sheet: &mut Sheet, title: &str, caption: &str, columns: Vec<Column>) -> Result<()> {
    let columns = [Column::formula("Bond", Text, trimmed("Bonds!B#"))].into_iter().chain(columns).collect();
    sheet.table("B4", Table { title, caption, columns, rows: BONDS, spare: 0 })?;
    sheet.two_lines(7)
}

fn sign_off() -> Result<Sheet> {
    let widths = [31, 14, 15, 13, 11, 32, 12, 12, 12];
    let mut sheet = Sheet::new(
        "Sign-off",
        "Valuation committee: Indian floating rate bonds, by FIMMDA's method",
        HOW_TO_USE,
        &widths,
    )?;
    let columns = vec![
        Column::formula("Maturity", Date, "Bonds!D#"),
        Column::formula("Current coupon", Percent(2), "Bonds!H#"),
        Column::formula("Benchmark", RATE, "Spreads!C#"),
        Column::formula("Desired spread", RATE, "Spreads!F#"),
        Column::formula("Decided by", Text, "Spreads!G#"),
        Column::formula("Clean price", PRICE, "Prices!E#").key(),
        Column::formula("Accrued interest", PRICE, "Prices!F#"),
        Column::formula("Full price", PRICE, "Prices!G#"),
    ];
    let caption = "Per Rs 100. The bonds and the date are those of FIMMDA's paper, Valuing Floating Rate Bonds, and all \
                   seven have since matured. The market data is illustrative, so these are not FIMMDA's prices. \
                   For a rand book, use month-end.xlsx.";
    by_bond(&mut sheet, "Prices for approval", caption, columns)?;

    let mut panel = sheet.panel("B16", "This valuation")?;
    panel.input("Valuation date", "ValuationDate", Date, "2013-02-26")?;
    panel.result("Bonds priced", "BondsPriced", Whole, "COUNT(CleanPrices)")?;
    panel.result("On a polled spread", "BondsPolled", Whole, r#"COUNTIF(SpreadRules,"polled")"#)?;
    let strays = &format!(r#"COUNTIF(TradeBonds,"{STRAY}")+COUNTIF(QuoteBonds,"{STRAY}")"#);
    panel.result("Evidence with no such bond", "StrayRows", Whole, strays)?;
    // Each bill is auctioned fortnightly, so an older benchmark means that a cut-off is missing.
    let age = "_xll.CAL_ADVANCE(ValuationDate,0)-MIN(BenchmarkDates)";
    panel.result("Age of oldest benchmark (days)", "BenchmarkAge", Whole, age)?;
    let ready = r#"IF(COUNTIF(CheckResults,"pass")=ROWS(CheckResults),"yes","no")"#;
    panel.key("Ready to sign", "ReadyToSign", Text, ready)?;
    panel.result("Floater version", "FloaterVersion", Text, "_xll.FRN_VERSION()")?;

    let (heading, list) = (Place::parse("F16")?, Place::parse("F17")?);
    sheet.merge(
        heading,
        heading.right(4),
        "Failed checks, which the Checks sheet explains",
        &style::band(Text),
    )?;
    sheet.small_print(list, list.down(6).right(4), "FailedChecks", checks::NONE_FAILED)?;
    let verdict = Place::parse("C22")?;
    sheet.format_when(verdict, verdict, r#"$C$22="no""#, style::alarm(Format::new()))?;

    let top = Place::parse("B25")?;
    let line = Format::new().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(style::GREY);
    sheet.put(top, "Approval", &style::band(Text))?;
    for (heading, first, last) in [("Name", 1, 4), ("Signature", 5, 6), ("Date", 7, 8)] {
        sheet.merge(top.right(first), top.right(last), heading, &style::band(Text))?;
        for row in 1..=3 {
            sheet.merge(top.down(row).right(first), top.down(row).right(last), "", &line)?;
        }
    }
    for (at, role) in (1..).map(|row| top.down(row)).zip(["Prepared by", "Reviewed by", "For the committee"])
    {
        sheet.put(at, role, &line.clone().set_indent(1))?;
        sheet.two_lines(at.row + 1)?;
    }
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

/// FRB_P's arguments, given how to reach a column of the Bonds sheet and one of the Spreads sheet.
fn bond_arguments(cell: impl Fn(&str, char) -> String) -> Arguments {
    Arguments::new(&[
        ("d_s", "ValuationDate"),
        ("d_m", &cell("Bonds", 'D')),
        ("coupon", &cell("Bonds", 'H')),
        ("benchmark", &cell("Spreads", 'C')),
        ("contracted_sprd", &cell("Bonds", 'E')),
        ("desired_sprd", &cell("Spreads", 'F')),
        ("d_next_reset", &cell("Bonds", 'G')),
        ("acc", "DayCount"),
        ("month_end", &cell("Bonds", 'J')),
    ])
}

fn prices() -> Result<Sheet> {
    let subtitle = "By the market method of FIMMDA's paper, in which today's benchmark holds to maturity.";
    let mut sheet = Sheet::new("Prices", "Prices and risk", subtitle, &[14, 14, 12, 12, 12, 12, 11, 11, 30])?;
    let bond = bond_arguments(|sheet, column| format!("{sheet}!{column}#"));
    let stat =
        |heading, stat| bond.stat("FRB_P", stat).map(|formula| Column::formula(heading, PRICE, formula));
    let columns = vec![
        Column::formula("Desired spread", RATE, "Spreads!F#"),
        Column::formula("Yield", RATE, "Spreads!C#+Spreads!F#"),
        stat("Clean price", "clean")?.named("CleanPrices").key(),
        stat("Accrued interest", "accrued")?.named("AccruedInterest"),
        stat("Full price", "all_in")?.named("FullPrices"),
        stat("Duration (years)", "duration")?.named("Durations"),
        stat("Spread duration", "spread_duration")?,
        Column::reason(bond.check("FRB_P")?).named("PriceWarnings"),
    ];
    let caption = "The yield is the benchmark plus the desired spread. The paper does not give its calculator's day \
                   count: 30E/360 is the market's.";
    by_bond(&mut sheet, "Per Rs 100", caption, columns)?;
    let mut panel = sheet.panel("B16", "Convention")?;
    panel.switch("Day count", "DayCount", Choices::words("FRB_P", "acc")?, "30E/360")?;
    Ok(sheet)
}

fn spreads() -> Result<Sheet> {
    let subtitle = "Each bond's desired spread over its benchmark, and the rule that decided it.";
    let mut sheet = Sheet::new("Spreads", "Spread decisions", subtitle, &[14, 12, 13, 10, 11, 34, 13, 26])?;
    let benchmark = |name| format!("INDEX({name},MATCH({},BenchmarkNames,0))", trimmed("Bonds!F#"));
    let of_bond = |rows, bonds| format!("_xlfn._xlws.FILTER({rows},{bonds}=B#,0)");
    let decision = Arguments::new(&[
        ("d_v", "ValuationDate"),
        ("d_benchmark", "D#"),
        ("benchmark", "C#"),
        ("polled_sprd", "Bonds!I#"),
        ("trades", &of_bond("TradeDetails", "TradeBonds")),
        ("quotes", &of_bond("QuoteDetails", "QuoteBonds")),
    ]);
    let finding = |stat| decision.stat("FRB_DESIRED_SPRD", stat);
    let columns = vec![
        Column::formula("Benchmark", RATE, benchmark("BenchmarkRates")),
        Column::formula("Benchmark fixed on", Date, benchmark("BenchmarkDates")),
        Column::formula("Polled spread", Percent(2), r#"IF(Bonds!I#="","",Bonds!I#)"#),
        Column::formula("Desired spread", RATE, finding("spread")?).named("DesiredSpreads").key(),
        Column::formula("Decided by", Text, finding("rule")?).named("SpreadRules"),
        Column::formula("Decided on", Date, finding("date")?).named("SpreadDates"),
        Column::reason(decision.check("FRB_DESIRED_SPRD")?).named("SpreadWarnings"),
    ];
    let caption =
        "From the trades and quotes on the Evidence sheet. The latest day that meets a rule decides.";
    by_bond(&mut sheet, "Decisions", caption, columns)?;
    sheet.name_result("BondNames", Place::parse("B8")?, Place::parse("B14")?);

    let top = Place::parse("B16")?;
    sheet.merge(top, top.right(6), "The rules, in the committee's order", &style::band(Text))?;
    let rules = [
        "1. Trades: three or more on one day, for Rs 25 crore or more in all.",
        "2. Bids and offers: both, within 10 basis points and for Rs 15 crore, at each of 12:00, 14:00 and 16:00.",
        "3. Trades with bids and offers: three or more together on one day, for Rs 30 crore or more.",
        "4. Carried: the last spread from rules 1 to 3, until the benchmark is next fixed.",
        "5. Polled: the committee's own spread, from the Bonds sheet.",
    ];
    for (at, rule) in (1..).map(|row| top.down(row)).zip(rules) {
        sheet.merge(at, at.right(6), rule, &style::ruled(Text.format()))?;
    }
    sheet.note(
        "B23:H24",
        "The thresholds are the paper's. Floater's reading is that yields are averaged by volume under rules 1 and 3, \
         and that rule 2 averages the three mid yields and adds the two sides' volumes.",
    )?;
    Ok(sheet)
}

fn evidence() -> Result<Sheet> {
    let widths = [13, 13, 9, 9, 16, 2, 13, 13, 7, 10, 12, 12, 13, 16];
    let subtitle = "Illustrative. Volumes are in Rs crore. Rows may come in any order.";
    let mut sheet = Sheet::new("Evidence", "Trades and quotes", subtitle, &widths)?;
    let bond = || Column::switch("Bond", Choices::first_column(BONDS));
    let check = |first: char, last: char, name| {
        let known = format!("INDEX(BondNames,MATCH({},BondNames,0))", trimmed(&format!("{first}#")));
        let row = format!("{first}#:{last}#");
        let formula = format!(r#"IF(COUNTBLANK({row})=COLUMNS({row}),"",IFERROR({known},"{STRAY}"))"#);
        Column::formula("Matched to", Text, formula).named(name)
    };
    let (date, rate, volume) = (
        || Column::input("Date", Date),
        |it| Column::input(it, Percent(2)),
        |it| Column::input(it, Amount(2)),
    );

    let columns = vec![bond(), date(), rate("Yield"), volume("Volume"), check('B', 'E', "TradeBonds")];
    let caption = "A trade from before its benchmark was last fixed no longer counts.";
    sheet.table("B4", Table { title: "Trades", caption, columns, rows: TRADES, spare: 24 })?;
    sheet.name("TradeDetails", Place::parse("C8")?, Place::parse("E42")?);

    let columns = vec![
        bond(),
        date(),
        Column::input("Hour", Whole),
        rate("Bid yield"),
        rate("Offer yield"),
        volume("Bid volume"),
        volume("Offer volume"),
        check('H', 'N', "QuoteBonds"),
    ];
    let caption = "The screen at 12, 14 and 16 hours. Leave both cells of an unquoted side empty.";
    sheet.table("H4", Table { title: "Bids and offers", caption, columns, rows: QUOTES, spare: 30 })?;
    sheet.name("QuoteDetails", Place::parse("I8")?, Place::parse("N42")?);
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn benchmarks() -> Result<Sheet> {
    let subtitle = "Illustrative cut-offs. The last three for 364 days average 7.86%, the paper's benchmark.";
    let widths = [14, 9, 11, 12, 13, 34, 13, 13, 10, 2, 13, 10];
    let mut sheet = Sheet::new("Benchmarks", "Treasury bill benchmarks", subtitle, &widths)?;
    let pick = |of_364: &str, of_182: &str| format!("IF(C#=364,{of_364},IF(C#=182,{of_182},NA()))");
    let average = |cutoffs| format!("_xll.FRB_BENCHMARK(ValuationDate,{cutoffs},D#)");
    let check = |cutoffs| format!(r#"_xll.FRN_CHECK("FRB_BENCHMARK",ValuationDate,{cutoffs},D#)"#);
    // CAL_ADVANCE by no days reads dates that were typed as text.
    let auction = |auctions, rank| {
        let dates = format!("_xll.CAL_ADVANCE({auctions},0)");
        format!("LARGE(IFERROR({dates}*({dates}<=_xll.CAL_ADVANCE(ValuationDate,0)),0),{rank})")
    };
    // That passes over whatever it cannot read, so a benchmark with no rate must have no date.
    let date = |rank| {
        format!("IF(ISERROR(E#),E#,{})", pick(&auction("Auctions364", rank), &auction("Auctions182", rank)))
    };
    let columns = vec![
        Column::fixed("Benchmark", Text).named("BenchmarkNames"),
        Column::fixed("Bill (days)", Whole).named("BenchmarkBills"),
        Column::fixed("Auctions averaged", Whole).named("BenchmarkCounts"),
        Column::formula("Rate", RATE, pick(&average("Cutoffs364"), &average("Cutoffs182")))
            .named("BenchmarkRates")
            .key(),
        Column::formula("Fixed on", Date, date("1")).named("BenchmarkDates"),
        Column::reason(pick(&check("Cutoffs364"), &check("Cutoffs182"))).named("BenchmarkWarnings"),
        Column::formula("First auction", Date, date("D#")).named("FirstAuctions"),
    ];
    let caption = "The average of the last auctions on or before the valuation date.";
    sheet.table("B4", Table { title: "Current benchmarks", caption, columns, rows: BENCHMARKS, spare: 0 })?;
    for (address, days, rows, spare) in [("I4", 364, CUTOFFS_364, 19), ("L4", 182, CUTOFFS_182, 20)] {
        let auctions = Column::input("Auction", Date).named(&format!("Auctions{days}"));
        let columns = vec![auctions, Column::input("Cut-off", Percent(2))];
        let (title, caption) = (&*format!("{days}-day bills"), "Add each auction below.");
        sheet.argument(address, &format!("Cutoffs{days}"), Table { title, caption, columns, rows, spare })?;
    }
    sheet.worksheet.set_print_fit_to_pages(1, 1);
    sheet.two_lines(7)?;
    sheet.keep_headings(7)?;
    Ok(sheet)
}

fn bonds() -> Result<Sheet> {
    let subtitle = "Terms from FIMMDA's paper, Valuing Floating Rate Bonds. Every bond pays half-yearly.";
    let mut sheet = Sheet::new("Bonds", "The bonds", subtitle, &[14, 14, 14, 12, 16, 14, 11, 11, 13])?;
    let columns = vec![
        Column::input("Bond", Text),
        Column::input("Issued", Date),
        Column::input("Maturity", Date).named("Maturities"),
        Column::input("Contracted spread", Percent(2)).named("ContractedSpreads"),
        Column::switch("Benchmark", Choices::first_column(BENCHMARKS)),
        Column::input("Next reset", Date).named("NextResets"),
        Column::input("Current coupon", Percent(2)).named("CurrentCoupons"),
        Column::input("Polled spread", Percent(2)).named("PolledSpreads"),
        Column::switch("Pays on month ends", Choices::of(&["yes", "no"])),
    ];
    let caption = "FRB 2013's coupon and spread are the paper's, and the other coupons and polled spreads are \
                   illustrative. FRB 2013 resets no more, so its maturity stands as its next reset.";
    sheet.table("B4", Table { title: "Terms", caption, columns, rows: BONDS, spare: 0 })?;
    sheet.two_lines(7)?;
    Ok(sheet)
}

fn cash_flows() -> Result<Sheet> {
    let subtitle = "The flows behind one bond's price, per Rs 100.";
    let mut sheet = Sheet::new("Cash flows", "Cash flows", subtitle, &[14, 14, 14, 13, 13, 13, 16, 13])?;
    sheet.panel("B4", "Show")?.switch("Bond", "ShownBond", Choices::first_column(BONDS), "FRB 2020")?;
    let last = 7 + BONDS.trim().lines().count();
    let bond = bond_arguments(|sheet, column| {
        format!("INDEX({sheet}!${column}$8:${column}${last},MATCH({},BondNames,0))", trimmed("ShownBond"))
    });
    let words = ("Payments still to come", "The present values add up to the full price.");
    let kinds = [Date, Decimal(4), RATE, PRICE, Amount(4), PRICE, Decimal(7), PRICE];
    sheet.spill("B7", words, "CashFlows", &bond.table("FRB_CF")?, &kinds)?;
    sheet.keep_headings(10)?;
    Ok(sheet)
}
